import { HELPERS } from "./helpers.ts";

const words = (text: string): string[] => text.trim().split(/\s+/);

/** The keywords and reserved words of WGSL, which nothing may be called. */
const RESERVED = new Set(
  words(`
    alias break case const const_assert continue continuing default diagnostic discard else enable false fn for if let
    loop override requires return struct switch true var while
    NULL Self abstract active alignas alignof as asm asm_fragment async attribute auto await become binding_array cast
    catch class co_await co_return co_yield coherent column_major common compile compile_fragment concept const_cast
    consteval constexpr constinit crate debugger decltype delete demote demote_to_helper do dynamic_cast enum explicit
    export extends extern external fallthrough filter final finally friend from fxgroup get goto groupshared highp impl
    implements import inline instanceof interface layout lowp macro macro_rules match mediump meta mod module move mut
    mutable namespace new nil noexcept noinline nointerpolation non_coherent noncoherent noperspective null nullptr of
    operator package packoffset partition pass patch pixelfragment precise precision premerge priv protected pub public
    readonly ref regardless register reinterpret_cast require resource restrict self set shared sizeof smooth snorm
    static static_assert static_cast std subroutine super target template this thread_local throw trait try type typedef
    typeid typename typeof union unless unorm unsafe unsized use using varying virtual volatile wgsl where with writeonly
    yield`),
);

/** The name and the type of the parameter for each built-in value. The names are those of the gpu dialect. */
export const BUILTINS = {
  local_invocation_id: ["thread_id", "vec3u"],
  local_invocation_index: ["thread_index", "u32"],
  workgroup_id: ["block_id", "vec3u"],
  global_invocation_id: ["global_id", "vec3u"],
  num_workgroups: ["grid_dim", "vec3u"],
  subgroup_invocation_id: ["lane_id", "u32"],
  subgroup_size: ["subgroup_size", "u32"],
  subgroup_id: ["subgroup_id", "u32"],
  num_subgroups: ["num_subgroups", "u32"],
} as const;

export type Builtin = keyof typeof BUILTINS;

/** What the emitted code may refer to. It is legal to declare these names again, but that hides them. */
const PREDECLARED = new Set([
  ...words(`
    bool i32 u32 f16 f32 vec3u array atomic storage workgroup private read read_write bitcast select arrayLength
    abs min max ceil floor trunc round sign sqrt inverseSqrt fma exp exp2 log log2
    sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh countLeadingZeros countTrailingZeros countOneBits
    atomicLoad atomicStore atomicAdd atomicAnd atomicOr atomicXor atomicMin atomicMax atomicExchange
    atomicCompareExchangeWeak workgroupBarrier storageBarrier workgroupUniformLoad
    subgroupAdd subgroupMul subgroupAnd subgroupOr subgroupXor subgroupMin subgroupMax subgroupShuffle
    subgroupBroadcastFirst workgroup_message workgroup_verdict`),
  ...Object.keys(HELPERS),
  ...Object.values(BUILTINS).map(([name]) => name),
]);

/** The nearest thing to `name` that is an identifier. */
export function legalName(name: string): string {
  const plain = name.replace(/\W/g, "_").replace(/^_(?=_|$)|^(?=\d|$)/, "v$&");
  return RESERVED.has(plain) ? `${plain}_` : plain;
}

export const isPredeclared = (name: string): boolean => PREDECLARED.has(name);

/** Gives out identifiers, none of which hides another. */
export class Names {
  private readonly taken = new Set<string>();
  private readonly order: string[] = [];
  private readonly counts = new Map<string, number>();

  /** Takes exactly this name, if it is legal and nothing has taken it. */
  reserve(name: string): boolean {
    if (this.taken.has(name) || legalName(name) !== name) return false;
    this.taken.add(name);
    this.order.push(name);
    return true;
  }

  fresh(wish: string): string {
    const stem = legalName(wish);
    let name = isPredeclared(stem) ? `${stem}_` : stem;
    while (!this.reserve(name)) {
      const count = (this.counts.get(stem) ?? 0) + 1;
      this.counts.set(stem, count);
      name = `${stem.replace(/_$/, "")}_${count}`;
    }
    return name;
  }

  /** The names that `body` takes are free again after it. */
  scoped(body: () => void): void {
    const { length } = this.order;
    body();
    for (const name of this.order.splice(length)) this.taken.delete(name);
  }
}
