#!/usr/bin/env node
// CommonJS, because starting Node's loader of ES modules takes longer than optimising a small file.
const args = process.argv.slice(2);

async function start() {
  const image = args[0] === "opt" && !("Deno" in globalThis) ? require("./image.js").loadImage() : undefined;
  const { main } = image?.suffices(args) ? image : await import("../dist/main.js");
  process.exitCode = await main(args);
}

void start();
