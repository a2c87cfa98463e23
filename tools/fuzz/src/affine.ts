// Affine maps assume that nothing overflows, so they get small inputs only.
import { BUFFER, finishRegion, iterArgs, nested, type Scope, type Statement, type Writer } from "./writer.ts";

function expression(w: Writer, leaves: readonly string[], depth: number = 2): string {
  const kind = depth === 0 ? 0 : w.below(7);
  if (kind === 0) return w.oneIn(4) ? String(w.below(9) - 3) : w.pick(leaves);
  const lhs = expression(w, leaves, depth - 1);
  if (kind <= 2) return `(${lhs} ${kind === 1 ? "+" : "-"} ${expression(w, leaves, depth - 1)})`;
  return `(${lhs} ${["*", "mod", "floordiv", "ceildiv"][kind - 3]} ${w.pick([2, 3, 4, 1, 6])})`;
}

/** `wrap<(d0)[s0] body>(%i)[%n]` */
function application(
  w: Writer,
  scope: Scope,
  wrap: string,
  body: (leaves: readonly string[]) => string,
): string {
  const dimensions = scope.dimensions.length > 0 ? w.some(1, 2, () => w.pick(scope.dimensions)) : [];
  const symbols = w.some(1, 2, () => w.pick(scope.symbols));
  const [d, s] = [dimensions.map((_, i) => `d${i}`), symbols.map((_, i) => `s${i}`)];
  return `${wrap}<(${d.join(", ")})[${s.join(", ")}] ${body([...d, ...s])}>(${dimensions.join(", ")})[${symbols.join(", ")}]`;
}

function map(w: Writer, scope: Scope, most: number, last: readonly string[] = []): string {
  return application(
    w,
    scope,
    "affine_map",
    (leaves) => `-> (${[...w.some(1, most, () => expression(w, leaves)), ...last].join(", ")})`,
  );
}

const inline = (w: Writer, { dimensions, symbols }: Scope): string =>
  expression(w, [...dimensions, ...symbols.map((name) => `symbol(${name})`)]);

const apply: Statement = (w, scope) => {
  const name = w.pick(["apply", "apply", "min", "max"]);
  const result = w.add(scope, "index", `affine.${name} ${map(w, scope, name === "apply" ? 1 : 3)}`);
  if (name === "apply" && w.oneIn(2))
    w.add(scope, "index", `affine.apply ${map(w, { ...scope, dimensions: [result] }, 1)}`);
};

const access: Statement = (w, scope) => {
  const place = `${w.value(scope, BUFFER)}[${inline(w, scope)} mod 8] : ${BUFFER}`;
  if (scope.isPure || w.oneIn(2)) w.add(scope, "i32", `affine.load ${place}`);
  else w.line(`affine.store ${w.value(scope, "i32")}, ${place}`);
};

const digits: Statement = (w, scope) => {
  const basis = `(${w.pick([2, 3, 4])}, ${w.pick([1, 2, 5])})`;
  const parts = w.open(
    ["index", "index", "index"],
    `affine.delinearize_index ${w.pick([...scope.dimensions, ...scope.symbols])} into ${basis} : index, index, index`,
  );
  const chosen = parts.map(({ name }) => (w.oneIn(4) ? w.pick(scope.symbols) : name));
  scope.values.push(...parts);
  w.add(scope, "index", `affine.linearize_index [${chosen.join(", ")}] by ${basis} : index`);
};

const loop: Statement = (w, scope, fill) => {
  const [types, variable] = [w.types(0, 2), w.fresh("index")];
  const [initial, args] = [w.values(scope, types), types.map((type) => w.fresh(type))];
  const lower = w.oneIn(3) ? `max ${map(w, scope, 1, ["-2"])}` : w.below(3);
  const upper = w.oneIn(2) ? `min ${map(w, scope, 2, ["5"])}` : w.below(6);
  const results = w.open(
    types,
    `affine.for ${variable.name} = ${lower} to ${upper} step ${w.pick([1, 1, 2, 3])} ${iterArgs(args, initial)} {`,
  );
  finishRegion(
    w,
    nested(scope, [variable, ...args], { dimensions: [...scope.dimensions, variable.name] }),
    fill,
    "affine.yield",
    types,
  );
  scope.values.push(...results);
};

const parallel: Statement = (w, scope, fill) => {
  const variable = w.fresh("index");
  const bounds = `(${w.below(2)}) to (min(${inline(w, scope)}, 4)) step (${w.pick([1, 2])})`;
  const results = w.open(
    ["i32"],
    `affine.parallel (${variable.name}) = ${bounds} reduce ("${w.pick(["addi", "muli", "ori"])}") -> (i32) {`,
  );
  finishRegion(
    w,
    nested(scope, [variable], { dimensions: [...scope.dimensions, variable.name], isPure: true }),
    fill,
    "affine.yield",
    ["i32"],
  );
  scope.values.push(...results);
};

const conditional: Statement = (w, scope, fill) => {
  const types = w.types(0, 2);
  const set = application(
    w,
    scope,
    "affine_set",
    (leaves) =>
      `: (${w.some(1, 2, () => `${expression(w, leaves)} ${w.oneIn(4) ? "==" : ">="} 0`).join(", ")})`,
  );
  const results = w.open(types, `affine.if ${set} -> (${types.join(", ")}) {`);
  finishRegion(w, nested(scope), fill, "affine.yield", types, "} else {");
  finishRegion(w, nested(scope), fill, "affine.yield", types);
  scope.values.push(...results);
};

export const affineLeaves: readonly Statement[] = [apply, apply, access, access, digits];
export const affineRegions: readonly Statement[] = [loop, loop, conditional, parallel];
