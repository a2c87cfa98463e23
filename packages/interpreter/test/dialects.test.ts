import { Semantics } from "@irc/interpreter/semantics";
import { Call, Callable, constantLike, returnLike } from "@irc/ir-core";
import { describe, expect, test } from "vitest";
import { context, outcome } from "./support.ts";

const check = (rows: [string, string | RegExp][], before?: string) =>
  test.each(rows)("%s", (body, expected) => {
    if (typeof expected === "string") expect(outcome(body, before)).toBe(expected);
    else expect(outcome(body, before)).toMatch(expected);
  });

/** One operation, whose result has the last type written unless another is given. */
const one = (text: string, type = /(\S+)$/.exec(text)[1]) => `%r = ${text}\nreturn %r : ${type}`;

test("every operation of the standard dialects can run", () => {
  const lacking = context.loadedDialects
    .flatMap(({ operations }) => [...operations.values()])
    .map((definition) => context.operationInfo(definition))
    .filter(
      (info) =>
        ![Semantics, Call, Callable].some(({ id }) => info.methodsOf(id)) &&
        !info.has(constantLike) &&
        !info.has(returnLike),
    );
  expect(lacking.map(({ name }) => name)).toEqual([
    "builtin.module",
    "builtin.unrealized_conversion_cast",
    "memref.global",
  ]);
});

describe("arithmetic", () =>
  check([
    [one("arith.addi 100:i8, 100:i8 : i8"), "-56"],
    [one("arith.muli 3:i3, 3:i3 : i3"), "1"],
    [one("arith.muli 4294967296:i128, 18446744073709551616:i128 : i128"), String(2n ** 96n)],
    [one("arith.divui -1:i64, 2:i64 : i64"), String(2n ** 63n - 1n)],
    [one("arith.cmpi ult, 1:i32, -1:i32 : i32", "i1"), "-1"],
    [one("arith.addf 2048.0:f16, 1.0:f16 : f16"), "2048.0"],
    [one("arith.addf 0.1:f32, 0.2:f32 : f32"), "0.3"],
    [one("arith.addf 0.1:f64, 0.2:f64 : f64"), "0.30000000000000004"],
    [one("arith.mulf 256.0:f8E4M3FN, 2.0:f8E4M3FN : f8E4M3FN"), "nan"],
    [one("arith.negf 0.0:f32 : f32"), "-0.0"],
    [one("arith.bitcast 0x7FA00001:f32 : f32 to i32"), String(0x7fa00001)],
    [one("math.fma 2.0:f32, 3.0:f32, 1.0:f32 : f32"), "7.0"],
    [one("index.sizeof", "index"), "64"],
    [one("builtin.unrealized_conversion_cast %c3 : index to i64"), "3"],
    ["%l, %h = arith.mului_extended -1:i8, -1:i8 : i8\nreturn %l, %h : i8, i8", "1 -2"],
    [one("arith.divsi 1:i32, 0:i32 : i32"), "'arith.divsi' divides by zero"],
    [one("index.remu %c1, %c0", "index"), "'index.remu' divides by zero"],
    [one("arith.divsi -128:i8, -1:i8 : i8"), /overflows: it divides -128 by -1/],
    [one("arith.constant sparse<[[1, 0]], [5]> : tensor<2x2xi32>"), "[[0, 0], [5, 0]]"],
    [one("arith.constant dense<(1.0, 2.0)> : tensor<1xcomplex<f32>>"), "[[1.0, 2.0]]"],
    [one("arith.constant dense<[255]> : tensor<1xui8>"), "[255]"],
    [one("arith.constant dense<0> : tensor<100000x100000xi8>"), /most that a constant can have/],
    [
      `%v = arith.constant dense<[1, 100]> : vector<2xi8>\n${one("arith.addi %v, %v overflow<nsw> : vector<2xi8>")}`,
      "[2, poison]",
    ],
    [
      `%v = arith.constant dense<[1, 5]> : vector<2xi8>\n%w = arith.constant dense<3> : vector<2xi8>
       %c = arith.cmpi slt, %v, %w : vector<2xi8>\n${one("arith.select %c, %v, %w : vector<2xi1>, vector<2xi8>")}`,
      "[1, 3]",
    ],
  ]));

