// Runs each operation that has a `Computation`, with the arithmetic that also folds it.
import {
  type Code,
  elementwise,
  Poison,
  type RuntimeValue,
  Semantics,
  Trap,
} from "@irc/interpreter/semantics";
import { type Attachment, isMemRef, type OpDefinition, type Operation, ShapedType } from "@irc/ir-core";
import { Computation, type ComputationMethods } from "./computation.ts";
import { type Fault, POISON, type Scalar } from "./scalar/outcome.ts";

type Arithmetic = (...operands: RuntimeValue[]) => Scalar | Fault;
type Operator = (...operands: RuntimeValue[]) => RuntimeValue;

const isDivision = ({ name }: Operation): boolean => /div[su]|rem[su]/.test(name);

function poisonReason(op: Operation): string {
  if (/\.sh[lr]/.test(op.name)) return "shifted too far, or lost bits that it promised to keep";
  if (isDivision(op)) return "left a remainder, though it is marked exact";
  return op.attribute("overflowFlags")
    ? "overflowed, though it promised not to"
    : "had no result that fits its type";
}

function trapOf(op: Operation, [a, b]: readonly RuntimeValue[]): Trap {
  if (!isDivision(op)) return new Trap("undefined", `has no meaning for ${a as Scalar} and ${b as Scalar}`);
  return new Trap(
    "undefined",
    b === 0 ? "divides by zero" : `overflows: it divides ${a as Scalar} by ${b as Scalar}`,
  );
}

/** The general case, for one element. */
function withFaults(op: Operation, arithmetic: Arithmetic): Operator {
  const divides = isDivision(op);
  return (...operands) => {
    if (divides && operands[1] instanceof Poison) throw operands[1].trap("uses poison as a divisor");
    if (divides && operands[1] === 0) throw trapOf(op, operands);
    const outcome = operands.find((operand) => operand instanceof Poison) ?? arithmetic(...operands);
    if (typeof outcome !== "symbol") return outcome;
    if (outcome === POISON) return new Poison(op, poisonReason(op));
    throw trapOf(op, operands);
  };
}

function compileResult(op: Operation, code: Code, index: number): void {
  const evaluation = { indexWidth: code.machine.indexWidth, isFolding: false };
  const arithmetic = (Computation.of(op) as ComputationMethods).scalarFunction(
    op,
    evaluation,
    index,
  ) as Arithmetic;
  const general = withFaults(op, arithmetic);
  const [inputs, out] = [code.slots(op.operands), code.slot(op.result(index))];
  const [a, b] = inputs;
  const { type } = op.result(index);
  if (isMemRef(type)) throw new Trap("unsupported", "cannot run on a memref");
  if (type instanceof ShapedType || (inputs.length !== 1 && inputs.length !== 2)) {
    const apply = elementwise(general);
    return code.emit((r) => void (r[out] = apply(...inputs.map((slot) => r[slot]))));
  }
  // Among scalars, only poison is an object.
  if (inputs.length === 1) {
    return code.emit((r) => {
      const x = r[a];
      const outcome = typeof x === "object" ? POISON : arithmetic(x);
      r[out] = typeof outcome === "symbol" ? general(x) : outcome;
    });
  }
  code.emit((r) => {
    const x = r[a];
    const y = r[b];
    const outcome = typeof x === "object" || typeof y === "object" ? POISON : arithmetic(x, y);
    r[out] = typeof outcome === "symbol" ? general(x, y) : outcome;
  });
}

const computation = Semantics.implement({
  compile(op, code) {
    for (let index = 0; index < op.resultCount; index++) compileResult(op, code, index);
  },
});

/** The semantics of those of `definitions` that have a `Computation`. */
export function computationSemantics(definitions: readonly OpDefinition[]): Attachment[] {
  return definitions
    .filter(({ spec }) => spec.interfaces?.some(({ interfaces }) => interfaces.includes(Computation)))
    .map((definition) => [definition, computation]);
}
