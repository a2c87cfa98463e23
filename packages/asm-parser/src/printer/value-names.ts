import {
  type Block,
  ByteWriter,
  IdMap,
  type OpDefinition,
  type Operation,
  type Region,
  type Value,
} from "@irc/ir-core";
import { NamePool, NO_SUFFIX, type Stem } from "./name-pool.ts";

type Hints = readonly (string | undefined)[] | undefined;

const PERCENT = 0x25;
const UNDERSCORE = 0x5f;
const isNumber = (name: string): boolean => /^(0|[1-9]\d{0,8})$/.test(name);

/** With several declared, each group of results is named after its field. */
function fieldNameHints(op: Operation, { layout: { results } }: OpDefinition): Hints {
  if (results.fields.length < 2) return undefined;
  const hints: (string | undefined)[] = [];
  for (const { name, index } of results.fields)
    if (results.size(op, index) > 0) hints[results.start(op, index)] = name;
  return hints;
}

/** The names under which the values and blocks in an operation are printed. They are MLIR's, unless the author's were kept. */
export class ValueNames {
  private readonly isGeneric: boolean;
  private pool = new NamePool();
  /** A value's number or, if negative, the complement of its place in `stems` and `suffixes`. */
  private readonly labels = new IdMap<Value, number>();
  private readonly stems: Stem[] = [];
  private readonly suffixes: number[] = [];
  /** A result's position among several that share a name. */
  private readonly positions = new IdMap<Value, number>();
  private readonly blocks = new Map<Block, { readonly name: string; readonly order: number }>();
  private readonly argumentStems: Stem[] = [];
  /** Regions that wait for the one around them to be named. */
  private readonly nested: Region[] = [];
  private nextNumber = 0;
  private nextArgument = 0;
  /** All the names that authors gave, which no other value may take. Undefined until one is met. */
  private authored: Set<string> | undefined = undefined;
  private isReserved: ((name: string) => boolean) | undefined = undefined;
  private hasMetAuthoredName = false;

  constructor(root: Operation, { generic = false }: { readonly generic?: boolean | undefined } = {}) {
    this.isGeneric = generic;
    this.nameAll(root);
    if (!this.hasMetAuthoredName) return;
    const authored = (this.authored = authoredNames(root));
    this.isReserved = (name) => authored.has(name);
    this.pool = new NamePool();
    this.argumentStems.length = this.nextNumber = this.nextArgument = 0;
    this.nameAll(root);
  }

  /** With its `%`, and `#2` if it is one of a group. */
  nameOf(value: Value): string {
    const out = new ByteWriter();
    this.write(out, value);
    return out.toString();
  }

  /** With its `^`. */
  labelOf(block: Block): string {
    return `^${this.blocks.get(block)?.name ?? (block.isEntry ? "bb0" : "<<unknown block>>")}`;
  }

  /** @internal The position of a block in its region. */
  orderOf(block: Block): number {
    return this.blocks.get(block)?.order ?? 0;
  }

  /** @internal */
  write(out: ByteWriter, value: Value): void {
    this.writeGroupName(out, value);
    const { definingOp } = value;
    const position =
      definingOp !== undefined && definingOp.resultCount > 1 ? this.positions.get(value) : undefined;
    if (position === undefined) return;
    out.text("#");
    out.integer(position);
  }

  /** @internal `%a, %b:2` */
  writeResults(out: ByteWriter, op: Operation): void {
    if (op.resultCount === 1) return this.writeGroupName(out, op.result());
    for (let first = 0, count = op.resultCount; first < count;) {
      let end = first + 1;
      while (end < count && this.positions.get(op.result(end))) end++;
      if (first > 0) out.text(", ");
      this.writeGroupName(out, op.result(first));
      if (end - first > 1) out.text(`:${end - first}`);
      first = end;
    }
  }

  private writeGroupName(out: ByteWriter, value: Value): void {
    const label = this.labels.get(value);
    if (label === undefined) return out.text("<<unknown value>>");
    out.byte(PERCENT);
    if (label >= 0) return out.integer(label);
    out.text(this.stems[~label].text);
    if (this.suffixes[~label] === NO_SUFFIX) return;
    out.byte(UNDERSCORE);
    out.integer(this.suffixes[~label]);
  }

  private nameAll(root: Operation): void {
    this.nameResults(root);
    for (const region of root.regions.toReversed()) this.nameRegion(region);
  }

