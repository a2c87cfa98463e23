// V8 compiles a function when it is first called, so the image optimises the examples before its code is saved.
const { readdirSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { chunks, loadImage } = require("../../apps/irc/bin/image.js");

async function compile() {
  const { main, suffices } = loadImage();
  const examples = join(__dirname, "../../examples");
  for (const name of readdirSync(examples).filter((file) => file.endsWith(".mlir"))) {
    const args = ["opt", "--no-config", join(examples, name), "--canonicalize", "--cse"];
    if (suffices(args)) await main(args);
  }
  for (const { script, compiledFile } of chunks.values())
    writeFileSync(compiledFile, script.createCachedData());
}

void compile();
