import { DialectLocation } from "../attributes/location.ts";
import { DialectAttr, DialectType, type ElementKind } from "../dialect-element.ts";
import { type Attribute, Element, type ElementMapper, type Type } from "../element.ts";
import { dialectNameOf } from "../ir/operation-info.ts";
import { IRError } from "../support/errors.ts";
import { type Internable, InternTable, isRecord } from "../support/intern.ts";
import { bare, isInherited } from "../support/records.ts";
import type { AsmParser } from "../syntax/parser.ts";
import type { AsmPrinter } from "../syntax/printer.ts";
import { RankedDialectType } from "../types/shaped.ts";
import { type Decoded, type Defaulted, type Optional, unwrap, type WithOmissions } from "./arity.ts";
import type { Implementation } from "./interface.ts";
import {
  compileParameterFormat,
  type ParameterDirective,
  type ParameterField,
  type ParameterValues,
} from "./parameter-format.ts";
import type { Parameter } from "./parameters.ts";
import type { Property, PropertySyntax } from "./properties.ts";
import type { TypeConstraint } from "./type-constraints.ts";

export type ParameterFields = Record<string, Parameter | Optional<Parameter> | Defaulted<Parameter>>;
export type ParametersOf<Fields> = { readonly [Name in keyof Fields]: Decoded<Fields[Name]> };
export type ParameterArgs<Fields> = WithOmissions<Fields, ParametersOf<Fields>>;

export interface ElementSpec<Fields, Values = ParametersOf<Fields>> {
  readonly summary: string;
  readonly description?: string;
  /** The type or attribute as it is written in a file. */
  readonly example?: string;
  readonly parameters?: Fields;
  /** What follows the name. The default is the parameters in angle brackets, or nothing if there are none. */
  readonly format?: string;
  readonly directives?: Readonly<Record<string, ParameterDirective>>;
  /** Hand-written syntax, in place of a format. */
  parse?(parser: AsmParser): NoInfer<ParameterArgs<Fields>>;
  print?(printer: AsmPrinter, parameters: NoInfer<Values>): void;
  /** What is wrong with these parameters, if anything. */
  verify?(parameters: NoInfer<Values>): string | undefined;
  /** The stem of an alias under which files define it once. */
  alias?(parameters: NoInfer<Values>): string | undefined;
  readonly interfaces?: readonly Implementation[];
}

export interface TypeSpec<Fields> extends ElementSpec<Fields> {
  /** Builtin containers, besides tensors, that may hold this type. */
  readonly elementOf?: readonly ("vector" | "memref")[];
  /** Whether an instance with a `shape` and an `elementType` among its parameters is a `RankedType`, and so can have dense constants. */
  readonly shaped?: boolean;
}

export interface AttributeSpec<Fields> extends ElementSpec<Fields> {
  /** The parameter that is the attribute's own type. It is written after the attribute, as `: type`. */
  readonly typeParameter?: NoInfer<keyof Fields & string>;
}

type AnySpec = TypeSpec<ParameterFields> & AttributeSpec<ParameterFields>;
type Instance<Values> = Element & { readonly definition: ElementKind; readonly parameters: Values };
type InstanceClass<E> = new (definition: ElementKind, parameters: never) => E;

function mapParameter(value: unknown, map: ElementMapper): unknown {
  if (value instanceof Element) return map(value);
  if (Array.isArray(value)) return value.map((item) => mapParameter(item, map));
  if (!isRecord(value as Internable)) return value;
  return Object.fromEntries(
    Object.entries(value as object).map(([name, item]) => [name, mapParameter(item, map)]),
  );
}

/** What definitions of types, attributes and locations share. */
export class ElementDefinition<
  E extends Instance<unknown> = Instance<unknown>,
  Args = unknown,
