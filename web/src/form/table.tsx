/** The fields of a declared table: the common keys and the stated ones first, and the rest on request. */

import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { declarations } from "../engine/local";
import type { Input, InputKind, Path, TableDeclaration } from "../engine/types";
import { entriesOf, textOf } from "../toml/tree";
import { inputs, results, units } from "./catalogue";
import { useForm } from "./context";
import { plainChoices, RemoveButton, Select } from "./controls";
import { Field } from "./field";
import { Column, FileName, Trace } from "./files";
import { Gas } from "./gas";
import { Bounds, Condition, Conditions, PathList, PathSelect } from "./lists";
import { BoundsByInput, Cases, Columns, Distributions, Margins } from "./studies";
import { pathChoices, RawValue, Value } from "./value";

const HOLD_FIELDS: readonly InputKind[] = [
  "bounds_by_input",
  "cases",
  "columns",
  "distributions",
  "gas",
  "margins",
];
const WIDE: readonly InputKind[] = [
  ...HOLD_FIELDS,
  "bounds",
  "condition",
  "conditions",
  "file",
  "inputs",
  "results",
];

function pathOf(table: Path, key: string): Path {
  return key === "" ? table : [...table, ...key.split(".")];
}

function Control({ table, input }: { table: Path; input: Input }) {
  const { document } = useForm();
  const path = pathOf(table, input.key);
  switch (input.kind) {
    case "bounds":
      return (
        <Bounds path={path} input={inputs.value.get(textOf(document.at([...table, "vary"])))?.declared} />
      );
    case "bounds_by_input":
      return <BoundsByInput path={path} />;
    case "cases":
      return <Cases path={path} />;
    case "column":
      return <Column path={path} source={table} />;
    case "columns":
      return <Columns path={path} />;
    case "condition":
      return <Condition path={path} comparison="=" />;
    case "conditions":
      return <Conditions path={path} />;
    case "distributions":
      return <Distributions path={path} />;
    case "file":
      return <FileName path={path} />;
    case "gas":
      return <Gas path={path} />;
    case "input":
      return <PathSelect path={path} choices={pathChoices(inputs.value)} />;
    case "inputs": {
      const wholes = plainChoices([declarations.inlet.name, ...units.value.map(({ name }) => name)]);
      return <PathList path={path} what="an input" choices={[...wholes, ...pathChoices(inputs.value)]} />;
    }
    case "margins":
      return <Margins path={path} />;
    case "result":
      return <PathSelect path={path} choices={pathChoices(results.value)} />;
    case "results":
      return <PathList path={path} what="a result" choices={pathChoices(results.value)} />;
    case "trace":
      return <Trace path={path} input={input} />;
    default:
      return <Value path={path} input={input} />;
  }
}

export function InputField({ table, input }: { table: Path; input: Input }) {
  return (
    <Field
      label={input.label}
      help={input.help}
      path={pathOf(table, input.key)}
      isWide={WIDE.includes(input.kind)}
      holdsFields={HOLD_FIELDS.includes(input.kind)}
    >
      <Control table={table} input={input} />
    </Field>
  );
}

/** Keys of which exactly one is stated. To choose another removes the one that was. */
function OneOf({ table, members }: { table: Path; members: readonly Input[] }) {
  const { document } = useForm();
  const [picked, pick] = useState<string>();
  const stated = members.filter(({ key }) => document.at(pathOf(table, key)));
  const shown = stated.length > 0 ? stated : members.filter(({ key }) => key === (picked ?? members[0]?.key));
  const choose = (key: string) => {
    pick(key);
    for (const other of stated) if (other.key !== key) document.remove(pathOf(table, other.key));
  };
  const choices = members.map(({ key, label }) => ({ value: key, label }));
  return (
    <div onFocusIn={() => pick(shown[0]?.key)}>
      <Field label="Given by">
        <Select value={shown[0]?.key ?? ""} choices={choices} onChange={choose} />
      </Field>
      {shown.map((input) => (
        <InputField key={input.key} table={table} input={input} />
      ))}
    </div>
  );
}

/** Keys that the declarations do not have, such as a misspelt one. The form shows them so that they can be removed. */
export function OtherKeys({ path, known }: { path: Path; known: readonly string[] }) {
  const { document } = useForm();
  const others = entriesOf(document.at(path)).filter(([key]) => !known.includes(key));
  return others.map(([key]) => {
    const remove = <RemoveButton what={key} onClick={() => document.remove([...path, key])} />;
    return (
      <Field key={key} label={key} path={[...path, key]} action={remove}>
        <RawValue path={[...path, key]} stays />
      </Field>
    );
  });
}

interface TableFieldsProps {
  path: Path;
  declared: Pick<TableDeclaration, "inputs" | "one_of" | "takes_paths">;
  /** The keys that other controls show. */
  besides?: readonly string[];
  /** Whether every key counts as common. */
  showsAll?: boolean;
  /** One more field that is shown on request, or if its key is stated. */
  extra?: { key: string; field: ComponentChildren } | undefined;
}

export function TableFields({ path, declared, besides = [], showsAll = false, extra }: TableFieldsProps) {
  const { document } = useForm();
  const [isOpen, setOpen] = useState(false);
  // A field that is emptied while it is being typed in must stay, so a key that has once been shown remains.
  const [seen] = useState(() => new Set<string>());
  const sets = declared.one_of ?? [];
  for (const { key, common } of declared.inputs) {
    const isShown = showsAll || common || sets.some((set) => set.includes(key));
    if (isShown || (!isOpen && document.at(pathOf(path, key)))) seen.add(key);
  }
  const field = (input: Input) => {
    const set = sets.find((keys) => keys.includes(input.key));
    if (!set) return <InputField key={input.key} table={path} input={input} />;
    const members = set.flatMap((key) => declared.inputs.filter((member) => member.key === key));
    return input.key === set[0] && <OneOf key={input.key} table={path} members={members} />;
  };
  const rest = declared.inputs.filter(({ key }) => !seen.has(key));
  const isExtraStated = extra && document.at([...path, extra.key]) !== undefined;
  const folded = rest.length + (extra && !isExtraStated ? 1 : 0);
  const known = [...besides, ...declared.inputs.map(({ key }) => key.split(".")[0] ?? key)];
  return (
    <>
      {declared.inputs.filter(({ key }) => seen.has(key)).map(field)}
      {!declared.takes_paths && <OtherKeys path={path} known={known} />}
      {folded > 0 && (
        <button type="button" class="fold quiet" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          More settings ({folded})
        </button>
      )}
      {(isOpen || isExtraStated) && extra?.field}
      {isOpen && rest.map(field)}
    </>
  );
}
