// The image is `irc opt` with the default plugins as one script, beside V8's compiled form of it.
// src/image.ts says when it is used. V8 ignores a compiled form that another version of it made.
const { existsSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

const filename = join(__dirname, "../dist/image.js");
const compiledFile = join(__dirname, "../dist/image.v8");

function loadImage() {
  const cachedData = existsSync(compiledFile) ? readFileSync(compiledFile) : undefined;
  const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData });
  return { script, exports: script.runInThisContext()(require) };
}

module.exports = { compiledFile, loadImage };
