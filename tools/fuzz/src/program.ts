import { affineLeaves, affineRegions } from "./affine.ts";
import { arithmetic } from "./arithmetic.ts";
import { control, lessOne } from "./control.ts";
import { DEVICE_SYMBOLS, deviceWork } from "./gpu.ts";
import { copyOf, effects, load } from "./memory.ts";
import {
  BUFFER,
  declared,
  type Fill,
  type Named,
  names,
  nested,
  SCALARS,
  type Scope,
  type Signature,
  typed,
  typesOf,
  Writer,
} from "./writer.ts";

const DEEPEST = 3;
const LEAVES = [...arithmetic, load, load, load, ...affineLeaves];
const REGIONS = [...control, ...affineRegions];

function filler(w: Writer): Fill {
  const fill: Fill = (scope) => {
    for (let count = w.below(scope.depth === 0 ? 14 : 4); count > 0; count--) {
      const kind = w.below(8);
      const table =
        kind >= 6 && scope.depth < DEEPEST ? REGIONS : kind >= 4 && !scope.isPure ? effects : LEAVES;
      w.pick(table)(w, scope, fill);
    }
  };
  return fill;
}

/** Writes a function's first lines, and returns the scope of its body. */
function openFunction(w: Writer, heading: string, args: readonly Named[], results: readonly string[]): Scope {
  w.line(`func.func ${heading}(${declared(args)}) -> (${results.join(", ")}) {`);
  const scope: Scope = {
    values: [...args],
    dimensions: [],
    symbols: [],
    depth: 0,
    isPure: false,
    allowsBlocks: true,
  };
  const state = w.add(scope, BUFFER, `memref.get_global @state : ${BUFFER}`);
  if (w.oneIn(2)) scope.values.push({ name: copyOf(w, state, "alloca"), type: BUFFER });
  const small = (): string =>
    w.add(scope, "index", `arith.subi ${w.bounded(scope, "index", 12)}, ${w.constant("index", 4)} : index`);
  return { ...scope, symbols: w.some(1, 2, small) };
}

/** Calls the function from within itself, as often as its first argument allows, up to 3. */
function recurse(w: Writer, scope: Scope, { name, inputs, results }: Signature): void {
  const fuel: Named = {
    name: w.define(`arith.andi ${scope.values[0].name}, ${w.constant("i8", 3)} : i8`),
    type: "i8",
  };
  const hasFuel = w.define(`arith.cmpi ne, ${fuel.name}, ${w.constant("i8", 0)} : i8`);
  const outcomes = w.open(results, `scf.if ${hasFuel} -> (${results.join(", ")}) {`);
  const args = [lessOne(w, fuel), ...w.values(nested(scope), inputs.slice(1))];
  const returned = w.open(
    results,
    `func.call ${name}(${names(args)}) : (${typesOf(args)}) -> (${results.join(", ")})`,
  );
  w.line(`scf.yield ${typed(returned)}\n} else {`);
  w.line(`scf.yield ${typed(w.values(nested(scope), results))}\n}`);
  scope.values.push(...outcomes);
}

function writeHelper(w: Writer, name: string): void {
  const isRecursive = w.oneIn(4);
  const inputs = [...(isRecursive ? ["i8" as const] : []), ...w.types(0, 3)];
  const signature = { name, inputs, results: w.some(0, 3, () => w.pick(SCALARS)) };
  const scope = openFunction(
    w,
    `${w.oneIn(6) ? "" : "private "}${name}`,
    inputs.map((type) => w.fresh(type)),
    signature.results,
  );
  // Helpers start one level down, which keeps them small.
  const body = { ...scope, depth: 1 };
  filler(w)(body);
  if (isRecursive) recurse(w, body, signature);
  filler(w)(body);
  w.line(`func.return ${typed(w.values(body, signature.results))}\n}`);
  w.callees.push(signature);
}

/** The program for a list of choices. Its `main` takes an i32, an index, an i8 and an i1, and always ends. */
export function programFrom(choices: readonly number[], usesDevice: boolean): string {
  const w = new Writer(choices);
  w.line(`memref.global "private" @state : ${BUFFER} = dense<[3, -1, 4, 1, -5, 9, 2, 6]>`);
  w.line("func.func private @printI64(i64)");
  if (usesDevice) w.line(DEVICE_SYMBOLS);
  else w.some(0, 3, (i) => writeHelper(w, `@helper${i}`));
  const results = [...SCALARS, "i32", "index", BUFFER] as const;
  const scope = openFunction(
    w,
    "@main",
    (["i32", "index", "i8", "i1"] as const).map((type) => w.fresh(type)),
    [...results, BUFFER],
  );
  if (!usesDevice) filler(w)(scope);
  else
    w.some(1, 3, () => {
      w.some(0, 3, () => w.pick(LEAVES)(w, scope, filler(w)));
      deviceWork(w, scope, filler(w));
    });
  // The last buffer may be on the stack, so a copy of it is returned.
  const returned = w
    .values(scope, results)
    .map(({ name, type }) => ({ name: type === BUFFER ? copyOf(w, name) : name, type }));
  w.line(
    `func.return ${typed([...returned, { name: w.define(`memref.get_global @state : ${BUFFER}`), type: BUFFER }])}\n}`,
  );
  return `${w.lines.join("\n")}\n`;
}
