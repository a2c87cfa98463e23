import { readFileSync } from "node:fs";
import { deserialize, serialize } from "@irc/dialect-spirv/binary";
import { parse } from "@irc/asm-parser";
import { Block, Builder, Module, type Operation, Region, unknownLocation } from "@irc/ir-core";
import { enumOfKind } from "../../../../packages/dialect-spirv/src/encoding.ts";
import { instructionAt, instructions } from "../../../../packages/dialect-spirv/src/grammar/instructions.ts";
import { assemble } from "../../../../packages/dialect-spirv/test/binary/assemble.ts";
import { AWKWARD, KERNEL } from "../../../../packages/dialect-spirv/test/binary/modules.ts";
import { randomFlow } from "../../../../packages/dialect-spirv/test/binary/random-flow.ts";
import { stringWords } from "../../../../packages/dialect-spirv/src/binary/words.ts";
import { type Fuzzer, step, unlessRefused } from "./fuzzer.ts";
import { mutateBytes, mutateList, ODD_NAMES, repeatedly } from "./mutations.ts";
import type { Random } from "./random.ts";
import { expectRoundTrips } from "./round-trip.ts";
import { context, filesIn } from "./seeds.ts";

const AT_WORD = /^error: input: word \d+ \([\w ]+\): /;
const HEADER_WORDS = 5;
const LONGEST_SEED = 8000;

/** An instruction's opcode, and then its operands. */
type Words = readonly number[];

function split(bytes: Uint8Array): Words[] {
  const words = new Uint32Array(bytes.slice().buffer);
  const list: Words[] = [];
  for (let at = HEADER_WORDS; at < words.length; at += words[at] >>> 16 || 1)
    list.push([words[at] & 0xffff, ...words.subarray(at + 1, at + (words[at] >>> 16))]);
  return list;
}

function joined(list: readonly Words[]): Uint8Array {
  const body = list.flatMap(([opcode, ...rest]) => [((rest.length + 1) << 16) | opcode, ...rest]);
  return new Uint8Array(Uint32Array.from([0x07230203, 0x10600, 0, 1 << 20, 0, ...body]).buffer);
}

function resultOf(words: Words): number[] {
  const row = instructionAt(words[0]);
  return row?.hasResultId ? words.slice(1 + Number(row.hasResultType)).slice(0, 1) : [];
}

const literal = (random: Random): number =>
  random.oneIn(4) ? random.pick([16, 32, 64, 0xffff, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 1]) : random.below(5);

function mutateOnce(random: Random, list: readonly Words[]): Words[] {
  const ids = list.flatMap(resultOf);
  const otherWord = (word: number): number =>
    random.pick([
      random.pick(ids),
      random.pick(ids),
      word + 1,
      word ^ (1 << random.below(32)),
      literal(random),
    ]);
  const changed = ([opcode, ...rest]: Words): Words =>
    random.oneIn(6)
      ? [opcode + random.pick([-1, 1, 2]), ...rest]
      : [opcode, ...mutateList(random, rest, otherWord)];
  return mutateList(random, list, changed);
}

const CORE = instructions.filter(({ set }) => !set);
/** Most of the grammar is arithmetic, and these classes are what a module is built of. */
const STRUCTURAL = CORE.filter(({ group }) =>
  /Annotation|Debug|Type|Constant|Mode|Control|Memory|Composite/.test(group),
);

