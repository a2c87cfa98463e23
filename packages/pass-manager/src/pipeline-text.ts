import {
  type Context,
  DiagnosticError,
  dialectNameOf,
  didYouMean,
  type Operation,
  PluginError,
  SourceFile,
} from "@irc/ir-core";
import { ANY, type RunOptions } from "./execution.ts";
import { type Options, type OptionText, type OptionValues, spellingOf, withDefaults } from "./options.ts";
import { anchorNameOf, type NamedPipeline } from "./pass.ts";
import { PassManager } from "./pass-manager.ts";
import { type Element, elementsOf, settingsOf, Span } from "./pipeline-syntax.ts";

/** Whether a pass for another kind of operation is nested for it, or refused. */
type Nesting = "implicit" | "explicit";

/** The `anchor(…)` that is the whole of a list, if one is. */
function soleNest(elements: readonly Element[]): { name: Span; body: Span } | undefined {
  const [first] = elements;
  return elements.length === 1 && first.body ? { name: first.name, body: first.body } : undefined;
}

class PipelineReader {
  private readonly context: Context;
  /** The named pipelines that are being expanded, outermost first. */
  private readonly expanding: string[] = [];

  constructor(context: Context) {
    this.context = context;
  }

  /** Reads `anchor(passes)`, or bare passes for any operation. */
  async whole(text: Span): Promise<PassManager> {
    const elements = elementsOf(text);
    const nest = soleNest(elements);
    const manager = new PassManager(nest ? await this.anchor(nest.name) : ANY);
    await this.append(manager, nest ? elementsOf(nest.body) : elements, "explicit");
    return manager;
  }

  /** Adds to a manager, whose own anchor may be written around the text. */
  async extend(manager: PassManager, text: Span): Promise<void> {
    const elements = elementsOf(text);
    const nest = soleNest(elements);
    await this.append(
      manager,
      nest?.name.text === manager.anchor ? elementsOf(nest.body) : elements,
      "implicit",
    );
  }

  private async append(manager: PassManager, elements: readonly Element[], nesting: Nesting): Promise<void> {
    for (const element of elements) {
      if (!element.body) await this.step(manager, element, nesting);
      else
        await this.append(manager.nest(await this.anchor(element.name)), elementsOf(element.body), nesting);
    }
  }

  /** A misspelt anchor would match nothing, and its passes would silently not run. */
  private async anchor(span: Span): Promise<string> {
    const name = span.text;
    if (name === ANY) return name;
    if (this.stepNames.includes(name)) span.fail(`'${name}' is a pass, and its options go in braces`);
    const dialectName = dialectNameOf(name);
    await this.context.loadDialects([dialectName]);
    const dialect = this.context.loadedDialect(dialectName);
    if (!name.includes(".")) {
      const known = this.context.loadedDialects.flatMap(({ operations }) => [...operations.keys()]);
      const meant = known.find((candidate) => candidate.endsWith(`.${name}`));
      span.fail(`expected an operation's full name or 'any'${meant ? `; did you mean '${meant}'?` : ""}`);
    }
    if (dialect && !dialect.operations.has(name) && !dialect.spec.allowsUnknownOperations)
      span.fail(`there is no operation '${name}'${didYouMean(name, dialect.operations.keys())}`);
    return name;
  }

  private get stepNames(): string[] {
    const { registry } = this.context;
    return [...registry.names("passes"), ...registry.names("pipelines")];
  }

  private async step(manager: PassManager, element: Element, nesting: Nesting): Promise<void> {
    const { registry } = this.context;
    const name = element.name.text;
    const pass = await registry.load("passes", name);
    const step = pass ?? (await registry.load("pipelines", name));
    if (!step)
      return element.name.fail(`there is no pass or pipeline '${name}'${didYouMean(name, this.stepNames)}`);
    const kind = pass ? "passes" : "pipelines";
    const rival = pass && registry.providerOf("pipelines", name);
    if (rival) throw new PluginError(rival, `offering the pipeline '${name}'`, `'${name}' is already a pass`);
    if (
      step.name !== name ||
      typeof (pass ? Reflect.get(pass, "run") : Reflect.get(step, "passes")) !== "function"
    ) {
      const reason = `its loader must give what ${pass ? "definePass" : "definePipeline"}("${name}", …) returns`;
      throw new PluginError(
        registry.providerOf(kind, name) ?? name,
        `loading '${name}' of its ${kind}`,
        reason,
      );
    }
    const options = await this.options(name, step.options ?? {}, element.options);
    if (!pass) return this.expand(manager, step as NamedPipeline, options, element.name);

    const wanted = anchorNameOf(pass) ?? manager.anchor;
    if (nesting === "explicit" && manager.anchor !== ANY && wanted !== manager.anchor)
      element.name.fail(
        `'${name}' runs on '${wanted}', not on '${manager.anchor}'; write '${wanted}(${name})'`,
      );
    manager.add(pass, options);
    await this.context.loadDialects(
      (pass.dialects ?? []).map((it) => (typeof it === "string" ? it : it.name)),
    );
  }

