// The vocabulary that arith's rules share.
import { match } from "@irc/rewrite";
import { AddI, MulI, SubI, XOrI } from "../integer-ops.ts";

export const add = match.op(AddI);
export const sub = match.op(SubI);
export const mul = match.op(MulI);
export const xor = match.op(XOrI);
export const allOnes = match.equal(-1);
