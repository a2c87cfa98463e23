import type { Context } from "../context.ts";
import type { Attribute, Type } from "../element.ts";
import type { EffectKind } from "../interfaces/effects.ts";
import { Operation, type OperationState } from "../ir/operation.ts";
import { dialectNameOf } from "../ir/operation-info.ts";
import type { Region } from "../ir/region.ts";
import type { SymbolTables } from "../ir/symbols.ts";
import type { Use, Value } from "../ir/value.ts";
import { IRError } from "../support/errors.ts";
import { listOf } from "../support/lists.ts";
import type { Directive, OpParser, OpPrinter } from "../syntax/op-syntax.ts";
import { type NamedArgs, stateFrom, updateFrom } from "./arguments.ts";
import type { Dialect } from "./dialect.ts";
import type { Implementation } from "./interface.ts";
import { OpLayout } from "./layout.ts";
import { constantLike } from "./markers.ts";
import type {
  Adaptor,
  Constants,
  FoldOutcome,
  OpView,
  PropertyFields,
  RegionFields,
  SuccessorFields,
  TypedArgs,
  TypedView,
  ValueFields,
} from "./op-types.ts";
import type { Trait, Verdict } from "./trait.ts";
import { declareFieldName, OperandAdaptor, View as AnyView } from "./views.ts";

/** The fields of an operation. Their names are its accessors, its builder's arguments and its format's variables. */
export interface OpFields<O, R, P, G, S> {
  readonly operands?: O;
  readonly results?: R;
  /** Inherent data, as opposed to discardable attributes. */
  readonly properties?: P;
  readonly regions?: G;
  readonly successors?: S;
}

/** All of a definition but its fields. Hooks get the operation as a typed view. */
export interface OpBehaviour<View = OpView, Args = unknown, Operands = unknown> {
  /** One sentence. */
  readonly summary: string;
  readonly description?: string;
  /** IR that shows the operation in use, and that parses and verifies alone. */
  readonly example?: string;
  readonly traits?: readonly Trait[];
  readonly interfaces?: readonly Implementation[];
  /** What it does to the memory behind each named operand, result or symbol. The key `"*"` is any memory. */
  readonly effects?: Readonly<Record<string, EffectKind | readonly EffectKind[]>>;

  /** The custom syntax after the name, in MLIR's assembly format language. */
  readonly format?: string;
  readonly directives?: Readonly<Record<string, Directive>>;
  /** Hand-written syntax, in place of a format. A property may also arrive among the `attributes`. */
  parse?(parser: OpParser): Partial<Args>;
  print?(printer: OpPrinter, op: View): void;
  /** Whether `op`, which is valid, holds something that its custom syntax cannot say. It is then printed in generic form. */
  needsGenericForm?(op: View): boolean;
  /** A dialect whose operations may be written without their prefix directly inside this one. */
  readonly defaultDialect?: string;
  /** Stems for the printed names of the results. The default, with several declared, is their field names. */
  resultNames?(op: View): string | readonly (string | undefined)[] | undefined;
  /** Stems for the printed names of a region's arguments. */
  argumentNames?(op: View, region: Region): readonly (string | undefined)[] | undefined;

  /** For result types that traits cannot imply. It must not read the results. A string says what is wrong. */
  inferResultTypes?(op: View): readonly Type[] | string;
  /** Whether the results may have these types in place of the inferred ones. The default is only if equal. */
  acceptsResultTypes?(inferred: readonly Type[], actual: readonly Type[]): boolean;

  /** Runs once the declared constraints and the traits hold. What is nested has not been verified yet. */
  verify?(op: View): Verdict;
  /** Whether `verify` looks at nothing but types, properties and attributes, so that one verdict serves all operations that share them. */
  readonly checksSignatureOnly?: boolean;
  /** Runs after everything nested has been verified. */
  verifyRegions?(op: View): Verdict;
  /** Runs after the whole enclosing symbol table has been verified. */
  verifySymbols?(op: View, symbols: SymbolTables): Verdict;

  /** Simplifies without making operations. `constants` has an attribute for each operand that is known. */
  fold?(op: View, constants: Adaptor<Operands, Attribute | undefined>): FoldOutcome;
}

export type OpSpec<O, R, P, G, S> = OpFields<O, R, P, G, S> &
  NoInfer<OpBehaviour<TypedView<O, R, P, G, S>, TypedArgs<O, R, P, G, S>, O>>;

export type AnyOpSpec = OpFields<ValueFields, ValueFields, PropertyFields, RegionFields, SuccessorFields> &
  OpBehaviour;

/** @internal */
export const foldToFirstProperty = ({ operation }: OpView): FoldOutcome => operation.propertySlots[0];

