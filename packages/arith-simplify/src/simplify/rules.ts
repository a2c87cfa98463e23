/**
 * `from` may be replaced by `to` wherever `when` can be proved. Names match any expression of their type,
 * and commutative operations match either way round. The tests prove each rule from these very strings.
 */
export interface Rule {
  readonly name: string;
  readonly from: string;
  readonly to: string;
  readonly when: string;
}

const rule = (name: string, from: string, to: string, when: string = "true"): Rule => ({
  name,
  from,
  to,
  when,
});

type Binary = (a: string, b: string) => string;
const call =
  (name: string): Binary =>
  (a, b) =>
    `${name}(${a}, ${b})`;
const infix =
  (symbol: string): Binary =>
  (a, b) =>
    `(${a} ${symbol} ${b})`;

function extremumRules(own: string, dual: string): Rule[] {
  const [pick, other] = [call(own), call(dual)];
  const monotonic = Object.entries({
    mul: infix("*"),
    floordiv: call("floordiv"),
    truncdiv: call("truncdiv"),
  });
  return [
    rule(`${own}-distributes`, pick(other("x", "y"), other("x", "z")), other("x", pick("y", "z"))),
    rule(`${own}-absorbs`, pick("x", other("y", pick("x", "z"))), pick("x", other("y", "z"))),
    rule(
      `${own}-of-mixed-quotients`,
      pick("truncdiv(x, z)", "y / z"),
      `truncdiv(${pick("x", "y")}, z)`,
      "y >= 0 && z >= 0",
    ),
    ...monotonic.flatMap(([name, op]) => [
      rule(`${own}-of-rising-${name}`, pick(op("x", "z"), op("y", "z")), op(pick("x", "y"), "z"), "z >= 0"),
      rule(`${own}-of-falling-${name}`, pick(op("x", "z"), op("y", "z")), op(other("x", "y"), "z"), "z <= 0"),
    ]),
  ];
}

function selectRules(): Rule[] {
  const calls = ["min", "max", "floordiv", "floormod", "truncdiv", "truncmod"].map(
    (name) => [name, call(name)] as const,
  );
  const operations = [...Object.entries({ add: infix("+"), sub: infix("-"), mul: infix("*") }), ...calls];
  return [
    rule("select-both", "select(p, select(q, x, y), y)", "select(p && q, x, y)"),
    rule("select-first-only", "select(p, select(q, y, x), y)", "select(p && !q, x, y)"),
    rule("select-either", "select(p, x, select(q, x, y))", "select(p || q, x, y)"),
    rule("select-unless-second", "select(p, x, select(q, y, x))", "select(p || !q, x, y)"),
    ...operations.map(([name, op]) =>
      rule(
        `select-before-${name}`,
        `select(p, ${op("x", "z")}, ${op("y", "z")})`,
        op("select(p, x, y)", "z"),
      ),
    ),
    rule("select-subtrahend", "select(p, z - x, z - y)", "z - select(p, x, y)"),
  ];
}

/** The identities that the normal form does not already contain. */
export const rules = (): Rule[] => [
  rule("min-times-max", "min(x, y) * max(x, y)", "x * y"),
  rule("square-is-zero", "x * x == 0", "x == 0"),
  rule("square-at-most-zero", "x * x <= 0", "x == 0"),
  rule("square-below-one", "x * x < 1", "x == 0"),
  rule("square-above-zero", "0 < x * x", "x != 0"),
  rule("square-at-least-one", "1 <= x * x", "x != 0"),
  ...extremumRules("min", "max"),
  ...extremumRules("max", "min"),
  ...selectRules(),
  rule("remainder-ahead", "(x + y) % m == r", "x % m == (r - y) % m", "0 <= r && r < m"),
  rule("remainder-behind", "(x - y) % m == r", "x % m == (r + y) % m", "0 <= r && r < m"),
  rule("equal-remainders", "x % m == y % m", "(x - y) % m == 0"),
  rule("divisibility", "truncmod(x, m) == 0", "x % m == 0"),
];
