#version 460
#extension GL_EXT_buffer_reference2 : require
#extension GL_EXT_shader_explicit_arithmetic_types : require
#extension GL_KHR_memory_scope_semantics : require
#pragma use_vulkan_memory_model
layout(buffer_reference) buffer Branch;
layout(buffer_reference) buffer Leaf;
layout(buffer_reference) devicecoherent buffer Leaf { Branch owner; Leaf next; f16vec4 place; };
layout(buffer_reference) buffer Branch { Leaf leaves[2]; Branch parent; int8_t depth; };
layout(push_constant) uniform Root { Branch root; };
layout(xfb_buffer = 0, xfb_stride = 16, xfb_offset = 0, location = 0) out vec4 total;
invariant gl_Position;

Leaf first(restrict Branch branch) { return branch.leaves[branch.depth & 1]; }

void main() {
  for (Leaf leaf = first(root); uint64_t(leaf) != 0; leaf = leaf.next) {
    if (leaf.owner.parent.depth > gl_DrawID) break;
    total += (leaf + 1).place;
  }
  gl_Position = total;
}
