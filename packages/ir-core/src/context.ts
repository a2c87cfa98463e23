import { builtinDialect } from "./builtin/dialect.ts";
import { Dialect, type InterfaceTarget } from "./define/dialect.ts";
import type { Implementation } from "./define/interface.ts";
import { OpDefinition } from "./define/op.ts";
import type { Diagnostic } from "./diagnostics.ts";
import type { Operation } from "./ir/operation.ts";
import { dialectNameOf, OperationInfo } from "./ir/operation-info.ts";
import { type Extension, type Plugin, Registry } from "./plugin.ts";
import { IRError, PluginError } from "./support/errors.ts";
import { cached } from "./support/intern.ts";

/** A step of compilation that a handler can watch, time or skip: a pass, a rewrite or a fold. */
export interface Action {
  /** The kind of step, such as "pass-execution" or "apply-pattern". */
  readonly tag: string;
  /** The pass or pattern. */
  readonly name: string;
  readonly op: Operation;
}

/** Calls `run` to let the action happen, or does not, to skip it. */
export type ActionHandler = (action: Action, run: () => void) => void;

export interface ContextOptions {
  /** Sources of dialects, which load when they are first named, and of passes and the like. */
  readonly plugins?: readonly Plugin[] | Registry;
  /** Dialects to load at once. */
  readonly dialects?: readonly Dialect[];
  readonly allowUnregisteredDialects?: boolean;
  /** Receives warnings and remarks. Errors are thrown or returned. */
  readonly onDiagnostic?: (diagnostic: Diagnostic) => void;
}

/** Which dialects are loaded, and what has been attached to them. Every operation belongs to one context. */
export class Context {
  readonly registry: Registry;
  allowUnregisteredDialects: boolean;
  onDiagnostic: ((diagnostic: Diagnostic) => void) | undefined;
  actionHandler: ActionHandler | undefined = undefined;
  private readonly dialects = new Map<string, Dialect>();
  /** Dependencies whose plugins have yet to deliver them. */
  private readonly awaited = new Set<string>();
  private readonly infos = new Map<string, OperationInfo>();
  private readonly attached = new Map<object, Implementation[]>();
  private readonly waitingExtensions = new Map<Extension, Plugin>();

  constructor({
    plugins,
    dialects = [],
    allowUnregisteredDialects = false,
    onDiagnostic,
  }: ContextOptions = {}) {
    this.registry = plugins instanceof Registry ? plugins : new Registry(plugins);
    this.allowUnregisteredDialects = allowUnregisteredDialects;
    this.onDiagnostic = onDiagnostic;
    for (const plugin of this.registry.plugins) {
      for (const extension of plugin.extensions ?? []) this.waitingExtensions.set(extension, plugin);
    }
    for (const dialect of [builtinDialect, ...dialects]) this.addDialect(dialect);
  }

  /** Every dialect that is loaded or that a plugin offers. */
  get dialectNames(): string[] {
    return [...new Set([...this.dialects.keys(), ...this.registry.names("dialects")])].sort();
  }

  get loadedDialects(): Dialect[] {
    return [...this.dialects.values()];
  }

  loadedDialect(name: string): Dialect | undefined {
    return this.dialects.get(name);
  }

  /** The dialect, loaded now if its plugin can deliver it without waiting. */
  dialect(name: string): Dialect | undefined {
    const dialect = this.dialects.get(name) ?? this.registry.get("dialects", name);
    if (!dialect || this.dialects.has(name)) return dialect;
    if (!(dialect instanceof Dialect) || dialect.name !== name) {
      const reason = "its loader gave something else, or a dialect made with another copy of @irc/ir-core";
      throw new PluginError(
        this.registry.providerOf("dialects", name) ?? name,
        `loading the dialect '${name}'`,
        reason,
      );
    }
    this.addDialect(dialect);
    return dialect;
  }

  /** Whether a plugin offers this dialect, but it takes `loadDialects` to get it. */
  needsLoading(name: string): boolean {
    return !this.dialect(name) && this.registry.providerOf("dialects", name) !== undefined;
  }

