// What other dialects implement to take part in `scf.forall`.
import {
  type Attribute,
  defineAttributeInterface,
  defineOpInterface,
  type ElementInterface,
  type Operation,
  type OpInterface,
  type Use,
} from "@irc/ir-core";

/** An attribute that assigns one dimension of an `scf.forall` to a processing unit, such as a thread's x. */
export const DeviceMapping: ElementInterface<
  Attribute,
  {
    /** Whether the units are numbered along one line rather than in a grid. */
    isLinear(mapping: Attribute): boolean;
  }
> = defineAttributeInterface("DeviceMapping");

/** An attribute that says which processing units take part in an `scf.forall`. */
export const DeviceMask: ElementInterface<Attribute, object> = defineAttributeInterface("DeviceMask");

/** An operation that, inside `scf.forall.in_parallel`, writes one iteration's share of a shared tensor. */
export const ParallelCombining: OpInterface<{ destinations(op: Operation): readonly Use[] }> =
  defineOpInterface("ParallelCombining");
