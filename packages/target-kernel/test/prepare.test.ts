import { print } from "@irc/asm-parser";
import { Interpreter } from "@irc/interpreter";
import { describe, expect, test } from "vitest";
import { kernel, prepared, read, warnings } from "./support.ts";
import { packParameters } from "../src/reflection.ts";

describe("the ABI", () => {
  const [{ entryPoint }] = prepared(
    kernel(
      "(%flag: i1, %rows: memref<?x4xf32>, %big: i64, %bytes: memref<?xi8>, %half: f16, %part: memref<2x3xi16, strided<[?, 2], offset: 5>>, %odd: memref<5xi1>)",
      `%x = memref.load %rows[%i, %i] : memref<?x4xf32>
      %b = arith.fptosi %x : f32 to i8
      memref.store %b, %bytes[%i] : memref<?xi8>`,
    ),
  ).kernels;

  test("binds a memref at its position among the arguments", () => {
    expect(entryPoint.bindings).toMatchObject([
      {
        name: "rows",
        binding: 1,
        shape: [null, 4],
        isSizedByBinding: true,
        byteLength: null,
        access: "read",
      },
      { name: "bytes", binding: 3, storedAs: "i8", isSizedByBinding: false, access: "write" },
      { name: "part", binding: 5, layout: { offset: 5, strides: [null, 2] }, access: "none" },
      { name: "odd", binding: 6, storedAs: "i8", byteLength: 8 },
    ]);
  });

  test("puts scalars and dynamic parts in one block, each aligned", () => {
    const block = entryPoint.parameters!;
    expect(block).toMatchObject({ binding: 7, byteLength: 28 });
    expect(block.fields.map(({ name, storedAs, byteOffset }) => `${byteOffset} ${storedAs} ${name}`)).toEqual(
      ["0 i32 flag", "8 i64 big", "16 i32 bytes_size0", "20 f32 half", "24 i32 part_stride0"],
    );
    const bytes = packParameters(block, ({ argument }) => [true, 0, -2n, 2 ** 32 + 9, 1.5, 7][argument]);
    expect([...new Int32Array(bytes.buffer)]).toEqual([1, 0, -2, -1, 9, 0x3fc00000, 7]);
  });

  test("gives dynamic shared memory the size that it is told", () => {
    const shared = "memref<?xi8, #gpu.address_space<workgroup>>";
    const floats = "memref<8xf32, #gpu.address_space<workgroup>>";
    const text = kernel(
      "(%x: f32)",
      `%bytes = gpu.dynamic_shared_memory : ${shared}
      %start = arith.constant 8 : index
      %floats = memref.view %bytes[%start][] : ${shared} to ${floats}
      memref.store %x, %floats[%i] : ${floats}`,
    );
    expect(() => prepared(text)).toThrow(/:3:\d+: error: .*how much shared memory/);
    expect(prepared(text, { sharedBytes: 40 }).kernels[0].entryPoint.workgroupBytes).toBe(40);
  });

  test("counts the workgroup memory that is used", () => {
    const shared = "memref<3x5xi8, #gpu.address_space<workgroup>>";
    const body = `%x = memref.load %used[%i, %i] : ${shared}\nmemref.store %x, %m[%i] : memref<8xi8>`;
    const [{ entryPoint }] = prepared(
      kernel(`(%m: memref<8xi8>) workgroup(%idle: ${shared}, %used: ${shared})`, body),
    ).kernels;
    expect(entryPoint.workgroupBytes).toBe(15 * 4);
  });
});

describe("host code", () => {
  const host = (body: string) => `func.func @main(%m: memref<?x3xi32>, %n: index) {
    %c0 = arith.constant 0 : index
    %c1 = arith.constant 1 : index
    %c3 = arith.constant 3 : index
    ${body}
    return
  }`;
  const bump = `%old = memref.load %m[%i, %j] : memref<?x3xi32>
    %row = arith.index_cast %i : index to i32
    %new = arith.addi %old, %row : i32
    memref.store %new, %m[%i, %j] : memref<?x3xi32>`;
  const launch = (threads: string) => `gpu.launch blocks(%i, %by, %bz) in (%gx = %n, %gy = %c1, %gz = %c1)
    threads(%j, %ty, %tz) in (%sx = ${threads}, %sy = %c1, %sz = %c1) { ${bump}\ngpu.terminator }`;

  test.each([
    ["a launch", launch("%c3"), [3, 1, 1]],
    [
      "a parallel loop",
      `scf.parallel (%i, %j) = (%c0, %c0) to (%n, %c3) step (%c1, %c1) { ${bump} }`,
      [8, 8, 1],
    ],
    [
      "an affine one",
      `affine.parallel (%i) = (1) to (symbol(%n)) step (2) { affine.for %j = 0 to 3 { ${bump} } }`,
      [64, 1, 1],
    ],
    [
      "a triangle",
      `scf.parallel (%i) = (%c0) to (%n) step (%c1) {
        %end = arith.minsi %i, %c3 : index
        scf.parallel (%j) = (%c0) to (%end) step (%c1) { ${bump} } }`,
      [64, 1, 1],
    ],
  ])("%s becomes a kernel that computes the same", (_, body, workgroupSize) => {
    const program = prepared(host(body));
    expect(program.kernels.map(({ entryPoint }) => entryPoint)).toMatchObject([
      { name: "main_kernel", workgroupSize },
    ]);
    const [before, after] = [read(host(body)), program.host].map((module) => {
      const data = new Int32Array(33).fill(1);
      new Interpreter(module).call("main", data, 11);
      return data;
    });
    expect(after).toEqual(before);
    expect(before).toContain(10);
  });

  test("kernels of one name get different entry points, and can be picked", () => {
    const text = host(launch("%c3") + launch("%c1"));
    expect(prepared(text).kernels.map(({ entryPoint }) => entryPoint.name)).toEqual([
      "main_kernel",
      "main_kernel_1",
    ]);
    expect(prepared(text, { kernels: ["main_kernel_1"] }).kernels).toMatchObject([
      { entryPoint: { workgroupSize: [1, 1, 1] } },
    ]);
    expect(() => prepared(text, { kernels: ["main_kernal"] })).toThrow("did you mean 'main_kernel'");
  });

  test("a block size that is not constant has to be given", () => {
    expect(() => prepared(host(launch("%n")))).toThrow("do not agree on constant sizes");
    expect(
      prepared(host(launch("%n")), { workgroupSize: [2, 1, 1] }).kernels[0].entryPoint.workgroupSize,
    ).toEqual([2, 1, 1]);
  });

  test("a reduction stays on the host", () => {
    const body = `%sum = scf.parallel (%i) = (%c0) to (%n) step (%c1) init (%c0) -> index {
      scf.reduce(%i : index) { ^bb0(%a: index, %b: index): %s = arith.addi %a, %b : index
        scf.reduce.return %s : index } }
      "test.use"(%sum) : (index) -> ()`;
    expect(() => prepared(host(body))).toThrow("nothing to compile");
    expect(warnings).toEqual(["this loop stays on the host, as it has reductions"]);
  });
});

