// Kernels that reach what the random ones do not: every scalar operation at its edges, views, atomics and subgroups.
import type { KernelArgument, KernelArray, RandomKernel } from "../src/kernels.ts";

export interface KernelCase extends RandomKernel {
  readonly title: string;
  /** Relative, for floats. */
  readonly tolerance?: number;
  /** What the device must have: "i64", "f16", "f64" or "subgroups". */
  readonly needs?: string;
}

function kernel(
  title: string,
  threads: number,
  signature: string,
  body: string,
  args: () => KernelArgument[],
  more = {},
  symbols = "",
): KernelCase {
  const block = threads % 16 === 0 ? 16 : 1;
  const constants = Array.from({ length: 64 }, (_, i) => `%c${i} = arith.constant ${i} : index`).join("\n");
  const text = `gpu.module @kernels {
    ${symbols}
    gpu.func @check${signature} kernel attributes {known_block_size = array<i32: ${block}, 1, 1>} {
      ${constants}
      %id = gpu.global_id x
      ${body}
      gpu.return
    }
  }`;
  return { title, text, name: "check", grid: [threads / block, 1, 1], args, ...more };
}

/** Each thread has one pair of inputs as `%a` and `%b`. An expression leaves `%r`, and may use `%t…` on the way. */
function table(
  title: string,
  type: string,
  inputs: readonly (number | bigint)[],
  expressions: readonly string[],
  more = {},
): KernelCase {
  const isFloat = /^b?f/.test(type);
  const stored = isFloat ? "f32" : type === "i64" || type === "i40" ? "i64" : "i32";
  const convert = (from: string, to: string, value: string, widens: boolean): string => {
    if (from === to) return `arith.bitcast ${value} : ${from} to ${to}`;
    const name =
      type === "index"
        ? "index_cast"
        : widens !== (type === "f64")
          ? isFloat
            ? "extf"
            : "extsi"
          : isFloat
            ? "truncf"
            : "trunci";
    return `arith.${name} ${value} : ${from} to ${to}`;
  };
  const count = inputs.length ** 2;
  const [source, target] = [
    `memref<${count}x2x${stored}>`,
    `memref<${expressions.length}x${count}x${stored}>`,
  ];
  const body = [
    ...["a", "b"].map(
      (name, i) =>
        `%${name}0 = memref.load %in[%id, %c${i}] : ${source}\n%${name} = ${convert(stored, type, `%${name}0`, false)}`,
    ),
    ...expressions.map((expression, i) =>
      `${expression.includes("%r") ? expression : `%r = ${expression} : T`}
      %t_out = ${convert(type, stored, "%r", true)}
      memref.store %t_out, %out[%c${i}, %id] : ${target}`
        .replaceAll(/\bT\b/g, type)
        .replaceAll(/%(r|t\w*)\b/g, `%$1_${i}`),
    ),
  ].join("\n");
  const arrayOf = (values: readonly (number | bigint)[]): KernelArray =>
    stored === "i64"
      ? BigInt64Array.from(values, BigInt)
      : (isFloat ? Float32Array : Int32Array).from(values, Number);
  const args = () => [
    arrayOf(inputs.flatMap((a) => inputs.flatMap((b) => [a, b]))),
    arrayOf(Array(count * expressions.length).fill(0)),
  ];
  return kernel(`${title} on ${type}`, count, `(%in: ${source}, %out: ${target})`, body, args, more);
}

const words = (text: string): string[] => text.split(" ");
const binary = (dialect: string, names: string): string[] =>
  words(names).map((name) => `${dialect}.${name} %a, %b`);
const unary = (names: string): string[] => words(names).map((name) => `math.${name} %a`);
const chosenBy = (test: string, one: string, zero: string): string =>
  `%t = ${test} : T\n%t1 = arith.constant ${one} : T\n%t0 = arith.constant ${zero} : T\n%r = arith.select %t, %t1, %t0 : T`;

