import { foldMemRefCasts } from "@irc/dialect-memref";
import {
  type AffineMap,
  affineMapProperty,
  anyType,
  booleanProperty,
  counted,
  defineOp,
  type DictionaryAttr,
  i32,
  indexType,
  integerProperty,
  type MemRefType,
  type OpParser,
  type OpPrinter,
  type OpView,
  rankedMemRef,
  refined,
  type Type,
  typeConstraint,
  type Value,
  variadic,
  VectorType,
  type Verdict,
} from "@irc/ir-core";
import { type Access, AppliesMaps, integerOf } from "../application.ts";
import { AffineScope, checkLooseOperands } from "../scope.ts";
import { constantElement } from "../simplify/globals.ts";
import { parseAccess, parseBufferType, printAccess, type WrittenAccess } from "../syntax.ts";
import { example } from "./example.ts";

/** The fields that all these operations have. */
export interface StoredAccess {
  readonly memref: Value<MemRefType>;
  readonly indices: readonly Value[];
  readonly map: AffineMap;
}

type AccessView = StoredAccess & OpView;

export const accessOf = ({ memref, map, indices }: StoredAccess): Access => ({
  memref,
  map,
  operands: indices,
});

const buffer = { memref: rankedMemRef, indices: variadic(indexType) };
const properties = { map: affineMapProperty };
const PRINTED = ["map"];
const interfaces = [
  AppliesMaps.implement({
    applications: (op) => [accessOf(op.definition?.view(op) as AccessView)],
    setApplications: (op, [{ map, operands }]) => op.definition?.update(op, { map, indices: operands }),
  }),
];

const anyRankedVector = typeConstraint<VectorType>(
  "a vector of rank 1 or more",
  (type) => type instanceof VectorType && type.rank > 0,
);

/** `{attributes} : type`, after `access`. */
function parseTail(parser: OpParser, access: WrittenAccess): StoredAccess & { attributes: DictionaryAttr } {
  const attributes = parser.attrDict();
  parser.expect(":");
  return { memref: parseBufferType(parser, access), indices: access.operands, map: access.map, attributes };
}

function print(printer: OpPrinter, op: AccessView): OpPrinter {
  return printAccess(printer.text(" "), accessOf(op))
    .attrDict(op.operation, PRINTED)
    .text(" : ")
    .type(op.memref.type);
}

function checkRank({ memref: { type }, map: { results } }: StoredAccess): Verdict {
  return results.length === type.rank
    ? undefined
    : `needs ${counted(type.rank, "subscript")} for ${type}, but has ${results.length}`;
}

function verify(op: AccessView, element: Type): Verdict {
  const { type } = op.memref;
  if (element !== type.elementType) return `accesses ${element}, which is not the element type of ${type}`;
  return checkRank(op) ?? AffineScope.forVerifying(op.operation).check(accessOf(op));
}

/** A vector access names its type after the buffer's. */
function parseVectorType(parser: OpParser): Type {
  parser.expect(",");
  return parser.type();
}

function parseStore(
  parser: OpParser,
  typeOf: (memref: Value<MemRefType>) => Type,
): StoredAccess & { value: Value } {
  const name = parser.operand();
  parser.expect(",");
  const access = parseTail(parser, parseAccess(parser));
  return Object.assign(access, { value: parser.resolve(name, typeOf(access.memref)) });
}

export const Load = defineOp("affine.load", {
  summary: "Reads the element of a buffer that affine subscripts name.",
  example: example("%item = affine.load %m[symbol(%n) mod 64] : memref<64xf32>"),
  operands: buffer,
  results: { result: anyType },
  properties,
  interfaces,
  effects: { memref: "read" },
  inferResultTypes: ({ memref }) => [memref.type.elementType],
  parse: (parser) => parseTail(parser, parseAccess(parser)),
  print,
  verify: (op) => verify(op, op.result.type),
  fold: (op, constants) =>
    foldMemRefCasts(op.operation) ??
    constantElement(accessOf(op), (index) =>
      integerOf(constants.indices[op.operation.operands.indexOf(index) - 1]),
    ),
});

