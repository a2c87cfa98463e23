import type { GraphKind } from "../../src/compiler/graphs.ts";
import { button, download, html, menu, offer } from "../dom.ts";
import { drawPicture } from "./picture.ts";
import { type Host, type Scene, View } from "./view.ts";

const KINDS = {
  control: { title: "Control flow", legend: "Coloured edges go back. #0 is the first successor." },
  data: { title: "Data flow", legend: "Dashed edges hand a value on to an argument or result." },
} as const;

const ZOOM_STEP = 1.25;
/** A graph starts no smaller than this, at which it can still be read. */
const LEGIBLE_SCALE = 0.7;

export class GraphView extends View {
  readonly id: GraphKind;
  readonly title: string;
  private readonly functions = menu("Function", (entry) => this.host.change({ entry, args: [] }));
  private readonly canvas = html("div", {
    class: "canvas",
    tabindex: 0,
    role: "region",
    "aria-label": "Graph",
  });
  private picture: SVGSVGElement | undefined = undefined;
  private scale = 1;
  private dot = "";

  constructor(host: Host, kind: GraphKind) {
    super(host);
    this.id = kind;
    this.title = KINDS[kind].title;
    const zooms = new Map([
      ["-", button("−", () => this.zoom(this.scale / ZOOM_STEP), { class: "far", "aria-label": "Zoom out" })],
      ["+", button("+", () => this.zoom(this.scale * ZOOM_STEP), { "aria-label": "Zoom in" })],
      ["0", button("Fit", () => this.zoom(this.fittingScale()))],
    ]);
    const save = button("↓ .dot", () => download("graph.dot", this.dot), {
      "aria-label": "Download for Graphviz",
    });
    this.toolbar.append(
      this.functions,
      html("span", { class: "hint" }, KINDS[kind].legend),
      ...zooms.values(),
      save,
    );
    this.body.append(this.canvas);
    this.canvas.addEventListener(
      "keydown",
      ({ key, ctrlKey, metaKey }) => ctrlKey || metaKey || zooms.get(key)?.click(),
    );
    this.canvas.addEventListener("pointermove", ({ buttons, movementX, movementY, target }) => {
      if (buttons === 1 && target !== this.canvas) this.canvas.scrollBy(-movementX, -movementY);
    });
  }

  async show({ input }: Scene): Promise<void> {
    const graph = await this.obtain((compiler) => compiler.graph(input, this.id, this.host.settings.entry));
    offer(this.functions, graph?.functions ?? [], graph?.chosen ?? "");
    this.dot = graph?.dot ?? "";
    this.picture = graph?.picture && drawPicture(graph.picture, `${this.title} of ${graph.chosen}`);
    this.canvas.replaceChildren(this.picture ?? "");
    this.zoom(Math.max(this.fittingScale(), LEGIBLE_SCALE));
  }

  private fittingScale(): number {
    const { width = 1, height = 1 } = this.picture?.viewBox.baseVal ?? {};
    return Math.min(1, (this.canvas.offsetWidth - 2) / width, (this.canvas.offsetHeight - 2) / height);
  }

  private zoom(scale: number): void {
    this.scale = Math.min(Math.max(scale, 0.02), 4);
    const { picture } = this;
    for (const side of ["width", "height"] as const)
      picture?.setAttribute(side, String(picture.viewBox.baseVal[side] * this.scale));
  }
}
