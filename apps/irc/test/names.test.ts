// What every JavaScript object inherits must behave as any other name does.
import { join } from "node:path";
import {
  anyType,
  defineDialect,
  defineEnum,
  defineOp,
  defineType,
  optional,
  PLUGIN_API_VERSION,
  stringProperty,
  typeParameter,
  Builder,
  unknownLocation,
} from "@irc/ir-core";
import { definePass, integerOption } from "@irc/pass-manager";
import { describe, expect, test } from "vitest";
import { runCommand } from "../src/index.ts";
import { project } from "./harness.ts";

const NAMES = ["__proto__", "constructor", "toString", "valueOf", "hasOwnProperty"];

const PROGRAM = `#NAME = affine_map<(NAME) -> (NAME + 1)>
!NAME = i32
func.func private @callee(%NAME: !NAME) -> i32 {
  cf.br ^NAME
^NAME:
  return %NAME : i32
}
func.func @NAME() -> i32 attributes {t.a = {NAME = #NAME}, t.b = dense_resource<NAME> : tensor<1xi8>} {
  %NAME = arith.constant {NAME} 7 : i32 loc("NAME")
  %r = call @callee(%NAME) : (i32) -> i32
  return %r : i32
}
{-# dialect_resources: { builtin: { NAME: "0x0100000007" } }, external_resources: { NAME: { NAME: true } } #-}`;

const FOREIGN = `"NAME.NAME"() <{NAME = #NAME.NAME<1>}> {NAME.NAME} : () -> !NAME.NAME
"NAME"() : () -> ()`;

const KERNEL = `gpu.module @NAME {
  gpu.func @NAME(%NAME: memref<4xi32>) kernel attributes {known_block_size = array<i32: 4, 1, 1>} {
    %i = gpu.thread_id x
    %zero = arith.constant 0 : i32
    memref.store %zero, %NAME[%i] : memref<4xi32>
    gpu.return
  }
}`;

const IRDL = `irdl.dialect @NAME {
  irdl.type @NAME { %0 = irdl.any  irdl.parameters(NAME: %0) }
  irdl.operation @op { %0 = irdl.any  irdl.results(NAME: %0)  irdl.attributes {"NAME" = %0} }
}`;

/** An operation, a type, an enum and a pass, each of which has an optional part of this name. */
function pluginWith(name: string) {
  const Op = defineOp("p.op", {
    summary: "An operation.",
    properties: { [name]: optional(stringProperty) },
    format: `($${name}^)? attr-dict`,
  });
  const Use = defineOp("p.use", { summary: "Another.", operands: { [name]: optional(anyType) } });
  const types = [typeParameter(anyType), defineEnum("kind", ["other", name])].map((kind, i) =>
    defineType(`p.t${i}`, {
      summary: "A type.",
      parameters: { [name]: optional(kind) },
      format: "`<` struct(params) `>`",
    }),
  );
  const pass = definePass(name, {
    summary: "A pass.",
    options: { [name]: integerOption("An option.", 3) },
    run(op, { options }) {
      const made = new Builder(op.context, unknownLocation).atEnd(op.regions[0].entry);
      made.create(Use, {});
      Op.update(made.create(Op, { [name]: `is ${options[name]}` }).operation, {});
      made.create(Op, {});
      return true;
    },
  });
  const p = defineDialect("p", { summary: "A dialect." });
  for (const definition of [Op, Use, ...types]) p.add(definition);
  return { name, apiVersion: PLUGIN_API_VERSION, dialects: { p }, passes: { [name]: pass } };
}

const FILES = {
  "irdl.mlir": IRDL,
  "pipeline.json": '{"pipelines": {"NAME": "cse"}}',
  "pipeline.yaml": "pipelines:\n  NAME: cse",
  "key.json": '{"NAME": {"plugins": 1}}',
  "key.yaml": "NAME: 1",
};

