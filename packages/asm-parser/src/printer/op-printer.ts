import {
  type Block,
  type BlockArgument,
  Diagnostic,
  DiagnosticError,
  DictionaryAttr,
  encodeUtf8,
  type Location,
  type NamedAttribute,
  type Operation,
  type OperationInfo,
  type OpPrinter,
  type PropertyField,
  type Region,
  type RegionPrintOptions,
  SignatureCache,
  terminator,
  type Value,
} from "@irc/ir-core";
import type { CustomPrinter } from "../format/compile-printer.ts";
import { customPrinterOf } from "../format/custom-syntax.ts";
import { FilePrinter } from "./file-printer.ts";
import type { ValueNames } from "./value-names.ts";

export interface PrintOptions {
  /** Whether to print every operation in generic form, which needs no valid IR. */
  readonly generic?: boolean | undefined;
  /** Whether to print locations. */
  readonly debugInfo?: boolean | undefined;
  /** Whether to write everything in place, with no aliases and no resources. */
  readonly localScope?: boolean | undefined;
  /** Elements attributes with more elements than this are left out. */
  readonly elementsLimit?: number | undefined;
  /** Gives a comment for the first line of an operation or block. Its further lines follow below. */
  readonly annotate?: ((subject: Operation | Block) => string | undefined) | undefined;
}

/** How one kind of operation is printed. */
interface Form {
  readonly custom: CustomPrinter | null;
  readonly name: Uint8Array;
  /** Its name where its dialect is the default. */
  readonly shortName: Uint8Array;
  /** Undefined if hand-written code prints it, which may look beyond the signature. Null stands for text that cannot be reused. */
  readonly stencils: SignatureCache<Stencil | null> | undefined;
  /** The generic form, if this one cannot say everything. */
  readonly fallback: Form | undefined;
}

/** What follows the name of every operation with one signature: text, with a gap for each operand that it shows. */
interface Stencil {
  readonly text: Uint8Array;
  /** For each gap, its offset in the text and then the position of its operand. */
  readonly gaps: Int32Array;
}

const INDENT = 2;
const MOST_GAPS = 16;
const EQUALS = encodeUtf8(" = ");
const DOT = 0x2e;
const LINE_FEED = 0x0a;
const NO_FIELDS: readonly PropertyField[] = [];
const NO_NAMES: readonly string[] = [];

function needsGenericForm(op: Operation): boolean {
  const { definition } = op;
  return definition?.spec.needsGenericForm?.(definition.view(op)) ?? false;
}

/** Whether a reader that finds no terminator would supply one like `op`. */
const isImpliedTerminator = (op: Operation): boolean =>
  op.has(terminator) &&
  op.attributes.size === 0 &&
  op.regions.every(({ blocks }) => blocks.every((block) => block.isEmpty));

/** Prints operations, blocks and regions. */
export class OperationPrinter extends FilePrinter implements OpPrinter {
  private readonly options: PrintOptions;
  private readonly names: ValueNames;
  private indent = 0;
  private readonly forms = new Map<OperationInfo, Form>();
  /** The dialect whose operations drop their prefix here. */
  private defaultDialect: string | undefined = "builtin";
  /** Comments that wait for the end of the current line. */
  private comment: string | undefined = undefined;
  /** While a stencil is being cut, the values that have been left out. */
  private gaps: { readonly offset: number; readonly value: Value }[] | undefined = undefined;

  constructor(names: ValueNames, useAliases: boolean, options: PrintOptions) {
    super(useAliases, options.elementsLimit);
    this.names = names;
    this.options = options;
  }

  value(value: Value): this {
    if (this.gaps === undefined) this.names.write(this.out, value);
    else this.gaps.push({ offset: this.out.length, value });
    return this;
  }

  values(values: readonly Value[]): this {
    for (let i = 0; i < values.length; i++) (i > 0 ? this.text(", ") : this).value(values[i]);
    return this;
  }

  typesOf(values: readonly Value[]): this {
    for (let i = 0; i < values.length; i++) (i > 0 ? this.text(", ") : this).type(values[i].type);
    return this;
  }

  nameOf(value: Value): string {
    return this.names.nameOf(value);
  }

  successor(block: Block): this {
    return this.text(this.names.labelOf(block));
  }

  successorWithOperands(block: Block, operands: readonly Value[]): this {
    this.successor(block);
    return operands.length === 0
      ? this
      : this.text("(").values(operands).text(" : ").typesOf(operands).text(")");
  }

