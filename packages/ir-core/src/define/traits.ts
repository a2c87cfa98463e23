import { Diagnostic } from "../diagnostics.ts";
import { Type } from "../element.ts";
import type { Operation } from "../ir/operation.ts";
import { cached } from "../support/intern.ts";
import { sameItems } from "../support/lists.ts";
import {
  elementTypeOf,
  haveCompatibleShapes,
  ShapedType,
  TensorType,
  UnrankedTensorType,
  VectorType,
} from "../types/shaped.ts";
import { defineOpInterface, type OpInterface } from "./interface.ts";
import type { OpLayout, TypedField } from "./layout.ts";
import { singleBlock } from "./markers.ts";
import type { OpDefinition } from "./op.ts";
import { defineTrait, type Trait, type TypeRule } from "./trait.ts";

const allTypes = (op: Operation): Type[] => [...op.operandTypes, ...op.resultTypes];

function allEqual(names: readonly string[]): TypeRule[] {
  return names.flatMap((target) =>
    names.filter((source) => source !== target).map((source) => ({ target, source })),
  );
}

const namesOf = (fields: readonly { name: string }[]): string[] => fields.map(({ name }) => name);

function haveOneType(op: Operation, resultCount: number): boolean {
  const { type } = op.operandCount > 0 ? op.operand(0) : op.result(0);
  for (let i = 1; i < op.operandCount; i++) if (op.operand(i).type !== type) return false;
  for (let i = 0; i < resultCount; i++) if (op.result(i).type !== type) return false;
  return true;
}

export const sameOperandsAndResultType: Trait = defineTrait("sameOperandsAndResultType", {
  checksSignatureOnly: true,
  typeRules: ({ operands, results }) => allEqual(namesOf([...operands.fields, ...results.fields])),
  verify: (op) =>
    haveOneType(op, op.resultCount)
      ? undefined
      : `needs its operands and results to have one type, but they are ${allTypes(op).join(", ")}`,
});

export const sameTypeOperands: Trait = defineTrait("sameTypeOperands", {
  checksSignatureOnly: true,
  typeRules: ({ operands }) => allEqual(namesOf(operands.fields)),
  verify: (op) =>
    op.operandCount < 2 || haveOneType(op, 0)
      ? undefined
      : `needs its operands to have one type, but they are ${op.operandTypes.join(", ")}`,
});

export const sameOperandsAndResultShape: Trait = defineTrait("sameOperandsAndResultShape", {
  checksSignatureOnly: true,
  verify: (op) =>
    !hasShapedValue(op) || haveCompatibleShapes(allTypes(op))
      ? undefined
      : "needs its operands and results to have one shape",
});

export const sameOperandsAndResultElementType: Trait = defineTrait("sameOperandsAndResultElementType", {
  checksSignatureOnly: true,
  verify: (op) =>
    new Set(allTypes(op).map(elementTypeOf)).size <= 1
      ? undefined
      : "needs its operands and results to have one element type",
});

function hasShapedValue(op: Operation): boolean {
  for (let i = 0; i < op.operandCount; i++) if (op.operand(i).type instanceof ShapedType) return true;
  for (let i = 0; i < op.resultCount; i++) if (op.result(i).type instanceof ShapedType) return true;
  return false;
}

const isMappable = (type: Type): boolean =>
  type instanceof VectorType || type instanceof TensorType || type instanceof UnrankedTensorType;

/** Given vectors or tensors, it does to each element what it does to scalars. */
export const elementwise: Trait = defineTrait("elementwise", {
  checksSignatureOnly: true,
  verify(op) {
    if (!hasShapedValue(op)) return undefined;
    const [operands, results] = [op.operandTypes.filter(isMappable), op.resultTypes.filter(isMappable)];
    if (operands.length === 0)
      return results.length > 0 ? "cannot make a vector or tensor from scalars" : undefined;
    if (results.length < op.resultCount || results.length === 0)
      return "must give vectors or tensors when it is given one";
    const types = [...operands, ...results];
    const agree =
      types.every((type) => type.constructor === types[0].constructor) && haveCompatibleShapes(types);
    return agree ? undefined : "needs its vectors or tensors to be of one kind and shape";
  },
});

