// Random kernels whose results do not depend on the order in which threads run. Each thread works on its own
// row, with the statements of the random programs, and the threads meet between stretches of those.
import fc from "fast-check";
import { affineLeaves, affineRegions } from "./affine.ts";
import { arithmetic } from "./arithmetic.ts";
import { control } from "./control.ts";
import { copyOf, effects, load } from "./memory.ts";
import {
  BUFFER,
  declared,
  type Fill,
  SCALARS,
  type Scope,
  type Statement,
  typed,
  type TypeName,
  Writer,
} from "./writer.ts";

export type KernelArray = Int8Array | Int16Array | Int32Array | BigInt64Array | Float32Array;
export type KernelArgument = KernelArray | number | boolean;

export interface RandomKernel {
  /** A module with one kernel, which is meant for an `index` of 32 bits. */
  readonly text: string;
  readonly name: string;
  readonly grid: readonly [number, number, number];
  /** Fresh arguments, the same each time: a typed array for each memref, and then the scalars. */
  args(): KernelArgument[];
}

const GRID = [2, 1, 1] as const;
const BLOCK = 6;
const THREADS = GRID[0] * BLOCK;
/** How many values of each type a thread writes. */
const COLUMNS = 5;
const DEEPEST = 3;

const ARRAYS = { i32: Int32Array, i8: Int8Array, f32: Float32Array, i64: BigInt64Array };
type StoredType = keyof typeof ARRAYS;

const tableOf = (type: StoredType): string => `memref<${type === "i32" ? "?" : THREADS}x${COLUMNS}x${type}>`;
const ROWS = `memref<${THREADS}x8xi32>`;
const TOTALS = "memref<4xi32>";

/** Never makes certain choices: those of a type, an operation or a literal in `without`. */
class KernelWriter extends Writer {
  readonly without: ReadonlySet<unknown>;

  constructor(choices: readonly number[], without: readonly string[]) {
    // A first choice of 0 rules out poison.
    super([0, ...choices]);
    this.without = new Set(without);
  }

  /** Keeps shifts of an index within its 32 bits. */
  override bounded(scope: Scope, type: TypeName, limit: number): string {
    return super.bounded(scope, type, type === "index" ? Math.min(limit, 32) : limit);
  }

  override pick<T>(items: readonly T[]): T {
    const allowed = items.filter((item) => !this.without.has(item));
    return super.pick(allowed.length > 0 ? allowed : items);
  }
}

/** A shader has neither branches nor output. */
const inShaders = (statements: readonly Statement[]): Statement[] =>
  statements.filter(({ name }) => name !== "blocks" && name !== "print");

const LEAVES = [...arithmetic, load, load, ...affineLeaves];
const REGIONS = inShaders([...control, ...affineRegions]);
const EFFECTS = inShaders(effects);

function filler(w: Writer): Fill {
  const fill: Fill = (scope) => {
    for (let count = w.below(scope.depth === 0 ? 12 : 4); count > 0; count--) {
      const kind = w.below(8);
      const table =
        kind >= 6 && scope.depth < DEEPEST ? REGIONS : kind === 5 && !scope.isPure ? EFFECTS : LEAVES;
      const inner = table === REGIONS ? (body: Scope): void => withoutAllocating(body, fill) : fill;
      w.pick(table)(w, scope, inner);
    }
  };
  return fill;
}

/** Buffers that a region allocates are not offered to its terminator, since a shader's loop cannot pass them on. */
function withoutAllocating(scope: Scope, fill: Fill): void {
  const inner = { ...scope, values: [...scope.values] };
  fill(inner);
  scope.values.push(...inner.values.slice(scope.values.length).filter(({ type }) => type !== BUFFER));
}

const exchange: Statement = (w, scope) => {
  const type = w.pick(SCALARS);
  const shared = `memref<${BLOCK}x${type}, #gpu.address_space<workgroup>>`;
  w.line(`memref.store ${w.value(scope, type)}, %shared_${type}[%thread] : ${shared}\ngpu.barrier`);
  w.add(scope, type, `memref.load %shared_${type}[${w.bounded(scope, "index", BLOCK)}] : ${shared}`);
  w.line("gpu.barrier");
};

const allReduce: Statement = (w, scope) => {
  const type = w.pick(["i32", "i8", "i64", "f32"] as const);
  const kind = w.pick(type === "f32" ? ["minimumf", "maximumf"] : ["add", "mul", "xor", "minsi", "maxui"]);
  w.add(scope, type, `gpu.all_reduce ${kind} ${w.value(scope, type)} uniform {} : (${type}) -> ${type}`);
};

/** Each total has one kind of update, so their order does not matter. */
const tally: Statement = (w, scope) => {
  const slot = w.below(4);
  const place = `%totals[${w.constant("index", slot)}]`;
  w.define(
    `memref.atomic_rmw ${["addi", "maxs", "xori", "muli"][slot]} ${w.value(scope, "i32")}, ${place} : (i32, ${TOTALS}) -> i32`,
  );
};

function writeHelper(w: Writer): void {
  const args = [w.fresh(BUFFER), ...w.types(0, 3).map((type) => w.fresh(type))];
  const results = w.some(1, 2, () => w.pick(SCALARS));
  w.line(`func.func private @helper(${declared(args)}) -> (${results.join(", ")}) {`);
  const symbols = [w.constant("index", 3)];
  const scope = { values: [...args], dimensions: [], symbols, depth: 1, isPure: false, allowsBlocks: false };
  filler(w)(scope);
  w.line(`func.return ${typed(w.values(scope, results))}\n}`);
  w.callees.push({ name: "@helper", inputs: args.map(({ type }) => type), results });
}

