// A protocol client for `irc lsp` as a process. The tests and the benchmark share it.
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { join } from "node:path";
import {
  createMessageConnection,
  type Diagnostic,
  type InitializeResult,
  type MessageConnection,
  type PublishDiagnosticsParams,
  type Range,
  type ShowMessageParams,
} from "vscode-languageserver/node.js";

const BIN = join(import.meta.dirname, "../../irc/bin/irc.js");

export class Client {
  readonly process: ChildProcessWithoutNullStreams;
  readonly connection: MessageConnection;
  /** What the server has asked to show. */
  readonly messages: string[] = [];
  private readonly waiting = new Map<string, (diagnostics: Diagnostic[]) => void>();
  private version = 0;

  constructor(flags: readonly string[] = [], cwd: string = import.meta.dirname) {
    this.process = spawn(process.execPath, [BIN, "lsp", ...flags], { cwd, env: {} });
    this.connection = createMessageConnection(this.process.stdout, this.process.stdin);
    this.connection.onNotification("window/showMessage", ({ message }: ShowMessageParams) => {
      this.messages.push(message);
    });
    this.connection.onNotification(
      "textDocument/publishDiagnostics",
      ({ uri, version, diagnostics }: PublishDiagnosticsParams) =>
        this.waiting.get(`${uri} ${version}`)?.(diagnostics),
    );
    this.process.on("exit", () => this.connection.dispose());
    this.connection.listen();
  }

  async initialize(params: object = {}): Promise<InitializeResult> {
    const capabilities = {
      textDocument: {
        documentSymbol: { hierarchicalDocumentSymbolSupport: true },
        rename: { prepareSupport: true },
      },
    };
    const request = { processId: process.pid, rootUri: null, capabilities, ...params };
    const result = await this.connection.sendRequest<InitializeResult>("initialize", request);
    await this.connection.sendNotification("initialized", {});
    return result;
  }

  /** Each of these resolves to the diagnostics of the new text. */
  open(uri: string, text: string): Promise<Diagnostic[]> {
    const version = ++this.version;
    return this.diagnosed(uri, "didOpen", { textDocument: { uri, languageId: "mlir", version, text } });
  }

  edit(uri: string, range: Range, text: string): Promise<Diagnostic[]> {
    const version = ++this.version;
    return this.diagnosed(uri, "didChange", {
      textDocument: { uri, version },
      contentChanges: [{ range, text }],
    });
  }

  ask<T>(method: string, uri: string, params: object = {}): Promise<T> {
    return this.connection.sendRequest<T>(`textDocument/${method}`, { textDocument: { uri }, ...params });
  }

  /** Resolves to the exit code. */
  async stop(): Promise<number | null> {
    const exit = new Promise<number | null>((resolve) => this.process.on("exit", resolve));
    await this.connection.sendRequest("shutdown");
    await this.connection.sendNotification("exit");
    return exit;
  }

  private diagnosed(uri: string, method: string, params: object): Promise<Diagnostic[]> {
    return new Promise((resolve, reject) => {
      this.waiting.set(`${uri} ${this.version}`, resolve);
      this.connection.sendNotification(`textDocument/${method}`, params).catch(reject);
    });
  }
}
