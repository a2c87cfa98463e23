import { print } from "@irc/asm-parser";
import { unitAttr } from "@irc/ir-core";
import { describe, expect, test } from "vitest";
import { examples, func, read, refusal } from "./support.ts";

test("every example shows its subject, and survives the custom and the generic form", () => {
  for (const [name, example] of examples) {
    const module = read(example);
    const [custom, generic] = [print(module), print(module, { generic: true })];
    expect(generic).toContain(name);
    expect(print(read(custom), { generic: true }), name).toBe(generic);
    expect(print(read(generic)), name).toBe(custom);
  }
});

test("every operation keeps its attributes in the custom form", () => {
  const module = read(
    [...examples]
      .filter(([name]) => name.startsWith("spirv."))
      .map(([, text]) => `module {\n${text}\n}`)
      .join("\n"),
  );
  module.walk((op) => {
    if (/^spirv\.(?!mlir\.yield)/.test(op.name)) op.setAttribute("relaxed_precision", unitAttr);
  });
  expect(print(read(print(module)), { generic: true })).toBe(print(module, { generic: true }));
});

test.each([
  "%p: !spirv.ptr<!spirv.ptr<i32, PhysicalStorageBuffer>, PhysicalStorageBuffer> {spirv.decoration = #spirv.decoration<Restrict>}",
  "%x: f32 {spirv.decorations = {relaxed_precision, alignment = 4 : i32}}",
])("a function may take %s", (parameter) => expect(refusal(func(parameter, ""))).toBeUndefined());

test("an access chain may have no indices", () => {
  const text = print(read(func(`%p: ${LOCAL}`, `%r = "spirv.AccessChain"(%p) : (${LOCAL}) -> ${LOCAL}`)));
  expect(print(read(text))).toBe(text);
});

const inModule = (body: string) => `spirv.module Logical GLSL450 {\n${body.replaceAll("; ", "\n")}\n}`;
const using = (element: string) => `"test.use"() {it = ${element}} : () -> ()`;
const LOCAL = "!spirv.ptr<f32, Function>";
const PAIR = "!spirv.ptr<!spirv.struct<(f32, i32)>, Function>";
const TEXTURE =
  "!spirv.sampled_image<!spirv.image<f32, Dim2D, NoDepth, NonArrayed, SingleSampled, NeedSampler, Unknown>>";
const MAIN = 'spirv.func @main() "None" { spirv.Return }';

describe("forms that MLIR lacks read back as they are written", () => {
  test.each([
    "spirv.Constant [1.000000e+00 : f32, unit] : !spirv.struct<(f32, !spirv.array<9 x i32>)>",
    "spirv.Constant [dense<1.000000e+00> : vector<2xf32>, unit] : !spirv.matrix<2 x vector<2xf32>>",
    "spirv.Constant 1 : i32 {relaxed_precision}",
    "spirv.CompositeConstruct  : () -> !spirv.struct<Empty, ()>",
    "spirv.Variable : !spirv.ptr<none, Function>",
    "spirv.Undef : !spirv.array<@n x f32, stride=4>",
    'spirv.Undef : !spirv.struct<"two words", (i32)>',
    "spirv.mlir.loop control(DependencyLength) attributes {dependency_length = 4 : i32} {\n    }",
  ])("%s", (line) => expect(print(read(func("", line)))).toContain(line));
});

test.each(["3", "3 : i32", "3 : ui8"])("a spec_id of %s keeps its type", (id) => {
  expect(print(read(inModule(`spirv.SpecConstant @n spec_id(${id}) = 1 : i32`)))).toContain(`spec_id(${id})`);
});

test("a group reduction may change the signedness", () => {
  expect(
    refusal(func("%x: si32", "%r = spirv.GroupNonUniformSMin <Subgroup> <Reduce> %x : si32 -> i32")),
  ).toBeUndefined();
});

