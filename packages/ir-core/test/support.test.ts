import fc from "fast-check";
import { expect, test } from "vitest";
import {
  ByteWriter,
  closestName,
  decodeUtf8,
  Diagnostic,
  encodeUtf8,
  formatDiagnostic,
  int,
  SourceFile,
} from "../src/index.ts";

const nearBoundaries = fc
  .tuple(fc.constantFrom(0n, 31n, 32n, 53n, 63n, 64n), fc.bigInt(-3n, 3n), fc.boolean())
  .map(([bits, delta, isNegative]) => (isNegative ? -1n : 1n) * ((1n << bits) + delta));
const integers = fc.oneof(nearBoundaries, fc.bigInt(-(2n ** 70n), 2n ** 70n), fc.bigInt(-99n, 99n));
const floorDiv = (a, b) => (a - (((a % b) + b) % b)) / b;

test.each([
  ["add", (a, b) => a + b],
  ["sub", (a, b) => a - b],
  ["mul", (a, b) => a * b],
  ["and", (a, b) => a & b],
  ["or", (a, b) => a | b],
  ["xor", (a, b) => a ^ b],
  ["truncDiv", (a, b) => a / b],
  ["truncMod", (a, b) => a % b],
  ["floorDiv", floorDiv],
  ["floorMod", (a, b) => a - floorDiv(a, b) * b],
  ["ceilDiv", (a, b) => -floorDiv(-a, b)],
])("int.%s is exact and gives the one form", (name, reference) => {
  fc.assert(
    fc.property(
      integers,
      integers.filter((b) => b !== 0n),
      (a, b) => Object.is(int[name](int.from(a), int.from(b)), int.from(reference(a, b))),
    ),
    { seed: 3, numRuns: 2000 },
  );
});

test("integers wrap at every width", () => {
  const wraps = (a, width) =>
    int.toSigned(int.from(a), width) === int.from(BigInt.asIntN(width, a)) &&
    int.toUnsigned(int.from(a), width) === int.from(BigInt.asUintN(width, a));
  fc.assert(fc.property(integers, fc.nat(70), wraps), { seed: 4, numRuns: 5000 });
});

test("integers are written as their digits", () => {
  const values = Array.from({ length: 20 }, (_, exponent) => 10n ** BigInt(exponent)).flatMap((power) =>
    [power - 1n, power, -power].map(int.from),
  );
  const out = new ByteWriter();
  for (const value of values) {
    out.integer(value);
    out.text(" ");
  }
  expect(out.toString()).toBe(`${values.join(" ")} `);
});

test("any bytes survive as a string", () => {
  const bytes = fc
    .array(fc.oneof(fc.nat(255), fc.constantFrom(0xed, 0xb2, 0x80, 0xf0, 0x9f, 0xef, 0xbb, 0xbf)))
    .map((list) => Uint8Array.from(list));
  fc.assert(
    fc.property(bytes, (input) => void expect([...encodeUtf8(decodeUtf8(input))]).toEqual([...input])),
    { seed: 5, numRuns: 2000 },
  );
});

test.each([
  ["a byte-order mark", Buffer.from("\ufeffa é\nb")],
  ["UTF-16LE", Buffer.from("\ufeffa é\nb", "utf16le")],
  ["UTF-16BE with no mark", Buffer.from("a é\nb", "utf16le").swap16()],
  ["carriage returns alone", Buffer.from("a é\rb")],
])("a file with %s reads like a clean one", (_, saved) => {
  expect(new SourceFile("f", saved).text()).toBe("a é\nb");
});

test("a diagnostic quotes its line, with the caret under the right character and no control codes", () => {
  const file = new SourceFile("f.mlir", "first\r\n\té \x1b[0m oops\r\n");
  const diagnostic = Diagnostic.error(file.locationAt(16), "bad").note(file.locationAt(0), "see");
  expect(formatDiagnostic(diagnostic, { sources: [file] })).toBe(
    "f.mlir:2:10: error: bad\n\té \ufffd[0m oops\n\t       ^\nf.mlir:1:1: note: see\nfirst\n^",
  );
});

test("only a near miss gets a suggestion", () => {
  expect(["memerf", "tensr", "graph"].map((name) => closestName(name, ["tensor", "memref"]))).toEqual([
    "memref",
    "tensor",
    undefined,
  ]);
});
