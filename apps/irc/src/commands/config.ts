import type { Plugin } from "@irc/ir-core";
import type { Command } from "commander";
import { writeOutput } from "../output.ts";
import { addSessionFlags, Session, type SessionFlags } from "../session.ts";

function contributionsOf(plugin: Plugin): Record<string, string[]> {
  const { name: _name, apiVersion: _version, extensions: _extensions, ...kinds } = plugin;
  return Object.fromEntries(Object.entries(kinds).map(([kind, table]) => [kind, Object.keys(table ?? {})]));
}

async function show(flags: SessionFlags & { json?: boolean }): Promise<void> {
  const { config, registry, allowUnregisteredDialects } = await Session.open(flags);
  const resolved = {
    file: config?.file ?? null,
    allowUnregisteredDialects,
    pipelines: config?.settings.pipelines ?? {},
    plugins: registry.plugins.map((plugin) => ({
      name: plugin.name,
      from: config?.plugins.find((loaded) => loaded.plugin === plugin)?.origin ?? "the default list",
      contributes: contributionsOf(plugin),
    })),
  };
  const lines = [
    `config file: ${resolved.file ?? "none"}`,
    `unregistered dialects: ${allowUnregisteredDialects ? "allowed" : "refused"}`,
    ...Object.entries(resolved.pipelines).map(([name, text]) => `pipeline ${name}: ${text}`),
    ...resolved.plugins.flatMap(({ name, from, contributes }) => [
      `plugin ${name}, from ${from}`,
      ...Object.entries(contributes).map(([kind, names]) => `  ${kind}: ${names.join(", ")}`),
    ]),
  ];
  await writeOutput("-", `${flags.json ? JSON.stringify(resolved, null, 2) : lines.join("\n")}\n`);
}

export function define(command: Command): void {
  addSessionFlags(command.option("--json", "print JSON")).action(show);
}
