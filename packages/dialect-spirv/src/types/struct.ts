// Structs. A named one may refer to itself, yet it is an immutable value like any other type: where it
// does, it stores a reference by name, together with the definitions of all the structs on its cycles.
import {
  type AsmParser,
  type AsmPrinter,
  type Attribute,
  cached,
  defineType,
  type DialectType,
  type Element,
  type Optional,
  optional,
  type Parameter,
  type Type,
  unitAttr,
} from "@irc/ir-core";
import { type Decoration, decoration } from "../attributes/enums.ts";

export interface StructDecoration {
  readonly name: Decoration;
  /** `unitAttr` if it has none. A number is an `IntegerAttr` of i64, as it is read from text. */
  readonly value: Attribute;
}

export interface StructMember {
  readonly type: Type;
  /** In bytes. Either every member has one or none has. */
  readonly offset?: number | undefined;
  readonly decorations?: readonly StructDecoration[] | undefined;
}

export interface StructBody {
  /** A named struct differs from every struct of another name. */
  readonly name?: string | undefined;
  readonly members: readonly StructMember[];
  readonly decorations?: readonly StructDecoration[] | undefined;
}

interface StructParameters {
  readonly name: string | undefined;
  /** Undefined in a reference. These hold references where the struct is recursive: use `structMembers`. */
  readonly stored: readonly StructMember[] | undefined;
  readonly decorations: readonly StructDecoration[];
  /** In a recursive struct, those that the references stand for, in order of name. */
  readonly cycle: readonly Type[] | undefined;
}

export type Struct = DialectType<StructParameters>;

/** The syntax is written by hand, so a parameter only has to carry its TypeScript type. */
const data = <T>(summary: string): Optional<Parameter<T>> =>
  optional({
    summary,
    isNext: () => false,
    parse: (parser) => parser.expected(summary),
    print: () => undefined,
  });

const offsetsFault = (members: readonly StructMember[]): string | undefined =>
  members.every(({ offset }) => (offset === undefined) === (members[0].offset === undefined))
    ? undefined
    : "either every member of a struct has an offset or none has";

export const StructType = defineType("spirv.struct", {
  summary:
    "Members of any types, with optional offsets and decorations. One with a name may point to itself.",
  example:
    "!spirv.struct<Node, (f32 [0, NonWritable], !spirv.ptr<!spirv.struct<Node>, StorageBuffer> [8]), Block>",
  parameters: {
    name: data<string>("a name"),
    stored: data<readonly StructMember[]>("members"),
    decorations: data<readonly StructDecoration[]>("decorations"),
    cycle: data<readonly Type[]>("structs"),
  },
  parse: (parser): Partial<StructParameters> => parseStruct(parser).parameters,
  print: (printer, parameters): void => printStruct(printer, intern(parameters)),
  verify: ({ stored = [] }) => offsetsFault(stored),
});

const intern = (parameters: Partial<StructParameters>): Struct =>
  StructType.get({ decorations: [], ...parameters }) as Struct;

export const isStruct = (type: Element): type is Struct => StructType.test(type);

/** Stands for the struct called `name` among the members of that struct, at any depth. */
export function structReference(name: string): Struct {
  return intern({ name });
}

const freeNames = new WeakMap<Element, ReadonlySet<string>>();

/** The names of the references in `element` that no struct in it defines. */
function freeNamesOf(element: Element): ReadonlySet<string> {
  return cached(freeNames, element, () => {
    const own = isStruct(element) ? element.parameters : undefined;
    if (own?.cycle) return new Set();
    if (own && !own.stored) return new Set([own.name ?? ""]);
    const names = new Set<string>();
    element.mapChildren((child) => {
      for (const name of freeNamesOf(child)) names.add(name);
      return child;
    });
    if (own?.name !== undefined) names.delete(own.name);
    return names;
  });
}

/** Replaces the outermost named structs and references that depend on a struct around them. */
function mapOpenStructs<E extends Element>(element: E, replace: (struct: Struct, name: string) => Type): E {
  return element.mapChildren(<Child extends Element>(child: Child): Child => {
    if (freeNamesOf(child).size === 0) return child;
    const name = isStruct(child) ? child.parameters.name : undefined;
    return name === undefined
      ? mapOpenStructs(child, replace)
      : (replace(child as Element as Struct, name) as Element as Child);
  }) as E;
}

/** Gives a struct the one form that it has wherever its cycles were entered. */
function closeCycles(root: Struct, rootName: string): Struct {
  const shallow = new Map<string, Struct>();
  const flatten = (struct: Struct, name: string): Struct => {
    if (struct.parameters.stored && !shallow.has(name)) shallow.set(name, mapOpenStructs(struct, flatten));
    return structReference(name);
  };
  flatten(root, rootName);
  const cycle = [...shallow.keys()].sort().map((name) => shallow.get(name) as Struct);
  return intern({ ...shallow.get(rootName)?.parameters, cycle });
}