> implements ElementKind {
  readonly name: string;
  readonly dialectName: string;
  readonly mnemonic: string;
  readonly spec: Pick<AnySpec, "summary" | "description" | "example" | "format" | "typeParameter">;
  readonly fields: readonly ParameterField[];
  readonly elementOf: readonly ("vector" | "memref")[];
  readonly interfaces: readonly Implementation[];
  private readonly hasInheritedName: boolean;
  private readonly hooks: AnySpec;
  private readonly instanceClass: InstanceClass<E>;
  private readonly table = new InternTable<E>();
  private compiled: ReturnType<typeof compileParameterFormat> | undefined = undefined;

  /** @internal */
  constructor(name: string, spec: object, instanceClass: InstanceClass<Instance<unknown>>) {
    this.name = name;
    this.dialectName = dialectNameOf(name);
    this.mnemonic = name.slice(this.dialectName.length + 1);
    this.spec = this.hooks = spec as AnySpec;
    this.instanceClass = instanceClass as InstanceClass<E>;
    this.elementOf = this.hooks.elementOf ?? [];
    this.interfaces = this.hooks.interfaces ?? [];
    this.fields = Object.entries(this.hooks.parameters ?? {}).map(([field, declared]) => {
      const { of, arity, defaulted } = unwrap<Parameter>(declared);
      return { name: field, kind: of, isOptional: arity === "optional", defaultValue: defaulted?.value };
    });
    this.hasInheritedName = this.fields.some((field) => isInherited(field.name));
  }

  get summary(): string {
    return `a ${this.name}`;
  }

  /** The one instance with these parameters. Throws an `IRError` if they do not verify. */
  get(...[args]: object extends Args ? [args?: Args] : [args: Args]): E {
    return this.withParameters(args ?? {});
  }

  /** `get`, for code that does not know the kind. */
  withParameters(values: object): E {
    const given = this.ownValues(values as ParameterValues);
    const key = this.fields.map(({ name, defaultValue }) =>
      mapParameter(given[name] ?? defaultValue, (child) => child),
    );
    return this.table.intern(key as Internable, () => {
      const parameters = Object.fromEntries(this.fields.map(({ name }, i) => [name, key[i]]));
      const missing = this.fields.find(({ isOptional }, i) => !isOptional && key[i] === undefined);
      const fault = missing ? `the parameter '${missing.name}' is missing` : this.hooks.verify?.(parameters);
      if (fault !== undefined) throw new IRError(`invalid ${this.name}: ${fault}`);
      const isRanked = this.hooks.shaped && parameters.shape !== undefined;
      return new (isRanked ? RankedDialectType : this.instanceClass)(this, parameters as never) as E;
    });
  }

  test(element: Element): element is E {
    return element instanceof this.instanceClass && element.definition === this;
  }

  /** Reads what follows the name. `knownType` is an attribute's type where the text leaves it out. */
  parseBody(parser: AsmParser, knownType?: Type): E {
    const { offset } = parser;
    const values = this.ownValues({ ...this.hooks.parse?.(parser) });
    if (!this.hooks.parse) this.format.parse(parser, values);
    return this.finish(parser, values, offset, knownType);
  }

  /** Reads the element with or without its dialect prefix. */
  parseStripped(parser: AsmParser): E {
    const { offset } = parser;
    if (!parser.sees("prefixed") && this.fields.length > 0) return this.parseBody(parser);
    const element = this instanceof TypeDefinition ? parser.type() : parser.attribute();
    return this.test(element) ? element : parser.fail(`expected ${this.summary}, not ${element}`, offset);
  }

  printBody(printer: AsmPrinter, { parameters }: Instance<ParameterValues>): void {
    if (this.hooks.print) this.hooks.print(printer, parameters);
    else this.format.print(printer, parameters);
  }

  aliasOf({ parameters }: Instance<ParameterValues>): string | undefined {
    return this.hooks.alias?.(parameters);
  }

  valueTypeOf({ parameters }: Instance<ParameterValues>): Type | undefined {
    return this.spec.typeParameter === undefined ? undefined : (parameters[this.spec.typeParameter] as Type);
  }

  mapChildren({ parameters }: Instance<ParameterValues>, map: ElementMapper): E {
    return this.withParameters(mapParameter(parameters, map) as object);
  }

  protected isBodyNext(parser: AsmParser): boolean {
    return (this.hooks.parse ? undefined : this.format.isNext?.(parser)) ?? parser.at("<");
  }

  private ownValues(values: ParameterValues): ParameterValues {
    return this.hasInheritedName ? bare(values) : values;
  }

  private finish(parser: AsmParser, values: ParameterValues, offset: number, knownType: Type | undefined): E {
    const { typeParameter } = this.spec;
    if (typeParameter !== undefined)
      values[typeParameter] ??= knownType ?? (parser.accept(":") ? parser.type() : undefined);
    try {
      return this.withParameters(values);
    } catch (error) {
      if (error instanceof IRError) parser.fail(error.message, offset);
      throw error;
    }
  }

  private get format(): ReturnType<typeof compileParameterFormat> {
    if (this.compiled) return this.compiled;
    const written = this.fields.filter(({ name }) => name !== this.spec.typeParameter);
    const format = this.spec.format ?? (written.length > 0 ? "`<` params `>`" : "");
    return (this.compiled = compileParameterFormat(format, written, this.hooks.directives ?? {}));
  }
}

