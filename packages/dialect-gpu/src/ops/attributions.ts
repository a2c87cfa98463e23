// Buffers that a kernel or launch declares for itself, as the last arguments of its body.
import {
  type BlockArgument,
  DictionaryAttr,
  i64,
  IntegerAttr,
  MemRefType,
  type Operation,
  type OpParser,
  type OpPrinter,
  type RegionArgument,
  type Verdict,
} from "@irc/ir-core";
import { AddressSpaceAttr } from "../enums.ts";

export const WORKGROUP_COUNT = "workgroup_attributions";

export interface Attributions<T = BlockArgument> {
  /** One buffer for each block, which its threads share. */
  readonly workgroup: readonly T[];
  /** One buffer for each thread. */
  readonly private: readonly T[];
}

const SPACES = ["workgroup", "private"] as const;

function workgroupCountOf(op: Operation): number {
  const count = op.attribute(WORKGROUP_COUNT);
  return count instanceof IntegerAttr ? Number(count.value) : 0;
}

export function withWorkgroupCount(attributes: DictionaryAttr, count: number): DictionaryAttr {
  return attributes.with(WORKGROUP_COUNT, IntegerAttr.get(i64, count));
}

/** Whether the count of shared buffers is anything but the i64 that the custom syntax implies. */
export function hasOddWorkgroupCount(op: Operation): boolean {
  const count = op.attribute(WORKGROUP_COUNT);
  return count !== undefined && count !== IntegerAttr.get(i64, workgroupCountOf(op));
}

/** The arguments of the body of `op` after the first `start`. */
export function attributionsFrom(op: Operation, start: number): Attributions {
  const all = op.regions[0].arguments;
  const split = start + workgroupCountOf(op);
  return { workgroup: all.slice(start, split), private: all.slice(split) };
}

export function parseAttributions(parser: OpParser, attributes: boolean): Attributions<RegionArgument> {
  const list = (keyword: string): RegionArgument[] =>
    parser.accept(keyword) ? parser.delimited("(", ")", () => parser.argument({ attributes })) : [];
  return { workgroup: list("workgroup"), private: list("private") };
}

export function printAttributions(
  printer: OpPrinter,
  attributions: Attributions,
  attributes: Partial<Attributions<DictionaryAttr>> = {},
): void {
  for (const space of SPACES) {
    if (attributions[space].length === 0) continue;
    printer.text(` ${space}(`).list(attributions[space], (buffer, i) => {
      const own = attributes[space]?.[i] ?? DictionaryAttr.empty;
      printer.value(buffer).text(" : ").type(buffer.type);
      if (own.size > 0) printer.text(" ").attribute(own);
    });
    printer.text(")");
  }
}

export function verifyAttributions(op: Operation, start: number): Verdict {
  const [count, actual] = [workgroupCountOf(op), op.regions[0].arguments.length];
  if (count < 0) return `cannot have a negative '${WORKGROUP_COUNT}'`;
  if (actual < start + count)
    return `needs its body to take at least ${start + count} arguments, but it takes ${actual}`;
  const attributions = attributionsFrom(op, start);
  for (const space of SPACES) {
    for (const { type } of attributions[space]) {
      if (!(type instanceof MemRefType))
        return `needs its ${space} buffers to be ranked memrefs, not ${type}`;
      // A numbered space belongs to some target, and cannot be judged here.
      const { memorySpace } = type;
      if (memorySpace && AddressSpaceAttr.test(memorySpace) && memorySpace.parameters.value !== space)
        return `has a ${space} buffer in ${memorySpace}`;
    }
  }
  return undefined;
}
