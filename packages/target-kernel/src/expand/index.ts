import { brainFloatExpansions } from "./brain-floats.ts";
import { blockExpansions, subgroupExpansions } from "./collectives.ts";
import { type ExpansionTable, tableOf } from "./driver.ts";
import { floatExpansions } from "./floats.ts";
import { functionExpansions } from "./functions.ts";
import { indexExpansions } from "./indices.ts";
import { integerExpansions } from "./integers.ts";
import { promotions } from "./promotions.ts";

/** Those whose results are worth simplifying, or that need memory. */
export const earlyExpansions: ExpansionTable = tableOf(indexExpansions, blockExpansions);

/** Promotions come first, so the others see only the types that shaders compute with. */
export const lateExpansions: ExpansionTable = tableOf(
  promotions,
  integerExpansions,
  floatExpansions,
  brainFloatExpansions,
  functionExpansions,
  subgroupExpansions,
);
