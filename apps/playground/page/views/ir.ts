import { Change, diff, unifiedMergeView } from "@codemirror/merge";
import { button, download, html, menu, offer } from "../dom.ts";
import { CodeView } from "../editor/code-view.ts";
import { mlir } from "../editor/languages.ts";
import { type Host, type Scene, View } from "./view.ts";

const MODES = [
  ["previous", "Changes by this pass"],
  ["input", "Changes since the input"],
  ["plain", "IR only"],
  ["generic", "Generic form"],
] as const;

/** Codes from here up are surrogates, which the diff takes in pairs. */
const MOST_LINE_CODES = 0xd800;

/** Lines of IR are much alike, so a diff by characters matches scraps of unrelated ones. This matches whole lines. */
function diffByLines(before: string, after: string): readonly Change[] {
  const codes = new Map<string, string>();
  const [a, b] = [before, after].map((text) => {
    const starts = [0];
    const coded = text.split(/(?<=\n)/).map((line) => {
      starts.push(starts[starts.length - 1] + line.length);
      if (!codes.has(line)) codes.set(line, String.fromCharCode(codes.size));
      return codes.get(line);
    });
    return { starts, coded: coded.join("") };
  });
  if (codes.size > MOST_LINE_CODES) return diff(before, after, { timeout: 500 });
  return diff(a.coded, b.coded, { timeout: 500 }).map(
    ({ fromA, toA, fromB, toB }) =>
      new Change(a.starts[fromA], a.starts[toA], b.starts[fromB], b.starts[toB]),
  );
}

export class IrView extends View {
  readonly id = "ir";
  readonly title = "IR";
  private readonly mode = menu("What to show", (compare) => this.host.change({ compare }));
  private readonly summary = html("span", { class: "hint" });
  private readonly code = new CodeView("IR after the chosen pass");
  private scene: Scene | undefined = undefined;
  private text = "";

  constructor(host: Host) {
    super(host);
    this.toolbar.append(
      this.mode,
      this.summary,
      button("↓ .mlir", () => download("output.mlir", this.text), {
        class: "far",
        "aria-label": "Download as text",
      }),
      button("↓ .mlirbc", () => host.perform(() => this.downloadBytecode()), {
        "aria-label": "Download as bytecode",
      }),
    );
    this.body.append(this.code.element);
  }

  async show(scene: Scene): Promise<void> {
    const { stages, index, input } = (this.scene = scene);
    const mode = offer(this.mode, MODES, this.host.settings.compare);
    const { text, statistics } = stages[index];
    const counted = statistics.filter(([, count]) => count > 0);
    this.summary.textContent = counted.map(([description, count]) => `${description}: ${count}`).join(" · ");
    this.text =
      mode === "generic" ? ((await this.obtain((compiler) => compiler.generic(input))) ?? "") : text;
    const original = mode === "previous" ? stages[index - 1] : mode === "input" ? stages[0] : undefined;
    const changes =
      original && original.text !== text
        ? unifiedMergeView({
            original: original.text,
            mergeControls: false,
            highlightChanges: false,
            collapseUnchanged: { margin: 20, minSize: 20 },
            diffConfig: { override: diffByLines },
          })
        : [];
    this.code.show(this.text, [mlir, changes]);
  }

  private async downloadBytecode(): Promise<void> {
    const { scene } = this;
    const bytes = scene && (await this.obtain((compiler) => compiler.bytecode(scene.input)));
    if (bytes) download("output.mlirbc", bytes);
  }
}
