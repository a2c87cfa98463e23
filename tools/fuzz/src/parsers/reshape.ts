// Changes to IR, which give text and bytecode that is well formed and so reaches the verifiers and custom printers.
import { parseAttribute, parseType } from "@irc/asm-parser";
import {
  ArrayAttr,
  type Attribute,
  Block,
  DenseArrayAttr,
  DiagnosticError,
  DictionaryAttr,
  IntegerAttr,
  IntegerType,
  IRError,
  type OpDefinition,
  Operation,
  type OperationState,
  Region,
  replaceElements,
  StringAttr,
  type Type,
} from "@irc/ir-core";
import { mutateList, mutateText, repeatedly } from "./mutations.ts";
import type { Random } from "./random.ts";
import { operationsIn, valuesOf } from "./same-ir.ts";
import { TextGrammar } from "./text-grammar.ts";

/** Some mean nothing, and some mean something to one operation or another. */
const ATTRIBUTE_NAMES =
  "demo.note demo.note demo.note __proto__ value map sym_name sym_visibility operandSegmentSizes gpu.kernel workgroup_attributions binding descriptor_set built_in spec_id";

/** What an optional property or a known attribute is likely to accept. */
const USUAL_ATTRIBUTES = [
  "unit",
  "false",
  "true",
  "-1 : i32",
  "4 : i32",
  "4",
  "0 : index",
  '"private"',
  '""',
  "@a",
  "[]",
  "[{}]",
  "[{demo.a}]",
  "array<i32>",
  "array<i32: 1, 2, 3>",
];

/** Puts a like operation in the place of `op`. */
function rebuild(op: Operation, changes: Partial<OperationState>): void {
  const { info, operands, resultTypes, properties, attributes, regions, successors } = op;
  const state = { info, location: op, operands, resultTypes, properties, attributes, regions, successors };
  const fresh = Operation.create({ ...state, ...changes });
  op.requireBlock().insert(fresh, op);
  op.results.forEach((result, i) => result.replaceAllUsesWith(fresh.result(i)));
  op.erase();
}

