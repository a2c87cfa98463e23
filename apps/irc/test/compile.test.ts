import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { irc, project } from "./harness.ts";

const kernel = (body: string) => `gpu.module @kernels {
  gpu.func @fill(%x: f32, %m: memref<8xf32>) kernel {
    %i = gpu.thread_id x
    ${body}
    gpu.return
  }
}`;

test("a kernel becomes a binary with its reflection, and a refused one leaves the output alone", async () => {
  const cwd = project({
    "a.mlir": kernel("memref.store %x, %m[%i] : memref<8xf32>"),
    "b.mlir": kernel('gpu.printf "hello"'),
    "kept.spv": "kept",
  });
  const compile = (...args: string[]) => irc(["compile", "--workgroup-size", "4,2", ...args], { cwd });
  const [good, refused, misspelt] = await Promise.all([
    compile("a.mlir", "--target", "spirv", "-o", "a.spv", "--reflect", "-"),
    compile("b.mlir", "--target", "spirv", "-o", "kept.spv"),
    compile("a.mlir", "--target", "spriv"),
  ]);
  expect(readFileSync(join(cwd, "a.spv")).readUInt32LE(0)).toBe(0x07230203);
  expect(JSON.parse(good.stdout).entryPoints).toMatchObject([
    { name: "fill", workgroupSize: [4, 2, 1], bindings: [{ binding: 1 }], parameters: { binding: 2 } },
  ]);
  expect(refused).toMatchObject({ code: 1, stderr: expect.stringContaining("b.mlir:4:5: error:") });
  expect(readFileSync(join(cwd, "kept.spv"), "utf8")).toBe("kept");
  expect(misspelt.stderr).toContain("did you mean 'spirv'");
});
