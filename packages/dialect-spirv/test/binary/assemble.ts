// Enough of Khronos's assembly syntax to write binaries for tests. Numbers are 32-bit integers.
import { instructionNamed } from "../../src/grammar/instructions.ts";
import { enumOfKind } from "../../src/encoding.ts";
import { enumerantDetails } from "../../src/grammar/enumerants.ts";
import { MAGIC, Section, stringWords } from "../../src/binary/words.ts";

export function assemble(source: string): Uint8Array {
  const ids = new Map<string, number>();
  const section = new Section();
  for (const line of source.split(/[\n;]/)) {
    const tokens = line.match(/"[^"]*"|\S+/g);
    if (!tokens) continue;
    const result = tokens[1] === "=" ? tokens.splice(0, 2)[0] : undefined;
    const instruction = instructionNamed((tokens.shift() as string).slice(2));
    if (!instruction) throw new Error(`no such instruction: ${line}`);
    if (result) tokens.splice(Number(instruction.hasResultType), 0, result);
    const kinds = instruction.operands.map(({ kind }) => kind);
    const wordsOf = (token: string): number | number[] => {
      if (token[0] === '"') return stringWords(token.slice(1, -1));
      if (token[0] === "%") return ids.get(token) ?? ids.set(token, ids.size + 1).size;
      if (/^-?\d/.test(token)) return Number(token);
      const kind = kinds.map(enumOfKind).find((each) => each?.fromText(token) !== undefined);
      if (!kind) throw new Error(`no such enumerant: ${token} in ${line}`);
      kinds.push(...enumerantDetails(kind.kind, token).parameters);
      return kind.toNumber(kind.fromText(token));
    };
    section.add(instruction.opcode, tokens.flatMap(wordsOf));
  }
  return new Uint8Array(Uint32Array.from([MAGIC, 0x10300, 0, ids.size + 1, 0, ...section.words]).buffer);
}

interface Parts {
  readonly annotations?: string;
  readonly globals?: string;
  readonly body?: string;
  readonly functions?: string;
}

/** A compute shader with some types, the constants `%0` to `%9`, and `%yes`. */
export const shader = ({ annotations = "", globals = "", body = "", functions = "" }: Parts) => `
  OpCapability Shader; OpMemoryModel Logical GLSL450
  OpEntryPoint GLCompute %main "main"; OpExecutionMode %main LocalSize 1 1 1
  ${annotations}
  %void = OpTypeVoid; %bool = OpTypeBool; %uint = OpTypeInt 32 0; %int = OpTypeInt 32 1; %action = OpTypeFunction %void
  ${Array.from({ length: 10 }, (_, n) => `%${n} = OpConstant %uint ${n}`).join(";")}; %yes = OpConstantTrue %bool
  ${globals}
  %main = OpFunction %void None %action; %entry = OpLabel; ${body}; OpReturn; OpFunctionEnd
  ${functions}`;
