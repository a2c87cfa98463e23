// Which values may stand for dimensions and symbols.
import { Alloc, Dim, MemRefCast, sizeOf, SubView, View } from "@irc/dialect-memref";
import {
  affineScope,
  cached,
  constantIntOf,
  counted,
  defineTrait,
  indexType,
  isolatedFromAbove,
  isPure,
  MemRefType,
  noMemoryEffect,
  type Operation,
  type Region,
  type Trait,
  type Value,
  type Verdict,
  verifierMemo,
} from "@irc/ir-core";
import { type Application, boundsOfVariable } from "./application.ts";

/** Its results depend on its operands alone, so they are symbols if those are. */
export const indexFunction: Trait = defineTrait("indexFunction", { implies: [noMemoryEffect] });

/** Besides, its results are dimensions if its operands are. */
export const affineFunction: Trait = defineTrait("affineFunction", { implies: [indexFunction] });

export type Role = "dimension" | "symbol";

/** An index must have a role. Of a memref, the size along the axis with this number must be a symbol. */
type Demand = Role | number;
type Requirement = readonly [Value, Demand];

function requirementsOfSize(memref: Value, axis: number): Requirement[] | undefined {
  if (!(memref.type instanceof MemRefType) || axis < 0 || axis >= memref.type.rank) return undefined;
  const maker = memref.definingOp;
  if (maker?.is(MemRefCast)) return [[maker.operand(0), axis]];
  if (!(maker?.is(Alloc) || maker?.is(View) || maker?.is(SubView))) return undefined;
  const size = sizeOf(memref as Value<MemRefType>, axis);
  return typeof size === "number" ? [] : size && [[size, "symbol"]];
}

export interface ScopeOptions {
  /** What would stand for each value, for code that is about to be moved into the scope. */
  readonly actual?: (value: Value) => Value;
  /** Whether an unregistered operation is taken to be a scope and, if it has operands, a function of them. */
  readonly trustsUnregistered?: boolean;
}

const TRUSTING: ScopeOptions = { trustsUnregistered: true };
const QUICK_SEARCH_STEPS = 64;

/** Whether each value that has been looked at meets each demand. */
type Findings = Map<Demand, Map<Value, boolean>>;

const noFindings = (): Findings => new Map();
const noVerdicts = (): Map<Value, boolean> => new Map();
const trustingFindings = (): Map<Region | undefined, Findings> => new Map();
const sureFindings = (): Map<Region | undefined, Findings> => new Map();

/** The region, directly in an operation with the `affineScope` trait, during which symbols keep their values. */
export class AffineScope {
  readonly region: Region | undefined;
  private readonly options: ScopeOptions;

  /** The scope that `region` is, or lies in. */
  constructor(region: Region | undefined, options: ScopeOptions = {}) {
    for (; region; region = region.parentRegion) {
      const op = region.parentOp;
      if (options.trustsUnregistered ? op?.mayHave(affineScope) : op?.has(affineScope)) break;
    }
    this.region = region;
    this.options = options;
  }

  /** For a rewrite: it allows only what is sure to be valid. */
  static of(op: Operation): AffineScope {
    return new AffineScope(op.parentRegion);
  }

  /** For a verifier: it refuses only what is sure to be invalid. */
  static forVerifying(op: Operation): AffineScope {
    return new AffineScope(op.parentRegion, TRUSTING);
  }

  /** Every symbol is also a valid dimension. */
  allows(value: Value, role: Role): boolean {
    return this.search(value, role, Infinity) as boolean;
  }

  /** `allows`, or undefined if that takes a long search. A pass that asks about each link of a chain must use this. */
  quicklyAllows(value: Value, role: Role): boolean | undefined {
    return this.search(value, role, QUICK_SEARCH_STEPS);
  }

  /** Checks the operands of an application against the inputs of its map. */
  check(application: Application): Verdict {
    const miscount = checkOperandCount(application);
    if (miscount) return miscount;
    for (const [index, operand] of application.operands.entries()) {
      const { dimCount } = application.map;
      if (index >= dimCount && !this.allows(operand, "symbol"))
        return `binds the symbol s${index - dimCount} to a value that is not an index fixed throughout its affine scope`;
      if (index < dimCount && !this.allows(operand, "dimension"))
        return `binds the dimension d${index} to a value that is not a symbol, an affine loop's variable or an affine function of them`;
    }
    return undefined;
  }

