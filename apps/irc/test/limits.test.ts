// Every case runs in a process with a small heap, which is stopped if it takes far too long.
import { truncateSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { MAX_NESTING } from "@irc/asm-parser";
import { describe, expect, test, vi } from "vitest";
import { runCommand } from "../src/index.ts";
import {
  chain,
  DEEPEST,
  main,
  nested,
  repeat,
  shared,
  SPLAT,
  withAttribute,
  withType,
  wrap,
} from "./extremes.ts";
import { bin, cli, project, start } from "./harness.ts";

const TIME_LIMIT = 240_000;
vi.setConfig({ testTimeout: 2 * TIME_LIMIT });

/** A line is commands with ` | ` between them. One process runs all the lines, as starting it costs the most. */
const DRIVER = `
  import { readFileSync } from "node:fs";
  import { runCommand } from "${pathToFileURL(join(cli, "dist/index.js")).href}";
  const input = readFileSync(0);
  const outcomes = [];
  for (const line of process.argv.slice(1)) {
    let result = { code: 0, stdout: input };
    for (const command of line.split(" | ")) {
      const args = command.split(" ");
      if (args[0] !== "simplify") args.push("--no-config", "--allow-unregistered-dialect");
      if (result.code === 0) result = await runCommand(args, { input: result.stdout });
    }
    const text = Buffer.from(result.code === 0 ? result.stdout : result.stderr);
    outcomes.push({ line, code: result.code, text: text.subarray(0, 2000).toString() });
  }
  console.log(JSON.stringify(outcomes));`;

async function capped(
  input: string,
  lines: string[],
): Promise<{ line: string; code: number; text: string }[]> {
  const node = [process.execPath, "--max-old-space-size=256", "--input-type=module", "--eval", DRIVER];
  const { child, done } = start([...node, ...lines], { input });
  const timer = setTimeout(() => child.kill("SIGKILL"), TIME_LIMIT);
  const { code, stdout, stderr } = await done;
  clearTimeout(timer);
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  return JSON.parse(stdout);
}

async function expectSuccess(input: string, lines: string[]): Promise<string[]> {
  const outcomes = await capped(input, lines);
  expect(outcomes.filter(({ code }) => code !== 0)).toEqual([]);
  return outcomes.map(({ text }) => text);
}

async function expectRefusal(input: string, lines: string[], message: string): Promise<void> {
  for (const { code, text } of await capped(input, lines)) {
    expect(text).toMatch(/^[^\n]+:\d+:\d+: error: /);
    expect([code, text]).toEqual([1, expect.stringContaining(message)]);
  }
}

const namesFrom = async (...args: string[]) =>
  String((await runCommand([...args, "--no-config"])).stdout).match(/^[a-z][\w-]+/gm) ?? [];

const PASSES = (await namesFrom("list", "passes")).map((name) => `opt --${name}`);
const ANALYSES = (await namesFrom("analyze")).map((name) => `analyze ${name}`);
const IN_PLACE = "opt --mlir-print-local-scope --mlir-print-debuginfo";
const WITH_ALIASES = [
  "opt | opt",
  "opt --mlir-print-op-generic --mlir-print-debuginfo | opt",
  ...PASSES,
  ...ANALYSES,
];
const EVERYTHING = [
  ...WITH_ALIASES,
  IN_PLACE,
  "opt --mlir-elide-elementsattrs-if-larger=1",
  "opt --emit-bytecode | opt",
  "analyze constants --json",
];

describe.each(Object.entries(nested))("nesting of %s", (_, program) => {
  test("works at the limit", async () => {
    const [result] = await expectSuccess(program(DEEPEST), ["run", ...EVERYTHING]);
    expect(result).toBe("7\n");
  });

  test("is refused past it", () =>
    expectRefusal(program(50 * MAX_NESTING), ["opt"], `${MAX_NESTING} levels deep`));
});

test("a kernel at the limit compiles", async () => {
  const kernel = `gpu.module @kernels {
    gpu.func @k(%m: memref<4xindex>, %start: index, %n: index) kernel attributes {known_block_size = array<i32: 1, 1, 1>} {
      ${repeat(DEEPEST, (i) => `scf.for %i${i} = %start to %n step %n {\n`)}
      memref.store %n, %m[%i0] : memref<4xindex>
      ${"}".repeat(DEEPEST)}
      gpu.return
    }
  }`;
  await expectSuccess(kernel, ["compile --target=spirv", "compile --target=wgsl"]);
});

test("inlining stays within the limit", async () => {
  const level = (i: number) => `func.func ${i > 0 ? "private" : ""} @f${i}() {
    ${repeat(200, (j) => `affine.for %i${j} = 0 to 2 {\n`)} func.call @f${i + 1}() : () -> () ${"}".repeat(200)}
    return
  }\n`;
  await expectSuccess(`${repeat(10, level)}func.func private @f10()`, ["opt --inline | opt"]);
});

describe.each(Object.entries(shared))("%s", (_, program) => {
  test("can be worked on", () => expectSuccess(program, ["run", ...WITH_ALIASES]));
  test("cannot be printed in place", () => expectRefusal(program, [IN_PLACE], "which is the limit"));
});

test("a property keeps the aliases that are too long to write out", () => {
  const program = `${shared["unknown attributes that double"].split("func.func")[0]}"t.op"() <{a = #a100}> : () -> ()`;
  return expectSuccess(program, ["opt | opt"]);
});

test("a message cuts short what is too long to write out", async () => {
  const program = `${shared["locations that double"].replace(":1:1", "")}\nfunc.return loc(#a100)`;
  const [{ code, text }] = await capped(program, ["opt"]);
  expect([code, text]).toEqual([1, expect.stringMatching(/^loc\(callsite\(.*…: error: 'func.return'/)]);
});

const affine = (expression: string) => withAttribute(`affine_map<(d) -> (${expression})>`);

test.each([
  ["types that double", chain(100, "!", "i1", (it) => `tuple<${it}, ${it}>`), "over 16 MiB"],
  ["attributes that double", chain(100, "#", "1", (it) => `[${it}, ${it}]`), "over 16 MiB"],
  [
    "a constant of too high a rank",
    withAttribute(`dense<"0x0102"> : tensor<${"1x".repeat(500)}2xi8>`),
    "levels deep",
  ],
  ["affine parentheses", affine(wrap(1e5, "(", "d", ")")), "1000 levels deep"],
  ["affine signs", affine(`${"-".repeat(1e5)}d`), "1000 levels deep"],
  ["an affine sum", affine(`d${repeat(2000, (i) => ` + d mod ${i + 2}`)}`), "1000 levels deep"],
  ["too wide an integer", withType("i16777216"), "16777215"],
  ["a long decimal", withAttribute("9".repeat(3e7)), "too large for any type"],
  ["a long hexadecimal", withAttribute(`0x${"F".repeat(3e7)}`), "too large for any type"],
  ["a long size", withType(`tensor<${"9".repeat(3e7)}xi1>`), "too large for any type"],
  [
    "a splat for the bounds of a loop",
    `"affine.parallel"() <{reductions = [], steps = [1],
      lowerBoundsMap = affine_map<() -> (0)>, lowerBoundsGroups = dense<1> : tensor<1000000000000xi32>,
      upperBoundsMap = affine_map<() -> (1)>, upperBoundsGroups = dense<1> : tensor<1xi32>}> ({
    ^body(%i: index):
      affine.yield
    }) : () -> ()`,
    "lowerBoundsGroups",
  ],
])("%s: refused", (_, program, message) => expectRefusal(program, ["opt"], message));

test("pipelines and the simplifier's expressions have limits of their own", async () => {
  const pipeline = (depth: number) => `opt -p ${wrap(depth, "builtin.module(", "cse", ")")}`;
  const expression = (depth: number) =>
    `simplify ${repeat(depth, (i) => `min(x${i % 3},`)}y${")".repeat(depth)}`;
  const modules = wrap(256, "module {", "", "}");
  await expectSuccess(modules, [pipeline(256), expression(999), `simplify x${"*y/3".repeat(20_000)}`]);
  await expectRefusal(modules, [pipeline(257), expression(1000)], "deep");
});

test("the widest integers take no long arithmetic", async () => {
  const program = `func.func @f(%x: WIDE, %n: i32) -> (i1, i32) {
    %minus = arith.constant -3 : WIDE
    %far = arith.constant 16777000 : WIDE
    %shifted = arith.shli %minus, %far : WIDE
    %large = arith.divui %minus, %far : WIDE
    %power = math.ipowi %minus, %large : WIDE
    %extended = arith.extsi %n : i32 to WIDE
    %product = arith.muli %x, %extended : WIDE
    %sum, %carry = arith.addui_extended %product, %power : WIDE, i1
    %low = arith.trunci %shifted : WIDE to i32
    return {t.a = dense<[-3, 5]> : tensor<2xWIDE>} %carry, %low : i1, i32
  }`.replaceAll("WIDE", "i16777215");
  const lines = ["opt", "opt --canonicalize --sccp --int-range-optimizations --arith-simplify", ...ANALYSES];
  const [text] = await expectSuccess(program, lines);
  expect(text).toContain("dense<[-3, 5]>");
});

describe("a splat of 10^12 elements", () => {
  test("is never expanded", async () => {
    const [folded] = await expectSuccess(SPLAT, ["opt --canonicalize", ...EVERYTHING]);
    expect(folded).toMatch(/\{\n +%cst = arith.constant dense<3> : tensor<1000000x1000000xi32>\n +return/);
  });

  test("cannot be run", () => expectRefusal(SPLAT, ["run"], "the most that a constant can have"));

  test("nor can a buffer of 2^30 elements be listed", () => {
    const type = "memref<1073741824xi1>";
    return expectRefusal(
      main(`%result = memref.alloc() : ${type}`, type),
      ["run"],
      "cannot list the elements",
    );
  });

  const fromGlobal = (type: string) => [
    `memref.global "private" constant @g : ${type} = dense<3>`,
    `%g = memref.get_global @g : ${type}
     %x = memref.load %g[%i] : ${type}
     memref.store %x, %out[%i] : memref<?xi32>`,
    "i32",
  ];
  const VECTOR = "vector<1000000000000xi32>";
  test.each([
    fromGlobal("memref<1000000000000xi32>"),
    fromGlobal("memref<1000000000xi32>"),
    ["", `%x = arith.constant dense<3> : ${VECTOR}\nmemref.store %x, %out[%i] : memref<?x${VECTOR}>`, VECTOR],
  ])("cannot be compiled: %#", (global, body, element) => {
    const kernel = `gpu.module @kernels {
      ${global}
      gpu.func @k(%out: memref<?x${element}>, %i: index) kernel attributes {known_block_size = array<i32: 1, 1, 1>} {
        ${body}
        gpu.return
      }
    }`;
    return expectRefusal(kernel, ["compile --target=spirv", "compile --target=wgsl"], "a shader");
  });
});

test.skipIf(process.platform === "win32").each([
  ["huge.mlir", "'huge.mlir'"],
  ["< huge.mlir", "standard input"],
])("a file of 2 GiB is refused unread, as in `irc opt %s`", async (operand, name) => {
  const cwd = project({ "huge.mlir": "" });
  truncateSync(join(cwd, "huge.mlir"), 2 ** 31);
  expect(await start(["sh", "-c", `"$0" "$1" opt ${operand}`, process.execPath, bin], { cwd }).done).toEqual({
    code: 1,
    stdout: "",
    stderr: `irc: error: cannot read ${name}: an input must be smaller than 2 GiB\n`,
  });
});
