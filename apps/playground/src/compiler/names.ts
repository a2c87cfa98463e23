// What the page and the worker both need at run time. It imports nothing, to keep the compiler out of the page.
export const INPUT_FILE = "input.mlir";
export const PIPELINE_FILE = "pipeline";

/** A graph is laid out where no text can be measured, so its font has a fixed pitch. In pixels. */
export const GRAPH_FONT = { size: 12, advance: 7.25, lineHeight: 17, padding: 8 } as const;
