import { parse, type ParseOptions, print, SourceIndex } from "@irc/asm-parser";
import { type DiagnosticError, encodeUtf8, type Operation, SourceFile } from "@irc/ir-core";
import { expectRefusal, expectSame, type Fuzzer } from "./fuzzer.ts";
import { mutateText, repeatedly, repeatLine } from "./mutations.ts";
import type { Random } from "./random.ts";
import { reshape } from "./reshape.ts";
import { expectRoundTrips } from "./round-trip.ts";
import { expectIdentical } from "./same-ir.ts";
import { context, someDefinition, textSeeds, unverified } from "./seeds.ts";
import { TextGrammar } from "./text-grammar.ts";

/** An operation may say that it comes from anywhere, or from nowhere. */
const placeIn = (text: string): RegExp => (/loc\b/.test(text) ? /error: / : /^input:\d+:\d+: error: /);

/** The IR, or the message with which it is refused. */
function read(source: SourceFile, options: ParseOptions): Operation | string {
  try {
    return parse(source, context, options);
  } catch (error) {
    expectRefusal(error, placeIn(source.text()));
    return (error as DiagnosticError).message;
  }
}

export function textFuzzer(corpus: readonly string[]): Fuzzer {
  const groups = textSeeds(corpus);
  const seed = (random: Random): string =>
    random.oneIn(3) ? someDefinition(random).spec.example! : random.pick(random.pick(groups));
  const finished = (random: Random, text: string): Uint8Array =>
    encodeUtf8(random.oneIn(8) ? repeatLine(random, text) : text);
  return {
    mutate(random) {
      let start = random.oneIn(8) ? new TextGrammar(random).file() : seed(random);
      if (random.oneIn(4)) start = repeatLine(random, start);
      const change = (text: string): string => mutateText(random, text, seed(random));
      return finished(random, repeatedly(random, start, change));
    },
    generate(random) {
      const target = random.oneIn(4) ? undefined : someDefinition(random);
      const root = random.oneIn(6) ? undefined : unverified(target?.spec.example ?? seed(random));
      const text = root
        ? print(reshape(random, root, target), { generic: true })
        : new TextGrammar(random).file();
      return finished(random, text);
    },
    check(input) {
      const source = new SourceFile("input", input);
      const preserveNames = input.length % 2 === 0;
      const root = read(source, { preserveNames });
      // With an index to fill, the parser reads every token, even of a line that it has seen before.
      const careful = read(source, { preserveNames, index: new SourceIndex() });
      if (typeof root === "string" || typeof careful === "string") {
        const verdict = (outcome: Operation | string): string => (typeof outcome === "string" ? outcome : "");
        expectSame("the short cut for repeated lines", verdict(root), verdict(careful));
        return "refused";
      }
      expectIdentical("the short cut for repeated lines", root, careful, true);
      return expectRoundTrips(root);
    },
  };
}
