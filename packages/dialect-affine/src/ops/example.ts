/** A function around `lines`, in which `%m` is a buffer, `%n` a symbol and `%x` a float. */
export function example(...lines: string[]): string {
  const body = [...lines, "return"].map((line) => `  ${line}\n`).join("");
  return `func.func @example(%m: memref<64xf32>, %n: index, %x: f32) {\n${body}}`;
}