describe("poison", () => {
  const P = "%p = arith.shli 1:i32, 32:i32 : i32\n%q = arith.trunci %p : i32 to i1\n";
  check([
    [P + one("arith.muli %p, 0:i32 : i32"), "poison"],
    [P + one("arith.select 0:i1, %p, 7:i32 : i32"), "7"],
    [P + one("arith.select %q, 7:i32, 7:i32 : i32"), "poison"],
    [P + one("arith.divui %p, 2:i32 : i32"), "poison"],
    [P + one("arith.divui %p, 0:i32 : i32"), /divides by zero/],
    [P + one("arith.divui 2:i32, %p : i32"), /uses poison as a divisor/],
    [`${P}scf.if %q {}\nreturn`, "'scf.if' uses poison as a condition"],
    [`${P}scf.for %i = %p to 3:i32 step 1:i32 : i32 {}\nreturn`, /poison as a bound/],
    [
      `${P}%m = memref.alloca() : memref<i32>\nmemref.store %p, %m[] : memref<i32>\n${one("memref.load %m[] : memref<i32>", "i32")}`,
      "poison",
    ],
    [
      `%i = ub.poison : index\n%m = memref.alloca() : memref<2xi32>\n${one("memref.load %m[%i] : memref<2xi32>", "i32")}`,
      /poison as an index/,
    ],
    [one("arith.fptosi 300.0:f32 : f32 to i8"), "poison"],
    ["ub.unreachable", "'ub.unreachable' is reached"],
  ]);
});

describe("control flow", () =>
  check([
    [
      `%a, %b = scf.for %i = %c0 to %c3 step %c1 iter_args(%x = %c1, %y = %c2) -> (index, index) { scf.yield %y, %x : index, index }
       return %a, %b : index, index`,
      "2 1",
    ],
    [
      one(
        "scf.for unsigned %i = 126:i8 to -126:i8 step 1:i8 iter_args(%x = 0:i8) -> i8 : i8 { scf.yield %i : i8 }",
        "i8",
      ),
      "-127",
    ],
    [
      one(
        "scf.for %i = 0:i8 to 127:i8 step 100:i8 iter_args(%x = 0:i8) -> i8 : i8 { scf.yield %i : i8 }",
        "i8",
      ),
      "100",
    ],
    [
      "%z = arith.subi %c1, %c1 : index\nscf.for %i = %c0 to %c3 step %z {}\nreturn",
      /step 0, which is not positive/,
    ],
    [
      one(
        `scf.while (%x = %c1) : (index) -> index {
        %more = arith.cmpi ult, %x, %c9 : index\n scf.condition(%more) %x : index
      } do { ^bb0(%y: index): %z = arith.muli %y, %c2 : index\n scf.yield %z : index }`,
        "index",
      ),
      "16",
    ],
    [
      one(
        "scf.index_switch %c2 -> index case 1 { scf.yield %c4 : index } case 2 { scf.yield %c5 : index } default { scf.yield %c6 : index }",
        "index",
      ),
      "5",
    ],
    [
      one(
        `scf.parallel (%i, %j) = (%c0, %c1) to (%c3, %c4) step (%c1, %c2) init (%c1) -> index {
        %p = arith.muli %i, %j : index
        scf.reduce(%p : index) { ^bb0(%a: index, %b: index): %s = arith.addi %a, %b : index\n scf.reduce.return %s : index }
      }`,
        "index",
      ),
      "13",
    ],
    [
      "%m = memref.alloc() : memref<3xindex>\nscf.forall (%i) in (3) { memref.store %i, %m[%i] : memref<3xindex> }\nreturn %m : memref<3xindex>",
      "[0, 1, 2]",
    ],
    [
      one(
        "scf.execute_region -> index { cf.cond_br 1:i1, ^a, ^b\n^a: scf.yield %c1 : index\n^b: scf.yield %c2 : index }",
        "index",
      ),
      "1",
    ],
    [
      "cf.switch -1:i8 : i8, [default: ^a(%c1 : index), 255: ^a(%c2 : index)]\n^a(%r: index):\nreturn %r : index",
      "2",
    ],
    ['cf.assert 0:i1, "too large"\nreturn', "'cf.assert' fails: too large"],
    ['scf.if 0:i1 { "other.op"() : () -> () }\nreturn', ""],
    ['"other.op"() : () -> ()\nreturn', "'other.op' cannot run: no plugin defines it"],
  ]));

