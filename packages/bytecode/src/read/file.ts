import {
  assertValid,
  type Block,
  Builder,
  type Context,
  dialectNameOf,
  DiagnosticError,
  FileLocation,
  fileResources,
  Module,
  type Operation,
  PluginError,
  Region,
} from "@irc/ir-core";
import { Section } from "../format.ts";
import { Container } from "./container.ts";
import { BytecodeError } from "./cursor.ts";
import { ElementReader } from "./elements.ts";
import { OperationReader } from "./operations.ts";
import { Resources } from "./resources.ts";
import { type Outdated, readDialectVersions } from "./versions.ts";

export interface ReadOptions {
  /** What errors call the file. */
  readonly name?: string | undefined;
  /** Whether to wrap the operations in a module unless they are one. The default is true. */
  readonly implicitModule?: boolean | undefined;
  /** Whether to run the verifier. The default is true. */
  readonly verify?: boolean | undefined;
}

/** A file whose isolated operations, such as functions, have empty regions until they are loaded. */
export interface LazyFile {
  /** It is neither upgraded nor verified, and must not be written out, before `finish`. */
  readonly root: Operation;
  /** The operations whose regions are yet to be read. */
  readonly pending: Operation[];
  isPending(op: Operation): boolean;
  /** Reads an operation's regions, if it is pending. Isolated operations in them become pending. */
  load(op: Operation): void;
  /** Loads all that is pending and has not been erased, upgrades old dialects, verifies, and returns the root. */
  finish(): Operation;
}

class FileReader implements LazyFile {
  readonly root: Operation;
  private readonly file: Container;
  private readonly options: ReadOptions;
  private readonly operations: OperationReader;
  private readonly outdated: Map<string, Outdated>;
  /** After a failure the IR is incomplete, so nothing more may succeed. */
  private failure: Error | undefined = undefined;

  constructor(file: Container, context: Context, options: ReadOptions, isLazy: boolean) {
    const resources = new Resources(file);
    const elements = new ElementReader(file, context, resources.handles);
    this.file = file;
    this.options = options;
    this.outdated = readDialectVersions(file, elements);
    // A dialect checks the attributes that carry its prefix, so it has to be there.
    for (const name of prefixesOf(file, context)) elements.dialect(name);
    this.operations = new OperationReader(file, elements, this.outdated);
    this.operations.isLazy = isLazy;
    this.root = this.rootOf(this.operations.readTop(), context);
    Object.assign(fileResources(this.root), resources.beside);
  }

  get pending(): Operation[] {
    return [...this.operations.pending.keys()].filter((op) => !op.isErased);
  }

  isPending(op: Operation): boolean {
    return this.operations.pending.has(op) && !op.isErased;
  }

  load(op: Operation): void {
    if (this.failure) throw this.failure;
    try {
      if (this.isPending(op)) this.operations.load(op);
    } catch (error) {
      throw (this.failure = error as Error);
    }
  }

  finish(): Operation {
    const { operations, root } = this;
    if (this.failure) throw this.failure;
    operations.isLazy = false;
    for (const op of this.pending) this.load(op);
    this.upgrade();
    if (this.options.verify ?? true) assertValid(root);
    return root;
  }

  private upgrade(): void {
    const { root, outdated } = this;
    for (const [name, { encoding, from }] of outdated) {
      outdated.delete(name);
      try {
        encoding.upgrade?.(root, from);
      } catch (error) {
        const plugin = root.context.registry.providerOf("dialects", name) ?? name;
        const hook = `upgrading '${name}' from version ${from.join(".")}`;
        throw (this.failure =
          error instanceof DiagnosticError ? error : new PluginError(plugin, hook, error));
      }
    }
    for (const [op, offset] of this.operations.retired) {
      if (op.isErased || !root.contains(op)) continue;
      const message = `the dialect '${op.info.dialectName}' no longer has '${op.name}', and its upgrade did not replace it`;
      throw new BytecodeError(this.file.name, offset, message);
    }
  }

  private rootOf(block: Block, context: Context): Operation {
    const { implicitModule = true } = this.options;
    const { first, last } = block;
    if (first && first === last && (!implicitModule || first.is(Module))) {
      first.detach();
      return first;
    }
    if (!implicitModule)
      this.file.open(Section.ir).fail("without an implicit module, a file must hold exactly one operation");
    const builder = new Builder(context, FileLocation.get(this.file.name, 0, 0));
    return builder.create(Module, { body: new Region([block]) }).operation;
  }
}

/** The dialects on offer that a file's strings seem to name, as `gpu.kernel` does. One too many does no harm. */
function prefixesOf({ strings }: Container, context: Context): string[] {
  const prefixes = new Set(strings.map(dialectNameOf));
  return context.dialectNames.filter((name) => prefixes.has(name));
}

/** A file does not list the dialects that are named only inside types and attributes stored as text. */
function loadDialects(file: Container, context: Context): Promise<void> {
  const names = new Set([
    ...file.dialects.map(({ name }) => name),
    ...file.operations.map(({ name }) => dialectNameOf(name)),
    ...prefixesOf(file, context),
  ]);
  const wanted = new Set(
    context.dialectNames.filter((name) => !names.has(name) && !context.loadedDialect(name)),
  );
  const { starts, forms } = file.elements;
  for (let entry = 0; entry < forms.length && wanted.size > 0; entry++) {
    if (forms[entry] & 1) continue;
    const text = file.text({ start: starts[entry], end: starts[entry + 1] });
    for (const name of wanted)
      if (text.includes(`${name}.`) || text.includes(`#${name}<`) || text.includes(`!${name}<`))
        names.add(name);
  }
  return context.loadDialects(names);
}

/** Fetches from the context's plugins the dialects that a file uses. */
export async function loadBytecodeDialects(
  bytes: Uint8Array,
  context: Context,
  options: ReadOptions = {},
): Promise<void> {
  await loadDialects(new Container(bytes, options.name), context);
}

/**
 * Reads bytecode whose dialects are at hand, or throws a `DiagnosticError`. Large constants and
 * resources are views into `bytes`, which must not be changed afterwards.
 */
export function readBytecode(bytes: Uint8Array, context: Context, options: ReadOptions = {}): Operation {
  return new FileReader(new Container(bytes, options.name), context, options, false).finish();
}

/** `readBytecode`, after fetching from the context's plugins the dialects that the file uses. */
export async function loadAndReadBytecode(
  bytes: Uint8Array,
  context: Context,
  options: ReadOptions = {},
): Promise<Operation> {
  const file = new Container(bytes, options.name);
  await loadDialects(file, context);
  return new FileReader(file, context, options, false).finish();
}

/** Reads the top-level operations and what is directly in them. A file older than version 2 is read whole. */
export function readBytecodeLazily(bytes: Uint8Array, context: Context, options: ReadOptions = {}): LazyFile {
  return new FileReader(new Container(bytes, options.name), context, options, true);
}
