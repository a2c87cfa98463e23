import {
  type Attribute,
  Block,
  IRError,
  type OpDefinition,
  type OperationInfo,
  type OperationState,
  type PropertyField,
  Region,
  singleBlock,
  unitAttr,
} from "@irc/ir-core";
import type { OperationParser } from "../parser/op-parser.ts";
import { arityOf, type BoundFormat, type Item, type Part, type TypesPart } from "./bind.ts";
import { type Draft, DraftPlan } from "./draft.ts";
import { implicitTerminatorOf } from "./implicit-terminator.ts";

export type CustomParser = (parser: OperationParser, info: OperationInfo) => OperationState;

type Step = (parser: OperationParser, draft: Draft) => void;
type Lookahead = (parser: OperationParser) => boolean;

/** How one item of a group is read, and how to tell that one is next. */
interface Reader {
  readonly isNext: Lookahead;
  readonly read: (parser: OperationParser) => unknown;
}

const isSpace = (item: Item): boolean => item.kind === "literal" && item.text.trim() === "";

function sequence(steps: readonly Step[]): Step {
  return (parser, draft) => {
    for (let i = 0; i < steps.length; i++) steps[i](parser, draft);
  };
}

function propertyReader({ kind, name }: PropertyField, isQualified: boolean): Reader {
  const syntax = isQualified ? undefined : kind.syntax;
  if (syntax) return { isNext: (parser) => syntax.isNext(parser), read: (parser) => syntax.parse(parser) };
  return {
    // A brace that follows is the attribute dictionary's or a region's.
    isNext: (parser) => kind.isNext?.(parser) ?? (parser.sees("attribute") && !parser.at("{")),
    read(parser) {
      const { offset } = parser;
      const attribute = parser.attribute(kind.valueType);
      return kind.test(attribute)
        ? attribute
        : parser.fail(`'${name}' must be ${kind.summary}, not ${attribute}`, offset);
    },
  };
}

function typeReader({ field, isQualified }: TypesPart): Reader {
  const constraint = field?.arity === "one" && !isQualified ? field.constraint : undefined;
  return {
    isNext: (parser) => parser.sees("type"),
    read: constraint?.parseStripped
      ? (parser) => constraint.parseStripped?.(parser)
      : (parser) => parser.type(),
  };
}

class ParserCompiler {
  private readonly definition: OpDefinition;
  private readonly plan: DraftPlan;

  constructor(definition: OpDefinition, plan: DraftPlan) {
    this.definition = definition;
    this.plan = plan;
  }

  /** Inside an optional group or clause, everything is there once the group is. */
  all(items: readonly Item[], isInGroup: boolean): Step {
    return sequence(
      items
        .filter((item) => !isSpace(item))
        .map((item, i, shown) => this.typesBefore(item, shown.at(i + 1)) ?? this.step(item, isInGroup)),
    );
  }

  /** A list of types may be empty where a word marks its end. */
  private typesBefore(item: Item, next: Item | undefined): Step | undefined {
    if (item.kind !== "types" || arityOf(item) !== "variadic") return undefined;
    if (next?.kind !== "literal" || !/^[a-z]/i.test(next.text)) return undefined;
    const cell = this.plan.cellOf(item);
    return (parser, draft) => void (draft[cell] = parser.at(next.text) ? [] : parser.types());
  }

  private step(item: Item, isInGroup: boolean): Step {
    switch (item.kind) {
      case "literal":
        return (parser) => parser.expect(item.text);
      case "flag": {
        const cell = this.plan.cellOf({ kind: "property", field: item.field, isQualified: false });
        return (_, draft) => void (draft[cell] = unitAttr);
      }
      case "properties":
        return (parser, draft) => {
          if (!parser.accept("<")) return;
          draft[this.plan.propertiesCell] = parser.attribute();
          parser.expect(">");
        };
      case "functional-type": {
        const [inputs, results] = [this.plan.cellOf(item.inputs), this.plan.cellOf(item.results)];
        return (parser, draft) =>
          void ({ inputs: draft[inputs], results: draft[results] } = parser.functionType());
      }
      case "custom":
        return this.custom(item);
      case "optional":
        return this.optional(item);
      case "clauses":
        return this.clauses(item.clauses);
      default:
        return this.part(item, isInGroup);
    }
  }

