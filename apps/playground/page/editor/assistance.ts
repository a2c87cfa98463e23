import {
  autocompletion,
  closeBrackets,
  closeBracketsKeymap,
  type CompletionSource,
} from "@codemirror/autocomplete";
import type { EditorState, Extension } from "@codemirror/state";
import { EditorView, highlightActiveLine, hoverTooltip, keymap, placeholder } from "@codemirror/view";
import type { Text } from "../../src/compiler/job.ts";
import type { CompilerWorker } from "../compiler-worker.ts";
import { html } from "../dom.ts";
import { manyLines } from "./code-view.ts";
import { mlir, passes } from "./languages.ts";

const WORD = /[%^@#!]?[\w$.]*$/;

export function sourceAssistance(worker: CompilerWorker, inputOf: (text: string) => Text): Extension {
  const input = ({ doc }: EditorState): Text => inputOf(doc.toString());
  const complete: CompletionSource = async (context) => {
    const { state, pos, explicit } = context;
    const isInComment = state.sliceDoc(state.doc.lineAt(pos).from, pos).includes("//");
    if (isInComment || (!explicit && !/^\D/.test(context.matchBefore(WORD)?.text ?? ""))) return null;
    const { value } = await worker.ask((compiler) => compiler.suggest(input(state), pos));
    if (!value) return null;
    const options = value.items.map(({ text, detail }) => ({ label: text, detail }));
    return { from: value.from, options, validFor: /^[%^@#!]?[\w$.]*$/ };
  };
  const hover = hoverTooltip(async ({ state }, pos, side) => {
    const { value } = await worker.ask((compiler) =>
      compiler.explain(input(state), side < 0 ? pos - 1 : pos),
    );
    if (!value) return null;
    const dom = html("div", { class: "cm-explanation" }, html("code", {}, value.title), value.body);
    return { pos, above: true, create: () => ({ dom }) };
  });
  return [
    mlir,
    manyLines,
    highlightActiveLine(),
    closeBrackets(),
    keymap.of(closeBracketsKeymap),
    autocompletion({ override: [complete], icons: false }),
    hover,
  ];
}

export function pipelineAssistance(worker: CompilerWorker): Extension {
  const complete: CompletionSource = async (context) => {
    const word = context.matchBefore(/\w[\w-]*/);
    if (!word && !context.explicit) return null;
    const offers = await worker.ask(async (compiler) => [
      ...(await compiler.offers("passes")),
      ...(await compiler.offers("pipelines")),
    ]);
    const options = offers.map(({ name, summary }) => ({ label: name, detail: summary }));
    return { from: word?.from ?? context.pos, options, validFor: /^[\w-]*$/ };
  };
  return [
    passes,
    EditorView.lineWrapping,
    placeholder("No passes yet. Type their names with commas between, or press Ctrl+Space for the list."),
    autocompletion({ override: [complete], icons: false }),
  ];
}
