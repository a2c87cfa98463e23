import { closeSync, fchmodSync, mkdirSync, openSync, renameSync, rmdirSync, rmSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { attempt } from "./failure.ts";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Signals are delivered between two turns of the event loop. */
const signalsDelivered = (): Promise<void> => new Promise((done) => setImmediate(() => setImmediate(done)));

/** Files that are written beside their places, and moved there once all of them are complete. */
export class Drafts {
  private readonly files: { readonly draft: string; readonly path: string }[] = [];
  /** Innermost first. */
  private readonly newFolders: string[] = [];

  /** Puts in place all that `write` drafts, or none of it if that throws or a signal comes. */
  static async commit(write: (drafts: Drafts) => void): Promise<void> {
    const drafts = new Drafts();
    // While this listens, a signal waits until the writing is over, so no draft is left behind.
    const interrupt = (signal: NodeJS.Signals): void => {
      drafts.discard();
      for (const name of SIGNALS) process.off(name, interrupt);
      process.kill(process.pid, signal);
    };
    for (const name of SIGNALS) process.on(name, interrupt);
    try {
      write(drafts);
      await signalsDelivered();
      drafts.moveIntoPlace();
    } finally {
      drafts.discard();
      // A signal that is still waiting would be lost with its listener, and a batch would run on.
      await signalsDelivered();
      for (const name of SIGNALS) process.off(name, interrupt);
    }
  }

  makeFolder(path: string): void {
    const folder = resolve(path);
    const outermost = attempt(`make the folder '${path}'`, () => mkdirSync(folder, { recursive: true }));
    const made: string[] = [];
    for (let at = folder; outermost && at.length >= outermost.length; at = dirname(at)) made.push(at);
    this.newFolders.unshift(...made);
  }

  /** `fill` is given a descriptor to write to. */
  add(path: string, mode: number | undefined, fill: (descriptor: number) => void): void {
    const draft = join(dirname(path), `.irc-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
    const descriptor = openSync(draft, "wx", mode);
    this.files.push({ draft, path });
    try {
      if (mode !== undefined) fchmodSync(descriptor, mode);
      fill(descriptor);
    } finally {
      closeSync(descriptor);
    }
  }

  private moveIntoPlace(): void {
    for (const { draft, path } of this.files) attempt(`write '${path}'`, () => renameSync(draft, path));
    this.files.length = this.newFolders.length = 0;
  }

  private discard(): void {
    for (const { draft } of this.files.splice(0)) rmSync(draft, { force: true });
    try {
      for (const folder of this.newFolders.splice(0)) rmdirSync(folder);
    } catch {
      // Something else has been put there since.
    }
  }
}
