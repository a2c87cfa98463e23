/** A plugin in TypeScript, whose two halves share a file. */
export const TOY = {
  "toy/ops.ts": `
    import { defineDialect, defineOp, type Dialect } from "@irc/ir-core";
    export const Mark = defineOp("toy.mark", { summary: "Does nothing.", format: "attr-dict" });
    export const toy: Dialect = defineDialect("toy", { summary: "A toy.", operations: [Mark] });`,
  "toy/dialect.ts": `
    export default { name: "toy", apiVersion: 1, dialects: { toy: async () => (await import("./ops.ts")).toy } };`,
  "toy/passes.ts": `
    import { definePlugin, StringAttr } from "@irc/ir-core";
    import { definePass, stringOption } from "@irc/pass-manager";
    import { Mark } from "./ops.ts";
    export default ({ key = "label" }: { key?: string }) => definePlugin({
      name: "toy-passes",
      apiVersion: 1,
      passes: {
        label: definePass("label", {
          summary: "Labels marks.",
          anchor: "func.func",
          options: { text: stringOption("The label.", "none") },
          run: (root, { options }) => root.walk((op) => {
            if (op.is(Mark)) op.setAttribute(key, StringAttr.get(options.text));
          }),
        }),
        crash: definePass("crash", { summary: "Throws.", run() { throw new TypeError("oops"); } }),
      },
    });`,
  "irc.config.ts": `
    import { defineConfig } from "@irc/cli";
    export default defineConfig({
      plugins: ["./toy/dialect.ts", ["./toy/passes.ts", { key: "tag" }]],
      pipelines: { tidy: "canonicalize,label{text=tidy}" },
    });`,
};

export const MARKED = "func.func @f() {\n  toy.mark\n  return\n}\n";
