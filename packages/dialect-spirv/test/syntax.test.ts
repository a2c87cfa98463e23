import { print } from "@irc/asm-parser";
import { expect, test } from "vitest";
import { examples, read } from "./support.ts";

test("every example shows its subject, and survives the custom and the generic form", () => {
  for (const [name, example] of examples) {
    const module = read(example);
    const [custom, generic] = [print(module), print(module, { generic: true })];
    expect(generic).toContain(name);
    expect(print(read(custom)), name).toBe(custom);
    expect(print(read(generic)), name).toBe(custom);
  }
});
