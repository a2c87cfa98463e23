import { EditorState, type Extension } from "@codemirror/state";
import { Decoration, EditorView, WidgetType } from "@codemirror/view";
import type { Note } from "../../src/compiler/facts.ts";
import { html } from "../dom.ts";

class NoteWidget extends WidgetType {
  private readonly text: string;

  constructor(text: string) {
    super();
    this.text = text;
  }

  toDOM(): HTMLElement {
    return html("span", { class: "cm-note" }, this.text);
  }
}

export function notesIn(text: string, notes: readonly Note[]): Extension {
  const { doc } = EditorState.create({ doc: text });
  const widgets = notes.map(({ offset, text, isOfValue }) => {
    const at = Math.min(offset, doc.length);
    return Decoration.widget({ widget: new NoteWidget(text), side: 1 }).range(
      isOfValue ? at : doc.lineAt(at).to,
    );
  });
  return EditorView.decorations.of(Decoration.set(widgets, true));
}
