import { Console } from "node:console";
import { type Host, serve } from "@irc/language-server";
import { type Command, Option } from "commander";
import { findConfig } from "../config/search.ts";
import { addSessionFlags, Session, type SessionFlags } from "../session.ts";

async function start(flags: SessionFlags & { trustWorkspace?: boolean }): Promise<void> {
  // Standard output carries the protocol, so what a plugin logs goes to standard error.
  globalThis.console = new Console(process.stderr);
  // What the flags name is the user's own choice, and needs no trust. A fault in it ends the command at once.
  const base = await Session.open({ ...flags, config: flags.config ?? false });
  const host: Host = {
    findConfig: (folder) => (flags.config === undefined ? findConfig(folder) : undefined),
    openProject: async (config) => (config === undefined ? base : Session.open({ ...flags, config })),
  };
  serve({ host, input: process.stdin, output: process.stdout, trustWorkspace: flags.trustWorkspace });
}

export function define(command: Command): void {
  command
    .option("--trust-workspace", "load the configs of the files in the editor's workspace, which are code")
    .option("--stdio", "speak on standard input and output, which is the only way")
    .addOption(new Option("--clientProcessId <id>").hideHelp());
  addSessionFlags(command).action(start);
}
