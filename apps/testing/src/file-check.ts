import { escapeRegExp, type Match, Pattern } from "./pattern.ts";

export interface FileCheckOptions {
  /** The file that the checks are in, for messages. */
  readonly name?: string;
  /** The default is `["CHECK"]`. Each must be used. */
  readonly prefixes?: readonly string[];
  /** Patterns that must not appear anywhere but inside a match. */
  readonly implicitNots?: readonly string[];
}

interface Directive {
  /** "" for a plain check. */
  readonly kind: string;
  readonly spelling: string;
  readonly text: string;
  readonly line: number;
  readonly isLiteral: boolean;
}

const KINDS = ["", "NEXT", "SAME", "EMPTY", "NOT", "DAG", "LABEL"];
const LINES_SHOWN = 12;

const tidy = (text: string): string => text.replace(/\r\n/g, "\n").replace(/[ \t]+/g, " ");

function directivesIn(checks: string, name: string, prefixes: readonly string[]): Directive[] {
  const anyPrefix = prefixes
    .toSorted((a, b) => b.length - a.length)
    .map(escapeRegExp)
    .join("|");
  const form = new RegExp(
    `(?<![\\w-])((COM|RUN|${anyPrefix})(?:-([A-Z]+)(?:-(\\d+))?)?(\\{LITERAL\\})?):(.*)`,
  );
  const unused = new Set(prefixes);
  const lines = tidy(checks).split("\n");
  const directives = lines.flatMap((content, i) => {
    const [, spelling, prefix, suffix = "", count, literal, rest = ""] = form.exec(content) ?? [];
    const isCounted = suffix === "COUNT" && Number(count) > 0;
    // Any other suffix makes another prefix, such as CHECK-GENERIC.
    if (!prefixes.includes(prefix) || (!isCounted && (!KINDS.includes(suffix) || count))) return [];
    const [kind, text] = [isCounted ? "" : suffix, rest.trim()];
    if ((text === "") !== (kind === "EMPTY"))
      throw new Error(`${name}:${i + 1}: ${spelling} ${text ? "takes no" : "needs a"} pattern`);
    unused.delete(prefix);
    const directive = { kind, spelling, text, line: i + 1, isLiteral: Boolean(literal) };
    return new Array<Directive>(isCounted ? Number(count) : 1).fill(directive);
  });
  for (const prefix of unused) throw new Error(`${name} has no line with '${prefix}:'`);
  return directives;
}

class Checker {
  private readonly input: string;
  private readonly name: string;
  private readonly implicitNots: readonly Directive[];
  private readonly variables = new Map<string, string>();
  private at = 0;
  private hasMatched = false;
  /** What must not appear between `at` and the next match. */
  private nots: Directive[];

  constructor(input: string, name: string, implicitNots: readonly Directive[]) {
    this.input = input;
    this.name = name;
    this.implicitNots = implicitNots;
    this.nots = [...implicitNots];
  }

  /** Labels are found first, and the checks between two of them see only the text between. */
  run(directives: readonly Directive[]): void {
    let section: Directive[] = [];
    for (const directive of directives) {
      if (directive.kind !== "LABEL") {
        section.push(directive);
        continue;
      }
      const label = this.require(directive, this.at, this.input.length);
      this.section(section, label.start);
      this.advance(label.start, label.end);
      section = [];
    }
    this.section(section, this.input.length);
    this.advance(this.input.length, this.input.length);
  }

  private section(directives: readonly Directive[], end: number): void {
    let group: Match[] = [];
    for (const [i, directive] of directives.entries()) {
      if (directive.kind === "NOT") this.nots.push(directive);
      else if (directive.kind !== "DAG") this.ordered(directive, end);
      else {
        group.push(this.unordered(directive, group, end));
        if (directives[i + 1]?.kind === "DAG") continue;
        this.advance(Math.min(...group.map((it) => it.start)), Math.max(...group.map((it) => it.end)));
        group = [];
      }
    }
  }

  private ordered(directive: Directive, end: number): void {
    const { kind } = directive;
    if (kind !== "" && !this.hasMatched) this.fail(directive, "has no earlier match to follow", this.at);
    if (kind === "EMPTY") {
      const next = this.input.indexOf("\n", this.at) + 1;
      if (next === 0 || (this.input[next] ?? "\n") !== "\n") this.fail(directive, "is not met", this.at);
      return this.advance(next, next);
    }
    const match = this.require(directive, this.at, end);
    const breaks = this.input.slice(this.at, match.start).split("\n").length - 1;
    if (kind !== "" && breaks !== (kind === "NEXT" ? 1 : 0))
      this.fail(directive, `matches, but not on the ${kind.toLowerCase()} line`, this.at);
    this.advance(match.start, match.end);
    this.keep(match);
  }

  private unordered(directive: Directive, taken: readonly Match[], end: number): Match {
    for (let from = this.at; ;) {
      const match = this.require(directive, from, end);
      const overlapped = taken.find((other) => other.start < match.end && match.start < other.end);
      if (!overlapped) return this.keep(match);
      from = overlapped.end;
    }
  }

  private keep(match: Match): Match {
    for (const [name, text] of match.captures) this.variables.set(name, text);
    return match;
  }

  private advance(start: number, end: number): void {
    for (const directive of this.nots) {
      const match = this.find(directive, this.at, start);
      if (match) this.fail(directive, "matches", match.start);
    }
    [this.at, this.nots, this.hasMatched] = [end, [...this.implicitNots], true];
  }

  private require(directive: Directive, from: number, to: number): Match {
    return this.find(directive, from, to) ?? this.fail(directive, "has no match", from);
  }

  private find(directive: Directive, from: number, to: number): Match | undefined {
    const { text, line, isLiteral } = directive;
    try {
      return new Pattern(text, line, this.variables, isLiteral).find(this.input, from, to);
    } catch (error) {
      return this.fail(directive, `is faulty: ${(error as Error).message}`, from);
    }
  }

  private fail({ spelling, text, line }: Directive, fault: string, offset: number): never {
    const first = this.input.slice(0, offset).split("\n").length;
    const shown = this.input.split("\n").slice(first - 1, first - 1 + LINES_SHOWN);
    const values = [...this.variables].filter(([name]) => text.includes(`[[${name}]]`));
    const message = [
      `${this.name}${line > 0 ? `:${line}` : ""}: '${spelling}: ${text}' ${fault}`,
      ...values.map(([name, value]) => `with ${name} = ${value}`),
      "The output from there:",
      ...shown.map((content, i) => `${String(first + i).padStart(5)} | ${content}`),
    ];
    throw new Error(message.join("\n"));
  }
}

/** Throws unless `output` meets the `CHECK:` lines in `checks`, which mean what they do to LLVM's FileCheck. */
export function fileCheck(output: string, checks: string, options: FileCheckOptions = {}): void {
  const { name = "checks", prefixes = ["CHECK"], implicitNots = [] } = options;
  const directives = directivesIn(checks, name, prefixes);
  if (output === "") throw new Error(`${name}: there is no output to check`);
  const nots = implicitNots.map((text) => ({
    kind: "NOT",
    spelling: "--implicit-check-not",
    text: tidy(text),
    line: 0,
    isLiteral: false,
  }));
  new Checker(tidy(output), name, nots).run(directives);
}
