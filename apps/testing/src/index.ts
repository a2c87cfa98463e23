export { checkExamples } from "./examples.ts";
export { fileCheck, type FileCheckOptions } from "./file-check.ts";
export { runFileTest, type FileTestOptions, testFiles } from "./run-lines.ts";
