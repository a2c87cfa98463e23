import { ByteWriter, fileResources, isolatedFromAbove, type Operation } from "@irc/ir-core";
import type { Sink } from "./printer/file-printer.ts";
import { OperationPrinter, type PrintOptions } from "./printer/op-printer.ts";
import { ValueNames } from "./printer/value-names.ts";

/** The smallest operation that holds every value that printing `op` mentions. */
function namingScope(op: Operation): Operation {
  if (op.has(isolatedFromAbove) && op.operandCount === 0 && op.resultCount === 0) return op;
  return op.findParent((parent) => parent.has(isolatedFromAbove) || !parent.parentOp) ?? op;
}

/**
 * Prints `op` in chunks of UTF-8, ending with a newline. An operation that is inside another is
 * printed with no aliases and no resources. Unless the form is generic, the IR must be valid.
 */
export function printTo(op: Operation, sink: Sink, options: PrintOptions = {}): void {
  const isFile = !options.localScope && !op.parentOp;
  const printer = new OperationPrinter(new ValueNames(namingScope(op), options), isFile, options);
  printer.operation(op).newline();
  printer.finish(sink, isFile ? fileResources(op) : undefined);
}

/** The text that `printTo` gives, as one string. */
export function print(op: Operation, options: PrintOptions = {}): string {
  const text = new ByteWriter();
  printTo(op, (chunk) => text.bytes(chunk), options);
  return text.toString();
}
