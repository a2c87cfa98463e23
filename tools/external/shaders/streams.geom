#version 450
layout(triangles, invocations = 2) in;
layout(points, max_vertices = 3) out;
layout(location = 0, stream = 1) out float side;
void main() {
  for (int i = 0; i < 3; i++) { side = gl_in[i].gl_ClipDistance[0]; EmitStreamVertex(1); }
  EndStreamPrimitive(1);
}
