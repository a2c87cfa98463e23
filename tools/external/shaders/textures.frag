#version 460
#extension GL_EXT_nonuniform_qualifier : require
#extension GL_EXT_demote_to_helper_invocation : require
#extension GL_ARB_sparse_texture2 : require
#extension GL_EXT_debug_printf : require
layout(binding = 0) uniform texture2D maps[];
layout(binding = 1) uniform sampler filtering;
layout(binding = 2) uniform sampler2DShadow shadow;
layout(binding = 3, r32i) uniform coherent iimage2D counts;
layout(binding = 4, input_attachment_index = 0) uniform subpassInputMS earlier;
layout(binding = 5) uniform usamplerBuffer table;
layout(binding = 6, row_major) uniform Camera { mat3x4 views[2]; };
layout(location = 0) sample in vec3 at;
layout(location = 1, component = 1) flat in int which;
layout(location = 0, index = 1) out mediump vec4 colour;
layout(depth_greater) out float gl_FragDepth;

mediump vec4 tint(mediump vec4 base, const in sampler2DShadow map) { return base * textureProj(map, base); }

void main() {
  if (at.x < 0) discard;
  if (at.y < 0) demote;
  for (int i = 0; i < which; i++) {
    colour += textureGradOffset(sampler2D(maps[nonuniformEXT(i)], filtering), at.xy, dFdx(at.xy), dFdyFine(at.xy), ivec2(1, -1));
    if (helperInvocationEXT()) continue;
    if (imageAtomicCompSwap(counts, ivec2(at), i, which) == 3) break;
  }
  vec4 texel;
  if (sparseTexelsResidentARB(sparseTextureARB(sampler2D(maps[0], filtering), at.xy, texel))) colour += texel;
  colour += textureGatherOffsets(shadow, at.xy, 0.5, ivec2[](ivec2(0), ivec2(1), ivec2(2), ivec2(3)));
  colour += tint(subpassLoad(earlier, gl_SampleID), shadow) + texelFetch(table, textureSize(table) - 1);
  debugPrintfEXT("%v3f", at);
  gl_FragDepth = (views[which] * interpolateAtOffset(at, textureQueryLod(shadow, at.xy))).z;
}
