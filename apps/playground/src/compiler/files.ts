import { print } from "@irc/asm-parser";
import { isBytecode, loadAndReadBytecode } from "@irc/bytecode";
import { type Context, IRError, SourceFile } from "@irc/ir-core";

const SPIRV_MAGIC = 0x07230203;

function isSpirv(bytes: Uint8Array): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return bytes.length >= 4 && [view.getUint32(0, true), view.getUint32(0, false)].includes(SPIRV_MAGIC);
}

/** The text of bytecode or of a SPIR-V binary. It is undefined for any other bytes. */
export async function disassemble(
  context: Context,
  name: string,
  bytes: Uint8Array,
): Promise<string | undefined> {
  if (isBytecode(bytes)) return print(await loadAndReadBytecode(bytes, context, { name }));
  if (!isSpirv(bytes)) return undefined;
  const importer = await context.registry.load("translations", "deserialize-spirv");
  if (!importer || !("read" in importer)) throw new IRError("no plugin reads SPIR-V");
  return print(await importer.read(bytes, context, { name }));
}

/** A file's content decides how it is read, whatever its name. */
export async function textOfFile(context: Context, name: string, bytes: Uint8Array): Promise<string> {
  const text = (await disassemble(context, name, bytes)) ?? new SourceFile(name, bytes).text();
  if (text.includes("\0")) throw new IRError(`'${name}' is not MLIR text, MLIR bytecode or SPIR-V`);
  return text;
}
