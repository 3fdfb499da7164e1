/** The part of the engine that runs beside the form: the declarations, and the editor of TOML. It solves nothing. */

import * as bindings from "../../generated/engine";
import { fromBase64, inflate } from "../bytes";
import type { Declarations, Edit, Example, TomlNode } from "./types";

const packed = fromBase64(document.getElementById("engine")?.textContent ?? "");

/** It is compiled once, and every worker is handed it. */
export const engineModule = await WebAssembly.compile(await inflate(packed));
await bindings.default({ module_or_path: engineModule });

export const declarations = JSON.parse(bindings.declarations()) as Declarations;
export const examples = JSON.parse(bindings.examples()) as Example[];

export function parseToml(text: string): TomlNode | undefined {
  const tree = bindings.parseToml(text);
  return tree === undefined ? undefined : (JSON.parse(tree) as TomlNode);
}

export function editToml(text: string, edits: readonly Edit[]): string {
  return bindings.editToml(text, JSON.stringify(edits));
}
