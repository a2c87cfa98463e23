import {
  AffineMapAttr,
  ArrayAttr,
  ComplexType,
  DenseArrayAttr,
  DenseElementsAttr,
  DenseResourceAttr,
  DenseStringsAttr,
  DictionaryAttr,
  type Element,
  FloatAttr,
  FloatFormat,
  FunctionType,
  IntegerAttr,
  IntegerSetAttr,
  IntegerType,
  MemRefType,
  OpaqueAttr,
  OpaqueType,
  SparseElementsAttr,
  StridedLayoutAttr,
  StringAttr,
  SymbolRefAttr,
  TensorType,
  TupleType,
  TypeAttr,
  UnrankedMemRefType,
  UnrankedTensorType,
  VectorType,
} from "@irc/ir-core";

const CLASSES = new Map<string, { readonly prototype: Element }>([
  ["!complex", ComplexType],
  ["!function", FunctionType],
  ["!integer", IntegerType],
  ["!memref", MemRefType],
  ["!opaque", OpaqueType],
  ["!tensor", TensorType],
  ["!tuple", TupleType],
  ["!unranked_memref", UnrankedMemRefType],
  ["!unranked_tensor", UnrankedTensorType],
  ["!vector", VectorType],
  ["#affine_map", AffineMapAttr],
  ["#array", ArrayAttr],
  ["#dense_array", DenseArrayAttr],
  ["#dense_int_or_fp_elements", DenseElementsAttr],
  ["#dense_resource_elements", DenseResourceAttr],
  ["#dense_string_elements", DenseStringsAttr],
  ["#dictionary", DictionaryAttr],
  ["#float", FloatAttr],
  ["#integer", IntegerAttr],
  ["#integer_set", IntegerSetAttr],
  ["#opaque", OpaqueAttr],
  ["#sparse_elements", SparseElementsAttr],
  ["#strided_layout", StridedLayoutAttr],
  ["#string", StringAttr],
  ["#symbol_ref", SymbolRefAttr],
  ["#type", TypeAttr],
]);

/** The test for a builtin kind, named with its sigil and without the dialect: `!integer`. */
export function builtinKind(name: string): ((element: Element) => boolean) | undefined {
  const kind = CLASSES.get(name);
  if (kind) return (element) => Object.prototype.isPrototypeOf.call(kind.prototype, element);
  // The other kinds have one member each, which is written as the kind is named.
  const isSingular = ["!index", "!none", "#unit"].includes(name) || isFloatName(name);
  return isSingular ? (element) => String(element) === name.slice(1) : undefined;
}

function isFloatName(name: string): boolean {
  return name.startsWith("!") && FloatFormat.named(name.slice(1)) !== undefined;
}
