import type { Command } from "commander";

/** A file in `commands/`. It declares its arguments and action, and fails by throwing. */
interface CommandModule {
  define(command: Command): void;
}

interface CommandEntry {
  readonly summary: string;
  load(): Promise<CommandModule>;
}

/** Only the command that is run gets loaded. */
export const commands = new Map<string, CommandEntry>([
  ["opt", { summary: "read, verify, transform and print IR", load: () => import("./commands/opt.ts") }],
  ["run", { summary: "interpret a function and print its results", load: () => import("./commands/run.ts") }],
  [
    "analyze",
    { summary: "show what an analysis knows of the IR", load: () => import("./commands/analyze.ts") },
  ],
  [
    "translate",
    {
      summary: "convert between IR and another format, such as SPIR-V",
      load: () => import("./commands/translate.ts"),
    },
  ],
  ["compile", { summary: "compile gpu kernels to a shader", load: () => import("./commands/compile.ts") }],
  [
    "inspect",
    {
      summary: "show what a bytecode file holds, without needing its dialects",
      load: () => import("./commands/inspect.ts"),
    },
  ],
  [
    "list",
    { summary: "list the dialects, operations, types or passes", load: () => import("./commands/list.ts") },
  ],
  [
    "simplify",
    { summary: "simplify integer and boolean expressions", load: () => import("./commands/simplify.ts") },
  ],
  ["doc", { summary: "write the reference of dialects and passes", load: () => import("./commands/doc.ts") }],
  ["init", { summary: "start a project, or a plugin to publish", load: () => import("./commands/init.ts") }],
  ["lsp", { summary: "serve an editor, as a language server", load: () => import("./commands/lsp.ts") }],
  [
    "config",
    {
      summary: "show the config in force, and where it comes from",
      load: () => import("./commands/config.ts"),
    },
  ],
]);
