import { ImplicitTerminator, type OpDefinition } from "@irc/ir-core";

/** The terminator that the custom syntax of `definition` may leave out, if there is one. */
export function implicitTerminatorOf(definition: OpDefinition): OpDefinition | undefined {
  const implementation = definition.layout.implementations.find(({ interfaces }) =>
    interfaces.includes(ImplicitTerminator),
  );
  return (implementation?.methods as ReturnType<typeof ImplicitTerminator.of>)?.terminator();
}
