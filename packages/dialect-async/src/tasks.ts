import {
  anyType,
  automaticAllocationScope,
  defineOp,
  type Directive,
  hasParent,
  implicitTerminator,
  indexType,
  oneBlock,
  type OpDefinition,
  type Operation,
  optional,
  pure,
  recursiveEffects,
  type RegionArgument,
  RegionBranch,
  returnLike,
  sameItems,
  type Type,
  type Use,
  type Value,
  variadic,
} from "@irc/ir-core";
import { example } from "./example.ts";
import { GroupType, payloadOf, payloadsOf, TokenType, valueOrToken, ValueType } from "./types.ts";

const taskExample = example(
  "%done, %doubled = async.execute [%token] (%value as %a: !async.value<f32>) -> !async.value<f32> {",
  "  %sum = arith.addf %a, %a : f32",
  "  async.yield %sum : f32",
  "}",
);

export const Yield = defineOp("async.yield", {
  summary: "Ends a task, and makes its token and values ready.",
  example: taskExample,
  operands: { values: variadic(anyType) },
  traits: [hasParent("async.execute"), pure, returnLike],
  format: "($values^ `:` type($values))? attr-dict",
});

export const Execute = defineOp("async.execute", {
  summary: "Runs its body once, as a task that starts when its dependencies and operands are ready.",
  example: taskExample,
  operands: { dependencies: variadic(TokenType), bodyOperands: variadic(ValueType) },
  results: { token: TokenType, bodyResults: variadic(ValueType) },
  regions: { bodyRegion: oneBlock },
  traits: [implicitTerminator((): OpDefinition => Yield), automaticAllocationScope, recursiveEffects],
  interfaces: [
    RegionBranch.implement({
      successors: (op, from) => [
        from
          ? { region: undefined, inputs: op.results.slice(1) }
          : { region: op.regions[0], inputs: op.regions[0].arguments },
      ],
      entryOperands: (op): Use[] => Execute.uses(op, "bodyOperands"),
      invocationBounds: () => [{ lower: 1, upper: 1 }],
      // Operands are unwrapped on the way in, and results are wrapped on the way out.
      forwardsSameTypes: false,
    }),
  ],
  parse(parser) {
    const tokens = parser.at("[") ? parser.delimited("[", "]", () => parser.operand()) : [];
    const unwrapped: RegionArgument[] = [];
    const binding = (): Value => {
      const operand = parser.operand();
      parser.expect("as");
      const { offset } = parser;
      const argument = parser.argument();
      const type =
        payloadOf(argument.type) ?? parser.fail(`expected an async value, not ${argument.type}`, offset);
      unwrapped.push({ ...argument, type });
      return parser.resolve(operand, argument.type);
    };
    return {
      dependencies: parser.resolveAll(tokens, TokenType.get()),
      bodyOperands: parser.at("(") ? parser.delimited("(", ")", binding) : [],
      token: TokenType.get(),
      bodyResults: parser.optionalArrowTypes(),
      attributes: parser.attrDict({ keyword: true }),
      bodyRegion: parser.region(unwrapped),
    };
  },
  print(printer, { operation, dependencies, bodyOperands, bodyRegion }) {
    const binding = (operand: Value, i: number): unknown =>
      printer.value(operand).text(" as ").value(bodyRegion.arguments[i]).text(": ").type(operand.type);
    if (dependencies.length > 0) printer.text(" [").values(dependencies).text("]");
    if (bodyOperands.length > 0) printer.text(" (").list(bodyOperands, binding).text(")");
    printer.optionalArrowTypes(operation.resultTypes.slice(1));
    printer
      .attrDict(operation, [], { keyword: true })
      .text(" ")
      .region(bodyRegion, { entryArguments: false });
  },
  verifyRegions({ operation, bodyRegion: { entry } }) {
    const [passed, promised] = [payloadsOf(operation.operandTypes), payloadsOf(operation.resultTypes)];
    if (!sameItems(entry.argumentTypes, passed))
      return `passes (${passed.join(", ")}) to its body, which takes (${entry.argumentTypes.join(", ")})`;
    const yielded = entry.last?.operandTypes ?? [];
    return sameItems(yielded, promised)
      ? undefined
      : `promises (${promised.join(", ")}), but its body yields (${yielded.join(", ")})`;
  },
});

const AwaitedType: Directive = {
  parse(parser) {
    const type = parser.type();
    return [type, payloadOf(type)];
  },
  print: (printer, _op: Operation, type: Type) => void printer.type(type),
};

export const Await = defineOp("async.await", {
  summary: "Waits until a token or value is ready, and gives the value.",
  example: example("async.await %token : !async.token", "%ready = async.await %value : !async.value<f32>"),
  operands: { operand: valueOrToken },
  results: { result: optional(anyType) },
  format: "$operand `:` custom<AwaitedType>(type($operand), type($result)) attr-dict",
  directives: { AwaitedType },
  inferResultTypes: ({ operand }) => payloadsOf([operand.type]),
});

const groupExample = example(
  "%all = async.create_group %n : !async.group",
  "%rank = async.add_to_group %token, %all : !async.token",
  "async.await_all %all",
);

export const groupCreation = {
  operands: { size: indexType },
  results: { result: GroupType },
  format: "$size `:` type($result) attr-dict",
};

export const groupAddition = {
  operands: { operand: valueOrToken, group: GroupType },
  results: { rank: indexType },
};

export const CreateGroup = defineOp("async.create_group", {
  ...groupCreation,
  summary: "Makes an empty group, which is ready once it has `size` members that all are.",
  example: groupExample,
  // Not pure: two groups of one size are still two groups.
  effects: { result: "allocate" },
});

export const AddToGroup = defineOp("async.add_to_group", {
  ...groupAddition,
  summary: "Adds a token or value to a group, and gives its position there.",
  example: groupExample,
  format: "$operand `,` $group `:` type($operand) attr-dict",
});

export const AwaitAll = defineOp("async.await_all", {
  summary: "Waits until every member of a group is ready.",
  example: groupExample,
  operands: { operand: GroupType },
  format: "$operand attr-dict",
});