  attrDict(
    op: Operation,
    elided: readonly string[] = NO_NAMES,
    options?: { readonly keyword?: boolean },
  ): this {
    let entries: NamedAttribute[] | undefined;
    const fields = op.info.layout?.properties ?? NO_FIELDS;
    for (let slot = 0; slot < fields.length; slot++) {
      const field = fields[slot];
      const value = op.propertySlots[slot];
      if (
        value === undefined ||
        value === field.defaultAttribute ||
        field.isSegmentSizes ||
        elided.includes(field.name)
      )
        continue;
      (entries ??= []).push([field.name, value]);
    }
    if (op.attributes.size > 0)
      for (const entry of op.attributes.entries) if (!elided.includes(entry[0])) (entries ??= []).push(entry);
    return entries
      ? this.text(options?.keyword ? " attributes " : " ").attribute(DictionaryAttr.get(entries))
      : this;
  }

  argument(
    argument: BlockArgument,
    options?: { readonly omitType?: boolean; readonly attributes?: DictionaryAttr | undefined },
  ): this {
    this.value(argument);
    if (!options?.omitType) this.text(": ").type(argument.type);
    const attributes = options?.attributes;
    if (attributes?.size) this.borrowing(() => this.text(" ").attribute(attributes));
    if (!this.options.debugInfo) return this;
    // A reader needs an argument's location at once, so it is written in place.
    this.wantLocation(argument.location, false);
    argument.location.print(this.text(" "));
    return this;
  }

  region(region: Region, options: RegionPrintOptions = {}): this {
    return this.regionIn(region.parentOp?.definition?.spec.defaultDialect, region, options);
  }

  private regionIn(
    dialect: string | undefined,
    region: Region,
    { entryArguments = true, terminators = true, emptyBlock = false }: RegionPrintOptions,
  ): this {
    const { defaultDialect } = this;
    this.defaultDialect = dialect;
    this.text("{");
    for (let block = region.first; block; block = block.next) {
      const isEntry = block === region.first;
      if (!isEntry || (entryArguments && block.arguments.length > 0) || (emptyBlock && block.isEmpty))
        this.blockHeader(block);
      this.addComment(this.options.annotate?.(block));
      const { last } = block;
      const omitted = isEntry && !terminators && last && isImpliedTerminator(last) ? last : undefined;
      this.indent += INDENT;
      for (let op = block.first; op && op !== omitted; op = op.next) this.newline().operation(op);
      this.indent -= INDENT;
    }
    this.defaultDialect = defaultDialect;
    return this.newline().text("}");
  }

  newline(): this {
    if (this.comment !== undefined) this.flushComment(this.comment);
    this.out.byte(LINE_FEED);
    this.out.spaces(this.indent);
    return this;
  }

  indented(print: () => void): this {
    this.indent += INDENT;
    print();
    this.indent -= INDENT;
    return this;
  }

  operation(op: Operation): this {
    this.turnPageIfFull();
    const { out, names, options } = this;
    const location = options.debugInfo ? op.location : undefined;
    if (location !== undefined) this.wantLocation(location, true);
    if (options.annotate !== undefined) this.addComment(options.annotate(op));
    if (op.resultCount > 0) {
      names.writeResults(out, op);
      out.bytes(EQUALS);
    }
    let form = this.forms.get(op.info) ?? this.formOf(op.info);
    if (form.fallback !== undefined && needsGenericForm(op)) form = form.fallback;
    out.bytes(op.info.dialectName === this.defaultDialect ? form.shortName : form.name);
    try {
      const stencil = this.stencilFor(op, form);
      if (stencil !== null) this.fill(stencil, op);
      else this.afterName(op, form);
      if (location !== undefined) this.trailingLocation(location);
    } catch (error) {
      const { fault } = this.expansion;
      throw fault && !(error instanceof DiagnosticError)
        ? new DiagnosticError(Diagnostic.error(op, fault))
        : error;
    }
    return this;
  }

  genericOperation(op: Operation): this {
    this.string(op.name);
    this.generic(op);
    return this;
  }

  private afterName(op: Operation, { custom }: Form): void {
    if (custom) this.custom(custom, op);
    else this.generic(op);
  }

  private stencilFor(op: Operation, form: Form): Stencil | null {
    if (form.stencils === undefined || op.regions.length + op.successorCount > 0) return null;
    const known = form.stencils.get(op);
    return known !== undefined ? known : this.cutStencil(op, form, form.stencils);
  }

