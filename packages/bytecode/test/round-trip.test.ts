import { readdirSync } from "node:fs";
import { parse, print } from "@irc/asm-parser";
import {
  ArrayAttr,
  type Attribute,
  CallSiteLocation,
  Context,
  DenseElementsAttr,
  DenseResourceAttr,
  FileLocation,
  i8,
  IntegerAttr,
  IntegerType,
  ResourceHandle,
  TensorType,
} from "@irc/ir-core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  inspectBytecode,
  readBytecode,
  readBytecodeLazily,
  writeBytecode,
  writeBytecodeTo,
} from "../src/index.ts";
import { context, fixture, roundTrip, sample, shown, useLists, valuesOf, VERSIONS } from "./support.ts";

const holding = (value: Attribute) => {
  const module = parse("module {}", context);
  module.setAttribute("demo.value", value);
  return module;
};

describe("versions", () => {
  const files = readdirSync(new URL("fixtures", import.meta.url)).filter((name) =>
    /\.v\d+\.mlirbc$/.test(name),
  );

  test("each has a fixture from mlir-opt and one from the first release", () => {
    const wanted = VERSIONS.flatMap((version) => [
      `mlir-22.v${version}.mlirbc`,
      `irc-0.1.0.v${version}.mlirbc`,
    ]);
    expect(files).toEqual(expect.arrayContaining(wanted));
  });

  test.each(files)("%s holds the sample", (name) => {
    expect(shown(readBytecode(fixture(name), context))).toBe(shown(sample()));
  });

  test.each(VERSIONS)("%i is written and read back", (version) => {
    expect(inspectBytecode(writeBytecode(sample(), { version })).version).toBe(version);
    expect(shown(roundTrip(sample(), version))).toBe(shown(sample()));
  });

  test("one that does not exist is refused", () => {
    expect(() => writeBytecode(sample(), { version: 7 })).toThrow("versions 0 to 6, not 7");
  });
});

test("the same IR gives the same bytes, however its locations are held", () => {
  const bytes = writeBytecode(sample());
  const [parsed, read] = [sample(), readBytecode(bytes, context)];
  parsed.walk((op) => void Object.assign(op, { location: op.location }));
  expect(writeBytecode(parsed)).toEqual(bytes);
  expect(writeBytecode(read)).toEqual(bytes);
});

test("integers of any width are exact", () => {
  const integers = fc.tuple(
    fc.integer({ min: 0, max: 200 }),
    fc.bigInt(-(2n ** 200n), 2n ** 200n),
    fc.nat(200),
    fc.boolean(),
  );
  const items = fc
    .sample(integers, { seed: 1, numRuns: 1000 })
    .map(([width, value, shift, isUnsigned]) =>
      IntegerAttr.get(IntegerType.get(width, isUnsigned ? "unsigned" : "signless"), value >> BigInt(shift)),
    );
  expect(roundTrip(holding(ArrayAttr.get(items))).attribute("demo.value")).toBe(ArrayAttr.get(items));
});

describe("use lists", () => {
  test("keep any order", () => {
    const adds = Array.from({ length: 12 }, (_, i) => `%${i} = arith.addi %a, %b : i32`).join("\n");
    const text = `func.func @f(%a: i32, %b: i32) {\n${adds}\n%r:2 = "demo.two"() : () -> (i1, i1)\n"demo.use"(%r#1, %r#1, %r#0, %r#1, %0, %0) : (i1, i1, i1, i1, i32, i32) -> ()\nreturn\n}`;
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 6 }), (swaps) => {
        const module = parse(text, context);
        for (const value of valuesOf(module).filter(({ hasUses }) => hasUses)) {
          const { uses } = value;
          for (const [i, j] of swaps.map((pair) => pair.map((n) => n % uses.length)))
            [uses[i], uses[j]] = [uses[j], uses[i]];
          value.reorderUses(uses);
        }
        expect(useLists(roundTrip(module))).toEqual(useLists(module));
      }),
      { seed: 1, numRuns: 25 },
    );
  });

  test("keep their order around values that are used before they are defined", () => {
    expect(useLists(roundTrip(sample()))).toEqual(useLists(sample()));
  });
});

describe("unregistered operations", () => {
  const text = '"demo.a"() <{size = 1}> {tag} : () -> ()\n"plain"() : () -> ()\n"dot."() : () -> ()';

  test("keep their names and properties", () => {
    const module = parse(`${text}\n"demo.b"() <"not a dictionary"> : () -> ()`, context);
    expect(shown(roundTrip(module))).toBe(shown(module));
    expect(() => roundTrip(module, 4)).toThrow("the properties of 'demo.b' need version 5");
  });

  test("have their properties among their attributes before version 5", () => {
    expect(print(roundTrip(parse(text, context), 4))).toContain('"demo.a"() {size = 1 : i64, tag}');
  });

  test("are read as the definition says by a context that has one", () => {
    const foreign = new Context({ allowUnregisteredDialects: true });
    const bytes = writeBytecode(parse('%0 = "arith.constant"() <{value = 3 : i32}> : () -> i32', foreign));
    expect(print(readBytecode(bytes, context))).toContain("arith.constant 3 : i32");
  });

  test("share distinct attributes and resources with the text of their attributes", () => {
    const module = parse(
      `"demo.a"() {a = distinct[0]<1>, b = #demo.box<distinct[0]<1>, distinct[1]<1>>, c = #demo.box<dense_resource<r> : tensor<1xi8>>} : () -> ()
       {-# dialect_resources: { builtin: { r: "0x0100000007" } } #-}`,
      context,
    );
    expect(shown(roundTrip(module))).toBe(shown(module));
  });
});

