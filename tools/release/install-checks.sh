#!/usr/bin/env bash
# Installs irc as users do, in a folder outside the checkout. It needs `pnpm build` first.
# `install-checks.sh CHECK…` runs only those. The git check installs the last commit, not the working tree.
set -euo pipefail
CHECKS=(tarballs library plugin git)
repo=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
deno=${DENO:-$repo/node_modules/.bin/deno}
export DENO_DIR=$work/deno DENO_NO_UPDATE_CHECK=1 NO_COLOR=1
export npm_config_audit=false npm_config_fund=false npm_config_prefer_offline=true npm_config_loglevel=error

pack() { # FOLDER FILTER…
  [ -d "$work/$1" ] && return
  (cd "$repo" && npx --yes "$(node -p 'require("./package.json").packageManager')" "${@:2}" \
    --recursive pack --pack-destination "$work/$1" >/dev/null)
}
pack_all() { pack all --filter '@irc/*'; }

new_project() {
  mkdir "$work/$1" && cd "$work/$1"
  echo '{ "private": true, "type": "module" }' >package.json
}

prints() { # TEXT COMMAND…
  local output
  output=$("${@:2}")
  [[ $output == *"$1"* ]] || { printf '%s did not print "%s":\n%s\n' "${*:2}" "$1" "$output" >&2; return 1; }
}

on_node() { node_modules/.bin/irc "$@"; }
on_deno() { "$deno" run --allow-all "$(readlink -f node_modules/.bin/irc)" "$@"; }

main_job() {
  local irc
  for irc in on_node on_deno; do
    $irc init "$irc" >/dev/null
    prints 'arith.constant 49' $irc opt "$irc/src/main.mlir" --inline --canonicalize
    $irc opt "$irc/src/*.mlir" --inline --emit-bytecode --out-dir "$irc/out"
    prints 49 $irc run "$irc/out/main.mlirbc"
  done
}

# npm takes a package from a tarball, and not from a registry, when all are given in one command.
install_irc() {
  [ -d "$work/app" ] && cd "$work/app" && return
  pack_all
  new_project app
  npm install "$work"/all/*.tgz
}

check_tarballs() {
  install_irc
  main_job
}

check_git() {
  new_project from-git
  npm install "git+file://$repo"
  main_job
}

check_library() {
  pack few --filter @irc/asm-parser... --filter @irc/dialect-arith...
  new_project library
  npm install --offline "$work"/few/*.tgz
  [ "$(ls node_modules)" = @irc ] && [ "$(ls node_modules/@irc | grep -E '^(dialect|target|cli)')" = dialect-arith ] ||
    { echo "more was installed than one dialect needs" >&2; return 1; }
  cat >script.js <<'END'
import { parse, print } from "@irc/asm-parser";
import { arithDialect, MulI } from "@irc/dialect-arith";
import { Builder, Context } from "@irc/ir-core";

const context = new Context({ dialects: [arithDialect] });
const module = parse("%six = arith.constant 6 : i32", context);
const body = module.regions[0].entry;
new Builder(context).atEnd(body).create(MulI, { lhs: body.first.result(), rhs: body.first.result() });
console.log(print(module));
END
  prints 'arith.muli %c6_i32, %c6_i32 : i32' node script.js
}

check_plugin() {
  local irc
  install_irc
  on_node init --plugin ../irc-dialect-signs >/dev/null
  on_deno init --plugin ../deno-made/irc-dialect-signs >/dev/null
  diff -r ../irc-dialect-signs ../deno-made/irc-dialect-signs
  (
    cd ../irc-dialect-signs
    npm install --no-save "$work"/all/*.tgz
    npm test
    npm run --silent doc
    prints 'signs.negate' cat REFERENCE.md
    npm pack --pack-destination "$work"
    "$repo/node_modules/.bin/publint" --strict "$work"/irc-dialect-signs-*.tgz
  )
  npm install "$work"/irc-dialect-signs-*.tgz
  cat >irc.config.ts <<'END'
import { type Config, defineConfig } from "@irc/cli";

const pipelines: Config["pipelines"] = { clean: "signs-strip-traces,canonicalize" };
export default defineConfig({ plugins: ["irc-dialect-signs"], pipelines });
END
  cp ../irc-dialect-signs/test/optimize.mlir .
  for irc in on_node on_deno; do
    prints 'return %arg0' $irc opt optimize.mlir --pipeline clean
    $irc opt optimize.mlir --pipeline clean --out-dir "$irc-clean"
    prints 'return %arg0' cat "$irc-clean/optimize.mlir"
  done
  rm irc.config.ts
}

for check in "${@:-${CHECKS[@]}}"; do
  declare -F "check_$check" >/dev/null || { echo "The checks are: ${CHECKS[*]}" >&2; exit 2; }
  SECONDS=0
  "check_$check"
  echo "passed: $check ($SECONDS s)"
done
