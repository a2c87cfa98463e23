import { assertValid, type Context, didYouMean, type Operation, SourceFile } from "@irc/ir-core";
import { appendPipeline, parsePipeline, PassManager, type RunOptions } from "@irc/pass-manager";
import type { Command } from "commander";
import { acceptPassFlags, flagNamesOf } from "./arguments.ts";
import { Failure, terminal } from "./failure.ts";

export interface PipelineFlags {
  readonly passPipeline?: string;
  readonly pipeline?: string;
  readonly verifyEach?: boolean;
}

/** Lets a command run passes. Give its operands to `splitOperands`, and the pass flags to `Passes.choose`. */
export function addPipelineFlags(command: Command): Command {
  return acceptPassFlags(command)
    .optionsGroup("Passes (each is also a flag, --name or --name='option=value …'; see `irc list passes`):")
    .option("-p, --pass-pipeline <text>", "run a pipeline such as 'builtin.module(func.func(cse))'")
    .option("--pipeline <name>", "run a pipeline from the config or a plugin, before any pass flags")
    .option("--verify-each", "verify after each pass that changes the IR (the default)")
    .option("--no-verify-each", "verify only after the last pass");
}

function quotable(name: string, text: string): SourceFile {
  const source = new SourceFile(name, text);
  terminal.sources.unshift(source);
  return source;
}

/** `--name=options` as it is written in a pipeline. */
function stepOf(flag: string, command: Command, { registry }: Context): string {
  const [name, ...options] = flag.slice(2).split("=");
  const known = [...registry.names("passes"), ...registry.names("pipelines")];
  if (known.includes(name)) return options.length > 0 ? `${name}{${options.join("=")}}` : name;
  const suggestion = didYouMean(`--${name}`, [...flagNamesOf(command), ...known.map((pass) => `--${pass}`)]);
  throw new Failure(`there is no option or pass '--${name}'${suggestion || "; see `irc list passes`"}`);
}

/** The passes that the command line asks for. */
export class Passes {
  private readonly text: SourceFile;
  private readonly isAnchored: boolean;
  private readonly managers = new Map<string, PassManager>();

  private constructor(text: SourceFile, isAnchored: boolean) {
    this.text = text;
    this.isAnchored = isAnchored;
  }

  /** A whole pipeline, as `--pass-pipeline` takes. */
  static fromText(text: string): Passes {
    return new Passes(quotable("<saved pipeline>", text), true);
  }

  /** A fault in them is found here, before any input is read. */
  static async choose(command: Command, passFlags: readonly string[], context: Context): Promise<Passes> {
    const { passPipeline, pipeline } = command.opts<PipelineFlags>();
    const pipelines = context.registry.names("pipelines");
    if (pipeline !== undefined && !pipelines.includes(pipeline)) {
      const hint = didYouMean(pipeline, pipelines) || "; see `irc list pipelines`";
      throw new Failure(`there is no pipeline '${pipeline}'${hint}`);
    }
    const steps = passFlags.map((flag) => stepOf(flag, command, context));
    if (pipeline !== undefined) steps.unshift(pipeline);
    if (passPipeline !== undefined && steps.length > 0)
      throw new Failure(`--pass-pipeline gives the whole pipeline, so '${steps[0]}' must go inside it`);
    const passes = new Passes(
      quotable("<pipeline>", passPipeline ?? steps.join(",")),
      passPipeline !== undefined,
    );
    await passes.managerFor("builtin.module", context);
    return passes;
  }

  /** Pass flags are nested to suit the top operation, whose name this takes. */
  async managerFor(top: string, context: Context): Promise<PassManager> {
    let manager = this.managers.get(top);
    if (!manager) {
      manager = this.isAnchored ? await parsePipeline(this.text, context) : new PassManager(top);
      if (!this.isAnchored) await appendPipeline(manager, this.text, context);
      this.managers.set(top, manager);
    }
    await context.loadDialects(manager.dialects.map((it) => (typeof it === "string" ? it : it.name)));
    return manager;
  }

  /** Leaves `op` valid, or throws. */
  async run(op: Operation, options: RunOptions = {}): Promise<void> {
    const changed = (await this.managerFor(op.name, op.context)).run(op, options);
    // The printer relies on valid IR.
    if (changed && options.verifyEach === false) assertValid(op);
  }
}
