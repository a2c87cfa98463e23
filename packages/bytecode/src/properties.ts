// A registered operation's properties are stored without their names, so their order is part of the format:
// attributes sorted by name, then native properties, then segment sizes.
import {
  type Attribute,
  DenseArrayAttr,
  i32,
  IRError,
  type NamedAttribute,
  type Operation,
  type OperationInfo,
  type OpLayout,
  type PropertyField,
  type PropertySlots,
} from "@irc/ir-core";
import {
  type DialectReader,
  type DialectWriter,
  NativeProperties,
  type NativePropertiesMethods,
  type PropertyCodec,
} from "./dialect.ts";
import { Since } from "./format.ts";

/** How one property is stored. */
interface Step {
  readonly slot: number;
  read(reader: DialectReader): Attribute | undefined;
  write(writer: DialectWriter, value: Attribute | undefined): unknown;
}

/** The widest index that the sparse form of segment sizes can have. */
const INDEX_BITS = 8;

/** Either every size, or the index and size of each that is not zero, packed into one number. */
function readSegmentSizes(reader: DialectReader, length: number): number[] {
  const sizes = new Array<number>(length).fill(0);
  const flagged = reader.unsigned();
  const [count, isSparse] = [Math.floor(flagged / 2), flagged % 2 === 1];
  const bits = isSparse && count > 0 ? reader.unsigned() : 0;
  for (let i = 0; i < count; i++) {
    const packed = reader.unsigned();
    const [index, size] = isSparse ? [packed % 2 ** bits, Math.floor(packed / 2 ** bits)] : [i, packed];
    if (bits > INDEX_BITS || index >= length || size >= 2 ** 31)
      reader.fail(`these are not the sizes of ${length} segments`);
    sizes[index] = size;
  }
  return sizes;
}

function writeSegmentSizes(writer: DialectWriter, sizes: readonly number[]): void {
  const filled = sizes.flatMap((size, index) => (size === 0 ? [] : index));
  const bits = 32 - Math.clz32(filled.at(-1) ?? 0);
  if (bits > INDEX_BITS || filled.length * 2 > sizes.length) {
    writer.unsigned(sizes.length * 2);
    for (const size of sizes) writer.unsigned(size);
    return;
  }
  writer.unsigned(filled.length * 2 + 1);
  if (filled.length > 0) writer.unsigned(bits);
  for (const index of filled) writer.unsigned(sizes[index] * 2 ** bits + index);
}

/** The properties of one kind of operation in one version of the format. */
export class PropertyPlan {
  private readonly name: string;
  private readonly layout: OpLayout;
  private readonly steps: readonly Step[];
  private readonly codecs: ReadonlyMap<string, PropertyCodec>;

  constructor(info: OperationInfo, layout: OpLayout, formatVersion: number) {
    this.name = info.name;
    this.layout = layout;
    const native = info.implementations.findLast(({ interfaces }) => interfaces.includes(NativeProperties));
    const codecs = new Map(
      Object.entries((native?.methods as NativePropertiesMethods | undefined)?.codecs ?? {}),
    );
    this.codecs = codecs;
    const segments =
      formatVersion >= Since.nativeSegmentSizes
        ? layout.properties.filter((field) => field.isSegmentSizes)
        : [];
    this.steps = [
      ...layout.properties
        .filter((field) => !codecs.has(field.name) && !segments.includes(field))
        .sort((a, b) => (a.name < b.name ? -1 : 1))
        .map((field) => this.attributeStep(field)),
      ...[...codecs].map(([name, codec]) => this.nativeStep(name, codec)),
      ...segments.map((field) => this.segmentStep(field)),
    ];
  }

  read(reader: DialectReader): PropertySlots {
    const slots = this.layout.defaultSlots.slice();
    for (const step of this.steps) slots[step.slot] = step.read(reader) ?? slots[step.slot];
    return slots;
  }

  write(writer: DialectWriter, { propertySlots }: Operation): void {
    for (const step of this.steps) step.write(writer, propertySlots[step.slot]);
  }

  /** The properties that go among the attributes in an old version. MLIR would keep a native one there, so defaults are left out. */
  named({ propertySlots }: Operation): NamedAttribute[] {
    const { layout, codecs } = this;
    const isImplied = (name: string, value: Attribute): boolean =>
      codecs.has(name) && value === layout.defaultSlots[layout.slotOf(name) as number];
    return layout.entriesOf(propertySlots).filter(([name, value]) => !isImplied(name, value));
  }

  private refuse({ name, kind }: PropertyField): never {
    throw new IRError(`'${this.name}' cannot be written unless its '${name}' is ${kind.summary}`);
  }

  private attributeStep(field: PropertyField): Step {
    const slot = field.index;
    return field.isRequired || field.isSegmentSizes
      ? {
          slot,
          read: (reader) => reader.attribute(),
          write: (writer, value) => writer.attribute(value ?? this.refuse(field)),
        }
      : {
          slot,
          read: (reader) => reader.optionalAttribute(),
          write: (writer, value) => writer.optionalAttribute(value),
        };
  }

  private nativeStep(name: string, codec: PropertyCodec): Step {
    const field = this.layout.properties.find((each) => each.name === name);
    if (!field)
      throw new IRError(`'${this.name}' has a codec for '${name}', which is not one of its properties`);
    const { kind, index: slot, isRequired, defaultValue } = field;
    return {
      slot,
      read(reader) {
        const value = codec.read(reader);
        return value === undefined ? undefined : kind.encode(value);
      },
      write: (writer, value) => {
        if (value ? !kind.test(value) : isRequired) this.refuse(field);
        codec.write(writer, value ? kind.decode(value) : defaultValue);
      },
    };
  }

  private segmentStep(field: PropertyField): Step {
    const { operands, results } = this.layout;
    const groups = operands.segmentSlot === field.index ? operands : results;
    return {
      slot: field.index,
      read: (reader) => groups.sizesAttribute(readSegmentSizes(reader, groups.fields.length)),
      write: (writer, value) =>
        value instanceof DenseArrayAttr && value.elementType === i32
          ? writeSegmentSizes(writer, value.numbers)
          : this.refuse(field),
    };
  }
}
