import { parse, print } from "@irc/asm-parser";
import { funcDialect } from "@irc/dialect-func";
import { assertValid, Context, type Operation } from "@irc/ir-core";
import { applyPatternsGreedily, canonicalizationPatterns, type Pattern, PatternSet } from "@irc/rewrite";
import { indexDialect } from "../src/index-ops/index.ts";
import { arithDialect } from "../src/index.ts";
import { mathDialect } from "../src/math/index.ts";
import { ubDialect } from "../src/ub/index.ts";

export const dialects = [arithDialect, mathDialect, indexDialect, ubDialect];
const context = new Context({ dialects: [...dialects, funcDialect], allowUnregisteredDialects: true });

export const allPatterns: Pattern[] = canonicalizationPatterns(new Context({ dialects }));
/** The names of the patterns that have changed something so far. */
export const applied = new Set<string>();

const patterns = new PatternSet(
  allPatterns.map((pattern): Pattern => ({
    ...pattern,
    apply: (op, rewriter) => pattern.apply(op, rewriter) && Boolean(applied.add(pattern.name)),
  })),
);

export function read(text: string): Operation {
  return parse(text, context);
}

export function canonicalize(module: Operation): Operation {
  const { nonConvergence } = applyPatternsGreedily(module, patterns);
  if (nonConvergence) throw new Error(nonConvergence.message);
  assertValid(module);
  return module;
}

export const bodyOf = (module: Operation): Operation[] => [...module.regions[0].entry.operations];

/** Makes a program of `lines`, in which `in %x : type` is an unknown value, and `use %r : type` observes one. */
export function program(lines: string): string {
  const declared = lines.replaceAll(/in (%\w+) : ([^;]+)/g, '$1 = "test.input"() : () -> $2');
  return declared.replaceAll(/use (.+?) : (.+)/g, '"test.use"($1) : ($2) -> ()').replaceAll("; ", "\n");
}

/** The operations that are left, without their result names, and without the inputs and the use. */
export function simplified(lines: string): string[] {
  return print(canonicalize(read(program(lines))))
    .split("\n")
    .filter((line) => line.startsWith("  ") && !line.includes('"test.'))
    .map((line) => line.replace(/^.*? = /, ""));
}
