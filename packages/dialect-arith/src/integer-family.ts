// What the binary integer operations of arith and of index have in common.
import {
  type Attribute,
  type FoldResult,
  type Implementation,
  int,
  type Int,
  type Operation,
  type Type,
} from "@irc/ir-core";
import { computes, foldBinary, holdsIndex, widthIn } from "./computation.ts";
import { integerArithmetic, type IntegerFunction, type IntegerOperation } from "./scalar/integer.ts";
import { elementWidth, uniformAttr, uniformInt } from "./uniform.ts";

/** A constant that has a meaning at every width. */
type Landmark = (type: Type) => Int | undefined;

const zero: Landmark = () => 0;
const allOnes: Landmark = () => -1;
/** As a bit pattern: in an i1 it reads as -1. */
const one: Landmark = (type) => int.toSigned(1, elementWidth(type));
// The signed limits of an index depend on the target.
const least: Landmark = (type) => (holdsIndex(type) ? undefined : int.minSigned(elementWidth(type)));
const greatest: Landmark = (type) => (holdsIndex(type) ? undefined : int.maxSigned(elementWidth(type)));

interface Laws {
  /** x ∘ neutral = x */
  readonly neutral?: Landmark;
  /** x ∘ absorbing = absorbing */
  readonly absorbing?: Landmark;
  /** x ∘ annulling = 0 */
  readonly annulling?: Landmark;
  /** x ∘ x */
  readonly withItself?: "itself" | "zero";
}

const LAWS: Readonly<Record<IntegerOperation, Laws>> = {
  addi: { neutral: zero },
  subi: { neutral: zero, withItself: "zero" },
  muli: { neutral: one, absorbing: zero },
  divsi: { neutral: one },
  divui: { neutral: one },
  ceildivsi: { neutral: one },
  ceildivui: { neutral: one },
  floordivsi: { neutral: one },
  remsi: { annulling: one },
  remui: { annulling: one },
  andi: { neutral: allOnes, absorbing: zero, withItself: "itself" },
  ori: { neutral: zero, absorbing: allOnes, withItself: "itself" },
  xori: { neutral: zero, withItself: "zero" },
  shli: { neutral: zero },
  shrsi: { neutral: zero },
  shrui: { neutral: zero },
  maxsi: { neutral: least, absorbing: greatest, withItself: "itself" },
  minsi: { neutral: greatest, absorbing: least, withItself: "itself" },
  maxui: { neutral: zero, absorbing: allOnes, withItself: "itself" },
  minui: { neutral: allOnes, absorbing: zero, withItself: "itself" },
};

export type BinaryFold = (
  op: Operation,
  lhs: Attribute | undefined,
  rhs: Attribute | undefined,
) => FoldResult | undefined;

/** Applies the operation's laws, then its arithmetic. Commutative operations keep their constant on the right. */
export function integerFold(name: IntegerOperation): BinaryFold {
  const { neutral, absorbing, annulling, withItself } = LAWS[name];
  return (op, lhs, rhs) => {
    const x = op.operand(0);
    const known = rhs && uniformInt(rhs);
    if (known !== undefined) {
      if (known === neutral?.(x.type)) return x;
      if (known === absorbing?.(x.type)) return rhs;
      if (known === annulling?.(x.type)) return uniformAttr(x.type, 0);
    }
    if (withItself && x === op.operand(1)) return withItself === "itself" ? x : uniformAttr(x.type, 0);
    return foldBinary(op, lhs, rhs);
  };
}

export function integerComputation(
  name: IntegerOperation,
  flagsOf?: (op: Operation) => number,
): Implementation {
  const apply: IntegerFunction = integerArithmetic[name];
  return computes((op, evaluation) => {
    const width = widthIn(evaluation, op.result().type);
    const flags = flagsOf && !evaluation.isFolding ? flagsOf(op) : 0;
    return (a: Int, b: Int) => apply(a, b, width, flags);
  });
}
