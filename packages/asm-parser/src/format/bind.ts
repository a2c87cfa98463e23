// Looks up the names in an operation's format, once, for both the parser and the printer that are made from it.
import {
  type Directive,
  type Field,
  type FormatNode,
  IRError,
  type OpDefinition,
  type PropertyField,
  readFormat,
  type TypeConstraint,
  unitAttr,
} from "@irc/ir-core";

/** A piece of an operation that a format reads and writes. `field` is undefined for all of its role. */
export type Part =
  | { readonly kind: "operand"; readonly field: Field<TypeConstraint> | undefined }
  | { readonly kind: "region" | "successor"; readonly field: Field | undefined }
  | TypesPart
  | { readonly kind: "property"; readonly field: PropertyField; readonly isQualified: boolean }
  | { readonly kind: "attributes"; readonly keyword: boolean };

export interface TypesPart {
  readonly kind: "types";
  readonly role: "operand" | "result";
  readonly field: Field<TypeConstraint> | undefined;
  readonly isQualified: boolean;
}

export type Item =
  | Part
  | { readonly kind: "literal"; readonly text: string }
  /** A unit property that is set by the presence of the group around it. */
  | { readonly kind: "flag"; readonly field: PropertyField }
  | { readonly kind: "properties" }
  | { readonly kind: "functional-type"; readonly inputs: TypesPart; readonly results: TypesPart }
  | {
      readonly kind: "custom";
      readonly directive: Directive;
      readonly args: readonly { part: Part; isReference: boolean }[];
    }
  | {
      readonly kind: "optional";
      readonly anchors: readonly Part[];
      readonly present: readonly Item[];
      readonly absent: readonly Item[];
      readonly isInverted: boolean;
    }
  | { readonly kind: "clauses"; readonly clauses: readonly (readonly Item[])[] };

export interface BoundFormat {
  readonly items: readonly Item[];
  /** Every part that the text holds. */
  readonly parts: readonly Part[];
}

export const arityOf = (part: Part): Field["arity"] =>
  part.kind === "attributes"
    ? "one"
    : part.kind === "property"
      ? part.field.isRequired
        ? "one"
        : "optional"
      : (part.field?.arity ?? "variadic");

/** The parts that some items hold, at any depth. */
export function partsIn(items: readonly Item[]): Part[] {
  return items.flatMap((item): Part[] => {
    switch (item.kind) {
      case "literal":
      case "properties":
        return [];
      case "flag":
        return [{ kind: "property", field: item.field, isQualified: false }];
      case "functional-type":
        return [item.inputs, item.results];
      case "custom":
        return item.args.flatMap(({ part, isReference }) => (isReference ? [] : part));
      case "optional":
        return partsIn([...item.present, ...item.absent]);
      case "clauses":
        return partsIn(item.clauses.flat());
      default:
        return [item];
    }
  });
}

class Binder {
  private readonly definition: OpDefinition;

  constructor(definition: OpDefinition) {
    this.definition = definition;
  }

  fail(reason: string): never {
    throw new IRError(`'${this.definition.name}' has a faulty format: ${reason}`);
  }

  item(node: FormatNode): Item {
    if (node.kind === "literal") return { kind: "literal", text: node.text };
    if (node.kind === "optional") return this.optional(node.present, node.absent);
    if (node.kind === "clauses")
      return {
        kind: "clauses",
        clauses: node.clauses.map((clause) => this.grouped(clause, clause.length === 2)),
      };
    if (node.kind === "variable") return this.part(node);
    if (node.name === "prop-dict") return { kind: "properties" };
    if (node.name === "functional-type")
      return { kind: "functional-type", inputs: this.types(node.args[0]), results: this.types(node.args[1]) };
    if (node.name !== "custom") return this.part(node);
    const directive =
      this.definition.spec.directives?.[node.label ?? ""] ??
      this.fail(`custom<${node.label}> is not among its directives`);
    const args = node.args.map((arg) => {
      const isReference = arg.kind === "directive" && arg.name === "ref";
      return { part: this.part(isReference ? arg.args[0] : arg), isReference };
    });
    return { kind: "custom", directive, args };
  }

  private optional(presentNodes: readonly FormatNode[], absentNodes: readonly FormatNode[]): Item {
    const anchor =
      [...presentNodes, ...absentNodes].find((node) => node.isAnchor) ??
      this.fail("an optional group has no anchor");
    const [present, absent] = [presentNodes, absentNodes].map((nodes) => this.grouped(nodes, false));
    return {
      kind: "optional",
      anchors: partsIn([this.item(anchor)]),
      present,
      absent,
      isInverted: absentNodes.includes(anchor),
    };
  }

  /** In a group, a unit property that is the anchor, or that is alone after a keyword, is not written. */
  private grouped(nodes: readonly FormatNode[], isKeywordClause: boolean): Item[] {
    return nodes.map((node, i) => {
      const item = this.item(node);
      const isUnit =
        item.kind === "property" &&
        item.field.kind.test(unitAttr) &&
        item.field.kind.decode(unitAttr) === true;
      return isUnit && i > 0 && (node.isAnchor || isKeywordClause)
        ? { kind: "flag", field: item.field }
        : item;
    });
  }

  private part(node: FormatNode | undefined): Part {
    if (node?.kind === "variable") {
      const field = this.field(node.name);
      if (field.role === "property") return { kind: "property", field, isQualified: false };
      if (field.role === "result") this.fail(`the result '${node.name}' can only appear inside type(…)`);
      return { kind: field.role, field } as Part;
    }
    switch (node?.kind === "directive" ? node.name : "") {
      case "attr-dict":
        return { kind: "attributes", keyword: false };
      case "attr-dict-with-keyword":
        return { kind: "attributes", keyword: true };
      case "operands":
        return { kind: "operand", field: undefined };
      case "regions":
        return { kind: "region", field: undefined };
      case "successors":
        return { kind: "successor", field: undefined };
      case "type":
        return this.types(argumentOf(node));
      case "qualified":
        return { ...this.part(argumentOf(node)), isQualified: true } as Part;
      default:
        return this.fail(`${JSON.stringify(node)} cannot stand here`);
    }
  }

  private types(node: FormatNode | undefined): TypesPart {
    const field = node?.kind === "variable" ? (this.field(node.name) as Field<TypeConstraint>) : undefined;
    const role = field?.role ?? (node?.kind === "directive" ? node.name.slice(0, -1) : undefined);
    if (role !== "operand" && role !== "result") this.fail("only operands and results have types");
    return { kind: "types", role, field, isQualified: false };
  }

  private field(name: string): Field | PropertyField {
    return (
      this.definition.layout.fields.find((field) => field.name === name) ??
      this.fail(`nothing is called '${name}'`)
    );
  }
}

const argumentOf = (node: FormatNode | undefined): FormatNode | undefined =>
  node?.kind === "directive" ? node.args[0] : undefined;

export function bindFormat(definition: OpDefinition, format: string): BoundFormat {
  const binder: Binder = new Binder(definition);
  const items = readFormat(format).map((node) => binder.item(node));
  const parts = partsIn(items);
  if (!parts.some(({ kind }) => kind === "attributes"))
    binder.fail("it needs attr-dict, or attributes would be lost");
  const { operands, regions, successors } = definition.layout;
  for (const field of [...operands.fields, ...regions.fields, ...successors.fields]) {
    const isWritten = parts.some((part) => part.kind === field.role && (part.field ?? field) === field);
    if (!isWritten) binder.fail(`it leaves out the ${field.role} '${field.name}'`);
  }
  return { items, parts };
}
