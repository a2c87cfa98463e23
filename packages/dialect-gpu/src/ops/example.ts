const PARAMETERS = {
  x: "f32",
  n: "index",
  k: "i32",
  m: "memref<?xf32>",
  other: "memref<?xf32>",
  indices: "memref<?xindex>",
  unranked: "memref<*xf32>",
  tile: "memref<16x16xf32>",
  a: '!gpu.mma_matrix<16x8xf16, "AOp">',
  b: '!gpu.mma_matrix<8x16xf16, "BOp">',
  c: '!gpu.mma_matrix<16x16xf32, "COp">',
  before: "!gpu.async.token",
  dense: "!gpu.sparse.dntensor_handle",
  sparse: "!gpu.sparse.spmat_handle",
  product: "!gpu.sparse.spgemmop_handle",
};

/** Declares those of the usual values that `lines` mention. */
function parametersOf(lines: readonly string[]): string {
  const mentioned = new Set(lines.join(" ").match(/(?<=%)\w+/g));
  const used = Object.entries(PARAMETERS).filter(([name]) => mentioned.has(name));
  return used.map(([name, type]) => `%${name}: ${type}`).join(", ");
}

const block = (head: string, lines: readonly string[]): string[] => [
  `${head} {`,
  ...lines.map((line) => `  ${line}`),
  "}",
];

export function onHost(...lines: string[]): string {
  return block(`func.func @host(${parametersOf(lines)})`, [...lines, "return"]).join("\n");
}

export function inKernel(...lines: string[]): string {
  const kernel = block(`gpu.func @kernel(${parametersOf(lines)}) kernel`, [...lines, "gpu.return"]);
  return block("gpu.module @kernels", kernel).join("\n");
}
