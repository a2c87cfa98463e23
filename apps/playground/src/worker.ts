import { expose } from "comlink";
import type { Plugin } from "@irc/ir-core";
import { Compiler } from "./compiler/compiler.ts";

/** The build writes the worker's entry point, which calls this with the plugins of the site. */
export function serve(plugins: readonly Plugin[]): void {
  expose(new Compiler(plugins));
}