function integers(type: string, width: number): KernelCase {
  const least = -(1n << BigInt(width - 1));
  const inputs = [0, 1, -1, 2, 7, -7, -2, 14, least, least + 1n, ~least, ~least / 3n];
  // Neither 0 nor, unless the dividend is -1 or more, -1.
  const divisor = `%t0 = arith.constant 0 : T\n%t1 = arith.constant -1 : T\n%t3 = arith.constant 3 : T
    %tz = arith.cmpi eq, %b, %t0 : T\n%tm = arith.cmpi eq, %b, %t1 : T\n%tn = arith.cmpi slt, %a, %t1 : T
    %to = arith.andi %tm, %tn : i1\n%tb = arith.ori %tz, %to : i1\n%td = arith.select %tb, %t3, %b : T`;
  const amount = `%tw = arith.constant ${width} : T\n%td = arith.remui %b, %tw : T`;
  const expressions = [
    ...binary("arith", "addi subi muli andi ori xori minsi minui maxsi maxui"),
    ...words("divsi divui remsi remui floordivsi ceildivsi ceildivui").map(
      (name) => `${divisor}\n%r = arith.${name} %a, %td : T`,
    ),
    ...words("shli shrsi shrui").map((name) => `${amount}\n%r = arith.${name} %a, %td : T`),
    ...words("eq slt sge ult uge").map((name) => chosenBy(`arith.cmpi ${name}, %a, %b`, "1", "0")),
    ...unary("absi ctlz cttz ctpop"),
    `${divisor}\n%r = math.ipowi %td, %a : T`,
    "%ts, %t = arith.addui_extended %a, %b : T, i1\n%r = arith.select %t, %ts, %a : T",
    ...words("mulsi mului").map((name) => `%t, %r = arith.${name}_extended %a, %b : T`),
  ];
  return table("integer arithmetic", type, inputs, expressions, width > 32 ? { needs: "i64" } : {});
}

function floats(type: string): KernelCase {
  const inputs = [
    0,
    -0,
    1,
    -1,
    0.5,
    -0.5,
    2.5,
    -3.5,
    0.49999997,
    0.1,
    7,
    1000.25,
    -60000,
    Infinity,
    -Infinity,
    NaN,
  ];
  const bits = `i${/\d+/.exec(type)?.[0]}`;
  const expressions = [
    ...binary("arith", "addf subf mulf remf minimumf maximumf"),
    // Either zero will do for these two.
    ...words("minnumf maxnumf").map((name) => `%t = arith.${name} %a, %b : T\n%r = math.absf %t : T`),
    "arith.negf %a",
    `%tb = math.absf %b : T\n%tn = arith.negf %tb : T\n%r = math.clampf %a to [%tn, %tb] : T`,
    `%t = arith.constant -2.0 : T\n%tb = arith.maxnumf %b, %t : T\n%r = math.copysign %a, %tb : T`,
    ...unary("absf ceil floor trunc round roundeven"),
    ...words("oeq one olt oge ord ueq une ult ule ugt uge uno").map((name) =>
      chosenBy(`arith.cmpf ${name}, %a, %b`, "1.0", "0.0"),
    ),
    ...words("isnan isinf isfinite isnormal").map((name) => chosenBy(`math.${name} %a`, "1.0", "0.0")),
    `%t = arith.bitcast %a : T to ${bits}\n%ts = arith.constant 1 : ${bits}\n%tl = arith.shli %t, %ts : ${bits}
    %tr = arith.shrui %tl, %ts : ${bits}\n%r = arith.bitcast %tr : ${bits} to T`,
  ];
  return table(
    "float arithmetic",
    type,
    inputs,
    expressions,
    type === "f16" || type === "f64" ? { needs: type } : {},
  );
}

const within = (name: string, least: string, most: string): string =>
  `%tl = arith.constant ${least} : T\n%tm = arith.constant ${most} : T\n%t = math.clampf %a to [%tl, %tm] : T\n%r = math.${name} %t : T`;

const functions = table(
  "elementary functions",
  "f32",
  [0, 1e-6, -1e-4, 0.01, 0.3, -0.45, 0.55, 0.9, 1, -1, 2, -3, 2.5, 7, -8.5, 20],
  [
    ...unary("exp exp2 expm1 cbrt erf sin cos tan atan sinh cosh tanh asinh"),
    ...words("log log2 log10 sqrt rsqrt").map((name) => within(name, "1.0e-3", "100.0")),
    ...words("asin acos").map((name) => within(name, "-1.0", "1.0")),
    within("atanh", "-0.99", "0.99"),
    within("acosh", "1.0", "100.0"),
    within("log1p", "-0.9", "100.0"),
    within("erfc", "-9.0", "6.0"),
    "%t = arith.constant 2.0 : T\n%r = math.powf %a, %t : T",
    "%t = arith.constant 3.0 : T\n%tb = arith.minnumf %b, %t : T\n%r = math.powf %a, %tb : T",
    "%t = arith.constant 0.25 : T\n%tb = arith.addf %b, %t : T\n%r = math.atan2 %a, %tb : T",
    "%t = arith.fptosi %b : T to i8\n%tm = arith.constant 4 : i8\n%tb = arith.remsi %t, %tm : i8\n%r = math.fpowi %a, %tb : T, i8",
    "%t, %r = math.sincos %a : T",
    "math.fma %a, %b, %a",
    "arith.divf %a, %b",
  ],
  { tolerance: 1e-4 },
);

