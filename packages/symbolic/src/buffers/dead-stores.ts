import type { MemRefType, Operation, Value } from "@irc/ir-core";
import { Flow } from "./flow.ts";
import type { Access, Assertion, Sweep } from "./trace.ts";

/** Finds the stores to elements that are overwritten, or freed, before they can be read. */
export class DeadStores extends Flow {
  protected readonly isForward = false;
  readonly stores = new Set<Operation>();

  protected visit(step: Access | Sweep | Assertion): void {
    const { sets } = this;
    // If the program stops, whoever called it may look at what is in memory.
    if (step.kind === "assertion") this.touch(sets.whole(undefined));
    else if ("op" in step) this.visitAccess(step);
    else if (step.kind === "read") this.touch(sets.whole(step.buffer));
    else if (step.kind === "free")
      this.claim({ buffer: step.buffer as Value<MemRefType>, where: this.pool.true, corner: [] });
  }

  private visitAccess(access: Access): void {
    const { sets } = this;
    if (access.kind === "load") return this.touch(sets.touchedBy(access));
    const later = this.claims.filter(({ buffer }) => buffer === access.buffer);
    if (sets.covers(later, access)) this.stores.add(access.op);
    else this.claim(sets.only(access));
  }
}
