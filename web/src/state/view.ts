/** Which part of the page is shown. */

import { signal } from "@preact/signals";

export const view = signal<"scenario" | "calculator">("scenario");
export const editor = signal<"form" | "text">("form");