  private search(value: Value, role: Role, steps: number): boolean | undefined {
    const needs = this.requirements(value, role);
    if (needs === undefined || needs.length === 0) return needs !== undefined;
    const findings = (steps === Infinity && this.sharedFindings()) || noFindings();
    const path = [{ value, known: cached(findings, role, noVerdicts), needs }];
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const need = top.needs.pop();
      if (!need) {
        path.pop();
        continue;
      }
      const [operand, demand] = need;
      const known = cached(findings, demand, noVerdicts);
      const verdict = known.get(operand);
      if (verdict) continue;
      if (steps-- === 0) return undefined;
      const further = verdict ?? this.requirements(operand, demand);
      if (!further) {
        for (const each of path) each.known.set(each.value, false);
        return false;
      }
      // It counts as allowed until shown otherwise, which also ends a cycle.
      known.set(operand, true);
      path.push({ value: operand, known, needs: further });
    }
    return true;
  }

  /** The verifier asks about every link of a chain, so it must not search back from each. */
  private sharedFindings(): Findings | undefined {
    const { actual, trustsUnregistered } = this.options;
    const byRegion = actual ? undefined : verifierMemo(trustsUnregistered ? trustingFindings : sureFindings);
    return byRegion && cached(byRegion, this.region, noFindings);
  }

  /** What must hold of other values for `written` to meet the demand. Undefined if it cannot. */
  private requirements(written: Value, demand: Demand): Requirement[] | undefined {
    if (typeof demand === "number") return requirementsOfSize(written, demand);
    const { actual, trustsUnregistered } = this.options;
    const value = actual?.(written) ?? written;
    if (value.type !== indexType) return undefined;
    if (this.isFixed(value)) return [];
    const op = value.definingOp;
    if (!op) return demand === "dimension" && boundsOfVariable(value) ? [] : undefined;
    if (op.is(Dim)) {
      const memref = op.operand(0);
      if (this.isFixed(actual?.(memref) ?? memref)) return [];
      const axis = constantIntOf(op.operand(1));
      return typeof axis === "number" ? [[memref, axis]] : undefined;
    }
    if (!op.definition && trustsUnregistered && op.operandCount > 0)
      return op.operands.filter(({ type }) => type === indexType).map((operand) => [operand, "symbol"]);
    if (op.has(affineFunction)) return op.operands.map((operand) => [operand, demand]);
    return op.has(indexFunction) || isPure(op)
      ? op.operands.map((operand) => [operand, "symbol"])
      : undefined;
  }

  /** Whether the value is defined directly in the scope, or outside it. */
  private isFixed(value: Value): boolean {
    const home = value.block?.region;
    for (let region = this.region; region; region = region.parentRegion) {
      if (region === home) return true;
      if (region.parentOp?.has(isolatedFromAbove)) break;
    }
    return false;
  }
}

export function checkOperandCount({ map, operands }: Application): Verdict {
  return operands.length === map.inputCount
    ? undefined
    : `has ${counted(operands.length, "operand")} for a map of ${counted(map.inputCount, "input")}`;
}

/** The first symbol of the application that is bound to what can only be a dimension, such as a loop's variable. */
export function misusedDimension({ map, operands }: Application, user: Operation): number | undefined {
  if (map.symbolCount === 0) return undefined;
  const [scope, sure] = [AffineScope.forVerifying(user), AffineScope.of(user)];
  for (let index = map.dimCount; index < operands.length; index++) {
    if (!scope.allows(operands[index], "symbol") && sure.allows(operands[index], "dimension"))
      return index - map.dimCount;
  }
  return undefined;
}

/** For a rewrite: whether it is quickly seen that `misusedDimension` would find none. */
export const plainlyMisusesNoDimension = ({ map, operands }: Application, scope: AffineScope): boolean =>
  operands
    .slice(map.dimCount)
    .every(
      (value) => scope.quicklyAllows(value, "symbol") || scope.quicklyAllows(value, "dimension") === false,
    );

/** For a rewrite: whether it is quickly seen that each operand may have its role. */
export const hasPlainlyValidOperands = ({ map, operands }: Application, scope: AffineScope): boolean =>
  operands.every((value, i) => scope.quicklyAllows(value, i < map.dimCount ? "dimension" : "symbol"));

/** The check for hints and transfers, which also take a dimension for a symbol. */
export function checkLooseOperands(scope: AffineScope, application: Application): Verdict {
  const stray = application.operands.findIndex((operand) => !scope.allows(operand, "dimension"));
  return stray < 0
    ? checkOperandCount(application)
    : `binds input #${stray} of a map to a value that is neither a valid dimension nor a valid symbol`;
}
