import { DialectEncoding, type DialectEncodingMethods, type DialectVersion } from "../dialect.ts";
import type { Container } from "./container.ts";
import type { Cursor } from "./cursor.ts";
import type { ElementReader } from "./elements.ts";

/** A dialect that has changed since the file was written. */
export interface Outdated {
  readonly encoding: DialectEncodingMethods;
  readonly from: DialectVersion;
}

/** The usual form of a version. */
export function readVersionParts(data: Cursor): DialectVersion {
  const parts: number[] = [];
  while (data.remaining > 0) parts.push(data.unsigned());
  return parts;
}

function compare(a: DialectVersion, b: DialectVersion): number {
  for (let i = 0; i < Math.max(a.length, b.length); i++) {
    const difference = (a[i] ?? 0) - (b[i] ?? 0);
    if (difference !== 0) return difference;
  }
  return 0;
}

/** Tells `reader` the version of each dialect, and returns by name those that are older than the ones loaded. */
export function readDialectVersions(file: Container, reader: ElementReader): Map<string, Outdated> {
  const outdated = new Map<string, Outdated>();
  for (const { name, version: span } of file.dialects) {
    const dialect = reader.dialect(name);
    if (!span || !dialect) continue;
    const encoding = DialectEncoding.of(dialect, reader.context);
    reader.enter(span);
    if (!encoding?.version)
      return reader.fail(`the file records a version of the dialect '${name}', but the one loaded has none`);
    const from = reader.guarded(span.start, () => encoding.readVersion?.(reader) ?? readVersionParts(reader));
    const order = compare(from, encoding.version);
    if (order > 0) {
      reader.fail(
        `the file needs version ${from.join(".")} of the dialect '${name}', but the one loaded is ${encoding.version.join(".")}; update its plugin`,
        span.start,
      );
    }
    reader.dialectVersions.set(name, from);
    if (order < 0) outdated.set(name, { encoding, from });
  }
  return outdated;
}
