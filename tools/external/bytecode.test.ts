// Bytecode beside mlir-opt, and the order of each operation's properties beside MLIR's generated code.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "@irc/asm-parser";
import { readBytecode, writeBytecode } from "@irc/bytecode";
import type { DialectReader } from "@irc/bytecode/dialect";
import { Context, type OperationInfo, StringAttr } from "@irc/ir-core";
import { expect, test } from "vitest";
import { defaultPlugins } from "../../apps/irc/src/default-plugins.ts";
import { PropertyPlan } from "../../packages/bytecode/src/properties.ts";
import { sample, shown, useLists, VERSIONS } from "../../packages/bytecode/test/support.ts";

const INCLUDE = "/usr/lib/llvm-22/include/mlir";
const context = new Context({ plugins: defaultPlugins, allowUnregisteredDialects: true });
await context.loadDialects();

const mlirOpt = (input: string | Uint8Array, ...flags: string[]) =>
  execFileSync("mlir-opt-22", ["--allow-unregistered-dialect", ...flags], { input });
const printed = (bytes: Uint8Array) => mlirOpt(bytes, "--mlir-print-debuginfo").toString();

test.each(VERSIONS)("mlir-opt reads version %i as it reads its own", (version) => {
  const own = mlirOpt(shown(sample()), "--emit-bytecode", `--emit-bytecode-version=${version}`);
  expect(printed(writeBytecode(sample(), { version }))).toBe(printed(own));
});

test.each([5, 6])("native properties pass through mlir-opt in version %i", (version) => {
  const lines = ["disjoint", ""].map(
    (flag, i) => `%${i} = affine.linearize_index ${flag} [%a, %a] by (%a, 4) : index`,
  );
  const module = parse(`func.func @f(%a: index) {\n${lines.join("\n")}\nreturn\n}`, context);
  const back = mlirOpt(
    writeBytecode(module, { version }),
    "--emit-bytecode",
    `--emit-bytecode-version=${version}`,
  );
  expect(shown(readBytecode(back, context))).toBe(shown(module));
});

test("a native property that has its default leaves no trace in version 4", () => {
  const text =
    "func.func @f(%a: index) {\n%0 = affine.linearize_index [%a, %a] by (%a, 4) : index\nreturn\n}";
  expect(mlirOpt(writeBytecode(parse(text, context), { version: 4 })).toString()).toBe(
    mlirOpt(text).toString(),
  );
});

test.each([2, 3, 12])("a use list with %i uses rotated passes through mlir-opt", (count) => {
  const module = parse(`%a = "demo.a"() : () -> i1\n${'"demo.b"(%a) : (i1) -> ()\n'.repeat(12)}`, context);
  const [value] = module.regions[0].entry.operations[0].results;
  const { uses } = value;
  value.reorderUses([...uses.slice(1, count), uses[0], ...uses.slice(count)]);
  expect(useLists(readBytecode(mlirOpt(writeBytecode(module), "--emit-bytecode"), context))).toEqual(
    useLists(module),
  );
});

test("version 4 carries an operation that only mlir-opt defines, both ways", () => {
  const text = "llvm.func @f()";
  const module = readBytecode(mlirOpt(text, "--emit-bytecode", "--emit-bytecode-version=4"), context);
  expect(mlirOpt(writeBytecode(module)).toString()).toBe(mlirOpt(text).toString());
});

/** What MLIR reads for each operation in version 5, in order: `name` or `name?` for an attribute, and `native` for the rest. */
function generatedOrders() {
  const orders = new Map<string, string[]>();
  const folders =
    /^(IR|Dialect\/(Affine|Arith|Async|ControlFlow|Func|GPU|Index|Math|MemRef|SCF|SPIRV|UB)\/IR)\/\w+\.cpp\.inc$/;
  for (const file of readdirSync(INCLUDE, { recursive: true, encoding: "utf8" }).filter((path) =>
    folders.test(path),
  )) {
    const code = readFileSync(join(INCLUDE, file), "utf8");
    if (!code.includes("GET_OP_CLASSES")) continue;
    const header = readFileSync(join(INCLUDE, file.replace(".cpp.", ".h.")), "utf8");
    const bodies = new Map(
      [...code.matchAll(/(\w+)::readProperties\(.*?\n\}/gs)].map(([body, name]) => [name, body]),
    );
    for (const [, className, name] of header.matchAll(
      /^class (\w+) : public ::mlir::Op<.*?getOperationName\(\) \{.*?"(.*?)"/gms,
    )) {
      const reads =
        /read(Optional)?Attribute\(prop\.(\w+)\)|propStorage = prop\.(\w+);\s*(::mlir::DenseI32)?/g;
      const order = [...(bodies.get(className) ?? "").matchAll(reads)].flatMap(
        ([, optional, attribute, other, isLegacy]) => {
          if (attribute) return attribute + (optional ? "?" : "");
          return isLegacy ? other : other.endsWith("SegmentSizes") ? [] : "native";
        },
      );
      orders.set(name, order);
    }
  }
  return orders;
}

function ourOrder(info: OperationInfo) {
  const { layout } = info;
  if (!layout) return [];
  const reads: (StringAttr | undefined)[] = [];
  const mark = (suffix: string) => () => (reads[reads.length] = StringAttr.get(`${reads.length}${suffix}`));
  const reader = { attribute: mark(""), optionalAttribute: mark("?"), byte: () => reads.push(undefined) };
  const slots = new PropertyPlan(info, layout, 5).read(reader as unknown as DialectReader);
  return reads.map((read) =>
    read ? layout.properties[slots.indexOf(read)].name + read.value.replace(/\d+/, "") : "native",
  );
}

test("every definition stores its properties as MLIR's does", () => {
  const theirs = generatedOrders();
  const names = context.loadedDialects
    .flatMap(({ operations }) => [...operations.keys()])
    .filter((name) => theirs.has(name));
  const differences = names
    .map((name) => ({
      name,
      ours: ourOrder(context.operationInfo(name)).join(" "),
      mlir: theirs.get(name)?.join(" "),
    }))
    .filter(({ ours, mlir }) => ours !== mlir);
  expect(names.length).toBeGreaterThan(200);
  expect(differences).toEqual([]);
});