const counting = (length: number): Int32Array => Int32Array.from({ length }, (_, i) => ((i * 37) % 101) - 50);

const views = kernel(
  "views",
  16,
  "(%m: memref<4x?xi32>, %out: memref<16x6xi32>)",
  `%row = arith.remui %id, %c4 : index
  %column = arith.divui %id, %c4 : index
  %fixed = memref.cast %m : memref<4x?xi32> to memref<4x8xi32>
  %turned = memref.transpose %fixed (i, j) -> (j, i) : memref<4x8xi32> to memref<8x4xi32, strided<[1, 8]>>
  %v0 = memref.load %turned[%column, %row] : memref<8x4xi32, strided<[1, 8]>>
  %flat = memref.collapse_shape %m [[0, 1]] : memref<4x?xi32> into memref<?xi32>
  %v1 = memref.load %flat[%id] : memref<?xi32>
  %odd = memref.subview %fixed[%row, 1] [1, 4] [1, 2] : memref<4x8xi32> to memref<4xi32, strided<[2], offset: ?>>
  %square = memref.expand_shape %odd [[0, 1]] output_shape [2, 2] : memref<4xi32, strided<[2], offset: ?>> into memref<2x2xi32, strided<[4, 2], offset: ?>>
  %v2 = memref.load %square[%c1, %c1] : memref<2x2xi32, strided<[4, 2], offset: ?>>
  %again = memref.reinterpret_cast %odd to offset: [3], sizes: [4], strides: [5] : memref<4xi32, strided<[2], offset: ?>> to memref<4xi32, strided<[5], offset: 3>>
  %v3 = memref.load %again[%row] : memref<4xi32, strided<[5], offset: 3>>
  %axis = arith.andi %id, %c1 : index
  %size = memref.dim %m, %axis : memref<4x?xi32>
  %v4 = arith.index_cast %size : index to i32
  %table = memref.get_global @table : memref<2x4xi8>
  %entry = memref.load %table[%axis, %column] : memref<2x4xi8>
  %v5 = arith.extsi %entry : i8 to i32
  ${[0, 1, 2, 3, 4, 5].map((i) => `memref.store %v${i}, %out[%id, %c${i}] : memref<16x6xi32>`).join("\n")}`,
  () => [counting(32), new Int32Array(96)],
  {},
  "memref.global constant @table : memref<2x4xi8> = dense<[[1, -2, 3, -4], [127, -128, 0, 9]]>",
);

const SHARED = "memref<16xi32, #gpu.address_space<workgroup>>";

const swapping = kernel(
  "two buffers that swap roles",
  16,
  `(%m: memref<16xi32>) workgroup(%p: ${SHARED}, %q: ${SHARED})`,
  `%first = memref.load %m[%id] : memref<16xi32>
  memref.store %first, %p[%id] : ${SHARED}
  %last:2 = scf.for %i = %c1 to %c4 step %c1 iter_args(%from = %p, %to = %q) -> (${SHARED}, ${SHARED}) {
    gpu.barrier
    %other = arith.xori %id, %i : index
    %x = memref.load %from[%id] : ${SHARED}
    %y = memref.load %from[%other] : ${SHARED}
    %z = arith.subi %x, %y : i32
    %w = arith.muli %z, %x : i32
    memref.store %w, %to[%id] : ${SHARED}
    scf.yield %to, %from : ${SHARED}, ${SHARED}
  }
  %result = memref.load %last#0[%id] : ${SHARED}
  memref.store %result, %m[%id] : memref<16xi32>`,
  () => [counting(16)],
);

const BYTES = "memref<128xi8, #gpu.address_space<workgroup>>";

