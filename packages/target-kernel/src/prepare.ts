import { lowerAffine } from "@irc/dialect-affine/passes";
import { GpuFunc, GpuModule, isKernel, kernelOf, LaunchFunc, sizesOf } from "@irc/dialect-gpu";
import {
  cached,
  cloneOperation,
  constantIntOf,
  type Diagnostic,
  DiagnosticError,
  type DialectAttr,
  didYouMean,
  IRMapping,
  type Operation,
  sameItems,
  symbolNameOf,
  SymbolTables,
  type Value,
  type ViewOf,
} from "@irc/ir-core";
import { applyPatternsGreedily } from "@irc/rewrite";
import { canonicalize, cse } from "@irc/transforms";
import { Draft } from "./draft.ts";
import { earlyExpansions, lateExpansions } from "./expand/index.ts";
import { expand } from "./expand/driver.ts";
import { outermost, outlineHost } from "./host.ts";
import type { Kernel, PreparedProgram } from "./kernel.ts";
import { byteSizeOf, type Triple } from "./reflection.ts";
import { refuse } from "./refusal.ts";
import { runPass } from "./run-pass.ts";
import { describeAbi, layOutArguments } from "./steps/abi.ts";
import { checkPrepared } from "./steps/check.ts";
import { flattenMemory } from "./steps/flatten.ts";
import { simplify } from "./steps/simplify.ts";
import { chooseStorage, isAtomic } from "./steps/storage.ts";
import { inlineCalls, sequentializeLoops } from "./steps/structure.ts";
import { storedTypeOf } from "./steps/types.ts";
import { scalarizeVectors } from "./steps/vectors.ts";
import { widenIntegers } from "./steps/widen.ts";

export interface PrepareOptions {
  /** Whether to make kernels of launches and parallel loops. The default is true. */
  readonly outline?: boolean;
  /** The names of the only entry points to prepare. */
  readonly kernels?: readonly string[] | undefined;
  /** For a kernel whose size neither it nor its launches give. */
  readonly workgroupSize?: Triple | undefined;
  /** For a kernel with `gpu.dynamic_shared_memory` whose launches do not give the size. */
  readonly sharedBytes?: number | undefined;
}

/** The kernels of a program, by the names of their entry points. A name that is taken gets a number. */
function kernelsByName(host: Operation): Map<string, Operation> {
  const kernels = outermost(host, (op) => op.is(GpuModule)).flatMap(({ regions: [body] }) =>
    body.entry.operations.filter((op) => op.is(GpuFunc) && isKernel(op)),
  );
  const own = new Set(kernels.map(symbolNameOf));
  const repeats = new Map<string, number>();
  const named = new Map<string, Operation>();
  for (const kernel of kernels) {
    const stem = symbolNameOf(kernel) as string;
    let [name, count] = [stem, repeats.get(stem) ?? 0];
    while (named.has(name) || (name !== stem && own.has(name))) name = `${stem}_${++count}`;
    repeats.set(stem, count);
    named.set(name, kernel);
  }
  return named;
}

type Launch = ViewOf<typeof LaunchFunc>;

function launchesByKernel(host: Operation): Map<Operation | undefined, Launch[]> {
  const symbols = new SymbolTables();
  const launches = new Map<Operation | undefined, Launch[]>();
  for (const launch of outermost(host, (op) => op.is(LaunchFunc)))
    cached(launches, kernelOf(launch, symbols), (): Launch[] => []).push(LaunchFunc.view(launch));
  return launches;
}

/** The constants that every launch gives, if they agree. */
function agreed(
  launches: readonly Launch[],
  valuesOf: (launch: Launch) => readonly Value[],
): number[] | undefined {
  const lists = launches.map((launch) => valuesOf(launch).map((value) => Number(constantIntOf(value))));
  return lists.every((list) => !list.some(Number.isNaN) && sameItems(list, lists[0]))
    ? lists.at(0)
    : undefined;
}

/** Kernels that were written for MLIR's SPIR-V lowering give their size in an attribute of that dialect. */
function declaredSize(kernel: Operation): readonly number[] | undefined {
  const abi = kernel.attribute("spirv.entry_point_abi") as
    | DialectAttr<{ workgroup_size?: number[] }>
    | undefined;
  return GpuFunc.view(kernel).known_block_size ?? abi?.parameters?.workgroup_size;
}

