// The process that runs inputs. It is replaced now and then, since interned types and attributes are never freed.
import { openSync, writeSync } from "node:fs";
import { type Fuzzer, type FuzzerName, FUZZERS, inputOf } from "./fuzzer.ts";

export interface Batch {
  readonly name: FuzzerName;
  readonly corpus: readonly string[];
  readonly seed: number;
  readonly first: number;
  /** Of processor time. */
  readonly seconds: number;
  /** Where to keep the number of the current input, for when this process hangs or dies. */
  readonly progressFile: string;
  /** The kinds of finding that need no further example. */
  readonly known: readonly string[];
}

export type Report =
  | { readonly index: number; readonly kind: string; readonly details: string; readonly input: Uint8Array }
  | { readonly next: number; readonly accepted: number; readonly seconds: number };

const MOST_MEMORY = 2 ** 30;
const SHRINKING_ATTEMPTS = 400;

const cpuSeconds = (): number => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;

/** The first line of a message, without what differs between two cases of one fault. */
const kindOf = (error: unknown): string =>
  String(error)
    .split("\n")[0]
    .replace(/\d+/g, "N")
    .replace(/but found .*/, "")
    .slice(0, 110);

function detailsOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return error.cause ? `${error.message}\n${detailsOf(error.cause)}` : String(error.stack);
}

/** Cuts out ever smaller stretches, for as long as `isKept` holds. */
async function shrink(
  input: Uint8Array,
  isKept: (input: Uint8Array) => Promise<boolean>,
): Promise<Uint8Array> {
  let attempts = 0;
  for (let size = input.length >> 1; size > 0; size = Math.floor(size / 1.5)) {
    for (let at = 0; at < input.length && attempts++ < SHRINKING_ATTEMPTS;) {
      const shorter = Uint8Array.from([...input.subarray(0, at), ...input.subarray(at + size)]);
      if (await isKept(shorter)) input = shorter;
      else at += size;
    }
  }
  return input;
}

async function faultOf(fuzzer: Fuzzer, input: Uint8Array): Promise<unknown> {
  try {
    return void (await fuzzer.check(input));
  } catch (error) {
    return error;
  }
}

const send = (report: Report): Promise<unknown> => new Promise((sent) => process.send?.(report, sent));

async function run({ name, corpus, seed, first, seconds, progressFile, known }: Batch): Promise<void> {
  const fuzzer = await FUZZERS[name](corpus);
  const [progress, seen, start] = [openSync(progressFile, "w"), new Set(known), cpuSeconds()];
  let [index, accepted] = [first, 0];
  // Shrinking counts as progress too, or it would be taken for a hang.
  let checks = 0;
  const noteProgress = (): number => writeSync(progress, `${index} ${checks++}`, 0);
  for (; cpuSeconds() - start < seconds; index++) {
    noteProgress();
    let input: Uint8Array = new Uint8Array();
    try {
      input = inputOf(fuzzer, seed, index);
      if ((await fuzzer.check(input)) === "accepted") accepted++;
    } catch (error) {
      const kind = kindOf(error);
      if (seen.has(kind)) continue;
      seen.add(kind);
      const small = await shrink(input, async (shorter) => {
        noteProgress();
        return kindOf(await faultOf(fuzzer, shorter)) === kind;
      });
      await send({ index, kind, details: detailsOf((await faultOf(fuzzer, small)) ?? error), input: small });
    }
    // The cap on the heap does not cover byte arrays.
    if (process.resourceUsage().maxRSS * 1024 > MOST_MEMORY) process.exit(1);
  }
  await send({ next: index, accepted, seconds: cpuSeconds() - start });
  process.disconnect?.();
}

process.once("message", (batch: Batch) => void run(batch));
