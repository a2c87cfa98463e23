import { existsSync, readFileSync } from "node:fs";
import { Client } from "../../apps/language-server/test/client.ts";
import type { Benchmark, Settings } from "./benchmark.ts";
import { median } from "./processes.ts";
import { kernels } from "./workloads.ts";

interface Sample {
  readonly wait: number;
  readonly busy: number;
}

const URI = "untitled:bench.mlir";
const LINES = 10_000;
const TARGET_MILLISECONDS = 200;

/** The milliseconds for which a process's main thread has run, which a busy machine does not stretch. Linux only. */
function busyTime(pid: number | undefined): number {
  const file = `/proc/${pid}/schedstat`;
  return existsSync(file) ? parseInt(readFileSync(file, "utf8")) / 1e6 : NaN;
}

function summary(samples: readonly Sample[]): string {
  const [waits, busy] = [samples.map(({ wait }) => wait), samples.map((sample) => sample.busy)];
  const figures = (all: number[]): string =>
    `${median(all).toFixed(0)} ms (slowest ${Math.max(...all).toFixed(0)})`;
  return `${figures(waits)}, of which the server ran ${figures(busy)}`;
}

/** Times what an editor waits for after a keystroke in the middle of a file, from the edit to the answer. */
async function measure({ scale, runs }: Settings): Promise<string[]> {
  const linesPerKernel = kernels(50).split("\n").length / 50;
  const text = kernels((1.02 * LINES * scale) / linesPerKernel);
  const lines = text.split("\n");
  const line = lines.findIndex((each, i) => i > lines.length / 2 && / = arith\.addi %/.test(each));
  const position = { line, character: lines[line].lastIndexOf("%") + 1 };
  const end = { line, character: lines[line].length };
  const client = new Client(["--no-config"]);
  const times = new Map<string, Sample[]>();
  const time = async (name: string, action: () => Promise<unknown>): Promise<void> => {
    const [start, busyBefore] = [performance.now(), busyTime(client.process.pid)];
    await action();
    const sample = { wait: performance.now() - start, busy: busyTime(client.process.pid) - busyBefore };
    times.set(name, [...(times.get(name) ?? []), sample]);
  };
  const replaceLine = async (newText: string, errors: number): Promise<void> => {
    const range = { start: { line, character: 0 }, end: { line: line + 1, character: 0 } };
    const { length } = await client.edit(URI, range, `${newText}\n`);
    if (length !== errors) throw new Error(`the edit gave ${length} diagnostics, not ${errors}`);
  };
  const editAndAsk = async (method: string): Promise<void> => {
    const diagnosed = client.edit(URI, { start: end, end }, " ");
    await time(`edit, then ${method}`, async () => {
      if (!(await client.ask(method, URI, { position }))) throw new Error(`${method} gave no answer`);
    });
    await diagnosed;
  };

  try {
    await time("start, to first diagnostics", () => client.initialize().then(() => client.open(URI, text)));
    for (let run = 0; run < 3 * runs; run++) {
      await time("edit that breaks it, to diagnostics", () =>
        replaceLine(lines[line].slice(0, -1).replace(":", ""), 1),
      );
      await time("edit that mends it, to diagnostics", () => replaceLine(lines[line], 0));
      for (const method of ["definition", "completion", "hover", "documentSymbol", "semanticTokens/full"])
        await editAndAsk(method);
    }
  } finally {
    await client.stop();
  }
  return [
    `${lines.length} lines; the target for an edit is ${TARGET_MILLISECONDS} ms`,
    ...[...times].map(([name, all]) => `${name}: ${summary(all)}`),
  ];
}

export default [{ name: "lsp", measure }] satisfies Benchmark[];