/** Generic code reads hooks from the specs of all operations, which is quick only if they have one shape. */
function withEveryField(spec: AnyOpSpec): AnyOpSpec {
  const blank: Record<keyof AnyOpSpec, undefined> = {
    summary: undefined,
    description: undefined,
    example: undefined,
    operands: undefined,
    results: undefined,
    properties: undefined,
    regions: undefined,
    successors: undefined,
    traits: undefined,
    interfaces: undefined,
    effects: undefined,
    format: undefined,
    directives: undefined,
    parse: undefined,
    print: undefined,
    needsGenericForm: undefined,
    defaultDialect: undefined,
    resultNames: undefined,
    argumentNames: undefined,
    inferResultTypes: undefined,
    acceptsResultTypes: undefined,
    verify: undefined,
    checksSignatureOnly: undefined,
    verifyRegions: undefined,
    verifySymbols: undefined,
    fold: undefined,
  };
  const whole = Object.assign(blank as object, spec);
  if (!spec.fold && spec.traits?.includes(constantLike)) whole.fold = foldToFirstProperty;
  return whole;
}

/** One kind of operation. With no type arguments, it is any kind. */
export class OpDefinition<View extends OpView = OpView, Args = unknown, Operands = unknown> {
  readonly name: string;
  readonly dialectName: string;
  readonly spec: AnyOpSpec;
  /** Set when a dialect lists the operation. */
  readonly dialect: Dialect | undefined = undefined;
  private computedLayout: OpLayout | undefined = undefined;

  /** @internal */
  constructor(name: string, spec: AnyOpSpec) {
    this.name = name;
    this.dialectName = dialectNameOf(name);
    this.spec = withEveryField(spec);
    for (const fields of [spec.operands, spec.results, spec.properties, spec.regions, spec.successors])
      for (const field in fields) declareFieldName(field);
  }

  get layout(): OpLayout {
    return (this.computedLayout ??= new OpLayout(this, this.spec));
  }

  /** Typed access to an operation that is known to be of this kind. */
  view(op: Operation): View {
    if (op.info.definition !== this) this.refuseView(op);
    return new AnyView(op) as View;
  }

  /** Typed access to an operation, or to the one that defines a value, if it is of this kind. */
  match(subject: Operation | Value | undefined): View | undefined {
    const op = subject instanceof Operation ? subject : subject?.definingOp;
    return op?.info.definition === this ? this.view(op) : undefined;
  }

  /** Names the items of a list that runs parallel to the operands of `op`. */
  adapt<T>(op: Operation, items: readonly T[]): Adaptor<Operands, T> {
    return new OperandAdaptor(op, items) as Adaptor<Operands, T>;
  }

  /** The uses that make up one group of operands. */
  uses(op: Operation, group: keyof Args & string): Use[] {
    const { operands } = this.layout;
    const { index } = this.layout.typedField(group);
    const start = operands.start(op, index);
    const uses = listOf<Use>(operands.size(op, index));
    for (let i = 0; i < uses.length; i++) uses[i] = op.use(start + i);
    return uses;
  }

  /** Changes operands, successors and properties in place, keeping segment sizes right. */
  update(op: Operation, args: Partial<Args>): void {
    updateFrom(this.view(op).operation, this.layout, args as NamedArgs);
  }

  /** What `Operation.create` needs, from named arguments. */
  stateFrom(
    context: Context,
    args: Partial<Args>,
    location: OperationState["location"],
    offset: number = 0,
  ): OperationState {
    return stateFrom(context.operationInfo(this), this.layout, args as NamedArgs, location, offset);
  }

  /** Runs the definition's own `fold` hook. */
  fold(op: Operation, constants: Constants): FoldOutcome {
    return this.spec.fold?.(this.view(op), this.adapt(op, constants));
  }

  private refuseView(op: Operation): never {
    throw new IRError(`'${op.name}' cannot be viewed as '${this.name}'`);
  }
}

type None = Record<never, never>;

/** The typed view of a definition: `ViewOf<typeof AddI>`. */
export type ViewOf<Definition extends OpDefinition> = ReturnType<Definition["view"]>;

/** `name` includes the dialect: `"arith.addi"`. */
export function defineOp<
  O extends ValueFields = None,
  R extends ValueFields = None,
  P extends PropertyFields = None,
  G extends RegionFields = None,
  S extends SuccessorFields = None,
>(
  name: string,
  spec: OpSpec<O, R, P, G, S>,
): OpDefinition<TypedView<O, R, P, G, S>, TypedArgs<O, R, P, G, S>, O> {
  return new OpDefinition(name, spec as unknown as AnyOpSpec);
}
