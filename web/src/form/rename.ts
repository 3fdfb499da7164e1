import type { Edit, Path, TomlNode } from "../engine/types";
import { descendants, type MaybeNode, quoted } from "../toml/tree";

/** Keys whose text is the user's own, or a file's, and never names a unit. */
const FREE_TEXT = new Set<unknown>([
  ...["title", "name", "type", "gas", "file", "sheet", "time", "columns", "where", "ignore"],
  ...["project", "revision", "author", "notes", "case"],
]);

/** The edits that make every path and every connection follow a unit's new name. */
export function renamedReferences(
  root: MaybeNode,
  old: string,
  name: string,
  unitKeys: readonly string[],
): Edit[] {
  const renamed = (text: string) => name + text.slice(old.length);
  const inValue = (path: Path, node: TomlNode): Edit[] => {
    if (node.kind !== "text" || path.some((step) => FREE_TEXT.has(step))) return [];
    const namesUnit = path.some(
      (step) => step === "from" || step === "to" || unitKeys.includes(String(step)),
    );
    const refers = node.text.startsWith(`${old}.`) || (namesUnit && node.text === old);
    return refers ? [{ action: "set", path, value: quoted(renamed(node.text)) }] : [];
  };
  const inKey = (path: Path, node: TomlNode): Edit[] => {
    const key = path.at(-1);
    if (typeof key !== "string" || path.length === 1 || path[0] === "unit") return [];
    const refers = key.startsWith(`${old}.`) || (key === old && node.kind === "table");
    return refers ? [{ action: "rename", path, key: renamed(key) }] : [];
  };
  return [...descendants(root)].flatMap(([path, node]) => [...inValue(path, node), ...inKey(path, node)]);
}
