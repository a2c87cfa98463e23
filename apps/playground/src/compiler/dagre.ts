// dagre's own declarations import paths without endings, which do not resolve under NodeNext. This types what we use.
import * as dagre from "@dagrejs/dagre";

export interface Point {
  readonly x: number;
  readonly y: number;
}

interface Size {
  readonly width: number;
  readonly height: number;
}

interface Graph {
  setGraph(spacing: Record<"nodesep" | "edgesep" | "ranksep" | "marginx" | "marginy", number>): void;
  setNode(id: string, size: Size): void;
  setParent(id: string, parent: string): void;
  setEdge(from: string, to: string, label: Partial<Size> & { labelpos?: "c" }, name: string): void;
  graph(): Size;
  /** Its centre, once it is laid out. */
  node(id: string): Point & Size;
  edge(from: string, to: string, name: string): Point & { readonly points: Point[] };
}

interface Dagre {
  readonly Graph: new (options: { multigraph: boolean; compound: boolean }) => Graph;
  readonly layout: (graph: Graph) => void;
}

export const { Graph, layout }: Dagre = dagre as Dagre;
