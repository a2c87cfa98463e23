// Gives each buffer an element type that shaders can keep in memory, and can update atomically where they must.
import { type AtomicRMWKind, Bitcast, buildReduction, ExtUI, IndexCast, TruncI } from "@irc/dialect-arith";
import { AtomicRMW, AtomicYield, Dim, GenericAtomicRMW, Load, Store, View } from "@irc/dialect-memref";
import {
  bf16,
  DenseElementsAttr,
  DYNAMIC,
  FloatType,
  i32,
  int,
  type Int,
  IntegerType,
  type MemRefType,
  type Operation,
  TensorType,
  type Type,
  type Value,
} from "@irc/ir-core";
import type { Draft, DraftBuffer } from "../draft.ts";
import { Calculator } from "../expand/calculator.ts";
import type { BufferSpace } from "../kernel.ts";
import { byteSizeOf } from "../reflection.ts";
import { bitsOf, containerOf, isNarrow, storedTypeOf, widthOf } from "./types.ts";
import { flatType } from "./views.ts";

const NATIVE_UPDATES = new Set<AtomicRMWKind>([
  "addi",
  "andi",
  "ori",
  "xori",
  "mins",
  "minu",
  "maxs",
  "maxu",
]);

export const isAtomic = (op: Operation): boolean => op.is(AtomicRMW) || op.is(GenericAtomicRMW);

/** How the elements of a buffer lie in its words. */
interface Encoding {
  readonly element: Type;
  readonly word: Type;
  readonly perWord: number;
}

const isPunned = (buffer: Value): boolean => buffer.users.some((op) => op.is(View));

const densely = (element: Type, at: Value): Encoding => ({
  element,
  word: containerOf(element),
  perWord: Math.ceil(4 / byteSizeOf(storedTypeOf(element, at))),
});

function encodingOf({ value, space }: DraftBuffer): Encoding {
  const dense = densely(value.type.elementType, value);
  const { element } = dense;
  const needsBits =
    isNarrow(element) || element === bf16 || (space !== "private" && value.users.some(isAtomic));
  if (!needsBits) return { element, word: element, perWord: 1 };
  // Only the host and a view of bytes can tell how densely they lie.
  return space === "storage" || isPunned(value) ? dense : { ...dense, perWord: 1 };
}

/** One element of a buffer, seen through its encoding. */
class Slot {
  readonly place: { readonly memref: Value<MemRefType>; readonly indices: readonly Value[] };
  private readonly c: Calculator;
  private readonly encoding: Encoding;
  /** Where it starts in its word, if it shares that. */
  private readonly shift: Value | undefined;

  constructor(c: Calculator, memref: Value<MemRefType>, index: Value, encoding: Encoding) {
    const { perWord } = encoding;
    this.c = c;
    this.encoding = encoding;
    this.place = { memref, indices: [c.shiftRight(index, Math.log2(perWord))] };
    this.shift =
      perWord > 1 ? c.mul(c.and(c.cast(IndexCast, index, i32), perWord - 1), 32 / perWord) : undefined;
  }

  decode(word: Value): Value {
    const [{ c, shift }, { element }] = [this, this.encoding];
    if (word.type === element) return word;
    const bits = c.cast(TruncI, shift ? c.shiftRight(word, shift) : word, IntegerType.get(widthOf(element)));
    return c.cast(Bitcast, bits, element);
  }

  /** The element in its place, with zeros around it. */
  encode(value: Value): Value {
    const [{ c, shift }, { word }] = [this, this.encoding];
    if (value.type === word) return value;
    const bits = c.cast(ExtUI, value.type instanceof FloatType ? c.bitsOf(value) : value, word);
    return shift ? c.shiftLeft(bits, shift) : bits;
  }

  load(): Value {
    return this.decode(this.c.create(Load, this.place).result);
  }

  store(element: Value, space: BufferSpace): void {
    const [{ c, place }, value, others] = [this, this.encode(element), this.otherBits()];
    if (!others) return void c.create(Store, { value, ...place });
    if (space === "private")
      return void c.create(Store, {
        value: c.or(c.and(c.create(Load, place).result, others), value),
        ...place,
      });
    // Other threads may be writing the rest of the word.
    this.atomic("andi", c.or(others, value));
    this.atomic("ori", value);
  }