async function outcome(name: string, line: string, input: string) {
  const named = (text: string) => text.replaceAll("NAME", name);
  const folder = project(
    Object.fromEntries(Object.entries(FILES).map(([file, text]) => [file, named(text)])),
  );
  const args = line.split(" ").map((word) => (Object.hasOwn(FILES, word) ? join(folder, word) : named(word)));
  const plugins = line.endsWith(" +") ? [pluginWith(name)] : [];
  let result = await runCommand(args.slice(0, args.length - plugins.length), {
    input: named(input),
    plugins,
  });
  if (args.includes("--emit-bytecode") || args.includes("--target=spirv")) {
    const back =
      args[0] === "opt" ? ["opt", "--allow-unregistered-dialect"] : ["translate", "--deserialize-spirv"];
    result = await runCommand(back, { input: result.stdout });
  }
  const text = (Buffer.from(result.stdout).toString() + result.stderr).replaceAll(folder, "");
  return [result.code, text.replaceAll(name, "NAME")];
}

describe.each(NAMES)("%s is an ordinary name", (name) => {
  test.each([
    [0, "opt --preserve-names --mlir-print-debuginfo", PROGRAM],
    [0, "opt --inline --sccp --symbol-dce --mlir-print-op-generic", PROGRAM],
    [0, "opt --emit-bytecode", PROGRAM],
    [0, "opt --allow-unregistered-dialect --emit-bytecode", FOREIGN],
    [0, "opt --view-op-graph", PROGRAM],
    [0, "run -e NAME", PROGRAM],
    [0, "analyze constants --json", PROGRAM],
    [0, "analyze call-graph --json", PROGRAM],
    [0, "compile --target=spirv --kernel NAME", KERNEL],
    [0, "opt --irdl-file irdl.mlir", '"NAME.op"() {NAME = !NAME.NAME<1>} : () -> !NAME.NAME<1>'],
    [0, "opt --config pipeline.json --pipeline NAME", PROGRAM],
    [0, "opt --config pipeline.yaml --NAME", PROGRAM],
    [0, "simplify NAME+NAME-1", ""],
    [0, "opt --NAME +", 'p.op\np.op "x" {t.a = [!p.t0<>, !p.t0<NAME = i1>, !p.t1<NAME = NAME>]}'],
    [1, "opt", FOREIGN],
    [1, "opt", "NAME"],
    [1, "opt", "arith.NAME"],
    [1, "opt", "%0 = arith.constant NAME"],
    [1, "opt", "func.func private @f(NAME)"],
    [1, "opt", "%0 = gpu.thread_id NAME"],
    [1, "opt", "spirv.module NAME GLSL450 {}"],
    [1, "opt", "func.func private @f(!spirv.struct<(i32 [NAME])>)"],
    [1, "opt", "module attributes {spirv.NAME} {}"],
    [1, "opt --irdl-file irdl.mlir", '"NAME.op"() : () -> i1'],
    [1, "run", "func.func private @NAME()\nfunc.func @main() { call @NAME() : () -> ()\nreturn }"],
    [1, "run -e NAME", ""],
    [1, "NAME", ""],
    [1, "opt --NAME", ""],
    [1, "opt --canonicalize=NAME=1", ""],
    [1, "opt -p NAME(cse)", ""],
    [1, "opt --pipeline NAME", ""],
    [1, "opt --config key.json", ""],
    [1, "opt --config key.yaml", ""],
    [1, "list NAME", ""],
    [1, "doc NAME", ""],
    [1, "analyze NAME", ""],
    [1, "translate --NAME", ""],
    [1, "compile --target NAME", KERNEL],
    [1, "simplify NAME(1,2)", ""],
  ])("case %#: exit code %i from irc %s", async (code, line, input) => {
    // This one sorts, and fills a column, as the real one does.
    const ordinary = await outcome(`${name.slice(0, -1)}q`, line, input);
    expect(ordinary[0], String(ordinary[1])).toBe(code);
    expect(await outcome(name, line, input)).toEqual(ordinary);
  });
});
