// Programs at and past the limits of docs/limits.md.
import { MAX_NESTING } from "@irc/asm-parser";

export const repeat = (count: number, piece: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => piece(i)).join("");

export const wrap = (count: number, open: string, inner: string, close: string) =>
  open.repeat(count) + inner + close.repeat(count);

/** Aliases `a0` to `a<count>`, each made from the one before. */
export const chain = (count: number, sigil: string, first: string, next: (previous: string) => string) =>
  `${sigil}a0 = ${first}\n${repeat(count, (i) => `${sigil}a${i + 1} = ${next(`${sigil}a${i}`)}\n`)}`;

export const main = (body: string, type = "index") =>
  `func.func @main() -> ${type} {\n${body}\nreturn %result : ${type}\n}\n`;

export const withType = (type: string) => `${main("%result = arith.constant 7 : index")}
func.func private @callee(${type})
func.func @caller(%x: ${type}) {
  call @callee(%x) : (${type}) -> ()
  return
}`;

export const withAttribute = (attribute: string) =>
  main(`%result = arith.constant {t.a = ${attribute}} 7 : index`);

export const withLocation = (location: string) => main(`%result = arith.constant 7 : index loc(${location})`);

/** Stores 7, by way of `value`, inside regions that each run once. */
export const inRegions = (count: number, open: (i: number) => string, value = "arith.constant 7 : index") =>
  main(`%zero = arith.constant 0 : index
    %one = arith.constant 1 : index
    %m = memref.alloc() : memref<index>
    memref.store %one, %m[] : memref<index>
    %n = memref.load %m[] : memref<index>
    %true = arith.cmpi eq, %n, %one : index
    ${repeat(count, (i) => `${open(i)} {\n`)}
    %value = ${value}
    memref.store %value, %m[] : memref<index>
    ${"}\n".repeat(count)}
    %result = memref.load %m[] : memref<index>`);

const apply = (depth: number) => `affine.apply affine_map<()[s] -> (7${" floordiv s".repeat(depth)})>()[%n]`;

/** Each returns 7. The module, the function and the innermost types take a few levels of their own. */
export const nested: Record<string, (levels: number) => string> = {
  "regions of scf": (n) =>
    inRegions(n, (i) => (i % 2 ? "scf.if %true" : `scf.for %i${i} = %zero to %n step %one`)),
  "regions of affine, around the deepest expression": (n) =>
    inRegions(n, (i) => `affine.for %i${i} = 0 to 1`, apply(999)),
  tuples: (n) => withType(wrap(n, "tuple<", "i1", ">")),
  "types of a dialect": (n) => withType(wrap(n, "!spirv.struct<(", "i32", ")>")),
  "types, through aliases": (n) => chain(n, "!", "i1", (it) => `!async.value<${it}>`) + withType(`!a${n}`),
  "types that are each spelt twice": (n) =>
    `!a0 = i1\n${repeat(n, (i) => `!b${i} = memref<1x!a${i}>\n!a${i + 1} = memref<1x!a${i}>\n`)}${withType(`!a${n}`)}`,
  dictionaries: (n) => withAttribute(wrap(n, "{a = ", "@main", "}")),
  "unknown attributes": (n) => chain(n, "#", "1", (it) => `#t.a<${it}>`) + withAttribute(`#a${n}`),
  "rows of a constant": (n) =>
    withAttribute(`dense<${wrap(n, "[", "1, 2", "]")}> : tensor<${"1x".repeat(n - 1)}2xi8>`),
  locations: (n) => withLocation(wrap(n, '"name"(', "unknown", ")")),
  "locations in the metadata of locations": (n) =>
    chain(n >> 1, "#", 'loc("f":1:1)', (it) => `loc(fused<[${it}]>["g"])`) + withLocation(`#a${n >> 1}`),
  "locations that are the metadata of locations": (n) =>
    chain(n, "#", 'loc("f":1:1)', (it) => `loc(fused<${it}>["g"])`) + withLocation(`#a${n}`),
};

export const DEEPEST = MAX_NESTING - 6;

/** These are kept as aliases, so they have no limit until they are written out in place. */
export const shared: Record<string, string> = {
  "a long chain of call sites":
    chain(20_000, "#", 'loc("f":1:1)', (it) => `loc(callsite(#a0 at ${it}))`) + withAttribute("#a20000"),
  "locations that double":
    chain(100, "#", 'loc("f":1:1)', (it) => `loc(callsite(${it} at ${it}))`) + withLocation("#a100"),
  "unknown attributes that double":
    chain(100, "#", "1", (it) => `#t.a<${it}, ${it}>`) + withAttribute("#a100"),
};

const [TENSOR, MASK, FLOATS] = ["i32", "i1", "f32"].map((element) => `tensor<1000000x1000000x${element}>`);

/** Folds to a splat of 3. */
export const SPLAT = main(
  `%a = arith.constant dense<3> : ${TENSOR}
  %b = arith.muli %a, %a : ${TENSOR}
  %less = arith.cmpi slt, %b, %a : ${TENSOR}
  %c = arith.select %less, %a, %b : ${MASK}, ${TENSOR}
  %d = arith.sitofp %c : ${TENSOR} to ${FLOATS}
  %e = math.sqrt %d : ${FLOATS}
  %result = arith.fptosi %e : ${FLOATS} to ${TENSOR}`,
  TENSOR,
);
