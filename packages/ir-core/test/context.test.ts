import { describe, expect, test } from "vitest";
import {
  Context,
  defineDialect,
  defineDialectInterface,
  defineOpInterface,
  defineType,
  defineTypeInterface,
  i32,
  IntegerType,
  PluginError,
} from "../src/index.ts";
import { Add, newModule, toy } from "./toy.ts";

const plugin = (name, contributions) => ({ name, apiVersion: 1, ...contributions });
const dialect = (name, dependencies) => defineDialect(name, { summary: "", dependencies });

describe("plugins", () => {
  test("load dialects only when asked, with their dependencies, cycles too", async () => {
    const fetched = [];
    const lazy = (name, dependencies) => async () => (fetched.push(name), dialect(name, dependencies));
    const context = new Context({
      plugins: [plugin("p", { dialects: { a: lazy("a", ["b"]), b: lazy("b", ["a"]), c: lazy("c") } })],
    });
    expect(fetched).toEqual([]);
    await context.loadDialects(["a"]);
    expect(fetched).toEqual(["a", "b"]);
    expect(context.loadedDialects.map(({ name }) => name)).toEqual(["builtin", "a", "b"]);
  });

  test("have an extension fire once, when all its dialects are there", () => {
    let fired = 0;
    const context = new Context({
      plugins: [plugin("p", { extensions: [{ dialects: ["a", "b"], apply: () => fired++ }] })],
    });
    const counts = ["a", "b", "c"].map((name) => (context.addDialect(dialect(name)), fired));
    expect(counts).toEqual([0, 1, 1]);
  });

  test("are named when they clash, are too new, or throw", async () => {
    expect(
      () => new Context({ plugins: ["p", "q"].map((name) => plugin(name, { dialects: { toy } })) }),
    ).toThrow(/'q'.*'p' already has 'toy'/);
    expect(() => new Context({ plugins: [plugin("p", { apiVersion: 99 })] })).toThrow(/'p'.*version 99/);
    const context = new Context({
      plugins: [plugin("p", { dialects: { a: () => Promise.reject(new Error("no disk")) } })],
    });
    await expect(context.loadDialects()).rejects.toThrow(PluginError);
    await expect(context.loadDialects()).rejects.toThrow(/'p'.*'a'.*no disk/);
  });
});

describe("interfaces", () => {
  const Named = defineOpInterface("Named", { defaults: { name: (op) => op.name } });
  const Greeter = defineOpInterface("Greeter", {
    extends: [Named],
    defaults: {
      greet(op) {
        return `${this.greeting()}, ${this.name(op)}`;
      },
    },
  });

  test("attach from outside to one context, with inherited defaults", () => {
    const [here, there] = [newModule(), newModule()].map(
      ({ b, source }) => b.create(Add, { lhs: source(), rhs: source() }).operation,
    );
    here.context.attach(Add, Greeter.implement({ greeting: () => "hello" }));
    expect([Greeter.of(here).greet(here), Named.of(here).name(here)]).toEqual(["hello, toy.add", "toy.add"]);
    expect(Named.of(there)).toBeUndefined();
  });

  test("work on types, builtin ones too, and on dialects", () => {
    const [Sized, Versioned] = [defineTypeInterface("Sized"), defineDialectInterface("Versioned")];
    const Byte = defineType("toy.byte", { summary: "", interfaces: [Sized.implement({ bits: () => 8 })] });
    const context = new Context({ dialects: [toy] });
    expect(Sized.of(i32, context)).toBeUndefined();
    context.attach(IntegerType, Sized.implement({ bits: (type) => type.width }));
    context.attach(toy, Versioned.implement({ version: 3 }));
    expect([i32, Byte.get()].map((type) => Sized.of(type, context).bits(type))).toEqual([32, 8]);
    expect(Versioned.of(toy, context).version).toBe(3);
  });
});
