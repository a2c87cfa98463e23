// The functions that a shader may need beside its kernels. Each is written out only if it is called.

export interface Helper {
  readonly code: string;
  /** The helpers that it calls. */
  readonly needs?: readonly string[];
  /** How many workgroup variables it declares. */
  readonly cells?: number;
}

const atRunTime = (type: string): Helper => ({
  code: `// Keeps an expression from being evaluated, and perhaps refused, when the shader is created.
fn runtime_${type}(x: ${type}) -> ${type} { return x; }`,
});

const extremum = (which: "min" | "max", type: string): Helper => ({
  needs: ["is_nan"],
  code: `fn ${which}_num_${type}(a: ${type}, b: ${type}) -> ${type} {
  return select(select(${which}(a, b), a, is_nan(f32(b))), b, is_nan(f32(a)));
}`,
});

export const HELPERS = {
  runtime_bool: atRunTime("bool"),
  runtime_i32: atRunTime("i32"),
  runtime_u32: atRunTime("u32"),
  runtime_f16: atRunTime("f16"),
  runtime_f32: atRunTime("f32"),
  float_from_bits: {
    code: `// For the numbers that no constant of WGSL is sure to have.
fn float_from_bits(bits: u32) -> f32 { return bitcast<f32>(bits); }`,
  },
  is_nan: { code: "fn is_nan(x: f32) -> bool { return (bitcast<u32>(x) & 0x7fffffffu) > 0x7f800000u; }" },
  min_num_f16: extremum("min", "f16"),
  min_num_f32: extremum("min", "f32"),
  max_num_f16: extremum("max", "f16"),
  max_num_f32: extremum("max", "f32"),
  saturating_tanh: {
    code: `// A device may divide one overflowing exponential by another.
fn saturating_tanh(x: f32) -> f32 { return select(tanh(x), sign(x), abs(x) > 10.0f); }`,
  },
  workgroup_first: {
    cells: 1,
    code: `var<workgroup> workgroup_message: u32;

// The first thread's value, in a way that WGSL knows to be the same for all.
fn workgroup_first(value: u32, thread: u32) -> u32 {
  if thread == 0u { workgroup_message = value; }
  return workgroupUniformLoad(&workgroup_message);
}`,
  },
  workgroup_all: {
    cells: 1,
    needs: ["workgroup_first"],
    code: `var<workgroup> workgroup_verdict: atomic<u32>;

// Whether the condition holds in every thread.
fn workgroup_all(condition: bool, thread: u32) -> bool {
  if thread == 0u { atomicStore(&workgroup_verdict, 1u); }
  workgroupBarrier();
  if !condition { atomicStore(&workgroup_verdict, 0u); }
  workgroupBarrier();
  return workgroup_first(atomicLoad(&workgroup_verdict), thread) != 0u;
}`,
  },
} satisfies Record<string, Helper>;

export type HelperName = keyof typeof HELPERS;
