import { type Dialect, IRError, type Operation } from "@irc/ir-core";
import { ANY, Execution, type RunOptions } from "./execution.ts";
import { type Options, type OptionValues, spellingOf, withDefaults } from "./options.ts";
import { anchorNameOf, type Pass } from "./pass.ts";

/** A pass at one place in a pipeline. */
export class PassStep {
  readonly pass: Pass;
  readonly options: OptionValues;
  readonly statistics: Record<string, number>;

  /** @internal */
  constructor(pass: Pass, options: Partial<OptionValues>) {
    this.pass = pass;
    this.options = withDefaults(pass.options ?? {}, options);
    this.statistics = Object.fromEntries(Object.keys(pass.statistics ?? {}).map((key) => [key, 0]));
  }

  /** Its text, with every option that has a value. */
  toString(): string {
    const options = Object.entries(this.pass.options ?? {})
      .filter(([key]) => this.options[key] !== undefined)
      .map(([key, option]) => `${spellingOf(key)}=${option.print(this.options[key])}`);
    return options.length > 0 ? `${this.pass.name}{${options.join(" ")}}` : this.pass.name;
  }
}

/** Passes to run in order on one kind of operation, and managers nested for the operations directly in it. */
export class PassManager {
  /** The name of the operation that it runs on, or "any". */
  readonly anchor: string;
  private readonly list: (PassStep | PassManager)[] = [];

  constructor(anchor: string = ANY) {
    this.anchor = anchor;
  }

  get steps(): readonly (PassStep | PassManager)[] {
    return this.list;
  }

  /** Appends a pass. One that is for another kind of operation goes into a manager nested for that kind. */
  add<O extends Options>(pass: Pass<O>, options: Partial<OptionValues<O>> = {}): this {
    const unknown = Object.keys(options).find((key) => !Object.hasOwn(pass.options ?? {}, key));
    if (unknown !== undefined) throw new IRError(`the pass '${pass.name}' has no option '${unknown}'`);
    const wanted = anchorNameOf(pass) ?? this.anchor;
    const owner = this.anchor === ANY || wanted === this.anchor ? this : this.nest(wanted);
    owner.list.push(new PassStep(pass, options));
    return this;
  }

  /** The manager for the operations of that name directly inside, which run after the steps so far. */
  nest(anchor: string = ANY): PassManager {
    const last = this.list.at(-1);
    // Joining neighbours takes each operation through all their passes while it is in the cache.
    if (last instanceof PassManager && last.anchor === anchor && anchor !== ANY) return last;
    const nested = new PassManager(anchor);
    this.list.push(nested);
    return nested;
  }

  /** The dialects that its passes need. Those given by name may take `context.loadDialects` before a run. */
  get dialects(): (Dialect | string)[] {
    const inOption = (value: unknown): (Dialect | string)[] =>
      value instanceof PassManager ? value.dialects : [];
    const dialects = this.list.flatMap((step) =>
      step instanceof PassManager
        ? step.dialects
        : [...(step.pass.dialects ?? []), ...Object.values(step.options).flat().flatMap(inOption)],
    );
    return [...new Set(dialects)];
  }

  /** Runs on `op`, which must be valid, and says whether it changed. A failure throws a `DiagnosticError`. */
  run(op: Operation, options: RunOptions = {}): boolean {
    return new Execution(options).start(this, op);
  }

  /** Text that `parsePipeline` reads back. */
  toString(): string {
    return `${this.anchor}(${this.list.join(",")})`;
  }
}
