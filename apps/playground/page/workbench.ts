import type { Text } from "../src/compiler/job.ts";
import { INPUT_FILE, PIPELINE_FILE } from "../src/compiler/names.ts";
import type { Place, Problem } from "../src/compiler/problems.ts";
import type { Stage } from "../src/compiler/stages.ts";
import { Choices } from "./choices.ts";
import { CompilerWorker, type Question } from "./compiler-worker.ts";
import { byId, html } from "./dom.ts";
import { pipelineAssistance, sourceAssistance } from "./editor/assistance.ts";
import { Field } from "./editor/field.ts";
import { listProblems } from "./problem-list.ts";
import { LAST_STAGE, type Settings, settingsFrom } from "./settings.ts";
import { stageButtons } from "./stage-buttons.ts";
import { say, track } from "./status.ts";
import { remember } from "./storage.ts";
import { FactsView } from "./views/facts.ts";
import { GraphView } from "./views/graph.ts";
import { IrView } from "./views/ir.ts";
import { RunView } from "./views/run.ts";
import { ShaderView } from "./views/shader.ts";
import type { Host, View } from "./views/view.ts";

const TYPING_PAUSE_MILLISECONDS = 250;
const COMPILED_FROM = ["source", "pipeline", "allowUnregistered"] as const;

/** Keeps the stages and the open view in step with the settings. */
export class Workbench implements Host {
  settings: Settings = settingsFrom({});
  private readonly worker = new CompilerWorker();
  /** A second one, so that completion does not wait for a long run. */
  private readonly assistant = new CompilerWorker();
  private readonly runView = new RunView(this);
  private readonly views: readonly View[] = [
    new IrView(this),
    new FactsView(this),
    new GraphView(this, "control"),
    new GraphView(this, "data"),
    new ShaderView(this),
    this.runView,
  ];
  private readonly tabs = new Choices("tab", "Views", (i) => this.showView(i));
  private readonly strip = new Choices("radio", "Stages", (i) => this.showStage(i));
  private readonly unregistered = byId<HTMLInputElement>("unregistered");
  private readonly source = new Field(byId("editor"), {
    label: "Input",
    file: INPUT_FILE,
    extensions: sourceAssistance(this.assistant, (text) => this.textOf(INPUT_FILE, text)),
    onEdit: (source) => this.change({ source }, TYPING_PAUSE_MILLISECONDS),
  });
  private readonly pipeline = new Field(byId("pipeline"), {
    label: "Pipeline",
    file: PIPELINE_FILE,
    extensions: pipelineAssistance(this.assistant),
    onEdit: (pipeline) => this.change({ pipeline, stage: LAST_STAGE }, TYPING_PAUSE_MILLISECONDS),
  });
  /** The last input that could be read. It stays on show, dimmed, while the text is broken. */
  private compiled: { readonly from: Settings; readonly stages: readonly Stage[] } | undefined = undefined;
  private pause: number | undefined = undefined;

  constructor() {
    this.tabs.offer(this.views.map(({ title }, i) => html("button", { title: `Alt+${i + 1}` }, title)));
    byId("tabs").append(this.tabs.element);
    byId("stages").append(this.strip.element);
    this.unregistered.addEventListener("change", () =>
      this.change({ allowUnregistered: this.unregistered.checked }),
    );
  }

  load(settings: Settings): void {
    this.unregistered.checked = settings.allowUnregistered;
    const [source, pipeline] = [
      this.source.replace(settings.source),
      this.pipeline.replace(settings.pipeline),
    ];
    this.change({ ...settings, source, pipeline });
  }

  keep(settings: Partial<Settings>): void {
    this.settings = { ...this.settings, ...settings };
    remember("sessionStorage", "draft", this.settings);
    // A link in the address bar would now be out of date, and a reload would prefer it to the draft.
    if (location.hash) history.replaceState(null, "", location.pathname + location.search);
  }

  change(settings: Partial<Settings>, delay: number = 0): void {
    this.keep(settings);
    say("");
    this.perform(async () => {
      if (delay > 0) await new Promise((resolve) => (this.pause = setTimeout(resolve, delay)));
      await this.refresh();
    });
  }

  ask<T>(question: Question<T>): Promise<T> {
    return this.worker.ask(question);
  }

  perform(work: () => Promise<void>): void {
    clearTimeout(this.pause);
    this.worker.abandon();
    void track(work);
  }

  reveal(place: Place): void {
    this.source.reveal(place);
  }

  showView(index: number): void {
    if (this.views[index]) this.change({ view: this.views[index].id });
  }

  stepStage(by: number): void {
    this.showStage(Math.max(0, this.stageIndex + by));
  }

  run(): void {
    this.keep({ view: this.runView.id });
    say("");
    this.perform(async () => {
      if (await this.refresh()) await this.runView.run();
    });
  }

  cancel(): void {
    this.worker.cancel();
    say("Cancelled.");
  }

  open(file: File): void {
    this.perform(async () => {
      const bytes = new Uint8Array(await file.arrayBuffer());
      const { allowUnregistered } = this.settings;
      const { value, problems } = await this.ask((compiler) =>
        compiler.open(file.name, bytes, allowUnregistered),
      );
      if (value === undefined) return this.report(problems);
      this.load({ ...this.settings, source: value, stage: LAST_STAGE, args: [] });
      say(`Opened ${file.name}`);
    });
  }

  private showStage(index: number): void {
    this.change({ stage: index < (this.compiled?.stages.length ?? 0) - 1 ? index : LAST_STAGE });
  }

  private get stageIndex(): number {
    const stages = this.compiled?.stages ?? [];
    return Object.hasOwn(stages, this.settings.stage) ? this.settings.stage : stages.length - 1;
  }

  private textOf(name: string, text: string): Text {
    return { name, text, allowUnregistered: this.settings.allowUnregistered };
  }

  private report(problems: readonly Problem[]): void {
    this.source.mark(problems);
    // Flags are rewritten before they are read, so a place in them would be wrong.
    this.pipeline.mark(this.settings.pipeline.trimStart().startsWith("--") ? [] : problems);
    listProblems(byId("problems"), problems, (place) => this.reveal(place));
  }

  /** Says whether the stages are those of the current text. */
  private async compile(): Promise<boolean> {
    const from = this.settings;
    const isCurrent = COMPILED_FROM.every((key) => this.compiled?.from[key] === from[key]);
    if (isCurrent && !document.body.classList.contains("stale")) return true;
    document.body.classList.add("stale");
    const input = this.textOf(INPUT_FILE, from.source);
    const { value: stages, problems } = await this.ask((compiler) => compiler.stages(input, from.pipeline));
    this.report(problems);
    if (!stages) return false;
    document.body.classList.remove("stale");
    this.compiled = { from, stages };
    this.strip.offer(stageButtons(stages));
    return true;
  }

  private async refresh(): Promise<boolean> {
    const view = this.views.find(({ id }) => id === this.settings.view) ?? this.views[0];
    this.tabs.mark(this.views.indexOf(view));
    const panel = byId("view");
    panel.ariaLabel = view.title;
    if (panel.firstChild !== view.element) panel.replaceChildren(view.element);
    const isCurrent = await this.compile();
    if (!this.compiled) return false;
    const { stages, from } = this.compiled;
    const index = this.stageIndex;
    this.strip.mark(index);
    const { name, text } = stages[index];
    const input = index === 0 ? this.textOf(INPUT_FILE, from.source) : this.textOf(`after ${name}`, text);
    await view.show({ stages, index, input });
    return isCurrent;
  }
}
