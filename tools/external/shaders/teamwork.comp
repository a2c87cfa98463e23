#version 450
#extension GL_KHR_shader_subgroup_ballot : require
#extension GL_KHR_shader_subgroup_arithmetic : require
#extension GL_EXT_control_flow_attributes : require
layout(local_size_x = 16) in;
layout(binding = 0) coherent buffer Words { uint words[]; };
shared uint partial[16];
shared int least;

void main() {
  uint id = gl_LocalInvocationIndex, x = words[gl_GlobalInvocationID.x];
  if (id == 0) least = 0x7fffffff;
  partial[id] = x;
  barrier();
  atomicMin(least, int(x));
  [[dont_unroll]] for (uint step = 8; step > 0; step >>= 1) {
    [[flatten]] if (id < step) partial[id] += partial[id + step];
    barrier();
  }
  // Which invocations are together must survive the rewriting of break and continue.
  uint seen = 0;
  [[dependency_length(2)]] for (uint round = 0; round < 6; round++) {
    if ((x >> round & 3u) == 0) { seen += subgroupAdd(round); continue; }
    if ((x >> round & 7u) == 5) { seen ^= subgroupBallot(true).x; break; }
    seen = seen * 5 + subgroupInclusiveAdd(x);
  }
  words[gl_GlobalInvocationID.x] = partial[0] + least + seen;
}
