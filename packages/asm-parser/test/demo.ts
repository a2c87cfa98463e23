import {
  allTypesMatch,
  anyFloat,
  anyRegion,
  anySuccessor,
  anyType,
  Context,
  defineAttribute,
  defineBitEnum,
  defineDialect,
  defineEnum,
  defineLocation,
  defineOp,
  defineType,
  denseArrayProperty,
  elementTypeOf,
  flatSymbolRefProperty,
  FunctionLike,
  functionProperties,
  i32,
  i64,
  implicitTerminator,
  indexType,
  integerEnumProperty,
  integerParameter,
  integerProperty,
  isolatedFromAbove,
  listParameter,
  locationParameter,
  mixedListDirective,
  oneBlock,
  optional,
  parseFunction,
  printFunction,
  rankedMemRef,
  sameOperandsAndResultType,
  stringParameter,
  terminator,
  typedAttribute,
  typeDerived,
  typeParameter,
  unitProperty,
  unwrapped,
  variadic,
  withDefault,
} from "@irc/ir-core";

const Box = defineType("demo.box", {
  summary: "A box.",
  parameters: { content: typeParameter(anyType), count: withDefault(integerParameter, 1) },
  verify: ({ count }) => (count < 1 ? "it is empty" : undefined),
});
const flags = defineBitEnum("flag", { none: 0, read: 1, write: 2, exec: 4, all: 7 }, ", ");
const Flags = defineAttribute("demo.flags", { summary: "Flags.", parameters: { value: flags } });
const Axis = defineAttribute("demo.axis", {
  summary: "An axis.",
  parameters: { value: defineEnum("axis", ["x", "y"]) },
  format: "$value",
});
const Config = defineAttribute("demo.config", {
  summary: "A struct.",
  parameters: { name: stringParameter, sizes: optional(listParameter(integerParameter, "[]")) },
  format: "`<` struct(params) `>`",
  alias: ({ name }) => (name === "shared" ? "config" : undefined),
});
const Place = defineLocation("demo.place", {
  summary: "A place.",
  parameters: { line: integerParameter, origin: locationParameter },
});

const Yield = defineOp("demo.yield", {
  summary: "Ends a block.",
  operands: { values: variadic(anyType) },
  traits: [terminator],
  format: "attr-dict ($values^ `:` type($values))?",
});

const operations = [
  Yield,
  defineOp("demo.func", {
    summary: "A function.",
    properties: functionProperties,
    regions: { body: anyRegion },
    traits: [isolatedFromAbove],
    interfaces: [FunctionLike.implement({})],
    parse: parseFunction,
    print: printFunction,
    defaultDialect: "demo",
  }),
  defineOp("demo.const", {
    summary: "A constant.",
    properties: { value: typedAttribute },
    results: { result: anyType },
    traits: [allTypesMatch("value", "result")],
    format: "attr-dict $value",
    resultNames: ({ operation }) => operation.attributes.get("hint")?.value ?? "c",
  }),
  defineOp("demo.add", {
    summary: "Adds.",
    operands: { lhs: anyFloat, rhs: anyFloat },
    results: { result: anyFloat },
    properties: { flags: withDefault(unwrapped(Flags), 0) },
    traits: [sameOperandsAndResultType],
    format: "$lhs `,` $rhs (`flags` `` $flags^)? attr-dict `:` type($result)",
  }),
  defineOp("demo.load", {
    summary: "Loads.",
    operands: { memref: rankedMemRef, indices: variadic(indexType) },
    results: { result: anyType },
    traits: [typeDerived("result", "memref", elementTypeOf)],
    format: "$memref `[` $indices `]` attr-dict `:` type($memref)",
  }),
  defineOp("demo.split", {
    summary: "Splits.",
    operands: { box: Box },
    results: { low: i32, high: variadic(anyType) },
    format: "$box attr-dict `:` type($box) (`->` type($high)^)?",
  }),
  defineOp("demo.call", {
    summary: "Calls.",
    properties: { callee: flatSymbolRefProperty },
    operands: { args: variadic(anyType) },
    results: { results: variadic(anyType) },
    format: "$callee `(` operands `)` attr-dict `:` functional-type(operands, results)",
  }),
  defineOp("demo.launch", {
    summary: "Has clauses.",
    operands: { sizes: variadic(indexType), stream: optional(anyType) },
    properties: {
      mode: integerEnumProperty(defineEnum("mode", ["fast", "very slow"]), i64),
      statics: denseArrayProperty(i64),
      wait: unitProperty,
      limit: optional(integerProperty(i32)),
    },
    directives: { Sizes: mixedListDirective("()") },
    format:
      "$mode custom<Sizes>($sizes, $statics) oilist(`wait` $wait | `limit` $limit | `on` $stream `:` type($stream)) attr-dict",
  }),
  defineOp("demo.loop", {
    summary: "Loops.",
    regions: { body: oneBlock },
    traits: [implicitTerminator(() => Yield)],
    format: "$body attr-dict",
  }),
  defineOp("demo.jump", {
    summary: "Jumps.",
    successors: { targets: variadic(anySuccessor) },
    traits: [terminator],
    format: "$targets attr-dict",
  }),
];

export const demo = defineDialect("demo", {
  summary: "For tests.",
  formerNames: ["dmo_old"],
  operations,
  types: [Box],
  attributes: [Flags, Axis, Config, Place],
});

export const newContext = (options) =>
  new Context({ dialects: [demo], allowUnregisteredDialects: true, ...options });

/** A text without the indentation that its lines share in a test. */
export function dedent(text) {
  const lines = text.replace(/^\n|\n *$/g, "").split("\n");
  const [indent] = /^ */.exec(lines[0]);
  return `${lines.map((line) => line.slice(indent.length)).join("\n")}\n`;
}