  private part(part: Part, isInGroup: boolean): Step {
    const cell = this.plan.cellOf(part);
    const { isNext, read } = this.reader(part);
    const arity = arityOf(part);
    // The commonest steps are spelled out, to save a call through `read`.
    if (part.kind === "attributes") return (parser, draft) => void (draft[cell] = parser.attrDict(part));
    if (arity === "one" && part.kind === "operand")
      return (parser, draft) => void (draft[cell] = parser.operand());
    if (arity === "one" || (arity === "optional" && isInGroup && part.kind === "property")) {
      return (parser, draft) => void (draft[cell] = read(parser));
    }
    if (arity === "optional")
      return (parser, draft) => void (draft[cell] = isNext(parser) ? read(parser) : undefined);
    if (part.kind === "operand") return (parser, draft) => void (draft[cell] = parser.operands());
    if (part.kind === "types") return (parser, draft) => void (draft[cell] = parser.types());
    return (parser, draft) => void (draft[cell] = isNext(parser) ? parser.list(() => read(parser)) : []);
  }

  private reader(part: Part): Reader {
    switch (part.kind) {
      case "operand":
        return { isNext: (parser) => parser.sees("value"), read: (parser) => parser.operand() };
      case "types":
        return typeReader(part);
      case "property":
        return propertyReader(part.field, part.isQualified);
      case "successor":
        return { isNext: (parser) => parser.sees("block"), read: (parser) => parser.successor() };
      case "region":
        return {
          isNext: (parser) => parser.at("{"),
          read: (parser) => this.completed(parser, parser.region()),
        };
      case "attributes":
        return {
          isNext: (parser) => parser.at(part.keyword ? "attributes" : "{"),
          read: (parser) => parser.attrDict(part),
        };
    }
  }

  /** Adds the block and the terminator that the text may leave out. */
  private completed(parser: OperationParser, region: Region): Region {
    const terminator = implicitTerminatorOf(this.definition);
    if (terminator) return parser.ensureTerminator(region, terminator);
    if (region.isEmpty && this.definition.layout.traits.includes(singleBlock)) region.insert(new Block());
    return region;
  }

  private custom({ directive, args }: Extract<Item, { kind: "custom" }>): Step {
    const bound = args.map(({ part, isReference }) => ({
      isReference,
      cell: this.plan.cellOf(part),
      property: part.kind === "property" ? part.field : undefined,
    }));
    const [inputs, outputs] = [
      bound.filter((arg) => arg.isReference),
      bound.filter((arg) => !arg.isReference),
    ];
    return (parser, draft) => {
      const references = inputs.map(({ cell, property }) => {
        if (!property) return draft[cell];
        return draft[cell] === undefined
          ? property.defaultValue
          : property.kind.decode(draft[cell] as Attribute);
      });
      const values = directive.parse(parser, ...(references as never[]));
      outputs.forEach(({ cell, property }, i) => {
        if (values[i] !== undefined) draft[cell] = property ? property.kind.encode(values[i]) : values[i];
      });
    };
  }

  private optional({ present, absent }: Extract<Item, { kind: "optional" }>): Step {
    const items = present.filter((item) => !isSpace(item));
    const [first] = items;
    const otherwise = this.all(absent, true);
    if (first.kind === "custom") {
      const [attempt, rest] = [this.custom(first), this.all(items.slice(1), true)];
      return (parser, draft) => {
        const { offset } = parser;
        attempt(parser, draft);
        (parser.offset > offset ? rest : otherwise)(parser, draft);
      };
    }
    const [isNext, whole] = [this.lookahead(first), this.all(items, true)];
    return (parser, draft) => (isNext(parser) ? whole : otherwise)(parser, draft);
  }

  private clauses(clauses: readonly (readonly Item[])[]): Step {
    const choices = clauses.map((clause) => ({
      isNext: this.lookahead(clause[0]),
      step: this.all(clause, true),
    }));
    return (parser, draft) => {
      const seen = new Set<unknown>();
      for (let next; (next = choices.find(({ isNext }) => isNext(parser)));) {
        if (seen.has(next)) parser.fail(`'${parser.tokenText}' may appear only once`);
        seen.add(next);
        next.step(parser, draft);
      }
    };
  }

  private lookahead(item: Item): Lookahead {
    if (item.kind === "literal") return (parser) => parser.at(item.text);
    if (["operand", "types", "property", "region", "successor"].includes(item.kind))
      return this.reader(item as Part).isNext;
    throw new IRError(
      `'${this.definition.name}' has a faulty format: a group cannot start with ${item.kind}`,
    );
  }
}

export function compileParser(definition: OpDefinition, { items, parts }: BoundFormat): CustomParser {
  const plan = new DraftPlan(definition.layout, parts);
  const read = new ParserCompiler(definition, plan).all(items, false);
  // A region in an optional group exists, empty, even when the group is absent.
  const regionCells = parts.flatMap((part) =>
    part.kind === "region" && arityOf(part) === "one" ? plan.cellOf(part) : [],
  );
  return (parser, info) => {
    const draft = plan.blank.slice();
    read(parser, draft);
    for (let i = 0; i < regionCells.length; i++) draft[regionCells[i]] ??= new Region();
    return plan.finish(parser, info, draft);
  };
}
