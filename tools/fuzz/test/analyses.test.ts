import {
  ConstantPropagation,
  DeadCode,
  ExecutionCounts,
  IntegerRanges,
  LocalAliases,
  solveAll,
} from "@irc/dataflow";
import { behaviourOf, MemRef, Poison } from "@irc/interpreter";
import { Block, FloatAttr, IntegerAttr, isIntegerOrIndex, type Operation, type Region } from "@irc/ir-core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { argumentSets, devicePrograms, fuzzing, programs } from "../src/index.ts";
import { read } from "./support.ts";

const at = (subject) => `line ${(subject.location ?? subject.first.location).fileLocation?.line}`;

/** Counts the operations that run during each entry of each function, and compares when it returns. */
function countChecker(counts: ExecutionCounts, fail: (message: string) => void) {
  const calls: { body: Region; seen: Map<Operation, number> }[] = [];
  return (place: Block | Operation) => {
    if (place instanceof Block) {
      if (place.isEntry && place.parentOp.name === "func.func")
        calls.push({ body: place.region, seen: new Map() });
      return;
    }
    const { body, seen } = calls.at(-1);
    seen.set(place, (seen.get(place) ?? 0) + 1);
    if (place.name !== "func.return") return;
    calls.pop();
    body.walk((op) => {
      const [{ lower, upper }, count] = [counts.boundsOf(op, body), seen.get(op) ?? 0];
      if (count < lower || count > upper)
        fail(`${op.name} at ${at(op)} ran ${count} times, not ${lower} to ${upper}`);
    });
  };
}

test("what the analyses say holds of every run", () => {
  const tested = { constants: 0, ranges: 0, deadBlocks: 0, buffers: 0 };
  fc.assert(
    fc.property(
      fc.oneof({ arbitrary: programs, weight: 3 }, devicePrograms),
      fc.constantFrom(undefined, 64),
      ({ text }, indexWidth) => {
        const module = read(text);
        const kinds = [ConstantPropagation, IntegerRanges, DeadCode, ExecutionCounts, LocalAliases] as const;
        const [constants, ranges, deadCode, counts, aliases] = solveAll(module, kinds, { indexWidth });
        module.walk((op) => void (op.block && !deadCode.isReached(op.block) && tested.deadBlocks++));
        for (const args of argumentSets) {
          const faults: string[] = [];
          const count = countChecker(counts, (message) => faults.push(message));
          const observer = {
            reached(place) {
              if (place instanceof Block && !deadCode.isReached(place))
                faults.push(`the block at ${at(place)} is not dead`);
              // Threads and tasks take turns, which this count does not follow.
              if (!text.includes("@lookUp")) count(place);
            },
            defined(value, content) {
              if (content instanceof Poison) return;
              if (content instanceof MemRef) {
                // A buffer that is said to come from allocations alone comes from one of them.
                const origins = aliases.originsOf(value)?.map(({ definingOp }) => definingOp);
                if (!origins?.every((op) => op?.name.startsWith("memref.alloc"))) return;
                tested.buffers++;
                if (!origins.includes(content.allocation.origin))
                  faults.push(`the buffer at ${at(value)} has another origin`);
                return;
              }
              const constant = constants.constantOf(value);
              if (
                constant instanceof IntegerAttr ||
                (constant instanceof FloatAttr && !Number.isNaN(constant.value))
              ) {
                tested.constants++;
                if (content !== (constant instanceof FloatAttr ? constant.bits : constant.signed))
                  faults.push(`the value at ${at(value)} is ${content}, not ${constant}`);
              } else if (isIntegerOrIndex(value.type)) {
                tested.ranges++;
                if (!ranges.of(value).has(content))
                  faults.push(`the value at ${at(value)} is ${content}, outside ${ranges.of(value)}`);
              }
            },
          };
          // Analyses may assume that nothing undefined happens.
          if (!behaviourOf(module, "main", args, { observer }).fault && faults.length > 0)
            throw new Error(`in main(${args.join(", ")}), ${faults[0]}`);
        }
      },
    ),
    fuzzing(20),
  );
  for (const count of Object.values(tested)) expect(count).toBeGreaterThan(20);
}, 600_000);