describe("refusals", () => {
  test.each([
    [using("!spirv.array<0 x f32>"), "at least one element"],
    [using("!spirv.array<2 x index>"), "not index"],
    [using("!spirv.matrix<5 x vector<2xf32>>"), "2, 3 or 4 columns"],
    [using("!spirv.struct<(f32 [0], i32)>"), "every member"],
    [using("!spirv.struct<Lone>"), "only inside itself"],
    [using("[!spirv.struct<S, (f32)>, !spirv.struct<S, (i32)>]"), "first defined as"],
    [using("!spirv.arm.tensor<?x3xi8>"), "all known or all unknown"],
    [using("#spirv.vce<v1.0, [Shadr], []>"), "did you mean 'Shader'"],
    [using("#spirv.vce<v1.0, [], [multiview]>"), "not the name of an extension"],
    ['"test.use"() {spirv.target = 1} : () -> ()', "cannot have the attribute"],
    [func("%x: index", "%r = spirv.IAdd %x, %x : index"), "an integer of 8"],
    [func("%x: i32", "%r = spirv.SConvert %x : i32 to si32"), "must change the width"],
    [func("%x: i32", "%r = spirv.Bitcast %x : i32 to f64"), "one size"],
    [
      func("%x: vector<2xi32>", "%r = spirv.ConvertSToF %x : vector<2xi32> to f32"),
      "cannot change the shape",
    ],
    [func("%v: vector<2xf32>", "%r = spirv.CompositeExtract %v[2 : i32] : vector<2xf32>"), "no such part"],
    [
      func("%v: vector<2xf32>", "%r = spirv.CompositeConstruct %v : (vector<2xf32>) -> vector<3xf32>"),
      "3 constituents",
    ],
    [
      func(`%p: ${PAIR}, %i: i32`, `%r = spirv.AccessChain %p[%i] : ${PAIR}, i32 -> ${LOCAL}`),
      "to be a constant",
    ],
    [
      func(
        `%p: ${PAIR}`,
        `%i = spirv.Constant 1 : i32; %r = spirv.AccessChain %p[%i] : ${PAIR}, i32 -> ${LOCAL}`,
      ),
      "i32, Function",
    ],
    [
      func(`%p: ${LOCAL}`, '%r = spirv.Load "Function" %p {alignment = 4 : i32} : f32'),
      "only if its access is Aligned",
    ],
    [func("%x: f32", `%r = spirv.Variable init(%x) : ${LOCAL}`), "to be a constant"],
    [func("", "%r = spirv.Variable : !spirv.ptr<f32, Workgroup>"), "Function storage"],
    [func("", "%r = spirv.Constant [1 : i32] : !spirv.array<2 x i32>"), "1 value for"],
    [func("%x: i32", "%r = spirv.GroupNonUniformSMin <Subgroup> <Reduce> %x : i32 -> i16"), "i16"],
    [func("", "spirv.MemoryBarrier <Device>, <Acquire|Release>"), "only one ordering"],
    [func("", "%r = spirv.GroupNonUniformElect <Device> : i1"), "Workgroup or Subgroup"],
    [
      func(
        "%x: i32",
        "%r = spirv.GroupNonUniformIAdd <Subgroup> <ClusteredReduce> %x cluster_size(%x) : i32, i32 -> i32",
      ),
      "power of two",
    ],
    [
      func(
        `%s: ${TEXTURE}, %x: f32`,
        `%r = spirv.ImageSampleImplicitLod %s, %x ["Lod"], %x : ${TEXTURE}, f32, f32 -> vector<4xf32>`,
      ),
      "image operand Lod",
    ],
    [
      func(
        `%s: ${TEXTURE}, %x: f32`,
        `%r = spirv.ImageSampleExplicitLod %s, %x ["Grad"], %x : ${TEXTURE}, f32, f32 -> vector<4xf32>`,
      ),
      "2 arguments",
    ],
    [
      func("%x: f32", "spirv.mlir.selection {; spirv.ReturnValue %x : f32; ^end:; spirv.mlir.merge; }"),
      "from a function that gives ()",
    ],
    [func("", "spirv.mlir.selection {; spirv.mlir.merge; }"), "header block"],
    [
      func("", "%r = spirv.mlir.selection -> f32 {; spirv.Branch ^end; ^end:; spirv.mlir.merge; }"),
      "its merge passes ()",
    ],
    [
      func(
        "",
        "spirv.mlir.loop {; spirv.Branch ^a; ^a:; spirv.Branch ^b; ^b:; spirv.Branch ^c; ^c:; spirv.mlir.merge; }",
      ),
      "branch back",
    ],
    [
      func("%x: f32", '%r = spirv.SpecConstantOperation wraps "spirv.FAdd"(%x, %x) : (f32, f32) -> f32'),
      "cannot wrap",
    ],
    [
      func(
        "",
        `%one = spirv.Constant 1 : i32; %r = "spirv.SpecConstantOperation"() ({
          %not = spirv.Not %one : i32; spirv.mlir.yield {note} %not : i32; }) : () -> i32`,
      ),
      "attributes on its yield",
    ],
    [
      func("", "spirv.mlir.selection {; ^start(%x: f32):; spirv.Branch ^end; ^end:; spirv.mlir.merge; }"),
      "arguments",
    ],
    [func("", "spirv.FunctionCall @nobody() : () -> ()"), "@nobody"],
    [func("", `%r = spirv.mlir.addressof @f : ${LOCAL}`), "no global variable"],
    [inModule('spirv.func @f() "None"'), "linkage type Import"],
    [inModule('"test.stray"() : () -> ()'), "only spirv operations"],
    [
      inModule(`${MAIN}; spirv.EntryPoint "Vertex" @main; spirv.EntryPoint "Vertex" @main`),
      "repeats the entry point",
    ],
    [
      inModule("spirv.SpecConstant @n = 1 : i32; spirv.SpecConstantComposite @v (@n, @n) : vector<2xf32>"),
      "constituent #0",
    ],
  ])("%# %s", (text, message) => expect(refusal(text)).toContain(message));
});
