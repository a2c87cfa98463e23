import { dirname, isAbsolute, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { cached, type Context } from "@irc/ir-core";

/** The plugins and settings that some files share. */
export interface Project {
  createContext(): Context;
}

/** What the server needs from the program that starts it. */
export interface Host {
  /** The config that governs the files of a folder. Finding it must run none of its code. */
  findConfig(folder: string): string | undefined;
  /** Runs a config, or gives the project of the files that have none. */
  openProject(config: string | undefined): Promise<Project>;
}

export type Notify = (severity: "error" | "warning", message: string) => void;

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Undefined unless the URI names a file on this machine. */
export function pathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

function isInside(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route.split(sep)[0] !== ".." && !isAbsolute(route);
}

/** Gives each file the dialects of its project. A config is code, so only a trusted file gets its own. */
export class Workspace {
  /** The folders whose files are trusted: none, unless the user said so. */
  trustedFolders: readonly string[] = [];
  private readonly host: Host;
  private readonly notify: Notify;
  private readonly contexts = new Map<string | undefined, Promise<Context>>();
  private readonly passedOver = new Set<string>();

  constructor(host: Host, notify: Notify) {
    this.host = host;
    this.notify = notify;
  }

  contextFor(uri: string): Promise<Context> {
    const path = pathOf(uri);
    const config = path && this.host.findConfig(dirname(path));
    if (!config) return this.contextOf(undefined);
    if (this.trustedFolders.some((folder) => isInside(folder, path))) return this.contextOf(config);
    if (!this.passedOver.has(config)) {
      const reason =
        this.trustedFolders.length > 0
          ? "the file lies outside the trusted workspace"
          : "the workspace is not trusted. To load it, start 'irc lsp' with --trust-workspace";
      this.notify("warning", `the config '${config}' was not loaded, as it is code and ${reason}.`);
    }
    this.passedOver.add(config);
    return this.contextOf(undefined);
  }

  private contextOf(config: string | undefined): Promise<Context> {
    return cached(this.contexts, config, () => this.load(config));
  }

  /** Completion offers every dialect, so all are loaded. A faulty config or dialect does not cost the others. */
  private async load(config: string | undefined): Promise<Context> {
    const report = (error: unknown): void => this.notify("error", messageOf(error));
    try {
      const context = (await this.host.openProject(config)).createContext();
      for (const name of context.dialectNames) await context.loadDialects([name]).catch(report);
      return context;
    } catch (error) {
      if (config === undefined) throw error;
      report(error);
      return this.contextOf(undefined);
    }
  }
}