function similar(random: Random, old: Attribute | undefined, op: Operation): Attribute {
  const grammar = new TextGrammar(random);
  const read = (text: string): Attribute => parseAttribute(text, op.context);
  if (old instanceof IntegerAttr) {
    const type = random.oneIn(6) ? IntegerType.get(random.pick([1, 8, 32, 64])) : old.type;
    return IntegerAttr.get(type, BigInt(grammar.integer()));
  }
  if (old instanceof StringAttr) return read(grammar.name().replace(/^[^"]+$/, '"$&"'));
  if (old instanceof ArrayAttr)
    return ArrayAttr.get(mutateList(random, old.items, (item) => similar(random, item, op)));
  if (old === undefined) return read(random.oneIn(2) ? random.pick(USUAL_ATTRIBUTES) : grammar.attribute());
  if (!(old instanceof DenseArrayAttr)) return read(mutateText(random, String(old), grammar.attribute()));
  const items: string[] = String(old).match(/(?<= )[^,>]+/g) ?? [];
  const changed = mutateList(random, items, () => grammar.integer()).join(", ");
  return read(`array<${old.elementType}${changed && `: ${changed}`}>`);
}

function changeOnce(random: Random, root: Operation, target: OpDefinition | undefined): void {
  const { context } = root;
  const ops = operationsIn(root);
  const blocks = ops.flatMap(({ regions }) => regions.flatMap((region) => region.blocks));
  const values = [...ops.flatMap((op) => op.results), ...blocks.flatMap((block) => block.arguments)];
  const aim = target && random.pick(ops.filter(({ definition }) => definition === target));
  const nearby = aim && !random.oneIn(4) ? [aim] : operationsIn(aim ?? root);
  const op = random.pick(nearby.filter((each) => each !== root));
  if (!op) return;
  const block = random.pick(aim?.regions.flatMap((region) => region.blocks) ?? []) ?? random.pick(blocks);
  const grammar = new TextGrammar(random);
  const type = (): Type =>
    values.length > 0 && random.oneIn(3) ? random.pick(values).type : parseType(grammar.type(), context);
  const attribute = (): Attribute => parseAttribute(grammar.attribute(), context);
  const setProperty = (value: (old: Attribute | undefined) => Attribute | undefined): void => {
    const name = random.pick(op.info.layout?.properties ?? [])?.name ?? "demo.note";
    const properties = op.properties instanceof DictionaryAttr ? op.properties : DictionaryAttr.empty;
    rebuild(op, { properties: properties.with(name, value(properties.get(name))) });
  };
  const changeAttribute = (): void => {
    const [name, old] = random.pick(op.attributes.entries) ?? [random.wordOf(ATTRIBUTE_NAMES)];
    op.setAttribute(name, similar(random, old, op));
  };
  const retypeAll = (): void => {
    const own = [...op.operands, ...valuesOf(op)];
    const old = random.pick(own.length > 0 ? own : values).type;
    const fresh = random.oneIn(2)
      ? type()
      : parseType(mutateText(random, String(old), grammar.type()), context);
    const swap = <E extends Type | Attribute>(element: E): E =>
      replaceElements(element, (each) => (each === old ? fresh : each));
    for (const value of values) value.type = swap(value.type);
    for (const each of ops) each.properties &&= swap(each.properties);
  };
  const resizeGroup = (): void => {
    const group = random.pick(op.info.layout?.operands.fields.filter(({ arity }) => arity !== "one") ?? []);
    // Only a valid operation knows where its groups lie.
    if (!group || !op.definition || op.info.layout?.operands.check(op)) return;
    const members = random.some(2, () => random.pick(values));
    op.definition.update(op, { [group.name]: group.arity === "optional" ? members[0] : members });
  };
  const others = (): string[] => [...(op.definition?.dialect?.operations.keys() ?? ["demo.op"])];
  const valueChanges = [
    retypeAll,
    retypeAll,
    resizeGroup,
    () => (random.pick(values).type = type()),
    () => op.setOperands(mutateList(random, op.operands, () => random.pick(values))),
    () => op.setOperands([...op.operands, random.pick(values)]),
  ];
  random.either<unknown>(
    ...(values.length > 0 ? valueChanges : []),
    () => setProperty((old) => similar(random, old, op)),
    () => setProperty((old) => similar(random, old, op)),
    () => setProperty(() => (random.oneIn(2) ? attribute() : undefined)),
    changeAttribute,
    () => op.setAttribute(random.wordOf(ATTRIBUTE_NAMES), similar(random, undefined, op)),
    () => op.block === op.block?.region?.last || op.setSuccessors(random.some(2, () => op.block!.next!)),
    () => rebuild(op, { resultTypes: [...op.resultTypes, type()] }),
    () => op.hasUses || rebuild(op, { resultTypes: op.resultTypes.slice(1) }),
    () => rebuild(op, { regions: [...op.regions, new Region(random.some(1, () => new Block()))] }),
    () => rebuild(op, { info: context.operationInfo(random.pick(others())) }),
    () => op.hasUses || op.erase(),
    () => op.moveBefore(random.pick(op.requireBlock().operations)),
    () => random.pick(op.regions)?.clear(),
    () => block.addArgument(type()),
    () => block.eraseArguments((argument) => !argument.hasUses),
    () => block.splitBefore(random.pick(block.operations)),
  );
}

/** Changes types, properties, operands and structure, with no regard for what the operations need. It favours those of `target`. */
export function reshape(random: Random, root: Operation, target?: OpDefinition): Operation {
  return repeatedly(random, root, () => {
    try {
      changeOnce(random, root, target);
    } catch (error) {
      // The change was one that cannot be written down at all.
      if (!(error instanceof DiagnosticError || error instanceof IRError)) throw error;
    }
    return root;
  });
}
