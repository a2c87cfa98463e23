import { print } from "@irc/asm-parser";
import { areEquivalent } from "@irc/ir-core";
import { expect, test } from "vitest";
import { host, kernel, launch, read } from "./support.ts";

/** Changes the generic form of `text`, and reads that. */
const changed = (text, from, to) =>
  read(print(read(text), { generic: true, localScope: true }).replace(from, to));

test.each([
  ["a kernel mark with a value", kernel(""), "{gpu.kernel", "$& = 1"],
  ["a name with a type", kernel(""), '"k"', "$& : i8"],
  ["attributes of no buffer", kernel(""), "<{function_type", "<{private_attrib_attrs = [{a}], function_type"],
  ["a kernel's narrow count", kernel(""), "attributions = 0 : i64", "attributions = 0 : i8"],
  ["a launch's narrow count", host(launch("")), "attributions = 0 : i64", "attributions = 0 : i8"],
  ["a vast warp", host("gpu.warp_execute_on_lane_0(%n)[32] {}"), "32 : i64", "9007199254740993"],
])("the printed form of %s keeps it", (_, text, from, to) => {
  const module = changed(text, from, to);
  expect(areEquivalent(module, read(text))).toBe(false);
  expect(areEquivalent(read(print(module)), module)).toBe(true);
});

test("an empty list of types reads back", () => {
  const module = read(
    host(
      '%t = "gpu.create_dn_tensor"(%m) <{operandSegmentSizes = array<i32: 0, 1, 0>}> : (memref<?xf32>) -> !gpu.sparse.dntensor_handle',
    ),
  );
  expect(areEquivalent(read(print(module)), module)).toBe(true);
});
