import type { Plugin } from "@irc/ir-core";

/** One input of a run over many files, and where its output belongs. */
export interface Assignment {
  readonly file: string;
  readonly output: string | undefined;
}

/** Stands in for the process while the command runs inside a test, another program or a worker. */
export interface Host {
  readonly stdin: Uint8Array;
  readonly stdout: Uint8Array[];
  readonly stderr: Uint8Array[];
  readonly plugins: readonly Plugin[];
  /** In a worker: the one file to work on, and the outputs, which the main thread writes. */
  readonly job?: Assignment & { readonly outputs: Map<string, Uint8Array> };
}

/** The run that is under way. A thread has one at a time. */
export const invocation = {
  args: [] as readonly string[],
  /** The config, the plugins and the like: the files that every output depends on. */
  settingsFiles: [] as readonly string[],
  host: undefined as Host | undefined,
};
