/** Controls that name a file, or something in one. */

import { useEffect, useState } from "preact/hooks";
import type { Input, Path } from "../engine/types";
import { inspector, takeTable } from "../state/intake";
import { allFiles } from "../state/workspace";
import { entriesOf, isScalar, quoted, table, textOf } from "../toml/tree";
import { useForm } from "./context";
import { FileButton, plainChoices, Select } from "./controls";
import { unitLabel } from "./quantity";
import { RawValue } from "./value";

/** What the engine finds in a file. If it finds nothing, the run says why. */
export function useInspection(subject: string, ask: () => Promise<string[]>): string[] {
  const [found, setFound] = useState<string[]>([]);
  const files = allFiles.value;
  useEffect(() => {
    let isCurrent = true;
    void ask()
      .catch(() => [])
      .then((names) => isCurrent && setFound(names));
    return () => {
      isCurrent = false;
    };
  }, [subject, files]);
  return found;
}

export function FilePicker({ value, onPick }: { value: string; onPick(file: string): void }) {
  const take = async ([file]: File[]) => {
    if (file && (await takeTable(file))) onPick(file.name);
  };
  return (
    <div class="row">
      <Select
        value={value}
        empty="No file"
        choices={plainChoices([...allFiles.value.keys()])}
        onChange={onPick}
      />
      <FileButton onFiles={take}>Browse…</FileButton>
    </div>
  );
}

export function FileName({ path }: { path: Path }) {
  const { document } = useForm();
  const write = (file: string) => document.set(path, file ? quoted(file) : undefined);
  return <FilePicker value={textOf(document.at(path))} onPick={write} />;
}

/** A built-in trace, or one in a file. */
export function Trace({ path, input }: { path: Path; input: Input }) {
  const { document } = useForm();
  const node = document.at(path);
  const file = textOf(document.at([...path, "file"]));
  if (!isScalar(node) && (!file || entriesOf(node).length > 1)) return <RawValue path={path} />;
  const builtIn = input.choices ?? [];
  const choices = [
    ...plainChoices(builtIn),
    ...plainChoices([...allFiles.value.keys()]).map((choice) => ({ ...choice, group: "files" })),
  ];
  const valueFor = (chosen: string) =>
    builtIn.includes(chosen) ? quoted(chosen) : table([["file", quoted(chosen)]]);
  const write = (chosen: string) => document.set(path, chosen ? valueFor(chosen) : undefined);
  return <Select value={file || textOf(node)} empty="Not stated" choices={choices} onChange={write} />;
}

interface ColumnProps {
  path: Path;
  /** The table that has the key `file`. */
  source: Path;
  /** The units in which the column may be, if its header does not say. */
  units?: readonly string[] | undefined;
}

export function Column({ path, source, units = [] }: ColumnProps) {
  const { document } = useForm();
  const [file, sheet] = [textOf(document.at([...source, "file"])), textOf(document.at([...source, "sheet"]))];
  const headers = useInspection(`${file}\n${sheet}`, () =>
    inspector.call("columnHeaders", file, sheet || undefined),
  );
  const node = document.at(path);
  if (node?.kind === "list" || entriesOf(node).some(([key]) => key !== "column" && key !== "unit")) {
    return <RawValue path={path} />;
  }
  const header = textOf(node) || textOf(document.at([...path, "column"]));
  const unit = textOf(document.at([...path, "unit"]));
  const write = (column: string, stated: string) => {
    const withUnit = table([
      ["column", quoted(column)],
      ["unit", quoted(stated)],
    ]);
    document.set(path, stated ? withUnit : column ? quoted(column) : undefined);
  };
  return (
    <div class="row">
      <Select
        value={header}
        empty="Choose…"
        choices={plainChoices(headers)}
        onChange={(chosen) => write(chosen, unit)}
      />
      {(unit || units.some(Boolean)) && (
        <Select
          part="unit"
          value={unit}
          empty="Unit in the file"
          choices={units.filter(Boolean).map((value) => ({ value, label: unitLabel(value) }))}
          onChange={(chosen) => write(header, chosen)}
        />
      )}
    </div>
  );
}
