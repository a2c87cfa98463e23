import { type SourceIndex, ValueNames } from "@irc/asm-parser";
import { type Block, type Operation, type SourceFile, type Value } from "@irc/ir-core";

/** Enough of an operation's text to fill a line of a graph. */
const EXCERPT_BYTES = 400;

/** How the parts of parsed IR are written in a graph. */
export class Listing {
  private readonly source: SourceFile;
  private readonly index: SourceIndex;
  private readonly names: ValueNames;

  constructor(source: SourceFile, index: SourceIndex, root: Operation) {
    this.source = source;
    this.index = index;
    this.names = new ValueNames(root);
  }

  /** Its first line. A terminator that the text leaves out has only its name. */
  lineOf(op: Operation): string {
    const range = this.index.operations.get(op)?.whole;
    if (!range) return op.name;
    const [line] = this.source
      .text(range.start, Math.min(range.end, range.start + EXCERPT_BYTES))
      .split("\n");
    return line.replace(/\s*\(?\{$/, "");
  }

  nameOf(value: Value): string {
    return this.names.nameOf(value);
  }

  labelOf(block: Block): string {
    const { parentOp, region } = block;
    const number = parentOp && parentOp.regions.length > 1 ? ` #${region?.index}` : "";
    return block.isEntry ? `${parentOp?.name}${number}` : this.names.labelOf(block);
  }
}
