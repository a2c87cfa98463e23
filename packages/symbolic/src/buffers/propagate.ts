import { Builder, type Operation, type Value } from "@irc/ir-core";
import { Editor } from "../editing.ts";
import { Scope } from "../integers/scope.ts";
import { BuildingSite } from "../integers/site.ts";
import { defineResults, entryOf, forEachBlock, isSealed } from "../integers/walk.ts";
import { Assumption, ElementAccess } from "../interfaces.ts";
import type { BufferUnit } from "./analysis.ts";
import type { Content, Formula } from "./content.ts";
import { DeadStores } from "./dead-stores.ts";
import { KnownValues } from "./known-values.ts";

export interface PropagateStatistics {
  loads: number;
  stores: number;
}

/** A load that would take more operations than this to recompute is left. */
const MAX_RECOMPUTED = 6;

/** Replaces the known loads of one unit, and removes its needless stores. */
export class Propagator {
  private readonly unit: BufferUnit;
  private readonly editor: Editor;
  private readonly scope: Scope;
  private readonly statistics: PropagateStatistics;
  private readonly replacements = new Map<Value, Value>();

  constructor(unit: BufferUnit, statistics: PropagateStatistics) {
    this.unit = unit;
    this.editor = new Editor(unit.op, unit.variables);
    this.scope = new Scope(unit.variables);
    this.statistics = statistics;
  }

  /** Returns whether it changed anything. */
  run(): boolean {
    const { unit, editor } = this;
    editor.sweep();
    const { loads, idleStores } = unit.follow(KnownValues);
    if (loads.size > 0) this.replaceLoads(unit.op, loads);
    this.removeStores(idleStores);
    if (loads.size + idleStores.size > 0) editor.sweep();
    // A store may be idle because of another that is itself dead, so the second search looks at what is left.
    if (loads.size + idleStores.size > 0) unit.noteChange();
    const { stores } = unit.follow(DeadStores);
    this.removeStores(stores);
    if (stores.size > 0) editor.sweep();
    return editor.hasChanged;
  }

  private removeStores(stores: ReadonlySet<Operation>): void {
    for (const store of stores) this.editor.erase(store);
    this.statistics.stores += stores.size;
  }

  private replaceLoads(parent: Operation, loads: ReadonlyMap<Operation, Content>): void {
    const { scope } = this;
    const { conditions } = entryOf(parent, scope);
    parent.regions.forEach((region, i) =>
      forEachBlock(region, conditions[i], scope, (block) => {
        for (const op of block.operations) {
          const [content, assumed] = [loads.get(op), Assumption.of(op)?.condition(op, scope)];
          if (content) this.replaceLoad(op, content);
          else if (assumed) scope.assume(assumed);
          else if (op.regions.length === 0) defineResults(op, scope);
          else if (!isSealed(op)) this.replaceLoads(op, loads);
        }
      }),
    );
  }

  /** What is built and then refused is swept away later. */
  private replaceLoad(load: Operation, { value, constant, formula }: Content): void {
    const result = load.result();
    const replacement =
      (value && (this.replacements.get(value) ?? value)) ??
      (formula && this.recompute(load, formula)) ??
      constant?.dialect.spec.materializeConstant?.(Builder.before(load), constant.attribute, result.type);
    if (!replacement || !this.editor.mayReplace(result, replacement)) return;
    this.editor.replace(result, replacement);
    this.editor.erase(load);
    this.replacements.set(result, replacement);
    this.statistics.loads++;
  }

  private recompute(load: Operation, { expr, poisoning }: Formula): Value | undefined {
    const { scope } = this;
    // The load is undefined if an index is poison, so the new arithmetic may use what they are made of.
    scope.startReading();
    ElementAccess.of(load)?.element(load, scope);
    const certain = [...poisoning.certain, ...scope.poisoningOfReads.certain];
    const site = new BuildingSite(load, scope, () => ({ possible: [], certain }));
    const value = site.wrapped(scope.simplify(expr), load.result().type);
    const built = site.keepOnly(value);
    if (built.length > MAX_RECOMPUTED) return void site.keepOnly(undefined);
    for (const op of built) defineResults(op, scope);
    return value;
  }
}
