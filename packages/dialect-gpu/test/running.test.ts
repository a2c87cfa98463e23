import { behaviourOf, Interpreter } from "@irc/interpreter";
import { describe, expect, test } from "vitest";
import { cpuDevice, device, runKernel } from "../src/run.ts";
import { formatLikeC } from "../src/semantics/printf.ts";
import { read } from "./support.ts";

const OUT = "memref<?xi32>";
const SHARED = "memref<8xi32, #gpu.address_space<workgroup>>";
const CONSTANTS = [0, 1, 2, 4, 8]
  .map((n) => `%c${n} = arith.constant ${n} : index %k${n} = arith.constant ${n} : i32`)
  .join(" ");

/** The body starts on line 2. `%t` is the thread, `%g` its global id, and `%v` is `%g` as an i32. `%r` is written out. */
const kernelOf = (body: string) =>
  `module attributes {gpu.container_module} { gpu.module @kernels { gpu.func @k(%out: ${OUT}) workgroup(%s: ${SHARED}) private(%p: memref<i32>) kernel { ${CONSTANTS} %t = gpu.thread_id x %g = gpu.global_id x %v = arith.index_cast %g : index to i32
  ${body}
  ${body.includes("%r ") ? `memref.store %r, %out[%g] : ${OUT}` : ""}
  gpu.return
  } } }`;

function run(body: string, { blocks = 1, ...options } = {}) {
  const out = new Int32Array(8 * blocks);
  runKernel(read(kernelOf(body)), "k", [out], { grid: [blocks], block: [8], subgroupSize: 4, ...options });
  return [...out];
}

const lowHalf = "%low = arith.cmpi ult, %t, %c4 : index";
const neighbour = "%n = arith.xori %t, %c1 : index";

