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

// Where each part of a point lies in its row. `NEXT` chains the rows of one bucket.
export const FILE = 0;
export const LINE = 1;
export const COLUMN = 2;
export const INDEX = 3;
const NEXT = 4;
const ROW_SIZE = 5;

/** The `"file":line:column` locations of a file. There is one for most operations, so they are kept as plain numbers. */
export class PointTable {
  /** `FILE` and `INDEX` are attribute indices: of the file's name, and of the point itself. Row 0 stands for none. */
  rows = new Int32Array(256 * ROW_SIZE);
  private size = ROW_SIZE;
  private buckets = new Int32Array(512);

  /** The offset of a point's row. A new point is given the attribute index `fresh`. */
  rowOf(file: number, line: number, column: number, fresh: number): number {
    if (this.size === this.rows.length) this.grow();
    const { rows, buckets } = this;
    const bucket = this.bucketOf(file, line, column);
    for (let row = buckets[bucket]; row !== 0; row = rows[row + NEXT])
      if (rows[row + LINE] === line && rows[row + COLUMN] === column && rows[row + FILE] === file) return row;
    const row = this.size;
    rows[row + FILE] = file;
    rows[row + LINE] = line;
    rows[row + COLUMN] = column;
    rows[row + INDEX] = fresh;
    rows[row + NEXT] = buckets[bucket];
    buckets[bucket] = row;
    this.size += ROW_SIZE;
    return row;
  }

  /** Neighbouring lines go to neighbouring buckets, as a cache miss for each would cost more than all the rest. */
  private bucketOf(file: number, line: number, column: number): number {
    return (mixHash(file, column >>> 6) + line * 2 + ((column >>> 5) & 1)) & (this.buckets.length - 1);
  }

  private grow(): void {
    const rows = new Int32Array(this.rows.length * 4);
    const buckets = (this.buckets = new Int32Array(this.buckets.length * 4));
    rows.set(this.rows);
    this.rows = rows;
    for (let row = ROW_SIZE; row < this.size; row += ROW_SIZE) {
      const bucket = this.bucketOf(rows[row + FILE], rows[row + LINE], rows[row + COLUMN]);
      rows[row + NEXT] = buckets[bucket];
      buckets[bucket] = row;
    }
  }
}
