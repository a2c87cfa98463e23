import { type Reading, readLeniently, type SourceRange } from "@irc/asm-parser";
import { type Context, SourceFile } from "@irc/ir-core";
import { type Entity, type Mention, mentionsIn } from "./entities.ts";
import { Facts } from "./facts.ts";
import { countLeading, Offsets } from "./offsets.ts";

const SPLIT_MARKER = /\/\/ -{5,}/g;
/** What `SourceFile` would drop or take for another encoding, and so move the offsets. */
const BLANKED = /^\ufeff+|\0/g;

/** The text between two `// -----` markers, which shares nothing with the rest. */
export class Section {
  readonly document: Document;
  readonly range: SourceRange;
  private read: Reading | undefined = undefined;
  private found: readonly Mention[] | undefined = undefined;
  private known: Facts | undefined = undefined;

  constructor(document: Document, range: SourceRange) {
    this.document = document;
    this.range = range;
  }

  get reading(): Reading {
    return (this.read ??= readLeniently(this.document.source, this.document.context, this.range));
  }

  /** Every name, in the order of the text. */
  get mentions(): readonly Mention[] {
    return (this.found ??= mentionsIn(this.reading, this.document));
  }

  get facts(): Facts {
    return (this.known ??= new Facts(this.reading));
  }

  mentionsOf(entity: Entity): Mention[] {
    return this.mentions.filter((mention) => mention.entity === entity);
  }
}

/** One version of a file. Each part of what is known of it is worked out when it is first asked for. */
export class Document {
  readonly text: string;
  /** Its dialects must be loaded. */
  readonly context: Context;
  readonly source: SourceFile;
  readonly offsets: Offsets;
  readonly sections: readonly Section[];

  constructor(text: string, context: Context) {
    this.text = text.replace(BLANKED, (run) => " ".repeat(run.length)).replace(/\p{Cs}/gu, "\ufffd");
    this.context = context;
    this.source = new SourceFile("<document>", this.text);
    this.offsets = new Offsets(this.text);
    const markers = [...this.text.matchAll(SPLIT_MARKER)];
    const starts = [0, ...markers.map(({ 0: marker, index }) => index + marker.length)];
    this.sections = starts.map((start, i) => {
      const end = markers[i]?.index ?? this.text.length;
      return new Section(this, { start: this.offsets.byteOf(start), end: this.offsets.byteOf(end) });
    });
  }

  sectionAt(offset: number): Section {
    const byte = this.offsets.byteOf(offset);
    return this.sections[countLeading(this.sections, ({ range }) => range.start <= byte) - 1];
  }

  /** The name that the cursor is in, or just after. */
  mentionAt(offset: number): Mention | undefined {
    const { mentions } = this.sectionAt(offset);
    const mention = mentions[countLeading(mentions, ({ start }) => start <= offset) - 1];
    return mention && offset <= mention.end ? mention : undefined;
  }
}