describe("kernels", () => {
  test.each([
    [
      `memref.store %v, %s[%t] : ${SHARED}\ngpu.barrier\n${neighbour}\n%r = memref.load %s[%n] : ${SHARED}`,
      [1, 0, 3, 2, 5, 4, 7, 6],
    ],
    [
      "memref.store %v, %p[] : memref<i32>\ngpu.barrier\n%r = memref.load %p[] : memref<i32>",
      [0, 1, 2, 3, 4, 5, 6, 7],
    ],
    [`%old = memref.atomic_rmw addi %v, %out[%c0] : (i32, ${OUT}) -> i32`, [28, 0, 0, 0, 0, 0, 0, 0]],
    ["%r = gpu.all_reduce maxsi %v {} : (i32) -> i32", [7, 7, 7, 7, 7, 7, 7, 7]],
    [
      "%r = gpu.all_reduce %v { ^bb0(%a: i32, %b: i32): %c = arith.addi %a, %b : i32\ngpu.yield %c : i32 } : (i32) -> i32",
      Array(8).fill(28),
    ],
    ["%r = gpu.subgroup_reduce add %v : (i32) -> i32", [6, 6, 6, 6, 22, 22, 22, 22]],
    ["%r = gpu.subgroup_reduce or %v cluster(size = 2, stride = 2) : (i32) -> i32", [2, 3, 2, 3, 6, 7, 6, 7]],
    [
      "%x, %ok = gpu.shuffle xor %v, %k2, %k4 : i32\n%r = arith.select %ok, %x, %k8 : i32",
      [2, 3, 0, 1, 6, 7, 4, 5],
    ],
    [
      "%x, %ok = gpu.shuffle down %v, %k1, %k4 : i32\n%r = arith.select %ok, %x, %k8 : i32",
      [1, 2, 3, 8, 5, 6, 7, 8],
    ],
    ["%x, %ok = gpu.rotate %v, 1, 4 : i32\n%r = arith.select %ok, %x, %k8 : i32", [1, 2, 3, 0, 5, 6, 7, 4]],
    ["%r = gpu.subgroup_broadcast %v, specific_lane %k1 : i32", [1, 1, 1, 1, 5, 5, 5, 5]],
    [
      "%l = gpu.lane_id\n%w = gpu.subgroup_id : index\n%x = arith.subi %l, %w : index\n%r = arith.index_cast %x : index to i32",
      [0, 1, 2, 3, -1, 0, 1, 2],
    ],
    [
      // The odd lanes reduce by themselves, and then all come together again.
      `%odd = arith.trunci %v : i32 to i1
       %x = scf.if %odd -> i32 { %y = gpu.subgroup_reduce add %v : (i32) -> i32\n scf.yield %y : i32 } else { scf.yield %k1 : i32 }
       %r = gpu.subgroup_reduce add %x uniform : (i32) -> i32`,
      [10, 10, 10, 10, 26, 26, 26, 26],
    ],
    [
      `%bytes = gpu.dynamic_shared_memory : memref<?xi8, #gpu.address_space<workgroup>>
       %d = memref.view %bytes[%c0][] : memref<?xi8, #gpu.address_space<workgroup>> to ${SHARED}
       memref.store %v, %d[%t] : ${SHARED}\ngpu.barrier\n%r = memref.load %d[%c2] : ${SHARED}`,
      Array(8).fill(2),
    ],
  ])("%s", (body, expected) => {
    expect(run(body, { sharedBytes: 32 })).toEqual(expected);
  });

  test("each block has its own workgroup memory", () => {
    const body = `memref.store %v, %s[%t] : ${SHARED}\ngpu.barrier\n%r = memref.load %s[%c0] : ${SHARED}`;
    expect(run(body, { blocks: 2 })).toEqual([...Array(8).fill(0), ...Array(8).fill(8)]);
  });

  test.each([
    [
      `%i = arith.addi %g, %c1 : index\n%x = memref.load %out[%i] : ${OUT}`,
      /:3:6: error: 'memref.load' is out of bounds.*in thread \(7, 0, 0\) of block \(1, 0, 0\)/,
    ],
    [
      `${lowHalf}\nscf.if %low { gpu.barrier }`,
      /:3:15: error: 'gpu.barrier' is reached by only 4 of the 8 threads.*\n.*thread \(4, 0, 0\) of block \(0, 0, 0\) has ended/,
    ],
    [
      `${lowHalf}\nscf.if %low { gpu.barrier } else {\ngpu.barrier }`,
      /only 4 of the 8.*\n.*:4:1: note: thread \(4, 0, 0\).* waits here instead/,
    ],
    [
      `${lowHalf}\nscf.if %low { memref.store %v, %s[%t] : ${SHARED} }\ngpu.barrier\n%x = memref.load %s[%t] : ${SHARED}`,
      /:5:6: error: .*uninitialised workgroup memory.*element 4.*thread \(4, 0, 0\)/,
    ],
    [
      `memref.store %v, %out[%c0] : ${OUT}`,
      /data race: it writes element 0.*thread \(1, 0, 0\).*\n.*thread \(0, 0, 0\).* writes it here, with no barrier/,
    ],
    [
      `gpu.barrier\nmemref.store %v, %out[%t] : ${OUT}\ngpu.barrier`,
      /data race.*block \(1, 0, 0\)\n.*nothing orders two blocks/,
    ],
    [
      `memref.store %v, %s[%t] : ${SHARED}\ngpu.barrier\n${neighbour}\n%x = memref.load %s[%n] : ${SHARED}\nmemref.store %x, %s[%t] : ${SHARED}`,
      /:5:6: error: 'memref.load' has a data race.*\n.*:6:1: note: thread \(0, 0, 0\)/,
    ],
    [
      // Thread 0 reads before and after the others do, and so is not the only reader.
      `%x = memref.load %out[%c0] : ${OUT}\n%y = gpu.all_reduce add %x {} : (i32) -> i32
       %first = arith.cmpi eq, %g, %c0 : index\nscf.if %first { memref.store %y, %out[%c0] : ${OUT} }`,
      /data race: it writes.*\n.*thread \(1, 0, 0\).* reads it here/,
    ],
    [
      `%x = memref.atomic_rmw addi %v, %out[%c0] : (i32, ${OUT}) -> i32\n%y = memref.load %out[%c0] : ${OUT}`,
      /data race: it updates/,
    ],
    [
      "%r , %ok = gpu.shuffle up %v, %k1, %k4 : i32",
      /leaves poison in argument #0\n.*'gpu.shuffle' had no lane to read/,
    ],
    [
      `%x = gpu.subgroup_mma_constant_matrix %v : !gpu.mma_matrix<8x8xi32, "COp">`,
      /'gpu.subgroup_mma_constant_matrix' cannot run/,
    ],
    ["cf.br ^spin\n^spin:\ncf.br ^spin\n^end:", /stopped, after 10000 steps, in thread/],
  ])("%s is reported", (body, message) => {
    expect(() => run(body, { blocks: 2, maxSteps: 10_000 })).toThrow(message);
  });

  test("races can be let through, and a wrong request is explained", () => {
    expect(run(`memref.store %v, %out[%c0] : ${OUT}`, { checkRaces: false })[0]).toBe(7);
    expect(() => runKernel(read(kernelOf("")), "other", [])).toThrow("there is no kernel called 'other'");
    expect(() => runKernel(read(kernelOf("")), "kernels::k", [])).toThrow("needs the option 'block'");
    expect(() => run("", { grid: [-1] })).toThrow("which no device can have");
  });
});

