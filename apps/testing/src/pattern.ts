// The text after `CHECK:`, with its `{{regular expressions}}`, `[[NAME:definitions]]` and `[[NAME]]` uses.

export interface Match {
  readonly start: number;
  readonly end: number;
  readonly captures: readonly (readonly [name: string, text: string])[];
}

const POSIX_CLASSES = new Map([
  ["alnum", "A-Za-z0-9"],
  ["alpha", "A-Za-z"],
  ["blank", " \\t"],
  ["digit", "0-9"],
  ["lower", "a-z"],
  ["space", "\\s"],
  ["upper", "A-Z"],
  ["xdigit", "0-9A-Fa-f"],
]);

/** In order: a regular expression, the line number, and a variable, whose own expression may have brackets. */
const SPECIAL =
  /\{\{(.*?\}*)\}\}|\[\[#?@LINE([+-]\d+)?\]\]|\[\[(\$?[A-Za-z_]\w*)(?::((?:\\.|\[(?:\[:\w+:\]|\\.|[^\]])*\]|[^\]])*?))?\]\]/g;

export const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

/** As in POSIX matching by lines, a negated set does not match the end of a line. */
function translate(expression: string): string {
  return expression
    .replace(/\[:(\w+):\]/g, (whole, name: string) => POSIX_CLASSES.get(name) ?? whole)
    .replace(/\\.|\[\^(?:\\.|[^\]])+\]/g, (part) => (part.startsWith("[") ? `(?:(?!\\n)${part})` : part));
}

export class Pattern {
  private readonly expression: RegExp;
  private readonly defined: string[] = [];

  /** `variables` has the values so far, and `line` is the pattern's own line number. */
  constructor(text: string, line: number, variables: ReadonlyMap<string, string>, isLiteral: boolean) {
    let [source, at] = ["", 0];
    const literal = (part: string): string => {
      if (!isLiteral && /\{\{|\[\[[#@A-Za-z_]/.test(part))
        throw new Error(
          `'${part}' has an unclosed '{{' or '[[', or a numeric expression, which is not supported`,
        );
      return escapeRegExp(part);
    };
    for (const match of isLiteral ? [] : text.matchAll(SPECIAL)) {
      const [whole, expression, shift, name, definition] = match as unknown as [
        string,
        ...(string | undefined)[],
      ];
      source += literal(text.slice(at, match.index));
      at = match.index + whole.length;
      if (expression !== undefined) source += `(?:${translate(expression)})`;
      else if (name === undefined) source += String(line + Number(shift ?? 0));
      else if (definition !== undefined)
        source += `(?<v${this.defined.push(name) - 1}>${translate(definition)})`;
      else source += this.use(name, variables);
    }
    this.expression = new RegExp(source + literal(text.slice(at)), "gm");
  }

  /** The first match that lies between two offsets. */
  find(input: string, from: number, to: number): Match | undefined {
    this.expression.lastIndex = from;
    const match = this.expression.exec(input.slice(0, to));
    if (!match) return undefined;
    const captures = this.defined.map((name, i) => [name, match.groups?.[`v${i}`] ?? ""] as const);
    return { start: match.index, end: match.index + match[0].length, captures };
  }

  private use(name: string, variables: ReadonlyMap<string, string>): string {
    if (this.defined.includes(name)) return `\\k<v${this.defined.lastIndexOf(name)}>`;
    const value = variables.get(name);
    if (value === undefined) throw new Error(`the variable '${name}' is not defined`);
    return escapeRegExp(value);
  }
}
