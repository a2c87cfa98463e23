import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  areEquivalent,
  Block,
  cloneOperation,
  DictionaryAttr,
  DominatorTree,
  i32,
  i64,
  IntegerAttr,
  IRError,
  IRMapping,
  Module,
  Region,
  StringAttr,
  structuralHash,
  SymbolRefAttr,
  SymbolTable,
  symbolNameOf,
  SymbolTables,
  unitAttr,
  ArrayAttr,
  verify,
} from "../src/index.ts";
import { Add, Jump, newModule, Pack, Refer, Scope, Source, Unit } from "./toy.ts";

describe("use lists", () => {
  test("follow every change of an operand", () => {
    const { b, source } = newModule();
    const [x, y] = [source(), source()];
    const pack = b.create(Pack, { head: x, middle: [x, y, x] }).operation;
    expect(x.uses.map((use) => use.index)).toEqual([3, 1, 0]);
    pack.setOperand(1, y);
    expect([x.uses.length, y.uses.length]).toEqual([2, 2]);
    x.replaceAllUsesWith(y);
    expect([x.hasUses, pack.operands.every((value) => value === y)]).toEqual([false, true]);
    y.reorderUses(pack.uses);
    expect(y.uses.map((use) => use.index)).toEqual([0, 1, 2, 3]);
    pack.erase();
    expect(y.hasUses).toBe(false);
  });
});

describe("erased IR", () => {
  test("cannot be used", () => {
    const { b, source, body } = newModule();
    const x = source();
    const sum = b.create(Add, { lhs: x, rhs: x });
    const { result, operation } = sum;
    const use = operation.use(0);
    operation.erase();
    for (const misuse of [
      () => sum.lhs,
      () => operation.results,
      () => operation.regions,
      () => operation.erase(),
      () => body.insert(operation),
      () => operation.setAttribute("a", unitAttr),
      () => use.set(x),
      () => b.create(Add, { lhs: x, rhs: result }),
    ])
      expect(misuse).toThrow(IRError);
    expect(x.hasUses).toBe(false);
  });

  test("is refused while in use, and the refusal changes nothing", () => {
    const { b, source, module } = newModule();
    const x = source();
    b.create(Add, { lhs: x, rhs: x });
    expect(() => x.owner.erase()).toThrow("while 'toy.add' uses");
    expect([x.uses.length, verify(module)]).toEqual([2, []]);
  });

  test("may refer to itself", () => {
    const { b, source } = newModule();
    const x = source();
    const body = b.region([i32], (carried) =>
      b.create(Jump, { args: [b.create(Add, { lhs: x, rhs: carried }).result], targets: [b.block] }),
    );
    b.create(Scope, { body }).operation.erase();
    expect(x.hasUses).toBe(false);
  });
});

test("order in a block survives any insertions", () => {
  fc.assert(
    fc.property(fc.array(fc.oneof(fc.nat(3), fc.nat()), { maxLength: 300, size: "max" }), (places) => {
      const { b, body } = newModule();
      for (const place of places) {
        const ops = body.operations;
        b.at(body, ops[place % (ops.length + 1)]).create(Source, { result: i32 });
      }
      return body.operations.every((op) => !op.next || op.isBefore(op.next));
    }),
    { seed: 1, numRuns: 40 },
  );
});

describe("definitions", () => {
  test("keep segment sizes right", () => {
    const { b, source } = newModule();
    const [x, y, z] = [source(), source(), source()];
    const pack = b.create(Pack, { head: x, tail: z });
    expect([pack.head, pack.middle, pack.tail]).toEqual([x, [], z]);
    Pack.update(pack.operation, { middle: [y, y], tail: undefined, label: "two" });
    expect(String(pack.operation.properties)).toBe(
      '{label = "two", operandSegmentSizes = array<i32: 1, 2, 0>}',
    );
    expect(Pack.adapt(pack.operation, ["a", "b", "c"]).middle).toEqual(["b", "c"]);
  });

  test("infer result types, fill in defaults, and keep properties apart from attributes", () => {
    const { b, source } = newModule();
    const x = source(i64);
    expect(b.create(Add, { lhs: x, rhs: x }).weight).toBe(1);
    const sum = b.create(Add, {
      lhs: x,
      rhs: x,
      attributes: DictionaryAttr.get({ weight: IntegerAttr.get(i32, 5), note: unitAttr }),
    });
    expect([sum.result.type, sum.weight, String(sum.operation.attributes)]).toEqual([i64, 5, "{note}"]);
    expect(() => b.create(Source, {})).toThrow("needs the type of its result 'result'");
    expect(() => Add.view(x.owner)).toThrow("cannot be viewed");
  });
});

