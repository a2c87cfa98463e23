import type { Context } from "../context.ts";
import type { Attribute, Element, Type } from "../element.ts";
import type { Operation } from "../ir/operation.ts";
import type { Dialect } from "./dialect.ts";
import type { Verdict } from "./trait.ts";

/** The part of an interface that does not depend on its methods' types. */
export interface InterfaceIdentity {
  readonly id: number;
  readonly name: string;
  readonly summary: string | undefined;
  /** Itself, after everything it extends. */
  readonly lineage: readonly InterfaceIdentity[];
  readonly defaults: object;
  readonly verify: ((op: Operation) => Verdict) | undefined;
  readonly verifyRegions: ((op: Operation) => Verdict) | undefined;
}

/** Methods for an interface, ready to be listed in a definition or attached from outside. */
export interface Implementation {
  /** The interface and all that it extends. */
  readonly interfaces: readonly InterfaceIdentity[];
  readonly methods: object;
}

export interface InterfaceSpec<Methods, Defaulted extends keyof Methods> {
  readonly summary?: string;
  /** Implementing this interface implements these too, with their defaults. */
  readonly extends?: readonly InterfaceIdentity[];
  /** Methods that an implementation may leave out. They reach the others through `this`. */
  readonly defaults?: Partial<Pick<Methods, Defaulted>> & ThisType<Methods>;
}

export interface OpInterfaceSpec<Methods, Defaulted extends keyof Methods> extends InterfaceSpec<
  Methods,
  Defaulted
> {
  /** Checked on every operation that implements the interface, with its traits. */
  readonly verify?: (op: Operation) => Verdict;
  /** Checked last, once the operation and all nested in it have passed their own checks. */
  readonly verifyRegions?: (op: Operation) => Verdict;
}

let nextId = 0;

abstract class Interface<
  Methods extends object,
  Defaulted extends keyof Methods,
> implements InterfaceIdentity {
  readonly id: number = nextId++;
  readonly name: string;
  readonly summary: string | undefined;
  readonly lineage: readonly InterfaceIdentity[];
  readonly defaults: object;
  readonly verify: ((op: Operation) => Verdict) | undefined;
  readonly verifyRegions: ((op: Operation) => Verdict) | undefined;

  constructor(name: string, spec: OpInterfaceSpec<Methods, Defaulted>) {
    const bases = spec.extends ?? [];
    this.name = name;
    this.summary = spec.summary;
    this.lineage = [...new Set(bases.flatMap((base) => base.lineage)), this];
    this.defaults = Object.assign({}, ...bases.map((base) => base.defaults), spec.defaults) as object;
    this.verify = spec.verify;
    this.verifyRegions = spec.verifyRegions;
  }

  implement(
    methods: Omit<Methods, Defaulted> & Partial<Pick<Methods, Defaulted>> & ThisType<Methods>,
  ): Implementation {
    return { interfaces: this.lineage, methods: { ...this.defaults, ...methods } };
  }

  protected among(implementations: readonly Implementation[]): Methods | undefined {
    return implementations.findLast(({ interfaces }) => interfaces.includes(this))?.methods as
      | Methods
      | undefined;
  }
}

export class OpInterface<Methods extends object, Defaulted extends keyof Methods = never> extends Interface<
  Methods,
  Defaulted
> {
  /** The methods for `op`, if its kind implements this interface. Pass `op` to them. */
  of(op: Operation): Methods | undefined {
    return op.info.methodsOf(this.id) as Methods | undefined;
  }
}

export class ElementInterface<
  Subject extends Element,
  Methods extends object,
  Defaulted extends keyof Methods = never,
> extends Interface<Methods, Defaulted> {
  /** Types and attributes belong to no context, so the one whose attachments count must be given. */
  of(element: Subject, context: Context): Methods | undefined {
    const kind = "definition" in element ? (element.definition as object) : element.constructor;
    return this.among(context.implementationsOf(kind));
  }
}

export class DialectInterface<
  Methods extends object,
  Defaulted extends keyof Methods = never,
> extends Interface<Methods, Defaulted> {
  of(dialect: Dialect | undefined, context: Context): Methods | undefined {
    return dialect && this.among(context.implementationsOf(dialect));
  }
}

/** `Defaulted` names the methods that have defaults, its own or inherited. */
export function defineOpInterface<Methods extends object, Defaulted extends keyof Methods = never>(
  name: string,
  spec: OpInterfaceSpec<Methods, Defaulted> = {},
): OpInterface<Methods, Defaulted> {
  return new OpInterface(name, spec);
}

export function defineTypeInterface<Methods extends object, Defaulted extends keyof Methods = never>(
  name: string,
  spec: InterfaceSpec<Methods, Defaulted> = {},
): ElementInterface<Type, Methods, Defaulted> {
  return new ElementInterface(name, spec);
}

export function defineAttributeInterface<Methods extends object, Defaulted extends keyof Methods = never>(
  name: string,
  spec: InterfaceSpec<Methods, Defaulted> = {},
): ElementInterface<Attribute, Methods, Defaulted> {
  return new ElementInterface(name, spec);
}

export function defineDialectInterface<Methods extends object, Defaulted extends keyof Methods = never>(
  name: string,
  spec: InterfaceSpec<Methods, Defaulted> = {},
): DialectInterface<Methods, Defaulted> {
  return new DialectInterface(name, spec);
}