const punning = kernel(
  "views of bytes",
  16,
  `(%m: memref<16xf32>, %raw: memref<64xi8>) workgroup(%bytes: ${BYTES})`,
  `%floats = memref.view %bytes[%c16][] : ${BYTES} to memref<16xf32, #gpu.address_space<workgroup>>
  %halves = memref.view %bytes[%c16][%c16] : ${BYTES} to memref<?x2xi16, #gpu.address_space<workgroup>>
  %x = memref.load %m[%id] : memref<16xf32>
  memref.store %x, %floats[%id] : memref<16xf32, #gpu.address_space<workgroup>>
  gpu.barrier
  %other = arith.xori %id, %c5 : index
  %high = memref.load %halves[%other, %c1] : memref<?x2xi16, #gpu.address_space<workgroup>>
  %own = memref.alloca() : memref<4xi8>
  %pair = memref.view %own[%c0][] : memref<4xi8> to memref<2xi16>
  %whole = memref.view %own[%c0][] : memref<4xi8> to memref<i32>
  %none = arith.constant 77 : i32
  memref.store %none, %whole[] : memref<i32>
  memref.store %high, %pair[%c1] : memref<2xi16>
  %word = memref.load %whole[] : memref<i32>
  %words = memref.view %raw[%c0][] : memref<64xi8> to memref<16xi32>
  memref.store %word, %words[%id] : memref<16xi32>`,
  () => [Float32Array.from(counting(16)), new Int8Array(64)],
);

const longStrides = kernel(
  "a loop whose next step would pass the greatest integer",
  16,
  "(%m: memref<16xi32>)",
  `%from = memref.load %m[%id] : memref<16xi32>
  %to = arith.constant 2147483647 : i32
  %by = arith.constant 1073741824 : i32
  %last = scf.for %i = %from to %to step %by iter_args(%sum = %from) -> i32 : i32 {
    %next = arith.addi %sum, %i : i32
    scf.yield %next : i32
  }
  memref.store %last, %m[%id] : memref<16xi32>`,
  () => [counting(16)],
);

const updates = (type: string, buffer: string, kinds: string): string =>
  words(kinds)
    .map(
      (kind, i) =>
        `%${buffer}${i} = memref.atomic_rmw ${kind} %${type}, %${buffer}[%c${i}] : (${type}, memref<8x${type}>) -> ${type}`,
    )
    .join("\n");

const atomics = kernel(
  "atomics",
  32,
  "(%in: memref<32xi32>, %words: memref<8xi32>, %bytes: memref<8xi8>, %halves: memref<8xi16>, %floats: memref<8xf32>)",
  `%i32 = memref.load %in[%id] : memref<32xi32>
  %i8 = arith.trunci %i32 : i32 to i8
  %i16 = arith.trunci %i32 : i32 to i16
  %f32 = arith.sitofp %i32 : i32 to f32
  ${updates("i32", "words", "addi andi ori xori mins minu maxs maxu")}
  ${updates("i8", "bytes", "addi andi ori xori mins minu maxs maxu")}
  ${updates("i16", "halves", "addi muli maxu")}
  ${updates("f32", "floats", "addf maximumf minimumf maxnumf minnumf")}
  %old = memref.generic_atomic_rmw %floats[%c5] : memref<8xf32> {
  ^bb0(%current: f32):
    %next = arith.subf %current, %f32 : f32
    memref.atomic_yield %next : f32
  }`,
  () => [
    counting(32),
    counting(8),
    Int8Array.from(counting(8)),
    Int16Array.from(counting(8)),
    Float32Array.from(counting(8)),
  ],
);

const vectors = kernel(
  "vectors",
  16,
  "(%m: memref<?xvector<3xf32>>, %by: f32)",
  `%n = memref.dim %m, %c0 : memref<?xvector<3xf32>>
  %v = memref.load %m[%id] : memref<?xvector<3xf32>>
  %k = arith.constant dense<[1.0, -2.0, 0.5]> : vector<3xf32>
  %sum = scf.for %i = %id to %n step %c5 iter_args(%s = %v) -> vector<3xf32> {
    %t = arith.addf %s, %k : vector<3xf32>
    scf.yield %t : vector<3xf32>
  }
  %isLess = arith.cmpf olt, %sum, %k : vector<3xf32>
  %r = arith.select %isLess, %v, %sum : vector<3xi1>, vector<3xf32>
  memref.store %r, %m[%id] : memref<?xvector<3xf32>>`,
  () => [Float32Array.from(counting(48)), 2],
);

