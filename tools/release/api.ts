// Writes each published package's declarations, without comments or private members, to `api/`. With `--check`, it
// fails if they differ from what is there. It needs `pnpm build` first.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, resolve, sep } from "node:path";
// TypeScript 7 has no such API for programs.
import ts from "typescript-api";
import { manifestOf, root, workspacePackages } from "../build/workspace.ts";

const FOLDER = join(root, "api");

const packages = workspacePackages().flatMap((folder) => {
  const { name, exports = {}, private: isPrivate } = manifestOf(folder);
  const entries = Object.entries(exports).flatMap(([path, entry]) =>
    typeof entry !== "string" && entry.types
      ? { name: name + path.slice(1), file: join(folder, entry.types) }
      : [],
  );
  return isPrivate || entries.length === 0 ? [] : { name, folder, entries };
});

const program = ts.createProgram(
  packages.flatMap(({ entries }) => entries.map(({ file }) => file)),
  { module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2023, types: ["node"] },
);
// A public declaration that mentions an internal one would leave its users with an error.
const broken = program
  .getSourceFiles()
  .filter(({ fileName }) => !fileName.includes("node_modules"))
  .flatMap((file) => program.getSemanticDiagnostics(file))
  // This TypeScript is older than WebGPU's types.
  .filter(({ file, start }) => !file?.text.startsWith("GPU", start));
if (broken.length > 0) throw new Error(ts.formatDiagnostics(broken, ts.createCompilerHost({})));

const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });

const original = (symbol: ts.Symbol): ts.Symbol =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
const byName = (a: ts.Symbol, b: ts.Symbol): number => (a.name < b.name ? -1 : Number(a.name > b.name));

/** Leaves out what is private, where things are imported from, and the arguments that repeat an operation's fields. */
const trim: ts.TransformerFactory<ts.Node> = (context) => (declaration) => {
  const visit = (node: ts.Node): ts.Node | undefined => {
    const isPrivate = ts.isClassElement(node) && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private;
    if (isPrivate && !ts.isConstructorDeclaration(node)) return undefined;
    const name = ts.isImportTypeNode(node) && !node.isTypeOf && node.qualifier;
    if (name) {
      const isDefinition = ts.isIdentifier(name) && name.text === "OpDefinition";
      const given = node.typeArguments?.slice(0, isDefinition ? 1 : undefined);
      return ts.factory.createTypeReferenceNode(
        name,
        given?.map((each) => visit(each) as ts.TypeNode),
      );
    }
    return ts.visitEachChild(node, visit, context);
  };
  return visit(declaration) ?? declaration;
};

/** `const [a, b]: [A, B]` declares `a: A`, and so does `const [a, b]: A[]`. */
function typeOfElement({ parent, name }: ts.BindingElement): ts.TypeNode {
  const { type } = parent.parent as ts.VariableDeclaration;
  if (type && ts.isArrayTypeNode(type)) return type.elementType;
  if (!type || !ts.isTupleTypeNode(type)) throw new Error(`${name.getText()} needs a type of its own`);
  return type.elements[parent.elements.findIndex((each) => ts.isBindingElement(each) && each.name === name)];
}

function textOf(declaration: ts.Node): string {
  if (ts.isBindingElement(declaration))
    return `const ${declaration.name.getText()}: ${textOf(typeOfElement(declaration)).replace(/\s+/g, " ")};`;
  const [trimmed] = ts.transform(declaration, [trim]).transformed;
  const text = printer.printNode(ts.EmitHint.Unspecified, trimmed, declaration.getSourceFile());
  return ts.isVariableDeclaration(declaration)
    ? `const ${text.replace(/\s+/g, " ")};`
    : text.replace(/^(export )?(default )?(declare )?/, "");
}

class Report {
  private readonly folder: string;
  private readonly shown = new Set<ts.Symbol>();
  private readonly mentioned = new Set<ts.Symbol>();

