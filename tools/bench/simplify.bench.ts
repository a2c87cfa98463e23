// Measures how many index expressions the analyzer simplifies a second.
// Each is built, given its loop bounds and simplified by an analyzer of its own, so nothing is cached between them.
import type * as Simplifier from "../../packages/arith-simplify/src/index.ts";
import type { Benchmark, Settings } from "./benchmark.ts";
import { median } from "./processes.ts";

type Expr = Simplifier.Expr;

// The bundle is what users run, and tsx slows the sources down.
const bundle = new URL("../../packages/arith-simplify/dist/index.js", import.meta.url);
const { Analyzer, ExprPool, parseExpr } = (await import(bundle.href)) as typeof Simplifier;

const REPEATS = 100;
const EXTENTS = [2, 3, 4, 7, 8, 16];

/** What splitting, fusing, flattening and padding loops leave behind, for `i < a`, `j < b`, `k < c` and `f < a*b*c`. */
const shapes = (a: number, b: number, c: number): string[] => [
  `(i*${b} + j)*${c} + k`,
  `(i*${b} + j)/${b}*${c} + (i*${b} + j)%${b}`,
  `(f/${b * c}*${b} + f/${c}%${b})*${c} + f%${c}`,
  `((i*${b} + j)*${c} + k)/${c}%${b}`,
  `((i*${b} + j)*${c} + k)%${b * c}/${c}`,
  `f/${c}/${b}*${a} + f%${c}`,
  `(n*${c * 2} + k + 1)/${c}`,
  `(n + ${b - 1})/${b}*${b} + j`,
  `f%${b * c}/${c}*${c + 1} + f%${b * c}%${c}`,
  `min(i*${b} + ${b}, ${a * b}) - i*${b}`,
  `min(n - i*${b}, ${b})`,
  `i*${b} + j < ${(a - 1) * b}`,
];

const workload = EXTENTS.flatMap((b) =>
  EXTENTS.flatMap((c) =>
    shapes(12, b, c).map((text) => ({
      expr: parseExpr(new ExprPool(), text),
      extents: Object.entries({ i: 12, j: b, k: c, f: 12 * b * c, n: Infinity }).filter(([name]) =>
        new RegExp(`\\b${name}\\b`).test(text),
      ),
    })),
  ),
);

function copyInto(pool: Simplifier.ExprPool, expr: Expr): Expr {
  if (expr.kind === "integer") return pool.integer(expr.value);
  if (expr.kind === "variable") return pool.variable(expr.name);
  return pool.withOperands(
    expr,
    expr.operands.map((operand) => copyInto(pool, operand)),
  );
}

function simplifyAfresh({ expr, extents }: (typeof workload)[number]): Expr {
  const analyzer = new Analyzer();
  for (const [name, extent] of extents)
    analyzer.bind(analyzer.pool.variable(name), { min: 0, max: extent - 1 });
  return analyzer.simplify(copyInto(analyzer.pool, expr));
}

function perCpuSecond(repeats: number): number {
  const start = process.cpuUsage();
  for (let i = 0; i < repeats; i++) workload.forEach(simplifyAfresh);
  return (repeats * workload.length) / (process.cpuUsage(start).user / 1e6);
}

const meanSize = (exprs: Expr[]): string =>
  (exprs.reduce((sum, expr) => sum + expr.size, 0) / exprs.length).toFixed(1);

function measure({ scale, runs }: Settings): string[] {
  const repeats = Math.ceil(REPEATS * scale);
  const [before, after] = [workload.map((item) => item.expr), workload.map(simplifyAfresh)].map(meanSize);
  const rate = median(Array.from({ length: runs }, () => perCpuSecond(repeats)));
  return [
    `${workload.length} index expressions, of ${before} nodes on average before and ${after} after`,
    `${Math.round(rate)} a second of user CPU time`,
  ];
}

export default [{ name: "simplify", measure }] satisfies Benchmark[];
