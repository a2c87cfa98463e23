// Kernels for the places where WGSL and MLIR part. The interpreter says what each must compute.
import type { RandomKernel } from "../../fuzz/src/kernels.ts";

type Sample = Partial<Omit<RandomKernel, "args">> & {
  text: string;
  args(): unknown[];
  needs?: "f16" | "subgroups";
};

const SHARED = "memref<8xi32, #gpu.address_space<workgroup>>";
const INTS = "memref<8xi32>";
const EDGES = [0, 1, -1, 7, -7, 2 ** 31 - 1, -(2 ** 31), 33];
const SPECIALS = [0, -0, 1.5, -2.5, Infinity, -Infinity, NaN, 3e38];
const small = [0, 1, 2, 3, 4, 5, 6, 7].map((n) => `%c${n} = arith.constant ${n} : index`).join("\n");

/** A kernel of 8 threads, in which `%t` is the thread and `%c0` to `%c7` are indices. */
export const kernel = (
  signature: string,
  body: string,
  name: string = "k",
): string => `gpu.module @m_${name.replace(/\W/g, "")} {
gpu.func @${name}${signature} kernel attributes {known_block_size = array<i32: 8, 1, 1>} {
${small}
%t = gpu.thread_id x
${body}
gpu.return
}
}`;

/** Computes each expression of `%a` and `%b` for every pair of 8 inputs. One that ends in `?` gives an i1. */
function table(
  type: "i32" | "f32",
  inputs: readonly number[],
  expressions: readonly string[],
  prelude: string = "",
): Sample {
  const [ArrayOf, out] = [
    type === "i32" ? Int32Array : Float32Array,
    `memref<${expressions.length}x8x8x${type}>`,
  ];
  const rows = expressions.map((expression, i) => {
    const widening = type === "i32" ? "extui" : "uitofp";
    const value = expression.endsWith("?")
      ? `%p${i} = ${expression.slice(0, -1)} : ${type}\n%r${i} = arith.${widening} %p${i} : i1 to ${type}`
      : `%r${i} = ${expression} : ${type}`;
    return `${value}\n%n${i} = arith.constant ${i} : index\nmemref.store %r${i}, %out[%n${i}, %t, %u] : ${out}`;
  });
  const loads = `%u = gpu.block_id x\n%a = memref.load %in[%t] : memref<8x${type}>\n%b = memref.load %in[%u] : memref<8x${type}>`;
  return {
    text: kernel(`(%in: memref<8x${type}>, %out: ${out})`, [loads, prelude, ...rows].join("\n")),
    args: () => [ArrayOf.from(inputs), new ArrayOf(expressions.length * 64)],
    grid: [8, 1, 1],
  };
}

const each = (names: string, make: (name: string, i: number) => string): string[] =>
  names.split(" ").map(make);

/** Each thread takes its neighbour's value, and adds one. */
const rotate = (id: string): string => `%next${id} = arith.addi %t, %c1 : index
%at${id} = arith.andi %next${id}, %c7 : index
%mine${id} = memref.load %out[%t] : ${INTS}
memref.store %mine${id}, %shared[%t] : ${SHARED}
gpu.barrier
%theirs${id} = memref.load %shared[%at${id}] : ${SHARED}
%more${id} = arith.addi %theirs${id}, %one : i32
memref.store %more${id}, %out[%t] : ${INTS}
gpu.barrier`;

const double = (id: string): string => `%old${id} = memref.load %out[%t] : ${INTS}
%new${id} = arith.addi %old${id}, %old${id} : i32
memref.store %new${id}, %out[%t] : ${INTS}`;

/** `%own` is the thread's item of `steering`, and `%flag` is whether the last is 1. WGSL takes both to vary. */
const steered = (body: string, steering: readonly number[]): Sample => ({
  text: kernel(
    `(%steering: ${INTS}, %out: ${INTS}) workgroup(%shared: ${SHARED})`,
    `%one = arith.constant 1 : i32
%word = memref.load %steering[%t] : ${INTS}
%own = arith.index_cast %word : i32 to index
%last = memref.load %steering[%c7] : ${INTS}
%flag = arith.cmpi eq, %last, %one : i32
${body}`,
  ),
  args: () => [Int32Array.from(steering), Int32Array.of(10, 20, 30, 40, 50, 60, 70, 80)],
});

