// Rewrites kernels and tasks as plain loops that mlir-runner can run. Device work is put off until
// the host waits for it, and is lost if it never does, so a missing dependency changes the result.
import { constant } from "@irc/dialect-arith";
import { Await, Execute } from "@irc/dialect-async";
import * as gpu from "../src/index.ts";
import { For, Yield } from "@irc/dialect-scf";
import { Builder, indexType, IRMapping, type OpDefinition, type Operation, SymbolTables } from "@irc/ir-core";
import { asyncViewOf } from "../src/ops/tokens.ts";

function findAll(root: Operation, matches: (op: Operation) => boolean): Operation[] {
  const found: Operation[] = [];
  root.walk((op) => void (matches(op) && found.push(op)));
  return found;
}

function inlineTasks(root: Operation): void {
  const tasks = findAll(root, (op) => op.is(Execute));
  for (const op of tasks) {
    const { bodyOperands, bodyResults, bodyRegion } = Execute.view(op);
    const exit = bodyRegion.entry.last as Operation;
    bodyRegion.arguments.forEach((argument, i) => argument.replaceAllUsesWith(bodyOperands[i]));
    bodyResults.forEach((result, i) => result.replaceAllUsesWith(exit.operand(i)));
    for (const each of bodyRegion.entry.operations.slice(0, -1)) each.moveBefore(op);
  }
  for (const op of findAll(root, (each) => each.is(Await))) {
    op.replaceAllUsesWith(op.operands.slice(0, op.resultCount));
    op.erase();
  }
  for (const op of tasks.toReversed()) op.erase();
}

function runLaunch(builder: Builder, op: Operation): void {
  const call = gpu.LaunchFunc.match(op);
  const { grid, block } = gpu.sizesOf(call ?? gpu.Launch.view(op));
  const [lowerBound, step] = [0, 1].map((n) => constant(builder, indexType, n));
  const ids = [...grid, ...block].map((upperBound) => {
    const body = builder.region([indexType], () => builder.create(Yield, {}));
    builder.create(For, { lowerBound, upperBound, step, body });
    builder.atStart(body.entry);
    return body.arguments[0];
  });
  const indices = [...ids, ...grid, ...block];
  const { entry } = (call ? (gpu.kernelOf(op, new SymbolTables()) as Operation) : op).regions[0];
  const mapping = new IRMapping().setAll(entry.arguments, call?.kernelOperands ?? indices);
  const queries: OpDefinition[] = [gpu.BlockId, gpu.ThreadId, gpu.GridDim, gpu.BlockDim];
  for (const each of entry.operations.slice(0, -1)) {
    const group = queries.indexOf(each.definition as OpDefinition);
    if (group < 0) builder.clone(each, mapping);
    else
      mapping.set(
        each.result(),
        indices[
          3 * group + gpu.DIMENSIONS.indexOf((queries[group] as gpu.DimensionQuery).view(each).dimension)
        ],
      );
  }
}

export function serialize(module: Operation): void {
  inlineTasks(module);
  const work = findAll(module, (op) => op.has(gpu.asyncCapable));
  const done = new Set<Operation>();
  const force = (op: Operation, at: Operation): void => {
    if (done.has(op)) return;
    done.add(op);
    for (const token of asyncViewOf(op)?.asyncDependencies ?? []) force(token.definingOp as Operation, at);
    if (!op.is(gpu.Wait)) runLaunch(Builder.before(at), op);
  };
  for (const op of work) if (op.resultCount === 0) force(op, op);
  for (const op of [...work.toReversed(), ...findAll(module, (each) => each.is(gpu.GpuModule))]) op.erase();
}
