// V8 compiles a function when it is first called, so the image does some typical work before its code is saved.
const { writeFileSync } = require("node:fs");
const { setFlagsFromString } = require("node:v8");
const { chunks, compiledFileOf, loadImage } = require("../../apps/irc/bin/image.js");

const [input] = process.argv.slice(2);
const RUNS = [
  [input, "--canonicalize", "--cse", "-o", `${input}.out`],
  [input, "--sccp", "--int-range-optimizations", "--emit-bytecode", "-o", `${input}.out`],
  [`${input}.out`],
];

function save() {
  for (const [name, { script }] of chunks) writeFileSync(compiledFileOf(name), script.createCachedData());
}

async function compile() {
  // A function that is saved as having had machine code is given that at its first call, which a short run pays for.
  setFlagsFromString("--no-sparkplug");
  const { main, suffices, withTunedEngine } = loadImage();
  for (const run of RUNS) {
    const args = ["opt", "--no-config", ...run];
    if (!suffices(args) || (await main(args)) !== 0) process.exit(1);
  }
  setFlagsFromString("--sparkplug");
  save();
  await withTunedEngine(Infinity, save);
}

void compile();