const ONES = [1, 1, 1, 1, 1, 1, 1, 1];
const MIXED = [0, 1, 2, 3, 4, 1, 0, 2];
const maybeRotate = `${double("d")}\nscf.if %flag {\n${rotate("")}\n}`;
const whileLoop = (body: string): string => `%end = scf.while (%i = %c0) : (index) -> index {
%j = arith.addi %i, %c1 : index
%go = arith.cmpi ule, %i, %own : index
scf.condition(%go) %j : index
} do {
^bb0(%k: index):
${body}
scf.yield %k : index
}
%count = arith.index_cast %end : index to i32
%sum = memref.atomic_rmw addi %count, %out[%t] : (i32, ${INTS}) -> i32`;

const UNCERTAIN = {
  if: `%odd = arith.trunci %word : i32 to i1\nscf.if %odd {\n${maybeRotate}\n}`,
  for: `%n = arith.addi %own, %c1 : index\nscf.for %i = %c0 to %n step %c1 {\n${maybeRotate}\n}`,
  while: whileLoop(maybeRotate),
  switch: `scf.index_switch %own\ncase 0 {\n${double("z")}\nscf.yield\n}\ndefault {\n${maybeRotate}\n}`,
};

const barriers: Record<string, Sample> = {
  "a barrier under a loaded condition": steered(`scf.if %flag {\n${rotate("")}\n}`, ONES),
  "a barrier in a loop that starts at the thread": steered(
    `%n = arith.constant 24 : index\n%s = arith.constant 8 : index\nscf.for %i = %t to %n step %s {\n${rotate("")}\n}`,
    ONES,
  ),
  "a barrier in a while loop with a loaded bound": steered(whileLoop(rotate("")), ONES),
  "a barrier in a default case that threads reach by different numbers": steered(
    UNCERTAIN.switch,
    [2, 3, 4, 5, 6, 7, 8, 1],
  ),
  ...Object.fromEntries(
    Object.entries(UNCERTAIN).flatMap(([name, body]) => [
      [`a barrier that all reach, deep in '${name}'`, steered(body, ONES)],
      [`a barrier that none reaches, in an '${name}' where threads part`, steered(body, MIXED)],
    ]),
  ),
  "a barrier that orders a storage buffer": steered(
    `${double("")}\ngpu.barrier\n%m = arith.subi %c7, %t : index\n%v = memref.load %out[%m] : ${INTS}
gpu.barrier\nmemref.store %v, %out[%t] : ${INTS}`,
    ONES,
  ),
};

const BITS = "0x7F800000 0xFF800000 0x7FC00000 0x80000000 0x00000001 0x7F7FFFFF 0x15AE43FD 0x3DCCCCCD".split(
  " ",
);
const WORDS = "loop var let f32 u32 select max storage __x _ a.b thread_id workgroup runtime_i32 self".split(
  " ",
);

