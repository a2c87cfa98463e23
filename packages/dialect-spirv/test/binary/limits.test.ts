import { print } from "@irc/asm-parser";
import { expect, test } from "vitest";
import { deserialize, serialize } from "../../src/binary/index.ts";
import { context, read } from "../support.ts";
import { assemble, shader } from "./assemble.ts";

const times = (count: number, item: (i: number) => string, separator = ";") =>
  Array.from({ length: count }, (_, i) => item(i)).join(separator);
const using = (type: string) =>
  `%any${type} = OpUndef %${type}; %copy${type} = OpCopyObject %${type} %any${type}`;
const moduleOf = (parts: Parameters<typeof shader>[0]) => deserialize(assemble(shader(parts)), context);

const structs = (depth: number, width = 1) =>
  `%t0 = OpTypeStruct %uint; ${times(depth, (i) => `%t${i + 1} = OpTypeStruct ${`%t${i} `.repeat(width)}`)}`;

const selections = (depth: number, inner = "") =>
  [
    times(depth, (i) => `OpSelectionMerge %end${i} None; OpSwitch %1 %in${i}; %in${i} = OpLabel`),
    inner,
    times(depth, (i) => `OpBranch %end${depth - 1 - i}; %end${depth - 1 - i} = OpLabel`),
  ].join(";");

/** Arrays of arrays, each filled with the constant before. */
const constants = (depth: number, length: number, fill: (type: string, part: string) => string) => ({
  globals: `%length = OpConstant %uint ${length}; %t0 = OpTypeStruct; %k0 = OpConstantComposite %t0
    ${times(depth, (i) => `%t${i + 1} = OpTypeArray %t${i} %length; %k${i + 1} = ${fill(`%t${i + 1}`, `%k${i}`)}`)}`,
  body: `%copy = OpCopyObject %t${depth} %k${depth}`,
});

const cases = (count: number, target: string) => times(count, (i) => `${i} ${target}`, " ");

test.each([
  ["structs that each hold the one before twice", { globals: structs(60, 2), body: using("t60") }],
  [
    "structs that all point to one another",
    {
      annotations: times(14, (i) => `OpName %t${i} "${"a".repeat(100)}"`),
      globals: times(
        14,
        (i) =>
          `%p${i} = OpTypePointer Generic %t${i}; %t${i} = OpTypeStruct ${times(14, (j) => `%p${j}`, " ")}`,
      ),
      body: using("t0"),
    },
  ],
  [
    "a long name in many members",
    {
      annotations: `OpName %t0 "${"a".repeat(8000)}"`,
      globals: structs(1, 2000),
      body: using("t1"),
    },
  ],
  [
    "constants that each hold the one before twice",
    constants(60, 2, (t, k) => `OpConstantComposite ${t} ${k} ${k}`),
  ],
  ["replicated constants", constants(3, 60_000, (t, k) => `OpConstantCompositeReplicateEXT ${t} ${k}`)],
  [
    "a huge null tensor in another",
    {
      globals: `%huge = OpConstant %uint 2000000000; %one = OpTypeArray %uint %1; %two = OpTypeArray %uint %2
        %length = OpConstantComposite %one %huge; %Row = OpTypeTensorARM %uint %1 %length
        %shape = OpConstantComposite %two %1 %huge; %Table = OpTypeTensorARM %uint %2 %shape
        %row = OpConstantNull %Row; %table = OpConstantComposite %Table %row`,
      body: "%copy = OpCopyObject %Table %table",
    },
  ],
  [
    "a large group on many targets",
    {
      annotations: `${times(1500, (i) => `OpDecorate %group Location ${i}`)}; %group = OpDecorationGroup
        OpGroupDecorate %group ${times(1500, (i) => `%k${i}`, " ")}`,
      globals: times(1500, (i) => `%k${i} = OpSpecConstant %uint 0`),
    },
  ],
  [
    "many phis after many cases",
    {
      body: `OpSelectionMerge %end None; OpSwitch %1 %end ${cases(1000, "%end")}; %end = OpLabel
        ${times(1000, (i) => `%phi${i} = OpPhi %uint %1 %entry`)}`,
    },
  ],
  [
    "many values that leave by many edges",
    {
      body: `OpSelectionMerge %end None; OpSwitch %1 %in ${cases(1000, "%end")}; %in = OpLabel
        ${times(1000, (i) => `%v${i} = OpNot %uint %1`)}; OpBranch %end; %end = OpLabel
        ${times(1000, (i) => `%w${i} = OpNot %uint %v${i}`)}`,
    },
  ],
  [
    "pointers that are computed again, each from the one before twice",
    {
      globals: "%P = OpTypePointer Private %uint; %p0 = OpVariable %P Private",
      body: `${selections(
        1,
        times(
          40,
          (i) =>
            `%a${i} = OpCopyObject %P %p${i}; %b${i} = OpCopyObject %P %p${i}; %p${i + 1} = OpSelect %P %yes %a${i} %b${i}`,
        ),
      )}; OpStore %p40 %1`,
    },
  ],
])("is too large for its binary: %s", (_, parts) => {
  expect(() => moduleOf(parts)).toThrow(/word \d+ \(Op\w+\): written out, the module takes over \d+ words/);
});

test.each([
  ["selections", { body: selections(400) }],
  ["types, the shallowest first", { globals: structs(400), body: times(5, (i) => using(`t${i * 100}`)) }],
  ["types in selections", { globals: structs(200), body: selections(200, using("t200")) }],
  [
    "constants that each decorate the one before",
    {
      annotations: `OpDecorate %k0 BuiltIn WorkgroupSize; ${times(400, (i) => `OpDecorateId %k${i} AlignmentId %k${i + 1}`)}`,
      globals: times(401, (i) => `%k${i} = OpConstant %uint ${i}`),
    },
  ],
])("is too deep: %s", (_, parts) => {
  expect(() => moduleOf(parts)).toThrow(/word \d+ \(Op\w+\): .* nest over 300 deep together/);
});

test.each([
  ["selections", { body: selections(295) }],
  ["structs", { globals: structs(295), body: using("t295") }],
  ["constants", constants(295, 1, (t, k) => `OpConstantComposite ${t} ${k}`)],
])("just within the limit, %s print, read back and are written", (_, parts) => {
  const module = moduleOf(parts);
  const again = read(print(module));
  expect(print(deserialize(serialize(again), context))).toBe(print(deserialize(serialize(module), context)));
});

test("a long chain of symbols is written only if its definitions come first", () => {
  const chain = Array.from(
    { length: 400 },
    (_, i) => `spirv.SpecConstantOp @k${i + 1} = "Not"(@k${i}) : i32`,
  );
  const written = (lines: string[]) => () =>
    serialize(
      read(`spirv.module Logical GLSL450 requires #spirv.vce<v1.0, [], []> {
        spirv.SpecConstant @k0 = 1 : i32\n${lines.join("\n")}\n}`),
    );
  expect(written(chain)).not.toThrow();
  expect(written(chain.toReversed())).toThrow("over 300 symbols that are used before their definitions");
});
