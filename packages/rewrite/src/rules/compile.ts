// Turns a term into closures. Each step calls the next, so returning false backtracks.
import { commutative, IRError, type OpLayout, type Operation, sameItems, type Value } from "@irc/ir-core";
import type { OpTermParts, Term } from "./terms.ts";

/** What a match has found so far. The first holds the root operation, and the second the rewriter. */
export type Registers = unknown[];
export type Step = (registers: Registers) => boolean;
type Link = (next: Step) => Step;

export interface Binding {
  readonly register: number;
  /** Whether the register holds an operation that the rule should see as a view. */
  readonly isView: boolean;
}

const operandAt = (op: Operation, position: number): Value => op.operand(position);

export class TermCompiler {
  readonly bindings = new Map<string, Binding>();
  /** The registers of all the matched operations. */
  readonly operations: number[] = [];
  private readonly links: Link[] = [];
  private registerCount = 2;

  constructor(root: OpTermParts) {
    this.operation(root, 0);
  }

  finish(last: Step): Step {
    return this.links.reduceRight((next, link) => link(next), last);
  }

  private check(test: Step): void {
    this.links.push((next) => (registers) => test(registers) && next(registers));
  }

  /** Puts what `read` gives into a new register. Undefined is a mismatch, unless it is allowed. */
  private load<From>(from: number, read: (from: From) => unknown, mayBeAbsent: boolean = false): number {
    const to = this.registerCount++;
    this.links.push(
      (next) => (registers) =>
        ((registers[to] = read(registers[from] as From)) !== undefined || mayBeAbsent) && next(registers),
    );
    return to;
  }

  private bind(name: string | undefined, register: number, isView: boolean = false): void {
    if (name === undefined || name === "_") return;
    const earlier = this.bindings.get(name)?.register;
    if (earlier === undefined) return void this.bindings.set(name, { register, isView });
    this.check((registers) => {
      const a = registers[earlier];
      const b = registers[register];
      return a === b || (Array.isArray(a) && Array.isArray(b) && sameItems(a, b));
    });
  }

  private term(term: Term, register: number): void {
    if (typeof term === "string") return this.bind(term, register);
    if (term.kind === "value") return this.bind(term.name, this.load(register, term.read));
    if (term.kind !== "op") return this.bind(term.name, register);
    const { definitions, resultIndex, valueName } = term.parts;
    const producer = this.load(register, (value: Value) => {
      const op = value.definingOp;
      const definition = op?.definition;
      return definition && definitions.includes(definition) && (resultIndex ?? value.index) === value.index
        ? op
        : undefined;
    });
    this.bind(valueName, register);
    this.operation(term.parts, producer);
  }

  private operation({ definitions, operands, tests, viewName }: OpTermParts, register: number): void {
    for (const { layout } of definitions) checkOperands(layout, operands);
    this.operations.push(register);
    this.bind(viewName, register, true);
    for (const test of tests) this.check((registers) => test(registers[register] as Operation));
    const commutes = definitions.some(
      ({ layout }) =>
        layout.traits.includes(commutative) && layout.operands.isFixed && layout.operands.fields.length === 2,
    );
    const registers = commutes
      ? this.loadEitherWay(register)
      : operands.map((term, index) => this.loadGroup(register, index, term));
    operands.forEach((term, i) => this.term(term, registers[i]));
  }

  private loadGroup(register: number, index: number, term: Term): number {
    const read = (op: Operation): unknown => {
      const { operands } = op.info.layout as OpLayout;
      if (operands.isFixed) return op.operand(index);
      if (arityOf(term) !== "one") return operands.read(op, index, operandAt);
      return operands.size(op, index) === 1 ? op.operand(operands.start(op, index)) : undefined;
    };
    return this.load(register, read, arityOf(term) === "optional");
  }

  private loadEitherWay(register: number): number[] {
    const left = this.registerCount++;
    const right = this.registerCount++;
    this.links.push((next) => (registers) => {
      const op = registers[register] as Operation;
      const a = (registers[left] = op.operand(0));
      const b = (registers[right] = op.operand(1));
      if (next(registers)) return true;
      if (a === b || !op.has(commutative)) return false;
      registers[left] = b;
      registers[right] = a;
      return next(registers);
    });
    return [left, right];
  }
}

function arityOf(term: Term): string {
  return typeof term === "string" || term.kind === "op" || term.kind === "value" ? "one" : term.kind;
}

/** A term for one value also fits a group, which must then hold exactly one. */
function checkOperands({ definition, operands: { fields } }: OpLayout, terms: readonly Term[]): void {
  terms.forEach((term, i) => {
    if (i >= fields.length) throw new IRError(`'${definition.name}' declares no operand #${i}`);
    if (arityOf(term) !== "one" && arityOf(term) !== fields[i].arity)
      throw new IRError(`'${fields[i].name}' of '${definition.name}' is not ${arityOf(term)}`);
  });
}
