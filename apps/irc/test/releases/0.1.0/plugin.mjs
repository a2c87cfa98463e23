import { defineDialect, defineOp, definePlugin, i32, integerProperty, pure } from "@irc/ir-core";
import { definePass, stringOption } from "@irc/pass-manager";

const Scale = defineOp("kept.scale", {
  summary: "Multiplies by a constant.",
  operands: { input: i32 },
  results: { result: i32 },
  properties: { factor: integerProperty(i32) },
  traits: [pure],
  format: "$input `by` $factor attr-dict",
  fold: ({ input, factor }) => (factor === 1 ? input : undefined),
});

export default ({ failOn }) =>
  definePlugin({
    name: "kept",
    apiVersion: 1,
    dialects: { kept: defineDialect("kept", { summary: "A plugin's dialect.", operations: [Scale] }) },
    passes: {
      "kept-refuse": definePass("kept-refuse", {
        summary: "Fails on an operation.",
        options: { opName: stringOption("Its name.", failOn) },
        run(root, { options }) {
          root.walk((op) => {
            if (op.name === options.opName) throw new Error(`found ${op.name}`);
          });
          return false;
        },
      }),
    },
  });
