import type { Capability } from "./enumerants.generated.ts";

export type CapabilityName = keyof typeof Capability;

/** What a module must declare to use an instruction or an enumerant. Versions are the minor part of 1.x. */
export interface Availability {
  /** The first version that has it without an extension; undefined if none does. */
  readonly version: number | undefined;
  readonly lastVersion: number | undefined;
  /** Any one of these enables it. For a capability, they are the ones that it implies. */
  readonly capabilities: readonly CapabilityName[];
  /** Any one of these brings it to a version that lacks it. */
  readonly extensions: readonly string[];
}

export const words = (text: string = ""): string[] => (text === "" ? [] : text.split(" "));

/** Reads the last three columns of a generated row. */
export function readAvailability([versions = "", capabilities, extensions]: readonly string[]): Availability {
  const [first, last] = versions.split("-");
  return {
    version: first === "x" ? undefined : Number(first),
    lastVersion: last === undefined ? undefined : Number(last),
    capabilities: words(capabilities) as CapabilityName[],
    extensions: words(extensions),
  };
}
