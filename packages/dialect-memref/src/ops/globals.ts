import {
  anyAttribute,
  type Attribute,
  defineOp,
  type Directive,
  ElementsAttr,
  flatSymbolRefProperty,
  type MemRefType,
  optional,
  pure,
  sameItems,
  type ShapedType,
  stringProperty,
  symbolNameProperty,
  SymbolOp,
  TensorType,
  typeProperty,
  unitAttr,
  unitProperty,
} from "@irc/ir-core";
import { alignment, staticMemRef } from "./common.ts";

/** `type`, `type = uninitialized` or `type = dense<…>`. The elements take their type from the memref's. */
const typeAndContents: Directive = {
  parse(parser) {
    const { offset } = parser;
    const type = parser.type();
    if (!staticMemRef.test(type)) parser.fail(`expected ${staticMemRef.summary}, not ${type}`, offset);
    if (!parser.accept("=")) return [type, undefined];
    if (parser.accept("uninitialized")) return [type, unitAttr];
    const { exactShape, elementType } = type as MemRefType;
    return [type, parser.attribute(TensorType.get(exactShape, elementType))];
  },
  print(printer, _op, type: MemRefType, contents: Attribute | undefined) {
    printer.type(type);
    if (contents === unitAttr) printer.text(" = uninitialized");
    else if (contents) printer.text(" = ").attributeWithoutType(contents);
  },
};

const example = `memref.global "private" constant @primes : memref<3xi32> = dense<[2, 3, 5]>
%primes = memref.get_global @primes : memref<3xi32>`;

export const Global = defineOp("memref.global", {
  summary:
    "Names a buffer that lasts for the whole program. Without an initial value, it is defined elsewhere.",
  example,
  properties: {
    sym_name: symbolNameProperty,
    sym_visibility: optional(stringProperty),
    type: typeProperty(staticMemRef),
    initial_value: optional(anyAttribute),
    constant: unitProperty,
    alignment,
  },
  interfaces: [SymbolOp.implement({})],
  format:
    "($sym_visibility^)? (`constant` $constant^)? $sym_name `:` custom<TypeAndContents>($type, $initial_value) attr-dict",
  directives: { TypeAndContents: typeAndContents },
  verify({ type, initial_value: contents }) {
    if (!contents || contents === unitAttr) return undefined;
    if (!(contents instanceof ElementsAttr))
      return `needs elements or 'uninitialized' as its initial value, not ${contents}`;
    const { shape, elementType } = contents.type as ShapedType;
    return elementType === type.elementType && shape && sameItems(shape, type.shape)
      ? undefined
      : `has the type ${type}, which an initial value of type ${contents.type} does not fit`;
  },
});

export const GetGlobal = defineOp("memref.get_global", {
  summary: "Gives the buffer that a `memref.global` names.",
  example,
  results: { result: staticMemRef },
  properties: { name: flatSymbolRefProperty },
  traits: [pure],
  format: "$name `:` type($result) attr-dict",
  verifySymbols({ operation, name, result }, symbols) {
    const global = Global.match(symbols.resolve(operation, name));
    if (!global) return `refers to @${name}, but no 'memref.global' has that name`;
    return global.type === result.type ? undefined : `gives ${result.type}, but @${name} is a ${global.type}`;
  },
});
