import { init, killThreads, Z3_error_code, Z3_lbool } from "z3-solver";
import { type Expr, fold, isDivision } from "../src/expr/expr.ts";

// Quotients are unknown functions, each use of which comes with what defines it. Z3 decides more that way than with `div`.
const PRELUDE = `
(declare-fun floordiv (Int Int) Int)
(declare-fun truncdiv (Int Int) Int)
(define-fun floormod ((a Int) (b Int)) Int (- a (* b (floordiv a b))))
(define-fun truncmod ((a Int) (b Int)) Int (- a (* b (truncdiv a b))))
(define-fun fits ((r Int) (sign Int) (b Int)) Bool (or (= b 0) (and (< (- (abs b)) r (abs b)) (ite (>= sign 0) (>= r 0) (<= r 0)))))
(define-fun floor-defined ((a Int) (b Int)) Bool (fits (floormod a b) b b))
(define-fun trunc-defined ((a Int) (b Int)) Bool (fits (truncmod a b) a b))
(define-fun least ((a Int) (b Int)) Int (ite (< a b) a b))
(define-fun greatest ((a Int) (b Int)) Int (ite (< a b) b a))`;

const OPERATORS: Record<string, string> = {
  ...{ add: "+", sub: "-", mul: "*", neg: "-", min: "least", max: "greatest" },
  ...{ select: "ite", lt: "<", le: "<=", eq: "=", ne: "distinct" },
};

/** A script that is satisfiable if, given `condition`, `to` can differ from `from` or divide by zero where it does not. */
function counterexampleScript(from: Expr, to: Expr, condition: Expr) {
  const declarations = new Set<string>();
  const given: string[] = [];
  const translate = (root: Expr, defined: string[]) =>
    fold<string>(root, ({ kind, name, value, isBoolean }, operands) => {
      if (kind === "integer") return value < 0 ? `(- ${-value})` : `${value}`;
      if (kind === "truth") return value ? "true" : "false";
      if (name) declarations.add(`(declare-const v_${name} ${isBoolean ? "Bool" : "Int"})`);
      if (isDivision(kind)) {
        defined.push(`(distinct ${operands[1]} 0)`);
        given.push(`(${kind.slice(0, 5)}-defined ${operands.join(" ")})`);
      }
      return name ? `v_${name}` : `(${OPERATORS[kind] ?? kind} ${operands.join(" ")})`;
    });
  const claimed: string[] = [];
  given.push(translate(condition, given));
  claimed.push(`(= ${translate(from, given)} ${translate(to, claimed)})`);
  return `${PRELUDE} ${[...declarations].join(" ")} (assert (and ${given.join(" ")} (not (and true ${claimed.join(" ")}))))`;
}

/** Z3, limited by its own count of steps and not by the clock, so that it decides the same things on any machine. */
export async function startZ3(steps: number) {
  const { Z3, em } = await init();
  Z3.global_param_set("rlimit", String(steps));
  const context = Z3.mk_context(Z3.mk_config());
  return {
    async compare(from: Expr, to: Expr, condition: Expr) {
      const solver = Z3.mk_simple_solver(context);
      Z3.solver_inc_ref(context, solver);
      Z3.solver_from_string(context, solver, counterexampleScript(from, to, condition));
      const code = Z3.get_error_code(context);
      if (code !== Z3_error_code.Z3_OK) throw new Error(Z3.get_error_msg(context, code));
      const answer = await Z3.solver_check(context, solver);
      Z3.solver_dec_ref(context, solver);
      if (answer === Z3_lbool.Z3_L_UNDEF) return "undecided";
      return answer === Z3_lbool.Z3_L_TRUE ? "different" : "equal";
    },
    stop: () => killThreads(em),
  };
}
