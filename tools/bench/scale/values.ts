// One block with very many operations, uses, operands or results.
import { giving, integers, lines, list, main, repeating, type Shape } from "./program.ts";

const chain = (each: number, link: (i: number) => string): Shape =>
  repeating(each, (count) => main(`${lines(count, link)}\n${giving(`%x${count}`)}`));

const MIXED = ["muli", "addi", "xori", "subi", "maxsi"];
const ROW = "memref<?xi32, strided<[1], offset: ?>>";

/** A chain of indices from `%i0`, in the body of a loop, where it must be checked that they are dimensions. */
const indexChain = (each: number, link: (i: number) => string): Shape =>
  repeating(each, (count) =>
    main(`  %buffer = memref.alloca() : memref<8xi32>
  affine.for %i0 = 0 to 8 {
    affine.store %x0, %buffer[%i0] : memref<8xi32>
${lines(count, link)}
    affine.store %seven, %buffer[%i${count} mod 8] : memref<8xi32>
  }
  %result = affine.load %buffer[0] : memref<8xi32>`),
  );

/** A chain of views from `%m0`, with a store through the last. */
const viewChain = (link: (i: number) => string): Shape =>
  repeating(2, (count) =>
    main(`  %buffer = memref.alloc(%n) : memref<?xi32>
  %m0 = memref.cast %buffer : memref<?xi32> to ${ROW}
${lines(count, (i) => `${link(i)}\n  memref.store %x0, %m${i + 1}[%zero] : ${ROW}`)}
  %result = memref.load %buffer[%zero] : memref<?xi32>`),
  );

