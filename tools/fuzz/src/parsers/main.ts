// pnpm fuzz NAME: runs one parser's fuzzer in processes that may hang or die, and saves an input for each kind of finding.
import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Argument, Command } from "commander";
import type { Batch, Report } from "./batch.ts";
import { type FuzzerName, FUZZERS, inputOf } from "./fuzzer.ts";

const BATCH_SECONDS = 120;
const PATIENCE_SECONDS = 15;

interface Flags {
  readonly seconds: number;
  readonly seed: number;
  readonly corpus: string[];
  readonly out?: string;
  readonly replay?: string[];
}

/** Runs a batch to its end, and gives the number of the input at which it hung or died, if it did. */
async function supervise(batch: Batch, onReport: (report: Report) => void): Promise<number | undefined> {
  writeFileSync(batch.progressFile, "");
  const progress = (): string => readFileSync(batch.progressFile, "utf8");
  const child = fork(new URL("batch.ts", import.meta.url), {
    execArgv: [...process.execArgv, "--max-old-space-size=768"],
    serialization: "advanced",
    stdio: ["ignore", "inherit", "inherit", "ipc"],
  });
  child.on("message", onReport).send(batch);
  let [last, stalled] = ["", 0];
  const watchdog = setInterval(() => {
    stalled = last !== "" && progress() === last ? stalled + 1 : 0;
    last = progress();
    if (stalled >= PATIENCE_SECONDS) child.kill("SIGKILL");
  }, 1000);
  const [code] = (await once(child, "close")) as [number | null];
  clearInterval(watchdog);
  if (code !== 0 && progress() === "") throw new Error("the fuzzer could not start");
  return code === 0 ? undefined : Number.parseInt(progress());
}

async function search(name: FuzzerName, { seconds, seed, corpus, out }: Flags): Promise<void> {
  const folder = out ?? mkdtempSync(join(tmpdir(), "irc-fuzz-"));
  mkdirSync(folder, { recursive: true });
  const progressFile = join(folder, "progress");
  const known: string[] = [];
  let [next, accepted, spent] = [0, 0, 0];
  const onReport = (report: Report): void => {
    if ("next" in report) {
      [next, accepted, spent] = [report.next, accepted + report.accepted, spent + report.seconds];
      return;
    }
    const file = join(folder, `${name}-${seed}-${report.index}`);
    known.push(report.kind);
    writeFileSync(file, report.input);
    writeFileSync(`${file}.txt`, `${report.details}\n`);
    console.log(`${file}: ${report.kind}`);
  };
  while (spent < seconds) {
    const share = Math.min(BATCH_SECONDS, seconds - spent);
    const index = await supervise(
      { name, corpus, seed, first: next, seconds: share, progressFile, known },
      onReport,
    );
    if (index === undefined) continue;
    const kind = "it hangs, or takes too much memory";
    onReport({ index, kind, details: kind, input: inputOf(await FUZZERS[name](corpus), seed, index) });
    onReport({ next: index + 1, accepted: 0, seconds: share });
  }
  rmSync(known.length === 0 && !out ? folder : progressFile, { recursive: true });
  console.log(
    `${name}: ${next} inputs in ${spent.toFixed(0)} s, ${accepted} accepted, ${known.length} findings`,
  );
  process.exitCode = known.length > 0 ? 1 : 0;
}

async function replay(name: FuzzerName, files: readonly string[]): Promise<void> {
  const fuzzer = await FUZZERS[name]([]);
  for (const file of files) {
    try {
      console.log(`${file}: ${await fuzzer.check(new Uint8Array(readFileSync(file)))}`);
    } catch (error) {
      console.log(`${file}: ${String(error)}`);
      process.exitCode = 1;
    }
  }
}

await new Command("pnpm fuzz")
  .addArgument(new Argument("<parser>").choices(Object.keys(FUZZERS)))
  .option("--seconds <count>", "processor time to spend", Number, 60)
  .option("--seed <number>", "chooses the inputs", Number, 1)
  .option("--corpus <paths...>", "more .mlir, .mlirbc and .spv files to mutate, or folders of them", [])
  .option("--out <folder>", "where to save findings (default: a new temporary folder)")
  .option("--replay <files...>", "judge these inputs, in place of a search")
  .action((name: FuzzerName, flags: Flags) =>
    flags.replay ? replay(name, flags.replay) : search(name, flags),
  )
  .parseAsync();
