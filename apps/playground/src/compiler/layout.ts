import { counted, IRError } from "@irc/ir-core";
import { Graph, layout, type Point } from "./dagre.ts";
import { GRAPH_FONT } from "./names.ts";

export type NodeKind = "block" | "operation" | "argument" | "constant" | "effect" | "region";
/** A value that is `forwarded` goes to a block argument or a result, and not to an operand. */
export type EdgeKind = "plain" | "forwarded" | "back";

export interface Box extends Point {
  readonly kind: NodeKind;
  readonly lines: readonly string[];
  readonly width: number;
  readonly height: number;
}

export interface Arrow {
  readonly kind: EdgeKind;
  /** Indices into `boxes`. */
  readonly from: number;
  readonly to: number;
  readonly points: readonly Point[];
  readonly label: (Point & { readonly text: string }) | undefined;
}

/** A box's `x` and `y` are its top left corner, and a label's are its centre. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly boxes: readonly Box[];
  readonly arrows: readonly Arrow[];
}

interface Edge {
  readonly from: number;
  readonly to: number;
  readonly kind: EdgeKind;
  readonly text: string;
}

/** An edge that is known to go back is laid out the other way, so that its cycle is cut there. */
const endsOf = ({ from, to, kind }: Edge): [string, string] =>
  kind === "back" ? [`n${to}`, `n${from}`] : [`n${from}`, `n${to}`];

const MOST_NODES = 600;
const LONGEST_LINE = 64;

function shortened(line: string): string {
  const characters = Array.from(line.slice(0, 2 * LONGEST_LINE + 2));
  return characters.length > LONGEST_LINE ? `${characters.slice(0, LONGEST_LINE - 1).join("")}…` : line;
}

/** dagre leaves room for an edge from a node to itself, but its route for one goes through the node. */
function loopBeside({ x, y, width, height }: Box): Point[] {
  const [side, middle, reach] = [x + width, y + height / 2, Math.min(height / 3, 20)];
  return [
    { x: side, y: middle + reach },
    { x: side + 28, y: middle + reach },
    { x: side + 28, y: middle - reach },
    { x: side, y: middle - reach },
  ];
}

/** A graph under construction. Nodes are numbered, so no text from the IR is ever a key. */
export class Drawing {
  private readonly nodes: { kind: NodeKind; lines: string[]; group: number | undefined }[] = [];
  private readonly edges: Edge[] = [];

  /** A `region` is a frame around the nodes that name it as their `group`, and has no edges. */
  node(kind: NodeKind, lines: readonly string[], group?: number): number {
    if (this.nodes.length === MOST_NODES)
      throw new IRError(`this graph has more than ${counted(MOST_NODES, "node")}, which is too many to draw`);
    return this.nodes.push({ kind, lines: [...lines], group }) - 1;
  }

  groupOf(node: number): number | undefined {
    return this.nodes[node].group;
  }

  append(node: number, line: string): void {
    this.nodes[node].lines.push(line);
  }

  edge(from: number, to: number, kind: EdgeKind, text: string = ""): void {
    this.edges.push({ from, to, kind, text: shortened(text) });
  }

  layOut(): Picture {
    const { advance, lineHeight, padding } = GRAPH_FONT;
    const graph = new Graph({ multigraph: true, compound: true });
    graph.setGraph({
      nodesep: 22,
      edgesep: 14,
      ranksep: this.nodes.some(({ kind }) => kind === "region") ? 30 : 40,
      marginx: 16,
      marginy: 16,
    });
    const texts = this.nodes.map(({ lines }) => lines.map(shortened));
    texts.forEach((lines, i) => {
      const columns = lines.reduce((most, { length }) => Math.max(most, length), 0);
      graph.setNode(`n${i}`, {
        width: columns * advance + 2 * padding,
        height: lines.length * lineHeight + padding,
      });
      const { group } = this.nodes[i];
      if (group !== undefined) graph.setParent(`n${i}`, `n${group}`);
    });
    this.edges.forEach((edge, i) => {
      const { text } = edge;
      const size = text ? { width: text.length * advance, height: lineHeight, labelpos: "c" as const } : {};
      graph.setEdge(...endsOf(edge), size, `e${i}`);
    });
    layout(graph);

    const boxes = this.nodes.map(({ kind }, i): Box => {
      const { x, y, width, height } = graph.node(`n${i}`);
      return { kind, lines: texts[i], x: x - width / 2, y: y - height / 2, width, height };
    });
    const arrows = this.edges.map((edge, i): Arrow => {
      const { from, to, kind, text } = edge;
      const { points, x, y } = graph.edge(...endsOf(edge), `e${i}`);
      if (from === to) return { kind: "back", from, to, points: loopBeside(boxes[from]), label: undefined };
      if (kind === "back") points.reverse();
      const goesUp = boxes[to].y <= boxes[from].y;
      return { kind: goesUp ? "back" : kind, from, to, points, label: text ? { x, y, text } : undefined };
    });
    const { width, height } = boxes.length > 0 ? graph.graph() : { width: 1, height: 1 };
    return { width, height, boxes, arrows };
  }
}
