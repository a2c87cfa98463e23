import { parse, print } from "@irc/asm-parser";
import { encodeUtf8, SourceFile } from "@irc/ir-core";
import { type Fuzzer, unlessRefused } from "./fuzzer.ts";
import { mutateText, repeatedly } from "./mutations.ts";
import type { Random } from "./random.ts";
import { reshape } from "./reshape.ts";
import { expectRoundTrips } from "./round-trip.ts";
import { context, textSeeds, unverified } from "./seeds.ts";
import { TextGrammar } from "./text-grammar.ts";

/** An operation may say that it comes from anywhere, or from nowhere. */
const placeIn = (text: string): RegExp => (/\bloc\b/.test(text) ? /error: / : /^input:\d+:\d+: error: /);

export function textFuzzer(corpus: readonly string[]): Fuzzer {
  const groups = textSeeds(corpus);
  const seed = (random: Random): string => random.pick(random.pick(groups));
  return {
    mutate(random) {
      const start = random.oneIn(8) ? new TextGrammar(random).file() : seed(random);
      return encodeUtf8(repeatedly(random, start, (text) => mutateText(random, text, seed(random))));
    },
    generate(random) {
      const root = random.oneIn(4) ? undefined : unverified(seed(random));
      return encodeUtf8(
        root ? print(reshape(random, root), { generic: true }) : new TextGrammar(random).file(),
      );
    },
    check(input) {
      const source = new SourceFile("input", input);
      const root = unlessRefused(() => parse(source, context), placeIn(source.text()));
      return root ? expectRoundTrips(root) : "refused";
    },
  };
}
