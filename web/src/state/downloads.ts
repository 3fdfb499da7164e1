/** What the user takes away: files, and a link. */

import { failureOf } from "../engine/failure";
import { linkTo, MOST_LINKED_FILE_BYTES } from "./link";
import { complain, sentence, tell } from "./notices";
import { solution } from "./solution";
import { namedFiles, reportOptions, workspace } from "./workspace";

const KEEP_ADDRESS_MS = 60_000;

export function save(name: string, content: BlobPart): void {
  const anchor = document.createElement("a");
  anchor.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  anchor.download = name;
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), KEEP_ADDRESS_MS);
}

export function saveScenario(): void {
  const { name, text } = workspace.value;
  save(/\.toml$/i.test(name) ? name : `${name}.toml`, text);
}

export async function saveResult(file: string): Promise<void> {
  try {
    save(file, await solution.engine.call("download", file, reportOptions.value));
  } catch (thrown) {
    const { message, help } = failureOf(thrown);
    complain(`${file} was not made: ${message}. ${help && sentence(help)}`);
  }
}

export async function shareLink(): Promise<void> {
  const named = [...workspace.value.files].filter(([name]) => namedFiles.value.has(name));
  const fits = named.reduce((size, [, bytes]) => size + bytes.length, 0) <= MOST_LINKED_FILE_BYTES;
  const link = await linkTo({ ...workspace.value, files: new Map(fits ? named : []) });
  const isCopied = await navigator.clipboard?.writeText(link).then(
    () => true,
    () => false,
  );
  const sentences = [
    isCopied ? "The link is copied." : "Copy this link.",
    `It holds the whole scenario${fits && named.length > 0 ? " and its files" : ""}.`,
    fits ? "" : "Its files are too large for a link: send them beside it.",
    location.protocol === "file:"
      ? "It works for anyone who has this page at the same place, such as a shared drive."
      : "",
  ];
  tell({ text: sentences.filter(Boolean).join(" "), link });
}
