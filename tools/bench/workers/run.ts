// node run.js INPUT OUTPUT WORKERS: runs canonicalize and cse on each function of a module, shared between this thread
// and that many workers. Objects cannot cross threads, so functions go there and back as bytecode.
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { isMainThread, parentPort, Worker } from "node:worker_threads";
import { standardPlugins } from "../../../apps/irc/src/standard-plugins.ts";
import { loadAndParse, parse, print } from "../../../packages/asm-parser/src/index.ts";
import { loadAndReadBytecode, writeBytecode } from "../../../packages/bytecode/src/index.ts";
import {
  assertValid,
  type Block,
  Context,
  type Operation,
  SourceFile,
} from "../../../packages/ir-core/src/index.ts";
import { appendPipeline, PassManager } from "../../../packages/pass-manager/src/index.ts";

const context = new Context({ plugins: standardPlugins });
const manager = new PassManager("func.func");
await appendPipeline(manager, "canonicalize,cse", context);

const bodyOf = (module: Operation): Block => module.regions[0].entry;
// A share calls functions of other shares, so only the whole can be verified.
const readShare = (bytes: Uint8Array): Promise<Operation> =>
  loadAndReadBytecode(bytes, context, { verify: false });

function optimize(module: Operation): void {
  for (const func of bodyOf(module).operations) manager.run(func);
}

async function delegate(funcs: readonly Operation[], worker: Worker): Promise<Uint8Array> {
  const share = parse("module {}", context);
  for (const func of funcs) bodyOf(share).insert(func);
  worker.postMessage(writeBytecode(share));
  const [reply] = (await once(worker, "message")) as [Uint8Array];
  return reply;
}

async function main([input, output, count]: readonly string[]): Promise<void> {
  const workers = Array.from({ length: Number(count) }, () => new Worker(new URL(import.meta.url)));
  const module = await loadAndParse(new SourceFile(input, readFileSync(input)), context);
  const funcs = bodyOf(module).operations;
  const size = Math.ceil(funcs.length / (workers.length + 1));
  const replies = workers.map((worker, i) => delegate(funcs.slice(size * (i + 1), size * (i + 2)), worker));
  optimize(module);
  for (const reply of await Promise.all(replies))
    for (const func of bodyOf(await readShare(reply)).operations) bodyOf(module).insert(func);
  assertValid(module);
  writeFileSync(output, print(module));
}

async function serve(): Promise<void> {
  if (!parentPort) return;
  const [request] = (await once(parentPort, "message")) as [Uint8Array];
  const share = await readShare(request);
  optimize(share);
  parentPort.postMessage(writeBytecode(share));
}

await (isMainThread ? main(process.argv.slice(2)) : serve());
