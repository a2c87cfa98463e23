// Compares what a program does before and after a transformation.
import type { Operation } from "@irc/ir-core";
import type { InterpreterOptions } from "./engine/engine.ts";
import { ExecutionError } from "./engine/errors.ts";
import type { HostValue } from "./host.ts";
import { Interpreter } from "./interpreter.ts";
import { formatResults } from "./results.ts";
import { runnerUtilities } from "./runner-utilities.ts";

/** All that can be seen of one call. It holds no IR but `fault`'s operation, so the module may change afterwards. */
export interface Behaviour {
  /** As `formatValue` writes them. There are none after a fault. */
  readonly results: readonly string[];
  readonly output: string;
  readonly fault: ExecutionError | undefined;
}

export function behaviourOf(
  module: Operation,
  entry: string,
  args: readonly HostValue[] = [],
  options: InterpreterOptions = {},
): Behaviour {
  let output = "";
  const print = (text: string): void => void (output += text);
  const interpreter = new Interpreter(module, {
    ...options,
    print,
    externals: { ...runnerUtilities(print), ...options.externals },
  });
  try {
    const results = formatResults(interpreter.entry(entry), interpreter.call(entry, ...args), {
      allowPoison: true,
    });
    return { results, output, fault: undefined };
  } catch (error) {
    if (error instanceof ExecutionError) return { results: [], output, fault: error };
    throw error;
  }
}

/** Poison may become anything, be it one element or a whole result. */
function resultRefines(before: string, after: string): boolean {
  const [old, fresh] = [before, after].map((text) => text.split(", "));
  const bare = (item: string): string => item.replace(/[[\]]/g, "");
  if (!before.includes("poison")) return before === after;
  return (
    before === "poison" ||
    (old.length === fresh.length && old.every((item, i) => item === fresh[i] || bare(item) === "poison"))
  );
}

const summary = ({ results, fault }: Behaviour): string =>
  fault ? `stops (${fault.diagnostics[0].message})` : `returns (${results.join(", ")})`;

/**
 * Says how `after` differs from `before`, unless it is something that a correct pass could turn `before` into.
 * Nothing follows from a run that did what is undefined, or that was cut short: check `fault` for that.
 */
export function behaviourChange(before: Behaviour, after: Behaviour): string | undefined {
  if (before.fault && before.fault.kind !== "assertion") return undefined;
  const endsAlike = before.fault
    ? after.fault?.kind === "assertion"
    : !after.fault &&
      before.results.length === after.results.length &&
      before.results.every((result, i) => resultRefines(result, after.results[i]));
  if (!endsAlike)
    return `it ${summary(after)}, where it ${before.fault ? "stopped at an assertion" : `returned (${before.results.join(", ")})`}`;
  return before.output === after.output
    ? undefined
    : `it prints ${JSON.stringify(after.output)}, where it printed ${JSON.stringify(before.output)}`;
}
