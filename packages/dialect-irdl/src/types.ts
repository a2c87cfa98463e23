import { defineAttribute, defineEnum, defineType, listParameter } from "@irc/ir-core";

export const VARIADICITIES = ["single", "optional", "variadic"] as const;
export type Variadicity = (typeof VARIADICITIES)[number];
const variadicity = defineEnum("variadicity", VARIADICITIES);

export const AttributeHandle = defineType("irdl.attribute", {
  summary: "A constraint on a type or attribute. All its uses must be met by the same one.",
  example: "!irdl.attribute",
});

export const RegionHandle = defineType("irdl.region", {
  summary: "A constraint on a region.",
  example: "!irdl.region",
});

export const VariadicityAttr = defineAttribute("irdl.variadicity", {
  summary: "How many values an operand or result stands for.",
  example: "#irdl<variadicity optional>",
  parameters: { value: variadicity },
  format: "$value",
});

export const VariadicityArray = defineAttribute("irdl.variadicity_array", {
  summary: "A variadicity for each operand or result.",
  example: "#irdl<variadicity_array[ single,  variadic]>",
  parameters: { value: listParameter(variadicity, "[]") },
  print: (printer, { value }) =>
    void printer
      .text("[")
      .list(value, (each) => printer.text(` ${each}`))
      .text("]"),
  format: "$value",
});
