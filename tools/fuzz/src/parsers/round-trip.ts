import { parse, print, type PrintOptions } from "@irc/asm-parser";
import { readBytecode, writeBytecode } from "@irc/bytecode";
import type { Operation } from "@irc/ir-core";
import { step, type Verdict } from "./fuzzer.ts";
import { expectAlike, operationsIn, valuesOf } from "./same-ir.ts";

/** Names are only hints, which bytecode does not hold. */
function forgetNames(root: Operation): void {
  for (const op of operationsIn(root))
    for (const named of [...valuesOf(op), ...op.regions.flatMap((region) => region.blocks)])
      named.name = undefined;
}

/** Throws unless valid IR comes back the same from its custom form, its generic form and bytecode. */
export function expectRoundTrips(root: Operation): Verdict {
  const { context } = root;
  const through = (form: string, options: PrintOptions): Operation => {
    const text = step(`printing ${form}`, () => print(root, options));
    return step(`reading ${form}`, () => parse(text, context));
  };
  const fromGeneric = through("the generic form", { generic: true, debugInfo: true });
  const fromCustom = through("the custom form", {});
  forgetNames(root);
  const fromLocated = through("the custom form with locations", { debugInfo: true });
  const bytecode = step("writing bytecode", () => writeBytecode(root));
  const fromBytecode = step("reading bytecode", () => readBytecode(bytecode, context));
  expectAlike("bytecode", fromBytecode, root, true);
  expectAlike("the generic form", fromGeneric, root, true);
  // What a custom form leaves implicit has no place for a location.
  expectAlike("the custom form", fromCustom, root, false);
  expectAlike("the custom form with locations", fromLocated, root, false);
  return "accepted";
}
