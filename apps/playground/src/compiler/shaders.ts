import { IRError } from "@irc/ir-core";
import { compile } from "@irc/target-kernel";
import { disassemble } from "./files.ts";
import type { Job } from "./job.ts";

export interface Shader {
  readonly code: Uint8Array | string;
  readonly fileName: string;
  /** The code, or for a binary that can be read back, the IR that it holds. */
  readonly listing: string;
  /** JSON. */
  readonly reflection: string;
}

export async function shaderOf(job: Job, name: string): Promise<Shader> {
  const target = await job.context.registry.load("targets", name);
  if (!target) throw new IRError(`there is no target called '${name}'`);
  const { code, reflection } = compile(await job.parse(), target);
  const fileName = `shader${target.extension ?? `.${name}`}`;
  const listing =
    typeof code === "string"
      ? code
      : ((await disassemble(job.context, fileName, code)) ?? `// ${code.length} bytes`);
  return { code, fileName, listing, reflection: `${JSON.stringify(reflection, undefined, 2)}\n` };
}
