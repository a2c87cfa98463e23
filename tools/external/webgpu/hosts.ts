// Two implementations of WebGPU, with different WGSL compilers: Deno has Naga, and Chromium has Tint.
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { chromium } from "playwright-core";
import { root } from "../../build/workspace.ts";
import type * as Client from "./client.ts";

type Calls = Pick<typeof Client, "runJobs" | "exerciseRuntime">;

export interface Host {
  call<Name extends keyof Calls>(
    name: Name,
    input: Parameters<Calls[Name]>[0],
  ): Promise<Awaited<ReturnType<Calls[Name]>>>;
  close(): Promise<void>;
}

export const DENO = process.env.DENO ?? join(root, "node_modules/.bin/deno");

export function findChromium(): string {
  const candidates = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
  const found = process.env.CHROMIUM ?? candidates.find((path) => existsSync(path));
  if (!found) throw new Error("chromium is not on the PATH; install it, or set CHROMIUM");
  return found;
}

const clientScript = (): string =>
  buildSync({
    entryPoints: [join(import.meta.dirname, "client.ts")],
    bundle: true,
    write: false,
    globalName: "client",
    conditions: ["@irc/source"],
  }).outputFiles[0].text;

const request = (name: string, input: unknown): string => `client.${name}(${JSON.stringify(input)})`;

export function denoHost(): Promise<Host> {
  const script = clientScript();
  return Promise.resolve({
    call(name, input) {
      const output = execFileSync(DENO, ["run", "--no-config", "--ext=js", "-"], {
        input: `${script}\nconsole.log(JSON.stringify(await ${request(name, input)}));`,
        env: { ...process.env, DENO_NO_UPDATE_CHECK: "1" },
        encoding: "utf8",
        stdio: "pipe",
        maxBuffer: 1 << 28,
      });
      return Promise.resolve(JSON.parse(output) as never);
    },
    close: () => Promise.resolve(),
  });
}

export async function chromiumHost(): Promise<Host> {
  const folder = mkdtempSync(join(tmpdir(), "irc-webgpu-"));
  // WebGPU needs a secure context, which a file is.
  writeFileSync(join(folder, "index.html"), `<!doctype html><script>${clientScript()}</script>`);
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: [
      "--enable-unsafe-webgpu",
      "--disable-quic",
      "--disable-background-networking",
      "--disable-component-update",
    ],
  });
  const page = await browser.newPage();
  await page.goto(pathToFileURL(join(folder, "index.html")).href);
  return {
    call: (name, input) => page.evaluate(request(name, input)),
    async close() {
      await browser.close();
      rmSync(folder, { recursive: true });
    },
  };
}
