import type { Expr, ExprPool } from "@irc/arith-simplify";
import type { Operation, Value } from "@irc/ir-core";
import { all, isConstant, isVariable, mentions, substitute } from "../expressions.ts";
import { either, mayStandIn, NEVER_POISON, oneOf, type Poisoning } from "../integers/poison.ts";
import { staysWithin } from "../integers/scope.ts";
import { Revealing } from "../interfaces.ts";
import { areIdentical, type Content, type Formula } from "./content.ts";
import { MAX_CONDITION_SIZE } from "./elements.ts";
import { type Claim, Flow } from "./flow.ts";
import type { Access, Assertion, Sweep } from "./trace.ts";

/** `unknown` is `value` if all of `guards` hold. */
interface Equation {
  readonly unknown: Expr;
  readonly value: Expr;
  readonly guards: readonly Expr[];
}

/** The equations that follow if `condition` has this truth. */
function equationsIn(pool: ExprPool, condition: Expr, truth: boolean, guards: readonly Expr[]): Equation[] {
  const { kind, operands } = condition;
  const [a, b, c] = operands;
  const given = (guard: Expr, holds: boolean, part: Expr): Equation[] =>
    equationsIn(pool, part, truth, [...guards, holds ? guard : pool.apply("not", guard)]);
  if (kind === "flag") return [{ unknown: condition, value: pool.truth(truth), guards }];
  if (kind === "not") return equationsIn(pool, a, !truth, guards);
  if (kind === "select") return [...given(a, true, b), ...given(a, false, c)];
  if (kind === (truth ? "and" : "or"))
    return operands.flatMap((part) => equationsIn(pool, part, truth, guards));
  if (kind === "and" || kind === "or") return [...given(a, !truth, b), ...given(b, !truth, a)];
  if (kind !== (truth ? "eq" : "ne")) return [];
  return [
    { unknown: a, value: b, guards },
    { unknown: b, value: a, guards },
  ].filter(({ unknown }) => isVariable(unknown));
}

/** Finds the loads whose results are known, and the stores that change nothing. */
export class KnownValues extends Flow {
  protected readonly isForward = true;
  readonly loads = new Map<Operation, Content>();
  readonly idleStores = new Set<Operation>();
  /** What each store, loop and conditional establishes. */
  readonly established = new Map<Operation, readonly Claim[]>();
  /** The unknowns of the loads whose values are known exactly. */
  private readonly formulas = new Map<Expr, Formula>();

  protected override resolve(expr: Expr): Expr {
    if (this.formulas.size === 0) return expr;
    const resolved = substitute(this.pool, expr, (leaf) => this.formulas.get(leaf)?.expr);
    return resolved.size > MAX_CONDITION_SIZE ? expr : resolved;
  }

  protected override summarized(op: Operation, claims: readonly Claim[]): void {
    this.established.set(op, claims);
  }

  protected visit(step: Access | Sweep | Assertion): void {
    if (step.kind === "assertion") return this.visitAssertion(step);
    if (!("op" in step)) return step.kind === "read" ? undefined : this.touch(this.sets.whole(step.buffer));
    const access = { ...step, indices: step.indices.map((index) => this.resolve(index)) };
    return step.kind === "load" ? this.visitLoad(access) : this.visitStore(access);
  }

  private visitLoad(load: Access): void {
    const known = this.contentAt(load);
    if (!known) return this.claim({ ...this.sets.only(load), content: load.content });
    this.loads.set(load.op, known);
    const { analyzer, variables } = this.sets;
    const [unknown, { formula }] = [load.content.formula?.expr, known];
    if (!unknown || !formula || !isVariable(unknown)) return;
    const limits = variables.limitsOf(load.op.result().type);
    if (staysWithin(analyzer, formula.expr, limits)) this.formulas.set(unknown, formula);
  }

  private visitStore(store: Access): void {
    const content = this.resolveContent(store.content);
    const present = this.idleStores.has(store.op) ? undefined : this.contentAt(store);
    if (present && this.isAsGood(present, content)) this.idleStores.add(store.op);
    if (this.idleStores.has(store.op)) return;
    const claim = { ...this.sets.only(store), content };
    this.touch(this.sets.touchedBy(store, content));
    this.claim(claim);
    this.established.set(store.op, [claim]);
  }

