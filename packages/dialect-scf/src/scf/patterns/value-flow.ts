// Simplifies the values that pass into, between and out of an operation's regions.
// An "input" is a region argument or a result that receives such values.
import { mixHash, type Operation, type OpView, RegionTerminator, type Use, type Value } from "@irc/ir-core";
import { definePattern, type Pattern, type Rewriter } from "@irc/rewrite";
import { ExecuteRegion, If, IndexSwitch } from "../conditionals.ts";
import { For } from "../for.ts";
import { keepResults } from "../surgery.ts";
import { While } from "../while.ts";
import { terminatorOf, Yield } from "../yield.ts";

/** Lists of one length. At each position, any of the senders' operands may go to any of the receivers' inputs. */
interface Channel {
  readonly senders: readonly (readonly Use[])[];
  readonly receivers: readonly (readonly Value[])[];
}

/** There are none if an unknown terminator may send values too. */
function channelsOf(op: Operation): readonly Channel[] {
  const { regions, results } = op;
  if (op.is(For)) {
    const senders = [op.uses.slice(op.operandCount - results.length), terminatorOf(regions[0]).uses];
    return [{ senders, receivers: [regions[0].arguments.slice(1), results] }];
  }
  if (op.is(While)) {
    return [
      { senders: [op.uses, terminatorOf(regions[1]).uses], receivers: [regions[0].arguments] },
      { senders: [terminatorOf(regions[0]).uses.slice(1)], receivers: [regions[1].arguments, results] },
    ];
  }
  const senders: (readonly Use[])[] = [];
  for (let i = 0; i < regions.length; i++) {
    for (let block = regions[i].first; block; block = block.next) {
      const { last } = block;
      if (!last?.definition) return [];
      const exit = RegionTerminator.of(last);
      if (exit) senders.push(exit.forwardedOperands(last, undefined));
    }
  }
  return senders.length > 0 ? [{ senders, receivers: [results] }] : [];
}

/** What is known of one position of a channel. */
interface Lane {
  /** The one value from outside that it has been seen to carry. */
  origin: Value | "unseen" | "varying";
  /** The lanes to which its inputs are sent on. */
  readonly followers: Lane[];
}

function laneOf(value: Value, channels: readonly Channel[], lanes: readonly Lane[][]): Lane | undefined {
  for (let c = 0; c < channels.length; c++) {
    const { receivers } = channels[c];
    for (let r = 0; r < receivers.length; r++) {
      const inputs = receivers[r];
      const position = inputs.length > 0 ? value.index - inputs[0].index : -1;
      if (position >= 0 && position < inputs.length && inputs[position] === value) return lanes[c][position];
    }
  }
  return undefined;
}

function isDefinedOutside(value: Value, op: Operation): boolean {
  const owner = value.block?.parentOp;
  return !owner || !op.contains(owner);
}

function receive(lane: Lane, origin: Lane["origin"], changed: Lane[]): void {
  if (lane.origin === origin || lane.origin === "varying") return;
  lane.origin = lane.origin === "unseen" ? origin : "varying";
  changed.push(lane);
}

const newLane = (): Lane => ({ origin: "unseen", followers: [] });

function traceOrigins(op: Operation, channels: readonly Channel[]): Lane[][] {
  const lanes = channels.map(({ senders }) => senders[0].map(newLane));
  const changed: Lane[] = [];
  for (let c = 0; c < channels.length; c++) {
    const { senders } = channels[c];
    for (let s = 0; s < senders.length; s++) {
      for (let i = 0; i < senders[s].length; i++) {
        const { value } = senders[s][i];
        const source = laneOf(value, channels, lanes);
        if (source) source.followers.push(lanes[c][i]);
        else receive(lanes[c][i], isDefinedOutside(value, op) ? value : "varying", changed);
      }
    }
  }
  for (let lane = changed.pop(); lane; lane = changed.pop())
    for (let i = 0; i < lane.followers.length; i++) receive(lane.followers[i], lane.origin, changed);
  return lanes;
}

/** An input that only ever receives one value from outside is that value. */
function replaceInvariantInputs(op: Operation, channels: readonly Channel[], rewriter: Rewriter): boolean {
  const lanes = traceOrigins(op, channels);
  let isChanged = false;
  for (let c = 0; c < channels.length; c++) {
    const { receivers } = channels[c];
    for (let r = 0; r < receivers.length; r++) {
      for (let i = 0; i < receivers[r].length; i++) {
        const { origin } = lanes[c][i];
        if (typeof origin === "string" || !receivers[r][i].hasUses) continue;
        rewriter.replaceAllUses(receivers[r][i], origin);
        isChanged = true;
      }
    }
  }
  return isChanged;
}

