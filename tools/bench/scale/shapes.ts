// Programs that are extreme in one way. docs/scale.md describes them.
import { branchShapes } from "./branches.ts";
import type { Shape } from "./program.ts";
import { regionShapes } from "./regions.ts";
import { symbolShapes } from "./symbols.ts";
import { valueShapes } from "./values.ts";

export const shapes: Record<string, Shape> = {
  ...branchShapes,
  ...valueShapes,
  ...regionShapes,
  ...symbolShapes,
};
