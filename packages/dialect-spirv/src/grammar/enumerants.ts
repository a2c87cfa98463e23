import { cached } from "@irc/ir-core";
import { type Availability, readAvailability, words } from "./availability.ts";
import { ENUMERANT_DETAILS } from "./enumerant-details.generated.ts";

export interface EnumerantDetails extends Availability {
  /** The operand kinds that follow it in a binary, such as "LiteralInteger" after the decoration `Location`. */
  readonly parameters: readonly string[];
}

const PLAIN: EnumerantDetails = { parameters: [], ...readAvailability([]) };
const detailsByKind = new Map<string, ReadonlyMap<string, EnumerantDetails>>();

function readKind(kind: string): ReadonlyMap<string, EnumerantDetails> {
  const rows = Object.hasOwn(ENUMERANT_DETAILS, kind) ? ENUMERANT_DETAILS[kind].split("\n") : [];
  return new Map(
    rows.map((row) => {
      const [name, parameters, ...availability] = row.split(";");
      return [name, { parameters: words(parameters), ...readAvailability(availability) }];
    }),
  );
}

/** `kind` is Khronos's name for the enum: `enumerantDetails("Decoration", "Location")`. */
export function enumerantDetails(kind: string, name: string): EnumerantDetails {
  return cached(detailsByKind, kind, readKind).get(name) ?? PLAIN;
}
