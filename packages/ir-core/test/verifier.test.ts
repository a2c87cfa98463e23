import { expect, test } from "vitest";
import {
  anyRegion,
  Block,
  defineOp,
  defineTrait,
  f32,
  i32,
  i64,
  noTerminator,
  Operation,
  Region,
  signlessInteger,
  SymbolRefAttr,
  verify,
} from "../src/index.ts";
import { Add, Jump, newModule, Refer, Scope, Unit } from "./toy.ts";

const faults = (build) => {
  const parts = newModule();
  build(parts);
  return verify(parts.module).map(({ message }) => message);
};
const unit = (b, name, build) =>
  b.create(Unit, { sym_name: name, body: b.region([], () => (build(), b.create(Jump, {}))) });

test.each([
  [
    "a constraint",
    "operand #0 ('lhs') to be a signless integer, not f32",
    ({ b, source }) => b.create(Add, { lhs: source(f32), rhs: source(f32) }),
  ],
  [
    "a trait",
    "one type, but they are i32, i64, i32",
    ({ b, source }) => b.create(Add, { lhs: source(), rhs: source(i64) }),
  ],
  [
    "a count",
    "needs 2 operands, but has 0",
    ({ b }) =>
      b.insert(
        Operation.create({ info: b.context.operationInfo(Add), location: b.location, resultTypes: [i32] }),
      ),
  ],
  [
    "a missing terminator",
    "is not a terminator",
    ({ b, source }) => b.create(Scope, { body: b.region([], () => source()) }),
  ],
  ["an empty block", "has an empty block", ({ b }) => b.create(Scope, { body: b.region([]) })],
  [
    "a capture",
    "defined outside the enclosing 'toy.unit'",
    ({ b, source }) => {
      const x = source();
      unit(b, "f", () => b.create(Add, { lhs: x, rhs: x }));
    },
  ],
  [
    "a use before its definition",
    "not defined on every path",
    ({ b, source }) =>
      unit(b, "f", () => {
        const x = source();
        b.create(Add, { lhs: x, rhs: x }).operation.moveBefore(x.owner);
      }),
  ],
  [
    "a symbol defined twice",
    "@f is defined twice",
    ({ b }) => ["f", "f"].map((name) => unit(b, name, () => {})),
  ],
  [
    "a dangling reference",
    "cannot find @g",
    ({ b }) => unit(b, "f", () => b.create(Refer, { target: SymbolRefAttr.get("g") })),
  ],
  [
    "a branch with the wrong types",
    "passes (i32) to successor #0, which takes (i64)",
    ({ b, source }) => {
      const [entry, exit] = [new Block(), new Block([i64])];
      b.create(Scope, { body: new Region([entry, exit]) });
      b.atEnd(entry).create(Jump, { args: [source()], targets: [exit] });
      b.atEnd(exit).create(Jump, {});
    },
  ],
])("finds %s", (_, message, build) => {
  expect(faults(build)).toEqual([expect.stringContaining(message)]);
});

test("allows any order in a graph region", () => {
  expect(
    faults(({ b, source }) => {
      const x = source();
      b.create(Add, { lhs: x, rhs: x }).operation.moveBefore(x.owner);
    }),
  ).toEqual([]);
});

test("reports a fault in each isolated operation", () => {
  expect(
    faults(({ b, source }) =>
      ["f", "g"].map((name) => unit(b, name, () => b.create(Add, { lhs: source(f32), rhs: source(f32) }))),
    ),
  ).toHaveLength(2);
});

test("checks traits, then the operation, then what is nested, then its regions", () => {
  const log = [];
  const logs = (step) => () => void log.push(step);
  const trait = defineTrait("logged", { verify: logs("trait"), verifyRegions: logs("trait regions") });
  const Outer = defineOp("log.outer", {
    summary: "",
    regions: { body: anyRegion },
    traits: [trait, noTerminator],
    verify: logs("own"),
    verifyRegions: logs("own regions"),
  });
  const Inner = defineOp("log.inner", { summary: "", verify: logs("nested") });
  expect(faults(({ b }) => b.create(Outer, { body: b.region([], () => b.create(Inner, {})) }))).toEqual([]);
  expect(log).toEqual(["trait", "own", "nested", "trait regions", "own regions"]);
});

test("blames the operation whose check throws, and runs it only on sound operands", () => {
  const Faulty = defineOp("log.faulty", {
    summary: "",
    operands: { input: signlessInteger },
    verify: () => {
      throw new Error("oops");
    },
  });
  expect(faults(({ b, source }) => b.create(Faulty, { input: source() }))).toEqual([
    expect.stringMatching(/'log.faulty'.*oops/),
  ]);
  expect(faults(({ b, source }) => b.create(Faulty, { input: source(f32) }))).toEqual([
    expect.stringContaining("signless integer"),
  ]);
});
