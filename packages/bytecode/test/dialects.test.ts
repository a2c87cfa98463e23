import { parse, print } from "@irc/asm-parser";
import {
  booleanProperty,
  Context,
  defineDialect,
  defineOp,
  defineType,
  DictionaryAttr,
  i64,
  IntegerAttr,
  integerParameter,
  integerProperty,
  type Operation,
  stringProperty,
} from "@irc/ir-core";
import { describe, expect, test } from "vitest";
import {
  booleanCodec,
  DialectEncoding,
  type DialectEncodingMethods,
  NativeProperties,
} from "../src/dialect.ts";
import { inspectBytecode, loadAndReadBytecode, readBytecode, writeBytecode } from "../src/index.ts";
import { context as standard, fixture } from "./support.ts";

const Wire = defineType("chip.wire", {
  summary: "A bundle of wires.",
  parameters: { width: integerParameter },
});
const op = (name: string, spec: object = {}) => defineOp(`chip.${name}`, { summary: "A part.", ...spec });

function chip(encoding?: DialectEncodingMethods, operations = [op("gate")]) {
  const interfaces = encoding ? [DialectEncoding.implement(encoding)] : [];
  return defineDialect("chip", { summary: "Circuits.", types: [Wire], operations, interfaces });
}
const using = (...args: Parameters<typeof chip>) => new Context({ dialects: [chip(...args)] });

const WIRES = '"chip.gate"() {a = !chip.wire<8>, b = !chip.wire<100>} : () -> ()';
const compact: DialectEncodingMethods = {
  writeType(writer, type) {
    if (!Wire.test(type) || type.parameters.width > 64) return false;
    writer.unsigned(type.parameters.width);
    return true;
  },
  readType: (reader) => Wire.get({ width: reader.unsigned() }),
};

describe("types", () => {
  test.each([
    ["as text by default", undefined, { textEntries: 2, compactEntries: 0 }],
    ["compactly where the dialect chooses to", compact, { textEntries: 1, compactEntries: 1 }],
  ])("are stored %s", (_, encoding, counts) => {
    const module = parse(WIRES, using(encoding));
    const bytes = writeBytecode(module);
    expect(inspectBytecode(bytes).dialects.find(({ name }) => name === "chip")).toMatchObject(counts);
    expect(print(readBytecode(bytes, using(encoding)))).toBe(print(module));
  });

  test("bring in their dialect, even from inside another's text", async () => {
    const plugins = [{ name: "chip", apiVersion: 1, dialects: { chip: () => Promise.resolve(chip()) } }];
    const bytes = writeBytecode(parse("module attributes {demo.a = [!chip.wire<8>]} {}", using()));
    expect(() => readBytecode(bytes, new Context({ plugins }))).toThrow("'chip' is not loaded yet");
    expect(print(await loadAndReadBytecode(bytes, new Context({ plugins })))).toContain("!chip.wire<8>");
  });

  test("that a dialect's reader rejects are reported at their offset", () => {
    const readType = () => {
      throw new Error("no such wire");
    };
    const bytes = writeBytecode(parse(WIRES, using(compact)));
    expect(() => readBytecode(bytes, using({ readType }))).toThrow(/at byte \d+: no such wire/);
  });
});

test("native properties are stored as plain data", () => {
  const gate = (interfaces: unknown[]) =>
    op("gate", { properties: { on: booleanProperty, label: stringProperty }, interfaces });
  const text = '"chip.gate"() <{label = "x", on = true}> : () -> ()';
  const context = using(undefined, [gate([NativeProperties.implement({ codecs: { on: booleanCodec } })])]);
  const [native, plain] = [context, using(undefined, [gate([])])].map((each) =>
    writeBytecode(parse(text, each)),
  );
  expect(print(readBytecode(native, context))).toContain(text);
  expect(print(readBytecode(writeBytecode(parse(text, context), { version: 4 }), context))).toContain(text);
  expect(native.length).toBeLessThan(plain.length);
});

