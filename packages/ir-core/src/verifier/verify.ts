import { DictionaryAttr } from "../attributes/collections.ts";
import { isolatedFromAbove, noTerminator, symbolTable, terminator } from "../define/markers.ts";
import type { Verdict } from "../define/trait.ts";
import { Diagnostic, DiagnosticError } from "../diagnostics.ts";
import type { Block } from "../ir/block.ts";
import { Dominance } from "../ir/dominance.ts";
import type { Operation } from "../ir/operation.ts";
import { dialectNameOf } from "../ir/operation-info.ts";
import type { Region } from "../ir/region.ts";
import { symbolNameOf, SymbolTables } from "../ir/symbols.ts";
import type { Value } from "../ir/value.ts";
import { KindChecks } from "./kind-checks.ts";
import { withVerifierMemos } from "./memo.ts";

/** Faults in the use of values. They are found during the walk, but reported after all else in their unit. */
interface Unit {
  readonly root: Operation;
  capture: Diagnostic | undefined;
  dominance: Diagnostic | undefined;
}

function checkAttributes(op: Operation): Verdict {
  for (const [name, value] of op.attributes.entries) {
    const owner = op.context.loadedDialect(dialectNameOf(name));
    const verdict = owner?.spec.verifyAttribute?.(op, name, value);
    if (verdict) return verdict;
  }
  return undefined;
}

function verdictUnlessThrown(op: Operation): Verdict {
  try {
    return (op.info.checks ??= new KindChecks(op.info)).beforeNested(op);
  } catch {
    return undefined;
  }
}

function mayLackTerminator({ region, parentOp }: Block): boolean {
  return !region || (region.hasOneBlock && (!parentOp || parentOp.mayHave(noTerminator)));
}

/** Whether `value` is defined earlier in the block of `user`, or in one around it inside `root`. Most are, which needs no dominator tree. */
function isDefinedAbove(value: Value, user: Operation, root: Operation): boolean {
  const { definingOp } = value;
  const home = definingOp === undefined ? value.owner : definingOp.block;
  let peer = user;
  while (peer.block !== home) {
    const parent = peer.block?.region?.parentOp;
    if (parent === undefined || parent === root) return false;
    peer = parent;
  }
  return definingOp === undefined || definingOp.order < peer.order;
}

class Verifier {
  readonly errors: Diagnostic[] = [];
  private readonly dominance = new Dominance();
  private readonly symbols = new SymbolTables();
  /** Operations that wait for their symbol table to be verified. */
  private readonly symbolUsers: Operation[] = [];
  /** Isolated operations that wait for the rest of their parent to be verified. */
  private readonly nestedUnits: Operation[] = [];
  /** The operation whose hooks are running, to blame if one throws. */
  private current: Operation;

  constructor(root: Operation) {
    this.current = root;
  }

  /** Verifies an operation that shares no values with its siblings, so a fault in it does not stop them. */
  unit(root: Operation): boolean {
    const unit: Unit = { root, capture: undefined, dominance: undefined };
    const { length } = this.nestedUnits;
    try {
      return this.operation(root, unit) && this.accept(root, unit.dominance);
    } catch (error) {
      if (error instanceof DiagnosticError) this.errors.push(...error.diagnostics);
      else this.explainThrow(root, error);
      return false;
    } finally {
      this.nestedUnits.length = length;
    }
  }

  /** A hook may look at what defines an operand, and trip over a faulty operation that the walk has yet to reach. */
  private explainThrow(root: Operation, error: unknown): void {
    const { current } = this;
    const producers: Operation[] = [];
    root.walk((op) => void (op.hasUses && producers.push(op)));
    if (producers.some((op) => !this.accept(op, verdictUnlessThrown(op)))) return;
    const hook = `the verifier of '${current.name}'`;
    const message = current.context.describeFailure(current.info.dialectName, hook, error);
    this.errors.push(Diagnostic.error(current, message));
  }

  private accept(op: Operation, verdict: Verdict): boolean {
    if (verdict === undefined) return true;
    this.errors.push(typeof verdict === "string" ? Diagnostic.error(op, `'${op.name}' ${verdict}`) : verdict);
    return false;
  }

  private operation(op: Operation, unit: Unit): boolean {
    const { info } = op;
    const checks = (info.checks ??= new KindChecks(info));
    this.current = op;
    const verdict =
      (op.attributes === DictionaryAttr.empty ? undefined : checkAttributes(op)) ?? checks.beforeNested(op);
    if (verdict !== undefined) return this.accept(op, verdict);
    if (op.regions.length > 0 && !this.nested(op, unit)) return false;
    if (info.definition?.spec.verifySymbols !== undefined) this.symbolUsers.push(op);
    return this.accept(op, checks.afterNested(op));
  }

