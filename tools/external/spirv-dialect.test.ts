// The spirv dialect's examples and tables beside MLIR's.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { print } from "@irc/asm-parser";
import { expect, test } from "vitest";
import { spirvDialect } from "../../packages/dialect-spirv/src/index.ts";
import { examples, read } from "../../packages/dialect-spirv/test/support.ts";
import { enums } from "../../packages/dialect-spirv/src/attributes/enums.ts";
import { instructionOf } from "../../packages/dialect-spirv/src/grammar/instructions.ts";

const header = (name: string) =>
  readFileSync(`/usr/lib/llvm-22/include/mlir/Dialect/SPIRV/IR/${name}`, "utf8");
const captures = (text: string, pattern: RegExp) =>
  Array.from(text.matchAll(pattern), (match) => match.slice(1));
const operations = captures(
  header("SPIRVOps.h.inc"),
  /return ::llvm::StringLiteral\("(spirv\.[\w.]+)"\)/g,
).flat();
const attributes = captures(header("SPIRVAttributes.h.inc"), / name = "(spirv\.\w+)"/g).flat();
const types = [
  "ptr",
  "array",
  "rtarray",
  "struct",
  "matrix",
  "image",
  "sampled_image",
  "coopmatrix",
  "arm.tensor",
];
const SPLIT = "\n// -----\n";

test("every operation of MLIR's is defined", () => {
  expect(operations).toHaveLength(306);
  expect(operations.filter((name) => !spirvDialect.operations.has(name))).toEqual([]);
});

test.each([false, true])("the examples print as in mlir-opt (generic: %s)", (generic) => {
  const handWritten = ["spirv.vce", "spirv.target_env", "spirv.interface_var_abi"];
  const names = [
    // MLIR prints this one without the storage class that its own parser needs.
    ...operations.filter((name) => generic || name !== "spirv.INTEL.SubgroupBlockWrite"),
    ...[...attributes, ...handWritten].filter((name) => name !== "spirv.opcode").map((name) => `#${name}`),
    ...types.map((name) => `!spirv.${name}`),
  ];
  const inputs = names.map((name) => examples.get(name)!);
  const flags = [
    "--split-input-file",
    "--allow-unregistered-dialect",
    ...(generic ? ["--mlir-print-op-generic"] : []),
  ];
  const { stdout, stderr } = spawnSync("mlir-opt-22", flags, { input: inputs.join(SPLIT), encoding: "utf8" });
  expect(stderr).toBe("");
  expect(inputs.map((text) => print(read(text), { generic }).trim())).toEqual(
    stdout.split(SPLIT).map((text) => text.trim()),
  );
});

test("enumerants and opcodes have MLIR's names and numbers", () => {
  const declared = new Map(
    captures(header("SPIRVEnums.h.inc"), /enum class (\w+) : uint32_t \{([^}]*)\}/g).map(([kind, body]) => [
      kind,
      captures(body, /(\w+) = (\d+)/g),
    ]),
  );
  const wrong = [...enums].flatMap(([kind, values]) =>
    (kind === "Version" ? [] : (declared.get(kind) ?? [])).filter(
      ([name, value]) => values.cases.get(name) !== Number(value),
    ),
  );
  expect(wrong).toEqual([]);

  const opcodes = new Map(declared.get("Opcode")!.map(([name, value]) => [name.slice(2), Number(value)]));
  const core = operations.flatMap((name) => instructionOf({ name }) ?? []).filter(({ set }) => !set);
  expect(core.length).toBeGreaterThan(200);
  expect(core.filter(({ name, opcode }) => opcodes.get(name) !== opcode).map(({ name }) => name)).toEqual([]);
});
