import { AtomicRMW, Store } from "@irc/dialect-memref";
import { Barrier } from "@irc/dialect-gpu";
import { elementTypeOf, f16, type OpDefinition, type Operation } from "@irc/ir-core";
import type { Kernel } from "@irc/target-kernel";
import { WORKGROUP_GRANULE } from "../limits.ts";
import { arithmeticRules } from "./arithmetic.ts";
import { conditionalRules } from "./conditionals.ts";
import { atom, scalarOf } from "./expression.ts";
import { type Helper, HELPERS } from "./helpers.ts";
import { loopRules } from "./loops.ts";
import { declareBuffer, memoryRules } from "./memory.ts";
import { BUILTINS, Names } from "./names.ts";
import type { Shader } from "./shader.ts";
import { threadRules } from "./threads.ts";
import { nameOf, type Rule, Writer } from "./writer.ts";

const RULES = new Map<OpDefinition | undefined, Rule>([
  ...arithmeticRules,
  ...conditionalRules,
  ...loopRules,
  ...memoryRules,
  ...threadRules,
]);

const mayChangeMemory = (op: Operation): boolean =>
  op.regions.length > 0 || op.is(Store) || op.is(AtomicRMW) || op.is(Barrier);

/** The operations whose only user comes in the same block, with nothing between that could change what they read. */
function findDeferrable(func: Operation): Set<Operation> {
  const deferrable = new Set<Operation>();
  func.walk(({ regions }) => {
    for (const region of regions.filter(({ isEmpty }) => !isEmpty)) {
      const recent = new Set<Operation | undefined>();
      for (const op of region.entry.operations) {
        for (const { definingOp, hasOneUse } of op.operands)
          if (definingOp && hasOneUse && recent.has(definingOp)) deferrable.add(definingOp);
        if (mayChangeMemory(op)) recent.clear();
        else recent.add(op);
      }
    }
  });
  return deferrable;
}

function usesHalves(func: Operation): boolean {
  let found = false;
  func.walk((op) => {
    const values = [...op.results, ...op.regions.flatMap((region) => region.arguments)];
    found ||= values.some(({ type }) => elementTypeOf(type) === f16);
  });
  return found;
}

/** Returns the name of the parameter block, and its declaration. */
function declareParameters({ parameters, entryPoint }: Kernel, w: Writer): [string, string] {
  const [type, block] = ["Parameters", "parameters"].map((wish) => w.shader.names.fresh(wish));
  const names = new Names();
  const members = parameters.map(({ value, field }) => {
    const [name, scalar] = [names.fresh(nameOf(value) ?? `arg${field.argument}`), scalarOf(value.type)];
    w.bind(value, atom(`${block}.${name}`, scalar));
    return `  ${name}: ${scalar},\n`;
  });
  const variable = `@group(0) @binding(${entryPoint.parameters?.binding}) var<storage, read> ${block}: ${type};`;
  return [block, `struct ${type} {\n${members.join("")}}\n${variable}`];
}

/** Adds a kernel to the shader. Returns the bytes of workgroup memory that it needs beside its buffers. */
export function emitKernel(kernel: Kernel, shader: Shader): number {
  const { func, buffers, parameters, entryPoint } = kernel;
  const deferrable = findDeferrable(func);
  const w = new Writer(kernel, shader, RULES, (op) => deferrable.has(op));
  if (usesHalves(func)) shader.features.add("shader-f16");
  const isLocal = ({ space, contents }: Kernel["buffers"][number]): boolean =>
    space === "private" && !contents;
  const globals = buffers.filter((buffer) => !isLocal(buffer)).map((buffer) => declareBuffer(buffer, w));
  // A layout that is derived from the shader has only the bindings that the entry point mentions.
  const idle = [...w.storages].flatMap(([value, { name }]) => (value.hasUses ? [] : name));
  if (parameters.length > 0) {
    const [name, declaration] = declareParameters(kernel, w);
    globals.push(declaration);
    if (!parameters.some(({ value }) => value.hasUses)) idle.push(name);
  }
  shader.names.scoped(() => {
    for (const name of idle) w.line(`_ = &${name};`);
    for (const buffer of buffers.filter(isLocal)) w.line(declareBuffer(buffer, w));
    w.block(func.regions[0].entry);
  });
  const inputs = [...w.builtins].map((builtin) => `@builtin(${builtin}) ${BUILTINS[builtin].join(": ")}`);
  const signature =
    inputs.length > 1 ? `\n${inputs.map((input) => `  ${input},\n`).join("")}` : inputs.join("");
  const heading = `@compute @workgroup_size(${entryPoint.workgroupSize.join(", ")})\nfn `;
  shader.kernels.push([
    globals.length > 0 ? `${globals.join("\n")}\n\n${heading}` : heading,
    [`(${signature}) {`, ...w.lines, "}"].join("\n"),
  ]);
  return (
    [...w.helpers].reduce((sum, name) => sum + ((HELPERS[name] as Helper).cells ?? 0), 0) * WORKGROUP_GRANULE
  );
}
