// The playground bundles this list too, so nothing here may need Node.
import dataflow from "@irc/dataflow/plugin";
import affine from "@irc/dialect-affine/plugin";
import arith from "@irc/dialect-arith/plugin";
import async from "@irc/dialect-async/plugin";
import func from "@irc/dialect-func/plugin";
import gpu from "@irc/dialect-gpu/plugin";
import irdl from "@irc/dialect-irdl/plugin";
import memref from "@irc/dialect-memref/plugin";
import scf from "@irc/dialect-scf/plugin";
import spirv from "@irc/dialect-spirv/plugin";
import type { Plugin } from "@irc/ir-core";
import spirvTarget from "@irc/target-spirv/plugin";
import symbolic from "@irc/symbolic/plugin";
import wgsl from "@irc/target-wgsl/plugin";
import transforms from "@irc/transforms/plugin";

/** The default plugins that run anywhere. Each is a table of loaders, so listing one costs next to nothing. */
export const standardPlugins: readonly Plugin[] = [
  dataflow,
  affine,
  arith,
  async,
  func,
  gpu,
  irdl,
  memref,
  scf,
  spirv,
  spirvTarget,
  symbolic,
  transforms,
  wgsl,
];
