// The pieces that the shapes are written with.

/** Gives a module of about `size` operations. */
export type Shape = (size: number) => string;

export const lines = (count: number, line: (i: number) => string): string =>
  Array.from({ length: count }, (_, i) => line(i)).join("\n");

export const list = (count: number, item: (i: number) => string): string =>
  Array.from({ length: count }, (_, i) => item(i)).join(", ");

export const integers = (count: number): string => list(count, () => "i32");

/** A shape that repeats a piece of `each` operations. */
export const repeating =
  (each: number, text: (count: number) => string): Shape =>
  (size) =>
    text(Math.max(2, Math.round(size / each)));

/** Every shape can be run from this function, with 3 for both arguments. `body` defines `%result`. */
export const main = (body: string): string => `func.func @main(%x0: i32, %n: index) -> i32 {
  %zero = arith.constant 0 : index
  %one = arith.constant 1 : index
  %seven = arith.constant 7 : i32
  %flag = arith.cmpi slt, %x0, %seven : i32
${body}
  return %result : i32
}
`;

/** The last line of a body whose outcome is `value`. */
export const giving = (value: string): string => `  %result = arith.xori ${value}, %seven : i32`;
