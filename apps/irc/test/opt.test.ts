import { describe, expect, test } from "vitest";
import { FOLDED, irc, project, SUM } from "./harness.ts";

const opt = (input: string | Uint8Array, ...flags: string[]) => irc(["opt", ...flags], { input });

describe("flags", () => {
  test.each([
    ["--canonicalize"],
    ["-canonicalize", "-"],
    ["--canonicalize=top-down=false max-iterations=3", "-verify-each=0"],
    ["-pass-pipeline=builtin.module(func.func(canonicalize{top-down=true}))"],
    ["-p", "any(cse,canonicalize)", "-o", "-"],
    ["--cse", "--mlir-print-op-generic=false", "--mlir-disable-threading", "--canonicalize"],
    ["--canonicalize", "--no-config=true"],
  ])("%s folds", async (...flags) => {
    expect(await opt(SUM, ...flags)).toEqual({ code: 0, stdout: FOLDED, stderr: "" });
  });

  test("passes run in the order given", async () => {
    const input = `func.func private @g()
      func.func @f() { %no = arith.constant false  scf.if %no { func.call @g() : () -> () }  return }`;
    expect((await opt(input, "--symbol-dce", "--canonicalize")).stdout).toContain("@g");
    expect((await opt(input, "--canonicalize", "--symbol-dce")).stdout).not.toContain("@g");
  });

  test.each([
    [["--mlir-print-op-generic"], '"func.return"(%1) : (i32) -> ()'],
    [["--mlir-print-debuginfo", "-mlir-print-local-scope"], 'return %0 : i32 loc("<stdin>":4:3)'],
    [["--preserve-names"], "%sum = arith.addi %two, %two"],
    [["--no-implicit-module", "--canonicalize"], /^func.func @f\(\) -> i32 \{\n {2}%c4_i32/],
  ])("%s changes the text", async (flags, expected) => {
    expect((await opt(SUM, ...flags)).stdout).toMatch(expected);
  });

  test("large constants are elided, and unknown dialects let through", async () => {
    const input =
      '"x.y"() {a = dense<[1, 2]> : tensor<2xi8>, b = dense<[1, 2, 3]> : tensor<3xi8>} : () -> ()';
    const { stdout } = await opt(
      input,
      "-allow-unregistered-dialect",
      "-mlir-elide-elementsattrs-if-larger",
      "2",
    );
    expect(stdout).toContain("a = dense<[1, 2]> : tensor<2xi8>, b = dense_resource<__elided__>");
    expect((await opt(input)).stderr).toContain("--allow-unregistered-dialect");
  });

  test("a file may follow a flag with an optional value, or start with a dash after --", async () => {
    const cwd = project({ "a.mlir": SUM, "-a.mlir": SUM });
    expect((await irc(["opt", "--split-input-file", "a.mlir", "--canonicalize"], { cwd })).stdout).toBe(
      FOLDED,
    );
    expect((await irc(["opt", "--canonicalize", "--", "-a.mlir"], { cwd })).stdout).toBe(FOLDED);
  });

  test.each([
    [["--canonicalise"], "did you mean '--canonicalize'?"],
    [["-split-inputfile"], "did you mean '--split-input-file'?"],
    [["--constructor"], "there is no option or pass '--constructor'"],
    [["--canonicalize=topdown=1"], /did you mean 'top-down'\?\ncanonicalize\{topdown=1\}\n {13}\^/],
    [["--pass-pipeline=builtin.module(cse)", "--cse"], "'cse' must go inside it"],
    [["--pass-pipeline=func.func(cse)"], "the pipeline is for 'func.func'"],
    [["--pass-pipeline="], "expected a pipeline"],
    [["--pipeline", "fast"], "there is no pipeline 'fast'"],
    [["--mlir-elide-elementsattrs-if-larger=many"], "whole number"],
    [["--preserve-names=perhaps"], "takes true, false or no value"],
    [["-o"], "argument missing"],
    [["-o", ""], "cannot write ''"],
    [["missing.mlir"], "irc: error: cannot read 'missing.mlir': there is no such file or folder"],
    [["src"], "it is a folder"],
    [["a.mlir", "b.mlir"], "many inputs need --out-dir"],
  ])("%s is refused", async (flags, message) => {
    const { code, stdout, stderr } = await opt(SUM, ...flags);
    expect({ code, stdout }).toEqual({ code: 1, stdout: "" });
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});

describe("input", () => {
  test.each([
    ["a byte-order mark", `\ufeff${SUM}`],
    ["CRLF", SUM.replaceAll("\n", "\r\n")],
    ["UTF-16", Buffer.from(`\ufeff${SUM}`, "utf16le")],
    ["a legacy byte in a comment", Buffer.from(`// caf\xe9\n${SUM}`, "latin1")],
    ["no final newline", SUM.trimEnd()],
  ])("%s changes nothing", async (_, input) => {
    expect((await opt(input, "--canonicalize", "--split-input-file")).stdout).toBe(FOLDED);
  });

  test("an error shows its line, in colour if asked", async () => {
    const input = SUM.replace("addi", "adi");
    const { code, stderr } = await opt(input);
    expect(code).toBe(1);
    expect(stderr).toMatch(/^<stdin>:3:10: error: .*\n {2}%sum = arith.adi %two, %two : i32\n {9}\^\n$/);
    expect((await opt(input, "--color")).stderr).toContain("\x1b[1;31merror:");
    expect((await irc(["opt"], { input, env: { FORCE_COLOR: "1" } })).stderr).toContain("\x1b[");
    expect((await irc(["opt", "--no-color"], { input, env: { FORCE_COLOR: "1" } })).stderr).toBe(stderr);
  });
});

describe("--split-input-file", () => {
  const EMPTY = "module {\n}\n\n";

  test("a part that fails prints nothing, and is reported at its line in the whole file", async () => {
    const { code, stdout, stderr } = await opt("// -----\nnonsense\n// -----\n", "--split-input-file");
    expect({ code, stdout }).toEqual({ code: 1, stdout: `${EMPTY}// -----\n// -----\n${EMPTY}` });
    expect(stderr).toMatch(/^<stdin>:2:1: error/);
  });

  test("the markers can be chosen", async () => {
    const { stdout } = await opt("// cut\n", "--split-input-file=// cut", "--output-split-marker=// next");
    expect(stdout).toBe(`${EMPTY}// next\n${EMPTY}`);
  });

  test("a longer rule splits, and a shorter one gets a warning", async () => {
    const { code, stdout, stderr } = await opt("// --------\n// ----\n", "--split-input-file");
    expect({ code, stdout }).toEqual({ code: 0, stdout: `${EMPTY}// -----\n${EMPTY}` });
    expect(stderr).toMatch(/^<stdin>:2:1: warning: this does not split/);
  });
});

describe("--verify-diagnostics", () => {
  const TWICE = "module @a {} // expected-note {{first defined}}\n";

  test.each([
    ["the same line", `${TWICE}module @a {} // expected-error {{defined twice}}`],
    ["offsets", `${TWICE}// expected-error@+1 {{twice}}\r\nmodule @a {}\n// expected-error @-1 {{@a}}`],
    [
      "below",
      `${TWICE}// expected-error @below {{twice}}\n// expected-error @below {{symbol}}\nmodule @a {}`,
    ],
    [
      "above",
      `${TWICE}module @a {}\n// expected-error @above {{twice}}\n// expected-error @above {{symbol}}`,
    ],
    ["a pattern", `${TWICE}module @a {} // expected-error-re {{symbol {{@[a-z]{1}}} is}}`],
    ["each part", `nonsense // expected-error {{nonsense}}\n// -----\n${SUM}`],
  ])("expectations are met by %s", async (_, input) => {
    expect(await opt(input, "--verify-diagnostics", "--split-input-file")).toMatchObject({
      code: 0,
      stderr: "",
    });
  });

  test.each([
    ["nonsense", "<stdin>:1:1: error: unexpected error: "],
    ["\n  // expected-warning {{w}}", '<stdin>:2:6: error: the expected warning "w" did not occur'],
    ["nonsense // expected-error {{other words}}", "did not occur"],
    ["nonsense // expected-remark {{nonsense}}", "unexpected error"],
    ["nonsense // expected-error @+1 {{nonsense}}", "did not occur"],
    ["module @a {}\nmodule @a {} // expected-error {{twice}}", "unexpected note"],
    ["// expected-error-re {{{{(}}}}", "malformed regular expression"],
  ])("%j fails", async (input, message) => {
    const { code, stderr } = await opt(input, "--verify-diagnostics");
    expect(code).toBe(1);
    expect(stderr).toContain(message);
  });

  test.each([
    ["only-expected", "nonsense", 0],
    ["only-expected", "// expected-error {{e}}", 1],
    ["lines", "module @a {}\nmodule @a {} // expected-error {{other words}}", 0],
    ["lines", "nonsense", 1],
  ])("=%s on %j exits with %i", async (mode, input, code) => {
    expect((await opt(input, `--verify-diagnostics=${mode}`)).code).toBe(code);
  });
});
