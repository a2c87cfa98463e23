const PARAMETERS = {
  "%x": "f32",
  "%n": "index",
  "%token": "!async.token",
  "%value": "!async.value<f32>",
  "%group": "!async.group",
  "%id": "!async.coro.id",
  "%handle": "!async.coro.handle",
  "%state": "!async.coro.state",
};

/** A function around `lines`, which takes those of the usual values that they mention. */
export function example(...lines: string[]): string {
  const body = [...lines, "return"].map((line) => (line.startsWith("^") ? line : `  ${line}`)).join("\n");
  const parameters = Object.entries(PARAMETERS).filter(([name]) => body.includes(name));
  return `func.func @example(${parameters.map((each) => each.join(": ")).join(", ")}) {\n${body}\n}`;
}