  private nested(op: Operation, unit: Unit): boolean {
    const firstSymbolUser = this.symbolUsers.length;
    if (!this.regions(op, unit)) return false;
    this.current = op;
    if (op === unit.root && !this.accept(op, unit.capture)) return false;
    return !op.has(symbolTable) || this.symbolTable(op, this.symbolUsers.splice(firstSymbolUser));
  }

  private regions(op: Operation, unit: Unit): boolean {
    const { regions } = op;
    const { nestedUnits } = this;
    const firstUnit = nestedUnits.length;
    for (let i = 0; i < regions.length; i++) {
      if ((regions[i].first?.incomingEdgeCount ?? 0) > 0)
        return this.accept(op, "has a region whose entry block is branched to");
    }
    for (let i = 0; i < regions.length; i++) {
      for (let block = regions[i].first; block !== undefined; block = block.next)
        if (!this.block(op, block, unit)) return false;
    }
    if (nestedUnits.length === firstUnit) return true;
    let isSound = true;
    for (const nested of nestedUnits.splice(firstUnit)) isSound = this.unit(nested) && isSound;
    return isSound;
  }

  private block(parent: Operation, block: Block, unit: Unit): boolean {
    const { last } = block;
    if (last === undefined)
      return (
        mayLackTerminator(block) ||
        this.accept(parent, "has an empty block, which needs at least a terminator")
      );
    for (let op = block.first; op !== undefined; op = op.next) {
      if (op !== last && op.successorCount > 0)
        return this.accept(op, "has successors, so it must be the last operation of its block");
      for (let i = 0; i < op.operandCount; i++)
        if (!isDefinedAbove(op.operand(i), op, unit.root)) this.use(op, i, unit);
      if (op.regions.length > 0 && op.has(isolatedFromAbove)) this.nestedUnits.push(op);
      else if (!this.operation(op, unit)) return false;
    }
    for (let i = 0; i < last.successorCount; i++)
      if (last.successor(i).region !== block.region)
        return this.accept(last, "branches to a block of another region");
    return (
      last.mayHave(terminator) ||
      mayLackTerminator(block) ||
      this.accept(last, "ends its block, but is not a terminator")
    );
  }

  private use(op: Operation, index: number, unit: Unit): void {
    const value = op.operand(index);
    const region = value.block?.region;
    for (let peer: Operation | undefined = op; peer && peer.parentRegion !== region;) {
      peer = peer.parentOp;
      if (peer === unit.root && peer.has(isolatedFromAbove)) unit.capture ??= captureError(op, index, peer);
    }
    if (
      unit.dominance ||
      this.dominance.isAvailableAt(value, op) ||
      !this.dominance.isReachable(op.requireBlock())
    )
      return;
    unit.dominance = dominanceError(op, index, value);
  }

  private symbolTable(table: Operation, users: readonly Operation[]): boolean {
    const index = this.symbols.tableOf(table);
    for (let op = table.regions[0].entry.first; op; op = op.next) {
      const name = symbolNameOf(op);
      const first = name === undefined ? op : index.lookup(name);
      if (first && first !== op)
        return this.accept(
          op,
          Diagnostic.error(op, `the symbol @${name} is defined twice`).note(
            first,
            "it is first defined here",
          ),
        );
    }
    return users.every((user) => {
      this.current = user;
      return this.accept(
        user,
        user.definition?.spec.verifySymbols?.(user.definition.view(user), this.symbols),
      );
    });
  }
}

function captureError(op: Operation, index: number, isolated: Operation): Diagnostic {
  const message = `operand #${index} of '${op.name}' is defined outside the enclosing '${isolated.name}'`;
  return Diagnostic.error(op, message).note(isolated, "nothing in here can use a value from outside");
}

function dominanceError(op: Operation, index: number, value: Value): Diagnostic {
  const region: Region | undefined = value.block?.region;
  const reason = region?.contains(op)
    ? "is not defined on every path that leads here"
    : "is defined in a region that does not enclose it";
  return Diagnostic.error(op, `operand #${index} of '${op.name}' ${reason}`).note(
    value,
    "it is defined here",
  );
}

/**
 * The faults in `op` and all nested in it: the first one of each isolated operation, or none.
 * The order is structure, declared constraints, traits and interfaces, the definition's own check,
 * nested operations, region checks, and last dominance.
 */
export function verify(op: Operation): Diagnostic[] {
  const verifier = new Verifier(op);
  withVerifierMemos(() => verifier.unit(op));
  return verifier.errors;
}

/** Throws a `DiagnosticError` unless `op` verifies. */
export function assertValid(op: Operation): void {
  const errors = verify(op);
  if (errors.length > 0) throw new DiagnosticError(errors);
}
