import type { Dialect, ElementDefinition, OpDefinition } from "@irc/ir-core";

/** A fence longer than any run of backticks in the code, so that text from the file stays text. */
export function codeBlock(code: string, language: string = "mlir"): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}${language}\n${code}\n${fence}`;
}

export const paragraphs = (...parts: (string | false | undefined)[]): string =>
  parts.filter(Boolean).join("\n\n");

function fieldLines({ layout }: OpDefinition): string {
  const line = (role: string, name: string, arity: string, summary: string): string =>
    `- ${arity === "one" ? "" : `${arity} `}${role} \`${name}\`: ${summary.replace(/[<*]/g, "\\$&")}`;
  return [
    ...[...layout.operands.fields, ...layout.results.fields].map(({ role, name, arity, constraint }) =>
      line(role, name, arity, constraint.summary),
    ),
    ...layout.properties
      .filter(({ isSegmentSizes }) => !isSegmentSizes)
      .map(({ role, name, isRequired, kind }) =>
        line(role, name, isRequired ? "one" : "optional", kind.summary),
      ),
  ].join("\n");
}

/** The documentation of a definition. */
export function documentationOf(definition: OpDefinition | ElementDefinition | Dialect): string {
  const { name, spec } = definition;
  const example = "example" in spec ? spec.example?.trim() : undefined;
  return paragraphs(
    `**${name}**: ${spec.summary}`,
    spec.description?.trim(),
    "layout" in definition && fieldLines(definition),
    example && codeBlock(example),
  );
}
