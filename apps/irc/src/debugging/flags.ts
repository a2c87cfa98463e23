import type { Command } from "commander";

export interface DebugFlags {
  readonly mlirPrintIrBefore?: readonly string[];
  readonly mlirPrintIrAfter?: readonly string[];
  readonly mlirPrintIrBeforeAll?: boolean;
  readonly mlirPrintIrAfterAll?: boolean;
  readonly mlirPrintIrAfterChange?: boolean;
  readonly mlirPrintIrAfterFailure?: boolean;
  readonly mlirPrintIrModuleScope?: boolean;
  readonly mlirTiming?: boolean;
  readonly mlirPassStatistics?: boolean;
  readonly dumpPassPipeline?: boolean;
  readonly mlirPassPipelineCrashReproducer?: string;
  readonly mlirPassPipelineLocalReproducer?: boolean;
  readonly runReproducer?: boolean;
  readonly logActionsTo?: string;
  readonly mlirDebugCounter?: readonly string[];
  readonly mlirPrintDebugCounter?: boolean;
  readonly checkAgainst?: string;
}

const GROUP = "Debugging a pipeline (reports go to standard error):";

const commaList = (value: string, earlier: readonly string[] = []): string[] => [
  ...earlier,
  ...value.split(","),
];

export function addDebugFlags(command: Command): Command {
  return command
    .optionsGroup(GROUP)
    .option("--mlir-print-ir-before <passes>", "print the IR before these passes", commaList)
    .option("--mlir-print-ir-after <passes>", "print the IR after these passes", commaList)
    .option("--mlir-print-ir-before-all", "print the IR before each pass")
    .option("--mlir-print-ir-after-all", "print the IR after each pass")
    .option("--mlir-print-ir-after-change", "print it only after a pass that changed it")
    .option("--mlir-print-ir-after-failure", "print it only after a pass that failed")
    .option("--mlir-print-ir-module-scope", "print the top operation, not the one that the pass is on")
    .option("--mlir-timing", "show where the time went")
    .option("--mlir-pass-statistics", "show what each pass counted")
    .option("--dump-pass-pipeline", "show the pipeline, with all its options")
    .option(
      "--mlir-pass-pipeline-crash-reproducer <file>",
      "if a pass fails, save the input and the pipeline",
    )
    .option("--mlir-pass-pipeline-local-reproducer", "save only the failing pass, and the IR just before it")
    .option("--run-reproducer", "run the pipeline that is saved in the input")
    .option(
      "--log-actions-to <file>",
      "log each pass, fold and rewrite that is tried ('-' is standard error)",
    )
    .option("--mlir-debug-counter <limits>", "run only some actions: TAG-skip=N,TAG-count=N", commaList)
    .option("--mlir-print-debug-counter", "show how many actions of each tag there were")
    .option(
      "--check-against <function>",
      "run it after each pass, and name the pass and rewrite that change its result",
    );
}

export function isDebugging(command: Command): boolean {
  return command.options.some(
    (option) =>
      option.helpGroupHeading === GROUP && command.getOptionValue(option.attributeName()) !== undefined,
  );
}
