import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { canonicalized, func } from "./support.ts";

const PARAMETERS = "%x: i32, %y: i32, %p: i1, %v: vector<2xi32>, %n: !spirv.array<2 x vector<2xi32>>";

/** What is left of `body`, in which `#5` is that constant of type i32. Its last operation is observed. */
function simplified(body: string, type = "i32") {
  const numbers = [...new Set(body.match(/#-?\d+/g))].map(
    (name) => `%k${name.slice(1)} = spirv.Constant ${name.slice(1)} : i32`,
  );
  const lines = [...numbers, body.replaceAll("#", "%k"), `"test.use"(%r) : (${type}) -> ()`];
  const printed = canonicalized(func(PARAMETERS, lines.join("; ")))
    .split("\n")
    .slice(2, -4);
  return printed
    .map((line) =>
      line
        .trim()
        .replace(/^%\S+ = spirv\./, "")
        .replace(/"test.use"\((.*?)\).*/, "use $1"),
    )
    .filter((line) => !/^(spirv.Return|use %(\d|cst|true|false))/.test(line))
    .join("; ");
}

describe("folds", () => {
  test.each([
    ["IAdd #0, %x : i32", "use %arg0"],
    ["ISub %x, %x : i32", "Constant 0 : i32"],
    ["IMul %x, #0 : i32", "Constant 0 : i32"],
    ["SDiv %x, #1 : i32", "use %arg0"],
    ["SMod %x, #1 : i32", "Constant 0 : i32"],
    ["BitwiseAnd %x, #-1 : i32", "use %arg0"],
    ["BitwiseOr %x, %x : i32", "use %arg0"],
    ["ShiftLeftLogical %x, #0 : i32, i32", "use %arg0"],
    ["Select %p, %x, %x : i1, i32", "use %arg0"],
  ])("%s", (use, wanted) => expect(simplified(`%r = spirv.${use}`)).toBe(wanted));

  test.each([
    "SDiv #1, #0 : i32",
    "SDiv #-2147483648, #-1 : i32",
    "UMod #1, #0 : i32",
    "ShiftLeftLogical #1, #32 : i32, i32",
    "ISub #0, %x : i32",
  ])("leaves %s", (use) => expect(simplified(`%r = spirv.${use}`)).toContain(use.split(" ")[0]));

  test("a shift by a wide amount is not cut to the value's width", () => {
    const body = "%a = spirv.Constant 1 : i8; %r = spirv.ShiftLeftLogical %a, #257 : i8, i32";
    expect(simplified(body, "i8")).toContain("ShiftLeftLogical");
  });

  test("the operation decides the signedness, not the type", () => {
    const body = "%a = spirv.Constant 254 : ui8; %b = spirv.Constant 2 : ui8; %r = spirv.SDiv %a, %b : ui8";
    expect(simplified(body, "ui8")).toBe("Constant 255 : ui8");
  });

  test("constants agree with JavaScript's arithmetic", () => {
    const reference: Record<string, (a: number, b: number) => number> = {
      IAdd: (a, b) => a + b,
      IMul: Math.imul,
      SDiv: (a, b) => a / b,
      UDiv: (a, b) => (a >>> 0) / (b >>> 0),
      SRem: (a, b) => a % b,
      SMod: (a, b) => ((a % b) + b) % b,
      UMod: (a, b) => (a >>> 0) % (b >>> 0),
      BitwiseXor: (a, b) => a ^ b,
    };
    const divisor = fc.integer().filter((b) => b !== 0 && b !== -1);
    fc.assert(
      fc.property(fc.constantFrom(...Object.keys(reference)), fc.integer(), divisor, (name, a, b) => {
        expect(simplified(`%r = spirv.${name} #${a}, #${b} : i32`)).toBe(
          `Constant ${reference[name](a, b) | 0} : i32`,
        );
      }),
      { numRuns: 60 },
    );
  });
});

describe("across operations", () => {
  const PAIR = "!spirv.struct<(i32, i32)>";
  const half = (use: string, index: number) =>
    `%s = spirv.${use} : ${PAIR}; %r = spirv.CompositeExtract %s[${index} : i32] : ${PAIR}`;
  const NESTED = "!spirv.array<2 x vector<2xi32>>";

  test.each([
    ["%a = spirv.Not %x : i32; %r = spirv.Not %a : i32", "use %arg0"],
    ["%a = spirv.Bitcast %x : i32 to f32; %r = spirv.Bitcast %a : f32 to i32", "use %arg0"],
    [
      "%a = spirv.UMod %x, #12 : i32; %r = spirv.UMod %a, #4 : i32",
      "Constant 4 : i32; UMod %arg0, %cst4_i32 : i32",
    ],
    [half("IAddCarry %x, #0", 0), "use %arg0"],
    [half("IAddCarry #-1, #2", 1), "Constant 1 : i32"],
    [half("ISubBorrow #1, #-1", 1), "Constant 1 : i32"],
    [half("SMulExtended #-1, #2", 1), "Constant -1 : i32"],
    [half("UMulExtended #-1, #2", 1), "Constant 1 : i32"],
    [
      "%a = spirv.CompositeConstruct %x, %y : (i32, i32) -> vector<2xi32>; %b = spirv.CompositeInsert %x, %a[0 : i32] : i32 into vector<2xi32>; %r = spirv.CompositeExtract %b[1 : i32] : vector<2xi32>",
      "use %arg1",
    ],
    [
      "%a = spirv.Constant dense<[1, 2, 3, 4, 5, 6]> : tensor<6xi32> : !spirv.array<2 x !spirv.array<3 x i32>>; %r = spirv.CompositeExtract %a[1 : i32, 1 : i32] : !spirv.array<2 x !spirv.array<3 x i32>>",
      "Constant 5 : i32",
    ],
  ])("%s", (body, wanted) => expect(simplified(body)).toBe(wanted));

  test("a modulus that the other does not divide stays", () => {
    expect(
      simplified("%a = spirv.UMod %x, #4 : i32; %r = spirv.UMod %a, #3 : i32").match(/UMod/g),
    ).toHaveLength(2);
  });

  test("an extraction does not look past an insertion that overlaps it", () => {
    const body = `%a = spirv.CompositeInsert %x, %n[0 : i32, 1 : i32] : i32 into ${NESTED}; %b = spirv.CompositeInsert %v, %a[0 : i32] : vector<2xi32> into ${NESTED}; %r = spirv.CompositeExtract %b[0 : i32, 1 : i32] : ${NESTED}`;
    expect(simplified(body)).toContain("CompositeExtract");
  });

  test("comparisons", () => {
    expect(simplified("%r = spirv.ULessThan #1, #-1 : i32", "i1")).toBe("Constant true");
    expect(simplified("%r = spirv.SLessThan %v, %v : vector<2xi32>", "vector<2xi1>")).toBe(
      "Constant dense<false> : vector<2xi1>",
    );
    expect(simplified("%a = spirv.IEqual %x, %y : i32; %r = spirv.LogicalNot %a : i1", "i1")).toBe(
      "INotEqual %arg0, %arg1 : i32",
    );
  });

  test("access chains join", () => {
    const [outer, inner, cell] = [NESTED, "vector<2xi32>", "i32"].map(
      (type) => `!spirv.ptr<${type}, Function>`,
    );
    const body = `%m = spirv.Variable : ${outer}; %a = spirv.AccessChain %m[%x] : ${outer}, i32 -> ${inner}; %r = spirv.AccessChain %a[%y] : ${inner}, i32 -> ${cell}`;
    expect(simplified(body, cell)).toContain("AccessChain %0[%arg0, %arg1]");
  });
});

describe("selections", () => {
  const selection = (ifTrue: string, ifFalse: string) =>
    canonicalized(
      func(
        "%c: i1, %p: !spirv.ptr<f32, Function>, %q: !spirv.ptr<f32, Function>, %x: f32, %y: f32",
        `spirv.mlir.selection {; spirv.BranchConditional %c, ^a, ^b; ^b:; ${ifFalse}; ^a:; ${ifTrue}; ^end:; spirv.mlir.merge; }`,
      ),
    );
  const store = (operands: string) => `spirv.Store "Function" ${operands} : f32; spirv.Branch ^end`;

  test("two stores to one place become one of a selected value", () => {
    expect(selection(store("%p, %x"), store("%p, %y"))).toContain("spirv.Select %arg0, %arg3, %arg4");
  });

  test("stores that differ in place or in kind stay", () => {
    expect(selection(store("%p, %x"), store("%q, %y"))).toContain("spirv.mlir.selection");
    expect(selection(store("%p, %x"), store('%p, %y ["Volatile"]'))).toContain("spirv.mlir.selection");
  });

  test("a merge block that nothing reaches stays", () => {
    expect(selection("spirv.Return", "spirv.Kill")).toContain("spirv.mlir.merge");
  });
});
