import { context } from "esbuild";

export interface Server {
  readonly url: string;
  close(): Promise<void>;
}

/** Serves a folder to this machine alone. Port 0 is any that is free, and none is the first from 8000. */
export async function serveFolder(folder: string, port?: number): Promise<Server> {
  const server = await context({ logLevel: "silent" });
  const close = (): Promise<void> => server.dispose();
  try {
    const address = await server.serve({ servedir: folder, host: "127.0.0.1", port });
    return { url: `http://127.0.0.1:${address.port}/`, close };
  } catch (error) {
    await close();
    throw error;
  }
}