const samples: Record<string, Sample> = {
  ...barriers,
  "signless integers": table(
    "i32",
    EDGES,
    [
      ...each("addi subi muli andi ori xori minsi minui maxsi maxui", (op) => `arith.${op} %a, %b`),
      ...each("divsi divui remsi remui floordivsi ceildivsi ceildivui", (op) => `arith.${op} %a, %divisor`),
      ...each("shli shrsi shrui", (op) => `arith.${op} %a, %amount`),
      ...each("eq ne slt sle sgt sge ult ule ugt uge", (predicate) => `arith.cmpi ${predicate}, %a, %b?`),
      ...each("absi ctlz cttz ctpop", (op) => `math.${op} %a`),
      ...each("addi subi muli divui remsi maxui", (op) => `arith.${op} %a, %least`),
      "arith.shli %least, %amount",
      "arith.shrui %least, %amount",
    ],
    `%least = arith.constant -2147483648 : i32\n%k = arith.constant 31 : i32\n%amount = arith.andi %b, %k : i32
%two = arith.constant 2 : i32\n%even = arith.shli %b, %two : i32\n%divisor = arith.ori %even, %two : i32`,
  ),
  "NaN and infinity": table(
    "f32",
    SPECIALS,
    [
      ...each(
        "oeq one olt ole ogt oge ord ueq une ult ule ugt uge uno",
        (predicate) => `arith.cmpf ${predicate}, %a, %b?`,
      ),
      ...each("addf mulf minimumf maximumf", (op) => `arith.${op} %a, %b`),
      ...each("minnumf maxnumf", (op) => `arith.${op} %a, %nonzero`),
      ...each("isnan isinf isfinite", (op) => `math.${op} %a?`),
      "arith.divf %a, %zero",
      "math.copysign %a, %b",
    ],
    "%zero = arith.constant 0.0 : f32\n%half = arith.constant 0.5 : f32\n%nonzero = arith.addf %b, %half : f32",
  ),
  "floats that have no literal": {
    text: kernel(
      "(%out: memref<2x8xf32>)",
      `%table = memref.get_global @table : memref<8xf32>\n%item = memref.load %table[%t] : memref<8xf32>
memref.store %item, %out[%c0, %t] : memref<2x8xf32>\n%first = arith.cmpi eq, %t, %c0 : index\nscf.if %first {
${BITS.map((bits, i) => `%k${i} = arith.constant ${bits} : f32\nmemref.store %k${i}, %out[%c1, %c${i}] : memref<2x8xf32>`).join("\n")}\n}`,
    ).replace(
      "gpu.func",
      `memref.global "private" constant @table : memref<8xf32> = dense<[${BITS.join(", ")}]>\n$&`,
    ),
    args: () => [new Float32Array(16)],
  },
  "faults in code that never runs": {
    text: kernel(
      `(%out: ${INTS}, %floats: memref<?xf32>, %never: i1)`,
      `%v = memref.load %out[%t] : ${INTS}\nscf.if %never {
%zero = arith.constant 0 : i32\n%big = arith.constant 40 : i32\n%far = arith.constant 99 : index\n%below = arith.constant -1 : index
%q = arith.divsi %v, %zero : i32\n%r = arith.remui %big, %zero : i32\n%s = arith.shli %q, %big : i32\n%u = arith.addi %s, %r : i32
memref.store %u, %out[%far] : ${INTS}\n%m = arith.constant -1.0e30 : f32\n%l = math.log %m : f32\n%w = math.acos %m : f32
%x = arith.addf %l, %w : f32\nmemref.store %x, %floats[%below] : memref<?xf32>
%i = arith.fptosi %m : f32 to i32\nmemref.store %i, %out[%t] : ${INTS}\n}`,
    ),
    args: () => [Int32Array.from(EDGES), Float32Array.of(1), false],
  },
  "names that WGSL has taken": {
    name: "max",
    text: kernel(
      `(%array: ${INTS}, %struct: i32, %parameters: i32)`,
      `${WORDS.map((word, i) => `%${word} = arith.${i % 2 ? "maxsi" : "addi"} %${WORDS[i - 1] ?? "struct"}, %parameters : i32`).join("\n")}
memref.store %self, %array[%t] : ${INTS}`,
      "max",
    ),
    args: () => [new Int32Array(8), 3, 4],
  },
  "arguments that are never used": {
    text: kernel(
      `(%idle: ${INTS}, %n: i32, %out: ${INTS}, %spare: memref<?xf32>)`,
      `%v = arith.index_cast %t : index to i32\nmemref.store %v, %out[%t] : ${INTS}`,
    ),
    args: () => [Int32Array.from(EDGES), 5, new Int32Array(8), Float32Array.of(1, 2)],
  },
  "atomics of both signs, on floats and on bytes": {
    text: kernel(
      `(%in: ${INTS}, %out: ${INTS}, %sums: memref<1xf32>, %bytes: memref<7xi8>)`,
      `%v = memref.load %in[%t] : ${INTS}
${each("maxu mins minu maxs addi ori andi muli", (kind, i) => `%r${i} = memref.atomic_rmw ${kind} %v, %out[%c${i}] : (i32, ${INTS}) -> i32`).join("\n")}
%b = arith.trunci %v : i32 to i8\n%f = arith.sitofp %b : i8 to f32
%s = memref.atomic_rmw addf %f, %sums[%c0] : (f32, memref<1xf32>) -> f32
%at = arith.remui %t, %c7 : index\n%o = memref.atomic_rmw addi %b, %bytes[%at] : (i8, memref<7xi8>) -> i8`,
    ),
    args: () => [
      Int32Array.from(EDGES),
      new Int32Array(8).fill(5),
      Float32Array.of(0.5),
      new Int8Array(7).fill(3),
    ],
  },
  "loops that swap values and end near the largest integer": {
    text: kernel(
      `(%out: ${INTS}, %limit: i32, %step: i32)`,
      `%zero = arith.constant 0 : i32\n%own = arith.index_cast %t : index to i32
%r:3 = scf.for %i = %zero to %limit step %step iter_args(%a = %own, %b = %step, %c = %zero) -> (i32, i32, i32) : i32 {
%0 = arith.subi %a, %c : i32\nscf.yield %b, %0, %a : i32, i32, i32\n}
%x = arith.xori %r#0, %r#1 : i32\n%y = arith.subi %x, %r#2 : i32\nmemref.store %y, %out[%t] : ${INTS}`,
    ),
    args: () => [new Int32Array(8), 2 ** 31 - 1, 600_000_001],
  },
  "a load that must not pass a store": {
    text: kernel(
      `(%out: ${INTS}, %n: i32)`,
      `%0 = memref.load %out[%t] : ${INTS}\n%1 = arith.addi %0, %n : i32\nmemref.store %n, %out[%t] : ${INTS}
%2 = memref.load %out[%t] : ${INTS}\n%3 = arith.muli %1, %2 : i32\nmemref.store %3, %out[%t] : ${INTS}`,
    ),
    args: () => [Int32Array.from(EDGES), 3],
  },
  "a barrier in a loop over a dynamic size": {
    text: kernel(
      `(%out: ${INTS}, %rows: memref<?xi32>) workgroup(%shared: ${SHARED})`,
      `%one = arith.constant 1 : i32\n%n = memref.dim %rows, %c0 : memref<?xi32>\nscf.for %i = %c0 to %n step %c1 {\n${rotate("")}\n}`,
    ),
    args: () => [Int32Array.from(EDGES), new Int32Array(3)],
  },
  halves: {
    needs: "f16",
    text: kernel(
      "(%data: memref<8xf16>, %by: f16)",
      `%v = memref.load %data[%t] : memref<8xf16>\n%w = arith.mulf %v, %by : f16\n%least = arith.constant 0xFC00 : f16
%x = arith.maxnumf %w, %least : f16\n%k = arith.constant 0.25 : f16\n%y = arith.addf %x, %k : f16\nmemref.store %y, %data[%t] : memref<8xf16>`,
    ),
    args: () => [Uint16Array.of(0, 0x3c00, 0xc100, 0x7e00, 0x7c00, 0x4900, 0x3400, 0x5640), 2],
  },
  subgroups: {
    needs: "subgroups",
    text: kernel(
      `(%data: ${INTS})`,
      `%v = memref.load %data[%t] : ${INTS}\n%one = arith.constant 1 : i32\n%four = arith.constant 4 : i32
%sum = gpu.subgroup_reduce add %v : (i32) -> i32\n%top = gpu.subgroup_reduce maxui %v : (i32) -> i32
%other, %valid = gpu.shuffle xor %v, %one, %four : i32\n%group = gpu.subgroup_id : index\n%g = arith.index_cast %group : index to i32
%odd = arith.trunci %v : i32 to i1
%lead = scf.if %odd -> i32 {\n%f = gpu.subgroup_broadcast %v, first_active_lane : i32\nscf.yield %f : i32\n} else {\nscf.yield %g : i32\n}
%0 = arith.xori %sum, %top : i32\n%1 = arith.subi %other, %lead : i32\n%2 = arith.addi %0, %1 : i32\nmemref.store %2, %data[%t] : ${INTS}`,
    ),
    args: () => [Int32Array.from(EDGES)],
  },
};

export const wgslCases = Object.entries(samples).map(([title, sample]) => ({
  title,
  name: "k",
  grid: [1, 1, 1],
  ...sample,
}));
