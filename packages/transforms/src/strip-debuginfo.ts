import { unknownLocation } from "@irc/ir-core";
import { definePass } from "@irc/pass-manager";

export const stripDebugInfo = definePass("strip-debuginfo", {
  summary: "Makes the location of every operation and block argument unknown.",
  run: (root) =>
    root.walk((op) => {
      op.location = unknownLocation;
      for (const region of op.regions) {
        for (let block = region.first; block; block = block.next)
          for (const argument of block.arguments) argument.location = unknownLocation;
      }
    }),
});
