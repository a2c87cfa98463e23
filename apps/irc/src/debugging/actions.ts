import { type Action, cached, didYouMean } from "@irc/ir-core";
import { Failure } from "../failure.ts";

interface Counter {
  seen: number;
  skip: number;
  count: number;
}

/** Counts and logs actions, and lets only a range of each tag's run, which is how to bisect to one rewrite. */
export class Actions {
  readonly log: string[] = [];
  private readonly counters = new Map<string, Counter>();
  private readonly logs: boolean;
  private depth = 0;

  constructor(limits: readonly string[], logs: boolean) {
    this.logs = logs;
    for (const limit of limits) {
      const match = /^(.+)-(?:(skip)=(\d+)|count=(-1|\d+))$/.exec(limit);
      if (!match) throw new Failure(`--mlir-debug-counter takes TAG-skip=N or TAG-count=N, not '${limit}'`);
      const [, tag, isSkip, skip, count] = match;
      if (isSkip) this.counter(tag).skip = Number(skip);
      else this.counter(tag).count = count === "-1" ? Infinity : Number(count);
    }
  }

  readonly handle = ({ tag, name, op }: Action, run: () => void): void => {
    const counter = this.counter(tag);
    const index = counter.seen++;
    const runs = index >= counter.skip && index - counter.skip < counter.count;
    const note = runs ? "" : " (skipped)";
    if (this.logs)
      this.log.push(
        `${"  ".repeat(this.depth)}${tag} #${index} ${name} on '${op.name}' at ${op.location}${note}\n`,
      );
    this.depth++;
    try {
      if (runs) run();
    } finally {
      this.depth--;
    }
  };

  report(): string[] {
    return ["Actions:", ...[...this.counters].map(([tag, { seen }]) => `  ${seen} ${tag}`)];
  }

  /** A limit on a misspelt tag would otherwise pass for a bisection that found nothing. */
  get warnings(): string[] {
    const tags = [...this.counters.keys()];
    const unseen = tags.filter((tag) => this.counter(tag).seen === 0);
    return unseen.map((tag) => `no action had the tag '${tag}'${didYouMean(tag, tags)}`);
  }

  private counter(tag: string): Counter {
    return cached(this.counters, tag, () => ({ seen: 0, skip: 0, count: Infinity }));
  }
}
