import { didYouMean } from "@irc/ir-core";
import type { Config } from "./config.ts";

/** Says what is wrong with the value found at `path`, if anything is. */
type Check = (value: unknown, path: string) => string | undefined;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

const must =
  (what: string, holds: (value: unknown) => boolean): Check =>
  (value, path) =>
    holds(value) ? undefined : `'${path}' must be ${what}`;

const boolean = must("true or false", (value) => typeof value === "boolean");
const pipelineText = must('text, such as "canonicalize,cse"', (value) => typeof value === "string");
const pluginEntry = must("a package name, a path, [name, options] or a plugin", (value) =>
  Array.isArray(value)
    ? value.length === 2 && typeof value[0] === "string"
    : typeof value === "string" || isRecord(value),
);

export const checks: Readonly<Record<keyof Config | "$schema", Check>> = {
  $schema: must("text", (value) => typeof value === "string"),
  plugins: (value, path) =>
    Array.isArray(value)
      ? value.map((entry, i) => pluginEntry(entry, `${path}[${i}]`)).find(Boolean)
      : `'${path}' must be a list`,
  irdl: must(
    "a list of paths",
    (value) => Array.isArray(value) && value.every((it) => typeof it === "string"),
  ),
  defaultPlugins: boolean,
  pipelines: (value, path) =>
    isRecord(value)
      ? Object.entries(value)
          .map(([name, text]) =>
            /^[\w.][\w.-]*$/.test(name)
              ? pipelineText(text, `${path}.${name}`)
              : `the pipeline name '${name}' may have only letters, digits, '_', '.' and inner '-'`,
          )
          .find(Boolean)
      : `'${path}' must map names to pipelines`,
  allowUnregisteredDialects: boolean,
};

/** The first fault of a config, or undefined if it is a `Config`. */
export function faultOf(config: unknown): string | undefined {
  if (!isRecord(config)) return "a config must be an object, which in a script is the default export";
  const keys = Object.keys(checks);
  for (const [key, value] of Object.entries(config)) {
    if (!keys.includes(key))
      return `there is no setting '${key}'${didYouMean(key, keys) || `; there are ${keys.slice(1).join(", ")}`}`;
    const fault = value === undefined ? undefined : checks[key as keyof Config](value, key);
    if (fault) return fault;
  }
  return undefined;
}
