import { printTo } from "@irc/asm-parser";
import type { Operation } from "@irc/ir-core";
import type { Command } from "commander";
import { parseCount } from "./arguments.ts";
import type { Sink } from "./output.ts";

export interface PrintFlags {
  readonly mlirPrintOpGeneric?: boolean;
  readonly mlirPrintDebuginfo?: boolean;
  readonly mlirPrintLocalScope?: boolean;
  readonly mlirElideElementsattrsIfLarger?: number;
}

export function addPrintFlags(command: Command): Command {
  return command
    .optionsGroup("Printing:")
    .option("--mlir-print-op-generic", "print every operation in the generic form")
    .option("--mlir-print-debuginfo", "print locations")
    .option("--mlir-print-local-scope", "print types, attributes and locations in place, with no aliases")
    .option(
      "--mlir-elide-elementsattrs-if-larger <count>",
      "leave out the data of larger constants",
      parseCount,
    );
}

/** Prints as mlir-opt does, which ends with a blank line unless the scope is local. */
export function printIR(op: Operation, sink: Sink, flags: PrintFlags): void {
  printTo(op, sink, {
    generic: flags.mlirPrintOpGeneric,
    debugInfo: flags.mlirPrintDebuginfo,
    localScope: flags.mlirPrintLocalScope,
    elementsLimit: flags.mlirElideElementsattrsIfLarger,
  });
  if (!flags.mlirPrintLocalScope) sink("\n");
}