/** Adds an instruction whose operands are of the kinds that the grammar gives, beside others of its class. */
function addInstruction(random: Random, list: readonly Words[]): Words[] {
  const row = random.pick(random.oneIn(4) ? CORE : STRUCTURAL);
  const groups = list.map(([opcode]) => instructionAt(opcode)?.group);
  const ids = list.flatMap(resultOf);
  const types = list.filter((_, i) => groups[i] === "Type-Declaration").flatMap(resultOf);
  const operand = (kind: string): number[] => {
    if (kind === "LiteralString") return stringWords(random.wordOf(`main a.b  0 ${ODD_NAMES}`));
    if (kind.startsWith("Pair")) return [random.pick(ids), random.pick(ids)];
    if (kind.startsWith("Id")) return [random.pick(row.group === "Type-Declaration" ? types : ids)];
    const choices = enumOfKind(kind);
    if (!choices) return [literal(random)];
    const value = choices.toNumber(choices.fromText(random.pick([...choices.cases.keys()])));
    return [value, ...random.some(1, () => literal(random))];
  };
  const id = 1000 + list.length;
  const words = [
    row.opcode,
    ...(row.hasResultType ? [random.pick(types)] : []),
    ...(row.hasResultId ? [id] : []),
    ...row.operands.flatMap(({ kind, arity }) =>
      arity === "one" ? operand(kind) : random.some(arity === "optional" ? 1 : 3, () => operand(kind)).flat(),
    ),
  ];
  const at =
    random.pick(groups.flatMap((group, i) => (group === row.group ? i : []))) ?? random.below(list.length);
  // Types and constants are read only if they are used, so the new one takes over from its neighbour.
  const [replaced] = row.hasResultId && random.oneIn(2) ? resultOf(list[at]) : [];
  if (replaced === undefined) return list.toSpliced(at, 0, words);
  return list.with(at, words.with(1 + Number(row.hasResultType), replaced));
}

/** Stacks copies of an instruction, each made of the one before. That makes deep IR, or IR that doubles at each step. */
function addTower(random: Random, list: readonly Words[]): Words[] {
  const at = random.pick(list.flatMap((words, i) => resultOf(words).map(() => i)));
  if (at === undefined) return [...list];
  const [top, ids] = [list[at], list.flatMap(resultOf)];
  const place = 1 + Number(instructionAt(top[0])?.hasResultType);
  const base = random.pick(top.slice(place + 1).filter((word) => ids.includes(word)));
  const first = Math.max(...ids) + 1;
  const floors = Array.from({ length: random.pick([2, 5, 60, 290, 1000]) }, (_, floor) => first + floor);
  const tower = [...floors, top[place]].map((id, floor) =>
    top.map((word, i) =>
      i === place ? id : i > place && word === base ? (floors[floor - 1] ?? base) : word,
    ),
  );
  return list.toSpliced(at, 1, ...tower);
}

function seedsOf(corpus: readonly string[]): Words[][][] {
  const binaryOf = (text: string): Uint8Array => serialize(parse(text, context, { preserveNames: true }));
  const examples = [...context.dialect("spirv")!.operations.values()].map(({ spec: { example = "" } }) => {
    const contents = example.replace(/^spirv\.module .*\n([^]*)\}$/, "$1");
    return `spirv.module Physical64 OpenCL requires #spirv.vce<v1.6, [], []> {\n${contents}\n}`;
  });
  const groups = [
    examples.map(binaryOf),
    [KERNEL, ...AWKWARD.map(([, text]) => text)].map(binaryOf),
    Array.from({ length: 20 }, (_, i) => assemble(randomFlow(i + 1, 1))),
    filesIn(corpus, ".spv").map((file) => new Uint8Array(readFileSync(file))),
  ];
  return groups
    .map((group) => group.filter(({ length }) => length <= LONGEST_SEED).map(split))
    .filter((group) => group.length > 0);
}

function inModule(op: Operation): Operation {
  const body = new Block();
  body.insert(op);
  return new Builder(context, unknownLocation).create(Module, { body: new Region([body]) }).operation;
}

export function spirvFuzzer(corpus: readonly string[]): Fuzzer {
  const groups = seedsOf(corpus);
  const seed = (random: Random): Words[] => random.pick(random.pick(groups));
  return {
    mutate: (random) =>
      random.oneIn(6)
        ? mutateBytes(random, joined(seed(random)))
        : joined(repeatedly(random, seed(random), (list) => mutateOnce(random, list))),
    generate(random) {
      const grown = repeatedly(random, seed(random), (list) => addInstruction(random, list));
      return joined(random.oneIn(40) ? addTower(random, random.oneIn(2) ? grown : seed(random)) : grown);
    },
    check(input) {
      const module = unlessRefused(() => deserialize(input, context, { name: "input" }), AT_WORD);
      if (!module) return "refused";
      const binary = step("writing SPIR-V", () => serialize(module));
      step("reading SPIR-V", () => deserialize(binary, context));
      return expectRoundTrips(inModule(module));
    },
  };
}
