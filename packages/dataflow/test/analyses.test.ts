import { describe, expect, it } from "vitest";
import { reports } from "../src/analyses/reports.ts";
import { ExecutionCounts, LocalAliases, solve } from "../src/index.ts";
import { factsAbout, named, read } from "./support.ts";

/** A line that ends in `// %x: fact; #tag: fact` states what the analysis must say. "-" is nothing. */
function check(name: keyof typeof reports, text: string, options = {}) {
  const stated = [...text.matchAll(/\/\/ (.*)/g)].flatMap(([, notes]) => notes.split(/; (?=[%^#@]\w+: )/));
  const expected = Object.fromEntries(stated.map((note) => note.split(/: (.*)/).slice(0, 2)));
  expect(stated.length).toBeGreaterThan(0);
  const root = read(text);
  const facts = reports[name].run(root, options);
  root.walk((op) => void facts.describe(op, String));
  expect(factsAbout(root, facts, Object.keys(expected))).toEqual(expected);
}

describe("dead code", () => {
  it("follows computed conditions, and calls", () =>
    check(
      "deadCode",
      `func.func private @unused() { cf.br ^never
      ^never: return }                                               // ^never: never reached
      func.func private @pick(%k: i32) {
        %one = arith.constant 1 : i32
        %is = arith.cmpi eq, %k, %one : i32
        cf.cond_br %is, ^yes, ^no {tag = "branch"}                   // #branch: only to ^yes
      ^yes: scf.if %is { "x.a"() : () -> () } else { "x.b"() : () -> () } {tag = "if"}  // ^yes: reached; #if: only to region #0
        return
      ^no: return }                                                  // ^no: never reached
      func.func @main() { %c = arith.constant 1 : i32
        call @pick(%c) : (i32) -> ()
        return }`,
    ));

  it("takes every way that an unknown operation offers", () =>
    check(
      "deadCode",
      `func.func @f() { "x.region"() ({ "x.jump"()[^a, ^b] : () -> ()
        ^a: "x.end"() : () -> ()                                     // ^a: reached
        ^b: "x.end"() : () -> ()                                     // ^b: reached
        ^c: "x.end"() : () -> () }) : () -> ()                       // ^c: never reached
        return }`,
    ));
});

describe("constants", () => {
  const CALLS = `func.func private @twice(%x: i32) -> i32 { %y = arith.addi %x, %x : i32
      return %y : i32 }
    func.func @main() { %c = arith.constant 4 : i32
      %r = call @twice(%c) : (i32) -> i32
      USE
      return }`;
  const calls = (use: string, facts: string) => `${CALLS.replace("USE", use)} // ${facts}`;

  it("pass through private functions", () => check("constants", calls("", "%x: 4 : i32; %r: 8 : i32")));
  it("do not when told not to", () =>
    check("constants", calls("", "%x: -; %r: -"), { interprocedural: false }));
  it.each([
    "%f = func.constant @twice : (i32) -> i32",
    `"x.keep"() {of = [@twice]} : () -> ()`,
    `"x.table"() ({ "x.keep"() {of = @twice} : () -> () }) : () -> ()`,
    "%s = call @twice(%r) : (i32) -> i32",
  ])("do not beside %s", (use) => check("constants", calls(use, "%x: -; %r: -")));

  it("treat a callee outside the root as unknown", () => {
    const root = read(calls("", ""));
    const facts = reports.constants.run(named(root).get("@main"), {});
    expect(factsAbout(root, facts, ["%c", "%r", "%x"])).toEqual({ "%c": "4 : i32", "%r": "-", "%x": "-" });
  });

  it("survive a loop that keeps them, and one that runs once", () =>
    check(
      "constants",
      `func.func @f(%n: index) { %c0 = arith.constant 0 : index
        %c1 = arith.constant 1 : index
        %kept, %grown = scf.for %i = %c0 to %n step %c1 iter_args(%a = %c1, %b = %c1) -> (index, index) {
          %same = arith.muli %a, %a : index                          // %kept: 1 : index; %grown: -; %i: -
          %more = arith.addi %b, %b : index
          scf.yield %same, %more : index, index }
        %once = scf.for %j = %c0 to %c1 step %c1 iter_args(%c = %c1) -> index {
          %d = arith.addi %c, %c : index                             // %once: 2 : index
          scf.yield %d : index }
        return }`,
    ));

  it("claim nothing past a terminator that does not say where it leads", () =>
    check(
      "constants",
      `func.func @f(%p: i1) { %c = arith.constant 1 : i32
        %r = scf.execute_region -> i32 { cf.cond_br %p, ^a, ^b       // %r: -
        ^a: scf.yield %c : i32
        ^b: "x.leave"() : () -> () }
        return }`,
    ));

  it("do not wait for ever on a cycle in a graph", () =>
    check(
      "deadCode",
      `%a = arith.xori %b, %b : i1
      %b = arith.andi %a, %a : i1
      scf.execute_region { cf.cond_br %b, ^x, ^y
      ^x: scf.yield                                                  // ^x: reached
      ^y: scf.yield }                                                // ^y: reached`,
    ));
});

describe("integer ranges", () => {
  it("bound induction variables", () =>
    check(
      "integerRanges",
      `func.func @f(%n: index, %byte: i8) { %c2 = arith.constant 2 : index
        %c4 = arith.constant 4 : index
        %c16 = arith.constant 16 : index
        %small = arith.index_castui %byte : i8 to index              // %small: [0, 255]
        scf.for %i = %c2 to %c16 step %c4 {}                         // %i: [2, 14]
        scf.parallel (%j, %k) = (%c2, %n) to (%small, %c4) step (%c2, %c2) {}  // %j: [2, 254]; %k: [-9223372036854775808, 3]
        scf.forall (%l) in (8) {}                                    // %l: [0, 7]
        affine.for %m = 1 to min affine_map<()[s] -> (s, 40)>()[%n] {  // %m: [1, 39]
          %tile = affine.apply affine_map<(d) -> (d floordiv 8)>(%m)   // %tile: [0, 4]
          %row, %col = affine.delinearize_index %m into (4) : index, index  // %row: [0, 9]; %col: [0, 3]
          %back = affine.linearize_index [%row, %col] by (4) : index   // %back: [0, 39]
        }
        affine.parallel (%o) = (0) to (10) step (4) {}               // %o: [0, 8]
        return }`,
    ));

  it("wait for a bound that a later function returns", () =>
    check(
      "integerRanges",
      `func.func @f() { %c1 = arith.constant 1 : index
        %n = call @size() : () -> index
        affine.parallel (%i) = (0) to (symbol(%n)) {}                // %i: 0
        return }
      func.func private @size() -> index { %c = arith.constant 1 : index
        return %c : index }`,
    ));

  it("widen in loops and recursion, keeping the sign", () =>
    check(
      "integerRanges",
      `func.func private @count(%n: i64) { %one = arith.constant 1 : i64  // %n: [0, 9223372036854775807]
        %next = arith.addi %n, %one overflow<nsw> : i64
        call @count(%next) : (i64) -> ()
        return }
      func.func @f(%p: i1) { %zero = arith.constant 0 : i64
        %two = arith.constant 2 : i64
        call @count(%zero) : (i64) -> ()
        cf.br ^loop(%zero, %zero : i64, i64)
      ^loop(%safe: i64, %wraps: i64):                                // %safe: [0, 9223372036854775807]; %wraps: -
        %a = arith.addi %safe, %two overflow<nsw> : i64
        %b = arith.addi %wraps, %two : i64
        cf.cond_br %p, ^loop(%a, %b : i64, i64), ^out
      ^out: return }`,
    ));

  it("know sizes, elements and selects", () =>
    check(
      "integerRanges",
      `func.func @f(%m: memref<3x?x5xf32>, %s: memref<3x5xf32>, %k: index, %p: i1, %x: f32) {
        %c1 = arith.constant 1 : index
        %free = memref.dim %m, %c1 : memref<3x?x5xf32>               // %free: [0, 9223372036854775807]
        %either = memref.dim %s, %k : memref<3x5xf32>                // %either: [3, 5]
        %v = arith.constant dense<[-9, 4]> : vector<2xi8>            // %v: [-9, 4] unsigned [4, 247]
        %pick = arith.select %p, %c1, %either : index                // %pick: [1, 5]
        %bits = arith.bitcast %x : f32 to i32                        // %bits: -
        return }`,
    ));

  const WIDE = `func.func @f(%x: i32) { %i = arith.index_castui %x : i32 to index
    %zero = arith.constant 0 : index
    %arith = arith.cmpi sge, %i, %zero : index
    %portable = index.cmp sge(%i, %zero)
    %bits = index.sizeof
    return }`;
  it.each([
    [undefined, "%arith: true; %portable: -; %bits: [32, 64]"],
    [64, "%arith: true; %portable: true; %bits: 64"],
    [32, "%arith: -; %portable: -; %bits: 32"],
  ])("take index to be %s bits", (indexWidth, facts) =>
    check("integerRanges", `${WIDE} // ${facts}`, { indexWidth }),
  );
});

it("liveness crosses calls, loops and conditions", () =>
  check(
    "liveness",
    `func.func private @outside(i32)
    func.func private @first(%a: i32, %b: i32) -> (i32, i32) { return %a, %b : i32, i32 }  // %a: live; %b: dead
    func.func @f(%x: i32, %y: i32, %z: i32, %p: i1, %q: i1, %n: index) -> i32 {  // %x: live; %y: dead; %z: live
      %r, %s = call @first(%x, %y) : (i32, i32) -> (i32, i32)      // %r: live; %s: dead
      scf.if %p { func.call @outside(%z) : (i32) -> () }           // %p: live
      %idle = scf.if %q -> i32 { scf.yield %x : i32 } else { scf.yield %y : i32 }  // %q: dead
      %sum = scf.for %i = %n to %n step %n iter_args(%t = %y) -> i32 {  // %n: dead; %t: dead
        %u = arith.addi %t, %t : i32
        scf.yield %u : i32 }
      return %r : i32 }`,
  ));

it("aliases tell allocations, arguments, views and merges apart", () => {
  const root = read(`func.func @f(%p: memref<4xi8>, %q: memref<4xi8>, %c: i1) {
    %a = memref.alloc() : memref<4xi8>
    %b = memref.alloca() : memref<4xi8>
    %view = memref.cast %a : memref<4xi8> to memref<?xi8>
    %ab = arith.select %c, %a, %b : memref<4xi8>
    %ap = scf.if %c -> memref<4xi8> { scf.yield %a : memref<4xi8> } else { scf.yield %p : memref<4xi8> }
    %made = "x.make"() {tag = "unknown"} : () -> memref<4xi8>
    memref.copy %p, %b {tag = "copy"} : memref<4xi8> to memref<4xi8>
    return }`);
  const { get } = named(root);
  const aliases = solve(root, LocalAliases);
  const expected = {
    "%p %q": "may",
    "%a %b": "no",
    "%a %p": "no",
    "%view %a": "must",
    "%view %b": "no",
    "%ab %b": "may",
    "%ab %q": "no",
    "%ap %q": "may",
    "%ap %b": "no",
    "%made %a": "may",
  };
  const ask = (pair: string) => aliases.alias(get(pair.split(" ")[0]), get(pair.split(" ")[1]));
  expect(Object.fromEntries(Object.keys(expected).map((pair) => [pair, ask(pair)]))).toEqual(expected);
  expect(["%b", "%a", "%q"].map((name) => aliases.mayAccess(get("#copy"), "write", get(name)))).toEqual([
    true,
    false,
    false,
  ]);
  expect(aliases.mayAccess(get("#unknown"), "write", get("%a"))).toBe(true);
});

describe("last writers", () => {
  it("follow branches, aliases and unknown operations", () =>
    check(
      "lastWriter",
      `func.func @f(%p: memref<i8>, %q: memref<i8>, %c: i1, %x: i8) {
        %a = memref.alloca() {tag = "new"} : memref<i8>
        %0 = memref.load %p[] {tag = "l0"} : memref<i8>              // #l0: %p last written by unknown
        memref.store %x, %p[] {tag = "p"} : memref<i8>
        scf.if %c { memref.store %x, %a[] {tag = "a"} : memref<i8> }
        %1 = memref.load %p[] {tag = "l1"} : memref<i8>              // #l1: %p last written by #p
        memref.store %x, %q[] {tag = "q"} : memref<i8>
        %2 = memref.load %p[] {tag = "l2"} : memref<i8>              // #l2: %p last written by #p or #q
        %3 = memref.load %a[] {tag = "l3"} : memref<i8>              // #l3: %a last written by #new or #a
        "x.y"() {tag = "any"} : () -> ()
        %4 = memref.load %q[] {tag = "l4"} : memref<i8>              // #l4: %q last written by #q or #any
        return }`,
    ));

  it("go into and out of a callee", () =>
    check(
      "lastWriter",
      `func.func private @bump(%m: memref<i8>) {
        %v = memref.load %m[] {tag = "inner"} : memref<i8>           // #inner: %m last written by #before
        memref.store %v, %m[] {tag = "bump"} : memref<i8>
        return }
      func.func @f(%x: i8) { %a = memref.alloca() : memref<i8>
        memref.store %x, %a[] {tag = "before"} : memref<i8>
        call @bump(%a) : (memref<i8>) -> ()
        %r = memref.load %a[] {tag = "after"} : memref<i8>           // #after: %a last written by #bump
        return }`,
    ));
});

describe("next accesses", () => {
  it("go round loops and into callees", () =>
    check(
      "nextAccess",
      `func.func private @peek(%m: memref<i8>) { %v = memref.load %m[] {tag = "peek"} : memref<i8>
        return }
      func.func @f(%x: i8, %n: index) { %a = memref.alloc() : memref<i8>
        memref.store %x, %a[] {tag = "first"} : memref<i8>           // #first: %a next accessed by #peek
        call @peek(%a) : (memref<i8>) -> ()
        affine.for %i = 0 to %n { memref.store %x, %a[] {tag = "again"} : memref<i8> }  // #again: %a next accessed by #free or #again
        memref.dealloc %a {tag = "free"} : memref<i8>                // #free: %a next accessed by unknown
        return }`,
    ));

  it("see into a loop that never ends", () =>
    check(
      "nextAccess",
      `func.func @f(%a: memref<i8>, %x: i8, %p: i1) {
        memref.store %x, %a[] {tag = "first"} : memref<i8>           // #first: %a next accessed by #last or #spin
        cf.cond_br %p, ^spin, ^out
      ^spin: %v = memref.load %a[] {tag = "spin"} : memref<i8>
        cf.br ^spin
      ^out: memref.store %x, %a[] {tag = "last"} : memref<i8>
        return }`,
    ));
});

describe("execution counts", () => {
  const NESTED = `func.func @f(%p: i1, %n: index) {
    affine.for %i = 0 to 3 { affine.for %j = 0 to 4 {
      %a = arith.constant {tag = "nest"} 0 : i8                      // #nest: runs 12
      scf.if %p { %b = arith.constant {tag = "maybe"} 0 : i8 }       // #maybe: runs 0 to 12
    } } {tag = "outer"}
    affine.for %k = 0 to %n { %c = arith.constant {tag = "open"} 0 : i8 }  // #open: runs 0 or more
    affine.for %l = 0 to 5 {
      cf.assert %p, "stop" {tag = "assert"}                          // #assert: runs 1 to 5
      %d = arith.constant {tag = "guarded"} 0 : i8                   // #guarded: runs 0 to 5
    }
    return {tag = "end"} }                                           // #end: runs 0 to 1`;

  it("multiply through regions, and drop to 0 after what may not return", () =>
    check("executionCounts", NESTED));

  it("count by any enclosing region", () => {
    const root = read(NESTED);
    const { get } = named(root);
    const counts = solve(root, ExecutionCounts);
    expect(counts.boundsOf(get("#nest"), get("#outer").regions[0])).toEqual({ lower: 4, upper: 4 });
    expect(() => counts.boundsOf(get("#end"), get("#outer").regions[0])).toThrow("not in the region");
  });

  it("follow the control-flow graph", () =>
    check(
      "executionCounts",
      `func.func @f(%p: i1) { cf.cond_br %p, ^left, ^meet
      ^left: cf.br ^meet {tag = "left"}                              // #left: runs 0 to 1
      ^meet: cf.br ^head {tag = "meet"}                              // #meet: runs 1
      ^head: cf.cond_br %p, ^out, ^body {tag = "head"}               // #head: runs 1 or more
      ^body: cf.br ^head {tag = "body"}                              // #body: runs 0 or more
      ^out: return {tag = "out"} }                                   // #out: runs 0 to 1`,
    ));
});

it("the call graph names callees and recursion", () =>
  check(
    "callGraph",
    `func.func private @far()
    func.func @leaf() { return }                                     // @leaf: calls nothing
    func.func @spin() { call @leaf() : () -> ()                      // @spin: calls @leaf, @spin, something unknown; recursive
      call @spin() : () -> ()
      call @far() : () -> ()
      return }`,
  ));
