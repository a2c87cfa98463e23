import { MAX_NESTING, parse, print } from "@irc/asm-parser";
import {
  anyAttribute,
  ArrayAttr,
  type Attribute,
  attributeParameter,
  defineAttribute,
  defineDialect,
  DenseElementsAttr,
  DiagnosticError,
  FusedLocation,
  i32,
  TensorType,
  unitAttr,
} from "@irc/ir-core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { HAS_REGIONS, MAGIC, Section } from "../src/format.ts";
import { BytecodeError, readBytecode, writeBytecode } from "../src/index.ts";
import { Encoder } from "../src/write/encoder.ts";
import { context, fixture, shown } from "./support.ts";

const numbers = (...values: number[]) => values.reduce((out, value) => out.unsigned(value), new Encoder());

/** A version 0 file with the one operation name `a.a`. Each attribute is a list of numbers. */
function fileWith(attributes: number[][], ir: Encoder) {
  const entries = attributes.map((entry) => numbers(...entry));
  return new Encoder()
    .bytes(Uint8Array.from(MAGIC))
    .unsigned(0)
    .text("")
    .section(Section.strings, numbers(2, 2, 8).text("builtin").text("a"))
    .section(Section.dialects, numbers(2, 0, 1, 1, 1, 1))
    .section(
      Section.elementOffsets,
      numbers(entries.length, 0, 0, entries.length, ...entries.map(({ size }) => size * 2 + 1)),
    )
    .section(
      Section.elements,
      entries.reduce((all, entry) => all.append(entry), new Encoder()),
    )
    .section(Section.ir, ir)
    .toBytes();
}

const UNKNOWN = [15];
/** A block of one operation, up to its location. */
const oneOperation = (parts: number, out = new Encoder()) =>
  out.unsigned(2).unsigned(0).byte(parts).unsigned(0);
const withRegions = (...rest: number[]) => oneOperation(HAS_REGIONS).append(numbers(...rest));

test("the hand-made files below start from a valid one", () => {
  expect(print(readBytecode(fileWith([UNKNOWN], withRegions(2, 1, 0, 0)), context))).toContain('"a.a"() ({');
});

test.each([
  ["regions", [UNKNOWN], withRegions(2 ** 40), /more than the data can hold/],
  ["blocks", [UNKNOWN], withRegions(2, 2 ** 40), /more than the data can hold/],
  ["values", [UNKNOWN], withRegions(2, 1, 2 ** 40, 0), /more than the data can hold/],
  ["items", [[12, 2 ** 50]], oneOperation(0), /more than the data can hold/],
  ["a value that is never defined", [UNKNOWN], withRegions(2, 1, 1, 0), /fewer values than it announced/],
  [
    "a location inside itself",
    [
      [10, 1, 1],
      [10, 0, 0],
    ],
    oneOperation(0),
    /contains itself/,
  ],
  [
    "an array inside itself",
    [
      [13, 0, 1],
      [0, 1, 1],
    ],
    oneOperation(0),
    /contains itself/,
  ],
  ["a location that is not one", [[7]], oneOperation(0), /not a location/],
])("is refused: %s", (_, attributes, ir, message) => {
  expect(() => readBytecode(fileWith(attributes, ir), context)).toThrow(message);
});

test("nesting has the limit that it has in text", () => {
  const regions = new Encoder();
  for (let i = 0; i < 5000; i++) oneOperation(HAS_REGIONS, regions).append(numbers(2, 1, 0));
  expect(() => readBytecode(fileWith([UNKNOWN], regions), context)).toThrow("more than 384 levels deep");

  const levels: Attribute[] = [unitAttr];
  for (let i = 0; i < 5000; i++) levels.push(ArrayAttr.get([levels[i]]));
  // With the shallowest first, each level has been read by the time that the next needs it.
  for (const items of [levels.slice(-1), levels]) {
    const module = parse("module {}", context);
    module.setAttribute("demo.deep", ArrayAttr.get(items));
    expect(() => readBytecode(writeBytecode(module), context)).toThrow("more than 384 levels deep");
  }
});

/** A file whose operation has the location `fused<top>[]`, where each attribute up to `top` is made of the one before. */
function towerOf(height: number, floor: (below: number) => number[]) {
  const floors = Array.from({ length: height }, (_, i) => floor(i + 1));
  return fileWith([[13, 0, height + 1], UNKNOWN, ...floors], oneOperation(0));
}

test("an attribute that doubles at each level is refused", () => {
  const pairs = (height: number) => towerOf(height, (below) => [0, 2, below, below]);
  expect(shown(readBytecode(pairs(10), context)).length).toBeGreaterThan(2 ** 10);
  expect(() => readBytecode(pairs(60), context)).toThrow(/at byte \d+: written out, this takes over/);
});