describe("host programs", () => {
  const BUFFER = "memref<4xi32>";
  const program = (body: string, attributes = "") =>
    read(`module attributes {gpu.container_module} {
      gpu.module @kernels {
        gpu.func @step(%m: ${BUFFER}) kernel attributes {${attributes}} {
          %t = gpu.thread_id x
          %v = arith.index_cast %t : index to i32
          %old = memref.atomic_rmw addi %v, %m[%t] : (i32, ${BUFFER}) -> i32
          gpu.return
        }
      }
      func.func @main() -> ${BUFFER} { ${CONSTANTS}
        %m = memref.alloc() : ${BUFFER}
        ${body}
        return %m : ${BUFFER}
      }
    }`);
  const launch =
    "@kernels::@step blocks in (%c1, %c1, %c1) threads in (%c4, %c1, %c1) args(%d : memref<4xi32>)";
  const chain = (dependency: string) => `
    %d, %t0 = gpu.alloc async () : ${BUFFER}
    %t1 = gpu.memset async [%t0] %d, %k8 : ${BUFFER}, i32
    %t2 = gpu.launch_func async [%t1] ${launch}
    gpu.memcpy [${dependency}] %m, %d : ${BUFFER}, ${BUFFER}
    gpu.wait [%t2]
    gpu.dealloc %d : ${BUFFER}`;

  test("tokens order the work, and a missing one shows", () => {
    expect(behaviourOf(program(chain("%t2")), "main").results).toEqual(["[8, 9, 10, 11]"]);
    expect(behaviourOf(program(chain("%t0")), "main").results).not.toEqual(["[8, 9, 10, 11]"]);
  });

  test("a launch must keep its kernel's promise", () => {
    const { fault } = behaviourOf(program(chain("%t2"), "known_block_size = array<i32: 2, 1, 1>"), "main");
    expect(fault?.message).toMatch(/has the block size \(4, 1, 1\), but its kernel needs \(2, 1, 1\)/);
  });

  test("a launch's body sees its ids, its clusters and the host's values", () => {
    const { output } = behaviourOf(
      program(`gpu.launch clusters(%cx, %cy, %cz) in (%a = %c2, %b = %c1, %c = %c1) blocks(%bx, %by, %bz) in (%d = %c4, %e = %c1, %f = %c1)
          threads(%tx, %ty, %tz) in (%g = %c1, %h = %c2, %i = %c1) {
        gpu.printf "%d%d%d%d ", %cx, %bx, %ty, %k8 : index, index, index, i32
        gpu.terminator
      }`),
      "main",
    );
    expect(output).toBe("0008 0018 0108 0118 1208 1218 1308 1318 ");
  });

  test("another device can take its time", async () => {
    const slow = { launch: async (request) => cpuDevice().launch(await Promise.resolve(request)) };
    const interpreter = new Interpreter(program(chain("%t2")), { services: [[device, slow]] });
    const [result] = await interpreter.callAsync("main");
    expect(result.readAll(result.allocation.origin)).toEqual([8, 9, 10, 11]);
  });
});

test("printf formats as C does", () => {
  const [small, negative] = [42, -1].map((value) => ({ value, width: 32 }));
  expect(
    formatLikeC("%5d|%-5d|%05d|%+i|%u|%#X|%c|100%%", [small, small, negative, small, negative, small, small]),
  ).toBe("   42|42   |-0001|+42|4294967295|0X2A|*|100%");
  expect(
    formatLikeC("%f %.0f %.1f %.2e %g %g %g %f", [1.5, 2.5, 0.75, 1234.5, 100, 0.00001, 0.25, -Infinity]),
  ).toBe("1.500000 2 0.8 1.23e+03 100 1e-05 0.25 -inf");
  expect(() => formatLikeC("%d", [1.5])).toThrow("cannot print argument #0 as '%d'");
});
