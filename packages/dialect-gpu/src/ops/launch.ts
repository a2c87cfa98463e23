import {
  affineScope,
  atLeastOneBlock,
  automaticAllocationScope,
  type BlockArgument,
  defineOp,
  Diagnostic,
  flatSymbolRefProperty,
  hasParent,
  i32,
  indexType,
  type Operation,
  type OpParser,
  type OpPrinter,
  optional,
  pure,
  recursiveEffects,
  type RegionArgument,
  terminator,
  type Value,
} from "@irc/ir-core";
import { AsyncTokenType } from "../types.ts";
import {
  type Attributions,
  attributionsFrom,
  hasOddWorkgroupCount,
  parseAttributions,
  printAttributions,
  verifyAttributions,
  withWorkgroupCount,
  WORKGROUP_COUNT,
} from "./attributions.ts";
import { onHost } from "./example.ts";
import { GpuFunc } from "./modules.ts";
import { type Level, sizeFields, sizeOperands, type SizeOperands, sizesOf, verifyCluster } from "./sizes.ts";
import { asyncCapable, asyncDependencies, asyncToken, parseTokens, printTokens } from "./tokens.ts";

/** The leading arguments of a launch's body come in threes, for x, y and z, in this order. */
const INDEX_ARGUMENTS = [
  "blockIds",
  "threadIds",
  "gridSize",
  "blockSize",
  "clusterIds",
  "clusterSize",
] as const;

/** Each is for x, y and z. Those of clusters are empty in a launch without them. */
export type LaunchIndices = Readonly<Record<(typeof INDEX_ARGUMENTS)[number], readonly BlockArgument[]>>;

const indexCountOf = ({ clusterSizeX }: SizeOperands): number => (clusterSizeX ? 18 : 12);

/** The ids and sizes that the body of a `gpu.launch` is given. */
export function indicesOf(launch: Operation): LaunchIndices {
  const all = launch.regions[0].arguments.slice(0, indexCountOf(Launch.view(launch)));
  return Object.fromEntries(INDEX_ARGUMENTS.map((name, i) => [name, all.slice(3 * i, 3 * i + 3)])) as Record<
    keyof LaunchIndices,
    BlockArgument[]
  >;
}

/** The buffers that a `gpu.launch` or `gpu.func` declares. */
export function attributionsOf(op: Operation): Attributions {
  return attributionsFrom(
    op,
    GpuFunc.match(op)?.function_type.inputs.length ?? indexCountOf(Launch.view(op)),
  );
}

interface Clause {
  readonly ids: RegionArgument[];
  readonly sizes: RegionArgument[];
  readonly operands: Value[];
}

/** `keyword(%x, %y, %z) in (%sx = %a, %sy = %b, %sz = %c)` */
function parseClause(parser: OpParser, keyword: string): Clause {
  const name = (): RegionArgument => ({ name: parser.operand(), type: indexType });
  const three = (item: () => RegionArgument): RegionArgument[] => {
    const { offset } = parser;
    const items = parser.delimited("(", ")", item);
    return items.length === 3 ? items : parser.fail("expected three values, for x, y and z", offset);
  };
  parser.expect(keyword);
  const ids = three(name);
  parser.expect("in");
  const operands: Value[] = [];
  const sizes = three(() => {
    const size = name();
    parser.expect("=");
    operands.push(parser.resolve(parser.operand(), indexType));
    return size;
  });
  return { ids, sizes, operands };
}

function printClauses(
  printer: OpPrinter,
  op: Operation,
  operands: Readonly<Record<Level, readonly Value[]>>,
): void {
  const clause = (keyword: string, ids: readonly Value[], sizes: readonly Value[], level: Level): void => {
    if (ids.length === 0) return;
    printer.text(` ${keyword}(`).values(ids).text(") in (");
    printer.list(sizes, (size, i) => printer.value(size).text(" = ").value(operands[level][i])).text(")");
  };
  const indices = indicesOf(op);
  clause("clusters", indices.clusterIds, indices.clusterSize, "cluster");
  clause("blocks", indices.blockIds, indices.gridSize, "grid");
  clause("threads", indices.threadIds, indices.blockSize, "block");
}

