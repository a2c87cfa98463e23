import { parse, print } from "@irc/asm-parser";
import { Context, DiagnosticError, type Operation } from "@irc/ir-core";
import { describe, expect, test } from "vitest";
import { deserialize, serialize } from "../../src/binary/index.ts";
import { Binary } from "../../src/binary/read/stream.ts";
import { spirvDialect } from "../../src/index.ts";
import { context, read } from "../support.ts";
import { assemble, shader } from "./assemble.ts";
import { AWKWARD, inModule, KERNEL } from "./modules.ts";
import { outcomes, picker, randomFlow } from "./random-flow.ts";

const textOf = (bytes: Uint8Array) => print(deserialize(bytes, context, { name: "a.spv" }));
const binaryOf = (text: string) => serialize(parse(text, context, { preserveNames: true }));
const wordsOf = (bytes: Uint8Array) => new Uint32Array(bytes.slice().buffer);

/** The operands of each instruction of that name. */
function find(bytes: Uint8Array, name: string) {
  const { instructions, words } = new Binary(bytes, "a.spv");
  return instructions
    .filter((each) => each.name === name)
    .map((each) => [...words.subarray(each.operands().position, each.end)]);
}

/** The text of a shader, which a further round trip must not change. */
function stable(parts: Parameters<typeof shader>[0]) {
  const text = textOf(assemble(shader(parts)));
  expect(textOf(binaryOf(text))).toBe(text);
  return text;
}

describe("writing", () => {
  test("numbers take their low word first, and are padded by their type's sign", () => {
    const constants = find(binaryOf(KERNEL), "Constant");
    expect(constants).toContainEqual([0xfffffffe]);
    expect(constants).toContainEqual([0x89abcdef, 0x01234567]);
    expect(find(binaryOf(inModule("spirv.SpecConstant @n = -2 : i16")), "SpecConstant")).toEqual([[0xfffe]]);
  });

  test("equal constants and types are declared once", () => {
    const sevens =
      "%a = spirv.Constant 7 : i32\n%b = spirv.Constant 7 : ui32\n%c = spirv.Constant dense<7> : vector<2xi32>";
    const bytes = binaryOf(
      inModule(
        ["f", "g"].map((name) => `spirv.func @${name}() "None" {\n${sevens}\nspirv.Return\n}`).join("\n"),
      ),
    );
    expect(["TypeInt", "Constant", "ConstantComposite"].map((name) => find(bytes, name).length)).toEqual([
      1, 1, 1,
    ]);
  });

  test.each(AWKWARD)("%s", (_, text, results) => {
    expect(outcomes(binaryOf(text), [0, 1, 2, 3])[0].map(([result]) => result)).toEqual(results);
  });

  test("a variable past the first block moves there, and gets its value where it stood", () => {
    const body =
      "%z = spirv.Constant 0 : i32\nspirv.Branch ^again\n^again:\n%v = spirv.Variable init(%z) : !spirv.ptr<i32, Function>\nspirv.Branch ^again";
    const { instructions } = new Binary(binaryOf(inModule(`spirv.func @f() "None" {\n${body}\n}`)), "");
    expect(instructions.slice(-7, -1).map(({ name }) => name)).toEqual([
      "Label",
      "Variable",
      "Branch",
      "Label",
      "Store",
      "Branch",
    ]);
  });

  test("locations are written on request, and read back", () => {
    const module = read(inModule('spirv.func @f() "None" {\nspirv.Return loc("a.glsl":12:3)\n}'));
    expect(find(serialize(module), "Line")).toEqual([]);
    expect(
      print(deserialize(serialize(module, { debugInfo: true }), context), { debugInfo: true }),
    ).toContain('"a.glsl":12:3');
  });

  test.each([
    ["", "there is no 'spirv.module'"],
    [`${inModule("")}\n${inModule("")}`, ":4:1: error: a binary holds one"],
    ["spirv.module Logical GLSL450 {}", "add 'requires"],
    [
      inModule("spirv.GlobalVariable @v {bindng = 1 : i32} : !spirv.ptr<i32, Input>"),
      /:2:1: .*'bindng' is no decoration.*binding/,
    ],
    [inModule('spirv.GlobalVariable @v built_in("Nope") : !spirv.ptr<i32, Input>'), "BuiltIn takes BuiltIn"],
    [inModule("spirv.GlobalVariable @v : !spirv.ptr<!spirv.array<@n x i32>, Private>"), "@n is not defined"],
    [inModule('spirv.SpecConstantOp @a = "Not"(@a) : i32'), "in terms of itself"],
    [
      inModule('spirv.func @f(%t: tensor<2xi32>) "None" {\nspirv.Return\n}'),
      "SPIR-V has no type tensor<2xi32>",
    ],
    [
      inModule("spirv.GlobalConstant @c = dense<1> : tensor<70000xi32> : !spirv.array<70000 x i32>"),
      "70003 words",
    ],
  ])("refuses what a binary cannot hold (%#)", (text, message) => {
    expect(() => binaryOf(text)).toThrow(message);
  });
});

