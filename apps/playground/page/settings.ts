/** All that a link holds. */
export interface Settings {
  readonly source: string;
  readonly pipeline: string;
  readonly allowUnregistered: boolean;
  /** Counted from the input, which is 0. One that does not exist means the last. */
  readonly stage: number;
  readonly view: string;
  readonly compare: string;
  readonly analysis: string;
  readonly target: string;
  readonly entry: string;
  readonly args: readonly string[];
  readonly device: string;
}

export const LAST_STAGE = -1;

const DEFAULTS: Settings = {
  source: "",
  pipeline: "",
  allowUnregistered: false,
  stage: LAST_STAGE,
  view: "ir",
  compare: "previous",
  analysis: "integer-ranges",
  target: "wgsl",
  entry: "main",
  args: [],
  device: "auto",
};

/** A short link can inflate to far more than a page can hold. */
const LARGEST_LINK_CONTENT = 16 << 20;

/** Takes the fields that have the right type, and nothing else. */
export function settingsFrom(data: object): Settings {
  const suits = (value: unknown, model: unknown): boolean =>
    Array.isArray(model)
      ? Array.isArray(value) && value.every((item) => typeof item === "string")
      : typeof value === typeof model;
  const fields = Object.entries(DEFAULTS).map(([key, model]: [string, unknown]) => {
    const value = (data as Record<string, unknown>)[key];
    return [key, suits(value, model) ? value : model];
  });
  return Object.fromEntries(fields) as Settings;
}

/** JSON, deflated, in base64url. */
export async function toFragment(settings: Settings): Promise<string> {
  const stream = new Blob([JSON.stringify(settings)]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Undefined for a fragment that is cut short, too large or not ours. */
export async function fromFragment(fragment: string): Promise<Settings | undefined> {
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, next) {
      if ((size += chunk.length) > LARGEST_LINK_CONTENT) next.error(new RangeError("too large"));
      else next.enqueue(chunk);
    },
  });
  try {
    const bytes = Uint8Array.from(atob(fragment.replaceAll("-", "+").replaceAll("_", "/")), (it) =>
      it.charCodeAt(0),
    );
    const stream = new Blob([bytes])
      .stream()
      .pipeThrough(new DecompressionStream("deflate"))
      .pipeThrough(limit);
    return settingsFrom((await new Response(stream).json()) as object);
  } catch {
    return undefined;
  }
}
