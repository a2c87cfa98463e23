import { loadAndParse } from "@irc/asm-parser";
import { type Context, type Operation, SourceFile } from "@irc/ir-core";
import { withTunedEngine } from "./engine.ts";
import { explainFileError, terminal } from "./failure.ts";
import { isTerminal, readAll, readFile, STDIN, writeStderr } from "./streams.ts";

export interface ReadOptions {
  readonly implicitModule?: boolean;
  readonly verify?: boolean;
  readonly preserveNames?: boolean;
  /** A range of a text's bytes, in place of all of it. */
  readonly start?: number;
  readonly end?: number;
}

/** A way to store IR other than as text, known by the bytes that it starts with. */
interface BinaryFormat {
  readonly magic: readonly number[];
  read(input: Input, context: Context, options: ReadOptions): Promise<Operation>;
}

const binaryFormats: readonly BinaryFormat[] = [
  {
    magic: [0x4d, 0x4c, 0xef, 0x52],
    read: async ({ name, bytes }, context, options) =>
      (await import("@irc/bytecode")).loadAndReadBytecode(bytes, context, { ...options, name }),
  },
];

/** The content of a file or of standard input. */
export class Input {
  readonly name: string;
  readonly bytes: Uint8Array;
  private readonly format: BinaryFormat | undefined;
  private decoded: SourceFile | undefined = undefined;

  constructor(name: string, bytes: Uint8Array) {
    this.name = name;
    this.bytes = bytes;
    this.format = binaryFormats.find(({ magic }) => magic.every((byte, i) => bytes[i] === byte));
  }

  get isText(): boolean {
    return this.format === undefined;
  }

  /** The content as text. From now on, diagnostics quote its lines. */
  get source(): SourceFile {
    if (!this.decoded) terminal.sources.unshift((this.decoded = new SourceFile(this.name, this.bytes)));
    return this.decoded;
  }

  /** The IR in it, whatever the format, with the dialects that it names loaded into `context`. */
  read(context: Context, options: ReadOptions = {}): Promise<Operation> {
    return withTunedEngine(this.bytes.length, () =>
      this.format ? this.format.read(this, context, options) : loadAndParse(this.source, context, options),
    );
  }
}

/** Reads a file, or standard input for "-". */
export function readInput(path: string = "-"): Input {
  try {
    if (path !== "-") return new Input(path, readFile(path));
    if (isTerminal(STDIN)) writeStderr("irc: reading from the terminal; end with Ctrl-D\n");
    return new Input("<stdin>", readAll(STDIN));
  } catch (error) {
    throw explainFileError(error, `read ${path === "-" ? "standard input" : `'${path}'`}`);
  }
}