describe("simplification", () => {
  test("undoes the splitting of an index", () => {
    const body = `%id = gpu.global_id x
      %row, %column = affine.delinearize_index %id into (6) : index, index
      memref.store %id, %m[%row, %column] : memref<4x6xindex>`;
    expect(print(prepared(kernel("(%m: memref<4x6xindex>)", body)).kernels[0].func)).toContain(
      "memref.store %id, %m[%id]",
    );
  });

  test("knows that an index has 32 bits", () => {
    const body = `%half = arith.constant 2147483647 : index
      %sum = arith.addi %i, %half : index
      %wraps = arith.cmpi slt, %sum, %i : index
      memref.store %wraps, %m[%i] : memref<8xi1>`;
    expect(print(prepared(kernel("(%m: memref<8xi1>)", body)).kernels[0].func)).toContain("arith.cmpi");
  });
});

describe("what no shader can do is an error at its line", () => {
  const M = "memref<8xf32>";
  const keep = `memref.store %r, %m[%i] : ${M}`;
  test.each([
    ['gpu.printf "hello"', "'gpu.printf' cannot be compiled"],
    [`%r = "other.make"() : () -> f32\n${keep}`, "'other.make' cannot be compiled"],
    [`"other.use"(%m) : (${M}) -> ()`, "'other.use' cannot be compiled"],
    [`%e = math.exp %d : f64\n%r = arith.truncf %e : f64 to f32\n${keep}`, "compute it in f32"],
    [`%r = arith.truncf %d upward : f64 to f32\n${keep}`, "cannot be told to round"],
    [
      `%w = arith.index_cast %i : index to i128\n%r = arith.uitofp %w : i128 to f32\n${keep}`,
      "no values of type i128",
    ],
    [
      `%a = memref.alloca(%i) : memref<?xf32>\n%r = memref.load %a[%i] : memref<?xf32>\n${keep}`,
      "size that is known in advance",
    ],
    [
      `%g = memref.get_global @state : ${M}\n%r = memref.load %g[%i] : ${M}\n${keep}`,
      "pass it as an argument",
    ],
    ["func.call @elsewhere() : () -> ()", "has no body"],
    [
      "cf.cond_br %c, ^a, ^b\n^a: gpu.barrier\ngpu.return\n^b:",
      "write its control flow with the scf dialect",
    ],
    [
      `scf.if %c { %x = arith.truncf %d : f64 to f32 %r = gpu.all_reduce add %x {} : (f32) -> f32\n${keep} }`,
      "mark this 'uniform'",
    ],
    [
      `%l = scf.for %j = %i to %n step %n iter_args(%p = %m) -> ${M} { %a = memref.alloca() : ${M}
      memref.copy %p, %a : ${M} to ${M}\nscf.yield %a : ${M} }\n%r = memref.load %l[%i] : ${M}\n${keep}`,
      "allocate it outside the loop",
    ],
  ])("%s", (body, message) => {
    const symbols = `memref.global @state : ${M} = dense<1.0>\nfunc.func private @elsewhere()`;
    const text = kernel(`(%m: ${M}, %d: f64, %c: i1, %n: index)`, body, symbols);
    expect(() => prepared(text)).toThrow(new RegExp(`:3:\\d+: error: .*${message}`));
  });

  test("recursion", () => {
    const symbols = "func.func private @again() {\nfunc.call @again() : () -> ()\nreturn }";
    expect(() => prepared(kernel("()", "func.call @again() : () -> ()", symbols))).toThrow(
      /:7:1: error: this call is recursive/,
    );
  });

  test.each([
    ["memref<65536x65536xf32>", "too many elements"],
    ["memref<8xf32, affine_map<(i) -> (i mod 4)>>", "strides and an offset"],
    ["memref<8xf32, #gpu.address_space<workgroup>>", "cannot pass workgroup memory"],
    ["memref<*xf32>", "numbers and ranked memrefs"],
    ["memref<8xcomplex<f32>>", "no values of type complex"],
  ])("an argument of type %s", (type, message) => {
    expect(() => prepared(kernel(`(%m: ${type})`))).toThrow(new RegExp(`:2:\\d+: error: .*${message}`));
  });
});