/** No device has fewer lanes. */
const LANES = 4;

const subgroups = kernel(
  "subgroup operations that do not depend on the subgroup's size",
  16,
  "(%in: memref<16xi32>, %out: memref<16x4xi32>)",
  `%x = memref.load %in[%id] : memref<16xi32>
  %one = arith.constant 1 : i32
  %size = gpu.subgroup_size : index
  %width = arith.index_cast %size : index to i32
  %v0, %exists = gpu.shuffle xor %x, %one, %width : i32
  %v1 = gpu.subgroup_reduce add %x cluster(size = ${LANES}) : (i32) -> i32
  %v2 = gpu.subgroup_reduce minsi %x cluster(size = 2, stride = 2) : (i32) -> i32
  %v3 = gpu.all_reduce %x {
  ^bb0(%p: i32, %q: i32):
    %both = arith.xori %p, %q : i32
    gpu.yield %both : i32
  } : (i32) -> i32
  ${[0, 1, 2, 3].map((i) => `memref.store %v${i}, %out[%id, %c${i}] : memref<16x4xi32>`).join("\n")}`,
  () => [counting(16), new Int32Array(64)],
  { needs: "subgroups" },
);

/** Its first output is the subgroup's size, which the interpreter must then be given. */
export const wholeSubgroups: KernelCase = (() => {
  const orOwn = (operation: string): string =>
    `%t, %tv = ${operation} : i32\n%r = arith.select %tv, %t, %one : i32`;
  const reduced = (kind: string, type: string, down: string, up: string): string =>
    `%tx = arith.${down} %x : i32 to ${type}\n%t = gpu.subgroup_reduce ${kind} %tx : (${type}) -> ${type}\n%r = arith.${up} %t : ${type} to i32`;
  const expressions = [
    ...["subgroup_size : index", "lane_id", "subgroup_id : index", "num_subgroups : index"].map(
      (query) => `%t = gpu.${query}\n%r = arith.index_cast %t : index to i32`,
    ),
    ...words("add mul and or xor minsi minui maxsi maxui").map(
      (kind) => `%r = gpu.subgroup_reduce ${kind} %x : (i32) -> i32`,
    ),
    ...words("add minui maxsi").map((kind) => reduced(kind, "i8", "trunci", "extsi")),
    ...words("add minnumf maximumf").map((kind) => reduced(kind, "f32", "sitofp", "fptosi")),
    ...words("up down xor idx").map((mode) => orOwn(`gpu.shuffle ${mode} %x, %one, %width`)),
    orOwn(`gpu.rotate %x, 3, ${LANES}`),
    "%r = gpu.subgroup_broadcast %x, first_active_lane : i32",
    "%r = gpu.subgroup_broadcast %x, specific_lane %one : i32",
  ];
  const target = `memref<16x${expressions.length}xi32>`;
  const stores = expressions.map((expression, i) =>
    `${expression}\nmemref.store %r, %out[%id, %c${i}] : ${target}`.replaceAll(/%(r|t\w*)\b/g, `%$1_${i}`),
  );
  const body = `%x = memref.load %in[%id] : memref<16xi32>\n%one = arith.constant 1 : i32\n%width = arith.constant ${LANES} : i32\n${stores.join("\n")}`;
  const args = () => [new Int32Array(16 * expressions.length), counting(16)];
  return kernel("subgroup operations", 16, `(%out: ${target}, %in: memref<16xi32>)`, body, args, {
    needs: "subgroups",
  });
})();

export const kernelCases: readonly KernelCase[] = [
  ...Object.entries({ i32: 32, index: 32, i8: 8, i5: 5, i24: 24, i40: 40, i64: 64 }).map(([type, width]) =>
    integers(type, width),
  ),
  table(
    "integer arithmetic",
    "i1",
    [0, 1],
    [
      ...binary("arith", "addi subi muli minsi minui maxsi maxui"),
      ...unary("ctlz ctpop absi"),
      ...words("ne slt ugt").map((name) => chosenBy(`arith.cmpi ${name}, %a, %b`, "1", "0")),
    ],
  ),
  ...words("f32 f16 bf16 f64").map(floats),
  functions,
  views,
  swapping,
  punning,
  longStrides,
  atomics,
  vectors,
  subgroups,
];