  private cutStencil(op: Operation, form: Form, stencils: SignatureCache<Stencil | null>): Stencil | null {
    const { operands } = op;
    // With a value that is used twice, there is no telling which operand a gap is for.
    if (operands.length > MOST_GAPS || operands.some((value, i) => operands.indexOf(value) < i)) return null;
    const { contextualCount, out } = this;
    const start = out.length;
    const gaps: typeof this.gaps = (this.gaps = []);
    const { bytes: text } = this.capture(() => this.afterName(op, form));
    this.gaps = undefined;
    const isReusable = contextualCount === this.contextualCount && !text.includes(LINE_FEED);
    const stencil = isReusable ? { text, gaps: new Int32Array(gaps.length * 2) } : null;
    gaps.forEach(({ offset, value }, i) =>
      stencil?.gaps.set([offset - start, operands.indexOf(value)], i * 2),
    );
    stencils.add(op, stencil);
    return stencil;
  }

  private fill({ text, gaps }: Stencil, op: Operation): void {
    const { out, names } = this;
    let done = 0;
    for (let i = 0; i < gaps.length; i += 2) {
      out.bytes(text, done, (done = gaps[i]));
      names.write(out, op.operand(gaps[i + 1]));
    }
    out.bytes(text, done);
  }

  private custom(print: CustomPrinter, op: Operation): void {
    try {
      print(this, op);
    } catch (error) {
      if (error instanceof DiagnosticError || this.expansion.fault) throw error;
      const message = op.context.describeFailure(op.info.dialectName, `the printer of '${op.name}'`, error);
      throw new DiagnosticError(Diagnostic.error(op, message));
    }
  }

  private formOf(info: OperationInfo): Form {
    const custom = info.definition && !this.options.generic ? customPrinterOf(info.definition) : null;
    const form = this.newForm(info, custom);
    this.forms.set(info, form);
    return form;
  }

  private newForm(info: OperationInfo, custom: CustomPrinter | null): Form {
    const { bytes: name } = this.capture(() => (custom ? this.text(info.name) : this.string(info.name)));
    const mayShorten = custom && !info.name.includes(".", info.dialectName.length + 1);
    const spec = info.definition?.spec;
    return {
      custom,
      name,
      shortName: mayShorten ? name.slice(name.indexOf(DOT) + 1) : name,
      stencils:
        custom && (spec?.print || spec?.directives) ? undefined : new SignatureCache<Stencil | null>(),
      fallback: custom && spec?.needsGenericForm ? this.newForm(info, null) : undefined,
    };
  }

  private trailingLocation(location: Location): void {
    this.withoutCollecting(() =>
      this.text(" loc(")
        .element(location, () => location.printInner(this))
        .text(")"),
    );
  }

  /** MLIR numbers aliases as though the regions came first, then the types, and last the attributes. */
  private generic(op: Operation): void {
    const { properties, attributes, regions } = op;
    this.text("(").values(op.operands).text(")");
    if (op.successorCount > 0)
      this.text("[")
        .list(op.successors, (block) => this.successor(block))
        .text("]");
    const inProperties =
      properties !== undefined && this.borrowing(() => this.text(" <").attribute(properties).text(">"));
    if (regions.length > 0)
      this.text(" (")
        .list(regions, (region) => this.regionIn(undefined, region, { emptyBlock: true }))
        .text(")");
    const inAttributes =
      attributes.size > 0 && this.withoutCollecting(() => this.text(" ").attribute(attributes));
    this.text(" : ").functionalType(op.operandTypes, op.resultTypes);
    if (!inProperties && !inAttributes) return;
    const inherent = op.info.layout?.entriesOf(op.propertySlots) ?? [];
    this.capture(() => this.attribute(DictionaryAttr.get([...inherent, ...attributes.entries])));
  }

  private blockHeader(block: Block): void {
    this.newline().successor(block);
    if (block.arguments.length > 0)
      this.text("(")
        .list(block.arguments, (argument) => this.argument(argument))
        .text(")");
    this.text(":");
    const predecessors = block.predecessors.sort((a, b) => this.names.orderOf(a) - this.names.orderOf(b));
    if (predecessors.length > 0)
      this.text(predecessors.length > 1 ? `  // ${predecessors.length} preds: ` : "  // pred: ");
    else if (!block.isEntry) this.text("  // no predecessors");
    this.list(predecessors, (predecessor) => this.successor(predecessor));
  }

  private addComment(text: string | undefined): void {
    if (text) this.comment = this.comment === undefined ? text : `${this.comment}\n${text}`;
  }

  private flushComment(comment: string): void {
    this.comment = undefined;
    comment.split(/\r\n?|\n/).forEach((line, i) => (i > 0 ? this.newline() : this).text(`  // ${line}`));
  }
}
