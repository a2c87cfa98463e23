// The traits that the IR itself and the verifier's walk understand.
import { defineTrait, type Trait } from "./trait.ts";

/** Ends a block. */
export const terminator: Trait = defineTrait("terminator", {
  verify: (op) => (op.block && !op.next ? undefined : "must be the last operation of its block"),
});

/** Each region has one block at most. */
export const singleBlock: Trait = defineTrait("singleBlock", {
  verify(op) {
    const region = op.regions.find(({ first, last }) => first !== last);
    return region && `may have only one block in region #${region.index}`;
  },
});

/** Its single-block regions need not end in a terminator. */
export const noTerminator: Trait = defineTrait("noTerminator");

/** In its regions, order means nothing and a value may be used before it is defined. */
export const graphRegions: Trait = defineTrait("graphRegions", { implies: [singleBlock] });

/** The presence and order of the blocks in its regions carry meaning, so passes must not erase, merge or add any. */
export const fixedBlocks: Trait = defineTrait("fixedBlocks");

/** Nothing in its regions uses a value from outside, so passes can treat it as a unit. */
export const isolatedFromAbove: Trait = defineTrait("isolatedFromAbove");

/** Holds symbols, which have different names, in its one block. */
export const symbolTable: Trait = defineTrait("symbolTable", {
  verify: (op) =>
    op.regions.length === 1 && op.regions[0].hasOneBlock ? undefined : "needs one region of one block",
});

/** The order of its operands does not matter. */
export const commutative: Trait = defineTrait("commutative");

/** Has no operands and one result, and always folds to the attribute that it stands for. With no `fold`, that is its first property. */
export const constantLike: Trait = defineTrait("constantLike");

/** Its variadic groups of operands all have one length, so it stores no segment sizes. */
export const sameVariadicOperandSize: Trait = defineTrait("sameVariadicOperandSize");

/** Its variadic groups of results all have one length, so it stores no segment sizes. */
export const sameVariadicResultSize: Trait = defineTrait("sameVariadicResultSize");

/** Stores `operandSegmentSizes` even though its operands could be told apart without. */
export const segmentedOperands: Trait = defineTrait("segmentedOperands");