  constructor(folder: string) {
    this.folder = folder;
  }

  exportsOf(module: ts.Symbol): string[] {
    return checker
      .getExportsOfModule(module)
      .sort(byName)
      .flatMap((exported) => {
        const symbol = original(exported);
        if (this.shown.has(symbol) || !this.isOwn(symbol)) return `export { ${exported.name} };`;
        if (symbol.declarations?.some(ts.isSourceFile))
          return [
            `namespace ${exported.name} {`,
            ...this.exportsOf(symbol).map((line) => `    ${line}`),
            "}",
          ];
        const renaming =
          exported.name === symbol.name ? [] : [`export { ${symbol.name} as ${exported.name} };`];
        return [...this.show(symbol), ...renaming];
      });
  }

  /** The package's additions to others' interfaces. */
  augmentations(): string[] {
    const dist = join(this.folder, "dist") + sep;
    const files = program.getSourceFiles().filter(({ fileName }) => resolve(fileName).startsWith(dist));
    return files.flatMap(({ statements }) => statements.filter(ts.isModuleDeclaration).map(textOf)).sort();
  }

  /** What the exports mention without its being exported, which users can depend on all the same. */
  rest(): string[] {
    const lines: string[] = [];
    for (const symbol of this.mentioned) if (!this.shown.has(symbol)) lines.push(...this.show(symbol));
    return lines.sort();
  }

  /** Other packages may add to an interface, as they do to `Contributions`. */
  private declarationsOf({ declarations = [] }: ts.Symbol): ts.Declaration[] {
    const dist = join(this.folder, "dist") + sep;
    return declarations.filter((it) => resolve(it.getSourceFile().fileName).startsWith(dist));
  }

  private isOwn(symbol: ts.Symbol): boolean {
    return this.declarationsOf(symbol).length > 0;
  }

  private show(symbol: ts.Symbol): string[] {
    this.shown.add(symbol);
    const own = this.declarationsOf(symbol);
    const notice = (node: ts.Node): void => {
      const found = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
      const target = found && original(found);
      const kinds = ts.SymbolFlags.Class | ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias;
      const isTopLevel =
        target && target.flags & (kinds | ts.SymbolFlags.BlockScopedVariable | ts.SymbolFlags.Function);
      if (isTopLevel && this.isOwn(target)) this.mentioned.add(target);
      ts.forEachChild(node, notice);
    };
    own.forEach(notice);
    return own.map(textOf);
  }
}

function reportOn({ folder, entries }: (typeof packages)[number]): string {
  const report = new Report(folder);
  const sections = entries.map(({ name, file }) => {
    const source = program.getSourceFile(file);
    const module = source && checker.getSymbolAtLocation(source);
    if (!module) throw new Error(`${file} is missing: run pnpm build`);
    return [`// ${name}`, ...report.exportsOf(module)].join("\n");
  });
  const rest = [...report.augmentations(), ...report.rest()];
  return `${[...sections, ...(rest.length > 0 ? [["// Not exported", ...rest].join("\n")] : [])].join("\n\n")}\n`;
}

const reports = new Map(packages.map((each) => [`${basename(each.name)}.txt`, reportOn(each)]));
if (process.argv.includes("--check")) {
  const stored = existsSync(FOLDER) ? readdirSync(FOLDER) : [];
  const isCurrent = (name: string): boolean =>
    stored.includes(name) && readFileSync(join(FOLDER, name), "utf8") === reports.get(name);
  const changed = [...new Set([...stored, ...reports.keys()])].filter((name) => !isCurrent(name));
  if (changed.length > 0) {
    console.error(`The public API differs from api/ in ${changed.join(", ")}.`);
    console.error("If that is meant, run `pnpm api`, read the diff and add a changeset.");
    process.exitCode = 1;
  }
} else {
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER);
  for (const [name, text] of reports) writeFileSync(join(FOLDER, name), text);
}
