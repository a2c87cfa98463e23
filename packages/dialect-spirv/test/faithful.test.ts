import { print } from "@irc/asm-parser";
import { areEquivalent } from "@irc/ir-core";
import { expect, test } from "vitest";
import { examples, func, read } from "./support.ts";

const generic = (name) => print(read(examples.get(name)), { generic: true });

test.each([
  ["a copy of a type that cannot be loaded", generic("spirv.CopyMemory").replaceAll("f32", "f80")],
  ["the type of a switch's literals", generic("spirv.Switch").replace("vector<1xi32>", "tensor<1xi32>")],
  [
    "one of two optional operands",
    func(
      "%x: i32",
      '"spirv.NV.ReorderThreadWithHitObject"(%x, %x) <{operandSegmentSizes = array<i32: 1, 0, 1>}> : (i32, i32) -> ()',
    ),
  ],
])("the printed form keeps %s", (_, text) => {
  const module = read(text);
  expect(areEquivalent(read(print(module)), module)).toBe(true);
});

test.each(["spirv.mlir.loop", "spirv.mlir.selection", "spirv.SpecConstantOperation"])(
  "%s takes no arguments",
  (name) => {
    const text = generic(name).replace(new RegExp(`"${name}".*\\(\\{\n`), "$&^entry(%extra: i1):\n");
    expect(() => read(text)).toThrow(`'${name}' takes no arguments`);
  },
);
