import { GetGlobal, Global } from "@irc/dialect-memref";
import {
  type BlockArgument,
  Builder,
  cloneOperation,
  constantIntOf,
  Diagnostic,
  DiagnosticError,
  FunctionType,
  IntegerAttr,
  isolatedFromAbove,
  Module,
  type Operation,
  Region,
  Block,
  symbolNameOf,
  SymbolRefAttr,
  symbolReferencesOf,
  symbolTable,
  SymbolTables,
  unitAttr,
  type Value,
  type ViewOf,
} from "@irc/ir-core";
import { definePass } from "@irc/pass-manager";
import { AddressSpaceAttr, DIMENSIONS } from "../enums.ts";
import * as gpu from "../operations.ts";
import { attributionsOf, indicesOf, type LaunchIndices } from "../ops/launch.ts";
import { CONTAINER_MODULE, gpuFuncAttributes } from "../ops/modules.ts";
import { sizeOperands, sizesOf } from "../ops/sizes.ts";

type LaunchView = ViewOf<typeof gpu.Launch>;

/** What a kernel asks for in place of each argument of a launch. */
const QUERIES: Record<keyof LaunchIndices, gpu.DimensionQuery> = {
  blockIds: gpu.BlockId,
  threadIds: gpu.ThreadId,
  gridSize: gpu.GridDim,
  blockSize: gpu.BlockDim,
  clusterIds: gpu.ClusterId,
  clusterSize: gpu.ClusterDimBlocks,
};

function knownSize(sizes: readonly Value[]): number[] | undefined {
  const known = sizes.map((size) => Number(constantIntOf(size)));
  return known.length > 0 && known.every((size) => size >= 0 && size < 2 ** 31) ? known : undefined;
}

/** Whether a symbol is memory that the host can write or see written, so that a copy of it would drift apart. */
function isSharedWithHost(symbol: Operation | undefined): boolean {
  const global = Global.match(symbol);
  if (!global || global.constant) return false;
  const space = global.type.memorySpace;
  if (space && AddressSpaceAttr.test(space)) return space.parameters.value === "global";
  return space === undefined || (space instanceof IntegerAttr && space.value === 1);
}

/** Moves the body of a launch into a new kernel, which takes the values in `captured`. */
function buildKernel(launch: LaunchView, name: string, captured: readonly Value[]): Operation {
  const { operation: op, body } = launch;
  const builder = new Builder(op.context).locatedAt(op);
  const [indices, buffers, sizes] = [indicesOf(op), attributionsOf(op), sizesOf(launch)];
  const entry = new Block();
  const standIn = (value: Value): BlockArgument => {
    const argument = entry.addArgument(value.type, op.location);
    argument.name = value.name;
    return argument;
  };
  const parameters = new Map(captured.map((value) => [value, standIn(value)]));
  body.walk(({ uses }) => {
    for (const use of uses) if (parameters.has(use.value)) use.set(parameters.get(use.value) as Value);
  });
  for (const buffer of [...buffers.workgroup, ...buffers.private]) buffer.replaceAllUsesWith(standIn(buffer));
  builder.atEnd(entry);
  for (const [group, query] of Object.entries(QUERIES)) {
    indices[group as keyof LaunchIndices].forEach((argument, axis) => {
      const { result } = builder.create(query, { dimension: DIMENSIONS[axis] });
      result.name = argument.name;
      argument.replaceAllUsesWith(result);
    });
  }
  for (const each of body.entry.operations) entry.insert(each);
  const blocks = [entry, ...body.blocks.slice(1)];
  for (const { last } of blocks) {
    if (!last?.is(gpu.Terminator)) continue;
    Builder.before(last).create(gpu.GpuReturn, {});
    last.erase();
  }
  return builder.at(undefined, undefined).create(gpu.GpuFunc, {
    function_type: FunctionType.get(
      captured.map(({ type }) => type),
      [],
    ),
    known_block_size: knownSize(sizes.block),
    known_grid_size: knownSize(sizes.grid),
    known_cluster_size: knownSize(sizes.cluster),
    attributes: gpuFuncAttributes({ name, isKernel: true, workgroupCount: buffers.workgroup.length }),
    body: new Region(blocks),
  }).operation;
}

class Outliner {
  private readonly symbols = new SymbolTables();
  /** The symbol that each copy was made from. */
  private readonly originals = new Map<Operation, Operation>();
  /** The last module that was put after each function, which keeps them in the order of their launches. */
  private readonly lastModules = new Map<Operation, Operation>();

