// Random functions with every shape of structured control flow, and a reference for what a binary's functions give.
import { Binary, type Encoded } from "../../src/binary/read/stream.ts";
import { shader } from "./assemble.ts";

/** A number that every step stirs, and the cell that it last chose. */
interface State {
  readonly block: string;
  readonly x: string;
  readonly cell: string;
}

interface Join {
  readonly label: string;
  readonly incoming: State[];
}

/** Where a branch may go besides onward: the innermost `if`'s merge, a `break`, a `continue`. */
interface Ways {
  readonly merge?: Join;
  readonly exit?: Join;
  readonly next?: Join;
  /** Nothing may leave a continue construct early. */
  readonly isSealed?: boolean;
}

class Generator {
  readonly lines: string[] = [];
  private readonly pick: (bound: number) => number;
  private state: State = { block: "", x: "", cell: "" };
  private count = 0;

  constructor(pick: (bound: number) => number) {
    this.pick = pick;
  }

  routine() {
    this.value("OpFunction %uint None %mapping");
    const x = this.value("OpFunctionParameter %uint");
    this.state = { block: this.value("OpLabel"), x, cell: "%spare" };
    this.statement({}, 0);
    this.statement({}, 1);
    this.lines.push(`OpReturnValue ${this.state.x}`, "OpFunctionEnd");
  }

  private value(instruction: string, id = `%v${this.count++}`) {
    this.lines.push(`${id} = ${instruction}`);
    return id;
  }

  private readonly join = (): Join => ({ label: `%b${this.count++}`, incoming: [] });

  private end(instruction: string, ...targets: Join[]) {
    for (const target of new Set(targets)) target.incoming.push(this.state);
    this.lines.push(instruction);
  }

  private branch(target: Join) {
    this.end(`OpBranch ${target.label}`, target);
  }

  private fork(condition: string, first: Join, second: Join, header = "") {
    const [a, b] = this.pick(2) ? [first, second] : [second, first];
    this.end(`${header};OpBranchConditional ${condition} ${a.label} ${b.label}`, a, b);
  }

  /** With one way in, the values that reach it are mostly used as they are, from however deep. */
  private enter({ label, incoming }: Join) {
    this.value("OpLabel", label);
    const pairs = incoming.map(({ x, block }) => `${x} ${block}`).join(" ");
    if (incoming.length === 1 && this.pick(4)) this.state = { ...incoming[0], block: label };
    else this.state = { block: label, x: pairs ? this.value(`OpPhi %uint ${pairs}`) : "%7", cell: "%spare" };
  }

  private bits(mask: number) {
    const shifted = this.value(`OpShiftRightLogical %uint ${this.state.x} %${this.pick(10)}`);
    return this.value(`OpBitwiseAnd %uint ${shifted} %${mask}`);
  }

  private test() {
    return this.value(`OpIEqual %bool ${this.bits(1)} %0`);
  }

  private step() {
    const sum = this.value(`OpIAdd %uint ${this.state.x} ${this.value(`OpLoad %uint ${this.state.cell}`)}`);
    const x = this.value(`OpIAdd %uint ${this.value(`OpIMul %uint ${sum} %prime`)} %${this.pick(10)}`);
    const cell = this.value(`OpAccessChain %cell %cells ${this.bits(3)}`);
    this.lines.push(`OpStore ${cell} ${x}`);
    this.state = { ...this.state, x, cell };
  }

  private wayOut({ merge, exit, next }: Ways) {
    return [merge, exit, next][this.pick(3)];
  }

  private arm(start: Join, after: Join, ways: Ways, depth: number) {
    this.enter(start);
    this.statement(ways, depth + 1);
    if (!ways.isSealed && this.pick(8) === 0) this.end(`OpReturnValue ${this.state.x}`);
    else this.branch((this.pick(2) ? this.wayOut(ways) : undefined) ?? after);
  }

  private statement(ways: Ways, depth: number) {
    const kind = this.pick(4) < depth ? 0 : 1 + this.pick(4);
    const out = this.wayOut(ways);
    if (kind === 4) this.switch(ways, depth);
    else if (kind === 3) this.loop(ways, depth);
    else if (kind > 0) this.selection(ways, depth);
    this.step();
    if (!out || this.pick(2)) return;
    const rest = this.join();
    this.fork(this.test(), out, rest);
    this.enter(rest);
  }

  private selection(outer: Ways, depth: number) {
    const ways = { ...outer, merge: this.join() };
    const arms = [this.join(), this.join()];
    const [first, second] = arms.map((arm) => (this.pick(3) ? arm : (this.wayOut(ways) ?? arms[0])));
    this.fork(this.test(), first, second, `OpSelectionMerge ${ways.merge.label} None`);
    for (const arm of arms) if (arm.incoming.length > 0) this.arm(arm, ways.merge, ways, depth);
    this.enter(ways.merge);
  }

  private switch({ next, isSealed = false }: Ways, depth: number) {
    const [exit, first, second] = [this.join(), this.join(), this.join()];
    const targets = [this.pick(2) ? exit : this.join(), first, first, second, exit];
    const cases = targets.map(({ label }, i) => (i === 0 ? label : `${i} ${label}`)).join(" ");
    const selector = this.bits(7);
    this.end(`OpSelectionMerge ${exit.label} None; OpSwitch ${selector} ${cases}`, ...targets);
    const ways = { exit, isSealed, ...(next && { next }) };
    if (targets[0] !== exit) this.arm(targets[0], exit, ways, depth);
    this.arm(first, this.pick(2) ? second : exit, ways, depth);
    this.arm(second, exit, ways, depth);
    this.enter(exit);
  }

