import { printTo, ValueNames } from "@irc/asm-parser";
import type { AnalysisReport, Fact, Facts, Json, Names, Subject } from "@irc/dataflow";
import {
  Block,
  DiagnosticError,
  didYouMean,
  Operation,
  PluginError,
  type Registry,
  SymbolRefAttr,
  symbolNameOf,
  Value,
} from "@irc/ir-core";
import type { Command } from "commander";
import { parseCount } from "../arguments.ts";
import { Failure, refusalOf } from "../failure.ts";
import { readInput } from "../input.ts";
import { type Sink, writeOutput } from "../output.ts";
import { addSessionFlags, Session, type SessionFlags } from "../session.ts";

interface AnalyzeFlags extends SessionFlags {
  readonly json?: boolean;
  readonly output?: string;
  readonly interprocedural: boolean;
  readonly indexWidth?: number;
}

const textOf = (fact: Fact): string => (typeof fact === "string" ? fact : fact.text);

function namesIn(root: Operation): Names {
  const names = new ValueNames(root);
  return (subject) => {
    if (subject instanceof Value) return names.nameOf(subject);
    if (subject instanceof Block) return names.labelOf(subject);
    const symbol = symbolNameOf(subject);
    if (symbol !== undefined) return SymbolRefAttr.get(symbol).toString();
    const place = subject.location.fileLocation;
    return place ? `${subject.name} at ${place.line}:${place.column}` : subject.name;
  };
}

/** An operation or a block, and then the values that it defines. */
const subjectsOf = (owner: Operation | Block): Subject[] => [
  owner,
  ...(owner instanceof Block ? owner.arguments : owner.results),
];

function printAnnotated(root: Operation, facts: Facts, sink: Sink): void {
  const names = namesIn(root);
  const annotate = (owner: Operation | Block): string | undefined => {
    const notes = subjectsOf(owner).flatMap((subject) => {
      const fact = facts.describe(subject, names);
      if (fact === undefined) return [];
      return subject instanceof Value ? `${names(subject)}: ${textOf(fact)}` : textOf(fact);
    });
    return notes.length > 0 ? notes.join("; ") : undefined;
  };
  printTo(root, sink, { annotate });
}

function recordOf(subject: Subject, fact: Fact, names: Names): Json {
  const owner = subject instanceof Value ? subject.owner : subject;
  const op = owner instanceof Block ? (owner.parentOp as Operation) : owner;
  const location = subject instanceof Block ? subject.first?.location : subject.location;
  const place = (location ?? op.location).fileLocation;
  const scope =
    symbolNameOf(op) === undefined ? op.findParent((each) => symbolNameOf(each) !== undefined) : op;
  return {
    kind: subject instanceof Value ? "value" : subject instanceof Block ? "block" : "operation",
    name: subject instanceof Operation ? subject.name : names(subject),
    symbol: (scope && symbolNameOf(scope)) ?? null,
    location: place ? { file: place.file, line: place.line, column: place.column } : null,
    text: textOf(fact),
    data: typeof fact === "string" ? fact : fact.data,
  };
}

/** One fact to a line, so that the output is never held whole. */
function printJson(root: Operation, facts: Facts, sink: Sink): void {
  const names = namesIn(root);
  let pending = "[";
  let separator = "";
  root.walk((op) => {
    for (const subject of [op, ...op.regions.flatMap(({ blocks }) => blocks)].flatMap(subjectsOf)) {
      const fact = facts.describe(subject, names);
      if (fact === undefined) continue;
      pending += `${separator}\n  ${JSON.stringify(recordOf(subject, fact, names))}`;
      separator = ",";
    }
    if (pending.length < 1 << 16) return;
    sink(pending);
    pending = "";
  }, "pre");
  sink(`${pending}\n]\n`);
}

async function listAnalyses(registry: Registry): Promise<string> {
  const names = registry.names("analyses").sort();
  const reports = await Promise.all(names.map((name) => registry.load("analyses", name)));
  const width = Math.max(0, ...names.map(({ length }) => length));
  return names.map((name, i) => `${name.padEnd(width)}  ${reports[i]?.summary}\n`).join("");
}

async function findAnalysis(registry: Registry, name: string): Promise<AnalysisReport> {
  const report = await registry.load("analyses", name);
  if (report) return report;
  const hint = didYouMean(name, registry.names("analyses")) || "; 'irc analyze' lists them";
  throw new Failure(`there is no analysis called '${name}'${hint}`);
}

async function analyze(
  name: string | undefined,
  file: string | undefined,
  flags: AnalyzeFlags,
): Promise<void> {
  const session = await Session.open(flags);
  if (name === undefined) return writeOutput("-", await listAnalyses(session.registry));
  const report = await findAnalysis(session.registry, name);
  const root = await readInput(file).read(session.createContext(), { preserveNames: true });
  const guarded = <T>(work: () => T): T => {
    try {
      return work();
    } catch (error) {
      if (error instanceof DiagnosticError || refusalOf(error) !== undefined) throw error;
      throw new PluginError(
        session.registry.providerOf("analyses", name) ?? name,
        `running the analysis '${name}'`,
        error,
      );
    }
  };
  const found = guarded(() =>
    report.run(root, { interprocedural: flags.interprocedural, indexWidth: flags.indexWidth }),
  );
  const facts: Facts = { describe: (subject, names) => guarded(() => found.describe(subject, names)) };
  await writeOutput(flags.output, (sink) => (flags.json ? printJson : printAnnotated)(root, facts, sink));
}

export function define(command: Command): void {
  command
    .argument("[analysis]", "the analysis to run; with none, they are listed")
    .argument("[file]", "the input; '-' or none is standard input")
    .option("--json", "print the facts as a JSON array, in place of the IR")
    .option("-o, --output <file>", "write to this file, in place of standard output")
    .option("--no-interprocedural", "let no fact pass through a call")
    .option("--index-width <bits>", "the width of 'index' on the target", parseCount);
  addSessionFlags(command).action(analyze);
}
