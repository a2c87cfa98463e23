import {
  areEquivalent,
  CallSiteLocation,
  cloneOperation,
  Context,
  defineDialect,
  defineOp,
  defineType,
  FileLocation,
  SourceFile,
} from "@irc/ir-core";
import { describe, expect, test } from "vitest";
import { loadAndParse, parse, print } from "../src/index.ts";
import { dedent, demo, newContext } from "./demo.ts";

const reprint = (text, printOptions, parseOptions) =>
  print(parse(text, newContext(), parseOptions), printOptions);

const CUSTOM = dedent(`
  #config = #demo.config<name = "shared">
  #map = affine_map<(d0) -> (d0 + 1)>
  module @outer attributes {demo.a = #demo<axis y>, demo.b = #demo.config<name = "n", sizes = [1, 2]>, demo.c = #config} {
    demo.func private @declared(i32 {x.y}) -> (f32 {x.z = 1 : i8})
    demo.func @all(%arg0: memref<4xf32, #map>, %arg1: index, %arg2: !demo.box<f32, 2>) {
      %c = const 1.000000e+00 : f32
      %c_0 = const 2.000000e+00 : f32
      %0 = add %c, %c_0 flags<read, exec> {note} : f32
      %1 = add %0, %0 flags<all> : f32
      %2 = load %arg0[%arg1] : memref<4xf32, #map>
      %low, %high:2 = split %arg2 : <f32, 2> -> i1, i2
      %3:2 = call @f(%high#1, %low) : (i2, i32) -> (i8, i8)
      launch fast (4, %arg1)
      launch "very slow" () wait limit 3 on %3#0 : i8
      loop {
        %4 = demo.add %1, %2 : f32
      }
      loop {
        %c_1 = demo.const 1 : i8
        demo.yield %c_1 : i8
      }
      jump ^bb1, ^bb1
    ^bb1:  // 2 preds: ^bb0, ^bb0
      yield
    ^bb2:  // no predecessors
      "other.end"()[^bb3] <[1, 2]> : () -> ()
    ^bb3:  // pred: ^bb2
      yield
    }
  }
`);

describe("custom syntax", () => {
  test("prints as it was written", () => {
    expect(reprint(CUSTOM)).toBe(CUSTOM);
  });

  test("means what the generic form does, locations included", () => {
    const context = newContext();
    const module = parse(CUSTOM, context);
    for (const options of [{ generic: true }, {}, { localScope: true }]) {
      expect(
        areEquivalent(module, parse(print(module, { ...options, debugInfo: true }), context), {
          locations: "generic" in options,
        }),
      ).toBe(true);
    }
  });

  test("stores defaults and segment sizes, and takes clauses in any order", () => {
    const text = reprint(
      '%s = "a.b"() : () -> f32\ndemo.add %s, %s : f32\ndemo.launch fast (1) on %s : f32 wait',
      { generic: true },
    );
    expect(text).toContain('"demo.add"(%0, %0) <{flags = #demo.flags<none>}>');
    expect(text).toContain(
      "<{mode = 0 : i64, operandSegmentSizes = array<i32: 0, 1>, statics = array<i64: 1>, wait}>",
    );
  });

  test("takes a property from the attribute dictionary", () => {
    expect(reprint('"demo.const"() {value = 1 : i8} : () -> i8')).toContain("demo.const 1 : i8");
  });
});

describe("names", () => {
  test("never clash, whatever is suggested", () => {
    const hints = ["c_0", "c", "c", "c_1", "arg0", "7 up", "é"];
    const text = reprint(
      `demo.func @f(%a: i1) {\n${hints.map((hint) => `const {hint = "${hint}"} true`).join("\n")}\nyield }`,
    );
    expect(text.match(/%\S+(?= =)/g)).toEqual(["%c_0", "%c", "%c_1", "%c_1_2", "%arg0_3", "%_7_up", "%C3A9"]);
  });

  test("are kept on request, and give way in copies", () => {
    const module = parse(
      'demo.func @f(%x: f32) {\n %7 = add %x, %x : f32\n const true\n %c, %p:2 = "a.b"(%7) : (f32) -> (i1, i1, i1)\n jump ^out\n^out:\n yield\n}',
      newContext(),
      { preserveNames: true },
    );
    const { entry } = module.regions[0].entry.first.regions[0];
    entry.insert(cloneOperation(entry.first), entry.last);
    const text = print(module);
    expect(text.match(/[%^][\w:]+/g).join(" ")).toBe("%x: %7 %x %x %c_0 %c %p:2 %7 %0 %x %x ^out ^out: ^bb0");
    expect(reprint(text, {}, { preserveNames: true })).toBe(text);
  });
});

