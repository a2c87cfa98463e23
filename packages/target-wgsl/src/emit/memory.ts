// Buffers: their variables, and the operations on them.
import type { AtomicRMWKind } from "@irc/dialect-arith";
import { AtomicRMW, Dim, GenericAtomicRMW, Load, Store } from "@irc/dialect-memref";
import { type DenseElementsAttr, DYNAMIC, type FloatAttr, type Value } from "@irc/ir-core";
import type { Buffer } from "@irc/target-kernel";
import { literalOf, singleBitsOf } from "./constants.ts";
import { atom, call, convert, type Expression, POSTFIX, type Scalar, scalarOf } from "./expression.ts";
import { nameOf, rule, type RuleEntry, type Storage, type Writer } from "./writer.ts";

/** The function for each kind of update, and the type that it needs where the sign matters. */
const ATOMICS: Partial<Record<AtomicRMWKind, readonly [name: string, type?: Scalar]>> = {
  addi: ["atomicAdd"],
  andi: ["atomicAnd"],
  ori: ["atomicOr"],
  xori: ["atomicXor"],
  assign: ["atomicExchange"],
  mins: ["atomicMin", "i32"],
  minu: ["atomicMin", "u32"],
  maxs: ["atomicMax", "i32"],
  maxu: ["atomicMax", "u32"],
};

const ITEMS_IN_LINE = 8;

/** An atomic has one sign, so it takes that of an update that cares. */
function elementOf({ type, users }: Buffer["value"]): Scalar {
  const wanted = users.map((op) => op.is(AtomicRMW) && ATOMICS[AtomicRMW.view(op).kind]?.[1]);
  return wanted.find(Boolean) || scalarOf(type.elementType);
}

function tableOf(contents: DenseElementsAttr): { holdsBits: boolean; text: string } {
  const attributes = Array.from({ length: contents.length }, (_, i) => contents.at(i));
  const literals = attributes.map(literalOf);
  const holdsBits = literals.includes(undefined);
  const items = holdsBits ? (attributes as FloatAttr[]).map(singleBitsOf) : (literals as Expression[]);
  const text = items.map(({ text }, i) => `${i % ITEMS_IN_LINE === 0 ? "\n " : ""} ${text},`).join("");
  return { holdsBits, text: `array<${items[0].type}, ${items.length}>(${text}\n)` };
}

/** Gives a buffer its variable, and returns the declaration. That of a thread's own memory goes in the function. */
export function declareBuffer({ value, space, binding, contents, isAtomic }: Buffer, w: Writer): string {
  const name = w.shader.names.fresh(
    nameOf(value) ?? (space === "storage" ? `arg${binding}` : `${space}_buffer`),
  );
  const [size] = value.type.shape;
  const length = size === DYNAMIC ? Infinity : Math.max(size, 1);
  const [element, table] = [elementOf(value), contents && tableOf(contents)];
  w.storages.set(value, { name, element, length, isAtomic, holdsBits: table?.holdsBits ?? false });
  if (table) return `var<private> ${name} = ${table.text};`;
  const type = `array<${isAtomic ? `atomic<${element}>` : element}${size === DYNAMIC ? "" : `, ${length}`}>`;
  if (space === "storage") return `@group(0) @binding(${binding}) var<storage, read_write> ${name}: ${type};`;
  return `${space === "workgroup" ? "var<workgroup>" : "var"} ${name}: ${type};`;
}

interface Access {
  readonly memref: Value;
  readonly indices: readonly Value[];
}

const storageOf = (memref: Value, w: Writer): Storage => w.storages.get(memref) as Storage;

/** `isRepeated` is for a place that is written out more than once. */
function placeOf({ memref, indices }: Access, w: Writer, isRepeated: boolean = false): Expression {
  const [{ name, element, length }, index] = [storageOf(memref, w), w.get(indices[0])];
  // An access out of bounds is no fault until it runs, but WGSL refuses a literal one.
  const isOutside = index.value !== undefined && !((index.value | 0) >= 0 && index.value < length);
  const subscript = isOutside ? w.atRunTime(index) : isRepeated ? w.pin(index, "at") : index;
  return { text: `${name}[${subscript.text}]`, type: element, level: POSTFIX };
}

const pointerTo = ({ text, type }: Expression): Expression => atom(`&${text}`, type);

/** Replaces an element by a function of it, trying until no other thread has come between. Gives what it was. */
function compareAndSwap(
  access: Access,
  name: string,
  w: Writer,
  update: (old: Expression) => Expression,
): Expression {
  const pointer = pointerTo(placeOf(access, w, true));
  const { type } = pointer;
  const old = w.declare("var", name, call("atomicLoad", [pointer], type));
  w.braces("loop", () => {
    const exchange = call("atomicCompareExchangeWeak", [pointer, old, convert(update(old), type)], type);
    const { text: attempt } = w.declare("let", "attempt", exchange);
    w.line(`if ${attempt}.exchanged { break; }`);
    w.line(`${old.text} = ${attempt}.old_value;`);
  });
  return old;
}

export const memoryRules: readonly RuleEntry[] = [
  rule(Load, (op, w) => {
    const [{ isAtomic, holdsBits }, place] = [storageOf(op.memref, w), placeOf(op, w)];
    if (holdsBits) return convert(call("bitcast<f32>", [place], "f32"), place.type);
    return isAtomic ? call("atomicLoad", [pointerTo(place)], place.type) : place;
  }),
  rule(Store, (op, w) => {
    const place = placeOf(op, w);
    const { text } = w.get(op.value, place.type);
    w.line(
      storageOf(op.memref, w).isAtomic ? `atomicStore(&${place.text}, ${text});` : `${place.text} = ${text};`,
    );
  }),
  rule(Dim, ({ source }, w) => call("arrayLength", [atom(`&${storageOf(source, w).name}`, "u32")], "u32")),
  rule(AtomicRMW, (op, w) => {
    const { element } = storageOf(op.memref, w);
    const [name, type = element] = ATOMICS[op.kind] as readonly [string, Scalar?];
    if (type !== element) {
      const operand = w.pin(w.get(op.value, type));
      const update = (old: Expression): Expression =>
        call(op.kind.slice(0, 3), [convert(old, type), operand], type);
      return w.bind(op.result, compareAndSwap(op, nameOf(op.result) ?? "old", w, update));
    }
    const update = call(name, [pointerTo(placeOf(op, w)), w.get(op.value, type)], type);
    return op.result.hasUses ? w.define(op.result, update) : w.line(`${update.text};`);
  }),
  rule(GenericAtomicRMW, (op, w) => {
    const { entry } = op.atomic_body;
    const [current] = entry.arguments;
    const update = (old: Expression): Expression => {
      w.bind(current, old);
      return w.block(entry)[0];
    };
    w.bind(op.result, compareAndSwap(op, nameOf(op.result) ?? nameOf(current) ?? "old", w, update));
  }),
];
