import { parse, print } from "@irc/asm-parser";
import { readBytecode, writeBytecode } from "@irc/bytecode";
import type { Operation } from "@irc/ir-core";
import { expectSame, step, type Verdict } from "./fuzzer.ts";

/** Names are only hints, which bytecode does not hold. */
function forgetNames(root: Operation): void {
  root.walk((op) => {
    const blocks = op.regions.flatMap((region) => region.blocks);
    for (const named of [...op.results, ...blocks, ...blocks.flatMap((block) => block.arguments)])
      named.name = undefined;
  });
}

/** Throws unless valid IR comes back the same from its custom form, its generic form and bytecode. */
export function expectRoundTrips(root: Operation): Verdict {
  const { context } = root;
  const whole = (op: Operation): string => print(op, { generic: true, debugInfo: true });
  const custom = step("printing the custom form", () => print(root));
  forgetNames(root);
  const generic = step("printing the generic form", () => print(root, { generic: true }));
  const located = step("printing locations", () => whole(root));
  const bytecode = step("writing bytecode", () => writeBytecode(root));
  const fromGeneric = step("reading the generic form", () => parse(located, context));
  expectSame("the generic form", print(fromGeneric, { generic: true }), generic);
  const fromCustom = step("reading the custom form", () => parse(custom, context));
  expectSame("the custom form", print(fromCustom, { generic: true }), generic);
  expectSame("bytecode", whole(step("reading bytecode", () => readBytecode(bytecode, context))), located);
  return "accepted";
}
