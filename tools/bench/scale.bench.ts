// Shows how the time of every pass, analysis, reader and writer grows, on each shape of ./scale.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildSync } from "esbuild";
import type { Benchmark, Settings } from "./benchmark.ts";
import { shapes } from "./scale/shapes.ts";
import type { Timing } from "./scale/worker.ts";

const SIZE = 100_000;
const GROWTH = 10;
const MOST_GROWTH = 12;
/** A step is given up after this long at full size. */
const SECONDS_LIMIT = 60;

let worker: string | undefined;

/** One script, since tsx would slow the sources down. */
function bundleWorker(): string {
  const folder = mkdtempSync(join(tmpdir(), "irc-bench-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  const outfile = join(folder, "worker.mjs");
  const entryPoints = [join(import.meta.dirname, "scale/worker.ts")];
  buildSync({
    entryPoints,
    outfile,
    bundle: true,
    format: "esm",
    platform: "node",
    conditions: ["@irc/source"],
  });
  return outfile;
}

function timingsOf(shape: string, size: number, { steps, scale }: Settings): Timing[] {
  const args = [
    (worker ??= bundleWorker()),
    shape,
    size,
    steps ?? "",
    Math.max(5, Math.ceil(SECONDS_LIMIT * scale)),
  ];
  const { status, stdout, stderr } = spawnSync(process.execPath, args.map(String), { encoding: "utf8" });
  if (status !== 0)
    throw new Error(`at size ${size}, after ${stdout.split("\n").at(-2)}: ${stderr.slice(0, 600)}`);
  return stdout.split("\n").flatMap((line) => (line ? (JSON.parse(line) as Timing) : []));
}

function measure(shape: string, settings: Settings): string[] {
  const size = SIZE * settings.scale;
  const [small, large] = [size / GROWTH, size].map((each) => timingsOf(shape, each, settings));
  // As in a run of the command, each step comes after reading its input, which also steadies the shortest times.
  const reading = (timings: readonly Timing[]): number => timings[0].seconds + timings[1].seconds;
  const rows = large.map(({ step, seconds, failure }, i) => {
    const growth =
      i < 2 ? seconds / small[i].seconds : (reading(large) + seconds) / (reading(small) + small[i].seconds);
    const figures = `${small[i].seconds.toFixed(2)} s, then ${seconds.toFixed(2)} s (${growth.toFixed(1)}x)`;
    const fault = failure ?? (growth > MOST_GROWTH ? `grows more than ${MOST_GROWTH}x` : undefined);
    return { seconds, growth, fault, line: `${step}: ${figures}${fault ? ` ${fault}` : ""}` };
  });
  if (rows.some(({ fault }) => fault)) process.exitCode = 1;
  const slowest = Math.max(...rows.map(({ seconds }) => seconds));
  const steepest = Math.max(...rows.map(({ growth }) => growth));
  return rows
    .filter(
      ({ seconds, growth, fault }) =>
        settings.steps !== undefined || fault || seconds === slowest || growth === steepest,
    )
    .map(({ line }) => line);
}

export default Object.keys(shapes).map((shape) => ({
  name: `scale-${shape}`,
  measure: (settings) => measure(shape, settings),
})) satisfies Benchmark[];
