import { parse, print } from "@irc/asm-parser";
import { ArrayAttr, type Attribute, DiagnosticError, unitAttr } from "@irc/ir-core";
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
  expect(() => readBytecode(fileWith([UNKNOWN], regions), context)).toThrow("more than 512 levels deep");

  const levels: Attribute[] = [unitAttr];
  for (let i = 0; i < 5000; i++) levels.push(ArrayAttr.get([levels[i]]));
  // With the shallowest first, each level has been read by the time that the next needs it.
  for (const items of [levels.slice(-1), levels]) {
    const module = parse("module {}", context);
    module.setAttribute("demo.deep", ArrayAttr.get(items));
    expect(() => readBytecode(writeBytecode(module), context)).toThrow("more than 512 levels deep");
  }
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
