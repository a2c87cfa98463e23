import { standardKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { highlightSelectionMatches, searchKeymap } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { html } from "../dom.ts";
import { highlighting } from "./languages.ts";
import { theme } from "./theme.ts";

export const labelled = (label: string): Extension => [
  theme,
  highlighting,
  highlightSpecialChars(),
  bracketMatching(),
  EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
];

export const manyLines: Extension = [lineNumbers(), highlightSelectionMatches(), keymap.of(searchKeymap)];

/** In a shadow root CodeMirror adopts a style sheet. Elsewhere it adds a style element, which the page forbids. */
export function mount(host: HTMLElement, extensions: Extension): EditorView {
  const root = host.attachShadow({ mode: "open" });
  return new EditorView({ root, parent: root, extensions });
}

/** Text to read, search and copy. */
export class CodeView {
  readonly element: HTMLElement = html("div", { class: "code" });
  private readonly view: EditorView = mount(this.element, []);
  private readonly label: string;

  constructor(label: string) {
    this.label = label;
  }

  show(doc: string, extensions: Extension): void {
    const { scrollTop } = this.view.scrollDOM;
    const always = [
      labelled(this.label),
      manyLines,
      keymap.of(standardKeymap),
      EditorState.readOnly.of(true),
    ];
    this.view.setState(EditorState.create({ doc, extensions: [always, extensions] }));
    this.view.scrollDOM.scrollTop = scrollTop;
  }
}
