// Ways to give an operation its semantics. Each returns an entry for its dialect's `attachments`.
import { type Attachment, hasNoEffects, type OpDefinition, type ViewOf } from "@irc/ir-core";
import { type Code, Semantics } from "./code.ts";
import { emitRegion } from "./emit.ts";
import { Poison, type RuntimeValue } from "./values.ts";

/** The general way: `compile` adds the operation's steps. */
export function compiles<Definition extends OpDefinition>(
  definition: Definition,
  compile: (op: ViewOf<Definition>, code: Code) => void,
): Attachment {
  return [
    definition,
    Semantics.implement({ compile: (op, code) => compile(definition.view(op) as ViewOf<Definition>, code) }),
  ];
}

/**
 * For an operation that is a function of its operands. `prepare` runs once and returns that function, which gives
 * the result, or an array if there are several. It never sees poison: given any, an operation without
 * effects gives poison, and one with effects stops the program.
 */
export function evaluates<Definition extends OpDefinition>(
  definition: Definition,
  prepare: (op: ViewOf<Definition>, code: Code) => (...operands: never[]) => RuntimeValue | void,
): Attachment {
  return compiles(definition, (view, code) => {
    const op = view.operation;
    const apply = prepare(view, code) as (...operands: RuntimeValue[]) => RuntimeValue;
    const [inputs, outputs] = [code.slots(op.operands), code.slots(op.results)];
    const passesPoisonOn = hasNoEffects(op);
    code.emit((r) => {
      const operands = inputs.map((slot) => r[slot]);
      const poison = operands.find((operand) => operand instanceof Poison);
      if (poison && !passesPoisonOn) throw poison.trap(`uses poison as operand #${operands.indexOf(poison)}`);
      const outcome = poison ?? apply(...operands);
      const isWhole = outputs.length === 1 || outcome instanceof Poison;
      for (let i = 0; i < outputs.length; i++)
        r[outputs[i]] = isWhole ? outcome : (outcome as RuntimeValue[])[i];
    });
  });
}

/** For a terminator that hands control to its parent without being `returnLike`. */
export const leavesRegion = (definition: OpDefinition): Attachment =>
  compiles(definition, ({ operation }, code) => code.leave(operation));

/** For an operation that runs its one region once, and gives what that yields. */
export const runsRegion = (definition: OpDefinition): Attachment =>
  compiles(definition, ({ operation }, code) => emitRegion(code, operation.regions[0], operation.results));
