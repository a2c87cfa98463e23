import type { Context } from "@irc/ir-core";
import { type Connection, TextDocuments } from "vscode-languageserver/node.js";
import { TextDocument } from "vscode-languageserver-textdocument";
import { toDiagnostic } from "./protocol.ts";
import { diagnose, Document } from "./service/index.ts";
import { messageOf, type Workspace } from "./workspace.ts";

/** Edits that arrive within this time are checked together. */
const SETTLING_MILLISECONDS = 10;

interface FileState {
  readonly context: Promise<Context>;
  /** Of the current text, once something has needed it. */
  document: Document | undefined;
  timer: NodeJS.Timeout | undefined;
}

/** Keeps the text of the files that the editor has open, and publishes their diagnostics as it changes. */
export class OpenFiles {
  private readonly connection: Connection;
  private readonly files = new TextDocuments(TextDocument);
  private readonly states = new Map<string, FileState>();

  constructor(connection: Connection, workspace: Workspace) {
    this.connection = connection;
    this.files.onDidChangeContent(({ document: { uri } }) => {
      const { context = workspace.contextFor(uri), timer } = this.states.get(uri) ?? {};
      clearTimeout(timer);
      this.states.set(uri, {
        context,
        document: undefined,
        timer: setTimeout(() => this.publish(uri), SETTLING_MILLISECONDS),
      });
    });
    this.files.onDidClose(({ document: { uri } }) => {
      clearTimeout(this.states.get(uri)?.timer);
      this.states.delete(uri);
      void connection.sendDiagnostics({ uri, diagnostics: [] });
    });
    this.files.listen(connection);
  }

  /** Answers from the current text of a file, or with null if it is not open. */
  async answer<T>(
    uri: string,
    ask: (document: Document, file: TextDocument) => T | undefined,
  ): Promise<T | null> {
    const context = await this.states.get(uri)?.context;
    // The file may have changed or closed while its dialects loaded.
    const [state, file] = [this.states.get(uri), this.files.get(uri)];
    if (!context || !state || !file) return null;
    return ask((state.document ??= new Document(file.getText(), context)), file) ?? null;
  }

  private publish(uri: string): void {
    this.answer(uri, (document, file) => {
      const diagnostics = diagnose(document).map((finding) => toDiagnostic(file, finding));
      return this.connection.sendDiagnostics({ uri, version: file.version, diagnostics });
    }).catch((error: unknown) => this.connection.console.error(`cannot check ${uri}: ${messageOf(error)}`));
  }
}