  private async expand(
    manager: PassManager,
    pipeline: NamedPipeline,
    options: OptionValues,
    use: Span,
  ): Promise<void> {
    const { name } = pipeline;
    if (this.expanding.includes(name))
      use.fail(`the pipeline '${name}' includes itself: ${[...this.expanding, name].join(" > ")}`);
    let text: string;
    try {
      text = pipeline.passes(withDefaults(pipeline.options ?? {}, options));
    } catch (error) {
      const plugin = this.context.registry.providerOf("pipelines", name) ?? name;
      throw new PluginError(plugin, `building the pipeline '${name}'`, error);
    }
    this.expanding.push(name);
    try {
      await this.extend(manager, new Span(new SourceFile(`<pipeline ${name}>`, text)));
    } catch (error) {
      if (!(error instanceof DiagnosticError)) throw error;
      const at = use.source.locationAt(use.start);
      throw new DiagnosticError(
        error.diagnostics.map((fault) => fault.note(at, `'${name}' stands for: ${text}`)),
      );
    }
    this.expanding.pop();
  }

  private async options(owner: string, declared: Options, text: Span | undefined): Promise<OptionValues> {
    const keys = new Map(Object.keys(declared).map((key) => [spellingOf(key), key]));
    const values = new Map<string, unknown>();
    for (const setting of text ? settingsOf(text) : []) {
      const spelling = setting.key.text;
      const key = keys.get(spelling);
      if (key === undefined) {
        const hint = didYouMean(spelling, keys.keys()) || `; it has ${[...keys.keys()].join(", ") || "none"}`;
        return setting.key.fail(`'${owner}' has no option '${spelling}'${hint}`);
      }
      const [earlier, value] = [
        values.get(key),
        await declared[key].parse(this.valueOf(setting.value, spelling)),
      ];
      // A list that is given twice grows, and any other option takes its last value.
      values.set(key, Array.isArray(earlier) ? earlier.concat(value) : value);
    }
    return Object.fromEntries(values);
  }

  private valueOf(written: Span, spelling: string): OptionText {
    const span = written.unwrapped();
    return {
      text: span.text,
      items: () => span.items().map((item) => this.valueOf(item, spelling)),
      pipeline: () => this.whole(span),
      refuse: (expected) => written.fail(`the option '${spelling}' needs ${expected}`),
    };
  }
}

const spanOf = (text: string | SourceFile): Span =>
  new Span(typeof text === "string" ? new SourceFile("<pipeline>", text) : text);

/**
 * Reads `builtin.module(func.func(cse),canonicalize{top-down=false})`, whose outermost name is that of the
 * operation to run on. It fetches the passes from the context's plugins, and loads the dialects they need.
 */
export async function parsePipeline(text: string | SourceFile, context: Context): Promise<PassManager> {
  const span = spanOf(text);
  if (span.items().length === 0) span.fail("expected a pipeline, such as 'builtin.module(cse)'");
  return new PipelineReader(context).whole(span);
}

/** Adds passes such as `canonicalize,func.func(cse)` to a manager, nesting those for other operations. */
export function appendPipeline(
  manager: PassManager,
  text: string | SourceFile,
  context: Context,
): Promise<void> {
  return new PipelineReader(context).extend(manager, spanOf(text));
}

/** Runs passes such as `canonicalize,cse` on `op`, and says whether they changed it. */
export async function runPipeline(
  op: Operation,
  text: string | SourceFile,
  options?: RunOptions,
): Promise<boolean> {
  const manager = new PassManager(op.name);
  await appendPipeline(manager, text, op.context);
  return manager.run(op, options);
}
