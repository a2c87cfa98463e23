import * as spirv from "@irc/dialect-spirv";
import {
  type Builder,
  cached,
  type Operation,
  SymbolTable,
  type Type,
  type Value,
  type ViewOf,
} from "@irc/ir-core";

type Variable = ViewOf<typeof spirv.GlobalVariable>;

interface Declaration {
  readonly type: spirv.Pointer;
  readonly built_in?: spirv.BuiltIn;
  readonly descriptor_set?: number;
  readonly binding?: number;
}

/** Adds variables to a `spirv.module`, before its functions. */
export class Globals {
  readonly symbols: SymbolTable;
  private readonly firstFunc: Operation | undefined;
  private readonly builtIns = new Map<spirv.BuiltIn, Variable>();

  constructor(module: Operation) {
    this.symbols = new SymbolTable(module);
    this.firstFunc = module.regions[0].entry.operations.find((op) => op.is(spirv.Func));
  }

  /** It is called `name` if that is free. */
  add(builder: Builder, name: string, declaration: Declaration): Variable {
    const variable = builder.scoped(() =>
      builder.at(undefined, undefined).create(spirv.GlobalVariable, { ...declaration, sym_name: name }),
    );
    this.symbols.insert(variable.operation, this.firstFunc);
    return variable;
  }

  builtIn(builder: Builder, built_in: spirv.BuiltIn, type: Type): Variable {
    return cached(this.builtIns, built_in, () =>
      this.add(builder, built_in, { type: spirv.pointerTo(type, "Input"), built_in }),
    );
  }

  addressOf(builder: Builder, { sym_name, type }: Variable): Value {
    return builder.create(spirv.AddressOf, { variable: sym_name, pointer: type }).pointer;
  }
}
