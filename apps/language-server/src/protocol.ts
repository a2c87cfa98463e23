// The service's answers in the protocol's shapes.
import {
  type CompletionItem,
  CompletionItemKind,
  type Diagnostic,
  DiagnosticSeverity,
  type DocumentSymbol,
  type Range,
  type SemanticTokens,
  type SemanticTokensLegend,
  type SymbolInformation,
  SymbolKind,
} from "vscode-languageserver/node.js";
import type { TextDocument } from "vscode-languageserver-textdocument";
import {
  type Choices,
  type Finding,
  type OutlineItem,
  type Span,
  type Token,
  TOKEN_KINDS,
} from "./service/index.ts";

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  remark: DiagnosticSeverity.Information,
  note: DiagnosticSeverity.Hint,
};

/** In the order in which they are offered. */
const COMPLETION_KINDS = {
  value: CompletionItemKind.Variable,
  block: CompletionItemKind.Reference,
  keyword: CompletionItemKind.Keyword,
  dialect: CompletionItemKind.Module,
  operation: CompletionItemKind.Method,
  symbol: CompletionItemKind.Function,
  type: CompletionItemKind.Class,
  attribute: CompletionItemKind.Constant,
};

const SYMBOL_KINDS = {
  module: SymbolKind.Module,
  function: SymbolKind.Function,
  global: SymbolKind.Variable,
  type: SymbolKind.Class,
  attribute: SymbolKind.Constant,
};

export const LEGEND: SemanticTokensLegend = { tokenTypes: [...TOKEN_KINDS], tokenModifiers: ["declaration"] };

export function toRange(file: TextDocument, { start, end }: Span): Range {
  return { start: file.positionAt(start), end: file.positionAt(end) };
}

export function toDiagnostic(file: TextDocument, finding: Finding): Diagnostic {
  return {
    range: toRange(file, finding),
    severity: SEVERITIES[finding.severity],
    source: "irc",
    message: finding.message,
    relatedInformation: finding.notes.map((note) => ({
      location: { uri: file.uri, range: toRange(file, note) },
      message: note.message,
    })),
  };
}

export function toCompletions(file: TextDocument, choices: Choices): CompletionItem[] {
  const range = toRange(file, choices);
  const order = Object.keys(COMPLETION_KINDS);
  return choices.items.map(({ kind, text, detail }) => ({
    label: text,
    kind: COMPLETION_KINDS[kind],
    sortText: `${order.indexOf(kind)}${text}`,
    textEdit: { range, newText: text },
    ...(detail ? { detail } : {}),
  }));
}

export function toSymbol(file: TextDocument, item: OutlineItem): DocumentSymbol {
  return {
    name: item.name,
    detail: item.detail,
    kind: SYMBOL_KINDS[item.kind],
    range: toRange(file, item),
    selectionRange: toRange(file, item.nameSpan),
    children: item.children.map((child) => toSymbol(file, child)),
  };
}

/** For a client that cannot show a tree. */
export function toFlatSymbols(
  file: TextDocument,
  items: readonly OutlineItem[],
  containerName: string = "",
): SymbolInformation[] {
  return items.flatMap((item) => [
    {
      name: item.name,
      kind: SYMBOL_KINDS[item.kind],
      location: { uri: file.uri, range: toRange(file, item) },
      containerName,
    },
    ...toFlatSymbols(file, item.children, item.name),
  ]);
}

/** Each token is five numbers, and its position is relative to the one before. */
export function toSemanticTokens(file: TextDocument, tokens: readonly Token[]): SemanticTokens {
  const data: number[] = [];
  let previous = { line: 0, character: 0 };
  for (const { start, end, kind, isDefinition } of tokens) {
    const position = file.positionAt(start);
    const lines = position.line - previous.line;
    const characters = position.character - (lines === 0 ? previous.character : 0);
    data.push(lines, characters, end - start, TOKEN_KINDS.indexOf(kind), Number(isDefinition));
    previous = position;
  }
  return { data };
}
