import { print } from "@irc/asm-parser";
import { intRangeOptimizations } from "@irc/dataflow";
import { type Pass, PassManager } from "@irc/pass-manager";
import { canonicalize, cse, loopInvariantCodeMotion } from "@irc/transforms";
import { describe, expect, test } from "vitest";
import { kernelOutlining } from "../src/passes/index.ts";
import { host, kernel, launch, read, transformed } from "./support.ts";

const after = (text: string, ...passes: Pass[]) =>
  transformed(text, (module) =>
    passes.reduce((manager, pass) => manager.add(pass), new PassManager("builtin.module")).run(module),
  );

const use = (value: string, type = "f32") => `"test.use"(${value}) : (${type}) -> ()`;
const copy = (to: string, head = "gpu.memcpy") => `${head} ${to}, %m : memref<?xf32>, memref<?xf32>`;
const FRESH = "%a = gpu.alloc (%n) : memref<?xf32>";
const FREE = "gpu.dealloc %a : memref<?xf32>";
const TOKEN = '%t = "test.token"() : () -> !gpu.async.token';
const SUM = "%r = gpu.all_reduce add %x {} : (f32) -> f32";
const FIRST = (name: string, of = "%x") => `${name} = gpu.subgroup_broadcast ${of}, first_active_lane : f32`;
const CONDITION = '%c = "test.condition"() : () -> i1';

