import { int } from "@irc/ir-core";
import type { Int } from "../expr/expr.ts";
import type { Atom } from "../normal/atom.ts";
import type { Poly } from "../normal/polynomial.ts";

/** The integers `modulus * k + residue`. A modulus of 0 means `residue` alone, and 1 means every integer. */
export interface ModularSet {
  readonly modulus: Int;
  readonly residue: Int;
}

const ANY: ModularSet = { modulus: 1, residue: 0 };
/** How far into nested atoms to look. */
const LEVELS = 4;

const reduced = (modulus: Int, residue: Int): ModularSet => ({
  modulus,
  residue: modulus === 0 ? residue : int.floorMod(residue, modulus),
});

const union = (a: ModularSet, b: ModularSet): ModularSet =>
  reduced(int.gcd(int.gcd(a.modulus, b.modulus), int.sub(a.residue, b.residue)), a.residue);

function product(a: ModularSet, b: ModularSet): ModularSet {
  const cross = int.gcd(int.mul(a.modulus, b.residue), int.mul(b.modulus, a.residue));
  return reduced(int.gcd(int.mul(a.modulus, b.modulus), cross), int.mul(a.residue, b.residue));
}

function atomSet(atom: Atom, levels: number): ModularSet {
  if (levels === 0 || (atom.kind !== "product" && atom.kind !== "max" && atom.kind !== "select")) return ANY;
  return atom.args
    .map((arg) => modularSetOf(arg, levels - 1))
    .reduce(atom.kind === "product" ? product : union);
}

export function modularSetOf(p: Poly, levels: number = LEVELS): ModularSet {
  let modulus: Int = 0;
  let residue = p.constant;
  for (const { atom, coefficient } of p.terms) {
    const set = atomSet(atom, levels);
    modulus = int.gcd(modulus, int.mul(set.modulus, coefficient));
    if (modulus === 1) return ANY;
    residue = int.add(residue, int.mul(set.residue, coefficient));
  }
  return reduced(modulus, residue);
}
