// Which values may stand for dimensions and symbols.
import { Alloc, Dim, MemRefCast, sizeOf, SubView, View } from "@irc/dialect-memref";
import {
  affineScope,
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
} from "@irc/ir-core";
import { type Application, boundsOfVariable } from "./application.ts";

/** Its results depend on its operands alone, so they are symbols if those are. */
export const indexFunction: Trait = defineTrait("indexFunction", { implies: [noMemoryEffect] });

/** Besides, its results are dimensions if its operands are. */
export const affineFunction: Trait = defineTrait("affineFunction", { implies: [indexFunction] });

export type Role = "dimension" | "symbol";

/** The value on which the size that a `memref.dim` asks for depends, "static" if none, or undefined if unknown. */
function sizeSource(memref: Value, index: Value): Value | "static" | undefined {
  for (let cast = MemRefCast.match(memref); cast; cast = MemRefCast.match(memref)) {
    memref = cast.source;
    if (!(memref.type instanceof MemRefType)) return undefined;
  }
  const dimension = constantIntOf(index);
  const maker = memref.definingOp;
  const { type } = memref;
  if (!(type instanceof MemRefType) || !(maker?.is(Alloc) || maker?.is(View) || maker?.is(SubView)))
    return undefined;
  if (typeof dimension !== "number" || dimension < 0 || dimension >= type.rank) return undefined;
  const size = sizeOf(memref as Value<MemRefType>, dimension);
  return typeof size === "number" ? "static" : size;
}

export interface ScopeOptions {
  /** What would stand for each value, for code that is about to be moved into the scope. */
  readonly actual?: (value: Value) => Value;
  /** Whether an unregistered operation is taken to be a scope and, if it has operands, a function of them. */
  readonly trustsUnregistered?: boolean;
}

const TRUSTING: ScopeOptions = { trustsUnregistered: true };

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
    const needs = this.requirements(value, role);
    if (needs === undefined || needs.length === 0) return needs !== undefined;
    const pending = { dimension: new Set<Value>(), symbol: new Set<Value>() };
    const demand = ([operand, as]: Requirement): unknown => pending[as].add(operand);
    needs.forEach(demand);
    // A symbol never needs a dimension, so one sweep of each set, which grows meanwhile, is enough.
    for (const as of ["dimension", "symbol"] as const) {
      for (const each of pending[as]) {
        const further = this.requirements(each, as);
        if (!further) return false;
        further.forEach(demand);
      }
    }
    return true;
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

  /** What must hold of other values for `written` to have this role. Undefined if it cannot. */
  private requirements(written: Value, role: Role): readonly Requirement[] | undefined {
    const { actual, trustsUnregistered } = this.options;
    const value = actual?.(written) ?? written;
    if (value.type !== indexType) return undefined;
    if (this.isFixed(value)) return [];
    const op = value.definingOp;
    if (!op) return role === "dimension" && boundsOfVariable(value) ? [] : undefined;
    if (op.is(Dim)) {
      const memref = op.operand(0);
      if (this.isFixed(actual?.(memref) ?? memref)) return [];
      const size = sizeSource(memref, op.operand(1));
      return size === "static" ? [] : size && [[size, "symbol"]];
    }
    if (!op.definition && trustsUnregistered && op.operandCount > 0)
      return op.operands.filter(({ type }) => type === indexType).map((operand) => [operand, "symbol"]);
    if (op.has(affineFunction)) return op.operands.map((operand) => [operand, role]);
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

type Requirement = readonly [Value, Role];

export function checkOperandCount({ map, operands }: Application): Verdict {
  return operands.length === map.inputCount
    ? undefined
    : `has ${counted(operands.length, "operand")} for a map of ${counted(map.inputCount, "input")}`;
}

/** The first symbol of the application that is bound to what can only be a dimension, such as a loop's variable. */
export function misusedDimension(
  { map, operands }: Application,
  scope: AffineScope,
  sure: AffineScope = scope,
): number | undefined {
  for (let index = map.dimCount; index < operands.length; index++) {
    if (!scope.allows(operands[index], "symbol") && sure.allows(operands[index], "dimension"))
      return index - map.dimCount;
  }
  return undefined;
}

/** The check for hints and transfers, which also take a dimension for a symbol. */
export function checkLooseOperands(scope: AffineScope, application: Application): Verdict {
  const stray = application.operands.findIndex((operand) => !scope.allows(operand, "dimension"));
  return stray < 0
    ? checkOperandCount(application)
    : `binds input #${stray} of a map to a value that is neither a valid dimension nor a valid symbol`;
}
