// pnpm bench [name…] [--scale N] [--runs N] [--keep FOLDER] [--runtime node|deno] [--steps PATTERN]
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import type { Benchmark, Comparison, Settings } from "./benchmark.ts";
import { type Cost, costOf, isInstalled, median, MLIR_OPT, RUNTIMES, versionOf } from "./processes.ts";

const COLUMNS = ["input MB", "irc s", "irc MB", "mlir s", "mlir MB", "time", "cpu", "memory", "output"];
const row = (name: string, cells: readonly string[]): string =>
  name.padEnd(20) + cells.map((cell) => cell.padStart(9)).join("");
const figure = (value: number, digits: number, unit: string = ""): string =>
  Number.isFinite(value) ? value.toFixed(digits) + unit : "-";

async function allBenchmarks(): Promise<Benchmark[]> {
  const files = readdirSync(import.meta.dirname).filter((file) => file.endsWith(".bench.ts"));
  const lists = files
    .sort()
    .map(async (file) => ((await import(`./${file}`)) as { default: Benchmark[] }).default);
  return (await Promise.all(lists)).flat();
}

function compare(
  benchmark: Comparison,
  { scale, runs, irc }: Settings,
  folder: string,
  hasPeer: boolean,
): string {
  const [input, ourOutput, theirOutput] = ["mlir", "irc.out", "mlir.out"].map((ending) =>
    join(folder, `${benchmark.name}.${ending}`),
  );
  const content = benchmark.input(scale);
  writeFileSync(input, content);
  const absent: Cost = { seconds: NaN, cpuSeconds: NaN, megabytes: NaN };
  const pairs = Array.from({ length: runs }, () => [
    costOf([...irc, "opt", "--no-config", input, ...benchmark.flags, "-o", ourOutput], folder),
    hasPeer ? costOf([MLIR_OPT, input, ...benchmark.flags, "-o", theirOutput], folder) : absent,
  ]);
  const side = (i: number): string[] => [
    figure(median(pairs.map((pair) => pair[i].seconds)), 2),
    figure(median(pairs.map((pair) => pair[i].megabytes)), 0),
  ];
  const ratio = (key: keyof Cost): string =>
    figure(median(pairs.map(([ours, theirs]) => ours[key] / theirs[key])), 2, "x");
  // A time means little unless both did the same work.
  const [ours, theirs] = [readFileSync(ourOutput), hasPeer ? readFileSync(theirOutput) : undefined];
  const output = theirs?.equals(ours) ? "same" : figure(ours.length / (theirs?.length ?? NaN), 2, "x");
  const ratios = [ratio("seconds"), ratio("cpuSeconds"), ratio("megabytes")];
  return row(benchmark.name, [figure(content.length / 1e6, 1), ...side(0), ...side(1), ...ratios, output]);
}

const { values, positionals: prefixes } = parseArgs({
  allowPositionals: true,
  options: {
    scale: { type: "string", default: "1" },
    runs: { type: "string", default: "3" },
    keep: { type: "string" },
    runtime: { type: "string", default: "node" },
    steps: { type: "string" },
  },
});
const settings: Settings = {
  scale: Number(values.scale),
  runs: Number(values.runs),
  irc: RUNTIMES.get(values.runtime) ?? [],
  steps: values.steps,
};
const benchmarks = await allBenchmarks();
const chosen = benchmarks.filter(
  // The sweep of shapes takes many minutes, so it runs only when it is named.
  ({ name }) =>
    prefixes.length === 0 ? !name.startsWith("scale-") : prefixes.some((it) => name.startsWith(it)),
);
if (chosen.length === 0 || !(settings.scale > 0 && settings.runs >= 1 && settings.irc.length > 0)) {
  console.error(
    "usage: pnpm bench [name…] [--scale N] [--runs N] [--keep FOLDER] [--runtime node|deno] [--steps PATTERN]",
  );
  console.error(`names: ${benchmarks.map(({ name }) => name).join(" ")}`);
  process.exit(1);
}

const folder = values.keep ?? mkdtempSync(join(tmpdir(), "irc-bench-"));
mkdirSync(folder, { recursive: true });
if (!values.keep) process.on("exit", () => rmSync(folder, { recursive: true }));
const hasPeer = isInstalled(MLIR_OPT);
console.log(
  `${cpus().length} × ${cpus()[0]?.model}, ${versionOf(settings.irc[0])}, medians of ${settings.runs} runs`,
);
console.log(
  hasPeer ? `Ratios are irc over ${MLIR_OPT}.` : `There are no ratios, as ${MLIR_OPT} is not installed.`,
);
const comparisons = chosen.filter((benchmark) => "input" in benchmark);
if (comparisons.length > 0) console.log(row("", COLUMNS));
for (const benchmark of [...comparisons, ...chosen.filter((it) => "measure" in it)]) {
  try {
    if ("input" in benchmark) console.log(compare(benchmark, settings, folder, hasPeer));
    else console.log([`\n${benchmark.name}`, ...(await benchmark.measure(settings))].join("\n  "));
  } catch (error) {
    console.error(`${benchmark.name}: ${String(error)}`);
    process.exitCode = 1;
  }
}
