import { didYouMean } from "@irc/ir-core";
import type { PassManager } from "./pass-manager.ts";

/** The text of one option's value, without the quotes or braces around it. */
export interface OptionText {
  /** Empty when the option is named with no `=`. */
  readonly text: string;
  /** The value split at the commas that are outside brackets and quotes. */
  items(): OptionText[];
  /** The value read as passes, such as `canonicalize,cse` or `func.func(cse)`. */
  pipeline(): Promise<PassManager>;
  /** Refuses the value. `expected` completes "this option needs …". */
  refuse(expected: string): never;
}

/** One option of a pass or pipeline. Its key `maxIterations` is written `max-iterations` in text. */
export interface Option<T = unknown> {
  readonly summary: string;
  /** What a value looks like, for help: "integer", "fast|exact". */
  readonly valueName: string;
  readonly default: T;
  parse(value: OptionText): T | Promise<T>;
  print(value: T): string;
}

export type Options = Readonly<Record<string, Option>>;
export type OptionValues<O extends Options = Options> = { readonly [Key in keyof O]: O[Key]["default"] };

/** How the key of an option or a statistic is written in text. */
export function spellingOf(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** Wraps text that would otherwise end early, or lose its own wrapping, when read back. */
function protect(text: string): string {
  if (/^[^\s,{}()[\]"']+$/.test(text)) return text;
  return !text.includes('"') ? `"${text}"` : !text.includes("'") ? `'${text}'` : `{${text}}`;
}

export function booleanOption(summary: string, byDefault: boolean = false): Option<boolean> {
  return {
    summary,
    valueName: "true|false",
    default: byDefault,
    parse(value) {
      if (/^(|true|1)$/i.test(value.text)) return true;
      return /^(false|0)$/i.test(value.text) ? false : value.refuse("true or false");
    },
    print: String,
  };
}

export function integerOption(
  summary: string,
  byDefault: number,
  { min = -(2 ** 63), max = 2 ** 64 }: { min?: number; max?: number } = {},
): Option<number> {
  return {
    summary,
    valueName: "integer",
    default: byDefault,
    parse(value) {
      if (!/^(-?\d+|0x[\da-f]+)$/i.test(value.text)) value.refuse("an integer");
      const number = Number(value.text);
      if (number < min) value.refuse(`an integer of at least ${BigInt(min)}`);
      return number > max ? value.refuse(`an integer of at most ${BigInt(max)}`) : number;
    },
    print: (value) => BigInt(value).toString(),
  };
}

export function numberOption(summary: string, byDefault: number): Option<number> {
  return {
    summary,
    valueName: "number",
    default: byDefault,
    parse: (value) =>
      value.text.trim() && Number.isFinite(Number(value.text))
        ? Number(value.text)
        : value.refuse("a number"),
    print: String,
  };
}

export function stringOption(summary: string, byDefault: string = ""): Option<string> {
  return {
    summary,
    valueName: "text",
    default: byDefault,
    parse: ({ text }) => text,
    print: protect,
  };
}

export function enumOption<const Choice extends string>(
  summary: string,
  choices: readonly Choice[],
  byDefault: NoInfer<Choice>,
): Option<Choice> {
  return {
    summary,
    valueName: choices.join("|"),
    default: byDefault,
    parse: (value) =>
      choices.find((choice) => choice === value.text) ??
      value.refuse(`one of ${choices.join(", ")}${didYouMean(value.text, choices)}`),
    print: String,
  };
}

/** Values with commas between them: `listOption(integerOption("Tile sizes.", 0))`. It is empty by default. */
export function listOption<T>(item: Option<T>): Option<readonly NonNullable<T>[]> {
  return {
    summary: item.summary,
    valueName: `${item.valueName},…`,
    default: [],
    async parse(value) {
      const items: NonNullable<T>[] = [];
      for (const text of value.items()) items.push((await item.parse(text)) ?? text.refuse("no empty items"));
      return items;
    },
    print: (values) => `{${values.map((value) => item.print(value)).join(",")}}`,
  };
}

/** `any(…)` goes without saying, unless all that it holds is another anchor, which would then take its place. */
function withoutNeedlessAnchor(manager: PassManager): string {
  const { anchor, steps } = manager;
  const isOneNest = steps.length === 1 && "steps" in steps[0];
  return anchor === "any" && !isOneNest ? steps.join(",") : String(manager);
}

/** Passes for a pass to run, with `PassRun.runPipeline`. It is undefined by default. */
export function pipelineOption(summary: string): Option<PassManager | undefined> {
  return {
    summary,
    valueName: "pipeline",
    default: undefined,
    parse: (value) => value.pipeline(),
    print: (value) => `{${value ? withoutNeedlessAnchor(value) : ""}}`,
  };
}

export function withDefaults(options: Options, given: Partial<OptionValues>): OptionValues {
  return Object.fromEntries(
    Object.entries(options).map(([key, option]) => [
      key,
      (Object.hasOwn(given, key) ? given[key] : undefined) ?? option.default,
    ]),
  );
}
