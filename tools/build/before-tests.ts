// Tests that start the command need its bundle to be current.
import { execFileSync } from "node:child_process";
import { root } from "./workspace.ts";

export function setup(): void {
  execFileSync(process.execPath, ["--import", "tsx", "tools/build/bundle.ts"], {
    cwd: root,
    stdio: "inherit",
  });
}
