import { DiagnosticError } from "@irc/ir-core";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  appendPipeline,
  booleanOption,
  definePass,
  definePipeline,
  enumOption,
  integerOption,
  listOption,
  numberOption,
  parsePipeline,
  PassManager,
  type PassStep,
  pipelineOption,
  stringOption,
} from "../src/index.ts";
import { contextWith, logging, Unit } from "./fixtures.ts";

const tuned = definePass("tuned", {
  summary: "Has every kind of option.",
  options: {
    topDown: booleanOption("", true),
    limit: integerOption("", 10, { min: -1 }),
    ratio: numberOption("", 0.5),
    mode: enumOption("", ["normal", "aggressive"], "normal"),
    label: stringOption(""),
    sizes: listOption(integerOption("", 0)),
    names: listOption(stringOption("")),
    inner: pipelineOption(""),
    each: listOption(pipelineOption("")),
  },
  run: () => false,
});

const context = () =>
  contextWith(
    tuned,
    logging("plain", []),
    logging("on-unit", [], { anchor: Unit }),
    logging("needy", [], { dialects: ["later"] }),
    definePipeline("repeat", {
      summary: "",
      options: { times: integerOption("", 1) },
      passes: ({ times }) => `${"plain,".repeat(times)}on-unit`,
    }),
    definePipeline("ping", { summary: "", passes: () => "plain,pong" }),
    definePipeline("pong", { summary: "", passes: () => "ping" }),
  );

const optionsOf = async (text: string) =>
  ((await parsePipeline(text, context())).steps[0] as PassStep).options;

test.each([
  ["builtin.module()", "builtin.module()"],
  [
    " builtin.module (\n plain , t.unit( on-unit{} , any(plain) ) ) ",
    "builtin.module(plain,t.unit(on-unit,any(plain)))",
  ],
  ["plain,t.unit(plain),t.unit(on-unit)", "any(plain,t.unit(plain,on-unit))"],
  [
    "builtin.module(repeat{times=2},repeat)",
    "builtin.module(plain,plain,t.unit(on-unit),plain,t.unit(on-unit))",
  ],
])("%j reads as %s", async (text, printed) => {
  expect(String(await parsePipeline(text, context()))).toBe(printed);
});

test("appended passes are nested for their operation", async () => {
  const manager = new PassManager("builtin.module");
  await appendPipeline(manager, "on-unit,on-unit,plain", context());
  await appendPipeline(manager, "builtin.module(plain)", context());
  expect(String(manager)).toBe("builtin.module(t.unit(on-unit,on-unit),plain,plain)");
});

test.each([
  ["", { topDown: true, limit: 10, mode: "normal", sizes: [], inner: undefined }],
  [
    "top-down=0  limit=-1 ratio=1e3 mode=aggressive",
    { topDown: false, limit: -1, ratio: 1000, mode: "aggressive" },
  ],
  ["top-down=False top-down", { topDown: true }],
  ["sizes=1,2 sizes={3, 0x10}", { sizes: [1, 2, 3, 16] }],
  [`label="a (b" names='x,y'`, { label: "a (b", names: ["x", "y"] }],
  [`label=a=b names={"x,y",é}`, { label: "a=b", names: ["x,y", "é"] }],
])("the options %j", async (text, expected) => {
  expect(await optionsOf(`tuned{${text}}`)).toMatchObject(expected);
});

test("an option can hold pipelines, and printed text reads back the same", async () => {
  const text = `any(tuned{inner="plain,needy" each=t.unit(plain,on-unit),builtin.module() label='a "b"' names={"x,y",z}})`;
  const loaded = context();
  const manager = await parsePipeline(text, loaded);
  const { options } = manager.steps[0] as PassStep;
  expect([options.inner, options.each].map(String)).toEqual([
    "any(plain,needy)",
    "t.unit(plain,on-unit),builtin.module()",
  ]);
  expect(loaded.loadedDialect("later")).toBeDefined();
  expect(await parsePipeline(String(manager), loaded)).toEqual(manager);
});

test.each([
  ["", "1:1: error: expected a pipeline"],
  ["any(plian)", "1:5: error: there is no pass or pipeline 'plian'; did you mean 'plain'?"],
  ["any(__proto__)", "there is no pass or pipeline '__proto__'"],
  ["any(plain", "1:4: error: this '(' is never closed"],
  ["any(plain))", "1:11: error: this ')' closes nothing"],
  ["any(tuned{limit=1)", "1:18: error: expected '}'"],
  ["any(plain,)", "1:11: error: expected the name of a pass"],
  ["any(plain plain)", "1:11: error: expected ','"],
  ["any(tuned(limit=1))", "its options go in braces"],
  ["t.unti(plain)", "did you mean 't.unit'?"],
  ["module(plain)", "did you mean 'builtin.module'?"],
  [
    "builtin.module(on-unit)",
    "1:16: error: 'on-unit' runs on 't.unit', not on 'builtin.module'; write 't.unit(on-unit)'",
  ],
  ["tuned{topdown=1}", "1:7: error: 'tuned' has no option 'topdown'; did you mean 'top-down'?"],
  ["plain{constructor=1}", "it has none"],
  ["tuned{limit=1.5}", "1:13: error: the option 'limit' needs an integer"],
  ["tuned{limit=-2}", "at least -1"],
  [`tuned{limit=${"9".repeat(400)}}`, "at most"],
  ["tuned{sizes=1,x}", "1:15: error"],
  ["tuned{mode=agressive}", "did you mean 'aggressive'?"],
  ["tuned{inner=plian}", "1:13: error: there is no pass"],
  ["ping", "includes itself: ping > pong > ping"],
  ["any(".repeat(300) + ")".repeat(300), "only 256 deep"],
])("%j is refused", async (text, message) => {
  await expect(parsePipeline(text, context())).rejects.toThrow(message);
});

test("any text is refused with a diagnostic, or prints as text that reads back the same", async () => {
  const pieces = [
    "any(",
    "t.unit(",
    "tuned{",
    "plain",
    "label=",
    "names=",
    "inner=",
    "each=",
    ..."(){}[],'\" =é",
  ];
  const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((list) => list.join(""));
  const shared = context();
  await fc.assert(
    fc.asyncProperty(
      fc.oneof(
        texts,
        texts.map((text) => `tuned{names=${text}}`),
        texts.map((text) => `tuned{label=${text}}`),
      ),
      async (text) => {
        const manager = await parsePipeline(text, shared).catch(
          (error) => void expect(error).toBeInstanceOf(DiagnosticError),
        );
        if (manager) expect(await parsePipeline(String(manager), shared)).toEqual(manager);
      },
    ),
    { seed: 1, numRuns: 1500 },
  );
});

test("an option's pipeline keeps 'any' around a nest that would pass for its anchor", async () => {
  const printed = async (inner) => String(await parsePipeline(`tuned{inner={${inner}}}`, context()));
  expect(await printed("any(t.unit(plain))")).toContain("inner={any(t.unit(plain))}");
  expect(await printed("any(t.unit(plain),plain)")).toContain("inner={t.unit(plain),plain}");
});
