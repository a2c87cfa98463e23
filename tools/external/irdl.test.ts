import { join } from "node:path";
import { expect, test } from "vitest";
import { cli, irc, start } from "../../apps/irc/test/harness.ts";

const folder = join(cli, "../../packages/dialect-irdl/test");
const definitions = join(folder, "Inputs/pairs.irdl.mlir");

test.each([
  [[definitions]],
  [[definitions, "--mlir-print-op-generic"]],
  [[join(folder, "constraints.mlir"), "--irdl-file", definitions, "--split-input-file"]],
])("irc accepts and prints what mlir-opt does (%#)", async (args) => {
  const { code, stdout } = await start(["mlir-opt-22", ...args]).done;
  expect(await irc(["opt", ...args])).toMatchObject({ code, stdout });
});
