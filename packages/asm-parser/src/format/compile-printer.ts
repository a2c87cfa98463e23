import {
  type Attribute,
  type Block,
  type DialectType,
  DictionaryAttr,
  FormatSpacing,
  type Groups,
  type OpDefinition,
  type Operation,
  type OpLayout,
  type OpPrinter,
  type Region,
  type Type,
  type Value,
} from "@irc/ir-core";
import { arityOf, type BoundFormat, type Item, type Part, partsIn, type TypesPart } from "./bind.ts";
import { implicitTerminatorOf } from "./implicit-terminator.ts";

export type CustomPrinter = (printer: OpPrinter, op: Operation) => void;

type Getter = (op: Operation) => unknown;

const ITEM_AT = {
  operand: (op: Operation, position: number): Value => op.operand(position),
  region: (op: Operation, position: number): Region => op.regions[position],
  successor: (op: Operation, position: number): Block => op.successor(position),
  operandType: (op: Operation, position: number): Type => op.operand(position).type,
  resultType: (op: Operation, position: number): Type => op.result(position).type,
};

const asList = <T>(group: unknown): T[] =>
  (Array.isArray(group) ? group : group === undefined ? [] : [group]) as T[];

const isStripped = ({ field, isQualified }: TypesPart): boolean =>
  field?.arity === "one" && !isQualified && field.constraint.parseStripped !== undefined;

function sequence(steps: readonly CustomPrinter[]): CustomPrinter {
  return (printer, op) => {
    for (let i = 0; i < steps.length; i++) steps[i](printer, op);
  };
}

class PrinterCompiler {
  private readonly spacing = new FormatSpacing();
  private readonly definition: OpDefinition;
  private readonly layout: OpLayout;
  /** The properties that the format writes itself. */
  private readonly written: readonly string[];
  /** Those that the attribute dictionary leaves out. */
  private readonly elided: readonly string[];

  constructor(definition: OpDefinition, { items, parts }: BoundFormat) {
    this.definition = definition;
    this.layout = definition.layout;
    this.written = parts.flatMap((part) => (part.kind === "property" ? part.field.name : []));
    this.elided = items.some(({ kind }) => kind === "properties")
      ? this.layout.properties.map(({ name }) => name)
      : this.written;
  }

  all(items: readonly Item[]): CustomPrinter {
    return sequence(items.filter(({ kind }) => kind !== "flag").map((item) => this.step(item)));
  }

  private step(item: Item): CustomPrinter {
    switch (item.kind) {
      case "literal": {
        const text = this.spacing.literal(item.text);
        return text === "\n" ? (printer) => printer.newline() : (printer) => printer.text(text);
      }
      case "attributes":
        this.spacing.dictionary();
        return (printer, op) => printer.attrDict(op, this.elided, item);
      case "properties":
        return this.propertyDictionary();
      case "functional-type": {
        const [space, inputs, results] = [
          this.spacing.variable(),
          this.getter(item.inputs),
          this.getter(item.results),
        ];
        return (printer, op) => printer.text(space).functionalType(asList(inputs(op)), asList(results(op)));
      }
      case "custom": {
        const [space, getters] = [
          this.spacing.variable(),
          item.args.map(({ part }) => this.argumentGetter(part)),
        ];
        return (printer, op) =>
          item.directive.print(printer.text(space), op, ...(getters.map((get) => get(op)) as never[]));
      }
      case "optional": {
        const [isPresent, present, absent] = [
          this.presence(item.anchors),
          this.all(item.present),
          this.all(item.absent),
        ];
        return (printer, op) => (isPresent(op) !== item.isInverted ? present : absent)(printer, op);
      }
      case "clauses":
        return sequence(
          item.clauses.map((clause) =>
            this.step({
              kind: "optional",
              anchors: partsIn(clause),
              present: clause,
              absent: [],
              isInverted: false,
            }),
          ),
        );
      default:
        return this.part(item as Part);
    }
  }

