import { print } from "@irc/asm-parser";
import type { Operation } from "@irc/ir-core";
import { describe, expect, test } from "vitest";
import { Launch } from "../src/index.ts";
import {
  convertParallelLoops,
  makeAsynchronous,
  mapParallelLoops,
  outlineKernels,
  sinkIntoLaunch,
} from "../src/passes/index.ts";
import { host, launch, read, transformed, warnings } from "./support.ts";

const STORE = "memref.store %x, %m[%tx] : memref<?xf32>";

describe("outlining", () => {
  const outlined = (text: string) => transformed(text, outlineKernels);

  test("carries tokens, buffers and constant sizes", () => {
    const clauses = {
      before: "async [%t]",
      after: "workgroup(%w: memref<4xf32, 3>) private(%p: memref<f32>)",
    };
    const text = outlined(host(`%t = gpu.wait async\n%u = ${launch(STORE, clauses)}\ngpu.wait [%u]`));
    expect(text).toMatch(
      /%1 = gpu.launch_func async \[%0\] @f_kernel::@f_kernel .* args\(%arg3 : f32, %arg0 : memref<\?xf32>\)\s+gpu.wait \[%1\]/,
    );
    expect(text).toContain(
      "workgroup(%arg2 : memref<4xf32, 3>) private(%arg3 : memref<f32>) kernel attributes {known_block_size = array<i32: 256, 1, 1>}",
    );
    expect(text).toContain("memref.store %arg0, %arg1[%thread_id_x]");
  });

  test("reads a cluster's size as its number of blocks", () => {
    const before = "clusters(%cx, %cy, %cz) in (%dx = %c1, %dy = %c1, %dz = %c1)";
    expect(outlined(host(launch('"test.use"(%dx) : (index) -> ()', { before })))).toContain(
      '"test.use"(%cluster_dim_blocks_x)',
    );
  });

  test("copies the symbols that are used, through nested references too, and yields its name to them", () => {
    const text = outlined(`func.func private @unused()
      module @library { func.func private @inner() }
      func.func @f_kernel() { "test.use"() {of = @library::@inner} : () -> ()\n return }
      ${host(launch("func.call @f_kernel() : () -> ()"))}`);
    const module = text.slice(text.indexOf("gpu.module"));
    expect(module.match(/(?<=(func|module|private) )@\w+/g)).toEqual([
      "@f_kernel_0",
      "@f_kernel_0",
      "@f_kernel",
      "@library",
      "@inner",
    ]);
  });

  test("shares a named module, unless a name means something else there", () => {
    const named = launch("func.call @g() : () -> ()", { after: "module(@shared)" });
    const program = `func.func private @g()\n${host(`${named}\n${named}`)}`;
    expect(outlined(program).match(/gpu.module/g)).toHaveLength(1);
    expect(outlined(`${program}\ngpu.module @shared { func.func private @g(i32) }`)).toContain(
      "@shared_0::@f_kernel",
    );
  });

  test("puts a kernel in the nearest module", () => {
    expect(outlined(`module @a { ${host(launch(""))} }\nmodule @b {}`)).toContain(
      "module @a attributes {gpu.container_module}",
    );
  });

  const LOOKUP = "%g = memref.get_global @g : memref<f32>";
  test("passes a global that can change, and copies a constant one", () => {
    const program = (kind: string) =>
      `memref.global ${kind} @g : memref<f32> = dense<1.0>\n${host(launch(`${LOOKUP}\n%v = memref.load %g[] : memref<f32>`))}`;
    expect(outlined(program(""))).toMatch(/get_global[^]*args\(%0 : memref<f32>\)/);
    expect(outlined(program("constant")).match(/memref.global/g)).toHaveLength(2);
  });

  test("refuses to copy a global that can change", () => {
    const text = `memref.global @g : memref<f32> = dense<1.0>\nfunc.func @h() { ${LOOKUP}\nreturn }\n${host(launch("func.call @h() : () -> ()"))}`;
    expect(() => outlined(text)).toThrow("its own copy of @g");
  });
});

test("sinking repeats what needs no new argument", () => {
  const module = read(
    host(`%size = memref.dim %m, %c0 : memref<?xf32>
      %small = arith.cmpi slt, %n, %c256 : index
      ${launch('"test.use"(%m, %size, %small, %c1) : (memref<?xf32>, index, i1, index) -> ()')}`),
  );
  module.walk((op) => {
    if (!op.is(Launch)) return;
    expect(sinkIntoLaunch(op)).toBe(true);
    expect(op.regions[0].capturedValues.map(({ type }) => String(type))).toEqual(["memref<?xf32>", "i1"]);
    expect(op.regions[0].entry.operations).toHaveLength(5);
  });
});