export const valueShapes: Record<string, Shape> = {
  uses: chain(1, (i) => `  %x${i + 1} = arith.${i % 2 ? "muli" : "addi"} %x${i}, %x0 : i32`),
  "uses-alike": chain(
    2,
    (i) => `  %y${i} = arith.muli %x0, %x0 : i32\n  %x${i + 1} = arith.addi %x${i}, %y${i} : i32`,
  ),
  chain: chain(1, (i) => `  %x${i + 1} = arith.${MIXED[i % 5]} %x${i}, %x${Math.max(0, i - 3)} : i32`),
  "chain-of-offsets": chain(1, (i) => `  %x${i + 1} = arith.addi %x${i}, %seven : i32`),
  "chain-of-offsets-used": chain(
    2,
    (i) => `  %y${i + 1} = arith.addi ${i ? `%y${i}` : "%x0"}, %seven : i32
  %x${i + 1} = arith.xori %x${i}, %y${i + 1} : i32`,
  ),
  "chain-of-constants": chain(1, (i) => `  %x${i + 1} = arith.addi ${i ? `%x${i}` : "%seven"}, %seven : i32`),
  "chain-unused": repeating(1, (count) =>
    main(`${lines(count, (i) => `  %x${i + 1} = arith.muli %x${i}, %x0 : i32`)}\n${giving("%x0")}`),
  ),
  "chain-of-selects": chain(
    2,
    (i) => `  %c${i} = arith.cmpi ult, %x${i}, %seven : i32
  %x${i + 1} = arith.select %c${i}, %x${i >> 1}, %x${i} : i32`,
  ),
  "chain-of-conversions": chain(
    2,
    (i) => `  %y${i} = builtin.unrealized_conversion_cast %x${i} : i32 to f32
  %x${i + 1} = builtin.unrealized_conversion_cast %y${i} : f32 to i32`,
  ),
  "chain-affine": indexChain(1, (i) => `    %i${i + 1} = affine.apply affine_map<(d0) -> (d0 + 1)>(%i${i})`),
  "chain-affine-accessed": indexChain(
    2,
    (i) => `    %i${i + 1} = affine.apply affine_map<(d0) -> (d0 + 1)>(%i${i})
    affine.store %x0, %buffer[%i${i + 1} mod 8] : memref<8xi32>`,
  ),
  "chain-affine-symbols": indexChain(
    3,
    (i) => `    %s${i + 1} = arith.addi ${i ? `%s${i}` : "%n"}, %n : index
    %i${i + 1} = affine.apply affine_map<(d0)[s0] -> (d0 + s0)>(%i0)[%s${i + 1}]
    affine.store %x0, %buffer[%i${i + 1} mod 8] : memref<8xi32>`,
  ),
  "chain-affine-minima": indexChain(
    3,
    (i) => `    %s${i + 1} = arith.muli ${i ? `%s${i}` : "%n"}, %n : index
    %i${i + 1} = affine.min affine_map<()[s0] -> (s0 mod 8)>()[%s${i + 1}]
    affine.store %x0, %buffer[%i${i + 1} mod 8] : memref<8xi32>`,
  ),
  "chain-affine-sizes": indexChain(
    3,
    (i) => `${i ? "" : "    %m0 = memref.alloc(%n) : memref<?xi32>\n"}\
    %m${i + 1} = memref.cast %m${i} : memref<?xi32> to memref<?xi32>
    %i${i + 1} = memref.dim %m${i + 1}, %zero : memref<?xi32>
    affine.store %x0, %buffer[symbol(%i${i + 1}) mod 8] : memref<8xi32>`,
  ),
  "chain-of-casts": viewChain((i) => `  %m${i + 1} = memref.cast %m${i} : ${ROW} to ${ROW}`),
  "chain-of-subviews": viewChain(
    (i) => `  %m${i + 1} = memref.subview %m${i}[0] [%n] [1] : ${ROW} to ${ROW}`,
  ),
  "memory-one-buffer": repeating(4, (count) => {
    const type = `memref<${count}xi32>`;
    return main(`  %buffer = memref.alloc() : ${type}
${lines(
  count,
  (i) => `  %k${i} = arith.constant ${i} : index
  memref.store %x${i}, %buffer[%k${i}] : ${type}
  %y${i} = memref.load %buffer[%k${i >> 1}] : ${type}
  %x${i + 1} = arith.addi %x${i}, %y${i} : i32`,
)}
${giving(`%x${count}`)}`);
  }),
  "memory-many-buffers": chain(
    4,
    (i) => `  %m${i} = memref.alloc() : memref<i32>
  memref.store %x${i}, %m${i}[] : memref<i32>
  %y${i} = memref.load %m${i >> 1}[] : memref<i32>
  %x${i + 1} = arith.addi %x${i}, %y${i} : i32`,
  ),
  "operands-of-call": repeating(1, (count) => {
    const types = integers(count);
    return `func.func private @wide(${list(count, (i) => `%a${i}: i32`)}) -> (${types}) {
  return ${list(count, (i) => `%a${count - 1 - i}`)} : ${types}
}
${main(`  %r:${count} = func.call @wide(${list(count, (i) => (i % 2 ? "%x0" : "%seven"))}) : (${types}) -> (${types})
${lines(count >> 1, (i) => `  %x${i + 1} = arith.addi %x${i}, %r#${i} : i32`)}
${giving(`%x${count >> 1}`)}`)}`;
  }),
  "operands-folded": repeating(4, (count) =>
    main(`${lines(count, (i) => `  %y${i} = arith.ori %x0, %x0 : i32`)}
  %r:${count} = scf.for %i = %zero to %n step %one iter_args(${list(count, (i) => `%a${i} = %y${i}`)}) -> (${integers(count)}) {
${lines(count, (i) => `    %b${i} = arith.muli %a${i}, %x0 : i32`)}
    scf.yield ${list(count, (i) => `%b${i}`)} : ${integers(count)}
  }
${lines(count, (i) => `  %z${i} = arith.subi %r#${i}, %r#${i} : i32\n  %x${i + 1} = arith.addi %x${i}, %z${i} : i32`)}
${giving(`%x${count}`)}`),
  ),
  "operands-of-loop": repeating(2, (count) =>
    main(`  %r:${count} = scf.for %i = %zero to %n step %one iter_args(${list(count, (i) => `%a${i} = %x0`)}) -> (${integers(count)}) {
${lines(count, (i) => `    %b${i} = arith.addi %a${i}, %a${i >> 1} : i32`)}
    scf.yield ${list(count, (i) => `%b${i}`)} : ${integers(count)}
  }
${lines(count >> 1, (i) => `  %x${i + 1} = arith.addi %x${i}, %r#${i} : i32`)}
${giving(`%x${count >> 1}`)}`),
  ),
};
