import {
  anyAttribute,
  assertValid,
  type Attribute,
  attributeParameter,
  cached,
  counted,
  defineAttribute,
  defineDialect,
  defineType,
  Diagnostic,
  DiagnosticError,
  type Dialect,
  DialectAttr,
  dialectNameOf,
  DialectType,
  type Element,
  type ElementSpec,
  type OpDefinition,
  type Operation,
  type Parameter,
  symbolNameOf,
  type SymbolRefAttr,
  SymbolTables,
  Type,
  type Value,
  type ViewOf,
} from "@irc/ir-core";
import { builtinKind } from "./builtin-kinds.ts";
import { Bindings, type Constraint, elementIn } from "./constraint.ts";
import { type Field, type Group, operationFrom } from "./operation.ts";
import { AllOf, Any, AnyOf, Base, Is, Parametric, RegionOp } from "./ops/constraints.ts";
import {
  AttributeOp,
  Attributes,
  DialectOp,
  Operands,
  OperationOp,
  Parameters,
  Regions,
  Results,
  TypeOp,
} from "./ops/definitions.ts";
import { parameterNamesOf, resolveElement } from "./references.ts";

type Values = Readonly<Record<string, Attribute>>;

function refuse(op: Operation, message: string): never {
  throw new DiagnosticError(Diagnostic.error(op, message));
}

const fullNameOf = (part: Operation): string =>
  `${symbolNameOf(part.parentOp ?? part)}.${symbolNameOf(part)}`;
const spellingOf = (element: Operation): string => (element.is(TypeOp) ? "!" : "#") + fullNameOf(element);

function childOf<D extends OpDefinition>(parent: Operation, kind: D): ViewOf<D> | undefined {
  return kind.match(parent.regions[0].entry.operations.find((op) => op.is(kind))) as ViewOf<D> | undefined;
}

/** The parameters of a dialect's type or attribute, if it is the one spelt `!dialect.name` or `#dialect.name`. */
function parametersIf(spelling: string, element: Element): Values | undefined {
  if (!(element instanceof DialectType || element instanceof DialectAttr)) return undefined;
  const matches = (element instanceof Type ? "!" : "#") + element.definition.name === spelling;
  return matches ? (element.parameters as Values) : undefined;
}

class Loader {
  private readonly symbols = new SymbolTables();
  private readonly constraints = new Map<Value, Constraint>();
  /** The spellings of the types and attributes that are being loaded. */
  private readonly spellings = new Set<string>();

  constructor(module: Operation) {
    module.walk((op) => void ((op.is(TypeOp) || op.is(AttributeOp)) && this.spellings.add(spellingOf(op))));
  }

  dialect(op: Operation): Dialect {
    const name = symbolNameOf(op) ?? "";
    if (!/^[A-Za-z_][\w$]*$/.test(name) || name === "builtin")
      refuse(op, `a dialect cannot be called '${name}'`);
    const dialect = defineDialect(name, { summary: "A dialect that is defined in IRDL." });
    for (const part of op.regions[0].entry.operations) {
      if (part.is(OperationOp)) dialect.add(this.operation(part));
      else if (part.is(TypeOp)) dialect.add(defineType(fullNameOf(part), this.element(part)));
      else if (part.is(AttributeOp)) dialect.add(defineAttribute(fullNameOf(part), this.element(part)));
      else refuse(part, `'${part.name}' defines no operation, type or attribute`);
    }
    return dialect;
  }

  private fields(names: readonly string[] = [], values: readonly Value[] = []): Field[] {
    return names.map((name, i) => ({ name, constraint: this.constraint(values[i]) }));
  }

  private element(op: Operation): ElementSpec<Record<string, Parameter<Attribute>>> {
    const declared = childOf(op, Parameters);
    const fields = this.fields(declared?.names, declared?.args);
    const parameter = ({ name, constraint }: Field): [string, Parameter<Attribute>] => [
      name,
      { ...attributeParameter(anyAttribute), summary: new Bindings().describe(constraint) },
    ];
    return {
      summary: `${op.is(TypeOp) ? "A type" : "An attribute"} that is defined in IRDL.`,
      parameters: Object.fromEntries(fields.map(parameter)),
      parse(parser) {
        const { offset } = parser;
        const given = parser.at("<") ? parser.delimited("<", ">", () => parser.attribute()) : [];
        if (given.length !== fields.length)
          parser.fail(
            `${spellingOf(op)} needs ${counted(fields.length, "parameter")}, not ${given.length}`,
            offset,
          );
        return Object.fromEntries(fields.map(({ name }, i) => [name, given[i]]));
      },
      verify(values) {
        const bindings = new Bindings();
        const need = fields
          .map(({ name, constraint }) => bindings.need(`its parameter '${name}'`, values[name], constraint))
          .find(Boolean);
        return need && `it needs ${need}`;
      },
    };
  }