function sendAlike(senders: Channel["senders"], a: number, b: number): boolean {
  for (let s = 0; s < senders.length; s++) if (senders[s][a].value !== senders[s][b].value) return false;
  return true;
}

/** For each position, the first at which every sender sends the same. Undefined if all differ. */
function firstAlike({ senders }: Channel): number[] | undefined {
  const { length } = senders[0];
  if (length < 2 || (length === 2 && !sendAlike(senders, 0, 1))) return undefined;
  const byHash = new Map<number, number>();
  const firsts: number[] = [];
  for (let i = 0; i < length; i++) {
    let hash = 0;
    for (let s = 0; s < senders.length; s++) hash = mixHash(hash, senders[s][i].value.id);
    let first = byHash.get(hash);
    while (first !== undefined && !sendAlike(senders, first, i)) first = byHash.get(++hash);
    if (first === undefined) byHash.set(hash, i);
    firsts.push(first ?? i);
  }
  return byHash.size < length ? firsts : undefined;
}

/** Two inputs of one list that receive the same value along every edge are equal. */
function mergeEqualInputs(channels: readonly Channel[], rewriter: Rewriter): boolean {
  const firstsByChannel = channels.map(firstAlike);
  let isChanged = false;
  for (let c = 0; c < channels.length; c++) {
    const firsts = firstsByChannel[c];
    if (!firsts) continue;
    for (const inputs of channels[c].receivers) {
      for (let i = 0; i < inputs.length; i++) {
        if (firsts[i] === i || !inputs[i].hasUses) continue;
        rewriter.replaceAllUses(inputs[i], inputs[firsts[i]]);
        isChanged = true;
      }
    }
  }
  return isChanged;
}

function isUnusedAt({ receivers }: Channel, position: number): boolean {
  for (let r = 0; r < receivers.length; r++) if (receivers[r][position].hasUses) return false;
  return true;
}

/** A position goes once none of its inputs is used. */
function dropUnusedInputs(op: Operation, channels: readonly Channel[], rewriter: Rewriter): boolean {
  let dropped: Set<Use | Value> | undefined;
  for (let c = 0; c < channels.length; c++) {
    const { senders, receivers } = channels[c];
    for (let i = 0; i < senders[0].length; i++) {
      if (!isUnusedAt(channels[c], i)) continue;
      dropped ??= new Set();
      for (let s = 0; s < senders.length; s++) dropped.add(senders[s][i]);
      for (let r = 0; r < receivers.length; r++) dropped.add(receivers[r][i]);
    }
  }
  return dropped !== undefined && drop(op, channels, dropped, rewriter);
}

function drop(
  op: Operation,
  channels: readonly Channel[],
  dropped: ReadonlySet<Use | Value>,
  rewriter: Rewriter,
): true {
  const isDropped = (each: Use | Value): boolean => dropped.has(each);
  const isKept = (each: Use | Value): boolean => !dropped.has(each);
  const resend = (sender: Operation): void =>
    sender.setOperands(sender.uses.filter(isKept).map((use) => use.value));
  for (const { senders } of channels)
    for (const sent of senders) if (sent.some(isDropped)) rewriter.modify(sent[0].owner, resend);
  for (const { first } of op.regions)
    if (first?.arguments.some(isDropped)) rewriter.eraseArguments(first, isDropped);
  const results = op.results.filter(isKept);
  return results.length === op.resultCount || keepResults(rewriter, op, results);
}

/** Most operations have nothing to simplify. This shows it for a `for` or an `if` whose one value is used, and comes two ways. */
function isPlainlySettled(op: Operation): boolean {
  if (op.resultCount === 0) return !op.is(While);
  const isLoop = op.is(For);
  if (op.resultCount !== 1 || !(isLoop || op.is(If)) || !op.hasUses) return false;
  const exit = op.regions[0].entry.last;
  const other = isLoop ? op : op.regions[1].entry.last;
  if (!exit?.is(Yield) || !other || !(isLoop || other.is(Yield))) return false;
  const yielded = exit.operand(0);
  const isPassedThrough = isLoop && yielded === op.regions[0].arguments[1];
  return !isPassedThrough && yielded !== other.operand(other.operandCount - 1);
}

export const valueFlowPatterns: readonly Pattern[] = [
  definePattern<OpView>(
    "simplify-value-flow",
    [ExecuteRegion, For, If, IndexSwitch, While],
    ({ operation: op }, rewriter) => {
      if (isPlainlySettled(op)) return false;
      const channels = channelsOf(op);
      return (
        replaceInvariantInputs(op, channels, rewriter) ||
        mergeEqualInputs(channels, rewriter) ||
        dropUnusedInputs(op, channels, rewriter)
      );
    },
  ),
];