describe("reading", () => {
  test("either byte order, at any alignment, into a context that lacks the dialect", () => {
    const bytes = binaryOf(KERNEL);
    const swapped = Uint8Array.of(0, ...bytes.map((_, i) => bytes[i ^ 3])).subarray(1);
    expect(print(deserialize(swapped, new Context({})))).toBe(textOf(bytes));
  });

  test("names are kept, though they clash", () => {
    const text = stable({
      annotations:
        'OpName %a "__proto__"; OpName %b "__proto__"; OpName %main "größe"; OpName %S "S"; OpMemberName %S 1 "y"; OpName %sum "1 sum"',
      globals:
        "%S = OpTypeStruct %uint %int; %P = OpTypePointer Private %S; %a = OpVariable %P Private; %b = OpVariable %P Private",
      body: "%sum = OpIAdd %uint %1 %2",
    });
    for (const part of [
      '@__proto___1 {name = "__proto__"}',
      '{name = "main"}',
      'member_names = {S = ["", "y"]}',
      "%_1_sum =",
    ])
      expect(text).toContain(part);
  });

  test("decorations are attributes, through groups too", () => {
    const text = stable({
      annotations: `OpName %v "v"; OpName %f "f"; OpDecorate %g Flat; OpDecorate %g Component 2; %g = OpDecorationGroup
        OpGroupDecorate %g %v; OpGroupMemberDecorate %g %S 0; OpDecorateString %v UserSemantic "A"; OpDecorateString %v UserSemantic "B"
        OpDecorate %p Restrict; OpDecorate %p RelaxedPrecision; OpDecorate %sum NoSignedWrap; OpMemberDecorate %S 1 Offset 4`,
      globals:
        "%S = OpTypeStruct %uint %int; %P = OpTypePointer Input %S; %v = OpVariable %P Input; %F = OpTypeFunction %void %P",
      body: "%sum = OpIAdd %uint %1 %2",
      functions:
        "%f = OpFunction %void None %F; %p = OpFunctionParameter %P; %l = OpLabel; OpReturn; OpFunctionEnd",
    });
    expect(text).toContain('@v {component = 2 : i32, flat, user_semantic = ["A", "B"]}');
    expect(text).toContain("(i32 [Flat, Component=2], si32 [Offset=4])");
    expect(text).toContain(
      "spirv.decoration = #spirv.decoration<Restrict>, spirv.decorations = {relaxed_precision}",
    );
    expect(text).toContain("{no_signed_wrap}");
  });

  test("structs may point to each other", () => {
    const text = stable({
      annotations: 'OpName %A "A"; OpName %B "B"; OpName %a "a"; OpName %b "b"',
      globals: `OpTypeForwardPointer %toB StorageBuffer; %A = OpTypeStruct %toB; %B = OpTypeStruct %A %toB
        %toB = OpTypePointer StorageBuffer %B; %toA = OpTypePointer StorageBuffer %A
        %a = OpVariable %toA StorageBuffer; %b = OpVariable %toB StorageBuffer`,
      body: "%inner = OpAccessChain %toA %b %0; %same = OpSelect %toA %yes %a %inner",
    });
    expect(find(binaryOf(text), "TypeStruct")).toHaveLength(2);
  });

  test("mixed signedness and needless conversions verify", () => {
    const text = stable({
      globals: "%minus = OpConstant %int -1; %long = OpTypeInt 64 0; %big = OpConstant %long 1 1",
      body: "%a = OpSNegate %int %1; %b = OpIAdd %uint %a %minus; %c = OpBitcast %uint %b; %d = OpBitCount %int %big",
    });
    for (const part of ["spirv.Constant 1 : si32", ": si32 to i32", "spirv.CopyObject", ": i64 to si32"])
      expect(text).toContain(part);
  });

  test("specialization reaches lengths, composites and the workgroup's size", () => {
    const text = textOf(
      binaryOf(
        textOf(
          assemble(
            shader({
              annotations:
                'OpName %n "n"; OpName %m "m"; OpName %size "size"; OpDecorate %n SpecId 3; OpDecorate %size BuiltIn WorkgroupSize',
              globals: `%n = OpSpecConstant %uint 8; %m = OpSpecConstantOp %uint 132 %n %2; %row = OpTypeArray %int %m
        %P = OpTypePointer Workgroup %row; %v = OpVariable %P Workgroup
        %v3 = OpTypeVector %uint 3; %size = OpSpecConstantComposite %v3 %n %1 %1`,
            }),
          ),
        ),
      ),
    );
    expect(text).toMatch(
      /@n spec_id\(3\) = 8.*@m = "IMul"\(@n, @const_\d+\).*array<@m x si32>.*@size \(@n, .*built_in = "WorkgroupSize"/s,
    );
  });

  test("a break in a selection leaves it with a flag, and the hints stay", () => {
    const bytes = assemble(
      shader({
        body: `OpBranch %head; %head = OpLabel; OpLoopMerge %end %next Unroll|MaxIterations 9; OpBranch %if
        %if = OpLabel; OpSelectionMerge %next2 DontFlatten; OpBranchConditional %yes %end %next2
        %next2 = OpLabel; OpBranch %next; %next = OpLabel; OpBranch %head; %end = OpLabel`,
      }),
    );
    const text = textOf(binaryOf(textOf(bytes)));
    expect(text).toContain("control(Unroll|MaxIterations) attributes {loop_control_parameters = [9 : i32]}");
    expect(text).toMatch(
      /(%\d+) = spirv.mlir.selection control\(DontFlatten\) -> i1.*spirv.BranchConditional \1,/s,
    );
  });

  test("a block that never runs keeps its operations, and leads nowhere", () => {
    const source = shader({
      globals: "%P = OpTypePointer Private %uint; %v = OpVariable %P Private",
      body: `OpSelectionMerge %end None; OpBranchConditional %yes %then %end
        %then = OpLabel; %sum = OpIAdd %uint %1 %2; OpBranch %end; %dead = OpLabel; OpStore %v %sum; OpBranch %end; %end = OpLabel`,
    });
    expect(textOf(binaryOf(textOf(assemble(source))))).toMatch(
      /no predecessors.*spirv.Store.*spirv.Unreachable/s,
    );
  });

  test.each([1, 2, 3])("random control flow %i computes the same after a round trip", (seed) => {
    const [bytes, inputs] = [assemble(randomFlow(seed, 3)), [1, 77, 0xdeadbeef, 987654321]];
    expect(outcomes(binaryOf(textOf(bytes)), inputs)).toEqual(outcomes(bytes, inputs));
  });

  test("a long chain of blocks needs no deep stack", () => {
    const body = Array.from({ length: 12_000 }, (_, i) => `OpBranch %b${i}; %b${i} = OpLabel`).join(";");
    expect(textOf(assemble(shader({ body })))).not.toContain("Branch");
  });
});

describe("malformed binaries", () => {
  const LOCATED = /^error: a\.spv: word \d+ \([\w ]+\): /;

  test.each([
    [{ body: "%a = OpIAdd %uint %1" }, "word 86 (OpIAdd): it ends where another operand is needed"],
    [{ body: "%a = OpNot %uint %1 %2" }, "(OpNot): it has 1 word too many"],
    [{ body: "%a = OpNot %uint %nowhere" }, "(OpNot): nothing defines %"],
    [{ body: "%a = OpNot %1 %1" }, "is an OpConstant, not a type"],
    [{ body: "%1 = OpNot %uint %2" }, "is already defined at word"],
    [{ body: "%a = OpFNegate %uint %1" }, "(OpFNegate): 'spirv.FNegate'"],
    [
      { body: "OpBranch %b; %b = OpLabel; %p = OpPhi %uint %1 %b" },
      "(OpPhi): it has no value for its predecessor",
    ],
    [
      { globals: "%S = OpTypeStruct %S; %u = OpUndef %S", body: "%a = OpCopyObject %S %u" },
      "(OpTypeStruct): it contains itself",
    ],
    [
      {
        globals: "%Sampler = OpTypeSampler",
        body: "OpSelectionMerge %end None; OpSwitch %1 %in; %in = OpLabel; %s = OpLoad %Sampler %1; OpBranch %end; %end = OpLabel",
      },
      "(OpLoad): 'spirv.Load'",
    ],
  ])("get the word and the instruction (%#)", (parts, message) => {
    expect(() => textOf(assemble(shader(parts)))).toThrow(message);
  });

  /** Valid IR is IR that can be printed, read again and written. */
  function expectErrorOrValid(bytes: Uint8Array) {
    let text;
    try {
      text = textOf(bytes);
    } catch (error) {
      if (!(error instanceof DiagnosticError)) throw error;
      return void expect(error.message).toMatch(LOCATED);
    }
    return binaryOf(text);
  }

  test("cut short anywhere", () => {
    const bytes = binaryOf(KERNEL);
    for (let length = 0; length < bytes.length; length += 7) expectErrorOrValid(bytes.subarray(0, length));
    expect(() => textOf(bytes.subarray(0, -4))).toThrow("the file ends before its OpFunctionEnd");
  });

  test("changed at random", () => {
    const [pick, seeds] = [picker(5), [binaryOf(KERNEL), binaryOf(AWKWARD[3][1])]];
    const accepted = Array.from({ length: 200 }, () => {
      const words = wordsOf(seeds[pick(seeds.length)]);
      const at = pick(words.length);
      words[at] = [pick(words[3]), words[at] ^ (1 << pick(32)), words[pick(words.length)]][pick(3)];
      return expectErrorOrValid(new Uint8Array(words.buffer));
    }).filter(Boolean);
    expect(accepted.length).toBeGreaterThan(10);
  });
});

test("the example of every operation comes back with that operation", () => {
  // These have no instruction of their own, none that is kept if unused, or an example that is a plain copy.
  const LEFT_OUT =
    /^spirv\.(mlir\.|module|Constant|Undef|GlobalConstant|SpecConstantOperation|EXT\.Constant|ARM\.GraphConstant|Branch$|Unreachable|CopyLogical)/;
  const names = (root: Operation) => {
    const found = new Set<string>();
    root.walk((op) => void found.add(op.name));
    return found;
  };
  const lost = [...spirvDialect.operations.values()].filter(({ name, spec: { example = "" } }) => {
    const contents = example.replace(/^spirv\.module .*\n([^]*)\}$/, "$1");
    const text = `spirv.module Physical64 OpenCL requires #spirv.vce<v1.6, [], []> {\n${contents}\n}`;
    return !names(deserialize(binaryOf(text), context)).has(name) && !LEFT_OUT.test(name);
  });
  expect(lost.map(({ name }) => name)).toEqual([]);
});
