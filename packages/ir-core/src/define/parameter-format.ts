import { IRError } from "../support/errors.ts";
import { type Internable, sameContent } from "../support/intern.ts";
import { type FormatNode, FormatSpacing, readFormat } from "../syntax/format.ts";
import type { AsmParser } from "../syntax/parser.ts";
import type { AsmPrinter } from "../syntax/printer.ts";
import type { Parameter } from "./parameters.ts";

export interface ParameterField {
  readonly name: string;
  readonly kind: Parameter;
  readonly isOptional: boolean;
  readonly defaultValue: unknown;
}

export type ParameterValues = Record<string, unknown>;

/** The hand-written part of a type's or attribute's format. It is called as an operation's `Directive` is. */
export interface ParameterDirective {
  parse(parser: AsmParser, ...references: never[]): readonly unknown[];
  print(printer: AsmPrinter, ...values: never[]): void;
}

interface Step {
  /** Whether the text for this step is next; a step without it cannot start an optional group. */
  readonly isNext?: (parser: AsmParser) => boolean;
  parse(parser: AsmParser, values: ParameterValues): void;
  print(printer: AsmPrinter, values: ParameterValues): void;
}

const isPresent = (field: ParameterField, values: ParameterValues): boolean =>
  !field.isOptional || !sameContent(values[field.name] as Internable, field.defaultValue as Internable);

function sequence(steps: readonly Step[]): Step {
  return {
    isNext: steps.find((step) => step.isNext)?.isNext,
    parse: (parser, values) => steps.forEach((step) => step.parse(parser, values)),
    print: (printer, values) => steps.forEach((step) => step.print(printer, values)),
  };
}

class Compiler {
  private readonly spacing = new FormatSpacing();
  private readonly fields: readonly ParameterField[];
  private readonly directives: Readonly<Record<string, ParameterDirective>>;

  constructor(fields: readonly ParameterField[], directives: Readonly<Record<string, ParameterDirective>>) {
    this.fields = fields;
    this.directives = directives;
  }

  all(nodes: readonly FormatNode[]): Step {
    return sequence(nodes.map((node) => this.step(node)));
  }

  private step(node: FormatNode): Step {
    if (node.kind === "literal") return this.literal(node.text);
    if (node.kind === "optional") return this.optionalGroup(node.present, node.absent);
    if (node.kind === "directive" && node.name === "struct") return this.struct(this.fieldsIn(node));
    if (node.kind === "directive" && node.name === "custom") return this.custom(node.label ?? "", node.args);
    return this.positional(this.fieldsIn(node));
  }

  private fieldsIn(node: FormatNode): readonly ParameterField[] {
    if (node.kind === "directive")
      return node.name === "params" ? this.fields : node.args.flatMap((arg) => this.fieldsIn(arg));
    const field = node.kind === "variable" && this.fields.find(({ name }) => name === node.name);
    if (!field) throw new IRError(`a format names a parameter that is not declared: ${JSON.stringify(node)}`);
    return [field];
  }

  private literal(token: string): Step {
    const text = this.spacing.literal(token);
    const isSpace = token.trim() === "";
    return {
      isNext: isSpace ? undefined : (parser) => parser.at(token),
      parse: (parser) => (isSpace ? undefined : parser.expect(token)),
      print: (printer) => void printer.text(text),
    };
  }

  private positional(fields: readonly ParameterField[]): Step {
    const space = this.spacing.variable();
    return {
      isNext: (parser) => fields[0].kind.isNext(parser),
      parse(parser, values) {
        for (const [i, { name, kind, isOptional }] of fields.entries()) {
          if (isOptional && !(i > 0 ? parser.at(",") : kind.isNext(parser))) return;
          if (i > 0) parser.expect(",");
          values[name] = kind.parse(parser);
        }
      },
      print(printer, values) {
        const shown = fields.slice(0, fields.findLastIndex((field) => isPresent(field, values)) + 1);
        if (shown.length > 0)
          printer.text(space).list(shown, ({ name, kind }) => kind.print(printer, values[name]));
      },
    };
  }

  /** `a = 1, b = 2`, in any order. */
  private struct(fields: readonly ParameterField[]): Step {
    const space = this.spacing.variable();
    return {
      isNext: (parser) => parser.sees("keyword"),
      parse(parser, values) {
        const left = new Map(fields.map((field) => [field.name, field]));
        while (left.size > 0 && (left.size === fields.length ? parser.sees("keyword") : parser.accept(","))) {
          const name = parser.oneOf([...left.keys()]);
          parser.expect("=");
          values[name] = left.get(name)?.kind.parse(parser);
          left.delete(name);
        }
        const missing = [...left.values()].find((field) => !field.isOptional);
        if (missing) parser.expected(`the parameter '${missing.name}'`);
      },
      print(printer, values) {
        const shown = fields.filter((field) => isPresent(field, values));
        printer.text(shown.length > 0 ? space : "");
        printer.list(shown, ({ name, kind }) => kind.print(printer.text(`${name} = `), values[name]));
      },
    };
  }

  private custom(label: string, args: readonly FormatNode[]): Step {
    const directive = this.directives[label];
    if (!directive) throw new IRError(`a format uses custom<${label}>, which is not among its directives`);
    const space = this.spacing.variable();
    const isReference = (arg: FormatNode): boolean => arg.kind === "directive" && arg.name === "ref";
    const namesOf = (nodes: readonly FormatNode[]): string[] =>
      nodes.flatMap((arg) => this.fieldsIn(arg)).map(({ name }) => name);
    const [all, inputs, outputs] = [
      args,
      args.filter(isReference),
      args.filter((arg) => !isReference(arg)),
    ].map(namesOf);
    return {
      parse(parser, values) {
        const read = directive.parse(parser, ...(inputs.map((name) => values[name]) as never[]));
        outputs.forEach((name, i) => (values[name] = read[i]));
      },
      print: (printer, values) =>
        directive.print(printer.text(space), ...(all.map((name) => values[name]) as never[])),
    };
  }

  private optionalGroup(presentNodes: readonly FormatNode[], absentNodes: readonly FormatNode[]): Step {
    const anchor = presentNodes.find((node) => node.isAnchor);
    const [present, absent] = [this.all(presentNodes), this.all(absentNodes)];
    const { isNext } = present;
    if (!anchor || !isNext)
      throw new IRError("an optional group needs an anchor, and a literal or parameter to start it");
    const anchors = this.fieldsIn(anchor);
    return {
      parse: (parser, values) => (isNext(parser) ? present : absent).parse(parser, values),
      print: (printer, values) =>
        (anchors.some((field) => isPresent(field, values)) ? present : absent).print(printer, values),
    };
  }
}

export function compileParameterFormat(
  format: string,
  fields: readonly ParameterField[],
  directives: Readonly<Record<string, ParameterDirective>>,
): Pick<Step, "parse" | "print" | "isNext"> {
  return new Compiler(fields, directives).all(readFormat(format));
}
