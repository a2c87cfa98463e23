import { loadAndParse, type SourceIndex } from "@irc/asm-parser";
import { Context, type Diagnostic, type Operation, type Registry, SourceFile } from "@irc/ir-core";
import { diagnosticsOf, type Outcome, problemOf } from "./problems.ts";

/** Some IR. Each request brings its own, so a worker holds nothing that is lost when it is cancelled. */
export interface Text {
  readonly name: string;
  readonly text: string;
  readonly allowUnregistered?: boolean;
}

/** One request's context, and what it has to report. */
export class Job {
  readonly context: Context;
  readonly source: SourceFile;
  private readonly sources: SourceFile[] = [];
  private readonly diagnostics: Diagnostic[] = [];

  constructor(plugins: Registry, { name, text, allowUnregistered = false }: Text) {
    this.source = this.quotable(name, text);
    this.context = new Context({
      plugins,
      allowUnregisteredDialects: allowUnregistered,
      onDiagnostic: (diagnostic) => this.diagnostics.push(diagnostic),
    });
  }

  quotable(name: string, text: string): SourceFile {
    const source = new SourceFile(name, text);
    this.sources.push(source);
    return source;
  }

  parse(index?: SourceIndex): Promise<Operation> {
    return loadAndParse(this.source, this.context, { preserveNames: true, index });
  }

  /** Reports what `work` throws, so that the caller can still give back what it has. */
  async attempt<T>(work: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      for (const diagnostic of diagnosticsOf(error)) this.diagnostics.push(diagnostic);
      return undefined;
    }
  }

  async outcomeOf<T>(work: (job: Job) => T | Promise<T>): Promise<Outcome<T>> {
    const value = await this.attempt(() => work(this));
    return { value, problems: this.diagnostics.map((each) => problemOf(each, this.sources)) };
  }
}
