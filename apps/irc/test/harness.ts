import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";

export const cli = join(import.meta.dirname, "..");
export const bin = join(cli, "bin/irc.js");

interface Options {
  input?: string | Uint8Array;
  cwd?: string;
  env?: Record<string, string>;
}

export function start(command: string[], { input = "", cwd = cli, env = {} }: Options = {}) {
  const child = spawn(command[0], command.slice(1), { cwd, env: { PATH: process.env.PATH, ...env } });
  const [out, err]: Buffer[][] = [[], []];
  child.stdout.on("data", (data) => out.push(data));
  child.stderr.on("data", (data) => err.push(data));
  child.stdin.on("error", () => {}).end(input);
  const done = new Promise<{ code: number | string | null; stdout: string; stderr: string }>((resolve) =>
    child.on("close", (code, signal) =>
      resolve({
        code: code ?? signal,
        stdout: Buffer.concat(out).toString(),
        stderr: Buffer.concat(err).toString(),
      }),
    ),
  );
  return { child, done };
}

/** Runs the built command as a process. */
export const irc = (args: string[], options?: Options) =>
  start([process.execPath, bin, ...args], options).done;

/** A temporary project in which the workspace's packages are installed. */
export function project(files: Record<string, string | Uint8Array>) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "irc test-")));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, "node_modules/@irc"), { recursive: true });
  symlinkSync(cli, join(folder, "node_modules/@irc/cli"), "junction");
  for (const name of ["ir-core", "pass-manager", "dialect-func"])
    symlinkSync(join(cli, "../../packages", name), join(folder, "node_modules/@irc", name), "junction");
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export const SUM = `func.func @f() -> i32 {
  %two = arith.constant 2 : i32
  %sum = arith.addi %two, %two : i32
  return %sum : i32
}
`;

export const FOLDED = `module {
  func.func @f() -> i32 {
    %c4_i32 = arith.constant 4 : i32
    return %c4_i32 : i32
  }
}

`;
