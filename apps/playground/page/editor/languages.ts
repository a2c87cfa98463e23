import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";

/** The first pattern that matches gives a token its tag. */
type Rules = readonly (readonly [pattern: RegExp, tag: keyof typeof tags | null])[];

function language(rules: Rules): Extension {
  return StreamLanguage.define<null>({
    token(stream) {
      const rule = rules.find(([pattern]) => stream.match(pattern));
      if (!rule) stream.next();
      return rule?.[1] ?? null;
    },
    languageData: { commentTokens: { line: "//" }, closeBrackets: { brackets: ["(", "[", "{", '"'] } },
  });
}

const COMMON: Rules = [
  [/^\s+/, null],
  [/^\/\/.*/, "comment"],
  [/^"(?:[^"\\]|\\.)*"?/, "string"],
  [/^(?:true|false)\b/, "number"],
];

/** It goes by the shapes of words, so a plugin's dialect is coloured like any other. */
export const mlir: Extension = language([
  ...COMMON,
  [/^%[\w$.-]+(?:#\d+)?/, "variableName"],
  [/^(?:\^[\w$.-]+|@[\w$.]*)/, "labelName"],
  [/^#[\w$.]+/, "attributeName"],
  [/^![\w$.]+/, "typeName"],
  [/^(?:0x[\da-fA-F]+\b|(?:(?:\d+|[?*])x)+|-?\d+(?:\.\d*(?:[eE][-+]?\d+)?)?)/, "number"],
  [/^(?:[a-zA-Z_]\w*(?:\.[\w$]+)+|(?:module|return|call)\b)/, "keyword"],
  [/^(?:[su]?i\d+|[bt]?f\d\w*|index|none|memref|tensor|vector|complex|tuple)\b/, "typeName"],
  [/^[a-zA-Z_][\w$]*/, null],
]);

export const wgsl: Extension = language([
  ...COMMON,
  [/^@\w+/, "labelName"],
  [/^(?:0x[\da-fA-F.]+(?:p[-+]?\d+)?|\d+\.?\d*(?:e[-+]?\d+)?)[iufh]?/, "number"],
  [
    /^(?:break|case|const|continue|continuing|default|diagnostic|else|enable|fn|for|if|let|loop|override|return|struct|switch|var|while)\b/,
    "keyword",
  ],
  [/^(?:[iuf]32|f16|bool|vec[234][iufh]?|array|atomic|ptr)\b/, "typeName"],
  [/^\w+/, null],
]);

export const passes: Extension = language([
  [/^(?:\w+\.[\w.]+|any)(?=\()/, "typeName"],
  [/^=[^\s,{}]*/, "number"],
  [/^--/, "comment"],
  [/^[\w-]+/, "keyword"],
]);

export const highlighting: Extension = syntaxHighlighting(
  HighlightStyle.define([
    { tag: tags.comment, color: "var(--muted)" },
    { tag: tags.string, color: "var(--string)" },
    { tag: tags.number, color: "var(--number)" },
    { tag: tags.variableName, color: "var(--value)" },
    { tag: tags.labelName, color: "var(--label)", fontWeight: "600" },
    { tag: tags.attributeName, color: "var(--string)" },
    { tag: tags.typeName, color: "var(--type)" },
    { tag: tags.keyword, color: "var(--keyword)" },
  ]),
);
