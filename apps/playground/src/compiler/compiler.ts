import { print } from "@irc/asm-parser";
import { writeBytecode } from "@irc/bytecode";
import { type Contributions, type Plugin, Registry } from "@irc/ir-core";
import { explain, type Explanation, suggest, type Suggestions } from "./editing.ts";
import { factsOf, type Note } from "./facts.ts";
import { textOfFile } from "./files.ts";
import type { FunctionGraph, GraphKind } from "./graphs.ts";
import { Job, type Text } from "./job.ts";
import type { Outcome } from "./problems.ts";
import type { Call, Execution, Signature } from "./run.ts";
import type { Shader } from "./shaders.ts";
import { type Stage, stagesOf } from "./stages.ts";

export interface Offer {
  readonly name: string;
  readonly summary: string;
}

type Offered = Extract<keyof Contributions, "passes" | "pipelines" | "analyses" | "targets">;

/** All that the page can ask. The larger parts are fetched when they are first wanted. */
export class Compiler {
  private readonly registry: Registry;

  constructor(plugins: readonly Plugin[]) {
    this.registry = new Registry(plugins);
  }

  names(kind: Offered): string[] {
    return this.registry.names(kind).sort();
  }

  /** Unlike `names`, this fetches each one. */
  offers(kind: Offered): Promise<Offer[]> {
    return Promise.all(
      this.names(kind).map(async (name) => ({
        name,
        summary: (await this.registry.load(kind, name))?.summary ?? "",
      })),
    );
  }

  stages(input: Text, pipeline: string): Promise<Outcome<Stage[]>> {
    return this.on(input, (job) => stagesOf(job, pipeline));
  }

  generic(input: Text): Promise<Outcome<string>> {
    return this.on(input, async (job) => print(await job.parse(), { generic: true }));
  }

  bytecode(input: Text): Promise<Outcome<Uint8Array>> {
    return this.on(input, async (job) => writeBytecode(await job.parse()));
  }

  facts(input: Text, analysis: string): Promise<Outcome<Note[]>> {
    return this.on(input, (job) => factsOf(job, analysis));
  }

  graph(input: Text, kind: GraphKind, name: string): Promise<Outcome<FunctionGraph>> {
    return this.on(input, async (job) => (await import("./graphs.ts")).graphOf(job, kind, name));
  }

  shader(input: Text, target: string): Promise<Outcome<Shader>> {
    return this.on(input, async (job) => (await import("./shaders.ts")).shaderOf(job, target));
  }

  signatures(input: Text): Promise<Outcome<Signature[]>> {
    return this.on(input, async (job) => (await import("./run.ts")).signaturesOf(job));
  }

  run(input: Text, call: Call): Promise<Outcome<Execution>> {
    return this.on(input, async (job) => (await import("./run.ts")).execute(job, call));
  }

  open(name: string, bytes: Uint8Array, allowUnregistered: boolean): Promise<Outcome<string>> {
    return this.on({ name, text: "", allowUnregistered }, ({ context }) => textOfFile(context, name, bytes));
  }

  suggest(input: Text, cursor: number): Promise<Outcome<Suggestions>> {
    return this.on(input, (job) => suggest(job, cursor));
  }

  explain(input: Text, offset: number): Promise<Outcome<Explanation | undefined>> {
    return this.on(input, (job) => explain(job, offset));
  }

  private on<T>(input: Text, work: (job: Job) => T | Promise<T>): Promise<Outcome<T>> {
    return new Job(this.registry, input).outcomeOf(work);
  }
}
