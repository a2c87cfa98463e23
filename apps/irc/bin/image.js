// The image is `irc opt` with the default plugins as scripts, each beside V8's compiled form of it.
// src/image.ts says when it is used. V8 ignores a compiled form that another version of it made.
const { existsSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

/** The chunks that have been run, by name. */
const chunks = new Map();

const MAIN = "./main.js";

function compiledFileOf(name) {
  const setting = chunks.get(MAIN)?.exports.engineSetting() ?? "plain";
  return join(__dirname, "../dist/image", `${name}.${setting}.v8`);
}

function runChunk(name) {
  const filename = join(__dirname, "../dist/image", name);
  const compiledFile = compiledFileOf(name);
  const cachedData = existsSync(compiledFile) ? readFileSync(compiledFile) : undefined;
  const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData });
  return { script, exports: script.runInThisContext()(load, async (chunk) => load(chunk)) };
}

function load(name) {
  if (!name.startsWith("./")) return require(name);
  if (!chunks.has(name)) chunks.set(name, runChunk(name));
  return chunks.get(name).exports;
}

module.exports = { chunks, compiledFileOf, loadImage: () => load(MAIN) };
