import { f32, f64, int, type Int } from "@irc/ir-core";
import { formatValue } from "./format.ts";
import type { HostFunction } from "./host.ts";
import type { MemRef } from "./semantics/memref.ts";

/** The printing functions that programs written for `mlir-runner` declare. Values appear as `formatValue` writes them. */
export function runnerUtilities(print: (text: string) => void): Record<string, HostFunction> {
  const printMemref = (memref: MemRef): void => print(`${formatValue(memref, memref.elementType)}\n`);
  const suffixes = ["I8", "I16", "I32", "I64", "Ind", "F16", "BF16", "F32", "F64"];
  return {
    printI64: (value: Int) => print(String(value)),
    printU64: (value: Int) => print(String(int.toUnsigned(value, 64))),
    printF32: (value: number) => print(formatValue(value, f32)),
    printF64: (value: number) => print(formatValue(value, f64)),
    printOpen: () => print("( "),
    printClose: () => print(" )"),
    printComma: () => print(", "),
    printNewline: () => print("\n"),
    ...Object.fromEntries(suffixes.map((suffix) => [`printMemref${suffix}`, printMemref])),
  };
}
