import { html, menu, offer } from "../dom.ts";
import { CodeView } from "../editor/code-view.ts";
import { mlir } from "../editor/languages.ts";
import { notesIn } from "../editor/notes.ts";
import { type Host, type Scene, View } from "./view.ts";

export class FactsView extends View {
  readonly id = "facts";
  readonly title = "Facts";
  private readonly analysis = menu("Analysis", (analysis) => this.host.change({ analysis }));
  private readonly summary = html("span", { class: "hint" });
  private readonly code = new CodeView("IR with the facts of the analysis");

  constructor(host: Host) {
    super(host);
    this.toolbar.append(this.analysis, this.summary);
    this.body.append(this.code.element);
  }

  async show({ input }: Scene): Promise<void> {
    const offers = await this.host.ask((compiler) => compiler.offers("analyses"));
    const chosen = offer(
      this.analysis,
      offers.map(({ name }) => name),
      this.host.settings.analysis,
    );
    const notes = await this.obtain((compiler) => compiler.facts(input, chosen));
    const summary = offers.find(({ name }) => name === chosen)?.summary ?? "";
    this.summary.textContent = this.summary.title =
      notes?.length === 0 ? `Nothing to report. ${summary}` : summary;
    this.code.show(input.text, [mlir, notesIn(input.text, notes ?? [])]);
  }
}
