import {
  type ClientCapabilities,
  type Connection,
  createConnection,
  DocumentHighlightKind,
  type InitializeParams,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  type ServerCapabilities,
  ShowMessageNotification,
  type TextDocumentPositionParams,
  TextDocumentSyncKind,
  type TextEdit,
} from "vscode-languageserver/node.js";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { OpenFiles } from "./open-files.ts";
import { LEGEND, toCompletions, toFlatSymbols, toRange, toSemanticTokens, toSymbol } from "./protocol.ts";
import {
  completionsAt,
  definitionAt,
  type Document,
  hoverAt,
  outline,
  referencesAt,
  rename,
  RenameError,
  renameTargetAt,
  tokensOf,
} from "./service/index.ts";
import { type Host, pathOf, Workspace } from "./workspace.ts";

export interface ServerOptions {
  readonly host: Host;
  readonly input: NodeJS.ReadableStream;
  readonly output: NodeJS.WritableStream;
  /** Whether configs in the workspace may run. A client can also say so, with the initialization option of this name. */
  readonly trustWorkspace?: boolean | undefined;
}

function capabilitiesFor({ textDocument }: ClientCapabilities): ServerCapabilities {
  return {
    positionEncoding: "utf-16",
    textDocumentSync: TextDocumentSyncKind.Incremental,
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    renameProvider: textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
    hoverProvider: true,
    completionProvider: { triggerCharacters: ["%", "^", "@", "#", "!", "."] },
    documentSymbolProvider: true,
    semanticTokensProvider: { legend: LEGEND, full: true, range: true },
  };
}

/** The folders that the client opened or, if it names none, the one in which it started the server. */
function foldersOf({ workspaceFolders, rootUri }: InitializeParams): string[] {
  const uris = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
  return uris.length > 0 ? uris.flatMap((uri) => pathOf(uri) ?? []) : [process.cwd()];
}

function renameEdits(document: Document, file: TextDocument, offset: number, name: string): TextEdit[] {
  try {
    return rename(document, offset, name).map((edit) => ({ range: toRange(file, edit), newText: edit.text }));
  } catch (error) {
    throw error instanceof RenameError
      ? new ResponseError(LSPErrorCodes.RequestFailed, error.message)
      : error;
  }
}

function answerRequests(connection: Connection, files: OpenFiles, client: () => ClientCapabilities): void {
  const at = <T>(
    { textDocument, position }: TextDocumentPositionParams,
    ask: (document: Document, offset: number, file: TextDocument) => T | undefined,
  ): Promise<T | null> =>
    files.answer(textDocument.uri, (document, file) => ask(document, file.offsetAt(position), file));

  connection.onDefinition((request) =>
    at(request, (document, offset, file) => {
      const span = definitionAt(document, offset);
      return span && { uri: file.uri, range: toRange(file, span) };
    }),
  );
  connection.onReferences((request) =>
    at(request, (document, offset, file) =>
      referencesAt(document, offset)
        .filter(({ isDefinition }) => !isDefinition || request.context.includeDeclaration)
        .map((span) => ({ uri: file.uri, range: toRange(file, span) })),
    ),
  );
  connection.onDocumentHighlight((request) =>
    at(request, (document, offset, file) =>
      referencesAt(document, offset).map((mention) => ({
        range: toRange(file, mention),
        kind: mention.isDefinition ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
      })),
    ),
  );
  connection.onPrepareRename((request) =>
    at(request, (document, offset, file) => {
      const span = renameTargetAt(document, offset);
      return span && toRange(file, span);
    }),
  );
  connection.onRenameRequest((request) =>
    at(request, (document, offset, file) => ({
      changes: { [file.uri]: renameEdits(document, file, offset, request.newName) },
    })),
  );
  connection.onHover((request) =>
    at(request, (document, offset, file) => {
      const hover = hoverAt(document, offset);
      return (
        hover && {
          contents: { kind: "markdown" as const, value: hover.markdown },
          range: toRange(file, hover),
        }
      );
    }),
  );
  connection.onCompletion((request) =>
    at(request, (document, offset, file) => toCompletions(file, completionsAt(document, offset))),
  );
  connection.onDocumentSymbol(({ textDocument }) =>
    files.answer(textDocument.uri, (document, file) =>
      client().textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport
        ? outline(document).map((item) => toSymbol(file, item))
        : toFlatSymbols(file, outline(document)),
    ),
  );
  connection.languages.semanticTokens.on(
    async ({ textDocument }) =>
      (await files.answer(textDocument.uri, (document, file) =>
        toSemanticTokens(file, tokensOf(document)),
      )) ?? { data: [] },
  );
  connection.languages.semanticTokens.onRange(
    async ({ textDocument, range }) =>
      (await files.answer(textDocument.uri, (document, file) =>
        toSemanticTokens(
          file,
          tokensOf(document, { start: file.offsetAt(range.start), end: file.offsetAt(range.end) }),
        ),
      )) ?? { data: [] },
  );
}

/** Speaks the Language Server Protocol on two streams. The process exits when the client says so, or goes away. */
export function serve({ host, input, output, trustWorkspace = false }: ServerOptions): void {
  const connection = createConnection(input, output);
  const workspace = new Workspace(host, (severity, message) => {
    const type = severity === "error" ? MessageType.Error : MessageType.Warning;
    void connection.sendNotification(ShowMessageNotification.type, { type, message: `irc: ${message}` });
  });
  let client: ClientCapabilities = {};
  connection.onInitialize((request) => {
    const options = request.initializationOptions as { trustWorkspace?: unknown } | null | undefined;
    if (trustWorkspace || options?.trustWorkspace === true) workspace.trustedFolders = foldersOf(request);
    client = request.capabilities;
    return { capabilities: capabilitiesFor(client), serverInfo: { name: "irc" } };
  });
  answerRequests(connection, new OpenFiles(connection, workspace), () => client);
  connection.listen();
}