function parseName(parser: OpParser, keyword: string): string | undefined {
  if (!parser.accept(keyword)) return undefined;
  parser.expect("(");
  const name = parser.symbolName();
  parser.expect(")");
  return name;
}

const example = onHost(
  "%one = arith.constant 1 : index",
  "gpu.launch blocks(%bx, %by, %bz) in (%gx = %n, %gy = %one, %gz = %one)",
  "    threads(%tx, %ty, %tz) in (%sx = %one, %sy = %one, %sz = %one) {",
  "  memref.store %x, %m[%bx] : memref<?xf32>",
  "  gpu.terminator",
  "}",
);

export const Terminator = defineOp("gpu.terminator", {
  summary: "Ends a thread of a `gpu.launch`.",
  example,
  traits: [hasParent("gpu.launch"), pure, terminator],
  format: "attr-dict",
});

export const Launch = defineOp("gpu.launch", {
  summary: "Runs its body on a device, once for each thread of each block of a grid.",
  description: "`module` and `function` name the kernel that outlining makes of it.",
  example,
  operands: { asyncDependencies, ...sizeFields(indexType), dynamicSharedMemorySize: optional(i32) },
  results: { asyncToken },
  properties: { module: optional(flatSymbolRefProperty), function: optional(flatSymbolRefProperty) },
  regions: { body: atLeastOneBlock },
  traits: [affineScope, automaticAllocationScope, asyncCapable, recursiveEffects],
  parse(parser) {
    const [token, dependencies] = parseTokens(parser);
    const cluster = parser.at("clusters")
      ? parseClause(parser, "clusters")
      : { ids: [], sizes: [], operands: [] };
    const [grid, block] = [parseClause(parser, "blocks"), parseClause(parser, "threads")];
    const shared = parser.accept("dynamic_shared_memory_size")
      ? parser.resolve(parser.operand(), i32)
      : undefined;
    const names = { module: parseName(parser, "module"), function: parseName(parser, "function") };
    const buffers = parseAttributions(parser, false);
    const indices = [grid.ids, block.ids, grid.sizes, block.sizes, cluster.ids, cluster.sizes].flat();
    return {
      asyncToken: token,
      asyncDependencies: parser.resolveAll(dependencies, AsyncTokenType.get()),
      ...sizeOperands({ grid: grid.operands, block: block.operands, cluster: cluster.operands }),
      dynamicSharedMemorySize: shared,
      ...names,
      body: parser.region([...indices, ...buffers.workgroup, ...buffers.private]),
      attributes: withWorkgroupCount(parser.attrDict(), buffers.workgroup.length),
    };
  },
  print(printer, launch) {
    const {
      operation: op,
      asyncToken: token,
      asyncDependencies: dependencies,
      dynamicSharedMemorySize,
    } = launch;
    if (token || dependencies.length > 0) printTokens(printer.text(" "), token !== undefined, dependencies);
    printClauses(printer, op, sizesOf(launch));
    if (dynamicSharedMemorySize) printer.text(" dynamic_shared_memory_size ").value(dynamicSharedMemorySize);
    if (launch.module !== undefined) printer.text(" module(").symbolName(launch.module).text(")");
    if (launch.function !== undefined) printer.text(" function(").symbolName(launch.function).text(")");
    printAttributions(printer, attributionsFrom(op, indexCountOf(launch)));
    printer.text(" ").region(launch.body, { entryArguments: false });
    printer.attrDict(op, [WORKGROUP_COUNT, "module", "function"]);
  },
  needsGenericForm: ({ operation }) => hasOddWorkgroupCount(operation),
  verify: (launch) => verifyCluster(sizesOf(launch)),
  verifyRegions(launch) {
    const { operation, body } = launch;
    const count = indexCountOf(launch);
    const fault = verifyAttributions(operation, count);
    if (fault) return fault;
    if (body.arguments.slice(0, count).some(({ type }) => type !== indexType))
      return `needs the first ${count} arguments of its body to be of type index`;
    const exit = body.blocks.find(({ last }) => last?.successorCount === 0 && !last.is(Terminator))?.last;
    return (
      exit &&
      Diagnostic.error(
        exit,
        `a thread of a '${operation.name}' must end in '${Terminator.name}', not '${exit.name}'`,
      )
    );
  },
});
