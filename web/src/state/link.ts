/** A scenario in the part of an address after the `#`, which a browser sends to no server. */

import { deflate, fromBase64, inflate, toBase64 } from "../bytes";
import type { Workspace } from "./workspace";

const PREFIX = "#scenario=";
const MOST_UNPACKED_BYTES = 16_000_000;
/** Larger files would make a link that no mail program passes on. */
export const MOST_LINKED_FILE_BYTES = 100_000;

export function isLink(hash: string): boolean {
  return hash.length > 1;
}

export async function linkTo({ name, text, files }: Workspace): Promise<string> {
  const content = { name, text, files: [...files].map(([file, bytes]) => [file, toBase64(bytes)]) };
  const packed = toBase64(await deflate(new TextEncoder().encode(JSON.stringify(content))));
  const address = new URL(location.href);
  address.hash = PREFIX + packed.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return address.href;
}

/** What the link holds, or nothing if it is damaged. */
export async function readLink(hash: string): Promise<Workspace | undefined> {
  if (!hash.startsWith(PREFIX)) return undefined;
  try {
    const packed = fromBase64(hash.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/"));
    const content = new TextDecoder().decode(await inflate(packed, MOST_UNPACKED_BYTES));
    const { name, text, files } = JSON.parse(content) as Record<string, unknown>;
    if (typeof name !== "string" || typeof text !== "string" || !Array.isArray(files)) return undefined;
    const unpacked = files.map(
      ([file, bytes]: unknown[]) => [String(file), fromBase64(String(bytes))] as const,
    );
    return { name: name.split(/[/\\]/).at(-1) || "scenario.toml", text, files: new Map(unpacked) };
  } catch {
    return undefined;
  }
}
