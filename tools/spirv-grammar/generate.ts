// Writes the spirv dialect's tables from Khronos's grammar files.
//   pnpm tsx tools/spirv-grammar/generate.ts [folder of the *.grammar.json files]
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { addedEnumerants, addedInstructions, renamedEnumerants } from "./additions.ts";
import type { Availability, Enumerant, Grammar, Instruction, Operand } from "./khronos.ts";

const SOURCE = process.argv[2] ?? "/usr/include/spirv/unified1";
const TARGET = join(import.meta.dirname, "../../packages/dialect-spirv/src/grammar");

/** By the name under which a module imports the set. */
const EXTENDED_SETS = {
  "GLSL.std.450": "glsl.std.450",
  "OpenCL.std": "opencl.std.100",
  SPV_AMD_gcn_shader: "spv-amd-gcn-shader",
  SPV_AMD_shader_ballot: "spv-amd-shader-ballot",
  SPV_AMD_shader_explicit_vertex_parameter: "spv-amd-shader-explicit-vertex-parameter",
  SPV_AMD_shader_trinary_minmax: "spv-amd-shader-trinary-minmax",
};

const KINDS = `AddressingModel BuiltIn Capability Decoration Dim ExecutionMode ExecutionModel FPFastMathMode
  FPRoundingMode FunctionControl FunctionParameterAttribute GroupOperation ImageFormat ImageOperands LinkageType
  LoopControl MemoryAccess MemoryModel MemorySemantics PackedVectorFormat Scope SelectionControl StorageClass`.split(
  /\s+/,
);

const read = (name: string): Grammar =>
  JSON.parse(readFileSync(join(SOURCE, `${name}.grammar.json`), "utf8")) as Grammar;
const core = read("spirv.core");

/** Of several names for one number: the core's, then Khronos's, then the cross-vendor one, then the first. */
function preferred<T>(rows: readonly T[], numberOf: (row: T) => number, nameOf: (row: T) => string): T[] {
  const rank = (row: T): number => {
    const vendor = /[A-Z]{2,}$/.exec(nameOf(row))?.[0];
    return vendor === undefined ? 0 : vendor === "KHR" ? 1 : vendor === "EXT" ? 2 : 3;
  };
  const best = new Map<number, T>();
  for (const row of rows) {
    const rival = best.get(numberOf(row));
    if (rival === undefined || rank(row) < rank(rival)) best.set(numberOf(row), row);
  }
  return [...best.values()].sort((a, b) => numberOf(a) - numberOf(b));
}

function enumerantsOf(kind: string): Enumerant[] {
  const own = core.operand_kinds?.find((each) => each.kind === kind)?.enumerants ?? [];
  const all = [...own, ...(addedEnumerants[kind] ?? [])].map((row) => ({
    ...row,
    enumerant: renamedEnumerants[row.enumerant] ?? row.enumerant,
  }));
  return preferred(
    all,
    (row) => Number(row.value),
    (row) => row.enumerant,
  );
}

const capabilityNames = new Map(enumerantsOf("Capability").map((row) => [row.value, row.enumerant]));
const capabilityRows = core.operand_kinds?.find(({ kind }) => kind === "Capability")?.enumerants ?? [];

function canonicalCapability(name: string): string {
  return capabilityNames.get(capabilityRows.find((row) => row.enumerant === name)?.value ?? "") ?? name;
}

/** `versions;capabilities;extensions` */
function availabilityText({
  version = "1.0",
  lastVersion,
  capabilities = [],
  extensions = [],
}: Availability): string {
  const first = version === "None" ? "x" : version.slice(2);
  const versions = lastVersion ? `${first}-${lastVersion.slice(2)}` : first === "0" ? "" : first;
  return [versions, [...new Set(capabilities.map(canonicalCapability))].join(" "), extensions.join(" ")].join(
    ";",
  );
}

