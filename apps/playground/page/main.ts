import type { Example } from "../src/site/examples.ts";
import { byId, offer } from "./dom.ts";
import { fromFragment, settingsFrom, toFragment } from "./settings.ts";
import { say } from "./status.ts";
import { recall, remember } from "./storage.ts";
import { Workbench } from "./workbench.ts";

/** Put here by the build. */
declare const EXAMPLES: readonly Example[];

const workbench = new Workbench();

function setUpExamples(): void {
  const menu = byId<HTMLSelectElement>("examples");
  offer(menu, [["", "Examples"], ...EXAMPLES.map(({ name }, i) => [String(i), name] as const)], "");
  menu.options[0].disabled = true;
  menu.addEventListener("change", () => workbench.load(settingsFrom(EXAMPLES[Number(menu.value)])));
  // Once the text is edited, choosing the same example again must count as a change.
  byId("editor").addEventListener("focusin", () => (menu.value = ""));
}

function setUpTheme(): void {
  const menu = byId<HTMLSelectElement>("theme");
  const saved = recall("localStorage", "theme");
  if (saved === "light" || saved === "dark") document.documentElement.dataset.theme = menu.value = saved;
  menu.addEventListener("change", () =>
    remember("localStorage", "theme", (document.documentElement.dataset.theme = menu.value)),
  );
}

function setUpFiles(): void {
  const picker = byId<HTMLInputElement>("file");
  byId("open").addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    if (picker.files?.[0]) workbench.open(picker.files[0]);
    picker.value = "";
  });
  // These capture, because the editor would otherwise insert a dropped file as text.
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    const handle = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop" && event.dataTransfer.files[0]) workbench.open(event.dataTransfer.files[0]);
    };
    addEventListener(type, handle, { capture: true });
  }
}

async function share(): Promise<void> {
  history.replaceState(null, "", `#${await toFragment(workbench.settings)}`);
  try {
    await navigator.clipboard.writeText(location.href);
    say("The link is copied.");
  } catch {
    say("The link is in the address bar.");
  }
}

function setUpKeys(): void {
  const withControl = new Map<string, () => void>([
    ["Enter", () => workbench.run()],
    [".", () => workbench.cancel()],
    ["o", () => byId("open").click()],
    ["s", () => void share()],
  ]);
  const withAlt = new Map<string, () => void>([
    ["PageUp", () => workbench.stepStage(-1)],
    ["PageDown", () => workbench.stepStage(1)],
    ...[1, 2, 3, 4, 5, 6].map((digit) => [String(digit), () => workbench.showView(digit - 1)] as const),
  ]);
  const handle = (event: KeyboardEvent): void => {
    const isControl = event.ctrlKey || event.metaKey;
    // Both at once is AltGr, which types characters.
    const action = isControl !== event.altKey && (isControl ? withControl : withAlt).get(event.key);
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  };
  addEventListener("keydown", handle, { capture: true });
}

/** A link comes first, then what this tab held before a reload, and then the first example. */
async function restore(): Promise<void> {
  const fragment = location.hash.slice(1);
  const linked = fragment ? await fromFragment(fragment) : undefined;
  workbench.load(linked ?? settingsFrom(recall("sessionStorage", "draft") ?? EXAMPLES[0]));
  if (linked) history.replaceState(null, "", `#${fragment}`);
  else if (fragment) say("That link cannot be read. It may have been cut short.");
}

setUpExamples();
setUpTheme();
setUpFiles();
setUpKeys();
byId("share").addEventListener("click", () => void share());
byId("cancel").addEventListener("click", () => workbench.cancel());
addEventListener("hashchange", () => void restore());
await restore();
