// Random compute shaders that are all control flow. Each step stirs one number, so a wrong path shows in the result.
// There is no `do … while (false)`: inside another loop, lavapipe 22.3 gets a switch in one wrong, even in glslang's binary.

interface Place {
  readonly depth: number;
  readonly canBreak: boolean;
  readonly canContinue: boolean;
}

/** `pick(n)` gives a whole number below `n`. */
export function flowShader(pick: (bound: number) => number, functionCount: number): string {
  let counters = 0;
  const variable = (): string => "abc"[pick(3)];
  const test = (): string => `(${variable()} >> ${pick(12)} & ${1 + pick(3)}u) ${pick(2) ? "==" : "!="} 0`;
  // A call on the right of && or || makes it a branch, also in a loop's header and its continue block.
  const condition = (): string =>
    pick(4) ? test() : `(${test()} ${pick(2) ? "&&" : "||"} odd(${variable()}))`;
  const step = (): string =>
    `${variable()} = ${variable()} * ${3 + 2 * pick(500)}u + (${variable()} >> 3) + ${pick(99)}u;`;

  function jump({ canBreak, canContinue }: Place): string {
    const ways = [
      ...(canBreak ? ["break;", "break;"] : []),
      ...(canContinue ? ["continue;", "continue;"] : []),
    ];
    return ways[pick(ways.length + 1)] ?? `return ${variable()} + ${pick(99)}u;`;
  }

  function block(place: Place): string {
    const statements = Array.from({ length: 1 + pick(2) }, () =>
      statement({ ...place, depth: place.depth + 1 }),
    );
    return `{ ${statements.join(" ")} ${pick(3) ? "" : jump(place)} }`;
  }

  function statement(place: Place): string {
    const i = `i${counters++}`;
    const body = (): string => block({ ...place, canBreak: true, canContinue: true });
    const arm = (label: string): string => `${label}: ${block({ ...place, canBreak: true })}`;
    const kinds = [
      (): string => `if (${condition()}) ${block(place)}`,
      (): string => `if (${condition()}) ${block(place)} else ${block(place)}`,
      (): string => `for (uint ${i} = 0; ${i} < 3; ${i} += ${condition()} ? 1 : 2) ${body()}`,
      (): string => `uint ${i} = 0; do ${body()} while (++${i} < 3 && ${condition()});`,
      (): string => `uint ${i} = 0; while (true) { if (${i}++ == 2) break; ${body()} }`,
      (): string =>
        `switch (${variable()} % 5) { ${["case 0: case 3", pick(2) ? "default" : "case 4", "case 1"].map(arm).join(" ")} }`,
    ];
    return pick(5) < place.depth + 1 ? step() : `${kinds[pick(kinds.length)]()} ${step()}`;
  }

  const names = Array.from({ length: functionCount }, (_, i) => `f${i}`);
  const top = { depth: -1, canBreak: false, canContinue: false };
  return `#version 450
layout(local_size_x = 16) in;
layout(binding = 0) buffer Words { uint words[]; };
bool odd(uint x) { return (x & 1u) == 1u; }
${names.map((name) => `uint ${name}(uint a) { uint b = a >> 5, c = ~a; ${statement(top)} return a ^ b ^ c; }`).join("\n")}
void main() {
  uint x = words[gl_GlobalInvocationID.x];
  ${names.map((name) => `x += ${name}(x);`).join(" ")}
  words[gl_GlobalInvocationID.x] = x;
}`;
}
