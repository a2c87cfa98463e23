import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";

const tint = (name: string, percent: number): string =>
  `color-mix(in srgb, var(--${name}) ${percent}%, transparent)`;

/** Colours come from the page's variables, so one theme serves light and dark. */
export const theme: Extension = EditorView.theme({
  "&": { height: "100%", color: "var(--text)", fontSize: "12.5px" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.6" },
  ".cm-content": { caretColor: "var(--text)" },
  ".cm-gutters": { background: "var(--surface)", color: "var(--faint)", border: "none" },
  ".cm-lineNumbers .cm-gutterElement": { minWidth: "40px", paddingRight: "8px" },
  ".cm-activeLine": { background: "none" },
  "&.cm-focused .cm-activeLine": { background: tint("accent", 7) },
  ".cm-selectionMatch, .cm-searchMatch, &.cm-focused .cm-matchingBracket": { background: tint("accent", 22) },
  ".cm-placeholder": { color: "var(--muted)", fontFamily: "var(--sans)" },
  ".cm-tooltip, .cm-panels": {
    background: "var(--raised)",
    color: "var(--text)",
    border: "1px solid var(--line)",
  },
  ".cm-tooltip": { borderRadius: "6px", boxShadow: "0 6px 24px #0003", maxWidth: "min(46rem, 90vw)" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul": { fontFamily: "var(--mono)", maxHeight: "18em" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li": { padding: "3px 8px" },
  ".cm-tooltip-autocomplete ul li[aria-selected]": { background: tint("accent", 22), color: "var(--text)" },
  ".cm-completionDetail": {
    color: "var(--muted)",
    fontFamily: "var(--sans)",
    fontStyle: "normal",
    marginLeft: "1em",
  },
  ".cm-textfield, .cm-button": {
    background: "var(--surface)",
    color: "inherit",
    border: "1px solid var(--line)",
  },
  ".cm-panel.cm-search [name=close]": { color: "inherit" },
  // The library's own underlines are data URLs, which the content security policy refuses.
  ".cm-lintRange.cm-lintRange": {
    backgroundImage: "none",
    textDecoration: "underline wavy var(--number)",
    textUnderlineOffset: "3px",
  },
  ".cm-lintRange.cm-lintRange-error": {
    textDecorationColor: "var(--removed)",
    backgroundColor: tint("removed", 12),
  },
  ".cm-explanation": { padding: "6px 10px", whiteSpace: "pre-wrap", maxHeight: "20em", overflow: "auto" },
  ".cm-explanation code": { display: "block", fontFamily: "var(--mono)", color: "var(--keyword)" },
  ".cm-note": {
    margin: "0 0 0 6px",
    padding: "1px 5px",
    borderRadius: "4px",
    fontSize: "11px",
    color: "var(--added)",
    background: tint("added", 13),
  },
  "&.cm-merge-b .cm-changedLine": { background: tint("added", 11) },
  "&.cm-merge-b .cm-changedText": { background: tint("added", 22) },
  ".cm-deletedChunk": { background: tint("removed", 10) },
  "&.cm-merge-b .cm-deletedChunk .cm-deletedText": { background: tint("removed", 20) },
  "&.cm-merge-b .cm-changedLineGutter": { background: "var(--added)" },
  ".cm-changeGutter .cm-deletedLineGutter": { background: "var(--removed)" },
  ".cm-collapsedLines": { color: "var(--muted)", background: "var(--ground)" },
});
