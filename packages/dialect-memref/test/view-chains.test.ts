import { MemRefType } from "@irc/ir-core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { canonicalized, read } from "./support.ts";
import { describes, evaluate, type Model, viewChain } from "./view-chains.ts";

test("inferred types are true, and canonicalization keeps every element's address", () => {
  const property = fc.property(viewChain, ({ text, inputs }) => {
    const [before, after] = [read(text), canonicalized(text)].map((module) => {
      const body = module.regions[0].entry.first!.regions[0].entry;
      const values = evaluate(body, inputs);
      for (const [{ type }, model] of values)
        if (type instanceof MemRefType)
          expect(describes(type, model as Model), `${type} in\n${text}`).toBe(true);
      return body.last!.operands.map((value) => values.get(value));
    });
    expect(after, text).toEqual(before);
  });
  fc.assert(property, { seed: 22, numRuns: 200, endOnFailure: true });
});
