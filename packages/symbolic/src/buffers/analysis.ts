import { LocalAliases, solve } from "@irc/dataflow";
import type { MemRefType, Operation } from "@irc/ir-core";
import type { Variables } from "../integers/variables.ts";
import { forEachUnit, type TargetOptions } from "../integers/walk.ts";
import { ElementAccess } from "../interfaces.ts";
import { ElementSets } from "./elements.ts";
import type { Flow } from "./flow.ts";
import { type Nest, traceOf } from "./trace.ts";

/** A unit that accesses memory. */
export class BufferUnit {
  readonly op: Operation;
  readonly variables: Variables;
  private readonly aliases: LocalAliases;
  private traced: { trace: Nest; sets: ElementSets } | undefined;

  constructor(op: Operation, variables: Variables, aliases: LocalAliases) {
    this.op = op;
    this.variables = variables;
    this.aliases = aliases;
  }

  follow<F extends Flow>(Kind: new (sets: ElementSets) => F): F {
    if (!this.traced) {
      const trace = traceOf(this.op, this.variables);
      this.traced = {
        trace,
        sets: new ElementSets(this.variables, this.aliases, typesAccessedIn(trace, new Set())),
      };
    }
    return new Kind(this.traced.sets).run(this.traced.trace);
  }

  noteChange(): void {
    this.traced = undefined;
  }
}

function typesAccessedIn({ bodies }: Nest, types: Set<MemRefType>): Set<MemRefType> {
  for (const step of bodies.flatMap(({ steps }) => steps)) {
    if ("bodies" in step) typesAccessedIn(step, types);
    else if ("indices" in step) types.add(step.buffer.type);
  }
  return types;
}

export function forEachBufferUnit(
  root: Operation,
  options: TargetOptions,
  visit: (unit: BufferUnit) => void,
): void {
  const hasAccess = (op: Operation): boolean =>
    !op.walk((each) => (ElementAccess.of(each) ? "stop" : undefined));
  if (!hasAccess(root)) return;
  const aliases = solve(root, LocalAliases);
  forEachUnit(root, options, (op, variables) => {
    if (hasAccess(op)) visit(new BufferUnit(op, variables, aliases));
  });
}
