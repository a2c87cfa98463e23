// A shader has no pointers to choose between. A memref that is chosen as the kernel runs travels as numbers:
// which buffer it is in, its offset, its sizes and its strides. Each access then asks which buffer that is.
import { Alloc, Alloca } from "@irc/dialect-memref";
import { For, If, While, Yield } from "@irc/dialect-scf";
import { indexType, MemRefType, type Operation, type Type, type Value } from "@irc/ir-core";
import type { Calculator } from "../expand/calculator.ts";
import { refuse } from "../refusal.ts";
import { splitValues } from "./split.ts";
import type { View } from "./views.ts";

const isMemRef = ({ type }: Value): boolean => type instanceof MemRefType;
const carriesMemRef = (op: Operation): boolean => (op.is(For) || op.is(While)) && op.operands.some(isMemRef);

const partsOf = (type: Type): Type[] | undefined =>
  type instanceof MemRefType ? Array.from({ length: 2 + 2 * type.rank }, () => indexType) : undefined;

export class Choices {
  private readonly c: Calculator;
  /** The buffers that may be chosen, each with its number. */
  private readonly numbers = new Map<Value<MemRefType>, number>();
  /** Allocations that the next iteration of a loop might still see, while it makes its own. */
  private readonly repeated = new Set<Operation>();
  private readonly accesses: { readonly op: Operation; readonly operand: number; readonly element: Type }[] =
    [];

  /** Leaves a cast wherever a memref is taken apart or put together. */
  constructor(func: Operation, c: Calculator) {
    this.c = c;
    func.walk(
      (op) => void ((op.is(Alloc) || op.is(Alloca)) && op.findParent(carriesMemRef) && this.repeated.add(op)),
    );
    splitValues(func, partsOf);
  }

  takeApart({ buffer, allocation, offset, sizes, strides }: View): Value[] {
    if (allocation && this.repeated.has(allocation))
      refuse(
        allocation,
        "a shader has one buffer for all the iterations of a loop, so it cannot pass this one on; allocate it outside the loop",
      );
    if (!isMemRef(buffer)) return [buffer, offset, ...sizes, ...strides];
    const root = buffer as Value<MemRefType>;
    if (!this.numbers.has(root)) this.numbers.set(root, this.numbers.size);
    return [this.c.constant(indexType, this.numbers.get(root) as number), offset, ...sizes, ...strides];
  }

  putTogether([buffer, offset, ...rest]: readonly Value[]): View {
    return { buffer, offset, sizes: rest.slice(0, rest.length / 2), strides: rest.slice(rest.length / 2) };
  }

  /** Notes an access whose memref operand is the number of a buffer. */
  defer(op: Operation, operand: number, element: Type): void {
    this.accesses.push({ op, operand, element });
  }

  /** Repeats each deferred access for every buffer that it may mean. */
  resolve(): void {
    const { c } = this;
    for (const { op, operand, element } of this.accesses) {
      const candidates = [...this.numbers].filter(([buffer]) => buffer.type.elementType === element);
      const accessTo = (buffer: Value): Value[] => {
        const copy = c.clone(op);
        copy.setOperand(operand, buffer);
        return copy.results;
      };
      const amongFirst = (count: number): readonly Value[] => {
        const [buffer, number] = candidates[count - 1];
        if (count === 1) return accessTo(buffer);
        const condition = c.compare("eq", op.operand(operand), number);
        const thenRegion = c.region([], () => c.create(Yield, { values: accessTo(buffer) }));
        const elseRegion = c.region([], () => c.create(Yield, { values: amongFirst(count - 1) }));
        return c.create(If, { condition, thenRegion, elseRegion, results: op.resultTypes }).operation.results;
      };
      c.before(op).locatedAt(op).replace(op, amongFirst(candidates.length));
    }
  }
}
