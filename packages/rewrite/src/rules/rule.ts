import type { Operation, OpView } from "@irc/ir-core";
import { membershipIn, type Pattern, type PatternOptions } from "../pattern.ts";
import type { Replacement, Rewriter } from "../rewriter.ts";
import { type Registers, type Step, TermCompiler } from "./compile.ts";
import type { OpTerm } from "./terms.ts";

/** What stands for the root's results; true if the rule dealt with the root itself; false or undefined to decline. */
export type RuleOutcome = Replacement | boolean | undefined;

export interface RuleOptions<Bindings> extends PatternOptions {
  /** A condition on the bindings. If it fails, any other way of commuting the operands is tried. */
  readonly when?: (bindings: Bindings) => boolean;
}

/**
 * A pattern written as an equation. `build` gets the names that `term` binds, and `root`; its new
 * operations have the fused locations of all the matched ones. Commuted forms match too.
 *
 *     defineRule("add-of-sub", add(sub("x", "y"), "y"), ({ x }) => x);
 */
export function defineRule<View extends OpView, B>(
  name: string,
  term: OpTerm<View, B>,
  build: (bindings: B & { readonly root: View }, rewriter: Rewriter) => RuleOutcome,
  { benefit = 1, when }: RuleOptions<B & { readonly root: View }> = {},
): Pattern {
  const compile = (): Step => {
    const compiler = new TermCompiler(term.parts);
    const named = [...compiler.bindings, ["root", { register: 0, isView: true }] as const].map(
      ([key, { register, isView }]) => ({ key, register, isView }),
    );
    return compiler.finish((registers) => {
      const bindings = {} as Record<string, unknown> & B & { readonly root: View };
      for (let i = 0; i < named.length; i++) {
        const { key, register, isView } = named[i];
        const found = registers[register] as Operation;
        (bindings as Record<string, unknown>)[key] = isView ? found.definition?.view(found) : found;
      }
      if (when && !when(bindings)) return false;
      const root = registers[0] as Operation;
      const rewriter = registers[1] as Rewriter;
      const { previous } = root;
      rewriter
        .before(root)
        .locatedAtAll(compiler.operations.map((register) => registers[register] as Operation));
      const outcome = build(bindings, rewriter);
      if (outcome) return outcome === true || rewriter.replace(root, outcome);
      while (root.previous && root.previous !== previous) rewriter.erase(root.previous);
      return false;
    });
  };
  const [feeders] = term.parts.operands.flatMap((each) =>
    typeof each !== "string" && each.kind === "op" ? [each.parts.definitions] : [],
  );
  let run: Step | undefined;
  let spare: Registers | undefined;
  const apply = (op: Operation, rewriter: Rewriter): boolean => {
    const registers = spare ?? [];
    spare = undefined;
    registers[0] = op;
    registers[1] = rewriter;
    const isApplied = (run ??= compile())(registers);
    spare = registers;
    return isApplied;
  };
  return { name, benefit, appliesTo: membershipIn(term.parts.definitions), feeders, apply };
}
