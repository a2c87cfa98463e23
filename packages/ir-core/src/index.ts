// The IR
export { Block, type Edge } from "./ir/block.ts";
export { Builder } from "./ir/builder.ts";
export { cloneOperation, cloneRegion, IRMapping } from "./ir/clone.ts";
export { constantIntOf, constantOf } from "./ir/constants.ts";
export { Dominance, DominatorTree } from "./ir/dominance.ts";
export { areEquivalent, type EquivalenceOptions, structuralHash } from "./ir/equivalence.ts";
export { Operation, type OperationState } from "./ir/operation.ts";
export { dialectNameOf, type OperationInfo } from "./ir/operation-info.ts";
export { Region } from "./ir/region.ts";
export {
  nearestSymbolTable,
  replaceSymbolReferences,
  setVisibility,
  symbolNameOf,
  symbolReferencesOf,
  SymbolTable,
  SymbolTables,
  type Visibility,
  visibilityOf,
} from "./ir/symbols.ts";
export { BlockArgument, OpResult, type Use, Value } from "./ir/value.ts";
export type { Visitor, WalkOrder } from "./ir/walk.ts";
export { verifierMemo } from "./verifier/memo.ts";
export { assertValid, verify } from "./verifier/verify.ts";
export { Module, UnrealizedConversionCast } from "./builtin/dialect.ts";

// Types and attributes
export { Attribute, Element, type ElementMapper, replaceElements, Type } from "./element.ts";
export { DialectAttr, DialectType } from "./dialect-element.ts";
export * from "./opaque.ts";
export * from "./types/composite.ts";
export * from "./types/memref.ts";
export {
  bf16,
  ComplexType,
  f16,
  f32,
  f64,
  FloatType,
  i1,
  i8,
  i16,
  i32,
  i64,
  type IndexType,
  indexType,
  IntegerType,
  isIntegerOrIndex,
  isNumeric,
  noneType,
  type Signedness,
} from "./types/scalar.ts";
export {
  elementTypeOf,
  haveCompatibleShapes,
  RankedType,
  ShapedType,
  TensorType,
  UnrankedTensorType,
  VectorType,
  withElementType,
} from "./types/shaped.ts";
export * from "./attributes/affine.ts";
export { ArrayAttr, DictionaryAttr, type NamedAttribute } from "./attributes/collections.ts";
export * from "./attributes/dense-array.ts";
export * from "./attributes/elements.ts";
export * from "./attributes/location.ts";
export * from "./attributes/resource.ts";
export {
  DistinctAttr,
  FloatAttr,
  IntegerAttr,
  StringAttr,
  SymbolRefAttr,
  TypeAttr,
  unitAttr,
} from "./attributes/scalar.ts";
export { type NumericType, type ScalarLike, storageSize, writeScalar } from "./attributes/scalar-storage.ts";
export { type AffineBinaryKind, AffineExpr, type AffineExprKind } from "./affine/expr.ts";
export { IntegerSet } from "./affine/integer-set.ts";
export { AffineMap } from "./affine/map.ts";
export type { AffineNamer } from "./affine/print.ts";
export { simplifyAffineExpr, simplifyAffineMap } from "./affine/simplify.ts";
export { FloatFormat, type Rounded, type RoundingMode } from "./float/format.ts";