  private loop({ isSealed = false }: Ways, depth: number) {
    const shape = (["while", "do", "one block"] as const)[this.pick(3)];
    const [header, body, exit] = [this.join(), this.join(), this.join()];
    const next = shape === "one block" ? header : this.join();
    const before = this.state.block;
    this.branch(header);
    this.value("OpLabel", header.label);
    const [x, round, phis] = [this.value("OpPhi"), this.value("OpPhi"), this.lines.length - 2];
    this.state = { block: header.label, x, cell: this.state.cell };
    const following = this.value(`OpIAdd %uint ${round} %1`);
    const isDone = this.value(`OpIEqual %bool ${following} %3`);
    this.step();
    this.lines.push(`OpLoopMerge ${exit.label} ${next.label} None`);
    const leaveOr = (onward: Join) =>
      this.end(`OpBranchConditional ${isDone} ${exit.label} ${onward.label}`, exit, onward);
    if (shape === "while") leaveOr(body);
    else if (shape !== "one block") this.branch(body);
    if (next !== header) {
      this.arm(body, next, { exit, next, isSealed }, depth);
      this.enter(next);
      this.statement({ isSealed: true }, depth + 2);
    }
    if (shape === "while") this.branch(header);
    else leaveOr(header);
    this.lines[phis] += ` %uint ${header.incoming.map((each) => `${each.x} ${each.block}`).join(" ")}`;
    this.lines[phis + 1] += ` %uint %0 ${before} ${following} ${this.state.block}`;
    this.enter(exit);
  }
}

/** A generator of whole numbers below a bound, the same for the same seed. */
export function picker(seed: number) {
  let state = seed;
  return (bound: number) =>
    Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * bound);
}

export function randomFlow(seed: number, functionCount: number) {
  const generator = new Generator(picker(seed));
  for (let i = 0; i < functionCount; i++) generator.routine();
  return shader({
    globals: `%mapping = OpTypeFunction %uint %uint; %prime = OpConstant %uint 40503; %row = OpTypeArray %uint %4
      %cell = OpTypePointer Private %uint; %rowPointer = OpTypePointer Private %row
      %spare = OpVariable %cell Private; %cells = OpVariable %rowPointer Private`,
    functions: generator.lines.join("\n"),
  });
}

const ARITHMETIC: Record<string, (a: number, b: number) => number> = {
  IAdd: (a, b) => (a + b) >>> 0,
  IMul: (a, b) => Math.imul(a, b) >>> 0,
  IEqual: (a, b) => Number(a === b),
  BitwiseAnd: (a, b) => a & b,
  ShiftRightLogical: (a, b) => a >>> b,
  AccessChain: (_, index) => 1 + index,
};

/** What each function of such a module gives and stores for each input. Using an undefined value throws. */
export function outcomes(bytes: Uint8Array, inputs: readonly number[]) {
  const binary = new Binary(bytes, "test");
  const { instructions, words } = binary;
  const places = new Map(instructions.map(({ id }, i) => [id, i]));
  const operandsOf = (each: Encoded) => words.subarray(each.operands().position, each.end);

  function run(parameter: Encoded, input: number) {
    const values = new Map<number, number | undefined>([[parameter.id, input]]);
    const memory = [0, 0, 0, 0, 0];
    const lookUp = (id: number) => {
      const source = binary.definition(id, parameter);
      const fixed = { Constant: operandsOf(source)[0], ConstantTrue: 1, ConstantFalse: 0, Variable: 0 }[
        source.name
      ];
      return fixed ?? values.get(id);
    };
    const get = (id: number) => lookUp(id) ?? parameter.fail(`%${id} is undefined`);
    let [at, block] = [places.get(parameter.id) as number, 0];
    const jump = (label: number) => {
      const phis = [];
      for (at = places.get(label) as number; instructions[at + 1].name === "Phi";)
        phis.push(instructions[++at]);
      const chosen = phis
        .map(operandsOf)
        .map((pairs) => lookUp(pairs[pairs.findIndex((id, i) => i % 2 === 1 && id === block) - 1]));
      phis.forEach(({ id }, i) => values.set(id, chosen[i]));
      block = label;
    };
    for (let fuel = 100_000; fuel > 0; fuel--) {
      const instruction = instructions[++at];
      const [{ name, id }, [a, b, c], all] = [instruction, operandsOf(instruction), operandsOf(instruction)];
      if (name === "ReturnValue") return [get(a), ...memory];
      if (name === "Label" && block === 0) block = id;
      else if (name === "Branch") jump(a);
      else if (name === "BranchConditional") jump(get(a) ? b : c);
      else if (name === "Switch")
        jump(all.find((_, i) => i > 2 && i % 2 === 1 && all[i - 1] === get(a)) ?? b);
      else if (name === "Load") values.set(id, memory[get(a)]);
      else if (name === "Store") memory[get(a)] = get(b);
      else if (name in ARITHMETIC) values.set(id, ARITHMETIC[name](get(a), get(b)));
      else if (!name.endsWith("Merge")) instruction.fail("it must not be reached");
    }
    return parameter.fail("it does not end");
  }

  const parameters = instructions.filter(({ name }) => name === "FunctionParameter");
  return parameters.map((parameter) => inputs.map((input) => run(parameter, input)));
}
