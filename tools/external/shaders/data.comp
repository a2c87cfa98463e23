#version 450
#extension GL_EXT_shader_explicit_arithmetic_types : require
layout(local_size_x = 16) in;
layout(binding = 0) buffer Words { uint words[]; };
layout(push_constant) uniform Pushed { uint salt; } pushed;
layout(constant_id = 3) const int SLOTS = 3;
layout(constant_id = 4) const bool DOUBLED = true;
const int ROOM = SLOTS * 2 + 1;
const ivec2 CORNER = ivec2(ROOM, -4);

struct Body { vec3 at; mat2 turn; int tags[2]; };
const Body BODIES[2] = Body[](Body(vec3(1, 2, 3), mat2(0, 1, -1, 0), int[](7, -8)), Body(vec3(-0.5), mat2(2), int[](0, 9)));
uint scale = 3u;

void twist(inout Body body, out float size, float by) {
  body.at.xy = body.turn * body.at.yx * by;
  size = length(body.at) + determinant(inverse(transpose(body.turn)));
}

void main() {
  uint id = gl_GlobalInvocationID.x, x = words[id] ^ pushed.salt;
  int room[ROOM];
  for (int i = 0; i < ROOM; i++) room[i] = int(x >> i) - CORNER[i & 1];
  Body body = BODIES[x & 1u];
  float size, whole;
  twist(body, size, float(x % 9u));
  int exponent;
  precise float mixed = frexp(size, exponent) * 100.0 + modf(size, whole);
  uint carry, high, low, sum = uaddCarry(x, 0xfffffff0u, carry);
  umulExtended(x, 0x9e3779b9u, high, low);
  int64_t wide = int64_t(room[x % ROOM]) * -0x100000003l >> 7;
  int16_t narrow = int16_t(x) * int16_t(-3);
  double exact = double(x) * 0.1lf;
  words[id] = scale * uint(wide) + uint(wide >> 32) + uint(narrow) + uint(exact) + uint(mixed + whole) + exponent + sum + carry
    + (high ^ low) + bitCount(x) + findMSB(x) + bitfieldExtract(int(x), 3, 5) + body.tags[1] + words.length()
    + packUnorm4x8(vec4(body.at, 1) / 8.0) + (DOUBLED ? 2 * x : x);
}