// Defining dialects
export {
  type Arity,
  type Defaulted,
  type Optional,
  optional,
  type Variadic,
  variadic,
  withDefault,
} from "./define/arity.ts";
export {
  type Attachment,
  defineDialect,
  type Dialect,
  type DialectSpec,
  type InterfaceTarget,
} from "./define/dialect.ts";
export {
  type AttributeDefinition,
  type AttributeSpec,
  defineAttribute,
  defineLocation,
  defineType,
  type ElementDefinition,
  type ElementSpec,
  type ParameterArgs,
  type ParametersOf,
  type TypeDefinition,
  type TypeSpec,
  unwrapped,
} from "./define/element-definition.ts";
export {
  type BitEnum,
  defineBitEnum,
  defineEnum,
  type Enum,
  type EnumBase,
  integerEnumProperty,
} from "./define/enum.ts";
export type { Field, Groups } from "./define/groups.ts";
export {
  defineAttributeInterface,
  defineDialectInterface,
  defineOpInterface,
  defineTypeInterface,
  type DialectInterface,
  type ElementInterface,
  type Implementation,
  type InterfaceIdentity,
  type OpInterface,
} from "./define/interface.ts";
export type { OpLayout, PropertyField, PropertySlots, TypedField } from "./define/layout.ts";
export * from "./define/markers.ts";
export { defineOp, type OpBehaviour, type OpDefinition, type OpSpec, type ViewOf } from "./define/op.ts";
export * from "./define/op-types.ts";
export type { ParameterDirective, ParameterField } from "./define/parameter-format.ts";
export * from "./define/parameters.ts";
export {
  affineMapProperty,
  anyAttribute,
  arrayProperty,
  attributeProperty,
  booleanProperty,
  denseArrayProperty,
  dictionaryProperty,
  flatSymbolRefProperty,
  floatProperty,
  integerProperty,
  integerSetProperty,
  type Property,
  type PropertySyntax,
  refined,
  stringProperty,
  symbolNameProperty,
  symbolRefProperty,
  typedAttribute,
  typeProperty,
  unitProperty,
} from "./define/properties.ts";
export * from "./define/trait.ts";
export * from "./define/traits.ts";
export {
  anyFloat,
  anyFunctionType,
  anyInteger,
  anyMemRef,
  anyTensor,
  anyType,
  anyTypeOf,
  anyVector,
  boolLike,
  floatLike,
  integerLike,
  rankedMemRef,
  rankedTensor,
  scalarOrShapedOf,
  shapedOf,
  signlessInteger,
  signlessIntegerOrIndex,
  type TypeConstraint,
  typeConstraint,
  type TypeLike,
} from "./define/type-constraints.ts";

// Interfaces
export * from "./interfaces/call.ts";
export {
  Branch,
  type BranchMethods,
  type InvocationBounds,
  RegionBranch,
  type RegionBranchMethods,
  type RegionSuccessor,
  RegionTerminator,
  type RegionTerminatorMethods,
  returnLike,
} from "./interfaces/control-flow.ts";
export {
  alwaysSpeculatable,
  type Effect,
  type EffectKind,
  effectsOf,
  everyChild,
  everyEffect,
  hasNoEffects,
  isPure,
  isRemovable,
  isSpeculatable,
  isTriviallyDead,
  MemoryEffects,
  noMemoryEffect,
  pure,
  recursiveEffects,
  recursivelySpeculatable,
  Speculation,
} from "./interfaces/effects.ts";
export * from "./interfaces/inlining.ts";
export * from "./interfaces/loop.ts";
export * from "./interfaces/symbol.ts";
export * from "./interfaces/value-flow.ts";

// Syntax
export * from "./syntax/mixed-list.ts";
export type * from "./syntax/op-syntax.ts";
export type * from "./syntax/parser.ts";
export { AsmPrinter, DYNAMIC } from "./syntax/printer.ts";
export * from "./syntax/signature.ts";

// Contexts, plugins and errors
export * from "./context.ts";
export * from "./diagnostics.ts";
export * from "./plugin.ts";
export * from "./source-file.ts";
export * from "./support/errors.ts";
export type * from "./translation.ts";

// Utilities for dialects and passes
export { IdMap } from "./support/id-map.ts";
export * as int from "./support/int.ts";
export type { Int } from "./support/int.ts";
export { cached, mixHash } from "./support/intern.ts";
export { sameItems } from "./support/lists.ts";
export * from "./support/utf8.ts";
export { counted, didYouMean } from "./support/wording.ts";

// For `@irc/asm-parser` and `@irc/bytecode`, which pin this version. The published declarations leave them out.
/** @internal */
export { TypePlan, type TypeStep } from "./define/type-plan.ts";
/** @internal */
export { ByteWriter } from "./support/byte-writer.ts";
/** @internal */
export { closestName } from "./support/wording.ts";
/** @internal */
export { type FormatNode, FormatSpacing, readFormat } from "./syntax/format.ts";
/** @internal */
export { SignatureCache } from "./ir/signature-cache.ts";
/** @internal */
export { EMPTY, listOf } from "./support/lists.ts";
