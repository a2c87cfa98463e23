import { INTEGERS, type Scope, type Statement, type TypeName, widthOf, type Writer } from "./writer.ts";

const PREDICATES = ["eq", "ne", "slt", "sle", "sgt", "sge", "ult", "ule", "ugt", "uge"];
const DIVISIONS = ["divsi", "divui", "remsi", "remui", "ceildivsi", "ceildivui", "floordivsi"];
const WIDE = INTEGERS.filter((type) => type !== "i1");
const FIXED = INTEGERS.filter((type) => type !== "index");

const overflow = (w: Writer): string =>
  w.risksPoison && w.oneIn(2) ? ` overflow<${w.pick(["nsw", "nuw", "nsw, nuw"])}>` : "";
const pair = (w: Writer, scope: Scope, type: TypeName): string =>
  `${w.value(scope, type)}, ${w.value(scope, type)}`;

export function condition(w: Writer, scope: Scope): string {
  if (w.oneIn(4)) return w.value(scope, "i1");
  const type = w.pick(INTEGERS);
  return w.add(scope, "i1", `arith.cmpi ${w.pick(PREDICATES)}, ${pair(w, scope, type)} : ${type}`);
}

const wrapping: Statement = (w, scope) => {
  const type = w.pick(INTEGERS);
  w.add(
    scope,
    type,
    `arith.${w.pick(["addi", "subi", "muli"])} ${pair(w, scope, type)}${overflow(w)} : ${type}`,
  );
};

const total: Statement = (w, scope) => {
  const type = w.pick(INTEGERS);
  const name = w.pick(["andi", "ori", "xori", "maxsi", "minsi", "maxui", "minui"]);
  w.add(scope, type, `arith.${name} ${pair(w, scope, type)} : ${type}`);
};

const shift: Statement = (w, scope) => {
  const type = w.pick(WIDE);
  const amount = w.risksPoison && w.oneIn(4) ? w.value(scope, type) : w.bounded(scope, type, widthOf(type));
  const name = w.pick(["shli", "shrsi", "shrui"]);
  w.add(
    scope,
    type,
    `arith.${name} ${w.value(scope, type)}, ${amount}${name === "shli" ? overflow(w) : ""} : ${type}`,
  );
};

const division: Statement = (w, scope) => {
  const type = w.pick(WIDE);
  const divisor = w.oneIn(2)
    ? w.define(`arith.addi ${w.bounded(scope, type, 9)}, ${w.constant(type, 1)} : ${type}`)
    : w.constant(type, w.pick([1, 2, 3, 4, 7, -2, -3]));
  w.add(scope, type, `arith.${w.pick(DIVISIONS)} ${w.value(scope, type)}, ${divisor} : ${type}`);
};

/** A division that would trap if it were moved out of its guard. */
const guardedDivision: Statement = (w, scope) => {
  const type = w.pick(WIDE);
  const [dividend, divisor] = [w.value(scope, type), w.value(scope, type)];
  const isSafe = w.define(`arith.cmpi sgt, ${divisor}, ${w.constant(type, 0)} : ${type}`);
  w.add(scope, type, `scf.if ${isSafe} -> (${type}) {`);
  w.line(`scf.yield ${w.define(`arith.${w.pick(DIVISIONS)} ${dividend}, ${divisor} : ${type}`)} : ${type}`);
  w.line(`} else {\nscf.yield ${dividend} : ${type}\n}`);
};

const select: Statement = (w, scope) => {
  const [type] = w.types(1, 1);
  w.add(scope, type, `arith.select ${condition(w, scope)}, ${pair(w, scope, type)} : ${type}`);
};

const cast: Statement = (w, scope) => {
  const from = w.pick(INTEGERS);
  const to = w.pick(INTEGERS.filter((type) => type !== from));
  const resizes = widthOf(to) > widthOf(from) ? ["extsi", "extui"] : ["trunci"];
  const name = w.pick(from === "index" || to === "index" ? ["index_cast", "index_castui"] : resizes);
  w.add(
    scope,
    to,
    `arith.${name} ${w.value(scope, from)}${name === "trunci" ? overflow(w) : ""} : ${from} to ${to}`,
  );
};

const extended: Statement = (w, scope) => {
  const type = w.pick(FIXED);
  const name = w.pick(["addui_extended", "mulsi_extended", "mului_extended"]);
  const isSum = name === "addui_extended";
  scope.values.push(
    ...w.open(
      [type, isSum ? "i1" : type],
      `arith.${name} ${pair(w, scope, type)} : ${type}${isSum ? ", i1" : ""}`,
    ),
  );
};

const onIndices: Statement = (w, scope) => {
  const operands = pair(w, scope, "index");
  if (w.oneIn(4)) w.add(scope, "i1", `index.cmp ${w.pick(PREDICATES)}(${operands})`);
  else
    w.add(
      scope,
      "index",
      `index.${w.pick(["add", "sub", "mul", "maxs", "maxu", "mins", "minu", "and", "or", "xor"])} ${operands}`,
    );
};

const bits: Statement = (w, scope) => {
  const type = w.pick(FIXED);
  w.add(scope, type, `math.${w.pick(["absi", "ctlz", "cttz", "ctpop"])} ${w.value(scope, type)} : ${type}`);
};

const float: Statement = (w, scope) => {
  const kind = w.below(4);
  if (kind === 0)
    w.add(scope, "f32", `arith.${w.pick(["sitofp", "uitofp"])} ${w.value(scope, "i32")} : i32 to f32`);
  else if (kind === 1)
    w.add(
      scope,
      "i1",
      `arith.cmpf ${w.pick(["oeq", "olt", "oge", "une", "ult", "uno"])}, ${pair(w, scope, "f32")} : f32`,
    );
  else
    w.add(
      scope,
      "f32",
      `arith.${w.pick(["addf", "subf", "mulf", "divf", "maximumf", "minimumf"])} ${pair(w, scope, "f32")} : f32`,
    );
};

const comparison: Statement = (w, scope) => void condition(w, scope);

/** The common kinds are listed twice. */
export const arithmetic: readonly Statement[] = [
  wrapping,
  wrapping,
  wrapping,
  total,
  total,
  cast,
  cast,
  comparison,
  select,
  shift,
  division,
  guardedDivision,
  extended,
  onIndices,
  bits,
  float,
];
