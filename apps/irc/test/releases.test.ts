import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { irc, project } from "./harness.ts";

const RELEASES = join(import.meta.dirname, "releases");

async function outputOf(args: string[], cwd?: string) {
  const { code, stdout, stderr } = await irc(args, { cwd });
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  return stdout;
}

const found = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map(([, name]) => name);

/** Each name that a script can depend on, after the command, kind or pass that has it. */
async function namesOfCommand() {
  const names: string[] = [];
  const add = (owner: string, own: string[]) => names.push(...own.map((name) => `${owner} ${name}`));
  for (const command of found(await outputOf(["--help"]), /^ {2}(?!help)([a-z]+) /gm)) {
    const heads = found(await outputOf([command, "--help"]), /^ {2}((?:-\w, )?--[\w-]+)/gm);
    const flags = heads.flatMap((head) => head.split(", "));
    add(command, flags);
  }
  add("analysis", found(await outputOf(["analyze"]), /^(\S+)/gm));
  add("translation", found(await outputOf(["translate", "--list"]), /^(\S+)/gm));
  add("dialect", found(await outputOf(["list", "dialects"]), /^(\S+)/gm));
  for (const entry of (await outputOf(["list", "passes", "--long"])).split(/\n(?=\S)/)) {
    const [pass] = found(entry, /^(\S+)/g);
    add("pass", [pass]);
    add(`pass ${pass}`, found(entry, /^ +([\w-]+)=/gm));
  }
  return names;
}

describe.each(readdirSync(RELEASES).filter((name) => /^\d/.test(name)))("the files of %s", (release) => {
  const bytesOf = (name: string) => readFileSync(join(RELEASES, release, name));
  const textOf = (name: string) => bytesOf(name).toString();
  const copy = () =>
    project(Object.fromEntries(readdirSync(join(RELEASES, release)).map((name) => [name, bytesOf(name)])));

  test.each(["custom.mlir", "generic.mlir", "program.mlirbc"])("%s holds the same program", async (file) => {
    const cwd = copy();
    expect(await outputOf(["opt", file, "--mlir-print-debuginfo"], cwd)).toBe(textOf("custom.mlir"));
    expect(await outputOf(["run", file], cwd)).toBe("26\n2.5\n");
  });

  test("the config's pipeline runs the plugin's fold", async () => {
    const tidied = await outputOf(["opt", "custom.mlir", "--pipeline", "tidy"], copy());
    expect(found(tidied, /kept.scale %\w+ by (\d)/g)).toEqual(["3"]);
  });

  test("the reproducer repeats its failure", async () => {
    const { code, stderr } = await irc(["opt", "reproducer.mlir", "--run-reproducer"], { cwd: copy() });
    expect(code).toBe(1);
    expect(stderr).toContain("found kept.scale");
  });

  test("the shader reads, and the kernel has the same ABI", async () => {
    const cwd = copy();
    const shader = await outputOf(["translate", "--deserialize-spirv", "kernel.spv"], cwd);
    expect(shader).toContain('spirv.EntryPoint "GLCompute" @fill');
    await outputOf(["compile", "custom.mlir", "--target=spirv", "-o", "new.spv", "--reflect=new.json"], cwd);
    const reflection = JSON.parse(readFileSync(join(cwd, "new.json"), "utf8"));
    expect(reflection).toMatchObject(JSON.parse(textOf("kernel.json")));
  });

  test("every command, flag, pass and option is still there", async () => {
    const names = await namesOfCommand();
    const promised = textOf("names.txt").trim().split("\n");
    expect(promised.filter((name) => !names.includes(name))).toEqual([]);
  });
});
