// C's formats, for numbers.
import { Trap } from "@irc/interpreter/semantics";
import { int, type Int } from "@irc/ir-core";

/** A float, or an integer with its width. */
export type Printable = number | { readonly value: Int; readonly width: number };

const CONVERSION = /%([-+ #0]*)(\d{0,4})(?:\.(\d{0,2}))?(?:hh|h|ll|l|z|j|t|L)?(.?)/gs;
/** The most that `toFixed` gives. */
const MOST_DECIMALS = 100;
const RADICES: Readonly<Partial<Record<string, number>>> = { d: 10, i: 10, u: 10, x: 16, o: 8 };

const exponential = (magnitude: number, digits: number): string =>
  magnitude.toExponential(digits).replace(/e([-+])(\d)$/, "e$10$2");

function fixed(magnitude: number, digits: number): string {
  if (magnitude >= 1e21) return `${BigInt(magnitude)}${digits > 0 ? "." : ""}${"0".repeat(digits)}`;
  // JavaScript rounds a tie up, and C rounds it to even.
  const exact = magnitude.toFixed(MOST_DECIMALS);
  const kept = exact.slice(0, exact.indexOf(".") + (digits > 0 ? digits + 1 : 0));
  const isEvenTie = /^\.?50*$/.test(exact.slice(kept.length)) && /[02468]$/.test(kept);
  return isEvenTie ? kept : magnitude.toFixed(digits);
}

function floatDigits(magnitude: number, letter: string, precision: number = 6): string {
  if (!Number.isFinite(magnitude)) return Number.isNaN(magnitude) ? "nan" : "inf";
  if (letter !== "g") return (letter === "f" ? fixed : exponential)(magnitude, precision);
  const digits = Math.max(precision, 1) - 1;
  const exponent = Number(magnitude.toExponential(digits).split("e")[1]);
  const text =
    exponent < -4 || exponent > digits
      ? exponential(magnitude, digits)
      : fixed(magnitude, Math.min(digits - exponent, 99));
  return text.replace(/(\.\d*?)0*(?=e|$)/, "$1").replace(/\.(?=e|$)/, "");
}

/** The sign or prefix, and the digits. */
function convert(
  arg: Printable,
  letter: string,
  flags: string,
  precision: number | undefined,
): [string, string] | undefined {
  const plus = flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
  if (typeof arg === "number")
    return /[feg]/.test(letter)
      ? [arg < 0 || Object.is(arg, -0) ? "-" : plus, floatDigits(Math.abs(arg), letter, precision)]
      : undefined;
  // An i1 is 0 or 1, and other narrow integers are promoted, as C's are.
  const value = arg.width === 1 ? int.abs(arg.value) : arg.value;
  if (letter === "c") return ["", String.fromCharCode(Number(int.toUnsigned(value, 8)))];
  const radix = RADICES[letter];
  if (radix === undefined) return undefined;
  const isSigned = letter === "d" || letter === "i";
  const digits = (isSigned ? int.abs(value) : int.toUnsigned(value, arg.width))
    .toString(radix)
    .padStart(precision ?? 0, "0");
  if (isSigned) return [value < 0 ? "-" : plus, digits];
  return [flags.includes("#") && value !== 0 && radix !== 10 ? (radix === 16 ? "0x" : "0") : "", digits];
}

export function formatLikeC(format: string, args: readonly Printable[]): string {
  let next = 0;
  return format.replace(
    CONVERSION,
    (whole, flags: string, width: string, precision: string | undefined, letter: string) => {
      if (letter === "%") return "%";
      if (next === args.length) throw new Trap("undefined", `has no argument for '${whole}'`);
      const parts = convert(
        args[next++],
        letter.toLowerCase(),
        flags,
        precision === undefined ? undefined : Number(precision),
      );
      if (!parts) throw new Trap("undefined", `cannot print argument #${next - 1} as '${whole}'`);
      const [sign, digits] = parts;
      const padsWithZeros = flags.includes("0") && !flags.includes("-") && /^\d/.test(digits);
      const text = sign + digits.padStart(padsWithZeros ? Number(width) - sign.length : 0, "0");
      const cased = /[A-Z]/.test(letter) ? text.toUpperCase() : text;
      return flags.includes("-") ? cased.padEnd(Number(width)) : cased.padStart(Number(width));
    },
  );
}
