import { type Attribute, f32, FloatAttr, type IntegerAttr } from "@irc/ir-core";
import { boolean, convert, type Expression, float, integer, scalarOf } from "./expression.ts";
import type { Writer } from "./writer.ts";

const LEAST_NORMAL = { f16: 2 ** -14, f32: 2 ** -126 };

/** There is none for infinity and NaN, and compilers may lose a subnormal number or the sign of zero. */
export function literalOf(attribute: Attribute): Expression | undefined {
  if (attribute instanceof FloatAttr) {
    const [{ value }, type] = [attribute, scalarOf(attribute.type) as "f16" | "f32"];
    const isOrdinary =
      Object.is(value, 0) || (Number.isFinite(value) && Math.abs(value) >= LEAST_NORMAL[type]);
    return isOrdinary ? float(value, type) : undefined;
  }
  const { signed, type } = attribute as IntegerAttr;
  if (scalarOf(type) === "bool") return boolean(signed !== 0);
  return integer(Number(BigInt.asIntN(32, BigInt(signed))), scalarOf(type));
}

/** The bits of the same number as an f32. */
export function singleBitsOf(attribute: FloatAttr): Expression {
  return integer(
    Number((attribute.type === f32 ? attribute : FloatAttr.get(f32, attribute.value)).bits),
    "u32",
  );
}

export function constant(attribute: Attribute, w: Writer): Expression {
  const literal = literalOf(attribute);
  if (literal) return literal;
  const special = attribute as FloatAttr;
  return convert(w.helper("float_from_bits", [singleBitsOf(special)], "f32"), scalarOf(special.type));
}
