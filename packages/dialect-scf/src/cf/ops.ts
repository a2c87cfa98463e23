import {
  anySuccessor,
  anyType,
  type Block,
  Branch,
  defineOp,
  denseArrayProperty,
  i1,
  i32,
  IntegerAttr,
  optional,
  pure,
  stringProperty,
  terminator,
  type Use,
  type Value,
  variadic,
} from "@irc/ir-core";

/** A block, with the values for its arguments. */
export interface Target {
  readonly block: Block;
  readonly operands: readonly Value[];
}

export const Assert = defineOp("cf.assert", {
  summary: "Stops the program with a message unless a condition holds.",
  example: 'func.func @check(%ok: i1) {\n  cf.assert %ok, "the input is out of range"\n  return\n}',
  operands: { arg: i1 },
  properties: { msg: stringProperty },
  effects: { "*": "write" },
  format: "$arg `,` $msg attr-dict",
});

export const Br = defineOp("cf.br", {
  summary: "Jumps to a block.",
  example: "func.func @hop(%x: i32) -> i32 {\n  cf.br ^end(%x : i32)\n^end(%y: i32):\n  return %y : i32\n}",
  operands: { destOperands: variadic(anyType) },
  successors: { dest: anySuccessor },
  traits: [pure, terminator],
  interfaces: [
    Branch.implement({
      forwardedOperands: (op) => op.uses,
      setForwardedOperands: (op, _index, values) => op.setOperands(values),
      chosenSuccessor: () => 0,
    }),
  ],
  format: "$dest (`(` $destOperands^ `:` type($destOperands) `)`)? attr-dict",
});

const OPERAND_GROUPS = ["trueDestOperands", "falseDestOperands"] as const;

export const CondBr = defineOp("cf.cond_br", {
  summary: "Jumps to the first block if a condition holds, and otherwise to the second.",
  example:
    "func.func @pick(%c: i1, %a: f32, %b: f32) -> f32 {\n  cf.cond_br %c, ^end(%a : f32), ^end(%b : f32)\n^end(%r: f32):\n  return %r : f32\n}",
  operands: { condition: i1, trueDestOperands: variadic(anyType), falseDestOperands: variadic(anyType) },
  properties: { branch_weights: optional(denseArrayProperty(i32)) },
  successors: { trueDest: anySuccessor, falseDest: anySuccessor },
  traits: [pure, terminator],
  interfaces: [
    Branch.implement({
      forwardedOperands: (op, index): Use[] => CondBr.uses(op, OPERAND_GROUPS[index]),
      setForwardedOperands: (op, index, values): void =>
        CondBr.update(op, { [OPERAND_GROUPS[index]]: values }),
      chosenSuccessor: (_op, [condition]) =>
        condition instanceof IntegerAttr ? Number(condition.value === 0) : undefined,
    }),
  ],
  format: `$condition (\`weights\` \`(\` $branch_weights^ \`)\`)? \`,\`
    $trueDest (\`(\` $trueDestOperands^ \`:\` type($trueDestOperands) \`)\`)? \`,\`
    $falseDest (\`(\` $falseDestOperands^ \`:\` type($falseDestOperands) \`)\`)? attr-dict`,
  verify({ branch_weights: weights }) {
    if (!weights?.length) return undefined;
    if (weights.length !== 2) return `needs a weight for each of its 2 successors, but has ${weights.length}`;
    return weights.every((weight) => weight === 0) ? "needs a weight that is not zero" : undefined;
  },
});
