// Finds the work for the device in host code, and makes kernels of it.
import * as affine from "@irc/dialect-affine";
import { lowerAffine } from "@irc/dialect-affine/passes";
import { gpuDialect, GpuModule, Launch } from "@irc/dialect-gpu";
import {
  convertParallelLoops,
  mapParallelLoops,
  outlineKernels,
  sinkIntoLaunch,
} from "@irc/dialect-gpu/passes";
import { Parallel } from "@irc/dialect-scf";
import { tileParallelLoop } from "@irc/dialect-scf/passes";
import { cloneOperation, Diagnostic, type Operation } from "@irc/ir-core";
import { Rewriter } from "@irc/rewrite";
import { canonicalize } from "@irc/transforms";
import { runPass } from "./run-pass.ts";
import { sequentializeLoops } from "./steps/structure.ts";

/** The threads of a block, for a loop of one, two, or three and more dimensions. The last is along x. */
const TILES = [[64], [8, 8], [4, 4, 4]];

/** The operations of host code that `match`, but not those inside one. */
export function outermost(root: Operation, matches: (op: Operation) => boolean): Operation[] {
  const found: Operation[] = [];
  root.walk((op) => {
    if (matches(op)) found.push(op);
    return found.at(-1) === op || op.is(Launch) || op.is(GpuModule) ? "skip" : undefined;
  }, "pre");
  return found;
}

const isLaunch = (op: Operation): boolean => op.is(Launch);
const isParallel = (op: Operation): boolean => op.is(Parallel) || op.is(affine.Parallel);
const isMapped = (op: Operation): boolean => op.is(Parallel) && op.attribute("mapping") !== undefined;

/** Gives each point of the loop a thread, and each tile of points a block. */
function spread(loop: Operation): void {
  const { step, body } = Parallel.view(loop);
  if (loop.resultCount > 0)
    return loop.context.report(Diagnostic.warning(loop, "this loop stays on the host, as it has reductions"));
  const following = loop.next as Operation;
  sequentializeLoops(body);
  const tile = TILES[Math.min(step.length, TILES.length) - 1];
  tileParallelLoop(
    new Rewriter(loop.context),
    Parallel.view(loop),
    step.map((_, i) => tile.at(i) ?? 1),
    true,
  );
  mapParallelLoops(following.previous as Operation, "innermost-first");
}

/**
 * The program with a kernel for each launch and each mapped loop. If it names no work for the device at
 * all, its outermost parallel loops are taken for that.
 */
export function outlineHost(root: Operation): Operation {
  const isExplicit = outermost(root, (op) => isLaunch(op) || isMapped(op)).length > 0;
  const isImplicit = !isExplicit && outermost(root, (op) => op.is(GpuModule)).length === 0;
  if (!isExplicit && !isImplicit) return root;
  const host = cloneOperation(root);
  host.context.addDialect(gpuDialect);
  if (isImplicit) {
    if (outermost(host, isParallel).length === 0) return root;
    runPass(lowerAffine, host);
    // This also joins loops that are perfectly nested.
    runPass(canonicalize, host);
    outermost(host, isParallel).forEach(spread);
  }
  convertParallelLoops(host);
  // Sizes must be constants by now, to be recorded on the kernels.
  runPass(canonicalize, host);
  for (const launch of outermost(host, isLaunch)) sinkIntoLaunch(launch);
  outlineKernels(host);
  return host;
}
