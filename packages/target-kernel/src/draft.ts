import { GpuFunc, gpuFuncAttributes } from "@irc/dialect-gpu";
import {
  type Block,
  type DenseElementsAttr,
  FunctionType,
  type Located,
  type MemRefType,
  type Operation,
  symbolNameOf,
  type Type,
  type Value,
} from "@irc/ir-core";
import type { BufferSpace, Parameter } from "./kernel.ts";
import type { Triple } from "./reflection.ts";

export interface DraftBuffer {
  readonly value: Value<MemRefType>;
  readonly space: BufferSpace;
  readonly binding?: number;
  contents?: DenseElementsAttr;
}

/** A kernel on its way to the prepared form. */
export class Draft {
  readonly func: Operation;
  readonly workgroupSize: Triple;
  readonly buffers: DraftBuffer[] = [];
  readonly parameters: Parameter[] = [];

  constructor(func: Operation, workgroupSize: Triple) {
    this.func = func;
    this.workgroupSize = workgroupSize;
  }

  get body(): Block {
    return this.func.regions[0].entry;
  }

  addArgument<T extends Type>(type: T, at: Located, name: string | undefined): Value<T> {
    const argument = this.body.addArgument(type, "location" in at ? at.location : at);
    argument.name = name;
    return argument as Value as Value<T>;
  }

  /** Makes the function's type agree with its arguments, all of which become ordinary ones. */
  updateSignature(): void {
    const { func, body } = this;
    GpuFunc.update(func, {
      function_type: FunctionType.get(body.argumentTypes, []),
      arg_attrs: undefined,
      workgroup_attrib_attrs: undefined,
      private_attrib_attrs: undefined,
    });
    func.attributes = gpuFuncAttributes({
      name: symbolNameOf(func) as string,
      isKernel: true,
      workgroupCount: 0,
    });
  }
}
