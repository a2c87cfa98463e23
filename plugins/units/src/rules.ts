import { defineRule, match } from "@irc/rewrite";
import { Div, Mul } from "./binary.ts";
import { Constant, Magnitude, Measure } from "./ops.ts";
import { Quantity } from "./types.ts";

const [measure, magnitude] = [match.op(Measure), match.op(Magnitude)];
const one = match
  .op(Constant)()
  .where(({ value, result }) => result.type === Quantity.get() && value.parameters.magnitude.value === 1);

export const rules = [
  // magnitude(measure(x)) = x
  defineRule("magnitude-of-measure", magnitude(measure("x")), ({ x }) => x),
  // measure(magnitude(q)) = q, if that does not change the units
  defineRule("measure-of-magnitude", measure(magnitude("q")), ({ q }) => q, {
    when: ({ q, root }) => q.type === root.result.type,
  }),
  // q * 1 = 1 * q = q / 1 = q
  defineRule("scale-by-one", match.op([Mul, Div])("q", one), ({ q }) => q),
];