describe("tokens", () => {
  const FILL = "gpu.memset %m, %x : memref<?xf32>, f32";
  const fill = (token: string, after: string) =>
    FILL.replace("gpu.memset", `${token} = gpu.memset async [${after}]`);
  const chained = (body: string) => transformed(host(body), makeAsynchronous);

  test("the host waits before its own effects, and not before arithmetic", () => {
    const [SUM, LOAD] = ["%s = arith.addi %n, %n : index", "%v = memref.load %m[%n] : memref<?xf32>"];
    const wanted = `%a = gpu.wait async\n${fill("%b", "%a")}\n${SUM}\n%c = ${launch("gpu.barrier", { before: "async [%b]" })}\ngpu.wait [%c]\n${LOAD}`;
    expect(chained(`${FILL}\n${SUM}\n${launch("gpu.barrier")}\n${LOAD}`)).toBe(print(read(host(wanted))));
  });

  test("an operation with segmented results gets a token", () => {
    const body = `%s, %d = "test.make"() : () -> (!gpu.sparse.spmat_handle, !gpu.sparse.dntensor_handle)
      %size = gpu.spmm_buffer_size %s, %d, %d : index into f32`;
    expect(chained(body)).toContain("gpu.spmm_buffer_size async [");
  });

  const task = (extra = "") =>
    `%t, %v = async.execute -> !async.value<f32> { ${extra}\n${FILL}\nasync.yield %x : f32 }`;
  const [AWAIT, READ] = ["async.await %t : !async.token", "%r = async.await %v : !async.value<f32>"];
  const waitsInTask = (text: string) => /gpu.wait \[%\d+\]\s+async.yield %arg3/.test(text);

  test.each([
    [`${task()}\n${AWAIT}\n${READ}`, false],
    [`${task()}\n%u = async.execute [%t] { ${FILL}\nasync.yield }`, false],
    [`${task()}\n${READ}\n${AWAIT}`, true],
    [`${task()}\n${AWAIT}\n"test.use"(%t) : (!async.token) -> ()`, true],
    [`${task("%stack = memref.alloca() : memref<f32>")}\n${AWAIT}`, true],
    [task(), true],
  ])("task %# keeps its closing wait only if it must", (body, kept) =>
    expect(waitsInTask(chained(body))).toBe(kept),
  );
});

describe("parallel loops", () => {
  const toGpu = (module: Operation) => mapParallelLoops(module) && convertParallelLoops(module);
  const loop = (variable: string, upper: string, body: string) =>
    `scf.parallel (${variable}) = (%c0) to (${upper}) step (%c1) { ${body} }`;

  test.each([
    ["outermost-first", ["block_x", "block_y", "block_z", "sequential"]],
    ["innermost-first", ["block_z", "block_y", "block_x", "sequential"]],
  ] as const)("are mapped %s", (policy, outer) => {
    const text =
      host(`scf.parallel (%a, %b, %c, %d) = (%c0, %c0, %c0, %c0) to (%n, %n, %n, %n) step (%c1, %c1, %c1, %c1) {
      ${loop("%i", "%n", loop("%j", "%n", ""))} }`);
    expect(
      transformed(text, (module) => mapParallelLoops(module, policy)).match(/(?<=processor = )\w+/g),
    ).toEqual(["sequential", "thread_x", ...outer]);
  });

  test("a perfect nest uses blocks and threads, and is skipped if it is empty", () => {
    const text = transformed(host(loop("%i", "%n", loop("%tx", "%c256", STORE))), toGpu);
    expect(text).toMatch(/scf.if .*\n.*gpu.launch .*= %arg1,.* threads.*= %c256/);
    expect(text).not.toMatch(/scf.(for|parallel)/);
  });

  test("an effect beside the inner loop is not repeated by threads", () => {
    const text = transformed(host(loop("%tx", "%c256", `${STORE}\n${loop("%j", "%n", STORE)}`)), toGpu);
    expect(text).toMatch(/threads.* in \(\S+ = (%c1\w*), \S+ = \1, \S+ = \1\)[^]*scf.for/);
  });

  test("a reduction stays on the host, with a warning", () => {
    const text = host(`%r = scf.parallel (%i) = (%c0) to (%n) step (%c1) init (%x) -> f32 {
      scf.reduce(%x : f32) { ^b(%p: f32, %q: f32): scf.reduce.return %p : f32 } }`);
    expect(transformed(text, toGpu)).not.toContain("gpu.launch");
    expect(warnings).toEqual([expect.stringContaining("reductions")]);
  });
});
