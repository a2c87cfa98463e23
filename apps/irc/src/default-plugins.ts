import type { Plugin } from "@irc/ir-core";
import { standardPlugins } from "./standard-plugins.ts";

/** The passes that need a process. */
const command: Plugin = {
  name: "@irc/cli",
  apiVersion: 1,
  passes: { "view-op-graph": async () => (await import("./debugging/view-op-graph.ts")).viewOpGraph },
};

/** What the command has without a config. */
export const defaultPlugins: readonly Plugin[] = [...standardPlugins, command];