  /** Loads dialects, by default all that plugins offer, with their dependencies. Unknown names are passed over. */
  async loadDialects(names: Iterable<string> = this.dialectNames): Promise<void> {
    for (const name of names) this.awaited.add(name);
    while (this.awaited.size > 0) {
      const batch = [...this.awaited];
      try {
        await Promise.all(
          batch
            .filter((name) => !this.dialects.has(name))
            .map((name) => this.registry.load("dialects", name)),
        );
      } finally {
        for (const name of batch) this.awaited.delete(name);
      }
      for (const name of batch) this.dialect(name);
    }
  }

  addDialect(dialect: Dialect): void {
    const loaded = this.dialects.get(dialect.name);
    if (loaded === dialect) return;
    if (loaded) throw new IRError(`two different dialects are called '${dialect.name}'`);
    this.dialects.set(dialect.name, dialect);
    for (const dependency of dialect.spec.dependencies ?? []) {
      if (typeof dependency !== "string") this.addDialect(dependency);
      else if (this.needsLoading(dependency)) this.awaited.add(dependency);
      else if (!this.dialects.has(dependency))
        throw new IRError(`the dialect '${dialect.name}' needs '${dependency}', which no plugin offers`);
    }
    for (const [target, implementation] of dialect.spec.attachments ?? [])
      this.attach(target, implementation);
    this.applyExtensions();
  }

  /** The shared description of an operation kind. Given a definition, this loads its dialect. */
  operationInfo(kind: OpDefinition | string): OperationInfo {
    const name = typeof kind === "string" ? kind : kind.name;
    const known = this.infos.get(name);
    if (known && (known.definition === kind || (typeof kind === "string" && known.definition))) return known;

    const dialectName = dialectNameOf(name);
    if (typeof kind !== "string" && kind.dialect) this.addDialect(kind.dialect);
    if (typeof kind === "string" && this.needsLoading(dialectName)) {
      throw new IRError(
        `the dialect '${dialectName}' is not loaded yet: await context.loadDialects(["${dialectName}"]) first`,
      );
    }
    const definition = typeof kind === "string" ? this.dialects.get(dialectName)?.operations.get(name) : kind;
    if (known && !definition) return known;
    if (known?.definition) throw new IRError(`two different operations are called '${name}'`);
    return this.infos.get(name) === known ? this.createInfo(name, definition) : this.operationInfo(kind);
  }

  /** Implements an interface from outside, for this context only. It replaces any earlier implementation. */
  attach(target: InterfaceTarget, implementation: Implementation): void {
    cached(this.attached, target, () => declaredImplementations(target)).push(implementation);
    const info = target instanceof OpDefinition ? this.infos.get(target.name) : undefined;
    if (info?.definition === target) info.attach(implementation);
  }

  /** @internal For all but operations, whose `OperationInfo` has them. */
  implementationsOf(target: object): readonly Implementation[] {
    return cached(this.attached, target, declaredImplementations);
  }

  /** What to say when `hook`, which is the given dialect's code, throws. It names the dialect's plugin, if there is one. */
  describeFailure(dialectName: string, hook: string, cause: unknown): string {
    const plugin = this.registry.providerOf("dialects", dialectName);
    return `${hook}${plugin === undefined ? "" : `, from plugin '${plugin}',`} threw ${String(cause)}`;
  }

  /** Passes a warning or remark to `onDiagnostic`. */
  report(diagnostic: Diagnostic): void {
    this.onDiagnostic?.(diagnostic);
  }

  private createInfo(name: string, definition: OpDefinition | undefined): OperationInfo {
    const info = new OperationInfo(this, name, definition);
    for (const implementation of (definition && this.attached.get(definition)) ?? [])
      info.attach(implementation);
    this.infos.set(name, info);
    return info;
  }

  private applyExtensions(): void {
    for (const [extension, plugin] of this.waitingExtensions) {
      if (!extension.dialects.every((name) => this.dialects.has(name))) continue;
      this.waitingExtensions.delete(extension);
      try {
        extension.apply(this);
      } catch (error) {
        throw new PluginError(
          plugin.name,
          `extending ${extension.dialects.join(" and ") || "the context"}`,
          error,
        );
      }
    }
  }
}

function declaredImplementations(target: object): Implementation[] {
  return "interfaces" in target ? [...(target.interfaces as Implementation[])] : [];
}
