import { expect, test } from "vitest";
import { fromFragment } from "../page/settings.ts";

test("a link of the first release still opens", async () => {
  const fragment =
    "eJwlzDEKwzAQRNGrhKnVuNU9UoUUQp6IBVkWu2sZY3L3INIOf94N2w_NRMS2r0fl4_4ioEtnlTbnbERAqnU_n01ZxJzKFdH1YIB5KkRcAobwRMQnZTcE5H3rSacgrR8-jZbqZWKIqDLYaLPzpIWOCOuiAwFsrteE5kWLIb6w4B2wckj-g07tSqfi-wMUz0ER";
  expect(await fromFragment(fragment)).toMatchObject({
    source: "module {}",
    pipeline: "cse",
    allowUnregistered: true,
    stage: 1,
    view: "facts",
    compare: "input",
    analysis: "liveness",
    target: "spirv",
    entry: "f",
    args: ["1"],
    device: "interpreter",
  });
});