describe("files", () => {
  test("keep what an unknown dialect takes from aliases", () => {
    const text =
      '#m = affine_map<(i) -> (i * 2)>\n!t = i32\n#n = #other.node<distinct[9]<>>\n"a.b"() {x = #other.list<#m, !t, #n, #n, "#m">, y = distinct[9]<>} : () -> ()';
    expect(reprint(text)).toBe(
      dedent(`
      !t = i32
      #map = affine_map<(d0) -> (d0 * 2)>
      #n = #other.node<distinct[0]<>>
      module {
        "a.b"() {x = #other.list<#map, !t, #n, #n, "#m">, y = distinct[0]<>} : () -> ()
      }
    `),
    );
  });

  test("keep resources", () => {
    const text = dedent(`
      module {
        %c = demo.const dense_resource<blob> : tensor<2xi8>
      }

      {-#
        dialect_resources: {
          builtin: {
            blob: "0x100000000102"
          }
        },
        external_resources: {
          tool: {
            on: true,
            "a key": "text"
          }
        }
      #-}
    `);
    expect(reprint(text)).toBe(text);
  });

  test("rename a resource that would otherwise take another's data", () => {
    const withData = '{-# dialect_resources: {builtin: {w: "0x0100000007"}} #-}';
    const [first, ...others] = [withData, "", withData].map((tail) =>
      parse(`demo.const dense_resource<w> : tensor<i8> ${tail}`, newContext()),
    );
    for (const other of others) first.regions[0].entry.insert(other.regions[0].entry.first);
    expect(print(first).match(/\bw\w*[>:]/g)).toEqual(["w>", "w_1>", "w_2>", "w:", "w_2:"]);
  });

  test("may define a location after its use, and use a dialect's own", () => {
    const text = reprint(
      'demo.func @f(%a: i1 loc(#late)) { yield loc(#late) }\n#late = loc(#demo.place<3, "a.py":1:2>)',
      { debugInfo: true, localScope: true },
    );
    expect(text.match(/loc\(#demo.place<3, "a.py":1:2>\)/g)).toHaveLength(2);
  });

  test("hold a chain of call sites deeper than the stack", () => {
    const module = parse("module {}", newContext());
    for (let line = 1; line < 8_000; line++)
      module.location = CallSiteLocation.get(module.location, FileLocation.get("f", line, 1));
    expect(parse(print(module, { debugInfo: true }), newContext()).location === module.location).toBe(true);
  });

  test("nest regions up to the limit", () => {
    const nested = (depth) => "demo.loop {".repeat(depth) + "}".repeat(depth);
    expect(reprint(nested(380)).match(/demo.loop/g)).toHaveLength(380);
    expect(() => reprint(nested(100_000))).toThrow("more than 384 levels deep");
  });

  test("leave out long constants on request, but no splat", () => {
    const text = reprint("demo.const dense<[1, 2, 3]> : tensor<3xi8>\ndemo.const dense<1> : tensor<9xi8>", {
      elementsLimit: 2,
    });
    expect(text.match(/dense\S+/g)).toEqual(["dense_resource<__elided__>", "dense<1>"]);
  });

  test("fetch a dialect however late it is named", async () => {
    const text = `// ${"padding ".repeat(50_000)}\ndemo.const true`;
    const lazy = () =>
      new Context({ plugins: [{ name: "p", apiVersion: 1, dialects: { demo: async () => demo } }] });
    expect(print(await loadAndParse(text, lazy()))).toContain("demo.const true");
    expect(() => parse(text, lazy())).toThrow("use loadAndParse");
  });
});

test.each([
  ["%a = demo.const true\n%a = demo.const true", "2:1: error: '%a' is already defined"],
  [
    "%total = demo.const 1.0\ndemo.add %totl, %total : f64",
    "2:10: error: '%totl' is not defined; did you mean '%total'?",
  ],
  ["%a = demo.const true\ndemo.add %a, %a : f32", "2:10: error: '%a' is used as f32, but it has the type i1"],
  ["%a = demo.const 1.0\ndemo.add %a#1, %a : f64", "2:10: error: '%a' names 1 value, so there is no #1"],
  ["%a, %b = demo.const true", "1:1: error: 'demo.const' has 1 result here, but the text names 2"],
  ["demo.add %a, %a  // no type\n\n\ndemo.yield", "1:16: error: expected ':'"],
  ["demo.loop {\n  demo.yield\n", "2:13: error: expected '}' before the end of the input"],
  [
    "demo.func @f() { jump ^exti\n^exit: yield }",
    "1:23: error: this region has no block '^exti'; did you mean '^exit'?",
  ],
  [
    "demo.lod %m[] : memref<f32>",
    "1:1: error: the dialect 'demo' has no operation 'lod'; did you mean 'demo.load'?",
  ],
  ["func @f()", "1:1: error: 'func' is not known here; write 'demo.func'"],
  ["std.add %a, %a : f32", "write 'demo.add'"],
  ["dmo_old.const true", "'dmo_old.const' is now written 'demo.const'"],
  [
    "linalg.matmul",
    "listing its plugin under 'plugins' in the config, or write the operation in generic form",
  ],
  ["demo.launch fsat ()", "1:13: error: 'fsat' is not a mode; did you mean 'fast'?"],
  ["demo.launch fast () wait wait", "1:26: error: 'wait' may appear only once"],
  ["demo.func private @f(!demo.box<i1, 0>)", "1:31: error: invalid demo.box: it is empty"],
  ["module attributes {a.b = #demo.config<sizes = []>} {}", "expected the parameter 'name'"],
  [
    'demo.loop { demo.jump }\n"demo.launch"() <{statics = array<i8>}> : () -> ()',
    "2:18: error: 'demo.launch' needs 'statics' to be a dense array of i64",
  ],
  [
    '"a.b"(%a) : (i1) -> ()\n\ndemo.func @f(%a: i1) { yield }',
    "3:14: error: '%a' is used before this region",
  ],
  ['"a.b"(%x) : () -> ()', "1:13: error: this type has 0 inputs"],
  ["\n  demo.loop { demo.jump }", "2:3: error: 'demo.loop' needs its regions to end in 'demo.yield'"],
])("%j is refused at the right place", (text, message) => {
  expect(() => parse(new SourceFile("f.mlir", text), newContext())).toThrow(message);
});

test("a name with no dot belongs to no dialect", () => {
  expect(reprint('"demo"() : () -> ()')).toContain('"demo"()');
});

test.each([
  ["bad.parse", "the parser of 'bad.parse'"],
  ["bad.verify", "the verifier of 'bad.verify'"],
  ["bad.print", "the printer of 'bad.print'"],
  ["demo.func private @f(!bad.type)", "the parser of 'bad.type'"],
])("a hook that throws on %s is blamed, with its plugin", (text, hook) => {
  const oops = () => {
    throw new TypeError("oops");
  };
  const operations = ["parse", "verify", "print"].map((name) =>
    defineOp(`bad.${name}`, { summary: "", format: "attr-dict", [name]: oops }),
  );
  const bad = defineDialect("bad", {
    summary: "",
    operations,
    types: [defineType("bad.type", { summary: "", verify: oops })],
  });
  const context = newContext({ plugins: [{ name: "shaky", apiVersion: 1, dialects: { bad } }] });
  expect(() => print(parse(text, context))).toThrow(
    `error: ${hook}, from plugin 'shaky', threw TypeError: oops`,
  );
});

test("an old name leads to the dialect that was named after it, of all that have such an operation", () => {
  const func = defineDialect("func", { summary: "", operations: [defineOp("func.func", { summary: "" })] });
  expect(() => parse("func @f()", newContext({ dialects: [demo, func] }))).toThrow(
    "'func' is now written 'func.func'",
  );
});

test("a part of a file keeps the file's line numbers", () => {
  expect(() => parse("ignored\nmodule {}\n!\nignored", newContext(), { start: 8, end: 19 })).toThrow(
    ":3:1: error",
  );
});

test("a property that is dropped earns a warning", () => {
  const warnings = [];
  parse(
    '"demo.const"() <{value = true, valeu = 1}> : () -> i1',
    newContext({ onDiagnostic: ({ message }) => warnings.push(message) }),
  );
  expect(warnings).toEqual(["'demo.const' has no property 'valeu', so it is dropped; did you mean 'value'?"]);
});
