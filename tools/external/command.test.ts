import { expect, test } from "vitest";
import { irc, start, SUM } from "../../apps/irc/test/harness.ts";

const PARTS = `${SUM}// -----\nnonsense\n  // -----\n\n// -----\n${SUM}`;
const EXPECTING = `${SUM}// -----\n// expected-error @below {{nonsense}}\nnonsense\n`;

test.each([
  [PARTS, "-split-input-file"],
  [PARTS, "--split-input-file --mlir-print-debuginfo --canonicalize"],
  [PARTS, "--split-input-file --mlir-print-local-scope --mlir-print-debuginfo"],
  [PARTS, "--split-input-file --output-split-marker= --mlir-print-op-generic"],
  [PARTS, "--split-input-file --no-implicit-module --cse"],
  [EXPECTING, "--split-input-file --verify-diagnostics"],
  [EXPECTING.replace("@below", "@above"), "--split-input-file --verify-diagnostics=only-expected"],
  [SUM, "--no-implicit-module --pass-pipeline=func.func(canonicalize{top-down=0})"],
  [SUM, "--pass-pipeline=func.func(cse)"],
])("irc opt prints and exits as mlir-opt does (%#)", async (input, flags) => {
  const ours = await irc(["opt", ...flags.split(" ")], { input });
  const { code, stdout } = await start(["mlir-opt-22", ...flags.split(" ")], { input }).done;
  expect(ours).toMatchObject({ code, stdout });
});
