import { chmodSync, existsSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { bin, FOLDED, irc, project, start, SUM } from "./harness.ts";

const read = (folder: string, name: string) => readFileSync(join(folder, name), "utf8");
const LARGE = `module @large attributes {t.padding = "${"x".repeat(4_000_000)}"} {}`;
const KERNEL = `gpu.module @kernels {
  gpu.func @clear(%m: memref<4xi32>) kernel attributes {known_block_size = array<i32: 4, 1, 1>} {
    %i = gpu.thread_id x
    %zero = arith.constant 0 : i32
    memref.store %zero, %m[%i] : memref<4xi32>
    gpu.return
  }
}`;

/** Every file under a folder, with its content. */
const contentsOf = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => [
    name,
    statSync(join(folder, name)).isFile() && read(folder, name),
  ]);

test("a file can be optimised in place", async () => {
  const cwd = project({ "a.mlir": SUM });
  expect(await irc(["opt", "a.mlir", "--canonicalize", "-o=a.mlir"], { cwd })).toEqual({
    code: 0,
    stdout: "",
    stderr: "",
  });
  expect(read(cwd, "a.mlir")).toBe(FOLDED);
  expect(readdirSync(cwd)).toEqual(["a.mlir", "node_modules"]);
});

test.each([[[]], [["--split-input-file"]]])("a failed run with %j leaves the file whole", async (flags) => {
  const text = `${SUM}// -----\nnonsense`;
  const cwd = project({ "a.mlir": text });
  expect((await irc(["opt", "a.mlir", ...flags, "-o", "a.mlir"], { cwd })).code).toBe(1);
  expect(read(cwd, "a.mlir")).toBe(text);
  expect(readdirSync(cwd)).toEqual(["a.mlir", "node_modules"]);
});

test("a missing folder is named", async () => {
  const { code, stderr } = await irc(["opt", "-o", "no/a.mlir"], { cwd: project({}) });
  expect([code, stderr]).toEqual([
    1,
    "irc: error: cannot write 'no/a.mlir': there is no such file or folder\n",
  ]);
});

test("a closed pipe ends quietly", async () => {
  const { child, done } = start([process.execPath, bin, "opt"], { input: LARGE });
  child.stdout.once("data", () => child.stdout.destroy());
  expect(await done).toMatchObject({ code: 0, stderr: "" });
});

describe.skipIf(process.platform === "win32")("on POSIX", () => {
  const shell = (script: string, cwd: string, input = "") =>
    start(["sh", "-c", script, process.execPath, bin], { cwd, input }).done;

  test("a link stays a link, and a mode stays", async () => {
    const cwd = project({ "real.mlir": "old" });
    chmodSync(join(cwd, "real.mlir"), 0o640);
    symlinkSync("real.mlir", join(cwd, "link.mlir"));
    await irc(["opt", "--canonicalize", "-o", "link.mlir"], { cwd, input: SUM });
    expect(read(cwd, "real.mlir")).toBe(FOLDED);
    expect(lstatSync(join(cwd, "link.mlir")).isSymbolicLink()).toBe(true);
    expect(statSync(join(cwd, "real.mlir")).mode & 0o777).toBe(0o640);
  });

  test("named pipes work as input and output, with plugins that are loaded afterwards", async () => {
    const cwd = project({ ".ircrc": "{}", "a.mlir": SUM });
    const script = 'mkfifo in out; cat a.mlir > in & "$0" "$1" opt in --canonicalize -o out & cat out';
    expect(await shell(script, cwd)).toEqual({ code: 0, stdout: FOLDED, stderr: "" });
  });

  const FILES = {
    "sum.mlir": SUM,
    "kernel.mlir": KERNEL,
    "shader.mlir": "spirv.module Logical GLSL450 requires #spirv.vce<v1.0, [Shader], []> {}",
    "forall.mlir": "affine.for %i = 0 to 2 { scf.execute_region { scf.yield } }",
    "out/a": "old",
    "out/b": "old",
    "out/func.md": "old",
    "out/sum.mlir": "old",
  };
  const WRITERS = [
    "opt sum.mlir -o out/a",
    "opt sum.mlir --emit-bytecode -o out/new",
    "opt sum.mlir --split-input-file -o out/a",
    "opt sum.mlir kernel.mlir --out-dir out",
    "opt sum.mlir --out-dir out/new/folder",
    "opt sum.mlir --cse --log-actions-to out/a",
    "opt forall.mlir --convert-scf-to-cf --mlir-pass-pipeline-crash-reproducer out/a",
    "analyze constants sum.mlir -o out/a",
    "translate --serialize-spirv --no-implicit-module shader.mlir -o out/a",
    "compile kernel.mlir --target wgsl -o out/a --reflect out/b",
    "doc ub func --out-dir out",
    "init out/new/project --plugin",
  ];

  test.each(WRITERS)("with no room to write, `irc %s` changes nothing", async (args) => {
    const cwd = project(FILES);
    const before = contentsOf(join(cwd, "out"));
    const { code, stderr } = await shell(`ulimit -f 0; "$0" "$1" ${args}`, cwd);
    expect(stderr).toMatch(/error: cannot write 'out\/.*': it is larger than the system allows/);
    expect([code, contentsOf(join(cwd, "out"))]).toEqual([1, before]);
  });

  test.each(WRITERS.map((args, i) => [["SIGINT", "SIGTERM", "SIGHUP"][i % 3], args]))(
    "%s during the first write of `irc %s` changes nothing",
    async (signal, args) => {
      const interrupter = `const fs = require("node:fs");
        const { writeSync } = fs;
        fs.writeSync = (descriptor, ...rest) => {
          if (descriptor > 2) process.kill(process.pid, "${signal}");
          return writeSync(descriptor, ...rest);
        };
        require("node:module").syncBuiltinESMExports();`;
      const cwd = project({ ...FILES, "interrupter.cjs": interrupter });
      const before = contentsOf(join(cwd, "out"));
      const { code } = await shell(`exec "$0" --require ./interrupter.cjs "$1" ${args}`, cwd);
      expect([code, contentsOf(join(cwd, "out"))]).toEqual([signal, before]);
    },
  );

  test.each([
    ["ulimit -f 8", "opt -o out/a"],
    ["ulimit -f 16", "doc ub arith --out-dir out"],
    [":", "compile kernel.mlir --target wgsl -o out/a --reflect out/missing/b"],
  ])("after `%s`, `irc %s` fails midway and takes back what it wrote", async (limit, args) => {
    const cwd = project(FILES);
    const before = contentsOf(join(cwd, "out"));
    const { code, stderr } = await shell(`${limit}; "$0" "$1" ${args}`, cwd, LARGE);
    expect(stderr).toMatch(/^irc: error: cannot write 'out\/(a|arith.md|missing\/b)'/);
    expect([code, contentsOf(join(cwd, "out"))]).toEqual([1, before]);
  });

  test
    .skipIf(!existsSync("/dev/full"))
    .each(["opt sum.mlir >", "opt sum.mlir -o", "run sum.mlir -e f >", "list passes >", "simplify x+x >"])(
    "`irc %s /dev/full` says that the disk is full",
    async (args) => {
      const { code, stderr } = await shell(`"$0" "$1" ${args} /dev/full`, project(FILES));
      expect([code, stderr]).toEqual([1, expect.stringMatching(/^irc: error: .*the disk is full\n$/)]);
    },
  );
});
