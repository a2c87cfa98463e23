import { cached } from "@irc/ir-core";
import { type ResourceKind, SECTION_NAMES } from "./format.ts";
import { Container, type ResourceEntry } from "./read/container.ts";
import { BytecodeError, type Span } from "./read/cursor.ts";
import { resourceValue } from "./read/resources.ts";
import { readVersionParts } from "./read/versions.ts";

export interface DialectSummary {
  readonly name: string;
  /** Such as "1.4", or its bytes in hexadecimal if they are not a list of numbers. */
  readonly version: string | undefined;
  /** Full names, sorted. */
  readonly operations: readonly string[];
  /** How many of its attributes and types are stored as text, and how many in its own encoding. */
  readonly textEntries: number;
  readonly compactEntries: number;
}

export interface ResourceSummary {
  readonly isExternal: boolean;
  readonly owner: string;
  readonly key: string;
  /** "absent" for one that is named but has no data. */
  readonly kind: ResourceKind | "absent";
  /** These two are a blob's. */
  readonly size: number | undefined;
  readonly alignment: number | undefined;
}

export interface BytecodeSummary {
  readonly producer: string;
  readonly version: number;
  readonly size: number;
  readonly sections: readonly { readonly name: string; readonly offset: number; readonly size: number }[];
  readonly dialects: readonly DialectSummary[];
  readonly resources: readonly ResourceSummary[];
}

function describeVersion(file: Container, span: Span): string {
  const data = file.cursor(span);
  try {
    return readVersionParts(data).join(".");
  } catch (error) {
    if (!(error instanceof BytecodeError)) throw error;
    return `0x${Array.from(data.view(span), (byte) => byte.toString(16).padStart(2, "0")).join("")}`;
  }
}

function describeResource(file: Container, entry: ResourceEntry): ResourceSummary {
  const { isExternal, owner, key } = entry;
  const value = resourceValue(file, entry);
  const blob = typeof value === "object" ? value : undefined;
  const kind = value === undefined ? "absent" : entry.kind;
  return { isExternal, owner, key, kind, size: blob?.bytes.length, alignment: blob?.alignment };
}

/** What a file's tables say of it. This needs none of its dialects, and does not read its operations. */
export function inspectBytecode(bytes: Uint8Array, name?: string): BytecodeSummary {
  const file = new Container(bytes, name);
  const countsByForm = new Uint32Array(file.dialects.length * 2);
  for (const form of file.elements.forms) countsByForm[form]++;
  const operations = new Map<string, string[]>();
  for (const entry of file.operations) cached(operations, entry.dialect, (): string[] => []).push(entry.name);
  for (const names of operations.values()) names.sort();
  return {
    producer: file.producer,
    version: file.version,
    size: bytes.length,
    sections: [...file.sections].map(([id, { start, end }]) => ({
      name: SECTION_NAMES[id],
      offset: start,
      size: end - start,
    })),
    dialects: file.dialects.map((dialect, i) => ({
      name: dialect.name,
      version: dialect.version && describeVersion(file, dialect.version),
      operations: operations.get(dialect.name) ?? [],
      textEntries: countsByForm[i * 2],
      compactEntries: countsByForm[i * 2 + 1],
    })),
    resources: file.resources.map((entry) => describeResource(file, entry)),
  };
}
