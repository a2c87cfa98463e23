// Module hooks that let Node import TypeScript. Each file stays one module, so plugins can share definitions.
import { readFile } from "node:fs/promises";
import type { LoadHook, ResolveHook } from "node:module";
import { fileURLToPath } from "node:url";
import { SourceFile } from "@irc/ir-core";
import { transform, type TransformFailure } from "esbuild";

const isTypeScript = (url: string = ""): boolean => /^file:.*\.m?ts$/.test(url);

/** TypeScript projects write `./toy.js` or `./toy` for `./toy.ts`. */
export const resolve: ResolveHook = async (specifier, context, next) => {
  try {
    return await next(specifier, context);
  } catch (error) {
    if (!specifier.startsWith(".") || !isTypeScript(context.parentURL)) throw error;
    return Promise.resolve(next(`${specifier.replace(/\.js$/, "")}.ts`, context)).catch(() =>
      Promise.reject(error),
    );
  }
};

export const load: LoadHook = async (url, context, next) => {
  if (!isTypeScript(url)) return next(url, context);
  const path = fileURLToPath(url);
  const text = new SourceFile(path, await readFile(path)).text();
  try {
    const { code } = await transform(text, {
      loader: "ts",
      format: "esm",
      target: "es2023",
      sourcefile: path,
      sourcemap: "inline",
    });
    return { format: "module", source: code, shortCircuit: true };
  } catch (error) {
    const [first] = (error as Partial<TransformFailure>).errors ?? [];
    if (!first?.location) throw error;
    throw new SyntaxError(`${path}:${first.location.line}:${first.location.column + 1}: ${first.text}`);
  }
};
