// Every loop has a small bound, so that every program ends.
import { condition } from "./arithmetic.ts";
import { copyOf } from "./memory.ts";
import {
  BUFFER,
  declared,
  finishRegion,
  iterArgs,
  type Named,
  names,
  nested,
  type Scope,
  type Statement,
  typed,
  typesOf,
  type Writer,
} from "./writer.ts";

const conditional: Statement = (w, scope, fill) => {
  const types = w.types(0, 3);
  const hasElse = types.length > 0 || w.oneIn(2);
  const results = w.open(types, `scf.if ${condition(w, scope)} -> (${types.join(", ")}) {`);
  finishRegion(w, nested(scope), fill, "scf.yield", types, hasElse ? "} else {" : "}");
  if (hasElse) finishRegion(w, nested(scope), fill, "scf.yield", types);
  scope.values.push(...results);
};

const indexSwitch: Statement = (w, scope, fill) => {
  const types = w.types(0, 2);
  const results = w.open(
    types,
    `scf.index_switch ${w.bounded(scope, "index", 4)} ${types.length > 0 ? `-> ${types.join(", ")}` : ""}`,
  );
  for (const label of [...w.some(0, 2, (i) => `case ${2 * i}`), "default"]) {
    w.line(`${label} {`);
    finishRegion(w, nested(scope), fill, "scf.yield", types);
  }
  scope.values.push(...results);
};

const forLoop: Statement = (w, scope, fill) => {
  const [type, types, isUnsigned] = [w.pick(["index", "i32", "i8"] as const), w.types(0, 3), w.oneIn(5)];
  const start = isUnsigned ? w.pick([0, 1, 126]) : w.pick([0, 1, -3]);
  const [lower, upper] = [3, 7].map((limit) =>
    w.define(`arith.addi ${w.bounded(scope, type, limit)}, ${w.constant(type, start)} : ${type}`),
  );
  const [variable, step] = [w.fresh(type), w.constant(type, w.pick([1, 1, 2, 3]))];
  const [initial, args] = [w.values(scope, types), types.map((each) => w.fresh(each))];
  const header = `${variable.name} = ${lower} to ${upper} step ${step} ${iterArgs(args, initial)} : ${type}`;
  const results = w.open(types, `scf.for ${isUnsigned ? "unsigned " : ""}${header} {`);
  finishRegion(w, nested(scope, [variable, ...args]), fill, "scf.yield", types);
  scope.values.push(...results);
};

const whileLoop: Statement = (w, scope, fill) => {
  const [taken, given] = [w.types(0, 2), w.types(0, 2)];
  const initial = [{ name: w.bounded(scope, "i8", 4), type: "i8" as const }, ...w.values(scope, taken)];
  const [before, after] = [taken, given].map((types) =>
    ["i8" as const, ...types].map((type) => w.fresh(type)),
  );
  const pairs = before.map(({ name }, i) => `${name} = ${initial[i].name}`).join(", ");
  const results = w.open(
    ["i8", ...given],
    `scf.while (${pairs}) : (${typesOf(before)}) -> (${typesOf(after)}) {`,
  );
  const head = nested(scope, before);
  fill(head);
  const hasFuel = w.define(`arith.cmpi sgt, ${before[0].name}, ${w.constant("i8", 0)} : i8`);
  const goesOn = w.oneIn(3) ? w.define(`arith.andi ${hasFuel}, ${condition(w, head)} : i1`) : hasFuel;
  w.line(`scf.condition(${goesOn}) ${typed([before[0], ...w.values(head, given)])}`);
  w.line(`} do {\n${w.label()}(${declared(after)}):`);
  const body = nested(scope, after);
  fill(body);
  w.line(`scf.yield ${typed([lessOne(w, after[0]), ...w.values(body, taken)])}\n}`);
  scope.values.push(...results);
};

export const lessOne = (w: Writer, { name, type }: Named): Named => ({
  name: w.define(`arith.subi ${name}, ${w.constant(type, 1)} : ${type}`),
  type,
});

