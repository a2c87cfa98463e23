// A file `*.bench.ts` in this folder default-exports a list of benchmarks, and `pnpm bench` finds it.

export interface Settings {
  /** Multiplies the size of every workload. */
  readonly scale: number;
  readonly runs: number;
  /** The command that starts irc. */
  readonly irc: readonly string[];
  /** A regular expression for the steps that `scale` times and shows. Without one it times all, and shows the worst. */
  readonly steps: string | undefined;
}

/** Times whole processes of `irc opt` and `mlir-opt` in turns, on one input. */
export interface Comparison {
  readonly name: string;
  input(scale: number): string | Uint8Array;
  readonly flags: readonly string[];
}

/** Measures something else, and returns the lines to show. */
export interface Measurement {
  readonly name: string;
  measure(settings: Settings): string[] | Promise<string[]>;
}

export type Benchmark = Comparison | Measurement;
