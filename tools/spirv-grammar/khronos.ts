// The part of Khronos's grammar files that the generator reads.

export interface Availability {
  /** "None" where no version has it without an extension. */
  readonly version?: string;
  readonly lastVersion?: string;
  readonly capabilities?: readonly string[];
  readonly extensions?: readonly string[];
}

export interface Operand {
  readonly kind: string;
  readonly name?: string;
  readonly quantifier?: "?" | "*";
}

export interface Instruction extends Availability {
  readonly opname: string;
  readonly opcode: number;
  readonly class?: string;
  readonly operands?: readonly Operand[];
}

export interface Enumerant extends Availability {
  readonly enumerant: string;
  /** A hexadecimal string in a bit enum. */
  readonly value: number | string;
  readonly parameters?: readonly Operand[];
}

export interface Grammar {
  readonly instructions: readonly Instruction[];
  readonly operand_kinds?: readonly { readonly kind: string; readonly enumerants?: readonly Enumerant[] }[];
}
