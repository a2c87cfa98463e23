import { type BytecodeSummary, inspectBytecode, isBytecode } from "@irc/bytecode";
import { AsmPrinter } from "@irc/ir-core";
import type { Command } from "commander";
import { Failure } from "../failure.ts";
import { readInput } from "../input.ts";
import { writeOutput } from "../output.ts";

type Cell = string | number;

/** Names come from the file, so any that could drive the terminal or forge a line is quoted. */
const shown = (name: string): string =>
  /^[!-~][ -~]*$/.test(name) ? name : new AsmPrinter().string(name).toString();

/** Text is set to the left and numbers to the right. */
function table(heading: readonly string[], rows: readonly (readonly Cell[])[]): string[] {
  if (rows.length === 0) return [];
  const widths = heading.map((title, i) =>
    rows.reduce((most, row) => Math.max(most, String(row[i]).length), title.length),
  );
  const isNumeric = heading.map((_, i) => rows.some((row) => typeof row[i] === "number"));
  const line = (row: readonly Cell[]): string =>
    row
      .map((cell, i) => (isNumeric[i] ? String(cell).padStart(widths[i]) : String(cell).padEnd(widths[i])))
      .join("  ")
      .trimEnd();
  return ["", line(heading), ...rows.map(line)];
}

function describe({ producer, version, size, sections, dialects, resources }: BytecodeSummary): string[] {
  return [
    `producer  ${shown(producer)}`,
    `version   ${version}`,
    `size      ${size} bytes`,
    ...table(
      ["section", "offset", "bytes"],
      sections.map((section) => [section.name, section.offset, section.size]),
    ),
    ...table(
      ["dialect", "version", "compact entries", "text entries"],
      dialects.map((dialect) => [
        shown(dialect.name),
        dialect.version ?? "-",
        dialect.compactEntries,
        dialect.textEntries,
      ]),
    ),
    ...table(
      ["operation"],
      dialects.flatMap(({ operations }) => operations.map((name) => [shown(name)])),
    ),
    ...table(
      ["resource", "owner", "kind", "bytes", "alignment"],
      resources.map((resource) => [
        shown(resource.key),
        `${shown(resource.owner)}${resource.isExternal ? " (external)" : ""}`,
        resource.kind,
        resource.size ?? "-",
        resource.alignment ?? "-",
      ]),
    ),
  ];
}

async function inspect(path: string | undefined, { json }: { readonly json?: boolean }): Promise<void> {
  const { name, bytes } = readInput(path);
  if (!isBytecode(bytes))
    throw new Failure(`'${name}' is not MLIR bytecode; 'irc opt --emit-bytecode' writes that`);
  const summary = inspectBytecode(bytes, name);
  await writeOutput("-", `${json ? JSON.stringify(summary, undefined, 2) : describe(summary).join("\n")}\n`);
}

export function define(command: Command): void {
  command
    .argument("[file]", "the bytecode; '-' or none is standard input")
    .option("--json", "print JSON")
    .action(inspect);
}
