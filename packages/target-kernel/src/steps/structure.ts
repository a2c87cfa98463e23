// Leaves a kernel with no calls, and with only the loops and conditionals that shaders have.
import { AllocaScope } from "@irc/dialect-memref";
import { ExecuteRegion, Forall, Parallel } from "@irc/dialect-scf";
import { sequentialize } from "@irc/dialect-scf/passes";
import {
  Call,
  Callable,
  type Operation,
  type Region,
  resolveCallee,
  SymbolTables,
  Value,
} from "@irc/ir-core";
import { Rewriter } from "@irc/rewrite";
import { canonicalize, inlineCall } from "@irc/transforms";
import { refuse } from "../refusal.ts";
import { runPass } from "../run-pass.ts";

function collect(region: Region, matches: (op: Operation) => unknown): Operation[] {
  const found: Operation[] = [];
  region.walk((op) => void (matches(op) && found.push(op)));
  return found;
}

function refuseBranches(region: Region): void {
  const [branch] = collect(region, (op) => op.successorCount > 0);
  if (branch) refuse(branch, `a shader has no '${branch.name}'; write its control flow with the scf dialect`);
}

/** Inlines every call in a kernel, and every region that only runs once. */
export function inlineCalls(kernel: Operation): void {
  const symbols = new SymbolTables();
  const rewriter = new Rewriter(kernel.context);
  const states = new Map<Operation, "open" | "flat">();
  const flatten = (func: Operation, body: Region): void => {
    states.set(func, "open");
    // Branches that go only one way, and calls of a known function value, are no obstacle.
    if (collect(body, (op) => op.successorCount > 0 || Call.of(op)?.callee(op) instanceof Value).length > 0)
      runPass(canonicalize, func);
    refuseBranches(body);
    for (const scope of collect(body, (op) => op.is(ExecuteRegion) || op.is(AllocaScope)))
      rewriter.replaceWithBlock(scope, scope.regions[0].entry);
    for (const call of collect(body, (op) => Call.of(op))) {
      const callee = resolveCallee(call, symbols) ?? refuse(call, "a shader cannot call a function value");
      const code =
        Callable.of(callee)?.body(callee) ?? refuse(call, "a shader cannot call a function that has no body");
      if (states.get(callee) === "open") refuse(call, "this call is recursive, which a shader cannot be");
      if (!states.has(callee)) flatten(callee, code);
      if (!inlineCall(call, callee, symbols))
        refuse(call, "this call cannot be inlined, as every call in a shader must be");
    }
    states.set(func, "flat");
  };
  flatten(kernel, kernel.regions[0]);
}

/** Has one thread run all the iterations of each parallel loop in `region`. */
export function sequentializeLoops(region: Region): void {
  for (const loop of collect(region, (op) => op.is(Parallel) || op.is(Forall))) {
    if (loop.is(Forall) && loop.resultCount > 0)
      refuse(loop, "a shader has no tensors; bufferize this loop first");
    sequentialize(new Rewriter(loop.context).before(loop).locatedAt(loop), loop);
  }
}
