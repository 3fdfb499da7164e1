import { computed, type ReadonlySignal } from "@preact/signals";
import { failureOf } from "../engine/failure";
import { editToml, parseToml } from "../engine/local";
import type { Edit, Path } from "../engine/types";
import { entriesOf, itemsOf, type MaybeNode, nodeAt } from "./tree";

/** A TOML text that a form reads and changes by paths. The text is the only state. */
export class TomlDocument {
  /** Undefined while the text is not TOML. */
  readonly tree = computed(() => parseToml(this.text.value));

  constructor(
    readonly text: ReadonlySignal<string>,
    /** `typedAt` names the place of a change that may be one letter of several. */
    readonly write: (text: string, typedAt?: string) => void,
    private readonly refuse: (reason: string) => void,
  ) {}

  at(path: Path): MaybeNode {
    return nodeAt(this.tree.value, path);
  }

  /** Makes all the edits, or none. */
  edit(edits: readonly Edit[], typedAt?: string): void {
    try {
      this.write(editToml(this.text.peek(), edits), typedAt);
    } catch (thrown) {
      this.refuse(failureOf(thrown).message);
    }
  }

  /** Sets a value, which is TOML. To set none is to remove the key. */
  set(path: Path, value: string | undefined): void {
    if (value === undefined) this.remove(path);
    else this.edit([{ action: "set", path, value }], JSON.stringify(path));
  }

  append(path: Path, value: string): void {
    this.edit([{ action: "append", path, value }]);
  }

  /** Removes a value, and the tables and lists that hold nothing else. An item of a list stays though it is empty. */
  remove(path: Path): void {
    if (!this.at(path)) return;
    const outer = path.slice(0, -1);
    const siblings = entriesOf(this.at(outer)).length + itemsOf(this.at(outer)).length - 1;
    if (siblings === 0 && typeof outer.at(-1) === "string") this.remove(outer);
    else this.edit([{ action: "remove", path }]);
  }
}