/** `f(f(x))` is `f(x)`; with two operands, `f(x, x)` is `x`. */
export const idempotent: Trait = defineTrait("idempotent");

/** `f(f(x))` is `x`. */
export const involution: Trait = defineTrait("involution");

/** Stack allocations inside it end when control leaves its regions. */
export const automaticAllocationScope: Trait = defineTrait("automaticAllocationScope");

/** The values defined directly in its regions are fixed for the affine operations inside. */
export const affineScope: Trait = defineTrait("affineScope");

export const noRegionArguments: Trait = defineTrait("noRegionArguments", {
  verify(op) {
    const region = op.regions.find((each) => each.arguments.length > 0);
    return region && `takes no arguments in region #${region.index}`;
  },
});

/** Looks up named fields once for each definition that has the trait. */
function fieldFinder(names: readonly string[]): (layout: OpLayout) => readonly TypedField[] {
  const found = new Map<OpLayout, TypedField[]>();
  const find = (layout: OpLayout): TypedField[] => names.map((name) => layout.typedField(name));
  return (layout) => cached(found, layout, find);
}

/** The named operands, results and typed properties have one type. */
export function allTypesMatch(...names: string[]): Trait {
  const fieldsIn = fieldFinder(names);
  return defineTrait("allTypesMatch", {
    checksSignatureOnly: true,
    typeRules: () => allEqual(names),
    verify(op) {
      const layout = op.info.layout as OpLayout;
      const fields = fieldsIn(layout);
      let type: Type | undefined;
      for (const field of fields) {
        type ??= layout.firstTypeOf(op, field);
        if (!type || layout.allHaveType(op, field, type)) continue;
        const types = fields.flatMap((each) => layout.typesOf(op, each));
        return `needs ${names.map((name) => `'${name}'`).join(" and ")} to have one type, but they are ${types.join(", ")}`;
      }
      return undefined;
    },
  });
}

/** The type of `target` follows from the type of `source`. `derive` may get any type, and gives undefined for an unfit one. */
export function typeDerived(target: string, source: string, derive: NonNullable<TypeRule["derive"]>): Trait {
  const fieldsIn = fieldFinder([target, source]);
  return defineTrait("typeDerived", {
    checksSignatureOnly: true,
    typeRules: () => [{ target, source, derive }],
    verify(op) {
      const layout = op.info.layout as OpLayout;
      const fields = fieldsIn(layout);
      const from = layout.firstTypeOf(op, fields[1]);
      if (from === undefined) return undefined;
      const wanted = derive(from);
      if (wanted === undefined) return `cannot have '${source}' of type ${from}`;
      if (
        wanted instanceof Type
          ? layout.allHaveType(op, fields[0], wanted)
          : sameItems(layout.typesOf(op, fields[0]), wanted)
      )
        return undefined;
      const actual = layout.typesOf(op, fields[0]).join(", ");
      return `needs '${target}' to be (${[wanted].flat().join(", ")}) when '${source}' is ${from}, but it is (${actual})`;
    },
  });
}

/** It lies directly inside an operation with one of these names. */
export function hasParent(...names: string[]): Trait {
  return defineTrait("hasParent", {
    verify: ({ parentOp }) =>
      parentOp && names.includes(parentOp.name)
        ? undefined
        : `must be directly inside ${names.map((name) => `'${name}'`).join(" or ")}`,
  });
}

/** Names the terminator that an operation's custom syntax may leave out. */
export const ImplicitTerminator: OpInterface<{ terminator(): OpDefinition }> =
  defineOpInterface("ImplicitTerminator");

/** Each region is one block that ends in this terminator, which is implied where the text has none. */
export function implicitTerminator(terminator: () => OpDefinition): Trait {
  return defineTrait("implicitTerminator", {
    implies: [singleBlock],
    interfaces: [ImplicitTerminator.implement({ terminator })],
    verifyRegions(op) {
      const stray = op.regions.find(({ first }) => first?.last && !first.last.is(terminator()))?.entry.last;
      if (!stray) return undefined;
      return Diagnostic.error(op, `'${op.name}' needs its regions to end in '${terminator().name}'`).note(
        stray,
        `this one ends in '${stray.name}'`,
      );
    },
  });
}
