import { createInterface } from "node:readline";
import { ExprSyntaxError, simplifyText } from "@irc/arith-simplify";
import { Diagnostic, SourceFile } from "@irc/ir-core";
import type { Command } from "commander";
import { Failure, report, terminal } from "../failure.ts";
import { writeOutput } from "../output.ts";

const HELP = `
Write integers, names, true, false, + - * / %, < <= > >= == !=, && || !, parentheses, and the
calls floordiv, floormod, truncdiv, truncmod, min, max and select. / and % round down.
Integers are unbounded, and divisors are taken to be non-zero.

Example:
  $ irc simplify '(i*8 + j) / 8 where 0 <= j && j < 8'
  i`;

/** The result for text that starts at `line` of its source, or nothing once its error is reported. */
function answer(text: string, sourceName: string, line: number): string | undefined {
  try {
    return simplifyText(text);
  } catch (error) {
    if (!(error instanceof ExprSyntaxError)) throw error;
    // Earlier lines are not kept, so blank ones stand in for them.
    const padding = "\n".repeat(line - 1);
    const source = new SourceFile(sourceName, padding + text);
    terminal.sources = [source];
    report(
      Diagnostic.error(
        source.locationAt(Buffer.byteLength(padding + text.slice(0, error.offset))),
        error.message,
      ),
    );
    process.exitCode = 1;
    return undefined;
  }
}

async function simplify(expression: string | undefined): Promise<void> {
  if (expression !== undefined && expression !== "-") {
    if (/^--[a-z][a-z-]+(=[^=]|$)/.test(expression)) throw new Failure(`unknown option '${expression}'`);
    const result = answer(expression, "<argument>", 1);
    if (result !== undefined) await writeOutput("-", `${result}\n`);
    return;
  }
  // Every line is answered by one line as soon as it is read, a blank or bad one by a blank one.
  let line = 0;
  for await (const text of createInterface({ input: process.stdin, crlfDelay: Infinity })) {
    line++;
    await writeOutput("-", `${text.trim() === "" ? "" : (answer(text, "<stdin>", line) ?? "")}\n`);
  }
}

export function define(command: Command): void {
  command
    .argument("[expression]", "'EXPR [where CONDITION]'; without it, each line of standard input is one")
    // An expression may start with a minus sign.
    .allowUnknownOption()
    .addHelpText("after", HELP)
    .action(simplify);
}
