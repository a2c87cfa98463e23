import type { Text } from "../../src/compiler/job.ts";
import type { Outcome, Place } from "../../src/compiler/problems.ts";
import type { Stage } from "../../src/compiler/stages.ts";
import type { Question } from "../compiler-worker.ts";
import { html } from "../dom.ts";
import { listProblems } from "../problem-list.ts";
import type { Settings } from "../settings.ts";

/** What a view is to show. */
export interface Scene {
  readonly stages: readonly Stage[];
  readonly index: number;
  /** The chosen stage. For the input, it is the text as it was typed. */
  readonly input: Text;
}

export interface Host {
  readonly settings: Settings;
  /** Shows the view again with these. */
  change(settings: Partial<Settings>): void;
  /** Keeps these for a link, and shows nothing again. */
  keep(settings: Partial<Settings>): void;
  /** The answer never comes if the user has moved on meanwhile. */
  ask<T>(question: Question<T>): Promise<T>;
  /** Does work that the user has asked for, and that they can cancel. */
  perform(work: () => Promise<void>): void;
  /** Brings the stages up to date, and runs the chosen one. */
  run(): void;
  reveal(place: Place): void;
}

/** One tab of the output. */
export abstract class View {
  abstract readonly id: string;
  abstract readonly title: string;
  protected readonly host: Host;
  protected readonly toolbar: HTMLElement = html("div", { class: "bar tools" });
  protected readonly body: HTMLElement = html("div", { class: "body" });
  private readonly problems: HTMLElement = html("div", { class: "problems", "aria-live": "polite" });
  readonly element: HTMLElement = html("div", { class: "view" }, this.toolbar, this.problems, this.body);

  constructor(host: Host) {
    this.host = host;
  }

  abstract show(scene: Scene): Promise<void>;

  /** Asks the compiler, and lists what it has to report. */
  protected async obtain<T>(question: Question<Outcome<T>>): Promise<T | undefined> {
    const { value, problems } = await this.host.ask(question);
    listProblems(this.problems, problems, (place) => this.host.reveal(place));
    return value;
  }
}