  private operation(op: Operation): OpDefinition {
    const groups = (declared: ViewOf<typeof Operands> | undefined): Group[] =>
      this.fields(declared?.names, declared?.args).map((field, i) => ({
        ...field,
        variadicity: declared?.variadicity[i] ?? "single",
      }));
    const [attributes, regions] = [childOf(op, Attributes), childOf(op, Regions)];
    return operationFrom(fullNameOf(op), {
      operands: groups(childOf(op, Operands)),
      results: groups(childOf(op, Results)),
      attributes: this.fields(attributes?.attributeValueNames, attributes?.attributeValues),
      regions: (regions?.args ?? []).map((value, i) => {
        const region = RegionOp.match(value) ?? refuse(op, "a region's constraint must be an 'irdl.region'");
        const entryArguments = region.entryBlockArgs.map((argument) => this.constraint(argument));
        return {
          name: regions?.names[i] ?? "",
          blocks: region.numberOfBlocks,
          entryArguments: region.constrainedArguments ? entryArguments : undefined,
        };
      }),
    });
  }

  private constraint({ definingOp }: Value): Constraint {
    // No operation of the dialect has a block with arguments.
    const op = definingOp as Operation;
    return cached(this.constraints, op.result(), () => this.compile(op));
  }

  private compile(op: Operation): Constraint {
    const parts = op.operands.map((operand) => this.constraint(operand));
    const listed = (bindings: Bindings, separator: string): string =>
      parts.map((part) => bindings.describe(part)).join(separator);
    if (op.is(Any)) return { describe: () => "anything", test: () => true };
    if (op.is(Is)) {
      const { expected } = Is.view(op);
      return { describe: () => String(expected), test: (attribute) => attribute === expected };
    }
    if (op.is(AnyOf) || op.is(AllOf)) {
      const [method, word, ofNone] = op.is(AnyOf)
        ? (["some", " or ", "nothing"] as const)
        : (["every", " and ", "anything"] as const);
      return {
        describe: (bindings) => listed(bindings, word) || ofNone,
        test: (attribute, bindings) => parts[method]((part) => bindings.meets(attribute, part)),
      };
    }
    if (op.is(Parametric)) {
      const element = this.resolve(op, Parametric.view(op).base_type);
      const [spelling, names] = [spellingOf(element), parameterNamesOf(element)];
      return {
        describe: (bindings) => `${spelling}<${listed(bindings, ", ")}>`,
        test(attribute, bindings) {
          const values = parametersIf(spelling, elementIn(attribute));
          return values !== undefined && parts.every((part, i) => bindings.meets(values[names[i]], part));
        },
      };
    }
    if (!op.is(Base)) refuse(op, `'${op.name}' is a constraint that cannot be checked at run time`);
    const { base_ref, base_name = "" } = Base.view(op);
    const spelling = base_ref ? spellingOf(this.resolve(op, base_ref)) : base_name;
    const isOfKind = this.kind(op, spelling);
    return {
      describe: () => `a ${spelling}`,
      test: (attribute) => isOfKind(spelling.startsWith("!") ? elementIn(attribute) : attribute),
    };
  }

  private resolve(user: Operation, path: SymbolRefAttr): Operation {
    return resolveElement(user, path, this.symbols) ?? refuse(user, `${path} is not defined`);
  }

  private kind(op: Operation, spelling: string): (element: Element) => boolean {
    const dialectName = dialectNameOf(spelling.slice(1));
    const mnemonic = spelling.slice(dialectName.length + 2);
    const builtin = dialectName === "builtin" ? builtinKind(spelling[0] + mnemonic) : undefined;
    if (builtin) return builtin;
    const table = op.context.loadedDialect(dialectName)?.[spelling.startsWith("!") ? "types" : "attributes"];
    if (!table?.has(mnemonic) && !this.spellings.has(spelling))
      refuse(op, `no dialect defines '${spelling}'`);
    return (element) => parametersIf(spelling, element) !== undefined;
  }
}

/** The dialects that the `irdl.dialect` operations in `module` define, ready for `context.addDialect`. */
export async function dialectsFromIrdl(module: Operation): Promise<Dialect[]> {
  assertValid(module);
  const definitions = new Map<string | undefined, Operation>();
  const mentioned = new Set<string>();
  module.walk((op) => {
    mentioned.add(dialectNameOf(Base.match(op)?.base_name?.slice(1) ?? ""));
    if (!op.is(DialectOp)) return;
    if (definitions.has(symbolNameOf(op))) refuse(op, `the dialect '${symbolNameOf(op)}' is defined twice`);
    definitions.set(symbolNameOf(op), op);
  });
  if (definitions.size === 0) refuse(module, "there is no 'irdl.dialect' here");
  await module.context.loadDialects(mentioned);
  const loader = new Loader(module);
  return [...definitions.values()].map((op) => loader.dialect(op));
}
