// The flags and the alignment that go with a load, a store or a copy.
import { type AsmParser, type AsmPrinter, optional, refined, type Verdict } from "@irc/ir-core";
import { memoryAccess } from "../attributes/enums.ts";
import { literal, parseQuoted } from "./support.ts";

export const alignment = optional(
  refined(literal, "a power of two, as an i32", (bytes) => bytes > 0 && (bytes & (bytes - 1)) === 0),
);

export const accessProperties = { memory_access: optional(memoryAccess.property), alignment };

export interface Access {
  readonly memory_access?: number | undefined;
  readonly alignment?: number | undefined;
}

const isAligned = (flags: number = 0): boolean => (flags & memoryAccess.flags.Aligned) !== 0;

export function verifyAlignment(flags: number | undefined, bytes: number | undefined): Verdict {
  return isAligned(flags) === (bytes !== undefined)
    ? undefined
    : "takes an alignment if and only if its access is Aligned";
}

/** `["Volatile|Aligned", 4]`, or nothing. */
export function parseAccess(parser: AsmParser): Access {
  if (!parser.accept("[")) return {};
  const flags = parseQuoted(parser, memoryAccess);
  const bytes = isAligned(flags) ? (parser.expect(","), parser.smallInteger()) : undefined;
  parser.expect("]");
  return { memory_access: flags, alignment: bytes };
}

export function printAccess(printer: AsmPrinter, flags: number | undefined, bytes: number | undefined): void {
  if (flags !== undefined)
    printer.text(` ["${memoryAccess.toText(flags)}"${bytes === undefined ? "" : `, ${bytes}`}]`);
}