/** A kind of type. It also serves as the constraint "any type of this kind". */
export class TypeDefinition<Values = unknown, Args = unknown>
  extends ElementDefinition<DialectType<Values>, Args>
  implements TypeConstraint<DialectType<Values>>
{
  get only(): DialectType<Values> | undefined {
    return this.fields.length === 0 ? this.withParameters({}) : undefined;
  }
}

/** A kind of attribute. It also serves as a property kind, which a format writes without its prefix. */
export class AttributeDefinition<Values = unknown, Args = unknown>
  extends ElementDefinition<DialectAttr<Values>, Args>
  implements Property<DialectAttr<Values>>
{
  declare readonly valueOfKind?: [DialectAttr<Values>];
  readonly syntax: PropertySyntax = {
    isNext: (parser) => parser.sees("prefixed") || this.isBodyNext(parser),
    parse: (parser) => this.parseStripped(parser),
    print: (printer, attribute: DialectAttr) => void printer.stripped(attribute),
  };

  decode(attribute: Attribute): DialectAttr<Values> {
    return attribute as DialectAttr<Values>;
  }

  encode(attribute: DialectAttr<Values>): Attribute {
    return attribute;
  }
}

/** `name` includes the dialect: `"async.value"`. */
export function defineType<Fields extends ParameterFields = Record<never, never>>(
  name: string,
  spec: TypeSpec<Fields>,
): TypeDefinition<ParametersOf<Fields>, ParameterArgs<Fields>> {
  return new TypeDefinition(name, spec, DialectType);
}

/** For a struct-like attribute, use the format "`<` struct(params) `>`". */
export function defineAttribute<Fields extends ParameterFields = Record<never, never>>(
  name: string,
  spec: AttributeSpec<Fields>,
): AttributeDefinition<ParametersOf<Fields>, ParameterArgs<Fields>> {
  return new AttributeDefinition(name, spec, DialectAttr);
}

/** A dialect's own kind of location. List it among the dialect's attributes. */
export function defineLocation<Fields extends ParameterFields = Record<never, never>>(
  name: string,
  spec: ElementSpec<Fields>,
): ElementDefinition<DialectLocation<ParametersOf<Fields>>, ParameterArgs<Fields>> {
  return new ElementDefinition(name, spec, DialectLocation);
}

/** An attribute whose one parameter is `value`, such as an enum's, as a property that is seen as that value. */
export function unwrapped<T>(
  definition: AttributeDefinition<{ readonly value: T }, { readonly value: T }>,
): Property<T> {
  return {
    summary: definition.summary,
    test: (attribute) => definition.test(attribute),
    decode: (attribute: DialectAttr<{ value: T }>) => attribute.parameters.value,
    encode: (value) => definition.get({ value }),
    syntax: definition.syntax,
  };
}
