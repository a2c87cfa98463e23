import {
  type Block,
  Call,
  type Operation,
  type Region,
  RegionTerminator,
  resolveCallee,
  sameItems,
  symbolNameOf,
  symbolReferencesOf,
  SymbolTables,
  type Type,
  visibilityOf,
} from "@irc/ir-core";

/** Where the returns of a routine meet, for one of its results, before they go back to each call. */
export interface ResultSlot {
  readonly type: Type;
}

/** A callable operation with its body in scope. As an anchor, it is the point at which its returns meet. */
export interface Routine {
  readonly op: Operation;
  readonly body: Region;
  readonly results: readonly ResultSlot[];
  /** The calls in scope that are known to reach it. */
  readonly calls: Operation[];
  /** Whether it may have callers besides those. */
  escapes: boolean;
  /** Whether its only ways out are terminators of its body that forward all its results. */
  hasPlainReturns: boolean;
}

/** Whether control leaves the region at the end of this block. */
export const isExit = (block: Block): boolean => !block.last || block.last.successorCount === 0;

export function forwardsResults({ last }: Block, types: readonly Type[]): boolean {
  const returned = last && RegionTerminator.of(last)?.forwardedOperands(last, undefined);
  return (
    !!returned &&
    sameItems(
      returned.map((use) => use.value.type),
      types,
    )
  );
}

/** Whether something outside `root` may refer to the callable. */
export function isVisibleOutside(callable: Operation, root: Operation): boolean {
  if (callable === root || symbolNameOf(callable) === undefined) return true;
  const visibility = visibilityOf(callable);
  return visibility === "public" || (visibility === "nested" && root.parentOp !== undefined);
}

/** The routine that `op` calls, if their signatures agree. */
function routineCalledBy(op: Operation, routine: Routine | undefined): Routine | undefined {
  const passed = Call.of(op)?.argumentOperands(op);
  const fits = routine && passed && passed.length <= routine.body.arguments.length;
  return fits &&
    sameItems(
      op.resultTypes,
      routine.results.map(({ type }) => type),
    )
    ? routine
    : undefined;
}

/** Lists each routine's calls, and marks those that `users` refer to in any other way as escaping. */
export function linkRoutines(
  routines: ReadonlyMap<Operation, Routine>,
  users: readonly Operation[],
  root: Operation,
): void {
  const symbols = new SymbolTables();
  const routineOf = (op: Operation | undefined): Routine | undefined => op && routines.get(op);
  const unresolvedNames = new Set<string | undefined>();
  for (const user of users) {
    const called = user === root ? undefined : routineCalledBy(user, routineOf(resolveCallee(user, symbols)));
    called?.calls.push(user);
    let callee = called && Call.of(user)?.callee(user);
    for (const reference of symbolReferencesOf(user)) {
      if (reference === callee) {
        callee = undefined;
        continue;
      }
      const target = symbols.resolve(user, reference);
      const routine = routineOf(target);
      if (routine) routine.escapes = true;
      if (!target) unresolvedNames.add(reference.leaf);
    }
  }
  for (const routine of routines.values()) routine.escapes ||= unresolvedNames.has(symbolNameOf(routine.op));
}
