// One function of very many blocks or edges.
import { giving, integers, lines, list, main, repeating, type Shape } from "./program.ts";

/** Blocks `^b0` to `^b{count}`, each with one argument. */
const blocks = (body: (i: number, count: number) => string): Shape =>
  repeating(1, (count) =>
    main(`  cf.br ^b0(%x0 : i32)
${lines(count, (i) => `^b${i}(%v${i}: i32):\n${body(i, count)}`)}
^b${count}(%last: i32):
${giving("%last")}`),
  );

const step = (i: number): string => `  %w${i} = arith.muli %v${i}, %x0 : i32`;
const test = (i: number): string => `${step(i)}\n  %c${i} = arith.cmpi eq, %w${i}, %seven : i32`;
const onward = (i: number): string => `^b${i + 1}(%w${i} : i32)`;

export const branchShapes: Record<string, Shape> = {
  "block-chain": blocks((i) => `${step(i)}\n  cf.br ${onward(i)}`),
  "block-forwarding": blocks((i) => `  cf.br ^b${i + 1}(%v${i} : i32)`),
  "block-exits": blocks(
    (i, count) => `${test(i)}\n  cf.cond_br %c${i}, ^b${count}(%v${i} : i32), ${onward(i)}`,
  ),
  "block-back-edges": blocks(
    (i) => `${test(i)}\n  cf.cond_br %c${i}, ^b${i >> 1}(%v${i} : i32), ${onward(i)}`,
  ),
  "block-ladder": blocks(
    (i) => `${test(i)}\n  cf.cond_br %c${i}, ^b${Math.max(0, i - 1)}(%v${i} : i32), ${onward(i)}`,
  ),
  "block-one-condition": blocks(
    (i, count) => `${step(i)}\n  cf.cond_br %flag, ${onward(i)}, ^b${count}(%v${i} : i32)`,
  ),
  "block-diamonds": repeating(3, (count) =>
    main(`  %cell = memref.alloca() : memref<i32>
  cf.br ^b0(%x0 : i32)
${lines(
  count,
  (i) => `^b${i}(%v${i}: i32):
${test(i)}
  cf.cond_br %c${i}, ^left${i}, ^right${i}
^left${i}:
  memref.store %v${i}, %cell[] : memref<i32>
  cf.br ${onward(i)}
^right${i}:
  memref.store %w${i}, %cell[] : memref<i32>
  cf.br ^b${i + 1}(%v${i} : i32)`,
)}
^b${count}(%last: i32):
  %stored = memref.load %cell[] : memref<i32>
  %result = arith.addi %last, %stored : i32`),
  ),
  "block-reversed": repeating(1, (count) =>
    main(`  cf.br ^b${count}(%x0 : i32)
${lines(count, (i) => `^b${i + 1}(%v${i}: i32):\n${step(i)}\n  cf.br ^b${i}(%w${i} : i32)`)}
^b0(%last: i32):
${giving("%last")}`),
  ),
  "block-reversed-one-condition": repeating(1, (count) =>
    main(`  cf.br ^b${count}(%x0 : i32)
${lines(count, (i) => `^b${i + 1}(%v${i}: i32):\n${step(i)}\n  cf.cond_br %flag, ^b${i}(%w${i} : i32), ^b0(%v${i} : i32)`)}
^b0(%last: i32):
${giving("%last")}`),
  ),
  switch: repeating(1, (count) =>
    main(`  cf.switch %x0 : i32, [default: ^end(%x0 : i32), ${list(count, (i) => `${i}: ^b${i}(%x0, %seven : i32, i32)`)}]
${lines(
  count,
  (i) => `^b${i}(%v${i}: i32, %unused${i}: i32):
  %k${i} = arith.constant ${i} : i32
  %w${i} = arith.muli %v${i}, %k${i} : i32
  cf.br ^end(%w${i} : i32)`,
)}
^end(%last: i32):
${giving("%last")}`),
  ),
  "switch-forwarding": repeating(1, (count) =>
    main(`  cf.switch %x0 : i32, [default: ^end(%x0, %x0 : i32, i32), ${list(count, (i) => `${i}: ^b${i}`)}]
${lines(count, (i) => `^b${i}:\n  %k${i} = arith.constant ${i} : i32\n  cf.br ^end(%k${i}, %x0 : i32, i32)`)}
^end(%last: i32, %unused: i32):
${giving("%last")}`),
  ),
  "switch-twins": repeating(1, (count) =>
    main(`  cf.switch %x0 : i32, [default: ^end(%x0 : i32), ${list(count, (i) => `${i}: ^b${i}`)}]
${lines(
  count,
  (i) => `^b${i}:
  %k${i} = arith.constant ${i} : i32
  %w${i} = arith.muli %x0, %k${i} {kind = ${i >> 1}} : i32
  cf.br ^end(%w${i} : i32)`,
)}
^end(%last: i32):
${giving("%last")}`),
  ),
  "switch-in-loop": repeating(1, (count) =>
    main(`  %cell = memref.alloca() : memref<i32>
  cf.br ^next(%x0 : i32)
^next(%state: i32):
  cf.switch %state : i32, [default: ^end, ${list(count, (i) => `${i}: ^b${i}`)}]
${lines(
  count,
  (i) => `^b${i}:
  %k${i} = arith.constant ${i + 1} : i32
  memref.store %k${i}, %cell[] : memref<i32>
  cf.br ^next(%k${i} : i32)`,
)}
^end:
${giving("%state")}`),
  ),
  "block-arguments": repeating(1, (count) =>
    main(`  cf.br ^loop(${list(count, () => "%x0")} : ${integers(count)})
^loop(${list(count, (i) => `%v${i}: i32`)}):
${test(0)}
  cf.cond_br %c0, ^loop(${list(count, (i) => (i + 1 < count ? `%v${i + 1}` : "%w0"))} : ${integers(count)}), ^end
^end:
${giving("%w0")}`),
  ),
};
