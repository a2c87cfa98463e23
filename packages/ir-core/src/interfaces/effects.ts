import { SymbolRefAttr } from "../attributes/scalar.ts";
import { defineOpInterface, type Implementation, type OpInterface } from "../define/interface.ts";
import type { OpLayout } from "../define/layout.ts";
import { terminator } from "../define/markers.ts";
import { defineTrait, type Trait } from "../define/trait.ts";
import type { Operation } from "../ir/operation.ts";
import type { Value } from "../ir/value.ts";
import { EMPTY } from "../support/lists.ts";
import { SymbolOp } from "./symbol.ts";

export type EffectKind = "read" | "write" | "allocate" | "free";

/** With neither `value` nor `symbol`, the effect may be on any memory. */
export interface Effect {
  readonly kind: EffectKind;
  readonly value?: Value;
  readonly symbol?: SymbolRefAttr;
  /** "stack" for an allocation that ends with the nearest `automaticAllocationScope`. */
  readonly resource?: string;
}

/** An operation with neither this nor `recursiveEffects` may do anything. */
export const MemoryEffects: OpInterface<{ effects(op: Operation): readonly Effect[] }> =
  defineOpInterface("MemoryEffects");

/** Whether an operation may run where it would not have: it cannot trap, loop forever or be undefined. */
export const Speculation: OpInterface<{ isSpeculatable(op: Operation): boolean }> =
  defineOpInterface("Speculation");

export const noMemoryEffect: Trait = defineTrait("noMemoryEffect", {
  interfaces: [MemoryEffects.implement({ effects: () => EMPTY })],
});

/** It has the effects of what is nested in it, besides any that it declares. */
export const recursiveEffects: Trait = defineTrait("recursiveEffects");

export const alwaysSpeculatable: Trait = defineTrait("alwaysSpeculatable", {
  interfaces: [Speculation.implement({ isSpeculatable: () => true })],
});

/** It is speculatable if all that is nested in it is. */
export const recursivelySpeculatable: Trait = defineTrait("recursivelySpeculatable", {
  interfaces: [Speculation.implement({ isSpeculatable: (op) => everyChild(op, isSpeculatable) })],
});

/** It touches no memory and is safe to run anywhere. */
export const pure: Trait = defineTrait("pure", { implies: [noMemoryEffect, alwaysSpeculatable] });

/** Implements the `effects` of a definition. */
export function memoryEffects(
  declared: Readonly<Record<string, EffectKind | readonly EffectKind[]>>,
): Implementation {
  const entries = Object.entries(declared).flatMap(([name, kinds]) =>
    [kinds].flat().map((kind) => ({ name, kind })),
  );
  return MemoryEffects.implement({
    effects(op) {
      const view = (op.info.layout as OpLayout).definition.view(op) as unknown as Record<
        string,
        Value | Value[] | undefined
      >;
      const effects: Effect[] = [];
      for (let i = 0; i < entries.length; i++) {
        const { name, kind } = entries[i];
        const symbol = op.info.layout?.slotOf(name) === undefined ? undefined : op.attribute(name);
        const subject = view[name];
        if (name === "*") effects.push({ kind });
        else if (symbol instanceof SymbolRefAttr) effects.push({ kind, symbol });
        else if (Array.isArray(subject)) for (const value of subject) effects.push({ kind, value });
        else if (subject) effects.push({ kind, value: subject });
      }
      return effects;
    },
  });
}

/** Whether `test` holds for every operation directly inside `op`. */
export function everyChild(op: Operation, test: (child: Operation) => boolean): boolean {
  for (const region of op.regions) {
    for (let block = region.first; block; block = block.next) {
      for (let child = block.first; child; child = child.next) if (!test(child)) return false;
    }
  }
  return true;
}

/** Whether all the effects of `op`, nested ones too, are known and pass `test`. */
export function everyEffect(op: Operation, test: (effect: Effect, source: Operation) => boolean): boolean {
  if (op.has(noMemoryEffect)) return true;
  const own = MemoryEffects.of(op)?.effects(op);
  for (let i = 0; own && i < own.length; i++) if (!test(own[i], op)) return false;
  if (!op.has(recursiveEffects)) return own !== undefined;
  const { regions } = op;
  for (let i = 0; i < regions.length; i++) {
    for (let block = regions[i].first; block; block = block.next) {
      for (let child = block.first; child; child = child.next) if (!everyEffect(child, test)) return false;
    }
  }
  return true;
}

/** All the effects of `op`, nested ones too, or undefined if it may do anything. */
export function effectsOf(op: Operation): Effect[] | undefined {
  const effects: Effect[] = [];
  return everyEffect(op, (effect) => effects.push(effect) > 0) ? effects : undefined;
}

const never = (): boolean => false;

export function hasNoEffects(op: Operation): boolean {
  return everyEffect(op, never);
}

export function isSpeculatable(op: Operation): boolean {
  return Speculation.of(op)?.isSpeculatable(op) ?? false;
}

export function isPure(op: Operation): boolean {
  return isSpeculatable(op) && hasNoEffects(op);
}

/** Reads cannot be observed, and neither can what an operation does to memory that it allocates as its result. */
function isUnobservable({ kind, value }: Effect, source: Operation): boolean {
  if (kind === "read") return true;
  if (value?.definingOp !== source) return false;
  return (
    MemoryEffects.of(source)
      ?.effects(source)
      .some((other) => other.kind === "allocate" && other.value === value) ?? false
  );
}

/** Whether `op` could be erased if its results were unused. */
export function isRemovable(op: Operation): boolean {
  return !op.mayHave(terminator) && everyEffect(op, isUnobservable) && !SymbolOp.of(op);
}

export function isTriviallyDead(op: Operation): boolean {
  return !op.hasUses && isRemovable(op);
}