  atomic(kind: AtomicRMWKind, value: Value): Value {
    return this.c.create(AtomicRMW, { kind, value, ...this.place, result: value.type }).result;
  }

  /** Replaces the element by a function of it, in one step, and gives what it was. */
  update(compute: (current: Value) => Value): Value {
    const [{ c, place }, { word }, others] = [this, this.encoding, this.otherBits()];
    const atomic_body = c.region([word], (current) => {
      const next = this.encode(compute(this.decode(current)));
      c.create(AtomicYield, { result: others ? c.or(c.and(current, others), next) : next });
    });
    return this.decode(c.create(GenericAtomicRMW, { ...place, atomic_body, result: word }).result);
  }

  private otherBits(): Value | undefined {
    const { c, shift, encoding } = this;
    return shift && c.not(c.shiftLeft(c.constant(i32, 2 ** (32 / encoding.perWord) - 1), shift));
  }
}

/** Builds the new value of the element that an atomic operation updates. */
function updated(c: Calculator, op: Operation, current: Value): Value {
  const simple = AtomicRMW.match(op);
  if (simple) return buildReduction(c, simple.kind, current, simple.value);
  return c.spliceCopy(op.regions[0].entry, [current])[0];
}

function rewriteAccess(
  c: Calculator,
  op: Operation,
  { value: buffer, space }: DraftBuffer,
  encoding: Encoding,
): void {
  const simple = AtomicRMW.match(op);
  const isPlain = encoding.word === encoding.element;
  const isNative = simple ? NATIVE_UPDATES.has(simple.kind) || simple.kind === "assign" : true;
  if (op.is(Dim) || (isPlain && (!isAtomic(op) || (isNative && space !== "private")))) return;
  const slot = new Slot(c.before(op).locatedAt(op), buffer, op.operand(op.operandCount - 1), encoding);
  if (op.is(Load)) c.replace(op, slot.load());
  else if (op.is(Store)) {
    slot.store(op.operand(0), space);
    c.erase(op);
  } else if (space === "private") {
    const old = slot.load();
    slot.store(updated(c, op, old), space);
    c.replace(op, old);
  } else if (simple?.kind === "assign" && encoding.perWord === 1)
    c.replace(op, slot.decode(slot.atomic("assign", slot.encode(simple.value))));
  else
    c.replace(
      op,
      slot.update((current) => updated(c, op, current)),
    );
}

function encodeAll(contents: DenseElementsAttr, { element, word, perWord }: Encoding): DenseElementsAttr {
  const words: Int[] = Array.from({ length: Math.ceil(contents.length / perWord) }, () => 0);
  for (let i = 0; i < contents.length; i++) {
    const [at, bits] = [Math.floor(i / perWord), int.toUnsigned(bitsOf(contents.at(i)), widthOf(element))];
    words[at] = int.add(words[at], int.shiftLeft(bits, ((i % perWord) * 32) / perWord));
  }
  return DenseElementsAttr.get(TensorType.get([words.length], word), words);
}

export function chooseStorage(draft: Draft): void {
  const c = new Calculator(draft.func.context);
  for (const buffer of draft.buffers) {
    const { value, contents } = buffer;
    const encoding = encodingOf(buffer);
    const [length] = value.type.shape;
    value.type = flatType(length === DYNAMIC ? DYNAMIC : Math.ceil(length / encoding.perWord), encoding.word);
    for (const op of value.users) {
      if (!op.is(View)) rewriteAccess(c, op, buffer, encoding);
      else {
        const view = View.view(op).result;
        for (const access of view.users)
          rewriteAccess(c, access, buffer, densely(view.type.elementType, view));
        c.replace(op, value);
      }
    }
    if (!contents || contents.length === 0) delete buffer.contents;
    else if (encoding.word !== encoding.element) buffer.contents = encodeAll(contents, encoding);
  }
}
