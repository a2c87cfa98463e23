import { ExecutionError } from "./engine/errors.ts";
import { findPoison, formatValue } from "./format.ts";
import type { HostValue } from "./host.ts";
import type { Entry } from "./interpreter.ts";
import { Trap } from "./semantics/trap.ts";

/** The text of each result of a call. A buffer that is gone is a fault, and so is poison unless it is allowed. */
export function formatResults(
  entry: Entry,
  results: readonly HostValue[],
  { allowPoison = false }: { allowPoison?: boolean } = {},
): string[] {
  try {
    return results.map((result, i) => {
      const poison = allowPoison ? undefined : findPoison(result);
      if (poison) throw poison.trap(`returns poison in result #${i}`);
      return formatValue(result, entry.resultTypes[i]);
    });
  } catch (error) {
    throw error instanceof Trap ? new ExecutionError(error, entry.operation) : error;
  }
}