describe("memory", () => {
  const GRID = "memref<2x3xi32>";
  const G = `%g = memref.get_global @grid : ${GRID}\n`;
  const M = `${G}%m = memref.alloc() : ${GRID}\nmemref.copy %g, %m : ${GRID} to ${GRID}\n`;
  const view = (text: string, type: string) => G + one(`${text} ${type}`, type);
  const SLICE = "memref<2xi32, strided<[1], offset: ?>>";
  const TILED = "memref<2x3xi32, affine_map<(i, j) -> (j floordiv 2, i, j mod 2)>>";
  check(
    [
      [
        G + one(`memref.load %g[%c0, %c3] : ${GRID}`, "i32"),
        "'memref.load' is out of bounds: it accesses [0, 3] of a buffer of size 2x3",
      ],
      [`${G}memref.store 1:i32, %g[%c0, %c0] : ${GRID}\nreturn`, /writes to a constant/],
      [`${G}memref.dealloc %g : ${GRID}\nreturn`, /not on the heap/],
      [
        `${M}memref.dealloc %m : ${GRID}\n${one(`memref.load %m[%c0, %c0] : ${GRID}`, "i32")}`,
        /uses memory that has been freed/,
      ],
      [
        `${M}memref.dealloc %m : ${GRID}\nmemref.dealloc %m : ${GRID}\nreturn`,
        /frees memory that has been freed/,
      ],
      [one("memref.alloca() : memref<i8>"), /scope has ended/],
      [
        `%m = memref.alloca_scope -> memref<i8> { %a = memref.alloca() : memref<i8>\n memref.alloca_scope.return %a : memref<i8> }
         memref.store 1:i8, %m[] : memref<i8>\nreturn`,
        /'memref.store' uses memory whose scope has ended/,
      ],
      [one("memref.alloc(%c2) : memref<?xi8>"), "[poison, poison]"],
      [one("memref.alloc(-1:index) : memref<?xi8>"), /size -1/],
      [one("memref.alloc(1099511627776:index) : memref<?xi8>"), /2 GiB/],
      [view(`memref.subview %g[%c1, %c1] [1, 2] [1, 1] : ${GRID} to`, SLICE), "[5, 6]"],
      [view(`memref.subview %g[%c0, %c2] [1, 2] [1, 1] : ${GRID} to`, SLICE), "poison"],
      [
        view(
          `memref.subview %g[0, 2] [2, 2] [1, -2] : ${GRID} to`,
          "memref<2x2xi32, strided<[3, -2], offset: 2>>",
        ),
        "[[3, 1], [6, 4]]",
      ],
      [
        view(`memref.transpose %g (i, j) -> (j, i) : ${GRID} to`, "memref<3x2xi32, strided<[1, 3]>>"),
        "[[1, 4], [2, 5], [3, 6]]",
      ],
      [view(`memref.collapse_shape %g [[0, 1]] : ${GRID} into`, "memref<6xi32>"), "[1, 2, 3, 4, 5, 6]"],
      [
        view(
          `memref.expand_shape %g [[0], [1, 2]] output_shape [2, 3, 1] : ${GRID} into`,
          "memref<2x3x1xi32>",
        ),
        "[[[1], [2], [3]], [[4], [5], [6]]]",
      ],
      [
        view(
          `memref.reinterpret_cast %g to offset: [4], sizes: [3], strides: [1] : ${GRID} to`,
          "memref<3xi32, strided<[1], offset: 4>>",
        ),
        /reaches byte 27 of an allocation of 24/,
      ],
      [
        `${G}%u = memref.cast %g : ${GRID} to memref<*xi32>\n${one("memref.cast %u : memref<*xi32> to memref<3x2xi32>")}`,
        "poison",
      ],
      [
        `${G}%b, %o, %s:2, %t:2 = memref.extract_strided_metadata %g : ${GRID} -> memref<i32>, index, index, index, index, index\nreturn %b, %s#1, %t#0 : memref<i32>, index, index`,
        "1 3 3",
      ],
      [
        `${G}%s = memref.alloca() : memref<1xindex>\nmemref.store %c6, %s[%c0] : memref<1xindex>\n${one(`memref.reshape %g(%s) : (${GRID}, memref<1xindex>) -> memref<?xi32>`)}`,
        "[1, 2, 3, 4, 5, 6]",
      ],
      [
        `${G}%t = memref.alloc() : ${TILED}\nmemref.copy %g, %t : ${GRID} to ${TILED}\nreturn %t : ${TILED}`,
        "[[1, 2, 3], [4, 5, 6]]",
      ],
      [
        `%t = memref.alloc()[%c3] : memref<2xi8, affine_map<(i)[s] -> (i * s + 1)>>\nmemref.store 7:i8, %t[%c1] : memref<2xi8, affine_map<(i)[s] -> (i * s + 1)>>
         ${one("memref.reinterpret_cast %t to offset: [0], sizes: [5], strides: [1] : memref<2xi8, affine_map<(i)[s] -> (i * s + 1)>> to memref<5xi8>")}`,
        "[poison, poison, poison, poison, 7]",
      ],
      [
        `%b = memref.alloc() : memref<6xi8>\n%f = memref.view %b[%c2][] : memref<6xi8> to memref<f32>
         memref.store 1.0:f32, %f[] : memref<f32>\nreturn %b : memref<6xi8>`,
        "[poison, poison, 0, 0, -128, 63]",
      ],
      [
        `%a = memref.alloc() : memref<1xi100>\nmemref.store -5:i100, %a[%c0] : memref<1xi100>\n${one("memref.realloc %a : memref<1xi100> to memref<2xi100>")}`,
        "[-5, poison]",
      ],
      [
        `${G}%p = memref.alloca() : memref<${GRID}>\nmemref.store %g, %p[] : memref<${GRID}>\n${one(`memref.load %p[] : memref<${GRID}>`, GRID)}`,
        "[[1, 2, 3], [4, 5, 6]]",
      ],
      [
        `${M}%a = memref.atomic_rmw maxu -1:i32, %m[%c0, %c0] : (i32, ${GRID}) -> i32
         %b = memref.generic_atomic_rmw %m[%c1, %c1] : ${GRID} { ^bb0(%x: i32): %y = arith.muli %x, %x : i32\n memref.atomic_yield %y : i32 }
         return %a, %b, %m : i32, i32, ${GRID}`,
        "1 5 [[-1, 2, 3], [4, 25, 6]]",
      ],
      [
        `${G}%n = memref.alloc() : memref<4xi32, 1>\n%t = memref.alloc() : memref<i32>
         memref.dma_start %g[%c0, %c1], %n[%c0], %c4, %t[], %c3, %c2 : ${GRID}, memref<4xi32, 1>, memref<i32>
         memref.dma_wait %t[], %c4 : memref<i32>\nreturn %n : memref<4xi32, 1>`,
        "[2, 3, 5, 6]",
      ],
      [G + one(`affine.vector_load %g[0, 1] : ${GRID}, vector<2x2xi32>`), "[[2, 3], [5, 6]]"],
      [G + one(`affine.vector_load %g[0, 2] : ${GRID}, vector<2xi32>`), /out of bounds/],
      [
        `${M}%v = arith.constant dense<[8, 9]> : vector<2xi32>\naffine.vector_store %v, %m[1, 0] : ${GRID}, vector<2xi32>\nreturn %m : ${GRID}`,
        "[[1, 2, 3], [8, 9, 6]]",
      ],
      [
        `${G}%r:2 = affine.parallel (%i, %j) = (0, 0) to (2, 3) reduce ("muli", "mins") -> (i32, i32) {
           %x = affine.load %g[%i, 2 - %j] : ${GRID}\n affine.yield %x, %x : i32, i32 }\nreturn %r#0, %r#1 : i32, i32`,
        "720 1",
      ],
    ],
    `memref.global constant @grid : ${GRID} = dense<[[1, 2, 3], [4, 5, 6]]>`,
  );
});

