import { IRError } from "../support/errors.ts";

/** One element of a declarative assembly format, before its names are looked up. */
export type FormatNode = (
  | { readonly kind: "literal"; readonly text: string }
  | { readonly kind: "variable"; readonly name: string }
  /** `attr-dict`, `type(…)`, `custom<label>(…)`. */
  | {
      readonly kind: "directive";
      readonly name: string;
      readonly label?: string;
      readonly args: readonly FormatNode[];
    }
  /** `(present)?` or `(present):(absent)?`. */
  | {
      readonly kind: "optional";
      readonly present: readonly FormatNode[];
      readonly absent: readonly FormatNode[];
    }
  /** `oilist(a | b)`: clauses in any order. */
  | { readonly kind: "clauses"; readonly clauses: readonly (readonly FormatNode[])[] }
) & {
  /** Marked with `^`: its presence decides whether its optional group is printed. */
  readonly isAnchor?: boolean;
};

/** Reads MLIR's assembly format language, for operations, types and attributes alike. */
export function readFormat(format: string): FormatNode[] {
  const tokens = format.match(/`[^`]*`|\$?[\w-]+|\S/g) ?? [];
  let next = 0;
  const accept = (token: string): boolean => tokens[next] === token && ++next > 0;
  const fail = (wanted: string): never => {
    throw new IRError(`expected ${wanted} but found ${tokens[next] ?? "the end"} in the format "${format}"`);
  };
  const expect = (token: string): unknown => accept(token) || fail(`'${token}'`);

  function sequence(): FormatNode[] {
    const nodes: FormatNode[] = [];
    while (next < tokens.length && !")|,".includes(tokens[next])) {
      const node = element();
      nodes.push(accept("^") ? { ...node, isAnchor: true } : node);
    }
    return nodes;
  }

  /** The sequences up to a closing parenthesis. */
  function separated(separator: string): FormatNode[][] {
    const parts = [sequence()];
    while (accept(separator)) parts.push(sequence());
    expect(")");
    return parts;
  }

  function element(): FormatNode {
    if (accept("(")) {
      const [present] = separated("");
      const [absent] = accept(":") && expect("(") ? separated("") : [[]];
      expect("?");
      return { kind: "optional", present, absent };
    }
    if (!/^[`$\w]/.test(tokens[next])) fail("a literal, a variable or a directive");
    const token = tokens[next++];
    if (token.startsWith("`"))
      return { kind: "literal", text: token === "`\\n`" ? "\n" : token.slice(1, -1) };
    if (token.startsWith("$")) return { kind: "variable", name: token.slice(1) };
    if (token === "oilist" && expect("(")) return { kind: "clauses", clauses: separated("|") };
    const label = token === "custom" && expect("<") ? tokens[next++] : undefined;
    if (label !== undefined) expect(">");
    const takesArguments = ["type", "qualified", "functional-type", "custom", "ref", "struct"].includes(
      token,
    );
    return {
      kind: "directive",
      name: token,
      label,
      args: takesArguments && expect("(") ? separated(",").flat() : [],
    };
  }

  const nodes = sequence();
  return next < tokens.length ? fail("the end") : nodes;
}

/** Decides where a format's printer puts spaces, by MLIR's rules. It is run once, when the format is compiled. */
export class FormatSpacing {
  private wantsSpace = true;
  private afterPunctuation = false;

  /** What to write for a literal, with any space before it. */
  literal(text: string): string {
    if (text.trim() === "") {
      this.afterPunctuation = text === "";
      this.wantsSpace = false;
      return text;
    }
    const isWord = /^\w/.test(text);
    const hugs = text.length === 1 && (this.afterPunctuation ? ">)}]," : "<>(){}[],").includes(text);
    const space = this.wantsSpace && !hugs ? " " : "";
    this.wantsSpace = !(text.length === 1 && "<({[".includes(text));
    this.afterPunctuation = !isWord;
    return space + text;
  }

  /** What to write before a variable or directive. */
  variable(): string {
    const space = this.wantsSpace || !this.afterPunctuation ? " " : "";
    this.wantsSpace = true;
    this.afterPunctuation = false;
    return space;
  }

  /** An attribute dictionary brings its own space. */
  dictionary(): void {
    this.afterPunctuation = false;
  }
}
