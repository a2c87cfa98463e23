#version 450
layout(vertices = 3) out;
layout(location = 0) patch out Shared { vec2 centre; float weights[3]; } whole;
void main() {
  gl_out[gl_InvocationID].gl_Position = gl_in[gl_InvocationID].gl_Position;
  barrier();
  whole.weights[gl_InvocationID] = gl_TessLevelOuter[gl_InvocationID] = gl_PatchVerticesIn;
}
