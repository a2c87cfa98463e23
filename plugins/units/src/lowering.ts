import { arithDialect, constant } from "@irc/dialect-arith";
import { Branch, Call, f64, RegionBranch, RegionTerminator, returnLike, SelectLike } from "@irc/ir-core";
import { definePass } from "@irc/pass-manager";
import {
  applyFullConversion,
  ConversionTarget,
  defineConversion,
  functionConversion,
  structuralConversion,
  TypeConverter,
} from "@irc/rewrite";
import { Arithmetic, type ArithmeticMethods } from "./arithmetic.ts";
import { Add, Div, Mul, Sub } from "./binary.ts";
import { Constant, Magnitude, Measure } from "./ops.ts";
import { Quantity } from "./types.ts";

const patterns = [
  defineConversion("lower-constant", Constant, (op, _operands, rewriter) =>
    rewriter.replace(op, constant(rewriter, f64, op.value.parameters.magnitude)),
  ),
  defineConversion("lower-measure", Measure, (op, { input }, rewriter) => rewriter.replace(op, input)),
  defineConversion("lower-magnitude", Magnitude, (op, { input }, rewriter) => rewriter.replace(op, input)),
  ...[Add, Sub, Mul, Div].map((definition) =>
    defineConversion("lower-arithmetic", definition, (op, { lhs, rhs }, rewriter) =>
      rewriter.replace(op, (Arithmetic.of(op.operation) as ArithmeticMethods).lower(rewriter, lhs, rhs)),
    ),
  ),
  // Other dialects' functions, calls, branches and loops only pass quantities along.
  functionConversion,
  ...[Call, Branch, RegionBranch, RegionTerminator, returnLike, SelectLike].map(structuralConversion),
];

export const lowerUnits = definePass("convert-units-to-arith", {
  summary: "Turns quantities into plain f64 values.",
  dialects: [arithDialect],
  run(root) {
    const types = new TypeConverter({ rules: [(type) => (Quantity.test(type) ? f64 : undefined)] });
    const target = new ConversionTarget().otherwise((op) => types.isLegal(op));
    applyFullConversion(root, { target, patterns, types });
    return true;
  },
});
