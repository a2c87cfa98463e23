import { parse, print } from "@irc/asm-parser";
import { assertValid, Context, DiagnosticError } from "@irc/ir-core";
import { applyPatternsGreedily, canonicalizationPatterns, PatternSet } from "@irc/rewrite";
import { spirvDialect } from "../src/index.ts";

export const context = new Context({ dialects: [spirvDialect], allowUnregisteredDialects: true });
const patterns = new PatternSet(canonicalizationPatterns(context));

export const read = (text: string) => parse(text, context);

/** The first error in `text`, or nothing. */
export function refusal(text: string) {
  try {
    read(text);
    return undefined;
  } catch (error) {
    if (error instanceof DiagnosticError) return error.diagnostics[0].message;
    throw error;
  }
}

export const func = (parameters: string, body: string) =>
  `spirv.func @f(${parameters}) "None" {\n${body.replaceAll("; ", "\n")}\nspirv.Return\n}`;

export function canonicalized(text: string) {
  const module = read(text);
  applyPatternsGreedily(module, patterns);
  assertValid(module);
  return print(module);
}

/** An input for each operation, type and attribute, by name. */
export const examples = new Map([
  ...[...spirvDialect.operations.values()].map(({ name, spec }) => [name, spec.example ?? ""] as const),
  ...[...spirvDialect.types.values()].map(
    ({ name, spec }) => [`!${name}`, `"test.use"() {it = ${spec.example}} : () -> ()`] as const,
  ),
  ...[...spirvDialect.attributes.values()].map(
    ({ name, spec }) => [`#${name}`, `"test.use"() {it = ${spec.example}} : () -> ()`] as const,
  ),
]);
