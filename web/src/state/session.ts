/** Opens the page on a link or on the stored work, and stores what the user does from then on. */

import { batch, effect } from "@preact/signals";
import { calculator } from "./calculator";
import { isLink, readLink } from "./link";
import { complain, tell } from "./notices";
import { DamagedStorageError, loadFiles, loadTexts, saveFiles, saveTexts } from "./storage";
import { view } from "./view";
import { DEFAULT_WORKSPACE, open, reportOptions, undo, type Workspace, workspace } from "./workspace";

/** What a link has opened. It takes the place of the stored work only when the user changes it. */
let linked: Workspace | undefined;
/** The user's own work. */
let kept = DEFAULT_WORKSPACE;

async function restore(): Promise<void> {
  try {
    const texts = loadTexts();
    if (!texts) return;
    kept = { name: texts.name, text: texts.text, files: await loadFiles() };
    workspace.value = kept;
    calculator.write(texts.calculator);
    reportOptions.value = { units: texts.units, decimal_comma: texts.decimal_comma };
  } catch (thrown) {
    if (!(thrown instanceof DamagedStorageError)) throw thrown;
    complain("The work that this browser had stored is damaged, so the default scenario is shown.");
  }
}

async function followLink(): Promise<void> {
  if (!isLink(location.hash)) return;
  const content = await readLink(location.hash);
  const actions =
    kept.text === DEFAULT_WORKSPACE.text ? [] : [{ label: "Back to my own scenario", run: undo }];
  batch(() => {
    open(content ?? DEFAULT_WORKSPACE);
    linked = workspace.value;
    view.value = "scenario";
  });
  if (!content) {
    const text =
      "This link is damaged, so the default scenario is shown. It may have been cut short: ask for the file.";
    tell({ text, isProblem: true, actions });
  } else if (actions.length > 0) {
    tell({
      text: "This scenario came with the link. If you change it, it replaces the one that you had here.",
      actions,
    });
  }
}

function store(): void {
  const current = workspace.value;
  if (current !== linked) {
    if (current.files !== kept.files) void saveFiles(current.files);
    if (isLink(location.hash)) history.replaceState(null, "", location.href.split("#")[0]);
    kept = current;
  }
  saveTexts({ name: kept.name, text: kept.text, calculator: calculator.text.value, ...reportOptions.value });
}

export async function startSession(): Promise<void> {
  await restore();
  await followLink();
  addEventListener("hashchange", followLink);
  effect(store);
}