/** Opens a parallel loop, and returns the scope of its body. */
function openParallel(w: Writer, scope: Scope, resultCount: 0 | 1): [body: Scope, results: Named[]] {
  const variables = w.some(1, 2, () => w.fresh("index"));
  const list = (make: () => string): string => `(${variables.map(make).join(", ")})`;
  const bounds = `${list(() => w.bounded(scope, "index", 2))} to ${list(() => w.bounded(scope, "index", 7))} step ${list(() => w.constant("index", 1 + w.below(2)))}`;
  const init = resultCount > 0 ? `init (${w.value(scope, "i32")}) -> i32` : "";
  const results = w.open(
    resultCount > 0 ? ["i32"] : [],
    `scf.parallel (${names(variables)}) = ${bounds} ${init} {`,
  );
  return [nested(scope, variables, { isPure: true }), results];
}

const reduction: Statement = (w, scope, fill) => {
  const [body, results] = openParallel(w, scope, 1);
  fill(body);
  const sides = [w.fresh("i32"), w.fresh("i32")];
  w.line(`scf.reduce(${w.value(body, "i32")} : i32) {\n${w.label()}(${declared(sides)}):`);
  w.line(
    `scf.reduce.return ${w.define(`arith.${w.pick(["addi", "xori", "maxsi"])} ${names(sides)} : i32`)} : i32\n}\n}`,
  );
  scope.values.push(...results);
};

/** A parallel loop that adds into a buffer which its body cannot read. */
const scatter: Statement = (w, scope, fill) => {
  if (scope.isPure) return;
  const sums = copyOf(w, w.value(scope, BUFFER));
  const [body] = openParallel(w, scope, 0);
  fill(body);
  w.define(
    `memref.atomic_rmw addi ${w.value(body, "i32")}, ${sums}[${w.bounded(body, "index", 8)}] : (i32, ${BUFFER}) -> i32`,
  );
  w.line("}");
  scope.values.push({ name: sums, type: BUFFER });
};

/** Blocks that branch among themselves at random, irreducibly too, until their fuel runs out. */
const graph: Statement = (w, scope, fill) => {
  const block = (): { label: string; args: Named[] } => ({
    label: w.label(),
    args: ["i8" as const, ...w.types(0, 2)].map((type) => w.fresh(type)),
  });
  const [exit, inner] = [block(), w.some(1, 3, block)];
  const edge = (from: Scope, fuel: Named, { label, args }: typeof exit): string =>
    `${label}(${typed([
      fuel,
      ...w.values(
        from,
        args.slice(1).map(({ type }) => type),
      ),
    ])})`;
  const branch = (from: Scope, fuel: Named, targets: readonly (typeof exit)[]): void => {
    const any = (): string => edge(from, fuel, w.pick(targets));
    const kind = w.below(4);
    if (kind === 0) w.line(`cf.br ${any()}`);
    else if (kind < 3) w.line(`cf.cond_br ${condition(w, from)}, ${any()}, ${any()}`);
    else
      w.line(
        `cf.switch ${w.bounded(from, "i32", 4)} : i32, [\n${[`default: ${any()}`, ...w.some(0, 2, (i) => `${i}: ${any()}`)].join(",\n")}\n]`,
      );
  };
  branch(scope, { name: w.bounded(scope, "i8", 5), type: "i8" }, [...inner, exit]);
  inner.forEach(({ label, args }, i) => {
    w.line(`${label}(${declared(args)}):`);
    const here = nested(scope, args);
    fill(here);
    if (!w.oneIn(2)) return branch(here, args[0], [...inner.slice(i + 1), exit]);
    const hasFuel = w.define(`arith.cmpi sgt, ${args[0].name}, ${w.constant("i8", 0)} : i8`);
    w.line(
      `cf.cond_br ${hasFuel}, ${edge(here, lessOne(w, args[0]), w.pick(inner))}, ${edge(here, args[0], exit)}`,
    );
  });
  w.line(`${exit.label}(${declared(exit.args)}):`);
  scope.values.push(...exit.args);
};

const blocks: Statement = (w, scope, fill) => {
  if (scope.allowsBlocks && !w.oneIn(3)) return graph(w, scope, fill);
  const types = w.types(0, 2);
  const results = w.open(types, `scf.execute_region -> (${types.join(", ")}) {`);
  const body = nested(scope, [], { allowsBlocks: true });
  if (!w.oneIn(3)) graph(w, body, fill);
  finishRegion(w, body, fill, "scf.yield", types);
  scope.values.push(...results);
};

export const control: readonly Statement[] = [
  conditional,
  conditional,
  forLoop,
  forLoop,
  whileLoop,
  blocks,
  blocks,
  indexSwitch,
  reduction,
  scatter,
];
