// Messages for names that are not known, with the likeliest thing that was meant.
import { closestName, type Dialect, dialectNameOf, didYouMean } from "@irc/ir-core";
import type { ElementParser } from "./element-parser.ts";

const HOW_TO_LOAD = "Load it by listing its plugin under 'plugins' in the config";
const HOW_TO_PASS = "with --allow-unregistered-dialect";

/** The dialect that once went by `name`. */
function renamed(dialects: readonly Dialect[], name: string): Dialect | undefined {
  return dialects.find(({ spec }) => spec.formerNames?.includes(name));
}

/** For a type or attribute, spelled `text`. */
export function unknownDialect(parser: ElementParser, name: string, text: string): string {
  const successor = renamed(parser.allDialects(), name);
  if (successor) return `'${text}' is now written '${text.replace(name, successor.name)}'`;
  const hint = didYouMean(name, parser.context.dialectNames);
  return `the dialect '${name}' is not known${hint || `. ${HOW_TO_LOAD}, or keep its types and attributes as text ${HOW_TO_PASS}`}`;
}

export function unknownOperation(parser: ElementParser, name: string, form: "custom" | "generic"): string {
  const dialects = parser.allDialects();
  const known = dialects.flatMap(({ operations }) => [...operations.keys()]);
  const prefix = dialectNameOf(name);
  const mnemonic = prefix ? name.slice(prefix.length + 1) : name;
  const isDialectKnown = dialects.some((dialect) => dialect.name === prefix);

  const successor = renamed(dialects, prefix);
  const respelled = successor && `${successor.name}.${mnemonic}`;
  if (respelled && known.includes(respelled)) return `'${name}' is now written '${respelled}'`;
  // Operations have moved out of `std` and `builtin`, and the oldest had no prefix at all.
  const mayHaveMoved = ["", "std", "builtin"].includes(prefix);
  // An operation that was given a dialect of its own named it after itself.
  const namesake = `${mnemonic}.${mnemonic}`;
  if (mayHaveMoved && known.includes(namesake)) return `'${name}' is now written '${namesake}'`;
  const moved = known
    .filter((other) => other.slice(dialectNameOf(other).length + 1) === mnemonic)
    .map((other) => `'${other}'`);
  if (mayHaveMoved && moved.length > 0) return `'${name}' is not known here; write ${moved.join(" or ")}`;

  const near =
    closestName(respelled ?? name, known) ??
    (prefix
      ? undefined
      : closestName(
          name,
          known.map((other) => other.slice(other.indexOf(".") + 1)),
        ));
  const hint = near
    ? `; did you mean '${near}'?`
    : isDialectKnown && moved.length > 0
      ? `; did you mean ${moved.join(" or ")}?`
      : "";
  if (isDialectKnown) return `the dialect '${prefix}' has no operation '${mnemonic}'${hint}`;
  if (!prefix) return `'${name}' is not a known operation${hint}`;
  const alternative =
    form === "custom"
      ? `write the operation in generic form and pass it through ${HOW_TO_PASS}`
      : `pass its operations through ${HOW_TO_PASS}`;
  return `the dialect '${prefix}' of '${name}' is not known${hint || "."} ${HOW_TO_LOAD}, or ${alternative}`;
}