function operandsText(operands: readonly Operand[]): string {
  const taken = new Set(["result", "operation", "location", "attributes"]);
  const written = operands.filter(({ kind }) => !kind.startsWith("IdResult"));
  return written
    .map(({ kind, name = kind, quantifier = "" }, i) => {
      const words = name
        .split(/[,\n]/)[0]
        .replace(/([a-z])([A-Z])/g, "$1 $2")
        .toLowerCase()
        .match(/[a-z\d]+/g);
      const stem = words?.join("_") ?? "operand";
      const label = taken.has(stem) ? `${stem}${i}` : stem;
      taken.add(label);
      return `${label}${kind === "IdRef" ? "" : `:${kind}`}${quantifier}`;
    })
    .join(" ");
}

/** `name;opcode;result;operands;availability` */
function instructionRow(row: Instruction, isExtended: boolean): string {
  const { opname, opcode, operands = [] } = row;
  const has = (kind: string): boolean => operands.some((operand) => operand.kind === kind);
  const result = isExtended || has("IdResultType") ? "t" : has("IdResult") ? "i" : "";
  const name = isExtended ? opname : opname.slice(2);
  return [name, opcode, result, operandsText(operands), availabilityText(row)].join(";").replace(/;+$/, "");
}

function table(name: string, comment: string, groups: Iterable<[string, readonly string[]]>): string {
  const entries = [...groups].map(([key, rows]) => `  ${JSON.stringify(key)}: \`${rows.join("\n")}\`,\n`);
  return `/** ${comment} */\nexport const ${name}: Readonly<Record<string, string>> = {\n${entries.join("")}};\n`;
}

function write(name: string, parts: readonly string[]): void {
  const header =
    "// Generated by tools/spirv-grammar from Khronos's SPIR-V grammar (MIT licence). Do not edit.\n";
  writeFileSync(join(TARGET, `${name}.generated.ts`), [header, ...parts].join("\n"));
}

function wrapped(items: readonly string[]): string {
  return items.join(" ").replace(/(.{1,106}(?:,|$)) ?/g, "  $1\n");
}

const kinds = [...new Set([...KINDS, ...Object.keys(addedEnumerants)])].sort();
write(
  "enumerants",
  kinds.map((kind) => {
    const cases = enumerantsOf(kind).map(({ enumerant, value }) => `${enumerant}: ${Number(value)},`);
    return `export const ${kind} = {\n${wrapped(cases)}};\n`;
  }),
);

write("enumerant-details", [
  table(
    "ENUMERANT_DETAILS",
    "By kind, a row for each case that has any: `name;parameters;versions;capabilities;extensions`.",
    kinds.flatMap((kind): [string, string[]][] => {
      const rows = enumerantsOf(kind)
        .map((row) => {
          const parameters = (row.parameters ?? []).map((each) => `${each.kind}${each.quantifier ?? ""}`);
          return [row.enumerant, parameters.join(" "), availabilityText(row)].join(";").replace(/;+$/, "");
        })
        .filter((row) => row.includes(";"));
      return rows.length > 0 ? [[kind, rows]] : [];
    }),
  ),
]);

const instructions = preferred(
  [...core.instructions, ...addedInstructions],
  (row) => row.opcode,
  (row) => row.opname,
);
const classes = [...new Set(instructions.map((row) => row.class ?? ""))];
write("instructions", [
  table(
    "CORE_INSTRUCTIONS",
    "By class, a row for each: `name;opcode;result;operands;versions;capabilities;extensions`.",
    classes.map((name) => [
      name,
      instructions.filter((row) => row.class === name).map((row) => instructionRow(row, false)),
    ]),
  ),
  table(
    "EXTENDED_INSTRUCTIONS",
    "By set, in the same form.",
    Object.entries(EXTENDED_SETS).map(([name, file]) => [
      name,
      read(`extinst.${file}`).instructions.map((row) => instructionRow(row, true)),
    ]),
  ),
]);
