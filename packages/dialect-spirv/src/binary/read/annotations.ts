// What a binary says about its ids before it defines them: names and decorations.
import { type Attribute, cached, DictionaryAttr } from "@irc/ir-core";
import { type Decoration, decoration } from "../../attributes/enums.ts";
import type { StructDecoration } from "../../types/struct.ts";
import { attributeNameOf, joinRepeats, type ReadContext, readDecoration } from "../decorations.ts";
import type { Encoded } from "./stream.ts";

/** Its parameters are read only when it is asked for, as they may name ids that come later. */
interface Pending {
  readonly name: Decoration;
  readonly instruction: Encoded;
  readonly position: number;
}

/** An id, or a member of a struct. */
type Subject = number | `${number}.${number}`;

const subjectOf = (id: number, member?: number): Subject => (member === undefined ? id : `${id}.${member}`);

/** Hands out names that differ from one another. */
export class Namespace {
  private readonly suffixes = new Map<string, number>();

  claim(wanted: string): string {
    let [name, suffix] = [wanted, this.suffixes.get(wanted) ?? 0];
    while (this.suffixes.has(name)) name = `${wanted}_${++suffix}`;
    this.suffixes.set(name, 0).set(wanted, suffix);
    return name;
  }
}

export class Annotations {
  private readonly names = new Map<Subject, string>();
  private readonly pending = new Map<Subject, Pending[]>();

  /** Takes note of `instruction` if it is a name or a decoration, and says whether it was. */
  accept(instruction: Encoded): boolean {
    const { name, row } = instruction;
    if (row.group !== "Annotation" && name !== "Name" && name !== "MemberName") return false;
    if (name === "DecorationGroup") return true;
    const operands = instruction.operands();
    const subject = (): Subject =>
      subjectOf(operands.definition().id, name.includes("Member") ? operands.literal() : undefined);
    if (row.group !== "Annotation") this.names.set(subject(), operands.string());
    else if (name.startsWith("Group")) {
      const group = this.listOf(operands.definition().id);
      for (const each of operands.rest(subject)) this.add(each, group, instruction);
    } else
      this.listOf(subject()).push({
        name: operands.enumerant(decoration),
        instruction,
        position: operands.position,
      });
    return true;
  }

  name(id: number, member?: number): string | undefined {
    return this.names.get(subjectOf(id, member));
  }

  has(id: number, name: Decoration): boolean {
    return this.pending.get(id)?.some((each) => each.name === name) ?? false;
  }

  decorations(context: ReadContext, id: number, member?: number): StructDecoration[] {
    const values = new Map<Decoration, Attribute[]>();
    for (const { name, instruction, position } of this.pending.get(subjectOf(id, member)) ?? []) {
      const value = instruction.read((parameters) => {
        parameters.position = position;
        return readDecoration(name, parameters, context);
      });
      cached(values, name, (): Attribute[] => []).push(value);
    }
    return Array.from(values, ([name, repeats]) => ({ name, value: joinRepeats(name, repeats) }));
  }

  attributes(context: ReadContext, id: number): DictionaryAttr {
    return this.pending.has(id) ? asAttributes(this.decorations(context, id)) : DictionaryAttr.empty;
  }

  private listOf(subject: Subject): Pending[] {
    return cached(this.pending, subject, () => []);
  }

  /** Groups that are applied to one another must not make a list grow without end. */
  private add(subject: Subject, group: readonly Pending[], instruction: Encoded): void {
    const all = [...this.listOf(subject), ...group];
    instruction.spend(all.length);
    this.pending.set(subject, [...new Set(all)]);
  }
}

export const asAttributes = (decorations: readonly StructDecoration[]): DictionaryAttr =>
  DictionaryAttr.get(decorations.map(({ name, value }) => [attributeNameOf(name), value] as const));
