import { expect, test } from "vitest";
import { irc } from "./harness.ts";

const input = `func.func private @printF32(f32)
func.func @main(%a: i64, %x: f32, %m: memref<?xi8>) -> (i64, memref<?xi8>) {
  call @printF32(%x) : (f32) -> ()
  %zero = arith.constant 0 : index
  %item = memref.load %m[%zero] : memref<?xi8>
  %wide = arith.extsi %item : i8 to i64
  %r = arith.divsi %a, %wide : i64
  return %r, %m : i64, memref<?xi8>
}
func.func @spin() {
  cf.br ^again
^again:
  cf.br ^again
}
func.func @unset() -> i8 {
  %p = ub.poison : i8
  return %p : i8
}`;

const run = (...args: string[]) => irc(["run", "--no-config", ...args], { input });
const given = (...values: string[]) => values.flatMap((value) => ["--arg", value]);

test.concurrent("prints the program's output, and then each result on a line", async () => {
  expect(await run(...given("-9223372036854775807", "0.1", "[1, 255]"))).toEqual({
    code: 0,
    stdout: "0.1-9223372036854775807\n[1, -1]\n",
    stderr: "",
  });
});

test.concurrent.each([
  [given("1", "1", "[0]"), "<stdin>:7:8: error: 'arith.divsi' divides by zero"],
  [given("1", "x", "[1]"), "argument #1 of 'main' is wrong: 'x' is not a value of type f32"],
  [given("1", "1", "[1"), "is not a list"],
  [
    ["--entry", "spin", "--max-steps", "100"],
    "<stdin>:13:3: error: 'cf.br' is where the program was stopped",
  ],
  [["--entry", "unset"], "returns poison in result #0"],
  [["--subgroup-size", "3"], "a power of two"],
])("refuses %j", async (args, message) => {
  const { code, stderr } = await run(...args);
  expect([code, stderr]).toEqual([1, expect.stringContaining(message)]);
});
