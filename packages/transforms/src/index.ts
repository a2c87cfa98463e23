export { canonicalize } from "./canonicalize.ts";
export { cse } from "./cse/cse.ts";
export { inlineCall } from "./inline/inline-call.ts";
export { inline } from "./inline/pass.ts";
export { hoistInvariants, loopInvariantCodeMotion } from "./licm.ts";
export { reconcileUnrealizedCasts } from "./reconcile-casts.ts";
export { stripDebugInfo } from "./strip-debuginfo.ts";
export { symbolDce } from "./symbol-dce.ts";