describe("clones", () => {
  function sample() {
    const { b, source, module } = newModule();
    const x = source();
    const sum = b.create(Add, { lhs: x, rhs: x });
    sum.operation.setOperand(1, source());
    return { module, sum: sum.operation };
  }

  test("remap a use that comes before its definition", () => {
    const { module, sum } = sample();
    const mapping = new IRMapping();
    const copy = cloneOperation(module, mapping);
    expect(mapping.get(sum).operand(1).definingOp.parentOp).toBe(copy);
    expect(areEquivalent(module, copy)).toBe(true);
  });

  test("differ once an operand does, unless it is only commuted", () => {
    const { sum } = sample();
    const copy = cloneOperation(sum);
    copy.setOperands(sum.operands.reverse());
    expect([areEquivalent(sum, copy), areEquivalent(sum, copy, { commuted: true })]).toEqual([false, true]);
    expect(structuralHash(copy)).toBe(structuralHash(sum));
    Add.update(copy, { weight: 2 });
    expect(areEquivalent(sum, copy, { commuted: true })).toBe(false);
  });
});

describe("dominance", () => {
  function graph(edges) {
    const { b } = newModule();
    const blocks = edges.map(() => new Block());
    edges.forEach((targets, i) =>
      b.atEnd(blocks[i]).create(Jump, { targets: targets.map((target) => blocks[target % blocks.length]) }),
    );
    return { blocks, tree: new DominatorTree(new Region(blocks)) };
  }

  test("agrees with its definition on any graph", () => {
    const reaches = (entry, target, avoided) => {
      const seen = new Set(entry === avoided ? [] : [entry]);
      for (const block of seen) for (const next of block.successors) if (next !== avoided) seen.add(next);
      return seen.has(target);
    };
    fc.assert(
      fc.property(
        fc.array(fc.array(fc.nat(11), { maxLength: 3 }), { minLength: 1, maxLength: 12, size: "max" }),
        (edges) => {
          const { blocks, tree } = graph(edges);
          return blocks.every((a) => blocks.every((b) => tree.dominates(a, b) === !reaches(blocks[0], b, a)));
        },
      ),
      { seed: 2, numRuns: 500 },
    );
  });

  test("needs no stack for a long chain", () => {
    const { blocks, tree } = graph(Array.from({ length: 50_000 }, (_, i) => [i + 1, 1]));
    expect(tree.immediateDominator(blocks.at(-1))).toBe(blocks.at(-2));
  });
});

describe("symbols", () => {
  function library() {
    const { b, module } = newModule();
    let leaf;
    const inner = b.create(Module, {
      sym_name: "lib",
      body: b.region([], () => (leaf = b.create(Unit, { sym_name: "__proto__" }).operation)),
    });
    const user = b.create(Refer, { target: SymbolRefAttr.get("lib", "__proto__") });
    return { b, module, inner: inner.operation, leaf, user };
  }

  test("resolve through nested tables", () => {
    const { leaf, user } = library();
    expect(new SymbolTables().resolve(user.operation, user.target)).toBe(leaf);
    expect(new SymbolTables().resolve(user.operation, "__proto__")).toBeUndefined();
  });

  test("are renamed with their references, however wrapped", () => {
    const { module, inner, leaf, user } = library();
    user.operation.setAttribute("more", ArrayAttr.get([user.target, StringAttr.get("__proto__")]));
    new SymbolTable(inner).rename(leaf, "leaf");
    expect(`${user.target} ${user.operation.attributes}`).toBe(
      '@lib::@leaf {more = [@lib::@leaf, "__proto__"]}',
    );
    expect(verify(module)).toEqual([]);
  });

  test("get a fresh name on a clash", () => {
    const { inner, leaf } = library();
    const twin = cloneOperation(leaf);
    expect([new SymbolTable(inner).insert(twin), symbolNameOf(twin)]).toEqual(["__proto___0", "__proto___0"]);
  });
});