describe("a dialect's version", () => {
  const old = (text: string) => {
    const operations = [op("latch"), op("gate", { properties: { bytes: integerProperty(i64) } })];
    return writeBytecode(parse(text, using({ version: [1, 2] }, operations)));
  };
  const current = (encoding: DialectEncodingMethods) =>
    using({ version: [2], ...encoding }, [op("gate", { properties: { bits: integerProperty(i64) } })]);
  const children = (root: Operation) => root.regions[0].entry.operations;

  test("is shown without the dialect", () => {
    expect(inspectBytecode(old('"chip.latch"() : () -> ()')).dialects).toContainEqual(
      expect.objectContaining({ name: "chip", version: "1.2" }),
    );
  });

  test("lets it upgrade properties and operations that it no longer has", () => {
    const context = current({
      readOldProperties: (reader) => DictionaryAttr.get({ bytes: reader.attribute() }),
      upgrade(root, from) {
        expect(from).toEqual([1, 2]);
        for (const each of children(root)) {
          if (each.name === "chip.latch") each.erase();
          else {
            each.setAttribute(
              "bits",
              IntegerAttr.get(i64, Number((each.attribute("bytes") as IntegerAttr).value) * 8),
            );
            each.setAttribute("bytes", undefined);
          }
        }
      },
    });
    const module = readBytecode(
      old('"chip.latch"() : () -> ()\n"chip.gate"() <{bytes = 2}> : () -> ()'),
      context,
    );
    expect(children(module).map((each) => print(each).trim())).toEqual([
      '"chip.gate"() <{bits = 16 : i64}> : () -> ()',
    ]);
    expect(children(readBytecode(writeBytecode(module), context))).toHaveLength(1);
  });

  test("does not let a removed operation through", () => {
    expect(() => readBytecode(old('"chip.latch"() : () -> ()'), current({}))).toThrow(
      "no longer has 'chip.latch'",
    );
  });

  test("is refused if it is newer than the plugin's", () => {
    expect(() => readBytecode(old('"chip.latch"() : () -> ()'), current({ version: [1, 1, 9] }))).toThrow(
      "needs version 1.2 of the dialect 'chip', but the one loaded is 1.1.9",
    );
  });

  test("can have a form of its own", () => {
    const seen: unknown[] = [];
    const encoding: DialectEncodingMethods = {
      writeVersion: (writer, version) => void writer.attribute(IntegerAttr.get(i64, version[0])),
      readVersion: (reader) => [Number((reader.attribute() as IntegerAttr).value)],
      upgrade: (_, from) => void seen.push(from),
    };
    readBytecode(
      writeBytecode(parse(WIRES, using({ ...encoding, version: [41] }))),
      using({ ...encoding, version: [42] }),
    );
    expect(seen).toEqual([[41]]);
  });
});

describe("a dialect that is not loaded", () => {
  test.each([
    [
      "private-properties",
      /'llvm.func' are in the private encoding of the dialect 'llvm'.*--emit-bytecode-version=4/,
    ],
    ["private-type", /private encoding of the dialect 'quant', which is not loaded; load a plugin/],
  ])("is named with the way out: %s", (name, message) => {
    expect(() => readBytecode(fixture(`${name}.mlirbc`), standard)).toThrow(message);
  });

  test("is refused unless unregistered dialects are allowed", () => {
    expect(() => readBytecode(writeBytecode(parse(WIRES, using())), new Context())).toThrow(
      /'chip'.*--allow-unregistered-dialect/,
    );
  });

  test("does not stop a file from being inspected", () => {
    const summary = inspectBytecode(fixture("private-properties.mlirbc"));
    expect(summary).toMatchObject({ producer: "MLIR22.1.8", version: 6 });
    expect(summary.dialects.flatMap(({ operations }) => operations)).toEqual(["builtin.module", "llvm.func"]);
  });
});
