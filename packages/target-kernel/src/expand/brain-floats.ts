// A bf16 is the upper half of an f32. It is kept as its bits, and computed with as an f32.
import { Bitcast, ExtF, ExtUI, TruncF, TruncI } from "@irc/dialect-arith";
import { IsNaN } from "@irc/dialect-arith/math";
import { bf16, f32, i16, i32 } from "@irc/ir-core";
import { refuse } from "../refusal.ts";
import { type Expansion, expansion } from "./driver.ts";

const QUIET_NAN = 0x7fc0;

export const brainFloatExpansions: readonly Expansion[] = [
  expansion(ExtF, ({ in: source, out }, c) => {
    if (source.type !== bf16) return undefined;
    return c.cast(
      ExtF,
      c.cast(Bitcast, c.shiftLeft(c.cast(ExtUI, c.bitsOf(source), i32), 16), f32),
      out.type,
    );
  }),
  expansion(TruncF, ({ operation, in: source, out }, c) => {
    if (out.type !== bf16) return undefined;
    if (source.type !== f32) refuse(operation, "a shader can round to bf16 only from f32");
    const bits = c.bitsOf(source);
    // Adding just under a half, and one more if the last kept bit is set, rounds ties to even.
    const rounded = c.shiftRight(c.add(c.add(bits, 0x7fff), c.and(c.shiftRight(bits, 16), 1)), 16);
    return c.cast(
      Bitcast,
      c.cast(TruncI, c.select(c.call(IsNaN, source), c.constant(i32, QUIET_NAN), rounded), i16),
      bf16,
    );
  }),
];
