// npm runs this when it installs the repository from a git URL. That makes one package, so the command goes into
// `dist` with all that it depends on. In a checkout, which pnpm installs, there is nothing to prepare.
import { execSync } from "node:child_process";
import { cpSync, readFileSync, rmSync } from "node:fs";
import { basename } from "node:path";

const STAGE = "node_modules/.cache/deployed";
/** TypeScript is an optional peer of cosmiconfig, whose loader for it we replace. */
const UNUSED = new Set([".bin", "typescript", "@typescript"]);

// npm calls `prepare` twice for a git URL, and marks the first call, which follows its own install.
const { npm_config_user_agent: agent = "", _PACOTE_NO_PREPARE_: isFirstCall } = process.env;

if (!agent.startsWith("pnpm") && !isFirstCall) {
  const pnpm = `npx --yes ${JSON.parse(readFileSync("package.json", "utf8")).packageManager}`;
  // These would send npx to the global folder during `npm install --global`.
  const env = { ...process.env, CI: "true", npm_config_global: "false", npm_config_location: "project" };
  for (const folder of [STAGE, "dist"]) rmSync(folder, { recursive: true, force: true });
  for (const step of [
    "install --frozen-lockfile",
    "bundle",
    `--filter @irc/cli deploy --legacy --prod --ignore-scripts --config.node-linker=hoisted ${STAGE}`,
  ])
    execSync(`${pnpm} ${step}`, { stdio: "inherit", env });
  // A copy, because pnpm makes hard links, and npm can hang as it packs those.
  cpSync(STAGE, "dist", { recursive: true, filter: (path) => !UNUSED.has(basename(path)) });
}
