import { readFileSync } from "node:fs";
import { join } from "node:path";
import {
  BYTECODE_VERSION,
  inspectBytecode,
  readBytecode,
  readBytecodeLazily,
  writeBytecode,
} from "@irc/bytecode";
import { IRError, type Operation } from "@irc/ir-core";
import { root as workspace } from "../../../build/workspace.ts";
import { bytecodeFile } from "./bytecode-grammar.ts";
import { type Fuzzer, unlessRefused } from "./fuzzer.ts";
import { mutateBytes, repeatedly } from "./mutations.ts";
import type { Random } from "./random.ts";
import { reshape } from "./reshape.ts";
import { expectRoundTrips } from "./round-trip.ts";
import { expectIdentical } from "./same-ir.ts";
import { context, filesIn, textSeeds, unverified } from "./seeds.ts";
import { TextGrammar } from "./text-grammar.ts";

const AT_BYTE = /^error: cannot read 'input' at byte \d+: /;
/** What the verifier refuses is placed by the locations in the file, which may be unknown. */
const ANYWHERE = /error: /;

export function bytecodeFuzzer(corpus: readonly string[]): Fuzzer {
  const groups = textSeeds(corpus);
  const files = filesIn([join(workspace, "packages/bytecode/test/fixtures"), ...corpus], ".mlirbc").map(
    (file) => new Uint8Array(readFileSync(file)),
  );
  const seed = (random: Random): Operation =>
    unverified(random.oneIn(3) ? new TextGrammar(random).file() : random.pick(random.pick(groups))) ??
    seed(random);
  /** Not all IR can be written, least of all in an old version. */
  function written(root: () => Operation, version: () => number): Uint8Array {
    try {
      return writeBytecode(root(), { version: version() });
    } catch (error) {
      if (!(error instanceof IRError)) throw error;
      return written(root, version);
    }
  }
  return {
    mutate(random) {
      const version = (): number => (random.oneIn(2) ? random.below(BYTECODE_VERSION) : BYTECODE_VERSION);
      const start = random.oneIn(10) ? random.pick(files) : written(() => seed(random), version);
      return repeatedly(random, start, (bytes) => mutateBytes(random, bytes));
    },
    generate(random) {
      // Properties that are of the wrong kind can be stored only by name, which versions up to 4 do.
      const reshaped = (): Operation => reshape(random, seed(random));
      return random.oneIn(4) ? written(reshaped, () => random.below(5)) : bytecodeFile(random);
    },
    check(input) {
      const read = (verify: boolean) => () => readBytecode(input, context, { name: "input", verify });
      unlessRefused(() => inspectBytecode(input), /at byte \d+: /);
      const root = unlessRefused(read(false), AT_BYTE) && unlessRefused(read(true), ANYWHERE);
      const lazy = unlessRefused(
        () => readBytecodeLazily(input, context, { name: "input" }).finish(),
        ANYWHERE,
      );
      if (!root !== !lazy) throw new Error("reading lazily gives another verdict");
      if (!root || !lazy) return "refused";
      expectIdentical("reading lazily", lazy, root, true);
      return expectRoundTrips(root);
    },
  };
}
