// Everything that the command can do to a module, as steps that can be timed one by one.
import { standardPlugins } from "../../../apps/irc/src/standard-plugins.ts";
import { parse, printTo } from "../../../packages/asm-parser/src/index.ts";
import { readBytecode, writeBytecode } from "../../../packages/bytecode/src/index.ts";
import type { Facts, Subject } from "../../../packages/dataflow/src/index.ts";
import { toGraphviz } from "../../../packages/graphviz/src/index.ts";
import { Interpreter } from "../../../packages/interpreter/src/index.ts";
import { assertValid, Context, type Operation } from "../../../packages/ir-core/src/index.ts";
import { appendPipeline, PassManager } from "../../../packages/pass-manager/src/index.ts";

/** Given a module and its text, prepares the work to be timed. That returns true if it changed the module. */
export type Step = (module: Operation, text: string) => () => unknown;

/** Options that take another path through a pass, and passes that have work only after another. */
const VARIANTS = [
  "canonicalize{top-down=false}",
  "canonicalize{region-simplify=aggressive}",
  "func.func(canonicalize,cse)",
  "scf-parallel-loop-tiling{parallel-loop-tile-sizes=2}",
  "gpu-map-parallel-loops,convert-parallel-loops-to-gpu",
  "gpu-kernel-outlining,gpu-async-region",
  "gpu-kernel-outlining,convert-gpu-to-spirv,spirv.module(spirv-lower-abi-attrs,spirv-update-vce)",
];

export const context: Context = new Context({ plugins: standardPlugins });
await context.loadDialects();

function describeAll(root: Operation, facts: Facts): void {
  const describe = (subject: Subject): unknown => facts.describe(subject, ({ id }) => `%${id}`);
  root.walk((op) => {
    describe(op);
    op.results.forEach(describe);
    for (const block of op.regions.flatMap(({ blocks }) => blocks))
      [block, ...block.arguments].forEach(describe);
  });
}

export const steps: Map<string, Step> = new Map<string, Step>([
  ["parse", (_, text) => () => parse(text, context, { verify: false })],
  ["verify", (module) => () => assertValid(module)],
  ["print", (module) => () => printTo(module, () => {})],
  ["print-generic", (module) => () => printTo(module, () => {}, { generic: true })],
  ["write-bytecode", (module) => () => writeBytecode(module)],
  [
    "read-bytecode",
    (module) => {
      const bytes = writeBytecode(module);
      return () => readBytecode(bytes, context);
    },
  ],
  ["view-op-graph", (module) => () => toGraphviz(module, { controlFlow: true })],
  ["run", (module) => () => new Interpreter(module).call("main", 3, 3)],
]);

for (const name of context.registry.names("analyses").sort()) {
  const report = await context.registry.load("analyses", name);
  if (report) steps.set(`analyze-${name}`, (module) => () => describeAll(module, report.run(module, {})));
}

for (const pipeline of [...context.registry.names("passes").sort(), ...VARIANTS]) {
  const manager = new PassManager("builtin.module");
  await appendPipeline(manager, pipeline, context);
  steps.set(pipeline, (module) => () => manager.run(module));
}