function workgroupSizeOf(
  kernel: Operation,
  launches: readonly Launch[],
  fallback: Triple | undefined,
): Triple {
  const size = declaredSize(kernel) ?? agreed(launches, (launch) => sizesOf(launch).block) ?? fallback;
  if (!size) {
    const reason =
      launches.length > 0 ? "its launches do not agree on constant sizes" : "nothing launches it";
    refuse(
      kernel,
      `the workgroup size of this kernel is not known, as ${reason}; give it a 'known_block_size'`,
    );
  }
  if (
    size.length !== 3 ||
    !size.every((extent) => Number.isInteger(extent) && extent > 0 && extent < 2 ** 31)
  )
    refuse(kernel, `a workgroup cannot have the size ${size.join(" x ")}`);
  return size as Triple;
}

function prepareKernel(name: string, source: Operation, draft: Draft): Kernel {
  const { func, workgroupSize, parameters } = draft;
  GpuFunc.update(func, { known_block_size: workgroupSize });
  inlineCalls(func);
  runPass(lowerAffine, func);
  sequentializeLoops(func.regions[0]);
  runPass(canonicalize, func);
  const { views, bindings } = layOutArguments(draft);
  flattenMemory(draft, views);
  scalarizeVectors(draft);
  expand(draft, earlyExpansions);
  draft.updateSignature();
  simplify(func);
  const abi = describeAbi(draft, bindings, GpuFunc.view(source).function_type.inputs.length);
  chooseStorage(draft);
  // From here on only folds may run, since patterns would bring back what has been expanded.
  expand(draft, lateExpansions);
  widenIntegers(func);
  applyPatternsGreedily(func, []);
  runPass(cse, func);
  expand(draft, lateExpansions);
  draft.updateSignature();
  const buffers = draft.buffers.map((buffer) => ({ ...buffer, isAtomic: buffer.value.users.some(isAtomic) }));
  checkPrepared(func);

  const workgroupCount = GpuFunc.view(func).known_grid_size as Triple | undefined;
  const workgroupBytes = buffers
    .filter(({ space }) => space === "workgroup")
    .reduce(
      (sum, { value }) =>
        sum + value.type.elementCount * byteSizeOf(storedTypeOf(value.type.elementType, value)),
      0,
    );
  const symbol = [
    symbolNameOf(source.parentOp as Operation) as string,
    symbolNameOf(source) as string,
  ] as const;
  const entryPoint = {
    name,
    symbol,
    workgroupSize,
    ...(workgroupCount && { workgroupCount }),
    workgroupBytes,
    ...abi,
  };
  return { func, source, entryPoint, buffers, parameters };
}

/**
 * Outlines the work for the device under `root`, and brings each kernel to the prepared form. `root` must be
 * valid, and is left as it is. Throws a `DiagnosticError` for what no shader can do.
 */
export function prepare(root: Operation, options: PrepareOptions = {}): PreparedProgram {
  const host = options.outline === false ? root : outlineHost(root);
  const all = kernelsByName(host);
  if (all.size === 0)
    refuse(
      root,
      "there is nothing to compile: no kernel in a 'gpu.module', no 'gpu.launch' and no 'scf.parallel'",
    );
  const launched = launchesByKernel(host);
  // Each module is copied once, with the functions and globals that its kernels use.
  const copies = new IRMapping();
  const errors: Diagnostic[] = [];
  const kernels = [...new Set(options.kernels ?? all.keys())].flatMap((name) => {
    const source =
      all.get(name) ?? refuse(root, `there is no kernel called '${name}'${didYouMean(name, all.keys())}`);
    if (!copies.has(source)) cloneOperation(source.parentOp as Operation, copies);
    try {
      const launches = launched.get(source) ?? [];
      const sharedBytes = agreed(launches, ({ dynamicSharedMemorySize: bytes }) =>
        bytes ? [bytes] : [],
      )?.at(0);
      const size = workgroupSizeOf(source, launches, options.workgroupSize);
      return prepareKernel(
        name,
        source,
        new Draft(copies.get(source), size, sharedBytes ?? options.sharedBytes),
      );
    } catch (error) {
      if (!(error instanceof DiagnosticError)) throw error;
      errors.push(...error.diagnostics);
      return [];
    }
  });
  if (errors.length > 0) throw new DiagnosticError(errors);
  return { host, kernels };
}