  private part(part: Part): CustomPrinter {
    const [space, get, write] = [this.spacing.variable(), this.getter(part), this.writer(part)];
    // The commonest steps are spelled out, to save the calls through `get` and `write`.
    const position = part.kind === "attributes" ? undefined : part.field?.index;
    if (position !== undefined && part.kind === "operand" && this.layout.operands.isFixed) {
      return (printer, op) => printer.text(space).value(op.operand(position));
    }
    if (
      position !== undefined &&
      part.kind === "types" &&
      part.role === "result" &&
      this.layout.results.isFixed &&
      !isStripped(part)
    ) {
      return (printer, op) => printer.text(space).type(op.result(position).type);
    }
    if (arityOf(part) === "one") return (printer, op) => write(printer.text(space), get(op) as never);
    return (printer, op) => printer.text(space).list(asList<never>(get(op)), (each) => write(printer, each));
  }

  private writer(part: Part): (printer: OpPrinter, item: never) => unknown {
    if (part.kind === "operand") return (printer, value: Value) => printer.value(value);
    if (part.kind === "successor") return (printer, block: Block) => printer.successor(block);
    if (part.kind === "types") {
      return isStripped(part)
        ? (printer, type: DialectType) => printer.stripped(type)
        : (printer, type: Type) => printer.type(type);
    }
    if (part.kind === "property") {
      const { syntax, valueType } = part.field.kind;
      if (syntax && !part.isQualified)
        return (printer, attribute: Attribute) => syntax.print(printer, attribute);
      return (printer, attribute: Attribute) =>
        valueType ? printer.attributeWithoutType(attribute) : printer.attribute(attribute);
    }
    const mayElide = implicitTerminatorOf(this.definition) !== undefined;
    return (printer, region: Region) => {
      const last = region.first?.last;
      const isBare =
        mayElide &&
        last?.operandCount === 0 &&
        last.resultCount === 0 &&
        last.attributes.size === 0 &&
        !last.properties;
      printer.region(region, { terminators: !isBare });
    };
  }

  /** A group as an accessor gives it, or a property's attribute. */
  private getter(part: Part): Getter {
    if (part.kind === "attributes") return (op) => op.attributes;
    if (part.kind === "property")
      return (op) => op.propertySlots[part.field.index] ?? part.field.defaultAttribute;
    const role = part.kind === "types" ? part.role : part.kind;
    const groups: Groups = this.layout[`${role}s`];
    const itemAt: (op: Operation, position: number) => unknown =
      ITEM_AT[part.kind === "types" ? (`${part.role}Type` as const) : part.kind];
    const index = part.field?.index;
    if (index === undefined)
      return (op) => groups.fields.flatMap((field) => asList(groups.read(op, field.index, itemAt)));
    return groups.isFixed ? (op) => itemAt(op, index) : (op) => groups.read(op, index, itemAt);
  }

  /** A directive gets properties decoded. */
  private argumentGetter(part: Part): Getter {
    if (part.kind !== "property") return this.getter(part);
    const { index, kind, defaultValue } = part.field;
    return ({ propertySlots }) => {
      const stored = propertySlots[index];
      return stored === undefined ? defaultValue : kind.decode(stored);
    };
  }

  private presence(anchors: readonly Part[]): (op: Operation) => boolean {
    const tests = anchors.map((part): ((op: Operation) => boolean) => {
      const get = this.getter(part);
      if (part.kind === "property") return (op) => get(op) !== part.field.defaultAttribute;
      if (part.kind === "region" && arityOf(part) === "one") return (op) => !(get(op) as Region).isEmpty;
      return (op) => asList(get(op)).length > 0;
    });
    return tests.length === 1 ? tests[0] : (op) => tests.some((test) => test(op));
  }

  private propertyDictionary(): CustomPrinter {
    this.spacing.dictionary();
    const shown = this.layout.properties.filter(
      ({ name, isSegmentSizes }) => !isSegmentSizes && !this.written.includes(name),
    );
    return (printer, { propertySlots }) => {
      const entries = shown.flatMap(({ name, index, defaultAttribute }) => {
        const value = propertySlots[index];
        return value && value !== defaultAttribute ? [[name, value] as const] : [];
      });
      if (entries.length > 0) printer.text(" <").attribute(DictionaryAttr.get(entries)).text(">");
    };
  }
}

export function compilePrinter(definition: OpDefinition, format: BoundFormat): CustomPrinter {
  return new PrinterCompiler(definition, format).all(format.items);
}