function writeResults(w: Writer, scope: Scope, stored: readonly StoredType[]): void {
  const latest = (type: TypeName): string[] =>
    scope.values
      .filter((value) => value.type === type)
      .slice(-COLUMNS)
      .map(({ name }) => name);
  // The types that have no table are mixed into the last i32.
  const digest = (["i1", "i5", "index"] as const)
    .flatMap((type) =>
      latest(type).map((name) =>
        w.define(`arith.${type === "index" ? "index_cast" : "extsi"} ${name} : ${type} to i32`),
      ),
    )
    .reduce((sum, term) =>
      w.define(`arith.addi ${w.define(`arith.muli ${sum}, ${w.constant("i32", 31)} : i32`)}, ${term} : i32`),
    );
  scope.values.push({ name: digest, type: "i32" });
  for (const type of stored)
    latest(type).forEach((name, i) =>
      w.line(`memref.store ${name}, %table_${type}[%id, ${w.constant("index", i)}] : ${tableOf(type)}`),
    );
}

function writeKernel(w: KernelWriter, stored: readonly StoredType[]): void {
  const scalars = (["i32", "index", "i8", "i1", "f32"] as const).map((type) => w.fresh(type));
  const tables = stored.map((type) => `%table_${type}: ${tableOf(type)}`);
  const shared = SCALARS.filter((type) => !w.without.has(type)).map(
    (type) => `%shared_${type}: memref<${BLOCK}x${type}, #gpu.address_space<workgroup>>`,
  );
  w.line(`gpu.func @random(${tables.join(", ")}, %rows: ${ROWS}, %totals: ${TOTALS}, ${declared(scalars)})`);
  w.line(
    `workgroup(${shared.join(", ")}) kernel attributes {known_block_size = array<i32: ${BLOCK}, 1, 1>} {`,
  );
  w.line("%id = gpu.global_id x\n%thread = gpu.thread_id x");
  const scope: Scope = {
    values: [...scalars],
    dimensions: [],
    symbols: [],
    depth: 0,
    isPure: false,
    allowsBlocks: false,
  };
  w.add(scope, "index", `memref.dim %table_i32, ${w.constant("index", 0)} : ${tableOf("i32")}`);
  for (const type of stored)
    for (const column of [0, 1])
      w.add(
        scope,
        type,
        `memref.load %table_${type}[%id, ${w.constant("index", column)}] : ${tableOf(type)}`,
      );
  const ROW = "memref<8xi32, strided<[1], offset: ?>>";
  const row = w.define(`memref.subview %rows[%id, 0] [1, 8] [1, 1] : ${ROWS} to ${ROW}`);
  const state = w.add(scope, BUFFER, `memref.alloca() : ${BUFFER}`);
  w.line(`memref.copy ${row}, ${state} : ${ROW} to ${BUFFER}`);
  if (w.oneIn(2)) scope.values.push({ name: copyOf(w, state, "alloca"), type: BUFFER });
  const symbol = w.add(
    scope,
    "index",
    `arith.subi ${w.bounded(scope, "index", 12)}, ${w.constant("index", 4)} : index`,
  );
  const body = { ...scope, symbols: [symbol] };
  w.some(1, 3, () => {
    filler(w)(body);
    w.pick([tally, exchange, allReduce])(w, body, filler(w));
  });
  w.line(`memref.copy ${w.value(body, BUFFER)}, ${row} : ${BUFFER} to ${ROW}`);
  writeResults(w, body, stored);
  w.line("gpu.return\n}");
}

const INTEGER_INPUTS = [0, 1, -1, 7, -7, 100, -128, 127, 2 ** 31 - 1, -(2 ** 31), 65536, -1234567, 3];
const FLOAT_INPUTS = [0, 1, -1.5, 0.1, 3, -0, 1000.25, -7, 0.5, 2, 1e-3];

function filled(type: StoredType, length: number, start: number): KernelArray {
  const inputs = type === "f32" ? FLOAT_INPUTS : INTEGER_INPUTS;
  const values = Array.from({ length }, (_, i) => inputs[(start + i * 3) % inputs.length]);
  return type === "i64"
    ? BigInt64Array.from(values, (value) => BigInt(value) * 0x1_0001n)
    : ARRAYS[type].from(values);
}

function kernelFrom(choices: readonly number[], without: readonly string[]): RandomKernel {
  const w = new KernelWriter(choices, without);
  const stored = (Object.keys(ARRAYS) as StoredType[]).filter((type) => !without.includes(type));
  const start = w.below(100);
  const scalars = [
    w.pick(INTEGER_INPUTS),
    w.below(9) - 2,
    w.below(256) - 128,
    w.oneIn(2),
    w.pick([0.5, -3, 0]),
  ];
  w.line("gpu.module @kernels {");
  writeHelper(w);
  writeKernel(w, stored);
  const text = `${w.lines.join("\n")}\n}\n`;
  const args = (): KernelArgument[] => [
    ...stored.map((type) => filled(type, THREADS * COLUMNS, start)),
    filled("i32", THREADS * 8, start + 1),
    Int32Array.of(0, 0, 0, 1),
    ...scalars,
  ];
  return Object.assign({ text, name: "random", grid: GRID, args }, { [fc.toStringMethod]: () => text });
}

/** `without` names types, operations and literals to leave out, such as "i64", "divf" or "0x7FC00000". */
export function randomKernels(without: readonly string[] = []): fc.Arbitrary<RandomKernel> {
  return fc
    .noBias(fc.uint16Array({ maxLength: 2500, size: "max" }))
    .map((choices) => kernelFrom([...choices], without));
}
