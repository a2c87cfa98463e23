// The body of one kernel as it is being written: its lines, its names, and the expression for each value.
import { type Block, IdMap, type OpDefinition, type Operation, type OpView, type Value } from "@irc/ir-core";
import type { Kernel } from "@irc/target-kernel";
import { Barriers } from "./barriers.ts";
import { ATOM, atom, call, convert, type Expression, isLiteral, type Scalar } from "./expression.ts";
import { type Helper, type HelperName, HELPERS } from "./helpers.ts";
import { type Builtin, BUILTINS } from "./names.ts";
import type { Shader } from "./shader.ts";

/** Returns the expression for the result, if that may be evaluated later and elsewhere, or else writes statements. */
export type Rule = (op: Operation, w: Writer) => Expression | void;
export type RuleEntry = readonly [OpDefinition, Rule];

export function rule<View extends OpView>(
  definition: OpDefinition<View>,
  write: (op: View, w: Writer) => Expression | void,
): RuleEntry {
  return [definition, (op, w) => write(definition.view(op), w)];
}

/** A buffer's variable. */
export interface Storage {
  readonly name: string;
  readonly element: Scalar;
  /** Infinite if the host decides it. */
  readonly length: number;
  readonly isAtomic: boolean;
  /** Whether it is a table that holds the bits of its floats. */
  readonly holdsBits: boolean;
}

/** An expression that is longer than this gets a line of its own. */
const LONGEST_INLINED = 60;

/** A name that is only a number says nothing. */
export const nameOf = ({ name }: Value): string | undefined =>
  name && !/^\d+$/.test(name) ? name : undefined;

export class Writer {
  readonly shader: Shader;
  readonly barriers: Barriers;
  readonly lines: string[] = [];
  readonly storages = new Map<Value, Storage>();
  readonly builtins = new Set<Builtin>();
  readonly helpers = new Set<HelperName>();
  /** Set in code that runs only when the threads have parted, where no valid program reaches a barrier. */
  haveThreadsParted = false;
  private readonly rules: ReadonlyMap<OpDefinition | undefined, Rule>;
  private readonly expressions = new IdMap<Value, Expression>();
  private readonly mayWait: (op: Operation) => boolean;
  private indent = "  ";

  /** `mayWait` tells whether an operation's result can be evaluated at its only use. */
  constructor(
    kernel: Kernel,
    shader: Shader,
    rules: ReadonlyMap<OpDefinition | undefined, Rule>,
    mayWait: (op: Operation) => boolean,
  ) {
    this.shader = shader;
    this.barriers = new Barriers(kernel);
    this.rules = rules;
    this.mayWait = mayWait;
  }

  line(text: string): void {
    this.lines.push(this.indent + text);
  }

  /** Writes `header { … }`. A header that starts with `else` continues the statement before it. */
  braces(header: string, body: () => void): void {
    if (header.startsWith("else")) this.lines[this.lines.length - 1] += ` ${header} {`;
    else this.line(`${header} {`);
    const { indent } = this;
    this.indent += "  ";
    this.shader.names.scoped(body);
    this.indent = indent;
    this.line("}");
  }

  /** Writes the operations of a block but its terminator, and returns that one's operands. */
  block(block: Block): Expression[] {
    const last = block.last as Operation;
    for (let op = block.first as Operation; op !== last; op = op.next as Operation) {
      const expression = (this.rules.get(op.definition) as Rule)(op, this);
      if (expression) this.define(op.result(), expression, this.mayWait(op));
    }
    return last.operands.map((operand) => this.get(operand));
  }

  get(value: Value, type?: Scalar): Expression {
    const expression = this.expressions.get(value) as Expression;
    return type ? convert(expression, type) : expression;
  }

  /** Has `value` stand for an expression that can be repeated. */
  bind(value: Value, expression: Expression): void {
    this.expressions.set(value, expression);
  }

  /** Evaluates `expression` here, unless it is `lazy`, short and has no name of the author's. */
  define(value: Value, expression: Expression, lazy: boolean = false): void {
    if (!value.hasUses) return;
    const name = nameOf(value);
    const waits = lazy && name === undefined && expression.text.length <= LONGEST_INLINED;
    this.bind(value, waits ? expression : this.pin(expression, name));
  }

  /** The expression's present value, in a form that can be repeated. */
  pin(expression: Expression, name: string = "tmp"): Expression {
    return expression.level === ATOM || isLiteral(expression)
      ? expression
      : this.declare("let", name, expression);
  }

  declare(keyword: "let" | "var", wish: string, initial: Expression | Scalar): Expression {
    const name = this.shader.names.fresh(wish);
    const isBlank = typeof initial === "string";
    this.line(`${keyword} ${name}${isBlank ? `: ${initial}` : ` = ${initial.text}`};`);
    return atom(name, isBlank ? initial : initial.type);
  }

  /** The name of the parameter that holds a built-in value. */
  builtin(builtin: Builtin): string {
    this.builtins.add(builtin);
    return BUILTINS[builtin][0];
  }

  helper(name: HelperName, args: readonly Expression[], type: Scalar): Expression {
    const include = (each: HelperName): void => {
      this.helpers.add(each);
      this.shader.helpers.add(each);
      (HELPERS[each] as Helper).needs?.forEach((needed) => include(needed as HelperName));
    };
    include(name);
    return call(name, args, type);
  }

  /** WGSL refuses a constant expression that overflows, is NaN or divides by zero, even where it never runs. */
  atRunTime(expression: Expression): Expression {
    const { type } = expression;
    return isLiteral(expression) ? this.helper(`runtime_${type}`, [expression], type) : expression;
  }

  /** The operands of `op`, of which at least one is not a literal. */
  operands(op: Operation, type?: Scalar): Expression[] {
    const operands = op.operands.map((operand) => this.get(operand, type));
    return operands.every(isLiteral) ? operands.with(0, this.atRunTime(operands[0])) : operands;
  }
}
