// What the operations that can run asynchronously share.
import {
  defineTrait,
  type Directive,
  type Operation,
  type OpParser,
  type OpPrinter,
  optional,
  type Trait,
  type Type,
  type Value,
  type ValueName,
  variadic,
} from "@irc/ir-core";
import { AsyncTokenType } from "../types.ts";

/**
 * Device work that starts after its `asyncDependencies`, which are its first operands. If it has an
 * `asyncToken`, which is its last result, the host goes on at once; otherwise the host waits for it.
 */
export const asyncCapable: Trait = defineTrait("asyncCapable");

export const asyncDependencies = variadic(AsyncTokenType);
export const asyncToken = optional(AsyncTokenType);

export interface AsyncView {
  readonly asyncDependencies: Value[];
  readonly asyncToken: Value | undefined;
}

/** The tokens of any operation that is `asyncCapable`. */
export function asyncViewOf(op: Operation): AsyncView | undefined {
  return op.has(asyncCapable) ? (op.definition?.view(op) as AsyncView | undefined) : undefined;
}

/** `async [%a, %b]`, either part of which may be missing. */
export function parseTokens(parser: OpParser): [token: Type | undefined, dependencies: ValueName[]] {
  const token = parser.accept("async") ? AsyncTokenType.get() : undefined;
  return [token, parser.at("[") ? parser.delimited("[", "]", () => parser.operand()) : []];
}

export function printTokens(printer: OpPrinter, isAsync: boolean, dependencies: readonly Value[]): void {
  if (isAsync) printer.text("async");
  if (dependencies.length > 0)
    printer
      .text(isAsync ? " [" : "[")
      .values(dependencies)
      .text("]");
}

export const Tokens: Directive = {
  parse: parseTokens,
  print: (printer, _op, token: Type | undefined, dependencies: Value[]) =>
    printTokens(printer, token !== undefined, dependencies),
};

export const TOKENS = "custom<Tokens>(type($asyncToken), $asyncDependencies)";

interface AsyncFields<O, R> {
  readonly operands: { asyncDependencies: typeof asyncDependencies } & O;
  readonly results: R & { asyncToken: typeof asyncToken };
  readonly traits: readonly Trait[];
  readonly format: string;
  readonly directives: Record<string, Directive>;
}

/** The fields and syntax of an operation that is `asyncCapable`, given those that are its own. */
export function withTokens<O extends object, R extends object>(
  operands: O,
  results: R,
  format: string,
): AsyncFields<O, R> {
  return {
    operands: { asyncDependencies, ...operands },
    results: { ...results, asyncToken },
    traits: [asyncCapable],
    format: `${TOKENS} ${format}`,
    directives: { Tokens },
  };
}