  /** A region's own values come before those nested in it. Siblings reuse names, except in the generic form. */
  private nameRegion(region: Region): void {
    const { nextNumber, nextArgument, pool } = this;
    const { nextSuffix } = pool;
    const mark = pool.mark();
    const parent = region.parentOp;
    const hints =
      this.isGeneric || !parent
        ? undefined
        : parent.definition?.spec.argumentNames?.(parent.definition.view(parent), region);
    if (hints) this.nameHintedArguments(region, hints);
    if (region.first !== region.last || region.first?.name !== undefined) this.nameBlocks(region);
    const { nested } = this;
    const firstNested = nested.length;
    for (let block = region.first; block !== undefined; block = block.next) {
      const args = block.arguments;
      for (let i = 0; i < args.length; i++) {
        if (block !== region.first) this.labels.set(args[i], this.labelFor(args[i], undefined));
        else if (!hints?.[i]) this.labels.set(args[i], this.authoredLabel(args[i]) ?? this.argumentLabel());
      }
      for (let op = block.first; op !== undefined; op = op.next) {
        if (op.resultCount > 0) this.nameResults(op);
        const { regions } = op;
        for (let i = 0; i < regions.length; i++) nested.push(regions[i]);
      }
    }
    while (nested.length > firstNested) this.nameRegion(nested.pop() as Region);
    pool.release(mark);
    if (this.isGeneric) return;
    this.nextNumber = nextNumber;
    this.nextArgument = nextArgument;
    pool.nextSuffix = nextSuffix;
  }

  private nameHintedArguments({ arguments: args }: Region, hints: NonNullable<Hints>): void {
    for (let i = 0; i < args.length; i++)
      if (hints[i]) this.labels.set(args[i], this.labelFor(args[i], hints[i]));
  }

  private nameBlocks(region: Region): void {
    const { blocks } = region;
    const unclaimed = new Set(
      blocks.flatMap(({ name }) =>
        name !== undefined && /^(\d+|[A-Za-z_$.-][\w$.-]*)$/.test(name) ? name : [],
      ),
    );
    const authored = new Set(unclaimed);
    let next = 0;
    blocks.forEach((block, order) => {
      let name = block.name ?? "";
      if (!unclaimed.delete(name))
        do name = `bb${next++}`;
        while (authored.has(name));
      this.blocks.set(block, { name, order });
    });
  }

  private nameResults(op: Operation): void {
    const count = op.resultCount;
    if (count === 0) return;
    const { definition } = op;
    let hints: Hints | string;
    if (definition && !this.isGeneric)
      hints = definition.spec.resultNames
        ? definition.spec.resultNames(definition.view(op))
        : fieldNameHints(op, definition);
    if (count === 1)
      return this.labels.set(
        op.result(),
        this.labelFor(op.result(), typeof hints === "string" ? hints : hints?.[0]),
      );

    this.nameSeveral(op.results, hints);
  }

  private nameSeveral(results: readonly Value[], hints: Hints | string): void {
    const count = results.length;
    const list = results[0].name !== undefined ? undefined : typeof hints === "string" ? [hints] : hints;
    const startsGroup = (i: number): boolean =>
      i === 0 || i === count || list?.[i] !== undefined || results[i].name !== undefined;
    let [label, first] = [0, 0];
    results.forEach((result, i) => {
      if (startsGroup(i)) [label, first] = [this.labelFor(result, list?.[i]), i];
      this.labels.set(result, label);
      this.positions.set(result, first === i && startsGroup(i + 1) ? undefined : i - first);
    });
  }

  private labelFor(value: Value, hint: string | undefined): number {
    const authored = this.authoredLabel(value);
    if (authored !== undefined) return authored;
    if (hint) return this.stemLabel(this.pool.stem(hint), this.isReserved);
    while (this.authored?.has(String(this.nextNumber))) this.nextNumber++;
    return this.nextNumber++;
  }

  private argumentLabel(): number {
    const number = this.nextArgument++;
    return this.stemLabel((this.argumentStems[number] ??= this.pool.stem(`arg${number}`)), this.isReserved);
  }

  private authoredLabel({ name }: Value): number | undefined {
    if (!name) return undefined;
    this.hasMetAuthoredName = true;
    const stem = this.pool.stem(name);
    // A number cannot take a suffix, so a second value that wants it is numbered afresh.
    if (isNumber(name))
      return stem.isTaken || this.pool.take(stem, undefined) !== NO_SUFFIX ? undefined : Number(name);
    return this.stemLabel(stem, stem.isTaken ? this.isReserved : undefined);
  }

  private stemLabel(stem: Stem, isReserved: ((name: string) => boolean) | undefined): number {
    this.suffixes.push(this.pool.take(stem, isReserved));
    return ~(this.stems.push(stem) - 1);
  }
}

function authoredNames(root: Operation): Set<string> {
  const names = new Set<string>();
  const add = ({ name }: Value): unknown => name !== undefined && names.add(name);
  root.walk((op) => {
    op.results.forEach(add);
    for (const region of op.regions) for (const block of region.blocks) block.arguments.forEach(add);
  });
  return names;
}
