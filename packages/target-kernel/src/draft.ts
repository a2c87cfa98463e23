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

const SPACES: readonly BufferSpace[] = ["storage", "workgroup", "private"];

export interface DraftBuffer {
  value: Value<MemRefType>;
  readonly space: BufferSpace;
  readonly binding?: number;
  contents?: DenseElementsAttr;
}

/** A kernel on its way to the prepared form. */
export class Draft {
  readonly func: Operation;
  readonly workgroupSize: Triple;
  /** The size of its dynamic shared memory, if that is known. */
  readonly sharedBytes: number | undefined;
  buffers: DraftBuffer[] = [];
  readonly parameters: Parameter[] = [];

  constructor(func: Operation, workgroupSize: Triple, sharedBytes: number | undefined) {
    this.sharedBytes = sharedBytes;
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

  /** Drops the memory that nothing uses, and makes attributions of all that the host does not bind. */
  updateSignature(): void {
    const { func, body } = this;
    const old = new Set(body.arguments);
    this.buffers = this.buffers.filter(({ space, value }) => space === "storage" || value.hasUses);
    const [storage, workgroup, own] = SPACES.map((space) =>
      this.buffers.filter((buffer) => buffer.space === space),
    );
    for (const holder of [...storage, ...this.parameters, ...workgroup, ...own] as { value: Value }[]) {
      const { value } = holder;
      holder.value = this.addArgument(value.type, value, value.name);
      value.replaceAllUsesWith(holder.value);
    }
    body.eraseArguments((argument) => old.has(argument));
    GpuFunc.update(func, {
      function_type: FunctionType.get(
        body.argumentTypes.slice(0, storage.length + this.parameters.length),
        [],
      ),
      arg_attrs: undefined,
      workgroup_attrib_attrs: undefined,
      private_attrib_attrs: undefined,
    });
    func.attributes = gpuFuncAttributes({
      name: symbolNameOf(func) as string,
      isKernel: true,
      workgroupCount: workgroup.length,
    });
  }
}