  /** `owner` is the symbol that holds the launch, directly inside `container`. */
  outline(launch: LaunchView, owner: Operation, container: Operation): Operation {
    const { operation: op, body } = launch;
    this.passGlobals(launch);
    const needed = this.symbolsUsedIn(launch);
    const name =
      launch.function ??
      `${symbolNameOf(op.findParent((parent) => symbolNameOf(parent) !== undefined) ?? owner)}_kernel`;
    const module =
      this.reusableModule(launch, container, needed) ??
      this.newModule(op, launch.module ?? name, owner, container);
    const table = this.symbols.tableOf(module);
    const copies = needed
      .filter((symbol) => !table.lookup(symbolNameOf(symbol) as string))
      .map((symbol) => {
        const copy = cloneOperation(symbol);
        this.originals.set(copy, symbol);
        table.insert(copy);
        return copy;
      });
    const kernelOperands = body.capturedValues;
    const kernel = buildKernel(launch, name, kernelOperands);
    // The copies came first, as references fix their names, while the kernel can take another.
    const kernelName = table.insert(kernel, copies[0]);
    const call = Builder.before(op).create(gpu.LaunchFunc, {
      asyncDependencies: launch.asyncDependencies,
      ...sizeOperands(sizesOf(launch)),
      dynamicSharedMemorySize: launch.dynamicSharedMemorySize,
      kernelOperands,
      kernel: SymbolRefAttr.get(symbolNameOf(module) as string, kernelName),
      asyncToken: launch.asyncToken?.type,
    });
    op.replaceAllUsesWith(call.operation.results);
    op.erase();
    container.setAttribute(CONTAINER_MODULE, unitAttr);
    return kernel;
  }

  /** Has the host look up its own globals, so that they become arguments. */
  private passGlobals({ operation, body }: LaunchView): void {
    body.walk((op) => {
      const lookup = GetGlobal.match(op);
      if (lookup && isSharedWithHost(this.symbols.resolve(operation, lookup.name))) op.moveBefore(operation);
      return op.has(isolatedFromAbove) ? "skip" : undefined;
    }, "pre");
  }

  /** The symbols outside a launch that its body refers to, directly or through one another. */
  private symbolsUsedIn({ operation, body }: LaunchView): Operation[] {
    const found = new Set<Operation>();
    const regions = [body];
    const unvisited: Operation[] = [];
    const visit = (user: Operation): void => {
      for (const { root } of symbolReferencesOf(user)) {
        const symbol = this.symbols.resolve(operation, root);
        if (!symbol || found.has(symbol)) continue;
        if (isSharedWithHost(symbol)) {
          const message = `the kernel would get its own copy of @${root}, which can change; pass it as an argument`;
          throw new DiagnosticError(Diagnostic.error(operation, message).note(user, "it is used here"));
        }
        found.add(symbol);
        unvisited.push(symbol);
      }
      if (!user.has(symbolTable)) regions.push(...user.regions);
    };
    // A region's own operations come before what is nested in them, which gives MLIR's order.
    while (regions.length + unvisited.length > 0) {
      const users = regions.pop()?.blocks.flatMap((block) => block.operations) ?? unvisited.splice(-1);
      users.forEach(visit);
    }
    return [...found];
  }

  /** The module that the launch names, unless one of the `needed` names means something else in it. */
  private reusableModule(
    launch: LaunchView,
    container: Operation,
    needed: readonly Operation[],
  ): Operation | undefined {
    const module = launch.module === undefined ? undefined : this.symbols.resolveIn(container, launch.module);
    if (!module?.is(gpu.GpuModule) || needed.includes(module)) return undefined;
    const agrees = (symbol: Operation): boolean => {
      const namesake = this.symbols.resolveIn(module, symbolNameOf(symbol) as string);
      return !namesake || this.originals.get(namesake) === symbol;
    };
    return needed.every(agrees) ? module : undefined;
  }

  private newModule(launch: Operation, name: string, owner: Operation, container: Operation): Operation {
    const builder = new Builder(launch.context).locatedAt(launch);
    const module = builder.create(gpu.GpuModule, {
      sym_name: name,
      bodyRegion: builder.region([]),
    }).operation;
    this.symbols.tableOf(container).insert(module, (this.lastModules.get(owner) ?? owner).next);
    this.lastModules.set(owner, module);
    return module;
  }
}

/** Turns each `gpu.launch` in a function under `root` into a kernel and a `gpu.launch_func`. Returns the kernels. */
export function outlineKernels(root: Operation): Operation[] {
  const launches: Operation[] = [];
  root.walk((op) => void (op.is(gpu.Launch) && launches.push(op)));
  const outliner = new Outliner();
  return launches.flatMap((op) => {
    const owner = op.findParent(({ parentOp }) => parentOp?.is(Module));
    if (!owner || owner.is(Module) || symbolNameOf(owner) === undefined) return [];
    return outliner.outline(gpu.Launch.view(op), owner, owner.parentOp as Operation);
  });
}

export const kernelOutlining = definePass("gpu-kernel-outlining", {
  summary:
    "Moves the body of each `gpu.launch` into a kernel in a `gpu.module`, with the symbols that it uses.",
  anchor: Module,
  run: (root) => outlineKernels(root).length > 0,
});
