import { FusedLocation, type Location, type OpDefinition, type Operation, type OpView } from "@irc/ir-core";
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

/** Each link of a chain fuses the locations of all before it, so without a limit they would grow as its square. */
const MOST_LOCATIONS = 32;

function fuse(locations: readonly Location[]): Location {
  const fused = FusedLocation.get(locations);
  return fused.children.length > MOST_LOCATIONS && fused instanceof FusedLocation
    ? FusedLocation.get(fused.locations.slice(0, MOST_LOCATIONS / 2), fused.metadata)
    : fused;
}

/** Whether an operand of `op` comes from one of these kinds of operation. */
function isFedBy(op: Operation, kinds: readonly OpDefinition[]): boolean {
  for (let i = 0, count = op.operandCount; i < count; i++) {
    const definition = op.operand(i).definingOp?.definition;
    for (let k = 0; k < kinds.length; k++) if (kinds[k] === definition) return true;
  }
  return false;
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
    const named = [...compiler.bindings, ["root", { register: 0, isView: true }] as const];
    return compiler.finish((registers) => {
      const bindings = {} as Record<string, unknown> & B & { readonly root: View };
      for (const [key, { register, isView }] of named) {
        const found = registers[register] as Operation;
        (bindings as Record<string, unknown>)[key] = isView ? found.definition?.view(found) : found;
      }
      if (when && !when(bindings)) return false;
      const root = registers[0] as Operation;
      const rewriter = registers[1] as Rewriter;
      const { previous } = root;
      const locations = compiler.operations.map((register) => (registers[register] as Operation).location);
      rewriter.before(root).locatedAt(fuse(locations));
      const outcome = build(bindings, rewriter);
      if (outcome) return outcome === true || rewriter.replace(root, outcome);
      while (root.previous && root.previous !== previous) rewriter.erase(root.previous);
      return false;
    });
  };
  // Nearly every try fails at the first nested operation, which can be ruled out without the matcher.
  const [feeders] = term.parts.operands.flatMap((each) =>
    typeof each !== "string" && each.kind === "op" ? [each.parts.definitions] : [],
  );
  let run: Step | undefined;
  let spare: Registers | undefined;
  const apply = (op: Operation, rewriter: Rewriter): boolean => {
    if (feeders && !isFedBy(op, feeders)) return false;
    const registers = spare ?? [];
    spare = undefined;
    registers[0] = op;
    registers[1] = rewriter;
    const isApplied = (run ??= compile())(registers);
    spare = registers;
    return isApplied;
  };
  return { name, benefit, appliesTo: membershipIn(term.parts.definitions), apply };
}
