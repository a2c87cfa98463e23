// Syntax that the definitions' own examples do not show.
import { host, kernel, launch } from "./support.ts";

const launching = (body: string) => `module attributes {gpu.container_module} {
  ${kernel("")}
  gpu.binary @compiled [#gpu.object<#rocdl.target, "">]
  ${host(body)}
}`;

export const variants = [
  host(`%t = gpu.wait async
    %u = ${launch(
      '"test.use"(%cx, %dz, %bx, %sx, %w, %p) : (index, index, index, index, memref<4xf32, 3>, memref<f32>) -> ()',
      {
        before: "async [%t] clusters(%cx, %cy, %cz) in (%dx = %c1, %dy = %c1, %dz = %n)",
        after:
          "dynamic_shared_memory_size %k module(@a) function(@b) workgroup(%w: memref<4xf32, 3>) private(%p: memref<f32>)",
      },
    )} {test.mark}`),
  host(`%t = ${launch("cf.br ^next\n^next:", { before: "async" })}`),
  launching(`gpu.launch_func @kernels::@k blocks in (%n, %n, %n) threads in (%n, %n, %n)
      args(%m : memref<?xf32>, %n : index, %k : i32, %x : f32) {test.mark}`),
  launching(`%t = gpu.launch_func async @compiled::@any clusters in (%k, %k, %k) blocks in (%k, %k, %k)
      threads in (%k, %k, %k) : i32 dynamic_shared_memory_size %k
    gpu.launch_func [%t] @compiled::@any blocks in (%n, %n, %n) threads in (%n, %n, %n) args()
    gpu.launch_func <%x : f32> @compiled::@any blocks in (%n, %n, %n) threads in (%n, %n, %n)`),
  `gpu.module @m <#gpu.select_object<0>> [#nvvm.target, #rocdl.target] attributes {test.mark} {
    gpu.func @helper(%x: f32 {test.a}) -> (f32 {test.b}) workgroup(%v: memref<4xf32> {test.c}, %w: memref<2xf32>)
        private(%p: memref<f32, #gpu.address_space<private>> {test.d}) attributes {sym_visibility = "private"} {
      gpu.return %x : f32
    }
  }`,
  "gpu.module @empty {}",
  `gpu.binary @b <#gpu.select_object<#nvvm.target>> {test.mark} [#gpu.object<#nvvm.target, properties = {a}, kernels = <[
    #gpu.kernel_metadata<"z", (i32) -> (), arg_attrs = [{b}]>, #gpu.kernel_metadata<"a", () -> ()>]>, offload = "\\00\\FF">,
    #gpu.object<#rocdl.target, kernels = #gpu.kernel_table<>, fatbin = "">]`,
  kernel("gpu.warp_execute_on_lane_0(%n)[32] {\n} {test.mark}", "known_cluster_size = array<i32: 2, 1, 1>"),
  host(`%a = gpu.alloc ()[%n] : memref<4xf32, strided<[1], offset: ?>>
    %b = gpu.alloc ()[%n] : memref<4xf32, affine_map<(d0)[s0] -> (d0 + s0)>>
    gpu.wait`),
  host(`scf.forall (%i, %j) in (4, 2) {
    } {mapping = [#gpu.warp<linear_dim_1>, #gpu.warp<linear_dim_0>, #gpu.mask<0xffffffffffffffff>]}`),
  "module attributes {test.it = #gpu.loop_dim_map<bound = (d0) -> (d0 floordiv 2), map = (d0) -> (d0 * 2), processor = sequential>} {}",
  host(`%t, %v:2 = async.execute -> (!async.value<f32>, !async.value<index>) attributes {test.mark} {
      async.yield %x, %n : f32, index
    }`),
  "async.func private @declared(f32) -> !async.value<f32>",
];
