import {
  allTypesMatch,
  anyType,
  anyTypeOf,
  constantIntOf,
  defineOp,
  Diagnostic,
  type Directive,
  FunctionLike,
  i32,
  i64,
  indexType,
  Module,
  type Operation,
  optional,
  sameItems,
  type SymbolRefAttr,
  symbolRefProperty,
  type SymbolTables,
  type Type,
  unitAttr,
  type Value,
  type ValueName,
  variadic,
} from "@irc/ir-core";
import { Binary, CONTAINER_MODULE, GpuFunc, GpuModule, isKernel, KERNEL } from "./modules.ts";
import { type LaunchSizes, LEVELS, sizeFields, sizesOf, verifyCluster } from "./sizes.ts";
import { asyncCapable, asyncDependencies, asyncToken, Tokens, TOKENS } from "./tokens.ts";

const SizeType: Directive = {
  parse(parser, cluster: ValueName | undefined) {
    const type = parser.accept(":") ? parser.type() : indexType;
    return cluster ? [type, type, type, type] : [type];
  },
  print(printer, _op, type: Type) {
    if (type !== indexType) printer.text(": ").type(type);
  },
};

const Arguments: Directive = {
  parse(parser) {
    const types: Type[] = [];
    const typed = (): ValueName => {
      const name = parser.operand();
      parser.expect(":");
      types.push(parser.type());
      return name;
    };
    return [parser.accept("args") ? parser.delimited("(", ")", typed) : [], types];
  },
  print(printer, _op, values: Value[]) {
    if (values.length === 0) return;
    printer
      .text("args(")
      .list(values, (value) => printer.value(value).text(" : ").type(value.type))
      .text(")");
  },
};

const containerOf = (launch: Operation): Operation | undefined => launch.findParent((op) => op.is(Module));

/** The function that a `gpu.launch_func` runs; undefined if it has been compiled already. */
export function kernelOf(launch: Operation, symbols: SymbolTables): Operation | undefined {
  const container = containerOf(launch);
  return container && symbols.resolveIn(container, launch.attribute("kernel") as SymbolRefAttr);
}

function mismatchWithKernel(
  launch: Operation,
  reference: SymbolRefAttr,
  args: readonly Value[],
  symbols: SymbolTables,
): string | undefined {
  const module = symbols.resolveIn(containerOf(launch) as Operation, reference.root);
  if (module?.is(Binary)) return undefined;
  if (!module?.is(GpuModule))
    return `refers to @${reference.root}, which is ${module ? "not a 'gpu.module'" : "not defined"}`;
  const kernel = kernelOf(launch, symbols);
  if (!kernel) return `refers to ${reference}, which is not defined`;
  if (kernel.definition && !FunctionLike.of(kernel)) return `refers to ${reference}, which is not a function`;
  if (!isKernel(kernel)) return `refers to ${reference}, which is not marked '${KERNEL}'`;
  // A function of another dialect is partly lowered, and its types are no longer the host's.
  const wanted = GpuFunc.match(kernel)?.function_type.inputs;
  const given = args.map(({ type }) => type);
  if (!wanted || sameItems(given, wanted)) return undefined;
  return `passes (${given.join(", ")}) to ${reference}, which takes (${wanted.join(", ")})`;
}

function brokenPromise(kernel: Operation | undefined, sizes: LaunchSizes): string | undefined {
  for (const level of LEVELS) {
    const promised = GpuFunc.match(kernel)?.[`known_${level}_size`];
    const given = sizes[level].map(constantIntOf);
    if (promised && given.some((size, i) => size !== undefined && size !== promised[i]))
      return `has the ${level} size (${given.map((size) => size ?? "?").join(", ")}), but its kernel is optimised for (${promised.join(", ")})`;
  }
  return undefined;
}

/** The verifier runs after every pass, and one warning is enough. */
const warned = new WeakSet<Operation>();

function warn(launch: Operation, fault: string | undefined): undefined {
  if (fault === undefined || warned.has(launch)) return;
  warned.add(launch);
  launch.context.report(Diagnostic.warning(launch, `'${launch.name}' ${fault}`));
}

export const LaunchFunc = defineOp("gpu.launch_func", {
  summary: "Runs a kernel on a device, once for each thread of each block of a grid.",
  example: `module attributes {gpu.container_module} {
  gpu.module @kernels {
    gpu.func @idle(%x: f32) kernel {
      gpu.return
    }
  }
  func.func @host(%n: index, %x: f32) {
    %done = gpu.launch_func async @kernels::@idle blocks in (%n, %n, %n) threads in (%n, %n, %n) args(%x : f32)
    gpu.wait [%done]
    return
  }
}`,
  operands: {
    asyncDependencies,
    ...sizeFields(anyTypeOf(indexType, i32, i64)),
    dynamicSharedMemorySize: optional(i32),
    kernelOperands: variadic(anyType),
    asyncObject: optional(anyType),
  },
  results: { asyncToken },
  properties: { kernel: symbolRefProperty },
  traits: [
    asyncCapable,
    allTypesMatch("gridSizeX", "gridSizeY", "gridSizeZ", "blockSizeX", "blockSizeY", "blockSizeZ"),
  ],
  format: [
    TOKENS,
    "(`<` $asyncObject^ `:` type($asyncObject) `>`)? $kernel",
    "(`clusters` `in` ` ` `(` $clusterSizeX^ `,` $clusterSizeY `,` $clusterSizeZ `)`)?",
    "`blocks` `in` ` ` `(` $gridSizeX `,` $gridSizeY `,` $gridSizeZ `)`",
    "`threads` `in` ` ` `(` $blockSizeX `,` $blockSizeY `,` $blockSizeZ `)`",
    "custom<SizeType>(type($gridSizeX), ref($clusterSizeX), type($clusterSizeX), type($clusterSizeY), type($clusterSizeZ))",
    "(`dynamic_shared_memory_size` $dynamicSharedMemorySize^)?",
    "custom<Arguments>($kernelOperands, type($kernelOperands)) attr-dict",
  ].join(" "),
  directives: { Tokens, SizeType, Arguments },
  verify: (launch) =>
    containerOf(launch.operation)?.attribute(CONTAINER_MODULE) === unitAttr
      ? verifyCluster(sizesOf(launch))
      : `needs the module around it to have the attribute '${CONTAINER_MODULE}'`,
  verifySymbols(launch, symbols) {
    const { operation: op, kernel, kernelOperands } = launch;
    const mismatch = mismatchWithKernel(op, kernel, kernelOperands, symbols);
    // MLIR checks only the launches that lie directly in a function, and what it accepts must be readable.
    if (mismatch && op.parentOp?.parentOp === containerOf(op)) return mismatch;
    return warn(op, mismatch ?? brokenPromise(kernelOf(op, symbols), sizesOf(launch)));
  },
});
