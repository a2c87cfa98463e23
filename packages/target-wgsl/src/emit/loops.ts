import { For, While } from "@irc/dialect-scf";
import { indexType, type Operation, type ViewOf } from "@irc/ir-core";
import { atom, binary, call, convert, type Expression, not, type Scalar } from "./expression.ts";
import { assign, declareVariable } from "./variables.ts";
import { afterParting, inAllThreads, ofFirstThread } from "./votes.ts";
import { nameOf, rule, type RuleEntry, type Writer } from "./writer.ts";

/** Indices are mostly unsigned, so a counter is too if that cannot change a comparison. */
function counterTypeOf({ lowerBound, upperBound, unsignedCmp }: ViewOf<typeof For>, w: Writer): Scalar {
  const isNatural = [lowerBound, upperBound].every((bound) => (w.get(bound, "i32").value ?? -1) >= 0);
  return unsignedCmp || (isNatural && lowerBound.type === indexType) ? "u32" : "i32";
}

/** The last step must not wrap around to below the bound. */
function advance(counter: Expression, step: Expression, bound: Expression): string {
  const { text, type } = counter;
  if (step.value === 1) return `${text}++`;
  if ((bound.value ?? Infinity) + (step.value ?? Infinity) <= 2 ** (type === "u32" ? 32 : 31))
    return `${text} += ${step.text}`;
  const [stride, rest] = [step, binary(bound, "-", counter)].map((distance) => convert(distance, "u32"));
  return `${text} += ${convert(call("min", [stride, rest], "u32"), type).text}`;
}

function writeFor(op: ViewOf<typeof For>, w: Writer): void {
  const { operation, body, lowerBound, upperBound } = op;
  const [index, ...carried] = body.arguments;
  const type = counterTypeOf(op, w);
  const [start, bound, step] = [
    w.get(lowerBound, type),
    w.pin(w.get(upperBound, type), "end"),
    w.pin(w.get(op.step, type), "stride"),
  ];
  const variables = carried.map((value, i) => declareVariable(value, w, op.initArgs[i]));
  variables.forEach((variable, i) => w.bind(operation.result(i), variable));
  const loop = (
    counter: Expression,
    opening: string,
    vote: (test: Expression, w: Writer) => Expression,
  ): void => {
    w.bind(index, counter);
    const test = vote(binary(counter, "<", bound), w);
    w.braces(`for (${opening}; ${test.text}; ${advance(counter, step, bound)})`, () =>
      assign(variables, w.block(body.entry), w),
    );
  };
  const alone = (test: Expression): Expression => test;
  const needsProof = !w.haveThreadsParted && w.barriers.needsProof(operation, [index]);
  if (needsProof && !w.barriers.isCertainIn(body)) {
    const counter = w.declare("var", nameOf(index) ?? "i", start);
    loop(counter, "", inAllThreads);
    return afterParting(w, () => loop(counter, "", alone));
  }
  w.shader.names.scoped(() => {
    const counter = atom(w.shader.names.fresh(nameOf(index) ?? "i"), type);
    loop(counter, `var ${counter.text} = ${start.text}`, needsProof ? ofFirstThread : alone);
  });
}

function writeWhile({ operation, inits, before, after }: ViewOf<typeof While>, w: Writer): void {
  const variables = before.arguments.map((value, i) => declareVariable(value, w, inits[i]));
  const [test, ...passed] = (before.entry.last as Operation).operands;
  // What the first region computes is out of scope after the loop, so it leaves in a variable.
  const escapes = operation.results.flatMap((result, i) => {
    if (!result.hasUses) return [];
    if (passed[i].definingOp?.parentRegion === before)
      return { position: i, variable: declareVariable(result, w) };
    w.bind(result, w.get(passed[i]));
    return [];
  });
  const iteration = (
    leaveUnless: (condition: Expression, leave: () => void, resume: () => void) => void,
  ): void => {
    const [condition, ...computed] = w.block(before.entry);
    const values = computed.map((value, i) => w.pin(value, nameOf(after.arguments[i])));
    const leave = (): void => {
      for (const { variable, position } of escapes) assign([variable], [values[position]], w);
    };
    const resume = (): void => {
      after.arguments.forEach((argument, i) => w.bind(argument, values[i]));
      assign(variables, w.block(after.entry), w);
    };
    leaveUnless(condition, leave, resume);
    resume();
  };
  const breakIf = (condition: Expression, leave: () => void): void =>
    w.braces(`if ${condition.text}`, () => {
      leave();
      w.line("break;");
    });
  const plainLoop = (): void => w.braces("loop", () => iteration((go, leave) => breakIf(not(go), leave)));
  if (w.haveThreadsParted || !w.barriers.needsProof(operation, [test])) return plainLoop();
  if (w.barriers.isCertainIn(before) || w.barriers.isCertainIn(after))
    return w.braces("loop", () => iteration((go, leave) => breakIf(not(ofFirstThread(go, w)), leave)));
  // Once one thread is done, the others finish by themselves.
  const finish = (go: Expression, leave: () => void, resume: () => void): void => {
    leave();
    w.braces(`if ${go.text}`, () => afterParting(w, () => [resume, plainLoop].forEach((write) => write())));
  };
  w.braces("loop", () =>
    iteration((condition, leave, resume) => {
      const go = w.pin(condition, "more");
      breakIf(not(inAllThreads(go, w)), () => finish(go, leave, resume));
    }),
  );
}

export const loopRules: readonly RuleEntry[] = [rule(For, writeFor), rule(While, writeWhile)];
