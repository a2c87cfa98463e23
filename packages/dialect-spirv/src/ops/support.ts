// What the definitions of many operations share.
import {
  type AsmParser,
  type defineOp,
  defineTrait,
  type EnumBase,
  FunctionLike,
  integerProperty,
  arrayProperty,
  i32,
  type Operation,
  type PropertyFields,
  symbolTable,
  type Trait,
  type Type,
  type TypeConstraint,
  type ValueFields,
  type Verdict,
} from "@irc/ir-core";

export type None = Record<never, never>;
export type Values<Name extends string> = Record<Name, TypeConstraint>;

/** What a family's function returns. */
export type Member<
  Operands extends ValueFields,
  Results extends ValueFields = Values<"result">,
  Properties extends PropertyFields = None,
> = ReturnType<typeof defineOp<Operands, Results, Properties>>;

export const literal = integerProperty(i32);
export const literals = arrayProperty(literal);

/** The last line of `body` is followed by a return unless `ends` says that it is a terminator. */
export function inFunction(parameters: string, body: string, ends: boolean = false): string {
  const lines = [...body.split("\n"), ...(ends ? [] : ["spirv.Return"])];
  const indented = lines.map((line) => (line.startsWith("^") ? line : `  ${line}`));
  return `spirv.func @example(${parameters}) "None" {\n${indented.join("\n")}\n}`;
}

export const inModule = (...lines: string[]): string =>
  `spirv.module Logical GLSL450 {\n  ${lines.join("\n").replaceAll("\n", "\n  ")}\n}`;

/** The nearest function around `op`, unless a module comes first. */
export function enclosingFunction(op: Operation): Operation | undefined {
  let parent = op.parentOp;
  while (parent && !parent.has(symbolTable) && !FunctionLike.of(parent)) parent = parent.parentOp;
  return parent?.has(symbolTable) ? undefined : parent;
}

export const inFunctionScope: Trait = defineTrait("inFunctionScope", {
  verify: (op) => (enclosingFunction(op) ? undefined : "must be inside a function"),
});

export const inModuleScope: Trait = defineTrait("inModuleScope", {
  verify: ({ parentOp }) => (parentOp?.has(symbolTable) ? undefined : "must be directly inside a module"),
});

/** It reads its integer operands as signed, whatever their types say. */
export const signedOperation: Trait = defineTrait("signedOperation");

/** It reads its integer operands as unsigned, whatever their types say. */
export const unsignedOperation: Trait = defineTrait("unsignedOperation");

/** A specialization constant may be computed with it. */
export const usableInSpecConstant: Trait = defineTrait("usableInSpecConstant");

export function needsType(what: string, wanted: Type | undefined, actual: Type): Verdict {
  return wanted === actual ? undefined : `needs ${what} to be ${wanted}, not ${actual}`;
}

/** A case that is written as a string: `"Function"`. */
export function parseQuoted<T>(parser: AsmParser, kind: EnumBase<T>): T {
  return parser.sees("string") ? kind.parse(parser) : parser.expected(`${kind.summary} in quotes`);
}

export function parseTypeOf<T extends Type>(parser: AsmParser, constraint: TypeConstraint<T>): T {
  const { offset } = parser;
  const type = parser.type();
  return constraint.test(type)
    ? (type as T)
    : parser.fail(`expected ${constraint.summary}, not ${type}`, offset);
}

/** `(item)` */
export function parenthesised<T>(parser: AsmParser, item: () => T): T {
  parser.expect("(");
  const value = item();
  parser.expect(")");
  return value;
}

/** `, item, item`, or nothing. */
export function trailingList<T>(parser: AsmParser, item: () => T): T[] {
  return parser.accept(",") ? parser.list(item) : [];
}
