import { expect, test } from "vitest";
import { project, start } from "../../apps/irc/test/harness.ts";
import { CASES, OUTPUT } from "../../apps/testing/test/cases.ts";

test.each(CASES)("LLVM's FileCheck agrees on %j", async (checks, fault) => {
  const cwd = project({ checks });
  const { code } = await start(["FileCheck-22", "checks"], { cwd, input: OUTPUT }).done;
  expect(code === 0).toBe(fault === "");
});
