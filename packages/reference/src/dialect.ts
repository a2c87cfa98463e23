import {
  cached,
  type Context,
  type Dialect,
  type ElementDefinition,
  type EnumBase,
  type Field,
  type Implementation,
  type InterfaceIdentity,
  type OpDefinition,
  type PropertyField,
} from "@irc/ir-core";
import type { NamedPipeline, Pass } from "@irc/pass-manager";
import { bullets, byName, code, codeBlock, entry, page, prose, section } from "./markdown.ts";
import { passSection } from "./passes.ts";

export interface DialectReferenceOptions {
  /** The passes and pipelines to describe with the dialect. */
  readonly passes?: readonly (Pass | NamedPipeline)[];
  /** Whether to give each operation and enum one line, for a dialect that has very many. */
  readonly brief?: boolean;
}

type Summarised = { readonly summary: string };

/** Neighbours with one description share it: "`lhs`, `rhs`: a float". */
function fieldLine(
  title: string,
  fields: readonly (readonly [name: string, description: string])[],
): string[] {
  const parts = fields.map(([name, description], i) =>
    description === fields[i + 1]?.[1]
      ? `${code(name)}, `
      : `${code(name)}${description && `: ${prose(description)}`}; `,
  );
  return parts.length > 0 ? [`${title} ${parts.join("").slice(0, -2)}`] : [];
}

function groupLine(title: string, fields: readonly Field<Summarised>[], prefix: string = ""): string[] {
  const describe = ({ arity, constraint: { summary } }: Field<Summarised>): string =>
    [arity === "one" ? [] : `(${arity})`, /^(be a region|a block)$/.test(summary) ? [] : prefix + summary]
      .flat()
      .join(" ");
  return fieldLine(
    title,
    fields.map((field) => [field.name, describe(field)]),
  );
}

function describeProperty({ kind, isRequired, defaultAttribute }: PropertyField): string {
  const byDefault = defaultAttribute ? `, by default ${code(String(defaultAttribute))}` : "";
  return `${isRequired || byDefault ? "" : "(optional) "}${kind.summary}${byDefault}`;
}

function operationEntry({ name, spec, layout }: OpDefinition): string[] {
  const properties = layout.properties.filter(({ isSegmentSizes }) => !isSegmentSizes);
  const facts = [
    ...(spec.format ? [`Syntax ${code(spec.format)}`] : []),
    ...groupLine("Operands", layout.operands.fields),
    ...groupLine("Results", layout.results.fields),
    ...fieldLine(
      "Properties",
      properties.map((field) => [field.name, describeProperty(field)]),
    ),
    ...groupLine("Regions", layout.regions.fields, "must "),
    ...groupLine("Successors", layout.successors.fields),
    ...fieldLine(
      "Traits",
      [...new Set(spec.traits?.map((trait) => trait.name))].map((trait) => [trait, ""]),
    ),
  ];
  return [...entry(name, spec), ...codeBlock(spec.example), ...bullets(facts)];
}

function elementEntries(sigil: string, definitions: Iterable<ElementDefinition>): string[] {
  return byName(definitions).flatMap(({ name, spec, fields }) => [
    ...entry(sigil + name, spec),
    ...bullets([
      ...(spec.example ? [`Example ${code(spec.example)}`] : []),
      ...fieldLine(
        "Parameters",
        fields.map((it) => [it.name, (it.isOptional ? "(optional) " : "") + it.kind.summary]),
      ),
    ]),
  ]);
}

const isEnum = (kind: object | undefined): kind is EnumBase<unknown> => kind !== undefined && "cases" in kind;

/** An enum is listed nowhere, so it is found through the parameters and properties that use it. */
function enumLines(dialect: Dialect, brief: boolean): string[] {
  const kinds = [
    ...[...dialect.types.values(), ...dialect.attributes.values()].flatMap(({ fields }) =>
      fields.map((it) => it.kind),
    ),
    ...[...dialect.operations.values()].flatMap(({ layout }) =>
      layout.properties.map((it) => it.kind.enumeration),
    ),
  ];
  return byName(new Set(kinds.filter(isEnum))).map(({ name, cases }) => {
    const listed = [...cases].map(([text, number]) => `${code(text)} (${number})`);
    return `${prose(name)}: ${brief && cases.size > 8 ? `${cases.size} cases` : listed.join(", ")}`;
  });
}

function interfaceLines(dialect: Dialect, context: Context, brief: boolean): string[] {
  const users = new Map<InterfaceIdentity, Set<string>>();
  const add = (user: string, implementations: readonly Implementation[]): void => {
    for (const each of implementations.flatMap(({ interfaces }) => interfaces))
      cached(users, each, () => new Set<string>()).add(user);
  };
  add("the dialect", dialect.interfaces);
  for (const [mnemonic, type] of dialect.types) add(code(`!${mnemonic}`), type.interfaces);
  for (const [mnemonic, attribute] of dialect.attributes) add(code(`#${mnemonic}`), attribute.interfaces);
  for (const op of byName(dialect.operations.values()))
    add(code(op.name.slice(dialect.name.length + 1)), context.operationInfo(op).implementations);
  return byName(users.keys()).map((each) => {
    const names = [...(users.get(each) ?? [])];
    const listed = brief && names.length > 8 ? `${names.length} definitions` : names.join(", ");
    return `${code(each.name)}: ${each.summary ? `${prose(each.summary)} ` : ""}Implemented by ${listed}.`;
  });
}

/** A Markdown page on a dialect, with the interfaces that have been attached to its operations in `context`. */
export function dialectReference(
  dialect: Dialect,
  context: Context,
  options: DialectReferenceOptions = {},
): string {
  const { passes = [], brief = false } = options;
  const operations = byName(dialect.operations.values());
  const [, ...introduction] = entry(dialect.name, dialect.spec);
  return page([
    `# The ${code(dialect.name)} dialect`,
    ...introduction,
    ...section(
      "Operations",
      brief
        ? bullets(operations.map(({ name, spec }) => `${code(name)}: ${prose(spec.summary)}`))
        : operations.flatMap(operationEntry),
    ),
    ...section("Types", elementEntries("!", dialect.types.values())),
    ...section("Attributes", elementEntries("#", dialect.attributes.values())),
    ...section("Enums", bullets(enumLines(dialect, brief))),
    ...section("Interfaces", bullets(interfaceLines(dialect, context, brief))),
    ...passSection("Passes", passes),
  ]);
}