describe("canonicalization", () => {
  test.each([
    [
      "an id in a dimension of 1",
      launch(use("%ty, %tx", "index, index")),
      launch(use("%c0, %tx", "index, index")),
    ],
    ["repeated barriers", launch("gpu.barrier\ngpu.barrier"), launch("gpu.barrier")],
    ["a wait for nothing", "%t = gpu.wait async\ngpu.wait [%t]", ""],
    ["a wait that forwards", `${TOKEN}\n%u = gpu.wait async [%t]\ngpu.wait [%u]`, `${TOKEN}\ngpu.wait [%t]`],
    [
      "the size of an allocation",
      `${FRESH}\n%d = memref.dim %a, %c0 : memref<?xf32>\n${use("%d", "index")}`,
      use("%n", "index"),
    ],
    ["an unread copy", `${FRESH}\n${copy("%a")}\n${FREE}`, `${FRESH}\n${FREE}`],
    [
      "an unread copy with a token",
      `${TOKEN}\n${FRESH}\n${copy("%a", "%u = gpu.memcpy async [%t]")}\ngpu.wait [%u]`,
      `${TOKEN}\ngpu.wait [%t]`,
    ],
    ["a reduction that all threads reach", launch(SUM), launch(SUM.replace("{}", "uniform {}"))],
    [
      "a cluster of one lane",
      launch(`%r = gpu.subgroup_reduce mul %x cluster(size = 1) : (f32) -> f32\n${use("%r")}`),
      launch(use("%x")),
    ],
    [
      "a broadcast of a broadcast",
      launch(`${FIRST("%p")}\n${FIRST("%q", "%p")}\n${use("%q")}`),
      launch(`${FIRST("%p")}\n${use("%p")}`),
    ],
    [
      "a cast before a fill",
      "%a = gpu.alloc () : memref<4xf32>\n%b = memref.cast %a : memref<4xf32> to memref<?xf32>\ngpu.memset %b, %x : memref<?xf32>, f32",
      "%a = gpu.alloc () : memref<4xf32>\ngpu.memset %a, %x : memref<4xf32>, f32",
    ],
  ])("simplifies %s", (_, before, wanted) => {
    const withoutConstants = (text: string) => text.replace(/.*arith.constant.*\n/g, "");
    expect(withoutConstants(after(host(before), canonicalize))).toBe(
      withoutConstants(print(read(host(wanted)))),
    );
  });

  test.each([
    ["a copy that is read", `${FRESH}\n${copy("%a")}\n${use("%a", "memref<?xf32>")}`, "gpu.memcpy"],
    ["a copy into an argument", copy("%m"), "gpu.memcpy"],
    [
      "a blocking copy that waits for something",
      `${TOKEN}\n${FRESH}\n${copy("%a", "gpu.memcpy [%t]")}`,
      "gpu.memcpy",
    ],
    ["a reduction in a branch", launch(`${CONDITION}\nscf.if %c { ${SUM} }`), /add %arg3 \{/],
    ["barriers with work between", launch(`gpu.barrier\n${use("%x")}\ngpu.barrier`), /barrier[^]*barrier/],
  ])("keeps %s", (_, text, wanted) => expect(after(host(text), canonicalize)).toMatch(wanted));
});

describe("operations that depend on the active lanes", () => {
  test("are not merged across a branch", () => {
    const text = kernel(
      `${CONDITION}\n${FIRST("%p")}\nscf.if %c { ${FIRST("%q")}\n${use("%p, %q", "f32, f32")} }`,
    );
    expect(after(text, cse).match(/subgroup_broadcast/g)).toHaveLength(2);
  });

  test("are not hoisted out of a loop", () => {
    const text = kernel(
      `scf.for %i = %n to %n step %n { %r:2 = gpu.shuffle xor %x, %k, %k : f32\n${use("%r#0")} }`,
    );
    expect(after(text, loopInvariantCodeMotion)).toMatch(/scf.for[^]*gpu.shuffle/);
  });
});

describe("ranges", () => {
  const below = (limit: number) =>
    `%limit = arith.constant ${limit} : index\n%ok = arith.cmpi ult, %i, %limit : index\n${use("%ok", "i1")}`;
  const inLaunch = (body: string) => host(launch(body));
  const inSized = (body: string) =>
    kernel(
      body,
      "known_block_size = array<i32: 8, 4, 1>, known_grid_size = array<i32: 5, 3, 1>, known_cluster_size = array<i32: 5, 1, 1>",
    );
  const inHinted = (body: string) =>
    `func.func @f() attributes {gpu.known_block_size = array<i32: 8, 4, 1>} { ${body}\nreturn }`;

  test.each([
    ["arith.addi %tx, %c0 : index", 255, inLaunch],
    ["arith.addi %sx, %c0 : index", 256, inLaunch],
    ["arith.addi %bx, %c0 : index", 2 ** 32 - 2, inLaunch],
    ["gpu.thread_id x", 255, inLaunch],
    ["gpu.grid_dim y", 1, inLaunch],
    ["gpu.thread_id y", 3, inSized],
    ["gpu.thread_id y upper_bound 2", 1, kernel],
    ["gpu.lane_id upper_bound 256", 255, kernel],
    ["gpu.block_id x", 4, inSized],
    ["gpu.global_id y", 11, inSized],
    ["gpu.cluster_block_id x", 4, inSized],
    ["gpu.thread_id x", 7, inHinted],
    ["gpu.block_dim z", 2 ** 32 - 1, kernel],
    ["gpu.grid_dim x upper_bound 9", 9, kernel],
    ["gpu.lane_id", 127, kernel],
    ["gpu.subgroup_size : index", 128, kernel],
    ["gpu.subgroup_id upper_bound 4 : index", 3, kernel],
  ] as const)("%s is at most %i", (query, most, place) => {
    const isProved = (limit: number) =>
      after(place(`%i = ${query}\n${below(limit)}`), intRangeOptimizations).includes("(%true)");
    expect([isProved(most), isProved(most + 1)]).toEqual([false, true]);
  });

  test("a needless bounds check goes, before outlining or after", () => {
    const text = inLaunch(`%size = arith.constant 256 : index
      %ok = arith.cmpi slt, %tx, %size : index
      scf.if %ok { memref.store %x, %m[%tx] : memref<?xf32> }`);
    for (const first of [[], [kernelOutlining]]) {
      const result = after(text, ...first, intRangeOptimizations, canonicalize);
      expect(result).toContain("memref.store");
      expect(result).not.toContain("scf.if");
    }
  });
});
