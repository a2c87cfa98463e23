// SPIR-V binaries, checked by Khronos's validator and run on a Vulkan device.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "irc-vulkan-"));
afterAll(() => rmSync(folder, { recursive: true }));
let dispatcher: string | undefined;

/** A path in a folder that lasts as long as the test file. */
export const scratch = (name: string): string => join(folder, name);

/** The output of a tool. Throws what it says if it fails. */
export function runTool(command: readonly string[], input?: Uint8Array | string): Buffer {
  const { status, stdout, stderr, error } = spawnSync(command[0], command.slice(1), {
    input,
    timeout: 120_000,
    maxBuffer: 1 << 28,
  });
  if (status !== 0) throw new Error(`${command[0]} failed: ${error?.message ?? `${stderr}${stdout}`}`);
  return stdout;
}

/** Throws unless the binary is valid in the environment. */
export function validate(binary: Uint8Array, environment: string = "vulkan1.1"): void {
  runTool(["spirv-val", "--target-env", environment, "-"], binary);
}

export interface Dispatch {
  readonly entry?: string;
  /** Up to three numbers of workgroups. */
  readonly groups?: readonly number[];
  /** The storage buffers of set 0, by binding. They get what the shader leaves in them. */
  readonly buffers: readonly ArrayBufferView[];
  readonly pushConstants?: ArrayBufferView;
}

const bytesOf = (view: ArrayBufferView): Uint8Array =>
  new Uint8Array(view.buffer, view.byteOffset, view.byteLength);

function save(name: string, content: ArrayBufferView): string {
  writeFileSync(scratch(name), bytesOf(content));
  return scratch(name);
}

export function dispatch(
  binary: Uint8Array,
  { entry = "main", groups = [], buffers, pushConstants }: Dispatch,
): void {
  if (!dispatcher)
    runTool(["cc", join(import.meta.dirname, "vulkan.c"), "-lvulkan", "-o", scratch("vulkan")]);
  dispatcher = scratch("vulkan");
  const files = buffers.map((buffer, i) => save(`buffer${i}`, buffer));
  const counts = [0, 1, 2].map((axis) => String(groups[axis] ?? 1));
  runTool([
    dispatcher,
    save("shader", binary),
    entry,
    ...counts,
    save("pushed", pushConstants ?? new Uint8Array()),
    ...files,
  ]);
  buffers.forEach((buffer, i) => bytesOf(buffer).set(readFileSync(files[i])));
}
