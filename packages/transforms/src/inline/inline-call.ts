import {
  type Block,
  cached,
  Call,
  Callable,
  CallSiteLocation,
  cloneRegion,
  fixedBlocks,
  FusedLocation,
  Inlining,
  type InliningMethods,
  type Location,
  nearestSymbolTable,
  type Operation,
  type Region,
  RegionTerminator,
  sameItems,
  singleBlock,
  symbolReferencesOf,
  type SymbolTables,
  terminator,
  type Value,
} from "@irc/ir-core";
import { Rewriter } from "@irc/rewrite";

/** A longer stack of call sites loses frames, so that it stays cheap to build, to print and to read. */
const MOST_FRAMES = 32;

const consentOf = (op: Operation): InliningMethods | undefined => Inlining.of(op.info.dialect, op.context);
const argumentsOf = (call: Operation): Value[] =>
  Call.of(call)
    ?.argumentOperands(call)
    .map((use) => use.value) ?? [];
const isReturn = (op: Operation): boolean => op.successorCount === 0 && RegionTerminator.of(op) !== undefined;

/** Whether every way out of `body` is a return that can be turned into a way on from `call`. */
function canContinueAfter(call: Operation, body: Region): boolean {
  const { resultTypes } = call;
  if (!body.hasOneBlock && (call.parentOp?.mayHave(singleBlock) || call.parentOp?.has(fixedBlocks)))
    return false;
  return body.blocks.every(({ last }) => {
    if (!last || !isReturn(last)) return last !== undefined && last.successorCount > 0;
    return (
      sameItems(last.operandTypes, resultTypes) &&
      (body.hasOneBlock || consentOf(last)?.buildBranch !== undefined)
    );
  });
}

/** Whether `call` can be replaced by the body of `callee`, with the consent of every dialect involved. */
export function canInlineCall(call: Operation, callee: Operation, symbols: SymbolTables): boolean {
  const body = Callable.of(callee)?.body(callee);
  const { parentRegion: destination, parentOp } = call;
  if (!body || !destination || !parentOp || call.has(terminator) || callee.contains(call)) return false;
  const args = argumentsOf(call);
  const argumentTypes = args.map(({ type }) => type);
  if (!sameItems(argumentTypes, body.entry.argumentTypes) || !canContinueAfter(call, body)) return false;
  if (!consentOf(call)?.canInlineCall(call, callee) || !consentOf(parentOp)?.canInlineInto(destination, body))
    return false;
  const actual = (value: Value): Value => (body.arguments[value.index] === value ? args[value.index] : value);
  const changesScope = nearestSymbolTable(parentOp) !== nearestSymbolTable(callee);
  const keepsMeaning = (op: Operation): boolean =>
    symbolReferencesOf(op).every(
      (reference) => symbols.resolve(op, reference) === symbols.resolve(call, reference),
    );
  return body.walk((op) =>
    consentOf(op)?.canInlineOperation(op, destination, actual) && (!changesScope || keepsMeaning(op))
      ? undefined
      : "stop",
  );
}

function framesOf(location: Location): Location[] {
  const frames: Location[] = [];
  let rest = location;
  for (; rest instanceof CallSiteLocation; rest = rest.caller) frames.push(rest.callee);
  return [...frames, rest];
}

/** Those inside fused locations count too, or folding between inlinings would nest them without end. */
function hasRoomForFrame(location: Location): boolean {
  const pending = [location];
  let frames = 1;
  for (let next = pending.pop(); next && frames < MOST_FRAMES; next = pending.pop()) {
    if (next instanceof FusedLocation) for (const part of next.locations) pending.push(part);
    if (!(next instanceof CallSiteLocation)) continue;
    pending.push(next.callee, next.caller);
    frames++;
  }
  return frames < MOST_FRAMES;
}

/** Adds the place of the call to the end of each location in `body`. */
function recordCallSite(body: Region, site: Location): void {
  const depth = framesOf(site).length;
  const isFull = depth >= MOST_FRAMES - 1;
  const caller = isFull ? (site as CallSiteLocation).caller : site;
  const stacked = new Map<Location, Location>();
  const stack = (location: Location): Location =>
    hasRoomForFrame(location)
      ? framesOf(location)
          .slice(0, isFull ? 1 : MOST_FRAMES - depth)
          .reduceRight((outer, frame) => CallSiteLocation.get(frame, outer), caller)
      : location;
  const markArguments = (region: Region): void => {
    for (let block = region.first; block; block = block.next)
      for (const argument of block.arguments) argument.location = cached(stacked, argument.location, stack);
  };
  if (!body.hasOneBlock) markArguments(body);
  body.walk((op) => {
    op.location = cached(stacked, op.location, stack);
    op.regions.forEach(markArguments);
  });
}

function spliceBlocks(rewriter: Rewriter, call: Operation, body: Region): void {
  const block = call.requireBlock();
  const { entry, blocks } = body;
  const continuation: Block = rewriter.splitBlock(block, call.next);
  const results = call.resultTypes.map((type) => continuation.addArgument(type, call.location));
  const args = argumentsOf(call);
  rewriter.inlineRegion(body, block.region as Region, continuation);
  for (const { last } of blocks) {
    if (!last || !isReturn(last)) continue;
    consentOf(last)?.buildBranch?.(rewriter.before(last).locatedAt(last), last, continuation);
    rewriter.erase(last);
  }
  rewriter.replace(call, results);
  rewriter.mergeBlocks(entry, block, args);
}

/** Replaces `call` by the blocks of `body`, which is left empty. Check `canInlineCall` first. */
export function inlineBody(call: Operation, body: Region): void {
  const rewriter = new Rewriter(call.context);
  recordCallSite(body, call.location);
  if (body.hasOneBlock) rewriter.replaceWithBlock(call, body.entry, argumentsOf(call));
  else spliceBlocks(rewriter, call, body);
}

/** Replaces `call` by a copy of the body of `callee`, if it can be. */
export function inlineCall(call: Operation, callee: Operation, symbols: SymbolTables): boolean {
  if (!canInlineCall(call, callee, symbols)) return false;
  inlineBody(call, cloneRegion(Callable.of(callee)?.body(callee) as Region));
  return true;
}
