/** A run of backticks that is longer than any in the text. */
function fenceFor(text: string, least: number): string {
  return "`".repeat(Math.max(least, ...(text.match(/`+/g) ?? []).map(({ length }) => length + 1)));
}

export function code(text: string): string {
  const [fence, pad] = [fenceFor(text, 1), text.includes("`") ? " " : ""];
  return fence + pad + text.replace(/\s+/g, " ") + pad + fence;
}

export function codeBlock(text: string | undefined): string[] {
  return text ? [`${fenceFor(text, 3)}mlir\n${text.trim()}\n${fenceFor(text, 3)}`] : [];
}

/** Authors write Markdown, but `vector<4xf32>` outside a code span is text, never HTML. */
export function prose(text: string): string {
  return text.replace(/\\.|(?<!`)(`+)(?!`)[^]*?(?<!`)\1(?!`)|</g, (part) => (part === "<" ? "&lt;" : part));
}

export function bullets(items: readonly string[]): string[] {
  return items.length > 0 ? [items.map((item) => `- ${item}`).join("\n")] : [];
}

export function section(title: string, blocks: readonly string[]): string[] {
  return blocks.length > 0 ? [`## ${title}`, ...blocks] : [];
}

export function entry(
  name: string,
  { summary, description }: { summary: string; description?: string },
): string[] {
  return [`### ${code(name)}`, prose(summary), ...(description ? [prose(description.trim())] : [])];
}

export const page = (blocks: readonly string[]): string => `${blocks.join("\n\n")}\n`;

export function byName<T extends { readonly name: string }>(items: Iterable<T>): T[] {
  return [...items].sort((a, b) => (a.name < b.name ? -1 : Number(a.name > b.name)));
}
