import { loadAndParse, print } from "@irc/asm-parser";
import { defaultPlugins } from "@irc/cli";
import { Context, type Dialect } from "@irc/ir-core";
import type { FileTestOptions } from "./run-lines.ts";

/** Each example as a whole input, with the name that it must mention. */
function examplesOf({ operations, types, attributes }: Dialect): { name: string; text: string }[] {
  const elements = [...types.values(), ...attributes.values()].flatMap(({ name, spec: { example } }) =>
    example === undefined ? [] : { name, text: `module attributes {example.value = ${example}} {}` },
  );
  return [
    ...[...operations.values()].flatMap(({ name, spec }) =>
      spec.example ? { name, text: spec.example } : [],
    ),
    ...elements,
  ];
}

/** Throws unless every `example` in a dialect verifies, shows its subject, and reads back as it is printed. */
export async function checkExamples(
  dialectName: string,
  { plugins = [] }: FileTestOptions = {},
): Promise<void> {
  const others = defaultPlugins.filter(({ name }) => !plugins.some((plugin) => plugin.name === name));
  const context = new Context({ plugins: [...others, ...plugins] });
  await context.loadDialects([dialectName]);
  const dialect = context.loadedDialect(dialectName);
  if (!dialect) throw new Error(`no plugin has the dialect '${dialectName}'`);
  const faults: string[] = [];
  for (const { name, text } of examplesOf(dialect)) {
    try {
      const module = await loadAndParse(text, context);
      const generic = print(module, { generic: true });
      // An attribute may be written `#dialect<name …>`.
      if (!generic.includes(name) && !generic.includes(name.replace(".", "<")))
        throw new Error("it does not show it");
      if (print(await loadAndParse(print(module), context), { generic: true }) !== generic)
        throw new Error("it changes when it is printed and read again");
    } catch (error) {
      faults.push(`the example of '${name}' is wrong: ${(error as Error).message}`);
    }
  }
  if (faults.length > 0) throw new Error(faults.join("\n"));
}
