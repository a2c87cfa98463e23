import { parse } from "@irc/asm-parser";
import { Context } from "@irc/ir-core";
import { expect, test } from "vitest";
import { toGraphviz } from "../src/index.ts";

const read = (text: string) => parse(text, new Context({ allowUnregisteredDialects: true }));

/** Each edge, with its ends given by the first lines of their labels. */
function edgesOf(graph: string) {
  const labels = new Map([...graph.matchAll(/(n\d+) \[label="(.*?)\\l/g)].map(([, id, text]) => [id, text]));
  return [...graph.matchAll(/(n\d+) -> (n\d+)(.*);/g)].map(
    ([, from, to, style]) => `${labels.get(from)} -> ${labels.get(to)}${style}`,
  );
}

const PROGRAM = `"t.func"() ({
^entry(%x: i32):
  %a, %b = "t.split"(%x) : (i32) -> (i8, i8)
  "t.jump"(%b, %x)[^next] : (i8, i32) -> ()
^next:
  "t.stop"() : () -> ()
}) : () -> ()`;

test("values flow to their uses", () =>
  expect(edgesOf(toGraphviz(read(PROGRAM)))).toEqual([
    "%arg0: i32 -> t.split",
    't.split -> t.jump [headlabel="0", taillabel="1"]',
    '%arg0: i32 -> t.jump [headlabel="1"]',
  ]));

test("control flows along blocks and branches", () =>
  expect(edgesOf(toGraphviz(read(PROGRAM), { dataFlow: false, controlFlow: true }))).toEqual([
    "t.split -> t.jump [style=dashed]",
    "t.jump -> t.stop [style=dashed]",
  ]));

test("names and attributes stay text", () =>
  expect(
    toGraphviz(read(String.raw`"t.\22];\5CN&lt;\0A"() {a = "0123456789"} : () -> ()`), { maxTextLength: 4 }),
  ).toContain(String.raw`label="t.\"];\\N&amp;lt;${"\ufffd"}\la = \"012${"…"}\l"`));
