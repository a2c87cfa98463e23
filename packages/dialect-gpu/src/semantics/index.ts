import { evaluates } from "@irc/interpreter/semantics";
import { type Attachment, FloatType, type Int } from "@irc/ir-core";
import { DynamicSharedMemory, Printf } from "../ops/device.ts";
import { collectiveSemantics } from "./collectives.ts";
import { idSemantics } from "./ids.ts";
import { hostSemantics } from "./launches.ts";
import { formatLikeC, type Printable } from "./printf.ts";
import { threadFinder } from "./thread.ts";

export const gpuSemantics: readonly Attachment[] = [
  ...hostSemantics,
  ...idSemantics,
  ...collectiveSemantics,
  evaluates(DynamicSharedMemory, (_, { machine }) => {
    const current = threadFinder(machine);
    return () => current().block.sharedMemory;
  }),
  evaluates(Printf, ({ format, args }, code) => {
    const printable = (value: Int, i: number): Printable => {
      const { type } = args[i];
      return type instanceof FloatType
        ? type.format.toNumber(value as bigint)
        : { value, width: code.widthOf(type) };
    };
    return (...values: Int[]) => code.machine.print(formatLikeC(format, values.map(printable)));
  }),
];