/** As in MLIR, a struct with a name keeps its decorations in the order given, and one without sorts them. */
function normalised(decorations: readonly StructDecoration[] = [], isNamed: boolean): StructDecoration[] {
  const copies = decorations.map(({ name, value }) => ({ name, value }));
  return isNamed ? copies : copies.sort((a, b) => decoration.toNumber(a.name) - decoration.toNumber(b.name));
}

/** The way to make a struct. Members may be given as bare types. */
export function structType(body: StructBody | readonly Type[]): Struct {
  const { name, members, decorations }: StructBody =
    "members" in body ? body : { members: body.map((type) => ({ type })) };
  const stored = members.map(({ type, offset, decorations }) => ({
    type,
    offset,
    decorations: normalised(decorations, name !== undefined),
  }));
  const struct = intern({ name, stored, decorations: normalised(decorations, name !== undefined) });
  const isRecursive = name !== undefined && members.some(({ type }) => freeNamesOf(type).has(name));
  return isRecursive && freeNamesOf(struct).size === 0 ? closeCycles(struct, name) : struct;
}

const unrolled = new WeakMap<Struct, readonly StructMember[]>();

/** The members of a struct. In a recursive one, they point to the struct itself. */
export function structMembers(struct: Struct): readonly StructMember[] {
  const { stored = [], cycle } = struct.parameters;
  if (!cycle) return stored;
  return cached(unrolled, struct, () => {
    const definitions = new Map((cycle as Struct[]).map(({ parameters }) => [parameters.name, parameters]));
    const resolve = (_: Struct, name: string): Struct => intern({ ...definitions.get(name), cycle });
    return mapOpenStructs(intern({ stored }), resolve).parameters.stored ?? [];
  });
}

interface StructScope {
  /** The named structs whose members are being read. */
  readonly open: Set<string>;
  readonly defined: Map<string, Struct>;
}

const scopes = new WeakMap<AsmParser, StructScope>();

function parseDecoration(parser: AsmParser): StructDecoration {
  return { name: decoration.parse(parser), value: parser.accept("=") ? parser.attribute() : unitAttr };
}

function parseMember(parser: AsmParser): StructMember {
  const type = parser.type();
  if (!parser.accept("[")) return { type };
  const offset = parser.sees("integer") ? parseOffset(parser) : undefined;
  const hasDecorations = offset === undefined ? !parser.at("]") : parser.accept(",");
  const decorations = hasDecorations ? parser.list(() => parseDecoration(parser)) : [];
  parser.expect("]");
  return { type, offset, decorations };
}

function parseOffset(parser: AsmParser): number {
  const start = parser.offset;
  const offset = parser.smallInteger();
  return offset >= 0 && offset < 2 ** 32
    ? offset
    : parser.fail(`${offset} cannot be a member's offset`, start);
}

function parseBody(parser: AsmParser, name: string | undefined): Struct {
  const { offset } = parser;
  const members = parser.delimited("(", ")", () => parseMember(parser));
  const fault = offsetsFault(members);
  if (fault) parser.fail(fault, offset);
  const decorations = parser.accept(",") ? parser.list(() => parseDecoration(parser)) : [];
  parser.expect(">");
  return structType({ name, members, decorations });
}

function parseStruct(parser: AsmParser): Struct {
  parser.expect("<");
  if (parser.at("(")) return parseBody(parser, undefined);
  const { offset } = parser;
  const name = parser.keywordOrString();
  const { open, defined } = cached(scopes, parser, () => ({
    open: new Set<string>(),
    defined: new Map<string, Struct>(),
  }));
  if (parser.accept(">"))
    return open.has(name)
      ? structReference(name)
      : parser.fail(`the struct '${name}' can go without its members only inside itself`, offset);
  if (open.has(name)) parser.fail(`the struct '${name}' is defined again inside itself`, offset);
  parser.expect(",");
  open.add(name);
  try {
    const struct = parseBody(parser, name);
    if (freeNamesOf(struct).size === 0 && cached(defined, name, () => struct) !== struct)
      parser.fail(`the struct '${name}' was first defined as ${defined.get(name)}`, offset);
    return struct;
  } finally {
    open.delete(name);
  }
}

function printDecoration(printer: AsmPrinter, { name, value }: StructDecoration): void {
  printer.text(name);
  if (value !== unitAttr) printer.text("=").attributeWithoutType(value);
}

function printMember(printer: AsmPrinter, { type, offset, decorations = [] }: StructMember): void {
  printer.type(type);
  if (offset === undefined && decorations.length === 0) return;
  printer.text(offset === undefined ? " [" : ` [${offset}${decorations.length > 0 ? ", " : ""}`);
  printer.list(decorations, (each) => printDecoration(printer, each)).text("]");
}

function printStruct(printer: AsmPrinter, struct: Struct): void {
  const { name, stored, decorations, cycle } = struct.parameters;
  const body = (): void => {
    printer.text(name === undefined ? "(" : ", (");
    printer.list(structMembers(struct), (member) => printMember(printer, member)).text(")");
    for (const each of decorations) printDecoration(printer.text(", "), each);
  };
  printer.text("<");
  if (name !== undefined) printer.keywordOrString(name);
  if (cycle) printer.cyclic(struct, body, () => undefined);
  else if (stored) body();
  printer.text(">");
}
