import { DiagnosticError } from "@irc/ir-core";
import { Random } from "./random.ts";

export type Verdict = "accepted" | "refused";

/** Makes inputs for one parser, and judges what the parser does with them. */
export interface Fuzzer {
  /** A valid input with a few changes. */
  mutate(random: Random): Uint8Array;
  /** An input made from the grammar, with more regard for its form than for its meaning. */
  generate(random: Random): Uint8Array;
  /** Anything that it throws is a finding. */
  check(input: Uint8Array): Verdict | Promise<Verdict>;
}

export const FUZZERS = {
  text: async (corpus) => (await import("./text.ts")).textFuzzer(corpus),
  bytecode: async (corpus) => (await import("./bytecode.ts")).bytecodeFuzzer(corpus),
  spirv: async (corpus) => (await import("./spirv.ts")).spirvFuzzer(corpus),
  pipeline: async () => (await import("./pipeline.ts")).pipelineFuzzer(),
  expression: async () => (await import("./expression.ts")).expressionFuzzer(),
} satisfies Record<string, (corpus: readonly string[]) => Promise<Fuzzer>>;

export type FuzzerName = keyof typeof FUZZERS;

/** Even numbers are mutations, and odd ones come from the grammar. */
export function inputOf(fuzzer: Fuzzer, seed: number, index: number): Uint8Array {
  const random = new Random(seed, index);
  return index % 2 === 0 ? fuzzer.mutate(random) : fuzzer.generate(random);
}

/** Readers catch what a dialect throws and report it politely, which must not hide a bug in one of ours. */
const CAUGHT_BUG =
  / threw \w*Error|plugin '.*' failed|Cannot read properties|(?<!which) is not a function|is not iterable|Cannot convert|cannot be converted to|call stack|Invalid (typed )?array length|Invalid string length|BigInt|\[object Object\]/;

/** What `read` gives, or undefined if it is refused with errors that all match `place`. */
export function unlessRefused<T>(read: () => T, place: RegExp): T | undefined {
  try {
    return read();
  } catch (error) {
    return void expectRefusal(error, place);
  }
}

export function expectRefusal(error: unknown, place: RegExp): Verdict {
  if (!(error instanceof DiagnosticError) || CAUGHT_BUG.test(error.message)) throw error;
  if (!place.test(error.message)) throw new Error(`a refusal has no place: ${error.message}`);
  return "refused";
}

/** Runs a step that has to succeed, and names it if it does not. */
export function step<T>(name: string, run: () => T): T {
  try {
    return run();
  } catch (error) {
    const reason = error instanceof DiagnosticError ? error.diagnostics[0].message : String(error);
    throw new Error(`${name} fails: ${reason}`, { cause: error });
  }
}

export function expectSame(name: string, actual: string, expected: string): void {
  if (actual === expected) return;
  const [now, before] = [actual.split("\n"), expected.split("\n")];
  const line = now.findIndex((text, i) => text !== before[i]);
  const [operation] = /"\w+\.[\w.]+"/.exec(before[line]) ?? ["the text"];
  throw new Error(`${name} changes ${operation}\n- ${before[line]}\n+ ${now[line]}`);
}
