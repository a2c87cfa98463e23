import { acceptCompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { type Diagnostic, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { Annotation, type Extension, type Transaction } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import type { Place, Problem } from "../../src/compiler/problems.ts";
import { labelled, mount } from "./code-view.ts";

const replacement = Annotation.define<true>();
const TOKEN = /^(?:"(?:[^"\\]|\\.)*"|[%^@#!]?[\w$.-]+|.)/u;

/** Left to type over a selection, Chromium copies its colour into a style attribute, which the page forbids. */
const typingOverSelection = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    const { state } = view;
    const { from, to } = state.selection.main;
    if (inputType !== "insertText" || data === null || from === to) return false;
    const typing = (): Transaction =>
      state.update(state.replaceSelection(data), { userEvent: "input.type", scrollIntoView: true });
    if (!state.facet(EditorView.inputHandler).some((handle) => handle(view, from, to, data, typing)))
      view.dispatch(typing());
    return true;
  },
});

export interface FieldOptions {
  readonly label: string;
  /** The name under which the compiler reports problems in it. */
  readonly file: string;
  readonly extensions: Extension;
  readonly onEdit: (text: string) => void;
}

/** An editor with undo and inline errors. Tab leaves it, unless that accepts a completion. */
export class Field {
  private readonly view: EditorView;
  private readonly file: string;

  constructor(host: HTMLElement, { label, file, extensions, onEdit }: FieldOptions) {
    this.file = file;
    this.view = mount(host, [
      labelled(label),
      extensions,
      typingOverSelection,
      history(),
      keymap.of([{ key: "Tab", run: acceptCompletion }, ...lintKeymap, ...defaultKeymap, ...historyKeymap]),
      EditorView.updateListener.of(({ docChanged, transactions, state }) => {
        if (docChanged && !transactions.some((each) => each.annotation(replacement)))
          onEdit(state.doc.toString());
      }),
    ]);
  }

  /** It can be undone. Returns the text as the editor holds it, with line feeds for line endings. */
  replace(text: string): string {
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: text },
      selection: { anchor: 0 },
      scrollIntoView: true,
      annotations: [replacement.of(true), isolateHistory.of("full")],
    });
    return this.view.state.doc.toString();
  }

  mark(problems: readonly Problem[]): void {
    const marks = problems.flatMap(({ severity, message, place }): Diagnostic[] => {
      if (place?.file !== this.file) return [];
      const from = this.offsetOf(place);
      const [token = ""] = TOKEN.exec(this.view.state.sliceDoc(from, from + 200)) ?? [];
      const level = severity === "error" || severity === "warning" ? severity : "info";
      return [{ from, to: from + token.length, severity: level, message }];
    });
    this.view.dispatch(setDiagnostics(this.view.state, marks));
  }

  reveal(place: Place): void {
    this.view.dispatch({ selection: { anchor: this.offsetOf(place) }, scrollIntoView: true });
    this.view.focus();
  }

  private offsetOf({ line, column }: Place): number {
    const { doc } = this.view.state;
    const { from, to } = doc.line(Math.min(line, doc.lines));
    return Math.min(from + column, to);
  }
}
