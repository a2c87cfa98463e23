import { init, killThreads } from "z3-solver";
import { type Expr, fold, isDivision } from "../src/expr/expr.ts";

// SMT-LIB's `div` leaves a remainder that is never negative.
const PRELUDE = `
(define-fun floordiv ((a Int) (b Int)) Int (ite (> b 0) (div a b) (div (- a) (- b))))
(define-fun floormod ((a Int) (b Int)) Int (ite (> b 0) (mod a b) (- (mod (- a) (- b)))))
(define-fun truncdiv ((a Int) (b Int)) Int (ite (>= a 0) (div a b) (- (div (- a) b))))
(define-fun truncmod ((a Int) (b Int)) Int (ite (>= a 0) (mod a b) (- (mod (- a) b))))
(define-fun least ((a Int) (b Int)) Int (ite (< a b) a b))
(define-fun greatest ((a Int) (b Int)) Int (ite (< a b) b a))`;

const OPERATORS: Record<string, string> = {
  ...{ add: "+", sub: "-", mul: "*", neg: "-", min: "least", max: "greatest" },
  ...{ select: "ite", lt: "<", le: "<=", eq: "=", ne: "distinct" },
};

/** A script that is satisfiable if, given `condition`, `to` can differ from `from` or divide by zero where it does not. */
function counterexampleScript(from: Expr, to: Expr, condition: Expr) {
  const declarations = new Set<string>();
  const translate = (root: Expr, defined: string[]) =>
    fold<string>(root, ({ kind, name, value, isBoolean }, operands) => {
      if (kind === "integer") return value < 0 ? `(- ${-value})` : `${value}`;
      if (kind === "truth") return value ? "true" : "false";
      if (name) declarations.add(`(declare-const v_${name} ${isBoolean ? "Bool" : "Int"})`);
      if (isDivision(kind)) defined.push(`(distinct ${operands[1]} 0)`);
      return name ? `v_${name}` : `(${OPERATORS[kind] ?? kind} ${operands.join(" ")})`;
    });
  const given: string[] = [];
  const claimed: string[] = [];
  given.push(translate(condition, given));
  claimed.push(`(= ${translate(from, given)} ${translate(to, claimed)})`);
  return `${PRELUDE} ${[...declarations].join(" ")} (assert (and ${given.join(" ")} (not (and true ${claimed.join(" ")}))))`;
}

/** Z3, limited by its own count of steps and not by the clock, so that it decides the same things on any machine. */
export async function startZ3(steps: number) {
  const { Z3, em } = await init();
  const context = Z3.mk_context(Z3.mk_config());
  return {
    async compare(from: Expr, to: Expr, condition: Expr) {
      const script = `(reset) (set-option :rlimit ${steps}) ${counterexampleScript(from, to, condition)} (check-sat-using smt)`;
      const answer = (await Z3.eval_smtlib2_string(context, script)).trim();
      if (answer === "sat" || answer === "unsat") return answer === "sat" ? "different" : "equal";
      if (answer === "unknown") return "undecided";
      throw new Error(answer);
    },
    stop: () => killThreads(em),
  };
}
