import { Builder, Diagnostic, f32, type Operation, type Type, type Value } from "@irc/ir-core";
import { describe, expect, test } from "vitest";
import { isPlainInstruction, readOperands, writeOperands } from "../src/encoding.ts";
import * as spirv from "../src/index.ts";
import { examples, func, read } from "./support.ts";
import { instructionOf } from "../src/grammar/instructions.ts";
import { pointeeOf } from "../src/types/types.ts";

type Item = Value | Type | number | { constant: number };

function itemsOf(op: Operation) {
  const items: Item[] = [];
  const push = (item: Item) => void items.push(item);
  writeOperands(op, { value: push, type: push, literal: push, constant: (constant) => push({ constant }) });
  return items;
}

function rebuilt(op: Operation) {
  const items = itemsOf(op);
  const next = () => items.shift() as never;
  const reader = {
    get hasMore() {
      return items.length > 0;
    },
    value: next,
    type: next,
    literal: next,
    constant: () => (next() as { constant: number }).constant,
    fail: (message: string) => expect.fail(message),
  };
  const { operation } = Builder.before(op).create(
    op.definition!,
    readOperands(op.definition!, reader, op.resultTypes[0]),
  );
  expect(items).toEqual([]);
  return operation;
}

function find(text: string, name: string) {
  let found: Operation | undefined;
  read(text).walk((op) => void (op.name === name && (found ??= op)));
  return found!;
}

describe("encoding", () => {
  const ids = (op: Operation) => [
    op.operands.map(({ id }) => id),
    String(op.properties),
    op.resultTypes.join(),
  ];

  test("every plain instruction comes back from its operands", () => {
    const plain = [...spirv.spirvDialect.operations.values()].filter(isPlainInstruction);
    expect(plain.length).toBeGreaterThan(600);
    for (const { name } of plain) {
      const op = find(examples.get(name)!, name);
      expect(ids(rebuilt(op)), name).toEqual(ids(op));
    }
  });

  test.each([
    [
      "AtomicIAdd",
      "%r = spirv.AtomicIAdd <Device> <Acquire> %p, %x : !spirv.ptr<i32, Workgroup>",
      234,
      ["%0", "c1", "c2", "%1"],
    ],
    [
      "GroupNonUniformIAdd",
      "%r = spirv.GroupNonUniformIAdd <Subgroup> <ExclusiveScan> %x : i32 -> i32",
      349,
      ["c3", "2", "%1"],
    ],
    [
      "Load",
      '%r = spirv.Load "Workgroup" %p ["Aligned|MakePointerVisible", 8] {visible_scope = #spirv.scope<Device>} : i32',
      61,
      ["%0", "18", "8", "c1"],
    ],
    [
      "CopyMemory",
      'spirv.CopyMemory "Workgroup" %p, "Workgroup" %p, ["Volatile"] : i32',
      63,
      ["%0", "%0", "0", "1"],
    ],
    ["GL.SClamp", "%r = spirv.GL.SClamp %x, %x, %x : i32", 45, ["%1", "%1", "%1"]],
  ])("%s", (name, line, opcode, wanted) => {
    const op = find(func("%p: !spirv.ptr<i32, Workgroup>, %x: i32", line), `spirv.${name}`);
    const shown = (item: Item) =>
      typeof item === "number"
        ? `${item}`
        : "constant" in item
          ? `c${item.constant}`
          : `%${(item as Value).index}`;
    expect([instructionOf(op)?.opcode, itemsOf(op).map(shown)]).toEqual([opcode, wanted]);
    expect(rebuilt(op).attributes).toBe(op.attributes);
  });
});

describe("recursive structs", () => {
  const link = (type: Type) => ({ type: spirv.pointerTo(type, "PhysicalStorageBuffer") });
  const named = (name: string, ...members: spirv.StructMember[]) => spirv.structType({ name, members });
  const follow = (struct: spirv.Struct, index: number) =>
    pointeeOf(spirv.structMembers(struct)[index].type) as spirv.Struct;

  test("a member points to the struct itself", () => {
    const node = named("Node", { type: f32 }, link(spirv.structReference("Node")));
    expect(follow(node, 1)).toBe(node);
  });

  test("a cycle is the same type wherever it is entered", () => {
    const even = named("Even", link(named("Odd", { type: f32 }, link(spirv.structReference("Even")))));
    const odd = named("Odd", { type: f32 }, link(named("Even", link(spirv.structReference("Odd")))));
    expect(follow(even, 0)).toBe(odd);
    expect(follow(odd, 1)).toBe(even);
  });

  test("two files may give one name to different structs", () => {
    const typeIn = (member: string) =>
      find(func("", `%r = spirv.Undef : !spirv.struct<S, (${member})>`), "spirv.Undef").result().type;
    expect(typeIn("f32")).not.toBe(typeIn("i32"));
  });
});

describe("requirements", () => {
  function deduced(parameters: string, body: string, target: string) {
    const module = find(
      `spirv.module Logical GLSL450 requires #spirv.vce<${target}> {\n${func(parameters, body)}\n}`,
      "spirv.module",
    );
    const outcome = spirv.deduceVce(module, spirv.SpirvModule.view(module).vce_triple!);
    return outcome instanceof Diagnostic ? outcome.message : String(outcome).slice(11, -1);
  }
  const BUFFER = "%p: !spirv.ptr<i16, StorageBuffer>";
  const STORAGE = "SPV_KHR_storage_buffer_storage_class, SPV_KHR_16bit_storage";

  test.each([
    ["%x: f32", "", "v1.6, [Shader, Int64], []", "v1.0, [Shader], []"],
    ["%x: i64", "", "v1.0, [Int64Atomics, Shader], []", "v1.0, [Shader, Int64], []"],
    [
      "%x: f64",
      "",
      "v1.0, [Shader], []",
      "'spirv.func' needs the capability Float64, which the target lacks",
    ],
    [
      BUFFER,
      "",
      "v1.5, [Shader, StorageBuffer16BitAccess], []",
      "v1.3, [Shader, StorageBuffer16BitAccess], []",
    ],
    [
      BUFFER,
      "",
      `v1.0, [Shader, StorageBuffer16BitAccess], [${STORAGE}]`,
      `v1.0, [Shader, StorageBuffer16BitAccess], [${STORAGE}]`,
    ],
    [
      "",
      "%r = spirv.GroupNonUniformElect <Subgroup> : i1",
      "v1.3, [Shader, GroupNonUniformVote], []",
      "v1.3, [Shader, GroupNonUniform], []",
    ],
    [
      "",
      "%r = spirv.GroupNonUniformElect <Subgroup> : i1",
      "v1.0, [Shader, GroupNonUniform], []",
      "'spirv.GroupNonUniformElect' needs SPIR-V 1.3, which the target lacks",
    ],
    [
      "%p: !spirv.ptr<f32, Workgroup>, %x: f32",
      "%r = spirv.EXT.AtomicFAdd <Device> <None> %p, %x : !spirv.ptr<f32, Workgroup>",
      "v1.0, [Shader, AtomicFloat64AddEXT, AtomicFloat32AddEXT], [SPV_EXT_shader_atomic_float_add]",
      "v1.0, [Shader, AtomicFloat32AddEXT], [SPV_EXT_shader_atomic_float_add]",
    ],
  ])("%s %s on %s", (parameters, body, target, wanted) =>
    expect(deduced(parameters, body, target)).toBe(wanted),
  );
});
