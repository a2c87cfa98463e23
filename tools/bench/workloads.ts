// Generated IR. The same size always gives the same text.

function randomSource(): (limit: number) => number {
  let state = 0x2545f491;
  return (limit) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % limit;
  };
}

const times = (count: number, line: (i: number) => string): string =>
  Array.from({ length: Math.ceil(count) }, (_, i) => line(i)).join("\n");

const BINARY = ["addi", "addi", "subi", "muli", "andi", "ori", "xori", "maxsi"];

/** Integer arithmetic from `%{stem}0` to `%{stem}{steps}`, with what front ends leave: constants, identities and repeats. */
function arithmetic(stem: string, steps: number, random: (limit: number) => number): string {
  return times(steps, (i) => {
    const [last, next] = [`%${stem}${i}`, `%${stem}${i + 1}`];
    const earlier = `%${stem}${Math.max(0, i - 1 - random(6))}`;
    const operation = `arith.${BINARY[random(BINARY.length)]}`;
    const forms = [
      [`${next} = ${operation} ${last}, ${earlier}`],
      [`${next}k = arith.constant ${random(200)}`, `${next} = arith.addi ${last}, ${next}k`],
      [`${next}k = arith.constant 1`, `${next} = arith.muli ${next}k, ${last}`],
      [
        `${next}a = ${operation} ${last}, ${earlier}`,
        `${next}b = ${operation} ${last}, ${earlier}`,
        `${next} = arith.muli ${next}a, ${next}b`,
      ],
      [
        `${next}c = arith.cmpi slt, ${last}, ${earlier}`,
        `${next} = arith.select ${next}c, ${earlier}, ${last}`,
      ],
    ];
    return forms[random(forms.length)].map((line) => `    ${line} : i32`).join("\n");
  });
}

/** Many functions of about 90 operations, with loops, branches, memory and calls. */
export function kernels(count: number): string {
  const random = randomSource();
  return times(count, (i) => {
    const memref = `memref<${16 << random(5)}x?xi32>`;
    return `func.func @kernel${i}(%data: ${memref}, %rows: index, %s0: i32) -> i32 {
    %zero = arith.constant 0 : index
    %one = arith.constant 1 : index
    %columns = memref.dim %data, %one : ${memref}
${arithmetic("s", 16, random)}
    %total = scf.for %row = %zero to %rows step %one iter_args(%outer = %s16) -> (i32) {
    %partial = scf.for %column = %zero to %columns step %one iter_args(%inner = %outer) -> (i32) {
    %v0 = memref.load %data[%row, %column] : ${memref}
${arithmetic("v", 16, random)}
    %isAbove = arith.cmpi sgt, %v16, %inner : i32
    %next = scf.if %isAbove -> (i32) {
    memref.store %v16, %data[%row, %column] : ${memref}
    scf.yield %v16 : i32
    } else {
    %w0 = func.call @mix(%inner) : (i32) -> i32
${arithmetic("w", 6, random)}
    scf.yield %w6 : i32
    }
    scf.yield %next : i32
    }
    scf.yield %partial : i32
    }
    return %total : i32
}`;
  }).concat("\nfunc.func private @mix(i32) -> i32\n");
}

/** One block, in which each step needs the one before. */
export function chain(steps: number): string {
  const count = Math.ceil(steps);
  return `func.func @chain(%x0: i32) -> i32 {\n${arithmetic("x", count, randomSource())}\n    return %x${count} : i32\n}\n`;
}

/** One function of many blocks, each of which may leave early. */
export function blocks(count: number): string {
  const body = times(
    count,
    (i) => `^b${i}(%x${i}: i32):
    %y${i} = arith.muli %x${i}, %limit : i32
    %c${i} = arith.cmpi ult, %y${i}, %limit : i32
    cf.cond_br %c${i}, ^b${i + 1}(%y${i} : i32), ^b${Math.ceil(count)}(%x${i} : i32)`,
  );
  return `func.func @blocks(%limit: i32) -> i32 {\n    cf.br ^b0(%limit : i32)\n${body}\n^b${Math.ceil(count)}(%x: i32):\n    return %x : i32\n}\n`;
}

/** One value with many uses. */
export function fanOut(uses: number): string {
  const body = times(uses, (i) => `    %x${i + 1} = arith.${i % 2 ? "muli" : "addi"} %x${i}, %shared : i32`);
  return `func.func @fan(%x0: i32, %shared: i32) -> i32 {\n${body}\n    return %x${Math.ceil(uses)} : i32\n}\n`;
}

/** Private functions that each call the next, of which only the later half can be reached. */
export function callChain(depth: number): string {
  const count = Math.ceil(depth);
  return times(count, (i) => {
    const body = i + 1 < count ? `func.call @f${i + 1}(%x) : (i32) -> i32` : "arith.muli %x, %x : i32";
    return `func.func ${i === count >> 1 ? "" : "private "}@f${i}(%x: i32) -> i32 {\n    %y = ${body}\n    return %y : i32\n}`;
  });
}

/** Constants of a megabyte each, in hexadecimal as exporters write them. Bytes, as they may outgrow a string. */
export function weights(megabytes: number): Uint8Array {
  const random = randomSource();
  const lines = Array.from({ length: Math.ceil(megabytes) }, (_, i) => {
    const data = Float32Array.from({ length: 512 * 512 }, () => random(2001) / 1000 - 1);
    const hex = Buffer.from(data.buffer).toString("hex").toUpperCase();
    return Buffer.from(
      `memref.global "private" constant @layer${i} : memref<512x512xf32> = dense<"0x${hex}">\n`,
    );
  });
  return Buffer.concat(lines);
}
