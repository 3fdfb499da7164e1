/** The one message to the user that is not about the scenario's results. */

import { signal } from "@preact/signals";

export interface Notice {
  text: string;
  isProblem?: boolean;
  /** A text to copy. */
  link?: string;
  actions?: { label: string; run(): void }[];
}

export const notice = signal<Notice | undefined>(undefined);

export function tell(message: Notice): void {
  notice.value = message;
}

export function complain(text: string): void {
  tell({ text, isProblem: true });
}

/** One of the engine's messages as a sentence. A file's name or a path at its start keeps its small letter. */
export function sentence(message: string): string {
  return (
    message.replace(/^[a-z](?=[a-z'-]*(,? |$))/, (letter) => letter.toUpperCase()) +
    (/[.?]$/.test(message) ? "" : ".")
  );
}
