// A run lasts seconds and has hundreds of hot functions, so V8's optimiser is a large part of its cost.
import { readdirSync } from "node:fs";
import { rehearseChanges } from "./rehearsal.ts";

/** Smaller inputs are done before V8 optimises much, and loading `node:v8` would only delay them. */
const LARGE_INPUT = 100_000;
/** With less to inline and unroll, optimised code arrives sooner. */
const COMPILER_FLAGS = ["--max-inlined-bytecode-size-cumulative=200", "--no-turbo-loop-peeling"];
/** All that outlives the young generation while a file is read is IR, so a full collection then frees nothing. */
const GROWTH_WHILE_READING = 1000;
/** Node gives V8 this many threads to compile and collect on, however few cores there are. */
const HELPER_THREADS = 4;
const HELPER_NICENESS = 8;

let isTuned = false;

/** V8 accepts saved code only under the flags that it was made with, so the image has a copy for each setting. */
export const engineSetting = (): string => (isTuned ? "tuned" : "plain");

/** On few cores the helpers would take turns with the thread that has the work. Linux lets each thread give way. */
function favourThisThread(): void {
  const os = process.getBuiltinModule("node:os");
  if (process.platform !== "linux" || os.availableParallelism() > HELPER_THREADS) return;
  try {
    const priority = Math.min(os.getPriority() + HELPER_NICENESS, os.constants.priority.PRIORITY_LOW);
    for (const thread of readdirSync("/proc/self/task").map(Number))
      if (thread !== process.pid) os.setPriority(thread, priority);
  } catch {
    // A sandbox may forbid it, which only costs time.
  }
}

const setFlag = (flag: string): void => process.getBuiltinModule("node:v8").setFlagsFromString(flag);

/** Runs `read`, which makes IR of an input of this size, with the engine set up for it and for what follows. */
export async function withTunedEngine<T>(inputSize: number, read: () => Promise<T>): Promise<T> {
  if (inputSize < LARGE_INPUT || "Deno" in globalThis) return read();
  if (!isTuned) {
    isTuned = true;
    COMPILER_FLAGS.forEach(setFlag);
    favourThisThread();
    rehearseChanges();
  }
  setFlag(`--heap-growing-percent=${GROWTH_WHILE_READING}`);
  try {
    return await read();
  } finally {
    setFlag("--heap-growing-percent=0");
  }
}
