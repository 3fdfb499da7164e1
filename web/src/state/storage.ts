/** Keeps the work in the browser, on the user's machine. Texts are written at once; files may be large, and wait. */

import { get, set } from "idb-keyval";
import type { FileMap } from "../engine/types";
import { complain } from "./notices";

const TEXTS_KEY = "gasworks";
const FILES_KEY = "gasworks-files";

export interface StoredTexts {
  name: string;
  text: string;
  calculator: string;
  units: "metric" | "us" | null;
  decimal_comma: boolean;
}

export class DamagedStorageError extends Error {}

function isStoredTexts(value: unknown): value is StoredTexts {
  const { name, text, calculator, units, decimal_comma } = Object(value) as Record<string, unknown>;
  return (
    [name, text, calculator].every((field) => typeof field === "string") &&
    (units === null || units === "metric" || units === "us") &&
    typeof decimal_comma === "boolean"
  );
}

function isFileMap(value: unknown): value is FileMap {
  return (
    value instanceof Map &&
    [...value].every(([name, bytes]) => typeof name === "string" && bytes instanceof Uint8Array)
  );
}

/** Nothing if nothing is stored, or if the browser allows no storage. */
export function loadTexts(): StoredTexts | undefined {
  let stored: unknown;
  try {
    const json = localStorage.getItem(TEXTS_KEY);
    if (json === null) return undefined;
    stored = JSON.parse(json);
  } catch (thrown) {
    if (!(thrown instanceof SyntaxError)) return undefined;
  }
  if (!isStoredTexts(stored)) throw new DamagedStorageError();
  return stored;
}

export async function loadFiles(): Promise<FileMap> {
  const stored = (await get<unknown>(FILES_KEY).catch(() => undefined)) ?? new Map();
  if (!isFileMap(stored)) throw new DamagedStorageError();
  return stored;
}

let hasWarned = false;

function warnOnce(): void {
  if (!hasWarned)
    complain("This browser does not let the page keep your work. Download the scenario before you leave.");
  hasWarned = true;
}

export function saveTexts(texts: StoredTexts): void {
  try {
    localStorage.setItem(TEXTS_KEY, JSON.stringify(texts));
  } catch {
    warnOnce();
  }
}

export async function saveFiles(files: FileMap): Promise<void> {
  try {
    await set(FILES_KEY, files);
  } catch {
    warnOnce();
  }
}
