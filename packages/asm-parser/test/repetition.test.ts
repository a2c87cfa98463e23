import { arithDialect } from "@irc/dialect-arith";
import { funcDialect } from "@irc/dialect-func";
import { Context, DiagnosticError, i64, SignatureCache, unitAttr, verify } from "@irc/ir-core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parse, print, SourceIndex } from "../src/index.ts";

const newContext = () =>
  new Context({ dialects: [arithDialect, funcDialect], allowUnregisteredDialects: true });

function outcome(text, options) {
  const context = newContext();
  const warnings = [];
  context.onDiagnostic = ({ message }) => warnings.push(message);
  try {
    const module = parse(text, context, { verify: false, preserveNames: true, ...options });
    return [print(module, { generic: true, debugInfo: true, localScope: true }), warnings];
  } catch (error) {
    if (!(error instanceof DiagnosticError)) throw error;
    return error.diagnostics.map(({ location, message }) => `${location} ${message}`);
  }
}

/** R is a new name, and V one that may be in scope. */
const LINES = [
  "R = arith.addi V, V : i32",
  "R = arith.addi V, V : i32 // 100% V",
  "R = arith.addi V, V : i32  \r",
  'R = arith.addi V, V : i32 loc("here")',
  "R = arith.addi V, V\n : i32",
  "R = arith.constant 7 : i32",
  "R = arith.constant 7",
  ": i32",
  'R = "t.make"(V) {note = "V"} : (i32) -> i32',
  'R = "t.make"(V) {at = loc("V")} : (i32) -> i32',
  'R = "arith.addi"(V, V) <{bogus}> : (i32, i32) -> i32',
  'R, R = "t.two"(V#0, %pair#1) : (i32, i32) -> (i32, i32)',
  'R:2 = "t.two"(V #0) : (i32) -> (i32, i32)',
  '"t.two"(V) : (i32) -> (i32, i32)',
  "return",
  "func.return",
  "V : i32",
  "{unit}",
  'loc("below")',
  '"t.nest"() ({\nreturn\n}) : () -> ()',
];

test("a line reads the same whether or not it has been seen before", () => {
  const line = fc.tuple(fc.nat(), fc.infiniteStream(fc.nat(59)));
  const shapes = fc.array(fc.constantFrom(...LINES), { minLength: 1, maxLength: 3 });
  let accepted = 0;
  fc.assert(
    fc.property(shapes, fc.array(line, { minLength: 2, maxLength: 8 }), (chosen, lines) => {
      let count = 0;
      const body = lines.map(([shape, picks]) =>
        chosen[shape % chosen.length].replace(/[RV]/g, (kind) => {
          const pick = picks.next().value;
          if (kind === "R") return pick === 0 ? "%a" : `%${count++}`;
          return ["%wide", "%late", "%none", "%0"][pick] ?? ["%a", "%b.1", "%pair"][pick % 3];
        }),
      );
      const text = `func.func @f(%a: i32, %b.1: i32, %wide: i64) {
        %pair:2 = "t.two"() : () -> (i32, i32)\n${body.join("\n")}\n%late = "t.make"() : () -> i32\n}`;
      // With an index to fill, the parser reads every token.
      const careful = outcome(text, { index: new SourceIndex() });
      expect(outcome(text, {})).toEqual(careful);
      if (Array.isArray(careful[1])) accepted++;
    }),
    { numRuns: 1500, seed: 11 },
  );
  expect(accepted).toBeGreaterThan(300);
});

test("operations of one signature print their own operands", () => {
  const text = `module {
  func.func @f(%arg0: i32, %arg1: i32) {
    %0 = arith.subi %arg0, %arg0 : i32
    %1 = arith.subi %arg0, %arg1 : i32
    %2 = arith.subi %1, %0 : i32
    %3 = arith.subi %2, %2 overflow<nsw> : i32
    %4:2 = "t.op"(%3, %0) {map = #map} : (i32, i32) -> (i32, i32)
    %5:2 = "t.op"(%4#1, %4#0) {map = #map} : (i32, i32) -> (i32, i32)
    %6 = arith.subi %5#1, %5#0 {marked} : i32
    %7 = arith.subi %5#1, %6 : i32
    return
  }
}
`;
  const file = `#map = affine_map<(d0) -> (d0)>\n${text}`;
  expect(print(parse(file, newContext()))).toBe(file);
});

test("a change of type or attribute gives an operation another signature", () => {
  const module = parse(
    "%a = arith.constant 1 : i32\n%b = arith.addi %a, %a : i32\n%c = arith.addi %a, %a : i32",
    newContext(),
  );
  const [, first, second] = module.regions[0].entry.operations;
  const cache = new SignatureCache();
  cache.add(first, "known");
  expect(cache.get(second)).toBe("known");
  first.setAttribute("marked", unitAttr);
  second.result().type = i64;
  expect([cache.get(first), cache.get(second)]).toEqual([undefined, undefined]);
  expect(verify(module).map(({ message }) => message)).toEqual([expect.stringContaining("one type")]);
});
