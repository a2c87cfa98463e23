import type { Context, Dialect } from "@irc/ir-core";
import { type NamedPipeline, type Pass, spellingOf } from "@irc/pass-manager";
import { Argument, type Command } from "commander";
import { writeOutput } from "../output.ts";
import { addSessionFlags, Session, type SessionFlags } from "../session.ts";
import { isTerminal, STDOUT } from "../streams.ts";

interface Row {
  readonly name: string;
  readonly summary: string;
  readonly details?: readonly string[];
}

async function fromDialects(context: Context, rowsOf: (dialect: Dialect) => Row[]): Promise<Row[]> {
  await context.loadDialects();
  return context.loadedDialects.flatMap(rowsOf);
}

function definitions(table: ReadonlyMap<string, { name: string; spec: { summary: string } }>): Row[] {
  return [...table.values()].map(({ name, spec }) => ({ name, summary: spec.summary }));
}

function optionLines({ options = {} }: Pass | NamedPipeline): string[] {
  return Object.entries(options).map(([key, option]) => {
    const byDefault = option.default === undefined ? "" : option.print(option.default);
    const tail = ["", "{}", '""'].includes(byDefault) ? "" : ` (default: ${byDefault})`;
    return `${spellingOf(key)}=<${option.valueName}>  ${option.summary}${tail}`;
  });
}

async function steps({ registry }: Context, kind: "passes" | "pipelines"): Promise<Row[]> {
  const loaded = await Promise.all(registry.names(kind).map((name) => registry.load(kind, name)));
  return loaded.flatMap((step) =>
    step ? { name: step.name, summary: step.summary, details: optionLines(step) } : [],
  );
}

const listings = {
  dialects: (context) => fromDialects(context, ({ name, spec }) => [{ name, summary: spec.summary }]),
  ops: (context) => fromDialects(context, (dialect) => definitions(dialect.operations)),
  types: (context) => fromDialects(context, (dialect) => definitions(dialect.types)),
  attributes: (context) => fromDialects(context, (dialect) => definitions(dialect.attributes)),
  passes: (context) => steps(context, "passes"),
  pipelines: (context) => steps(context, "pipelines"),
} satisfies Record<string, (context: Context) => Promise<Row[]>>;

function longForm(rows: readonly Row[]): string[] {
  const width = Math.max(0, ...rows.map(({ name }) => name.length));
  return rows.flatMap(({ name, summary, details = [] }) => [
    `${name.padEnd(width)}  ${summary}`,
    ...details.map((line) => `    ${line}`),
  ]);
}

async function list(
  kind: keyof typeof listings,
  prefix: string,
  flags: SessionFlags & { long?: boolean },
): Promise<void> {
  const session = await Session.open(flags);
  const rows = (await listings[kind](session.createContext()))
    .filter(({ name }) => name.startsWith(prefix))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  const lines = flags.long || isTerminal(STDOUT) ? longForm(rows) : rows.map(({ name }) => name);
  await writeOutput("-", lines.map((line) => `${line}\n`).join(""));
}

export function define(command: Command): void {
  command
    .addArgument(new Argument("<kind>", "what to list").choices(Object.keys(listings)))
    .argument("[prefix]", "list only the names that start so", "")
    .option("-l, --long", "add summaries and options to the names (the default on a terminal)");
  addSessionFlags(command).action(list);
}
