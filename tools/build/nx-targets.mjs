// Gives every workspace package the same targets, so that none needs scripts or a tsconfig of its own.
import { dirname } from "node:path";

const targets = {
  bundle: {
    command: "tsx tools/build/bundle.ts {projectRoot}",
    cache: true,
    inputs: ["sources", "^sources", "toolchain"],
    outputs: ["{projectRoot}/dist/**/*.{js,v8}"],
  },
  declarations: {
    command: "tsx tools/build/declarations.ts {projectRoot}",
    dependsOn: ["^declarations"],
    cache: true,
    inputs: ["sources", "^sources", "toolchain"],
    outputs: ["{projectRoot}/dist/types"],
  },
  build: { executor: "nx:noop", dependsOn: ["bundle", "declarations", "^build"] },
};

export const createNodesV2 = [
  "{packages,plugins,apps}/*/package.json",
  (manifests) => manifests.map((manifest) => [manifest, { projects: { [dirname(manifest)]: { targets } } }]),
];
