#!/usr/bin/env node
// CommonJS, because starting Node's loader of ES modules takes longer than optimising a small file.
const args = process.argv.slice(2);

async function start() {
  const image = args[0] === "opt" && !("Deno" in globalThis) ? require("./image.js").loadImage() : undefined;
  // All its output is written at once, and ending normally would free the heap page by page.
  if (image?.suffices(args)) process.exit(await image.main(args));
  const { main } = await import("../dist/main.js");
  process.exitCode = await main(args);
}

void start();
