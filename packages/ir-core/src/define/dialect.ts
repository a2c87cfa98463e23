import type { Attribute, Type } from "../element.ts";
import type { Builder } from "../ir/builder.ts";
import type { Operation } from "../ir/operation.ts";
import { mutable, type Value } from "../ir/value.ts";
import { IRError } from "../support/errors.ts";
import { type ElementDefinition, TypeDefinition } from "./element-definition.ts";
import type { Implementation } from "./interface.ts";
import { OpDefinition } from "./op.ts";
import type { Verdict } from "./trait.ts";

/** What can implement an interface: a definition, a dialect, or the class of a builtin type or attribute. */
export type InterfaceTarget =
  | OpDefinition
  | ElementDefinition
  | Dialect
  | { readonly prototype: Type | Attribute };

export type Attachment = readonly [target: InterfaceTarget, implementation: Implementation];

export interface DialectSpec {
  readonly summary: string;
  readonly description?: string;
  /** Dialects to load with this one, by name or in person. Cycles are fine. */
  readonly dependencies?: readonly (Dialect | string)[];
  readonly operations?: readonly OpDefinition[];
  readonly types?: readonly TypeDefinition[];
  /** Its attributes and locations. */
  readonly attributes?: readonly ElementDefinition[];
  /** Dialect interfaces. */
  readonly interfaces?: readonly Implementation[];
  /** Interfaces that are implemented apart from their subjects' definitions, and attached when the dialect loads. */
  readonly attachments?: readonly Attachment[];
  /** Names that the dialect has had, for suggestions. */
  readonly formerNames?: readonly string[];
  /** Whether operations that it does not define may carry its prefix. */
  readonly allowsUnknownOperations?: boolean;
  /** Builds a constant for an attribute that one of its operations folded to, if it can. */
  materializeConstant?(builder: Builder, value: Attribute, type: Type): Value | undefined;
  /** Checks a discardable attribute with this dialect's prefix, on an operation of any dialect. */
  verifyAttribute?(op: Operation, name: string, value: Attribute): Verdict;
  /** Checks an attribute with this dialect's prefix on an argument or result of a function. */
  verifySignatureAttribute?(
    op: Operation,
    place: { kind: "argument" | "result"; index: number },
    name: string,
    value: Attribute,
  ): Verdict;
}

export class Dialect {
  readonly name: string;
  readonly spec: DialectSpec;
  /** By full name. */
  readonly operations: ReadonlyMap<string, OpDefinition> = new Map();
  /** By the name without the dialect's, as are `attributes`. */
  readonly types: ReadonlyMap<string, TypeDefinition> = new Map();
  readonly attributes: ReadonlyMap<string, ElementDefinition> = new Map();

  /** @internal */
  constructor(name: string, spec: DialectSpec) {
    this.name = name;
    this.spec = spec;
    for (const list of [spec.operations, spec.types, spec.attributes])
      for (const definition of list ?? []) this.add(definition);
  }

  get interfaces(): readonly Implementation[] {
    return this.spec.interfaces ?? [];
  }

  /** Adds an operation, type or attribute, even after the dialect has been loaded. */
  add(definition: OpDefinition | ElementDefinition): void {
    const isOp = definition instanceof OpDefinition;
    const table = (
      isOp ? this.operations : definition instanceof TypeDefinition ? this.types : this.attributes
    ) as Map<string, unknown>;
    const key = isOp ? definition.name : definition.mnemonic;
    if (definition.dialectName !== this.name)
      throw new IRError(`'${definition.name}' cannot belong to the dialect '${this.name}'`);
    if (table.has(key)) throw new IRError(`'${definition.name}' is defined twice`);
    table.set(key, definition);
    if (isOp) mutable(definition).dialect = this;
  }
}

export function defineDialect(name: string, spec: DialectSpec): Dialect {
  return new Dialect(name, spec);
}
