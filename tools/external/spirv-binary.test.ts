// Binaries from glslang go through text and back, and must stay valid and compute the same on a Vulkan device.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { print } from "@irc/asm-parser";
import { expect, test } from "vitest";
import { deserialize, serialize } from "../../packages/dialect-spirv/src/binary/index.ts";
import { assemble } from "../../packages/dialect-spirv/test/binary/assemble.ts";
import { AWKWARD, KERNEL } from "../../packages/dialect-spirv/test/binary/modules.ts";
import { outcomes, picker, randomFlow } from "../../packages/dialect-spirv/test/binary/random-flow.ts";
import { context, read } from "../../packages/dialect-spirv/test/support.ts";
import { flowShader } from "./spirv-flow-programs.ts";
import { dispatch, runTool, scratch, validate } from "./vulkan.ts";

const SHADERS = join(import.meta.dirname, "shaders");
const ROUNDS = Number(process.env.IRC_ROUNDS ?? 4);

function compile(source: string, stage: string, environment: string, ...flags: string[]) {
  runTool(
    [
      "glslangValidator",
      "--target-env",
      environment,
      "--stdin",
      "-S",
      stage,
      "-o",
      scratch("glsl"),
      ...flags,
    ],
    source,
  );
  return readFileSync(scratch("glsl"));
}

const optimized = (binary: Uint8Array, ...passes: string[]) =>
  runTool(["spirv-opt", ...passes, "-", "-o", "-"], binary);
const textOf = (binary: Uint8Array) => print(deserialize(binary, context));
const roundTrip = (binary: Uint8Array) => serialize(read(textOf(binary)));

/** What a module does and promises, whatever its ids and its order. */
const effects = (binary: Uint8Array) =>
  String(runTool(["spirv-dis", "--raw-id", "-"], binary))
    .match(
      /\bOp(Capability.*|Store|FunctionCall|Atomic\w+|Image\w+|\w+Barrier|Emit\w+|GroupNonUniform\w+)|(?<=OpExecutionMode %\d+ ).*|(?<=Merge.* )[A-MO-Z].*/g,
    )
    ?.sort();

function results(binary: Uint8Array) {
  const words = Uint32Array.from({ length: 64 }, (_, i) => Math.imul(i + 1, 0x9e3779b1));
  const before = words.slice();
  dispatch(binary, { groups: [4], buffers: [words], pushConstants: Uint32Array.of(77) });
  expect(words).not.toEqual(before);
  return words;
}

test.each(readdirSync(SHADERS))("%s survives a round trip, as compiled and as optimized", (name) => {
  const stage = name.split(".")[1];
  const plain = compile(readFileSync(join(SHADERS, name), "utf8"), stage, "vulkan1.2", "-g");
  for (const binary of [plain, optimized(plain, "-O")]) {
    const again = roundTrip(binary);
    validate(again, "vulkan1.2");
    expect(effects(again)).toEqual(effects(binary));
    if (stage === "comp") expect(results(again)).toEqual(results(binary));
  }
});

test("the debug instructions of NonSemantic.Shader.DebugInfo.100 are passed over", () => {
  const source = readFileSync(join(SHADERS, "teamwork.comp"), "utf8");
  const [plain, debug] = [[], ["-gVS"]].map((flags) => compile(source, "comp", "vulkan1.1", ...flags));
  validate(roundTrip(debug));
  expect(results(roundTrip(debug))).toEqual(results(plain));
});

const seeds = Array.from({ length: ROUNDS }, (_, seed) => 7919 * seed + 13);

test.each(seeds)("random GLSL %i computes the same on the device", (seed) => {
  const plain = compile(flowShader(picker(seed), 3), "comp", "vulkan1.1");
  // Variables, then phis, then all in one function with its returns turned into breaks.
  for (const binary of [plain, optimized(plain, "--ssa-rewrite"), optimized(plain, "-O")]) {
    const again = roundTrip(binary);
    validate(again);
    expect(results(again)).toEqual(results(binary));
  }
});

test.each(seeds)(
  "control flow that no compiler would write, from seed %i, stays valid and gives the same",
  (seed) => {
    const [binary, inputs] = [assemble(randomFlow(seed, 20)), [1, 77, 0xdeadbeef, 987654321]];
    const again = roundTrip(binary);
    for (const each of [binary, again, roundTrip(again)]) validate(each, "spv1.3");
    expect(outcomes(again, inputs)).toEqual(outcomes(binary, inputs));
    runTool(["mlir-opt-22"], textOf(binary));
  },
);

test.each(AWKWARD)("%s: the binary is valid", (_, text) => validate(serialize(read(text)), "spv1.3"));

const byMlir = (direction: string, input: Uint8Array | string) =>
  runTool(["mlir-translate-22", "--no-implicit-module", `--${direction}-spirv`], input);

test("MLIR reads our binary as it reads its own, and we read MLIR's", () => {
  const [ours, theirs] = [serialize(read(KERNEL)), byMlir("serialize", KERNEL)];
  validate(ours);
  expect(String(byMlir("deserialize", ours))).toBe(String(byMlir("deserialize", theirs)));
  validate(roundTrip(theirs));
  expect(effects(roundTrip(theirs))).toEqual(effects(ours));
});
