/** Why a kernel did not run. The `cause` of a `device` or `lost` error is what WebGPU reported. */
export class WebGpuError extends Error {
  override readonly name = "WebGpuError";
  readonly kind: "usage" | "unavailable" | "device" | "lost";

  constructor(kind: WebGpuError["kind"], message: string, options?: ErrorOptions) {
    super(message, options);
    this.kind = kind;
  }
}

export function misuse(message: string): never {
  throw new WebGpuError("usage", message);
}
