import { cached } from "@irc/ir-core";
import type { Instrumentation } from "@irc/pass-manager";

interface Timer {
  readonly name: string;
  /** By the pipeline, step or analysis that is timed, so that its runs add up. */
  readonly children: Map<unknown, Timer>;
  milliseconds: number;
}

const newTimer = (name: string): Timer => ({ name, children: new Map(), milliseconds: 0 });

export class Timing implements Instrumentation {
  private readonly total = newTimer("Total");
  private readonly running = [{ timer: this.total, since: performance.now() }];

  async phase<T>(name: string, work: () => Promise<T>): Promise<T> {
    this.start(name, name);
    try {
      return await work();
    } finally {
      this.stop();
    }
  }

  readonly beforePipeline: Instrumentation["beforePipeline"] = (it) =>
    this.start(it, `'${it.anchor}' pipeline`);
  readonly beforePass: Instrumentation["beforePass"] = (step) => this.start(step, step.pass.name);
  readonly beforeAnalysis: Instrumentation["beforeAnalysis"] = (it) =>
    this.start(it, `${it.name} (analysis)`);
  readonly afterPipeline = (): void => this.stop();
  readonly afterPass = this.afterPipeline;
  readonly afterPassFailed = this.afterPipeline;
  readonly afterAnalysis = this.afterPipeline;

  /** Stops the clock. A pass's time includes the verification after it. */
  report(): string[] {
    this.stop();
    const lines = ({ name, milliseconds, children }: Timer, indent: string): string[] => {
      const share = ((100 * milliseconds) / this.total.milliseconds).toFixed(1);
      const line = `${(milliseconds / 1000).toFixed(4).padStart(10)} s ${share.padStart(5)}%  ${indent}${name}`;
      return [line, ...[...children.values()].flatMap((child) => lines(child, `${indent}  `))];
    };
    return ["Wall time:", ...lines(this.total, "")];
  }

  private start(key: unknown, name: string): void {
    const { children } = this.running[this.running.length - 1].timer;
    this.running.push({ timer: cached(children, key, () => newTimer(name)), since: performance.now() });
  }

  private stop(): void {
    const [{ timer, since }] = this.running.splice(-1);
    timer.milliseconds += performance.now() - since;
  }
}