describe("large data", () => {
  const type = TensorType.get([5000], i8);
  const data = (seed: number) => Uint8Array.from({ length: 5000 }, (_, i) => i * seed);
  const resource = (key: string, seed: number) =>
    DenseResourceAttr.get(type, new ResourceHandle(key, { bytes: data(seed), alignment: 64 }));
  const itemsIn = (bytes: Uint8Array) =>
    (readBytecode(bytes, context).attribute("demo.value") as ArrayAttr).items;

  test("is aligned, and read as a view into the file", () => {
    const bytes = writeBytecode(
      holding(ArrayAttr.get([resource("r", 3), DenseElementsAttr.fromBytes(type, data(5))])),
    );
    // An equal constant that is interned already would be shared.
    bytes[Buffer.from(bytes).indexOf(data(5))] = 99;
    const [{ handle }, dense] = itemsIn(bytes) as [DenseResourceAttr, DenseElementsAttr];
    expect(handle.blob).toEqual({ bytes: data(3), alignment: 64 });
    expect(handle.blob?.bytes.buffer).toBe(bytes.buffer);
    expect((handle.blob?.bytes.byteOffset ?? 1) % 64).toBe(0);
    expect(dense.bytes.buffer).toBe(bytes.buffer);
  });

  test("is written without a copy", () => {
    const attribute = resource("r", 3);
    const chunks: Uint8Array[] = [];
    writeBytecodeTo(holding(attribute), (chunk) => chunks.push(chunk));
    expect(chunks.includes(attribute.handle.blob?.bytes as Uint8Array)).toBe(true);
    expect(new Uint8Array(Buffer.concat(chunks))).toEqual(writeBytecode(holding(attribute)));
  });

  test("keeps its handle when its key clashes", () => {
    const first = resource("w", 1);
    const items = itemsIn(
      writeBytecode(holding(ArrayAttr.get([first, resource("w", 2), resource("w_1", 3), first]))),
    );
    const handles = (items as DenseResourceAttr[]).map(({ handle }) => handle);
    expect(handles.map(({ key, blob }) => [key, blob?.bytes[1]])).toEqual([
      ["w", 1],
      ["w_1", 2],
      ["w_1_1", 3],
      ["w", 1],
    ]);
    expect(handles[3]).toBe(handles[0]);
  });

  test("can be left out", () => {
    const { resources } = inspectBytecode(
      writeBytecode(holding(resource("r", 3)), { elideResourceData: true }),
    );
    expect(resources).toMatchObject([{ key: "r", kind: "absent" }]);
  });
});

test("a long chain of call sites does not overflow the stack", () => {
  const module = parse("module {}", context);
  for (let line = 1; line < 10_000; line++)
    module.location = CallSiteLocation.get(FileLocation.get("a", line, 1), module.location);
  expect(roundTrip(module).location === module.location).toBe(true);
});

test("an operation that is not a module is wrapped in one, unless that is turned off", () => {
  const op = parse('%0 = "demo.top"() ({ %1 = "demo.in"(%1) : (i1) -> i1 }) : () -> i1', context, {
    implicitModule: false,
  });
  expect(shown(readBytecode(writeBytecode(op), context, { implicitModule: false }))).toBe(shown(op));
  expect(roundTrip(op).regions[0].entry.first?.name).toBe("demo.top");
});

test("an operation that uses a value from outside it is refused", () => {
  const module = parse("func.func @f(%a: i32) -> i32 { return %a : i32 }", context);
  const ret = module.regions[0].entry.first?.regions[0].entry.first;
  expect(() => ret && writeBytecode(ret)).toThrow("operand #0 is not defined in a region around it");
});

describe("lazy loading", () => {
  const text = "module { module @inner { func.func @a() { return } } func.func @b() { return } }";
  const open = (version?: number) =>
    readBytecodeLazily(writeBytecode(parse(text, context), { version }), context);
  const names = ({ pending }: ReturnType<typeof open>) =>
    pending.map((op) => String(op.attribute("sym_name")));

  test("reads one level at a time", () => {
    const file = open();
    const [inner] = file.pending;
    expect(names(file)).toEqual(['"inner"', '"b"']);
    expect(inner.regions[0].isEmpty).toBe(true);
    file.load(inner);
    expect(file.isPending(inner)).toBe(false);
    expect(names(file)).toEqual(['"b"', '"a"']);
    expect(shown(file.finish())).toBe(shown(parse(text, context)));
  });

  test("never reads what has been erased", () => {
    const file = open();
    file.pending[0].erase();
    expect(print(file.finish())).toBe(print(parse("func.func @b() { return }", context)));
  });

  test("reads a file from before version 2 whole", () => {
    expect(open(1).pending).toEqual([]);
  });

  test("works on mlir-opt's files", () => {
    const file = readBytecodeLazily(fixture("mlir-22.v6.mlirbc"), context);
    expect(file.pending.map(({ name }) => name)).toContain("func.func");
    expect(shown(file.finish())).toBe(shown(sample()));
  });
});
