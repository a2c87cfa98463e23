import { type Remote, wrap } from "comlink";
import type { Compiler } from "../src/compiler/compiler.ts";

export type Question<T> = (compiler: Remote<Compiler>) => Promise<T>;

/** Rejects a request whose answer is no longer wanted. */
export class Abandoned extends Error {}

interface Request {
  send(): void;
  reject(error: Error): void;
  isWanted: boolean;
}

interface TrustedTypes {
  createPolicy(name: string, rules: { createScriptURL(): string }): { createScriptURL(url: string): string };
}

/** How long unwanted work may go on, since a new worker has to load and warm up again. */
const GRACE_MILLISECONDS = 1000;

const SCRIPT = new URL("worker.js", import.meta.url).href;
const { trustedTypes } = globalThis as { trustedTypes?: TrustedTypes };
const script =
  trustedTypes?.createPolicy("worker", { createScriptURL: () => SCRIPT }).createScriptURL("") ?? SCRIPT;

/** The compiler, in a worker that is ended and replaced in order to stop it. */
export class CompilerWorker {
  private running: { worker: Worker; compiler: Remote<Compiler> } | undefined = undefined;
  private readonly requests = new Set<Request>();

  ask<T>(question: Question<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const send = (): void => {
        void question(this.compiler)
          .then(resolve, reject)
          .finally(() => this.requests.delete(request));
      };
      const request: Request = { send, reject, isWanted: true };
      this.requests.add(request);
      send();
    });
  }

  /** Drops the answers to all that has been asked. If that work goes on for long, it is stopped. */
  abandon(): void {
    const dropped = [...this.requests].filter(({ isWanted }) => isWanted);
    for (const request of dropped) {
      request.isWanted = false;
      request.reject(new Abandoned());
    }
    setTimeout(
      () => dropped.some((request) => this.requests.has(request)) && this.restart(),
      GRACE_MILLISECONDS,
    );
  }

  cancel(): void {
    this.abandon();
    this.restart();
  }

  private restart(): void {
    this.running?.worker.terminate();
    this.running = undefined;
    for (const request of this.requests) {
      if (request.isWanted) request.send();
      else this.requests.delete(request);
    }
  }

  private get compiler(): Remote<Compiler> {
    if (this.running) return this.running.compiler;
    const worker = new Worker(script, { type: "module" });
    worker.addEventListener("error", ({ message }) => {
      for (const request of this.requests)
        request.reject(new Error(message ?? "the compiler could not be loaded"));
      this.cancel();
    });
    this.running = { worker, compiler: wrap<Compiler>(worker) };
    return this.running.compiler;
  }
}
