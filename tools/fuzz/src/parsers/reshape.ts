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
  IRError,
  Operation,
  type OperationState,
  Region,
  replaceElements,
  StringAttr,
  type Type,
} from "@irc/ir-core";
import { mutateList, repeatedly } from "./mutations.ts";
import type { Random } from "./random.ts";
import { operationsIn } from "./same-ir.ts";
import { hasOwnSyntax } from "./seeds.ts";
import { TextGrammar } from "./text-grammar.ts";

/** Some mean nothing, and some mean something to one operation or another. */
const ATTRIBUTE_NAMES =
  "demo.note demo.note demo.note __proto__ value map sym_name sym_visibility operandSegmentSizes gpu.kernel workgroup_attributions binding descriptor_set built_in memory_access alignment";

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
  if (old instanceof IntegerAttr) return IntegerAttr.get(old.type, BigInt(grammar.integer()));
  if (old instanceof StringAttr) return read(grammar.name().replace(/^[^"]+$/, '"$&"'));
  if (old instanceof ArrayAttr)
    return ArrayAttr.get(mutateList(random, old.items, (item) => similar(random, item, op)));
  if (!(old instanceof DenseArrayAttr)) return read(grammar.attribute());
  const items: string[] = String(old).match(/(?<= )[^,>]+/g) ?? [];
  const changed = mutateList(random, items, () => grammar.integer()).join(", ");
  return read(`array<${old.elementType}${changed && `: ${changed}`}>`);
}

function changeOnce(random: Random, root: Operation): void {
  const { context } = root;
  const ops = operationsIn(root);
  const blocks = ops.flatMap(({ regions }) => regions.flatMap((region) => region.blocks));
  const values = [...ops.flatMap((op) => op.results), ...blocks.flatMap((block) => block.arguments)];
  const inner = ops.slice(0, -1);
  const suspects = random.oneIn(2) ? inner.filter(({ definition }) => hasOwnSyntax(definition)) : [];
  const [op, block] = [random.pick(suspects.length > 0 ? suspects : inner), random.pick(blocks)];
  if (!op) return;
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
    const [old, fresh] = [random.pick(values).type, type()];
    const swap = <E extends Type | Attribute>(element: E): E =>
      replaceElements(element, (each) => (each === old ? fresh : each));
    for (const value of values) value.type = swap(value.type);
    for (const each of ops) each.properties &&= swap(each.properties);
  };
  const others = (): string[] => [...(op.definition?.dialect?.operations.keys() ?? ["demo.op"])];
  const valueChanges = [
    retypeAll,
    retypeAll,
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
    () => op.setAttribute(random.wordOf(ATTRIBUTE_NAMES), attribute()),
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

/** Changes types, properties, operands and structure, with no regard for what the operations need. */
export function reshape(random: Random, root: Operation): Operation {
  return repeatedly(random, root, () => {
    try {
      changeOnce(random, root);
    } catch (error) {
      // The change was one that cannot be written down at all.
      if (!(error instanceof DiagnosticError || error instanceof IRError)) throw error;
    }
    return root;
  });
}
