import { Diagnostic, DiagnosticError, type Operation } from "@irc/ir-core";
import type { Debugger } from "../debugging/debugger.ts";
import { Failure, refusalOf, report, reportStack } from "../failure.ts";
import type { Input } from "../input.ts";
import { isStdout, type Sink, writeOutput } from "../output.ts";
import type { Passes } from "../passes.ts";
import type { Session } from "../session.ts";
import type { Emitter } from "./emit.ts";
import { checkExpectations } from "./expectations.ts";
import type { OptFlags } from "./flags.ts";
import { type Chunk, splitAtMarkers } from "./split.ts";

/** Takes inputs through the passes to their outputs. */
export class Optimizer {
  private readonly session: Session;
  private readonly passes: Passes;
  private readonly flags: OptFlags;
  private readonly debugging: Debugger | undefined;

  constructor(session: Session, passes: Passes, flags: OptFlags, debugging?: Debugger) {
    this.session = session;
    this.passes = passes;
    this.flags = flags;
    this.debugging = debugging;
  }

  async run(input: Input, output: string | undefined, emit: Emitter): Promise<void> {
    if (this.flags.splitInputFile || this.flags.verifyDiagnostics)
      return this.runInChunks(input, output, emit);
    const op = await this.transform(input, undefined, report);
    await this.phase("Output", () => writeOutput(output, (sink) => emit(op, sink)));
  }

  private phase<T>(name: string, work: () => Promise<T>): Promise<T> {
    return this.debugging?.timing.phase(name, work) ?? work();
  }

  private async transform(
    input: Input,
    chunk: Chunk | undefined,
    onDiagnostic: (diagnostic: Diagnostic) => void,
  ): Promise<Operation> {
    const { implicitModule, preserveNames, verifyEach } = this.flags;
    const context = this.session.createContext(onDiagnostic);
    const op = await this.phase("Input", () =>
      input.read(context, { ...chunk, implicitModule, preserveNames }),
    );
    await (this.debugging?.run(this.passes, op, { verifyEach }) ?? this.passes.run(op, { verifyEach }));
    return op;
  }

  /** A chunk that fails prints nothing, and does not stop the others. */
  private async runInChunks(input: Input, output: string | undefined, emit: Emitter): Promise<void> {
    const { splitInputFile, outputSplitMarker } = this.flags;
    if (!input.isText)
      throw new Failure(
        `${splitInputFile ? "--split-input-file" : "--verify-diagnostics"} needs text, and '${input.name}' is not`,
      );
    const { source } = input;
    const chunks = splitInputFile
      ? splitAtMarkers(source, splitInputFile)
      : [{ start: 0, end: source.bytes.length }];
    const pieces: Uint8Array[] = [];
    const keep: Sink = (data) => void pieces.push(Buffer.from(data));
    let succeeded = true;
    for (const chunk of chunks) {
      if (chunk !== chunks[0]) keep(`${outputSplitMarker}\n`);
      if (!(await this.runChunk(input, chunk, (op) => emit(op, keep)))) succeeded = false;
    }
    // Set first, so that it stands even if the reader of the output has gone.
    if (!succeeded) process.exitCode = 1;
    if (succeeded || isStdout(output)) await writeOutput(output, (sink) => pieces.forEach(sink));
  }

  private async runChunk(input: Input, chunk: Chunk, write: (op: Operation) => void): Promise<boolean> {
    const { verifyDiagnostics } = this.flags;
    const seen: Diagnostic[] = [];
    const onDiagnostic = verifyDiagnostics
      ? (diagnostic: Diagnostic): void => void seen.push(diagnostic)
      : report;
    try {
      write(await this.transform(input, chunk, onDiagnostic));
    } catch (error) {
      if (!(error instanceof DiagnosticError)) {
        const refusal = refusalOf(error);
        if (refusal === undefined) throw error;
        report(Diagnostic.error(input.source.locationAt(chunk.start), refusal));
        reportStack(error);
        return false;
      }
      error.diagnostics.forEach(onDiagnostic);
      if (!verifyDiagnostics) return false;
    }
    const faults = verifyDiagnostics ? checkExpectations(input.source, chunk, seen, verifyDiagnostics) : [];
    faults.forEach(report);
    return faults.length === 0;
  }
}
