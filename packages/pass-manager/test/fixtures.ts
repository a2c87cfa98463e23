import { parse } from "@irc/asm-parser";
import {
  anyRegion,
  Context,
  defineDialect,
  defineOp,
  graphRegions,
  isolatedFromAbove,
  noTerminator,
  type Operation,
  StringAttr,
} from "@irc/ir-core";
import { definePass, type NamedPipeline, type Pass } from "../src/index.ts";

const container = { summary: "Holds operations.", regions: { body: anyRegion } };
export const Unit = defineOp("t.unit", {
  ...container,
  traits: [isolatedFromAbove, noTerminator, graphRegions],
});
export const Open = defineOp("t.open", { ...container, traits: [noTerminator, graphRegions] });
export const Leaf = defineOp("t.leaf", {
  summary: "Is invalid once it has the attribute 'broken'.",
  verify: ({ operation }) => (operation.attributes.get("broken") ? "is broken" : undefined),
});

export function contextWith(...steps: (Pass | NamedPipeline)[]) {
  const table = (key: string) =>
    Object.fromEntries(steps.filter((step) => key in step).map((step) => [step.name, async () => step]));
  const plugin = {
    name: "test",
    apiVersion: 1,
    passes: table("run"),
    pipelines: table("passes"),
    dialects: { later },
  };
  return new Context({ plugins: [plugin as never], dialects: [dialect] });
}

const dialect = defineDialect("t", { summary: "For tests.", operations: [Unit, Open, Leaf] });
const later = async () => defineDialect("later", { summary: "Is loaded on demand." });

export const tree = (context: Context) =>
  parse(
    `module attributes {t.id = "top"} {
      "t.unit"() ({ "t.leaf"() : () -> ()
        "t.unit"() ({ ^bb0: }) {t.id = "inner"} : () -> () }) {t.id = "a"} : () -> ()
      "t.open"() ({ ^bb0: }) {t.id = "open"} : () -> ()
      module attributes {t.id = "m"} {}
      "t.unit"() ({ "t.leaf"() : () -> () }) {t.id = "b"} : () -> ()
    }`,
    context,
  );

export const idOf = (op: Operation) => (op.attributes.get("t.id") as StringAttr).value;

/** A pass that writes "name:id" to a log. */
export function logging(name: string, log: string[], more: Partial<Pass> = {}) {
  return definePass(name, { summary: "Logs.", run: (op) => log.push(`${name}:${idOf(op)}`) < 0, ...more });
}
