import type { Context } from "../context.ts";
import type { Dialect } from "../define/dialect.ts";
import type { Implementation } from "../define/interface.ts";
import type { OpLayout } from "../define/layout.ts";
import type { OpDefinition } from "../define/op.ts";
import type { Trait } from "../define/trait.ts";
import type { KindChecks } from "../verifier/kind-checks.ts";

/** Reading past the end of a table is right, but slower. */
const USUAL_TRAIT_COUNT = 64;
let nextId = 0;

/** The part of a qualified name before its first dot. A name with no dot belongs to no dialect, and gives "". */
export function dialectNameOf(name: string): string {
  return name.slice(0, Math.max(0, name.indexOf(".")));
}

/** What one context knows of one operation name. All operations of that name share it. */
export class OperationInfo {
  readonly id: number = nextId++;
  readonly context: Context;
  readonly name: string;
  readonly dialectName: string;
  /** Undefined for an unregistered operation, as is `layout`. */
  readonly definition: OpDefinition | undefined;
  readonly layout: OpLayout | undefined;
  /** In the order in which they were declared or attached. */
  readonly implementations: Implementation[] = [];
  /** @internal Made by the verifier on first use. */
  checks: KindChecks | undefined = undefined;
  /** @internal 1 for each trait that it has. */
  readonly traitsById: Uint8Array;
  private loadedDialect: Dialect | undefined = undefined;
  private readonly methodsById: (object | undefined)[] = [undefined];

  /** @internal */
  constructor(context: Context, name: string, definition: OpDefinition | undefined) {
    this.context = context;
    this.name = name;
    this.dialectName = dialectNameOf(name);
    this.definition = definition;
    this.layout = definition?.layout;
    const traits = this.layout?.traits ?? [];
    this.traitsById = new Uint8Array(Math.max(USUAL_TRAIT_COUNT, ...traits.map(({ id }) => id + 1)));
    for (const trait of traits) this.traitsById[trait.id] = 1;
    for (const implementation of this.layout?.implementations ?? []) this.attach(implementation);
  }

  get dialect(): Dialect | undefined {
    return (this.loadedDialect ??= this.context.loadedDialect(this.dialectName));
  }

  has(trait: Trait): boolean {
    return this.traitsById[trait.id] === 1;
  }

  /** @internal */
  methodsOf(interfaceId: number): object | undefined {
    return interfaceId < this.methodsById.length ? this.methodsById[interfaceId] : undefined;
  }

  /** @internal A later implementation replaces an earlier one. */
  attach(implementation: Implementation): void {
    this.implementations.push(implementation);
    this.checks = undefined;
    for (const { id } of implementation.interfaces) {
      while (this.methodsById.length < id) this.methodsById.push(undefined);
      this.methodsById[id] = implementation.methods;
    }
  }
}
