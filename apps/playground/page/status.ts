import { Abandoned } from "./compiler-worker.ts";
import { byId } from "./dom.ts";

/** Quicker work shows no sign, which would only flicker. */
const QUIET_MILLISECONDS = 250;

let latest: object | undefined;

export function say(message: string): void {
  byId("status").textContent = message;
}

/** Shows that `work` is under way, with the button that cancels it, and says what goes wrong. */
export async function track(work: () => Promise<void>): Promise<void> {
  const own = (latest = {});
  const cancel = byId("cancel");
  document.body.ariaBusy = "true";
  const timer = setTimeout(() => (cancel.hidden &&= latest !== own), QUIET_MILLISECONDS);
  try {
    await work();
  } catch (error) {
    if (!(error instanceof Abandoned)) say(`Error: ${(error as Error).message}`);
  }
  clearTimeout(timer);
  if (latest !== own) return;
  cancel.hidden = true;
  document.body.ariaBusy = "false";
}
