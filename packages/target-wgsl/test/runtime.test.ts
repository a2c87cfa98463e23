import { join } from "node:path";
import { buildSync } from "esbuild";
import { expect, test, vi } from "vitest";
import { bindArguments } from "../src/runtime/arguments.ts";
import { Program, requestDevice } from "../src/runtime/index.ts";
import { build, kernel } from "./support.ts";

const entryOf = (signature: string, body = "") => build(kernel(signature, body)).reflection.entryPoints[0];
const floats = (length: number) => new Float32Array(length);
const resident = (size: number, usage = 0x80) => ({ size, usage, mapAsync() {} });

test("the runtime loads nothing of the compiler", () => {
  const { metafile } = buildSync({
    entryPoints: [join(import.meta.dirname, "../src/runtime/index.ts")],
    conditions: ["@irc/source"],
    bundle: true,
    write: false,
    metafile: true,
  });
  const foreign = Object.keys(metafile.inputs).filter((path) => !path.includes("src/runtime/"));
  expect(foreign).toEqual([expect.stringMatching(/target-kernel\/src\/reflection\.ts$/)]);
});

test.each([
  ["(%a: memref<4xf32>)", [], "'k' takes 1 argument, not 0"],
  [
    "(%a: memref<4xf32>)",
    [floats(3)],
    "argument #0 (a) of 'k' is a memref<4xf32>, which needs 4 elements, not 3",
  ],
  ["(%a: memref<4xf32>)", [floats(5)], "needs 4 elements, not 5"],
  ["(%a: memref<4xf32>)", [resident(12)], "needs 4 elements, not 3"],
  ["(%a: memref<4xf32>)", [resident(16, 0x8)], "without the usage STORAGE"],
  ["(%a: memref<4xf32>)", [new Int32Array(4)], "must be one of Float32Array and GPUBuffer, not Int32Array"],
  ["(%a: memref<4xf32>)", [undefined], "not Undefined"],
  ["(%a: memref<?x4xf32>)", [floats(9)], "needs 8 elements, not 9"],
  ["(%a: memref<?x?xf32>)", [floats(9)], "pass { data, shape }"],
  ["(%a: memref<?x4xf32>)", [{ data: floats(9), shape: [3, 3] }], "cannot have the shape [3, 3]"],
  ["(%a: memref<4xf32>)", [{ data: floats(8), shape: [4], strides: [2] }], "cannot have the strides [2]"],
  ["(%a: memref<4xf32, strided<[2], offset: 1>>)", [floats(7)], "needs 8 elements, not 7"],
  ["(%a: memref<4xf32, strided<[?]>>)", [{ data: floats(8), shape: [4], strides: [-1] }], "before the start"],
  ["(%n: i32)", [0.5], "must be an integer of 32 bits, not 0.5"],
  ["(%n: index)", [2 ** 32], "must be an integer of 32 bits"],
  ["(%x: f32)", ["1"], "must be a number, not String"],
])("%s refuses wrong arguments (%#)", (signature, args, message) => {
  expect(() => bindArguments(entryOf(signature), args)).toThrow(message);
});

test("scalars and dynamic parts go in the parameter block", () => {
  const entry = entryOf("(%n: i32, %a: memref<?x?xf32, strided<[?, 1], offset: ?>>, %flag: i1)");
  const { buffers, parameterBytes } = bindArguments(entry, [
    -2,
    { data: floats(40), shape: [2, 3], strides: [10, 1], offset: 5 },
    true,
  ]);
  const words = new Int32Array(parameterBytes.buffer);
  const named = entry.parameters.fields.map(({ name, byteOffset }) => [name, words[byteOffset / 4]]);
  expect(Object.fromEntries(named)).toEqual({
    n: -2,
    a_size0: 2,
    a_size1: 3,
    a_stride0: 10,
    a_offset: 5,
    flag: 1,
  });
  expect(buffers[0].byteLength).toBe(18 * 4);
});

test("an offset into vectors is given in scalars, and passed in vectors", () => {
  const entry = entryOf("(%a: memref<2xvector<4xf32>, strided<[1], offset: ?>>)");
  const at = (offset: number) => bindArguments(entry, [{ data: floats(16), shape: [2, 4], offset }]);
  expect([...new Int32Array(at(8).parameterBytes.buffer)]).toEqual([2]);
  expect(() => at(6)).toThrow("splits a vector");
});

test("arguments may share memory only if they are arrays that are just read", () => {
  const TYPE = "memref<2xf32>";
  const entry = entryOf(
    `(%a: ${TYPE}, %b: ${TYPE}, %out: ${TYPE})`,
    `%x = memref.load %a[%t] : ${TYPE}\n%y = memref.load %b[%t] : ${TYPE}
     %z = arith.addf %x, %y : f32\nmemref.store %z, %out[%t] : ${TYPE}`,
  );
  const [all, buffer] = [floats(4), resident(8)];
  const [low, middle, high] = [0, 1, 2].map((start) => all.subarray(start, start + 2));
  expect(bindArguments(entry, [low, low, high]).buffers).toHaveLength(3);
  expect(() => bindArguments(entry, [low, low, middle])).toThrow(
    "#2 (out) of 'k' shares memory with argument #0",
  );
  expect(() => bindArguments(entry, [buffer, buffer, high])).toThrow("shares memory");
});

/** A device that accepts everything. */
function idleDevice() {
  const anything = new Proxy(() => {}, {
    get: (_, key) => (key === "then" ? undefined : anything),
    apply: () => anything,
  });
  const own = {
    features: new Set(),
    limits: { maxComputeWorkgroupsPerDimension: 100 },
    lost: new Promise(() => {}),
    popErrorScope: async () => null,
    createComputePipeline: vi.fn(() => anything),
  };
  return new Proxy(own, { get: (_, key) => own[key] ?? anything });
}

test("a program makes each pipeline once, and checks names, grids and features", async () => {
  const device = idleDevice();
  const program = new Program(device, build(kernel("()", "", { name: "loop" })));
  for (const name of ["loop", "loop_", "m::loop"]) await program.run(name, []);
  expect(device.createComputePipeline).toHaveBeenCalledOnce();
  await expect(program.run("lop", [])).rejects.toThrow(
    "there is no kernel called 'lop'; the module has 'loop_'",
  );
  for (const grid of [[101], [-1], [0.5], [1, 1, 1, 1]])
    await expect(program.run("loop", [], { grid })).rejects.toMatchObject({ kind: "usage" });
  expect(() => new Program(device, build(kernel("(%m: memref<2xf16>)")))).toThrow(
    "the device lacks 'shader-f16'",
  );
});

test("without an adapter there is no device", async () => {
  await expect(requestDevice({ requestAdapter: async () => null })).rejects.toMatchObject({
    kind: "unavailable",
  });
});
