/** Smaller inputs are done before V8 optimises much, and loading `node:v8` would only delay them. */
const LARGE_INPUT = 100_000;

/**
 * A run lasts seconds and has hundreds of hot functions, so V8's optimiser is a large part of its cost.
 * With less inlining, their optimised code arrives sooner.
 */
export function tuneEngineFor(inputSize: number): void {
  if (inputSize < LARGE_INPUT || "Deno" in globalThis) return;
  process.getBuiltinModule("node:v8").setFlagsFromString("--max-inlined-bytecode-size-cumulative=200");
}
