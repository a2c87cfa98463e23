import { encodeUtf8, SourceFile } from "@irc/ir-core";
import { type Option, parsePipeline, PassManager, spellingOf } from "@irc/pass-manager";
import { expectRefusal, expectSame, type Fuzzer } from "./fuzzer.ts";
import { EDGE_NUMBERS, mutateText, ODD_NAMES, repeatedly } from "./mutations.ts";
import type { Random } from "./random.ts";
import { context } from "./seeds.ts";

const ANCHORS = `any any any builtin.module builtin.module func.func gpu.module demo.op __proto__.constructor`;
const PIECES = `a b,c ' " { } ( ) [ ] = \t é {x} "y" 'z' ${ODD_NAMES}`;

/** All that a pipeline holds, written without its own printer. */
const structureOf = (manager: PassManager): string =>
  JSON.stringify(manager, (key, value: unknown) => {
    if (value instanceof PassManager) return { anchor: value.anchor, steps: value.steps };
    return key === "pass" ? (value as { name: string }).name : value;
  });

export async function pipelineFuzzer(): Promise<Fuzzer> {
  const { registry } = context;
  const steps = await Promise.all(
    (["passes", "pipelines"] as const).flatMap((kind) =>
      registry.names(kind).map(async (name) => (await registry.load(kind, name))!),
    ),
  );

  function value(random: Random, valueName: string, depth: number): string {
    if (valueName.endsWith(",…"))
      return random.some(3, () => value(random, valueName.slice(0, -2), depth)).join(",");
    if (valueName.includes("|")) return random.pick(valueName.split("|"));
    if (valueName === "pipeline") return list(random, depth + 1);
    if (valueName === "text") return random.some(2, () => random.wordOf(PIECES)).join("");
    return random.maybe(() => random.wordOf("- 0x"), 6) + random.wordOf(EDGE_NUMBERS);
  }

  function setting(random: Random, [key, { valueName }]: [string, Option], depth: number): string {
    const [open, close] = random.pick(["  ", "  ", "{}", '""', "''"]);
    return `${spellingOf(key)}=${`${open}${value(random, valueName, depth)}${close}`.trim()}`;
  }

  function list(random: Random, depth: number): string {
    const item = (): string => {
      if (random.oneIn(4)) return `${random.wordOf(ANCHORS)}(${list(random, depth + 1)})`;
      const { name, options = {} } = random.pick(steps);
      const settings = Object.entries(options).filter(() => random.oneIn(2));
      return settings.length === 0
        ? name
        : `${name}{${settings.map((each) => setting(random, each, depth)).join(" ")}}`;
    };
    return random.some(depth > 3 ? 0 : 3, item).join(random.pick([",", " , ", ",\n"]));
  }

  const whole = (random: Random): string => `${random.wordOf(ANCHORS)}(${list(random, 0)})`;
  return {
    mutate: (random) =>
      encodeUtf8(repeatedly(random, whole(random), (text) => mutateText(random, text, whole(random)))),
    generate: (random) => encodeUtf8(whole(random)),
    async check(input) {
      let manager: PassManager;
      try {
        manager = await parsePipeline(new SourceFile("input", input), context);
      } catch (error) {
        return expectRefusal(error, /^(input|<pipeline \S+>):\d+:\d+: error: /);
      }
      expectSame(
        "printing",
        structureOf(await parsePipeline(String(manager), context)),
        structureOf(manager),
      );
      return "accepted";
    },
  };
}
