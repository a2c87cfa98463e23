// Very many regions, side by side or in deep nests.
import { giving, lines, main, repeating, type Shape } from "./program.ts";

const DEPTH = 250;

const siblings = (each: number, piece: (i: number) => string): Shape =>
  repeating(each, (count) => main(`${lines(count, piece)}\n${giving(`%x${count}`)}`));

const overBuffer = (each: number, piece: (i: number) => string): Shape =>
  repeating(each, (count) =>
    main(`  %buffer = memref.alloc(%n) : memref<?xi32>
${lines(count, piece)}
  %result = memref.load %buffer[%zero] : memref<?xi32>`),
  );

/** Nests of loops that run once, though only the caller knows it. */
function nest(i: number): string {
  const carried = (level: number): string => (level < 0 ? `%x${i}` : `%a${level}`);
  const result = (level: number): string => (level === 0 ? `%x${i + 1}` : `%r${level}`);
  const open = (level: number): string =>
    `  ${result(level)} = scf.for %i${level} = %zero to %n step %stride${i} iter_args(%a${level} = ${carried(level - 1)}) -> (i32) {`;
  return `  %stride${i} = arith.addi %n, %one : index
${lines(DEPTH, open)}
  %square = arith.muli %x0, %x0 : i32
  ${result(DEPTH)} = arith.addi ${carried(DEPTH - 1)}, %square : i32
${lines(DEPTH, (level) => `  scf.yield ${result(DEPTH - level)} : i32\n  }`)}`;
}

export const regionShapes: Record<string, Shape> = {
  loops: siblings(
    3,
    (i) => `  %x${i + 1} = scf.for %i = %zero to %n step %one iter_args(%a = %x${i}) -> (i32) {
    %b = arith.addi %a, %x0 : i32
    scf.yield %b : i32
  }`,
  ),
  "loops-affine": overBuffer(
    3,
    () => `  affine.for %i = 0 to %n {
    affine.store %x0, %buffer[%i] : memref<?xi32>
  }`,
  ),
  "loops-parallel": overBuffer(
    3,
    () => `  scf.parallel (%i) = (%zero) to (%n) step (%one) {
    memref.store %x0, %buffer[%i] : memref<?xi32>
    scf.reduce
  }`,
  ),
  "loop-nests": siblings(2 * DEPTH, nest),
  "loop-invariants": repeating(1, (count) =>
    main(`  %result = scf.for %i = %zero to %n step %one iter_args(%a = %x0) -> (i32) {
${lines(count, (i) => `    %x${i + 1} = arith.muli %x${i}, %x0 : i32`)}
    %b = arith.addi %a, %x${count} : i32
    scf.yield %b : i32
  }`),
  ),
  conditionals: siblings(
    4,
    (i) => `  %x${i + 1} = scf.if %flag -> (i32) {
    %b = arith.muli %x${i}, %x0 : i32
    scf.yield %b : i32
  } else {
    scf.yield %x${i} : i32
  }`,
  ),
  "index-switch": repeating(2, (count) =>
    main(`  %result = scf.index_switch %n -> i32
${lines(count, (i) => `  case ${i} {\n    %k = arith.constant ${i} : i32\n    scf.yield %k : i32\n  }`)}
  default {
    scf.yield %x0 : i32
  }`),
  ),
  // As in a chain of calls, there is a function for every ten operations. Each here becomes a module.
  launches: overBuffer(
    10,
    () => `  gpu.launch blocks(%bx, %by, %bz) in (%gx = %one, %gy = %one, %gz = %one)
      threads(%tx, %ty, %tz) in (%sx = %one, %sy = %one, %sz = %one) {
    memref.store %seven, %buffer[%tx] : memref<?xi32>
    gpu.terminator
  }`,
  ),
  tasks: siblings(
    4,
    (i) => `  %token${i}, %future${i} = async.execute ${i ? `[%token${i - 1}]` : ""} -> !async.value<i32> {
    %b = arith.muli %x${i}, %x0 : i32
    async.yield %b : i32
  }
  %x${i + 1} = async.await %future${i} : !async.value<i32>`,
  ),
};
