import { Diagnostic, DiagnosticError, graphRegions, type Operation, unitAttr } from "@irc/ir-core";
import { describe, expect, test } from "vitest";
import {
  AnalysisManager,
  type Analysis,
  defineAnalysis,
  definePass,
  type Instrumentation,
  PassManager,
  type PassStep,
  runPipeline,
} from "../src/index.ts";
import { contextWith, idOf, Leaf, logging, tree, Unit } from "./fixtures.ts";

const breaking = (changed: boolean) =>
  definePass("break", {
    summary: "",
    run(root) {
      root.walk((op) => (op.is(Leaf) ? op.setAttribute("broken", unitAttr) : undefined));
      return changed;
    },
  });

test.each([
  ["p,t.unit(p,q),q", "p:top p:a q:a p:b q:b q:top"],
  ["t.unit(t.unit(p))", "p:inner"],
  ["any(p)", "p:a p:m p:b"],
  ["any(p,on-unit)", "p:a on-unit:a p:b on-unit:b"],
  ["on-graph,on-unit", "on-graph:top on-unit:a on-unit:b"],
])("%s visits %s", async (pipeline, visits) => {
  const log: string[] = [];
  const anchored = [
    logging("on-unit", log, { anchor: Unit }),
    logging("on-graph", log, { anchor: graphRegions }),
  ];
  expect(
    await runPipeline(tree(contextWith(logging("p", log), logging("q", log), ...anchored)), pipeline),
  ).toBe(false);
  expect(log.join(" ")).toBe(visits);
});

test("passes run only where they can", async () => {
  const op = tree(contextWith(logging("p", [])));
  await expect(runPipeline(op, "t.open(p)")).rejects.toThrow("not isolated from above");
  expect(() => new PassManager("t.unit").run(op)).toThrow("the pipeline is for 't.unit'");
  expect(() => new PassManager().add(logging("p", [], { anchor: Unit })).run(op)).toThrow(
    "as in 't.unit(p)'",
  );
  expect(() => new PassManager().add(logging("p", [], { dialects: ["absent"] })).run(op)).toThrow(
    "no plugin offers",
  );
});

describe("verification", () => {
  test("names the pass, for each operation that it broke, and stops what follows", async () => {
    const log: string[] = [];
    const error = await runPipeline(
      tree(contextWith(breaking(true), logging("p", log))),
      "t.unit(break,p),p",
    ).catch((it) => it);
    const message = "'t.leaf' is broken (after the pass 'break')";
    expect(error.diagnostics).toMatchObject([{ message }, { message }]);
    expect(log).toEqual([]);
  });

  test("is skipped when nothing changed, or when turned off", async () => {
    expect(await runPipeline(tree(contextWith(breaking(false))), "break")).toBe(false);
    expect(await runPipeline(tree(contextWith(breaking(true))), "break", { verifyEach: false })).toBe(true);
  });
});

test.each([
  [() => JSON.parse("{") as boolean, "plugin 'test' failed while running the pass 'bad': "],
  [(async () => true) as never, "it returned a promise"],
  [(op: Operation) => (op.erase(), true), "erased the operation"],
  [
    (op: Operation) => {
      throw new DiagnosticError(Diagnostic.error(op, "no"));
    },
    /^\S+:1:1: error: no$/,
  ],
])("a pass that fails says so (%#)", async (run, message) => {
  await expect(
    runPipeline(tree(contextWith(definePass("bad", { summary: "", run }))), "bad"),
  ).rejects.toThrow(message);
});

test("statistics add up over a step's runs", () => {
  const counting = definePass("count", {
    summary: "",
    anchor: Unit,
    statistics: { runs: "Runs" },
    run: (_, { statistics }) => statistics.runs++ < 0,
  });
  const manager = new PassManager("builtin.module").add(counting);
  manager.run(tree(contextWith()));
  expect(((manager.steps[0] as PassManager).steps[0] as PassStep).statistics).toEqual({ runs: 2 });
});

test("instrumentations nest, and hear of failures", async () => {
  const log: string[] = [];
  const hooks = (name: string): Instrumentation => ({
    beforePipeline: () => void log.push(`${name}[`),
    afterPipeline: () => void log.push(`${name}]`),
    beforePass: () => void log.push(`${name}(`),
    afterPass: () => void log.push(`${name})`),
    afterPassFailed: () => void log.push(`${name}!`),
  });
  const op = tree(contextWith(logging("p", log), breaking(true)));
  await expect(runPipeline(op, "p,break", { instrumentations: [hooks("x"), hooks("y")] })).rejects.toThrow(
    "broken",
  );
  expect(log.join(" ")).toBe("x[ y[ x( y( p:top y) x) x( y( y! x! y] x]");
});

test("the action handler can skip a pass, even in a pipeline that a pass runs", async () => {
  const log: string[] = [];
  const inner = new PassManager().add(logging("p", log)).add(logging("q", log));
  const context = contextWith(
    definePass("outer", { summary: "", run: (op, run) => run.runPipeline(inner, op) }),
  );
  context.actionHandler = ({ tag, name }, run) => (name === "p" ? void log.push(tag) : run());
  await runPipeline(tree(context), "outer");
  expect(log).toEqual(["pass-execution", "q:top"]);
});

describe("analyses", () => {
  function counted(name: string, log: string[], needs?: Analysis) {
    return defineAnalysis(name, (op, analyses) => {
      if (needs) analyses.get(needs, op);
      return log.push(`${name}:${idOf(op)}`);
    });
  }

  test.each([
    ["use,use", "base:top derived:top"],
    ["use,change,use", "base:top derived:top base:top derived:top"],
    ["use,keep-base,use", "base:top derived:top derived:top"],
    ["use,keep-derived,use", "base:top derived:top base:top derived:top"],
  ])("%s computes %s", async (pipeline, computed) => {
    const log: string[] = [];
    const base = counted("base", log);
    const derived = counted("derived", log, base);
    const change = (name: string, ...preserves: Analysis[]) =>
      definePass(name, { summary: "", preserves, run: () => true });
    const use = definePass("use", { summary: "", run: (op, { analyses }) => analyses.get(derived, op) < 0 });
    const context = contextWith(
      use,
      change("change"),
      change("keep-base", base),
      change("keep-derived", derived),
    );
    await runPipeline(tree(context), pipeline);
    expect(log.join(" ")).toBe(computed);
  });

  test("a change reaches what is inside and around, but not what is beside", () => {
    const [analysis, analyses, ops] = [counted("a", []), new AnalysisManager(), [] as Operation[]];
    tree(contextWith()).walk((op) => void (op.is(Leaf) || ops.push(op)), "pre");
    for (const op of ops) analyses.get(analysis, op);
    analyses.invalidate(ops[0], [analysis]);
    analyses.invalidate(ops[1]);
    expect(ops.filter((op) => analyses.cached(analysis, op)).map(idOf)).toEqual(["open", "m", "b"]);
  });

  test("one that needs itself is an error", () => {
    const circular: Analysis = defineAnalysis("circular", (op, analyses) => analyses.get(circular, op));
    expect(() => new AnalysisManager().get(circular, tree(contextWith()))).toThrow("depends on itself");
  });
});
