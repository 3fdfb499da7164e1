/** Reads the tree of a TOML document, and writes values as TOML. */

import type { Path, TomlNode } from "../engine/types";

export type MaybeNode = TomlNode | undefined;

export function entriesOf(node: MaybeNode): [string, TomlNode][] {
  return node?.kind === "table" ? node.entries : [];
}

export function itemsOf(node: MaybeNode): TomlNode[] {
  return node?.kind === "list" ? node.items : [];
}

export function isScalar(node: MaybeNode): boolean {
  return node?.kind !== "table" && node?.kind !== "list";
}

/** The text of a scalar; empty for anything else. */
export function textOf(node: MaybeNode): string {
  return node?.kind === "text" || node?.kind === "literal" ? node.text : "";
}

export function nodeAt(root: MaybeNode, path: Path): MaybeNode {
  return path.reduce<MaybeNode>(
    (node, step) =>
      typeof step === "number" ? itemsOf(node)[step] : entriesOf(node).find(([key]) => key === step)?.[1],
    root,
  );
}

/** Every node below `node` with its path, each one after all that it holds. */
export function* descendants(node: MaybeNode, path: Path = []): Generator<[Path, TomlNode]> {
  for (const [step, child] of [...entriesOf(node), ...itemsOf(node).entries()]) {
    yield* descendants(child, [...path, step]);
    yield [[...path, step], child];
  }
}

export function startsWith(path: Path, start: Path): boolean {
  return start.every((step, depth) => path[depth] === step);
}

export function quoted(text: string): string {
  return JSON.stringify(text.toWellFormed()).replaceAll("\u007f", "\\u007f");
}

/** What a user has typed: a number or a boolean stands bare, and all else is quoted. */
export function scalar(typed: string): string {
  const text = typed.trim();
  return /^(true|false|[-+]?(0|[1-9]\d{0,17})(\.\d+)?([eE][-+]?\d{1,2})?)$/.test(text) ? text : quoted(text);
}

export function list(values: readonly string[]): string {
  return `[${values.join(", ")}]`;
}

export function table(entries: readonly (readonly [string, string])[]): string {
  const pairs = entries.map(([key, value]) => `${/^[\w-]+$/.test(key) ? key : quoted(key)} = ${value}`);
  return pairs.length === 0 ? "{}" : `{ ${pairs.join(", ")} }`;
}

/** `node` on one line. */
export function written(node: TomlNode): string {
  switch (node.kind) {
    case "table":
      return table(node.entries.map(([key, value]) => [key, written(value)]));
    case "list":
      return list(node.items.map(written));
    case "text":
      return quoted(node.text);
    case "literal":
      return node.text;
  }
}
