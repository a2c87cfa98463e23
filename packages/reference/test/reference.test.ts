import {
  Context,
  defineDialect,
  defineEnum,
  defineOp,
  i32,
  integerEnumProperty,
  optional,
} from "@irc/ir-core";
import { expect, test } from "vitest";
import { lowerUnits, unitsDialect } from "../../../plugins/units/src/index.ts";
import { dialectReference } from "../src/index.ts";

test("a page has the operations, types, attributes, interfaces and passes", () => {
  const page = dialectReference(unitsDialect, new Context({ dialects: [unitsDialect] }), {
    passes: [lowerUnits],
  });
  for (const part of [
    "### `units.add`\n\nAdds two quantities of one dimension.\n\n```mlir\n",
    "- Operands `lhs`, `rhs`: a units.quantity\n",
    "### `!units.quantity`",
    "### `#units.amount`",
    "two quantities. Implemented by `add`, `div`, `mul`, `sub`.",
    "### `--convert-units-to-arith`",
  ])
    expect(page).toContain(part);
});

test("enums are found, and authors' text stays text", () => {
  const op = defineOp("t.op", {
    summary: "Takes a vector<f32> or `tensor<f32>`.",
    example: "// ```",
    properties: { mode: optional(integerEnumProperty(defineEnum("mode", ["on", "off"]), i32)) },
    format: "`(` $mode `)` attr-dict",
  });
  const page = dialectReference(defineDialect("t", { summary: "T.", operations: [op] }), new Context());
  expect(page).toContain("Takes a vector&lt;f32> or `tensor<f32>`.\n\n````mlir\n// ```\n````");
  expect(page).toContain("- Syntax `` `(` $mode `)` attr-dict ``");
  expect(page).toContain("## Enums\n\n- mode: `on` (0), `off` (1)");
});
