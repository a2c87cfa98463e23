import { ValueNames } from "@irc/asm-parser";
import { type Block, DictionaryAttr, type Element, type Operation, type Value } from "@irc/ir-core";

export interface GraphOptions {
  /** How many characters of a type or attribute to show. The default is 20. */
  readonly maxTextLength?: number;
  /** Whether to show properties and attributes. The default is true, as it is for `types` and `dataFlow`. */
  readonly attributes?: boolean;
  readonly types?: boolean;
  /** Whether to draw an edge from each value to its uses. */
  readonly dataFlow?: boolean;
  /** Whether to draw dashed edges for the order of operations and for branches. The default is false. */
  readonly controlFlow?: boolean;
}

/** Graphviz gives a meaning to backslashes and to HTML entities in any label. Boxes have no other syntax. */
function label(lines: readonly string[]): string {
  const escape = (line: string): string =>
    line
      .replace(/[\p{Cc}\p{Cs}]/gu, "\ufffd")
      .replace(/["\\]/g, "\\$&")
      .replaceAll("&", "&amp;");
  return `label="${lines.map((line) => `${escape(line)}\\l`).join("")}"`;
}

class GraphWriter {
  private readonly options: GraphOptions;
  private readonly names: ValueNames;
  private readonly lines: string[] = [];
  /** They come last, because an edge inside a cluster would pull its other end in. */
  private readonly edges: string[] = [];
  private readonly nodes = new Map<Operation | Block | Value, string>();
  private readonly hues = new Map<string, number>();
  private readonly root: Operation;

  constructor(root: Operation, options: GraphOptions) {
    this.root = root;
    this.options = options;
    this.names = new ValueNames(root);
  }

  write(): string {
    this.operation(this.root, "  ");
    const defaults = '  node [shape=box, style=filled, fillcolor=white, fontname="monospace"];';
    return ["digraph IR {", defaults, ...this.lines, ...this.edges, "}", ""].join("\n");
  }

  private node(subject: Operation | Block | Value): string {
    if (!this.nodes.has(subject)) this.nodes.set(subject, `n${this.nodes.size}`);
    return this.nodes.get(subject) as string;
  }

  private shorten(element: Element): string {
    const { maxTextLength = 20 } = this.options;
    const text = String(element);
    return text.length > maxTextLength ? `${text.slice(0, maxTextLength)}…` : text;
  }

  private describe(value: Value): string {
    const name = value.definingOp === this.root ? `result #${value.index}` : this.names.nameOf(value);
    return this.options.types === false ? name : `${name}: ${this.shorten(value.type)}`;
  }

  /** Operations of one name share a colour. The golden ratio keeps successive hues far apart. */
  private colour({ name }: Operation): string {
    if (!this.hues.has(name)) this.hues.set(name, (this.hues.size * 0.618) % 1);
    return `fillcolor="${this.hues.get(name)?.toFixed(3)} 0.25 1"`;
  }

  private operation(op: Operation, indent: string): void {
    const { properties } = op;
    const entries = [
      ...(properties instanceof DictionaryAttr ? properties.entries : []),
      ...op.attributes.entries,
    ];
    const text = [
      op.name,
      ...(this.options.attributes === false ? [] : entries).map(
        ([name, it]) => `${name} = ${this.shorten(it)}`,
      ),
      ...op.results.map((result) => this.describe(result)),
    ];
    const box = `${this.node(op)} [${label(text)}, ${this.colour(op)}];`;
    const blocks = op.regions.flatMap((region) => region.blocks);
    if (op !== this.root) this.connect(op);
    if (blocks.length === 0) return void this.lines.push(indent + box);
    this.lines.push(
      `${indent}subgraph cluster_${this.node(op)} {`,
      `${indent}  style=solid;`,
      `${indent}  ${box}`,
    );
    for (const block of blocks) this.block(block, `${indent}  `);
    this.lines.push(`${indent}}`);
  }

  private block(block: Block, indent: string): void {
    this.lines.push(`${indent}subgraph cluster_${this.node(block)} {`, `${indent}  style=dotted;`);
    for (const argument of block.arguments)
      this.lines.push(
        `${indent}  ${this.node(argument)} [${label([this.describe(argument)])}, shape=ellipse];`,
      );
    for (let op = block.first; op; op = op.next) this.operation(op, `${indent}  `);
    this.lines.push(`${indent}}`);
  }

  private connect(op: Operation): void {
    const { dataFlow = true, controlFlow = false } = this.options;
    for (const [i, value] of dataFlow ? op.operands.entries() : []) {
      const owner = value.block?.parentOp;
      if (!owner || !this.root.contains(owner)) continue;
      const ends = [
        op.operandCount > 1 ? `headlabel="${i}"` : [],
        (value.definingOp?.resultCount ?? 1) > 1 ? `taillabel="${value.index}"` : [],
      ].flat();
      const style = ends.length > 0 ? ` [${ends.join(", ")}]` : "";
      this.edges.push(`  ${this.node(value.definingOp ?? value)} -> ${this.node(op)}${style};`);
    }
    for (const next of controlFlow ? [op.next, ...op.successors.map(({ first }) => first)] : [])
      if (next) this.edges.push(`  ${this.node(op)} -> ${this.node(next)} [style=dashed];`);
  }
}

/** A graph in the DOT language, with a box for each operation and a cluster for each block. */
export function toGraphviz(root: Operation, options: GraphOptions = {}): string {
  return new GraphWriter(root, options).write();
}