export const Store = defineOp("affine.store", {
  summary: "Writes the element of a buffer that affine subscripts name.",
  example: example("affine.store %x, %m[63 - symbol(%n)] : memref<64xf32>"),
  operands: { value: anyType, ...buffer },
  properties,
  interfaces,
  effects: { memref: "write" },
  parse: (parser) => parseStore(parser, ({ type }) => type.elementType),
  print: (printer, op) => print(printer.text(" ").value(op.value).text(","), op),
  verify: (op) => verify(op, op.value.type),
  fold: ({ operation }) => foldMemRefCasts(operation, 1),
});

export const VectorLoad = defineOp("affine.vector_load", {
  summary: "Reads a vector from a buffer, starting at the element that affine subscripts name.",
  example: example("%four = affine.vector_load %m[symbol(%n) * 4] : memref<64xf32>, vector<4xf32>"),
  operands: buffer,
  results: { result: anyRankedVector },
  properties,
  interfaces,
  effects: { memref: "read" },
  parse: (parser) => ({ ...parseTail(parser, parseAccess(parser)), result: parseVectorType(parser) }),
  print: (printer, op) => print(printer, op).text(", ").type(op.result.type),
  verify: (op) => verify(op, op.result.type.elementType),
});

export const VectorStore = defineOp("affine.vector_store", {
  summary: "Writes a vector to a buffer, starting at the element that affine subscripts name.",
  example: example(
    "%four = affine.vector_load %m[0] : memref<64xf32>, vector<4xf32>",
    "affine.vector_store %four, %m[4] : memref<64xf32>, vector<4xf32>",
  ),
  operands: { value: anyRankedVector, ...buffer },
  properties,
  interfaces,
  effects: { memref: "write" },
  parse: (parser) => parseStore(parser, () => parseVectorType(parser)),
  print: (printer, op) =>
    print(printer.text(" ").value(op.value).text(","), op).text(", ").type(op.value.type),
  verify: (op) => verify(op, op.value.type.elementType),
});

// It declares no effects, since a read with no result would be erased as dead.
export const Prefetch = defineOp("affine.prefetch", {
  summary: "Hints that the element that affine subscripts name will soon be read or written.",
  example: example("affine.prefetch %m[symbol(%n) + 8], read, locality<3>, data : memref<64xf32>"),
  operands: buffer,
  properties: {
    isWrite: booleanProperty,
    localityHint: refined(integerProperty(i32), "an i32 from 0 to 3", (hint) => hint >= 0 && hint <= 3),
    isDataCache: booleanProperty,
    ...properties,
  },
  interfaces,
  parse(parser) {
    const access = parseAccess(parser);
    parser.expect(",");
    const isWrite = parser.oneOf(["read", "write"]) === "write";
    for (const token of [",", "locality", "<"]) parser.expect(token);
    const localityHint = parser.smallInteger();
    for (const token of [">", ","]) parser.expect(token);
    const isDataCache = parser.oneOf(["data", "instr"]) === "data";
    return { ...parseTail(parser, access), isWrite, localityHint, isDataCache };
  },
  print(printer, op) {
    const hints = `${op.isWrite ? "write" : "read"}, locality<${op.localityHint}>, ${op.isDataCache ? "data" : "instr"}`;
    printAccess(printer.text(" "), accessOf(op)).text(`, ${hints}`);
    printer.attrDict(op.operation, [...PRINTED, "isWrite", "localityHint", "isDataCache"]);
    printer.text(" : ").type(op.memref.type);
  },
  verify: (op) => checkRank(op) ?? checkLooseOperands(AffineScope.forVerifying(op.operation), accessOf(op)),
  fold: ({ operation }) => foldMemRefCasts(operation),
});
