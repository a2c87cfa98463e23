import { mixHash } from "@irc/ir-core";
import { Encoder } from "./encoder.ts";

/** Numbers things in order of first use. */
export class Numbering<T> {
  readonly items: T[] = [];
  private readonly indices = new Map<T, number>();

  indexOf(item: T): number {
    let index = this.indices.get(item);
    if (index === undefined) this.indices.set(item, (index = this.items.push(item) - 1));
    return index;
  }
}

/** Entries in runs, each headed by the dialect that they belong to and their count. */
export class Runs {
  private readonly done = new Encoder();
  private readonly current = new Encoder();
  private dialect = 0;
  private count = 0;

  add(dialect: number, entry: number): void {
    if (dialect !== this.dialect) this.finish();
    this.dialect = dialect;
    this.count++;
    this.current.unsigned(entry);
  }

  finish(): Encoder {
    if (this.count === 0) return this.done;
    this.done.unsigned(this.dialect).unsigned(this.count).bytes(this.current.toBytes());
    this.current.truncate(0);
    this.count = 0;
    return this.done;
  }
}

/** The `"file":line:column` locations of a file. There is one for most operations, so they are kept as plain numbers. */
export class PointTable {
  /** For each point: the attribute index of its file's name, its line, its column and its own attribute index. */
  rows: Int32Array;
  private size = 0;
  /** An open-addressed hash table of offsets into `rows`, each plus one. */
  private buckets: Int32Array;

  /** It grows past `expected` if it has to. */
  constructor(expected: number) {
    this.buckets = new Int32Array(2 ** (33 - Math.clz32(expected + 64)));
    this.rows = new Int32Array(this.buckets.length * 2);
  }

  /** The offset of a point's row. A new point is given the attribute index `fresh`. */
  rowOf(file: number, line: number, column: number, fresh: number): number {
    if (this.size === this.rows.length) this.grow();
    const { rows, buckets } = this;
    const bucket = this.bucketOf(file, line, column);
    if (buckets[bucket] !== 0) return buckets[bucket] - 1;
    const row = this.size;
    rows[row] = file;
    rows[row + 1] = line;
    rows[row + 2] = column;
    rows[row + 3] = fresh;
    buckets[bucket] = row + 1;
    this.size += 4;
    return row;
  }

  private bucketOf(file: number, line: number, column: number): number {
    const { rows, buckets } = this;
    // Neighbouring lines go to neighbouring buckets, as a cache miss for each would cost more than all the rest.
    for (let hash = mixHash(mixHash(file, line >> 3), column << 8) + (line & 7); ; hash += 9) {
      const bucket = hash & (buckets.length - 1);
      const row = buckets[bucket] - 1;
      if (row < 0 || (rows[row] === file && rows[row + 1] === line && rows[row + 2] === column))
        return bucket;
    }
  }

  private grow(): void {
    const { rows } = this;
    this.rows = new Int32Array(rows.length * 2);
    this.rows.set(rows);
    this.buckets = new Int32Array(this.buckets.length * 2);
    for (let row = 0; row < rows.length; row += 4)
      this.buckets[this.bucketOf(rows[row], rows[row + 1], rows[row + 2])] = row + 1;
  }
}
