export interface Example {
  readonly name: string;
  readonly source: string;
  readonly pipeline: string;
  readonly view: string;
  readonly analysis?: string;
  readonly entry?: string;
  readonly args?: readonly string[];
}

const VIEWS = new Map([
  ["analyze", "facts"],
  ["compile", "shader"],
  ["run", "run"],
]);

/** A comment such as `// Try: irc opt a.mlir --cse` says how the page is set up for a file. */
export function exampleOf(name: string, text: string): Example {
  const [line = "", command = "", rest = ""] = /^\/\/ Try: irc (\w+) (.*)\n/m.exec(text) ?? [];
  const valuesOf = (flag: string): string[] =>
    Array.from(rest.matchAll(new RegExp(`--${flag} (\\S+)`, "g")), ([, value]) => value);
  return {
    name,
    source: text.replace(line, ""),
    pipeline: command === "opt" ? rest.replace(/^\S+\s*/, "") : "",
    view: VIEWS.get(command) ?? "ir",
    ...(command === "analyze" && { analysis: rest.split(" ")[0] }),
    ...(command === "run" && { entry: valuesOf("entry")[0], args: valuesOf("arg") }),
  };
}
