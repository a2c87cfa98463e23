// What "the same" means for IR that has been through text. docs/compatibility.md lists the respellings.
import { print } from "@irc/asm-parser";
import { AppliesMaps } from "@irc/dialect-affine";
import { SelectObjectAttr } from "@irc/dialect-gpu";
import {
  AffineExpr,
  AffineMap,
  AffineMapAttr,
  areEquivalent,
  ArrayAttr,
  type Attribute,
  BlockArgument,
  cloneOperation,
  DictionaryAttr,
  DistinctAttr,
  type Element,
  fileResources,
  i64,
  IntegerAttr,
  IntegerSet,
  IntegerSetAttr,
  OpaqueAttr,
  OpaqueType,
  type Operation,
  replaceElements,
  StringAttr,
  unitAttr,
  type Value,
} from "@irc/ir-core";
import { expectSame } from "./fuzzer.ts";
import { Random } from "./random.ts";

const SAMPLES = 4;
/** Each reading makes these anew, so only their text can be compared. */
const NOT_INTERNED = /distinct\[|dense_resource</;

export function operationsIn(root: Operation): Operation[] {
  const ops: Operation[] = [];
  root.walk((op) => void ops.push(op));
  return ops;
}

export const valuesOf = (op: Operation): Value[] => [
  ...op.results,
  ...op.regions.flatMap((region) => region.blocks.flatMap((block) => block.arguments)),
];

/** Constants that stand for what the expressions compute. Inputs with equal numbers are given equal values. */
function fingerprints(
  exprs: readonly AffineExpr[],
  dimCount: number,
  inputs: readonly number[],
): AffineExpr[] {
  return exprs.map((expr) => {
    let hash = 0n;
    for (let sample = 0; sample < SAMPLES; sample++) {
      const values = inputs.map((input) => 1 + new Random(sample, input).below(1000));
      hash = hash * 8191n + BigInt(expr.evaluate(values.slice(0, dimCount), values.slice(dimCount)) ?? -1);
    }
    return AffineExpr.constant(hash);
  });
}

function byValue(element: Element): Element {
  const of = (
    exprs: readonly AffineExpr[],
    { dimCount, symbolCount }: AffineMap | IntegerSet,
  ): AffineExpr[] => fingerprints(exprs, dimCount, [...Array<void>(dimCount + symbolCount).keys()]);
  if (element instanceof AffineMapAttr)
    return AffineMapAttr.get(element.map.withResults(of(element.map.results, element.map)));
  if (!(element instanceof IntegerSetAttr)) return element;
  const { dimCount, symbolCount, constraints, isEquality } = element.set;
  return IntegerSetAttr.get(IntegerSet.get(dimCount, symbolCount, of(constraints, element.set), isEquality));
}

/** Whether part of an unknown dialect's text came by an alias is a hint to the printer, which bytecode does not hold. */
function withoutAliases(element: Element): Element {
  if (!(element instanceof OpaqueType || element instanceof OpaqueAttr)) return element;
  // An affine expression may be respelled where it is an alias, and is only text where it is not.
  const text = element.body
    .map((part) => (typeof part === "string" ? part : String(part.element)))
    .join("")
    .replace(/affine_(map|set)<(->|>=|<=|[^>])*>/g, "affine");
  return element instanceof OpaqueType
    ? OpaqueType.get(element.dialect, [text])
    : OpaqueAttr.get(element.dialect, [text], element.type);
}

/** Applies both of those, and numbers the distinct attributes in the order in which it meets them. */
function newRespeller(): <E extends Element>(element: E) => E {
  const met: Element[] = [];
  const respelled = <E extends Element>(element: E): E =>
    replaceElements(element, (each) => {
      if (!(each instanceof DistinctAttr)) return byValue(withoutAliases(each));
      if (!met.includes(each)) met.push(each);
      const name = StringAttr.get(`distinct ${met.indexOf(each)}`);
      return ArrayAttr.get([name, respelled(each.referenced)]);
    });
  return respelled;
}

const saysNothing = (attribute: Attribute | undefined): boolean =>
  attribute instanceof ArrayAttr && attribute.items.every((item) => item === DictionaryAttr.empty);

/** A custom form does not tell a default that is spelled out from one that is not. */
function dropDefaults(op: Operation): void {
  for (const { name, index, defaultAttribute } of op.info.layout?.properties ?? []) {
    const value = op.propertySlots[index];
    const isDefault = value === defaultAttribute || value === SelectObjectAttr.get();
    if (name === "disjoint" && value === IntegerAttr.bool(true)) op.setAttribute(name, unitAttr);
    if (isDefault || (name.endsWith("_attrs") && saysNothing(value))) op.setAttribute(name, undefined);
  }
  if (op.attribute("workgroup_attributions") === IntegerAttr.get(i64, 0) && op.info.dialectName === "gpu")
    op.setAttribute("workgroup_attributions", undefined);
}

/** A copy, which is not valid, with fingerprints for affine expressions, and without aliases and defaults. */
function withoutSpelling(root: Operation): Operation {
  const copy = cloneOperation(root);
  const [ops, respelled] = [operationsIn(copy), newRespeller()];
  const values = ops.flatMap(valuesOf);
  for (const op of ops) {
    const applier = AppliesMaps.of(op);
    applier?.setApplications(
      op,
      applier.applications(op).map(({ map, operands }) => {
        const inputs = operands.map((operand) => values.indexOf(operand));
        return { map: AffineMap.get(0, 0, fingerprints(map.results, map.dimCount, inputs)), operands: [] };
      }),
    );
  }
  for (const op of ops) {
    dropDefaults(op);
    op.properties &&= respelled(op.properties);
    op.attributes = respelled(op.attributes);
    op.location = respelled(op.location);
  }
  for (const value of values) {
    value.type = respelled(value.type);
    if (value instanceof BlockArgument) value.location = respelled(value.location);
  }
  Object.assign(fileResources(copy), fileResources(root));
  return copy;
}

const hasResources = (root: Operation): boolean =>
  Object.values(fileResources(root)).some(({ size }: Map<string, unknown>) => size > 0);

/** Throws unless `actual` is `expected`, down to its locations if `debugInfo` is set. */
export function expectIdentical(
  name: string,
  actual: Operation,
  expected: Operation,
  debugInfo: boolean,
): void {
  const isEquivalent = areEquivalent(actual, expected, { locations: debugInfo });
  if (isEquivalent && !hasResources(expected)) return;
  const text = (op: Operation, localScope: boolean): string =>
    print(op, { generic: true, debugInfo, localScope });
  const [got, whole] = [text(actual, false), text(expected, false)];
  // Without aliases, the first line that differs is that of the operation at fault. Not all IR can be printed so.
  if (got !== whole) expectSame(name, text(actual, true), text(expected, true));
  expectSame(name, got, whole);
  if (!isEquivalent && !NOT_INTERNED.test(whole))
    throw new Error(`${name} changes something that the generic form does not show`);
}

/** Like `expectIdentical`, but it allows what MLIR's text respells. */
export function expectAlike(name: string, actual: Operation, expected: Operation, debugInfo: boolean): void {
  try {
    expectIdentical(name, actual, expected, debugInfo);
  } catch {
    expectIdentical(name, withoutSpelling(actual), withoutSpelling(expected), debugInfo);
  }
}