test("a chain of fusions that grows as its square is refused", () => {
  const [NAME, FIRST] = [1, 2];
  const places = Array.from({ length: 4000 }, (_, line) => [
    [11, NAME, line, 0],
    [12, 2, FIRST + 2 * line, FIRST + 2 * line + 1],
  ]);
  const attributes = [[12, 1, FIRST + 2 * places.length], [2, 1], UNKNOWN, ...places.flat()];
  expect(() => readBytecode(fileWith(attributes, oneOperation(0)), context)).toThrow("written out");
});

test.each([
  ["no parts", [12, 0], "loc(unknown)"],
  ["one part", [12, 1, 3], 'loc("a":1:1)'],
  ["repeats and unknowns", [12, 4, 3, 1, 3, 4], 'loc(fused["a":1:1, "a":2:2])'],
  ["another in it", [12, 2, 5, 3], 'loc(fused["a":2:2, "a":1:1])'],
  ["an empty one in it", [13, 2, 6, 3, 2], 'loc(fused<"a">["a":1:1])'],
])("a fused location with %s is simplified as it is in text", (_, fusion, wanted) => {
  const parts = [UNKNOWN, [2, 1], [11, 2, 1, 1], [11, 2, 2, 2], [12, 2, 4, 3], [13, 0, 2]];
  const op = readBytecode(fileWith([fusion, ...parts], oneOperation(0)), context, { implicitModule: false });
  expect(String(op.location)).toBe(wanted);
});

const wrapped = <T>(depth: number, inner: T, wrap: (inner: T) => T): T =>
  Array.from({ length: depth }).reduce<T>(wrap, inner);
const arrays = (depth: number, inner: Attribute = unitAttr) =>
  wrapped(depth, inner, (item) => ArrayAttr.get([item]));
const Box = defineAttribute("box.of", {
  summary: "It is stored as text.",
  parameters: { contents: attributeParameter(anyAttribute) },
});
context.addDialect(defineDialect("box", { summary: "Boxes.", attributes: [Box] }));
const HALF = MAX_NESTING / 2;

test.each<[string, (depth: number) => Attribute]>([
  ["arrays", arrays],
  ["an entry that is text", (depth) => Box.get({ contents: arrays(depth) })],
  [
    "the metadata of locations",
    (depth) => wrapped<Attribute>(depth, unitAttr, (inner) => FusedLocation.get([], inner)),
  ],
  [
    "the brackets of a constant",
    (depth) => DenseElementsAttr.get(TensorType.get([...new Array(depth).fill(1), 2], i32), [1, 2]),
  ],
])("regions and %s count together, so that what is read can be printed and read again", (_, attribute) => {
  const reread = (depth: number) => {
    const module = parse(
      `${'"a.a"() ({'.repeat(HALF)} "a.b"() : () -> () ${"}) : () -> ()".repeat(HALF)}`,
      context,
    );
    module.walk((op) => void (op.name === "a.b" && op.setAttribute("a.deep", attribute(depth))));
    return readBytecode(writeBytecode(module), context);
  };
  const text = shown(reread(HALF - 8));
  expect(shown(parse(text, context))).toBe(text);
  expect(() => reread(HALF)).toThrow(`more than ${MAX_NESTING} levels deep`);
});

test("a newer version is refused, with the way out", () => {
  expect(() =>
    readBytecode(fixture("mlir-22.v6.mlirbc").with(4, 15), context, { name: "new.mlirbc" }),
  ).toThrow(/'new.mlirbc' at byte 4: this is version 7 .* --emit-bytecode-version=6/);
});

test("a file that is cut short anywhere is refused, with an offset inside it", () => {
  const bytes = fixture("irc-0.1.0.v6.mlirbc");
  const offsets = Array.from(bytes, (_, length) => {
    try {
      return readBytecode(bytes.subarray(0, length), context);
    } catch (error) {
      return error instanceof BytecodeError && error.offset <= length ? "refused" : error;
    }
  });
  expect([...new Set(offsets)]).toEqual(["refused"]);
});

const MUTATIONS = Number(process.env.IRC_MUTATIONS ?? 120);

test.each(["mlir-22.v0", "mlir-22.v6", "irc-0.1.0.v5"])(
  "%s with bytes changed is refused, or is valid IR",
  (name) => {
    const original = fixture(`${name}.mlirbc`);
    const changes = fc.array(fc.tuple(fc.nat(original.length - 1), fc.nat(255), fc.boolean()), {
      minLength: 1,
      maxLength: 2,
    });
    let accepted = 0;
    for (const edits of fc.sample(fc.noBias(changes), { seed: 1, numRuns: MUTATIONS })) {
      const bytes = original.slice();
      for (const [at, byte, isFlip] of edits) bytes[at] = isFlip ? bytes[at] ^ (1 << (byte & 7)) : byte;
      let module;
      try {
        module = readBytecode(bytes, context);
      } catch (error) {
        if (error instanceof DiagnosticError) continue;
        throw error;
      }
      accepted++;
      expect(shown(readBytecode(writeBytecode(module), context)), JSON.stringify(edits)).toBe(shown(module));
      expect(print(parse(print(module), context)), JSON.stringify(edits)).toBe(print(module));
    }
    expect(accepted).toBeGreaterThan(0);
  },
);