describe("affine", () =>
  check([
    [
      one(
        "affine.apply affine_map<(d) -> (d floordiv 4 * 100 + d ceildiv 4 * 10 + d mod 4)>(-7:index)",
        "index",
      ),
      "-209",
    ],
    [one("affine.apply affine_map<(d)[s] -> (d floordiv s)>(%c1)[%c0]", "index"), /divides by zero/],
    [one("affine.max affine_map<(d) -> (d, 3, -d)>(-7:index)", "index"), "7"],
    [
      one(
        "affine.if affine_set<(d) : (d - 2 >= 0, d mod 2 == 0)>(%c3) -> index { affine.yield %c1 : index } else { affine.yield %c2 : index }",
        "index",
      ),
      "2",
    ],
    [
      one(
        "affine.for %i = 1 to min affine_map<()[s] -> (s, 20)>()[%c9] step 3 iter_args(%x = %c0) -> index { affine.yield %i : index }",
        "index",
      ),
      "7",
    ],
    [
      "%d:3 = affine.delinearize_index -1:index into (%c3, 4) : index, index, index\nreturn %d#0, %d#1, %d#2 : index, index, index",
      "-1 2 3",
    ],
    ["%d:2 = affine.delinearize_index %c8 into (2, 4) : index, index\nreturn %d#1 : index", "poison"],
    [
      "%p = ub.poison : index\n%d:2 = affine.delinearize_index %p into (%c0) : index, index\nreturn",
      /modulus 0/,
    ],
    [one("affine.linearize_index disjoint [%c2, %c1] by (2, 4) : index"), "poison"],
    [one("affine.linearize_index [%c1, %c5] by (2, 4) : index"), "9"],
    [one("affine.linearize_index disjoint [%c1, %c5] by (2, 4) : index"), "poison"],
  ]));

test("an index can have 32 bits", () => {
  expect(outcome(one("arith.muli 65536:index, 32768:index : index"), "", { indexWidth: 32 })).toBe(
    "-2147483648",
  );
});