  private visitAssertion({ condition: written, poisoning: { certain } }: Assertion): void {
    const { pool, sets } = this;
    const condition = this.resolve(written);
    for (const { unknown, value, guards } of equationsIn(pool, condition, true, [])) {
      const subject = sets.variables.byExpr.get(unknown)?.value;
      if (!subject || [value, ...guards].some((expr) => mentions(expr, unknown))) continue;
      // The assertion has shown that none of `certain` is poison.
      const formula = {
        expr: value,
        poisoning: { possible: [], certain },
        mayBePoison: !certain.includes(subject),
      };
      this.refine(subject, { formula }, guards);
      const source = subject.definingOp;
      const revealed =
        source &&
        isConstant(value) &&
        certain.includes(subject) &&
        Revealing.of(source)?.operand(source, value.value);
      const dialect = source?.info.dialect;
      if (revealed && dialect)
        this.refine(revealed.value, { constant: { attribute: revealed.attribute, dialect } }, guards);
    }
    sets.analyzer.assume(condition);
  }

  /** The elements that hold `value` have this content too, if the guards hold. */
  private refine(value: Value, content: Content, guards: readonly Expr[]): void {
    const original = (value.definingOp && this.loads.get(value.definingOp)?.value) ?? value;
    for (const claim of this.claims)
      if (claim.content?.value === original)
        this.claim({ ...this.sets.restrict(claim, all(this.pool, guards)), content });
  }

  /** What is stored, given what is known of the loads that it is computed from. */
  private resolveContent(content: Content): Content {
    const { value, formula } = content;
    const loaded = value?.definingOp && this.loads.get(value.definingOp);
    if (loaded) return { ...loaded, value: loaded.value ?? value };
    const expr = formula && this.resolve(formula.expr);
    if (!formula || !expr || expr === formula.expr) return content;
    const formulaOf = (source: Value): Formula | undefined =>
      source.definingOp && this.loads.get(source.definingOp)?.formula;
    const sourcesOf = (list: keyof Poisoning): readonly Value[] =>
      formula.poisoning[list].reduce(
        (sum, source) =>
          either(sum, formulaOf(source)?.poisoning ?? { possible: [source], certain: [source] }),
        NEVER_POISON,
      )[list];
    return {
      ...content,
      formula: {
        expr,
        poisoning: { possible: sourcesOf("possible"), certain: sourcesOf("certain") },
        mayBePoison: formula.poisoning.possible.some((source) => formulaOf(source)?.mayBePoison),
      },
    };
  }

  /** Claims that each cover the element only in some cases still settle it, if they agree. */
  private contentAt(access: Access): Content | undefined {
    const { sets } = this;
    const groups: { content: Content; claims: Claim[] }[] = [];
    for (const claim of this.claims.toReversed()) {
      if (claim.buffer !== access.buffer || !claim.content) continue;
      const content = this.instantiate(claim.content, access);
      if (sets.covers([claim], access)) return content;
      const group = groups.find((other) => common(other.content, content));
      if (!group) groups.push({ content, claims: [claim] });
      else
        Object.assign(group, { content: common(group.content, content), claims: [...group.claims, claim] });
    }
    return groups.find(({ claims }) => claims.length > 1 && sets.covers(claims, access))?.content;
  }

  private instantiate(content: Content, access: Access): Content {
    const { formula } = content;
    if (!formula) return content;
    const expr = this.sets.at(formula.expr, access);
    if (expr.size > 4 * MAX_CONDITION_SIZE) return { ...content, formula: undefined };
    return {
      ...content,
      formula: { ...formula, expr: expr === formula.expr ? expr : this.sets.analyzer.simplify(expr) },
    };
  }

  /** Whether an element that holds `present` may be left so, in place of `stored`. */
  private isAsGood(present: Content, stored: Content): boolean {
    if (areIdentical(present, stored)) return true;
    const [a, b] = [present.formula, stored.formula];
    if (!a || !b || a.mayBePoison || !mayStandIn(a.poisoning, b.poisoning)) return false;
    return a.expr === b.expr || this.sets.proves(this.pool.apply("eq", a.expr, b.expr));
  }
}

/** What is known of an element that holds one of the two, if anything is. */
function common(a: Content, b: Content): Content | undefined {
  const value = a.value === b.value ? a.value : undefined;
  const constant = a.constant?.attribute === b.constant?.attribute ? a.constant : undefined;
  const [f, g] = [a.formula, b.formula];
  const formula =
    f && g && f.expr === g.expr
      ? {
          expr: f.expr,
          poisoning: oneOf(f.poisoning, g.poisoning),
          mayBePoison: !!(f.mayBePoison || g.mayBePoison),
        }
      : undefined;
  return (value ?? constant ?? formula) && { value, constant, formula };
}
