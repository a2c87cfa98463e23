// Very many symbols and calls.
import { giving, lines, main, repeating, type Shape } from "./program.ts";

const call = (result: string, callee: number, argument: string): string =>
  `  ${result} = func.call @f${callee}(${argument}) : (i32) -> i32`;

const helper = (i: number, body: string): string =>
  `func.func private @f${i}(%a: i32) -> i32 {\n${body}\n  return %b : i32\n}`;

const SQUARE = "  %b = arith.muli %a, %a : i32";

/** A function that counts down, and calls `callee` until it reaches 0. */
const countdown = (i: number, callee: number): string =>
  helper(
    i,
    `  %k = arith.constant 1 : i32
  %more = arith.cmpi sge, %a, %k : i32
  %b = scf.if %more -> (i32) {
    %less = arith.subi %a, %k : i32
  ${call("%c", callee, "%less")}
    scf.yield %c : i32
  } else {
    scf.yield %a : i32
  }`,
  );

const callingInTurn = (count: number, callee: (i: number) => number): string =>
  main(`${lines(count, (i) => call(`%x${i + 1}`, callee(i), `%x${i}`))}\n${giving(`%x${count}`)}`);

export const symbolShapes: Record<string, Shape> = {
  "call-chain": repeating(10, (count) => {
    const link = (i: number): string => `${call("%c", i + 1, "%a")}\n  %b = arith.addi %c, %a : i32`;
    return `${lines(count, (i) => helper(i, i + 1 < count ? link(i) : SQUARE))}\n${callingInTurn(1, () => 0)}`;
  }),
  "call-chain-public": (size) => symbolShapes["call-chain"](size).replaceAll(" private", ""),
  "call-chain-folding": repeating(10, (count) => {
    const link = (i: number): string =>
      `${call("%c", i + 1, "%a")}\n  %k = arith.constant 1 : i32\n  %b = arith.addi %c, %k : i32`;
    const text = lines(count, (i) => helper(i, i + 1 < count ? link(i) : SQUARE));
    return `${text.replaceAll(" private", "")}\n${callingInTurn(1, () => 0)}`;
  }),
  "call-cycle": repeating(
    10,
    (count) => `${lines(count, (i) => countdown(i, (i + 1) % count))}\n${callingInTurn(1, () => 0)}`,
  ),
  "calls-of-one": repeating(1, (count) => `${helper(0, SQUARE)}\n${callingInTurn(count, () => 0)}`),
  "calls-in-affine-loop": repeating(2, (count) => {
    const link = (i: number): string => `  %s${i + 1} = arith.muli %s${i}, %s0 : index
  affine.store %a, %buffer[symbol(%s${i + 1}) mod 8] : memref<8xi32>`;
    return `func.func private @fill(%buffer: memref<8xi32>, %a: i32, %s0: index) {\n${lines(count, link)}\n  return\n}
${main(`  %buffer = memref.alloca() : memref<8xi32>
  affine.for %i = 0 to %n {
    func.call @fill(%buffer, %x0, %n) : (memref<8xi32>, i32, index) -> ()
  }
  %result = affine.load %buffer[3] : memref<8xi32>`)}`;
  }),
  "symbols-used": repeating(
    1,
    (count) => `${lines(count, (i) => helper(i, SQUARE))}\n${callingInTurn(count, (i) => i)}`,
  ),
  "symbols-unused": repeating(
    1,
    (count) => `${lines(count, (i) => helper(i, SQUARE))}\n${main(giving("%x0"))}`,
  ),
  "symbols-declared": repeating(
    1,
    (count) => `${lines(count, (i) => `func.func private @f${i}(i32) -> i32`)}\n${main(giving("%x0"))}`,
  ),
  "symbols-global": repeating(1, (count) => {
    const use = (i: number): string => `  %m${i} = memref.get_global @g${2 * i} : memref<i32>
  %y${i} = memref.load %m${i}[] : memref<i32>
  %x${i + 1} = arith.addi %x${i}, %y${i} : i32
  memref.store %x${i + 1}, %m${i}[] : memref<i32>`;
    return `${lines(count, (i) => `memref.global "private" @g${i} : memref<i32> = dense<${i}>`)}
${main(`${lines(count >> 2, use)}\n${giving(`%x${count >> 2}`)}`)}`;
  }),
};
