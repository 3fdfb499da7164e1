/** The tables of a study whose keys are paths: the axes of a sweep, its cases, bounds, distributions and margins. */

import type { ComponentChildren } from "preact";
import type { Input, Path } from "../engine/types";
import { entriesOf, itemsOf, list, nodeAt, quoted, table, textOf, written } from "../toml/tree";
import { type Addressed, inputs, type PathEntry, pathEntries, results, statedValue } from "./catalogue";
import { useForm } from "./context";
import { Adder, RemoveButton, Tabs } from "./controls";
import { Fault, Field } from "./field";
import { Column, FilePicker } from "./files";
import { Bounds, EMPTY_BOUNDS, List, Parts, withoutDefault } from "./lists";
import { pathChoices, pathLabel, RawValue, Value } from "./value";

const EMPTY = '""';
const COUNT: Input = { key: "points", label: "", kind: "quantity", help: "", common: true };
const WORDS: Input = { key: "name", label: "", kind: "words", help: "", common: true };

interface ByPathProps<Declared> {
  path: Path;
  catalogue: ReadonlyMap<string, Addressed<Declared>>;
  what: string;
  /** The TOML of a new entry. */
  initial(dotted: string): string;
  control(entry: PathEntry, declared: Declared | undefined): ComponentChildren;
  /** The keys of the table that are not paths. */
  except?: string;
  isWide?: boolean;
}

function ByPath<Declared extends { label: string }>(props: ByPathProps<Declared>) {
  const { path, catalogue, what, initial, control, except, isWide = true } = props;
  const { document } = useForm();
  const entries = pathEntries(path, catalogue).filter(({ dotted }) => dotted !== except);
  const taken = entries.map(({ dotted }) => dotted);
  const add = (dotted: string) => document.set([...path, dotted], initial(dotted));
  return (
    <div class="by-path">
      {entries.map((entry) => {
        const label = pathLabel(catalogue, entry.dotted);
        const remove = <RemoveButton what={label} onClick={() => document.remove(entry.path)} />;
        return (
          <Field key={entry.dotted} label={label} path={entry.path} action={remove} isWide={isWide}>
            {control(entry, catalogue.get(entry.dotted)?.declared)}
          </Field>
        );
      })}
      <Adder what={what} choices={pathChoices(catalogue, taken)} onAdd={add} />
    </div>
  );
}

/** What a study starts from: the value that the scenario has now. */
function present(dotted: string): string {
  const [stated, fallback] = [statedValue(dotted), inputs.value.get(dotted)?.declared.default];
  return stated ? written(stated) : quoted(fallback ?? "");
}

function NamedParts({
  path,
  input,
  parts,
}: {
  path: Path;
  input: Input | undefined;
  parts: readonly string[];
}) {
  const control = (part: string) => (
    <Value
      path={[...path, part]}
      input={part === COUNT.key ? COUNT : withoutDefault(input)}
      part={part}
      stays
    />
  );
  return <Parts parts={parts.map((part) => [part, control(part)])} />;
}

const AXIS_SHAPES = [
  ["list", "Values"],
  ["range", "Range"],
] as const;
const RANGE_KEYS = ["from", "to", "points"];

function Axis({ entry: { path, node }, input }: { entry: PathEntry; input: Input | undefined }) {
  const { document } = useForm();
  const isRange = node.kind === "table" && entriesOf(node).every(([key]) => RANGE_KEYS.includes(key));
  if (!isRange && node.kind !== "list") return <RawValue path={path} stays />;
  const ends = isRange
    ? [nodeAt(node, ["from"]), nodeAt(node, ["to"])]
    : [itemsOf(node)[0], itemsOf(node).at(-1)];
  const [first = EMPTY, last = EMPTY] = ends.map((end) => end && written(end));
  const range = table([
    ["from", first],
    ["to", last],
    ["points", "5"],
  ]);
  const shape = isRange ? "range" : "list";
  const reshape = (chosen: string) =>
    chosen === shape || document.set(path, isRange ? list([first, last]) : range);
  return (
    <>
      {input?.kind === "quantity" && (
        <Tabs label="Kind of axis" value={shape} choices={AXIS_SHAPES} onChange={reshape} />
      )}
      {isRange ? (
        <NamedParts path={path} input={input} parts={RANGE_KEYS} />
      ) : (
        <List
          path={path}
          item={(itemPath) => <Value path={itemPath} input={withoutDefault(input)} stays />}
          adder={(add) => (
            <button type="button" onClick={() => add(last)}>
              Add a value
            </button>
          )}
        />
      )}
    </>
  );
}

const GAS_SHAPES = [
  ["list", "Built-in gases"],
  ["file", "Every gas in a file"],
] as const;

function GasAxis({ entry, input }: { entry: PathEntry; input: Input }) {
  const { document } = useForm();
  const shape = nodeAt(entry.node, ["file"]) ? "file" : "list";
  const own = statedValue(entry.dotted);
  const file = table([["file", quoted(textOf(nodeAt(own, ["file"])))]]);
  const reshape = (chosen: string) =>
    chosen === shape || document.set(entry.path, chosen === "file" ? file : list([quoted(textOf(own))]));
  const path = [...entry.path, "file"];
  return (
    <>
      <Tabs label="Gases to sweep" value={shape} choices={GAS_SHAPES} onChange={reshape} />
      {shape === "file" ? (
        <FilePicker
          value={textOf(document.at(path))}
          onPick={(picked) => document.set(path, quoted(picked))}
        />
      ) : (
        <Axis entry={entry} input={input} />
      )}
    </>
  );
}

export function Axes({ path }: { path: Path }) {
  return (
    <ByPath
      path={path}
      catalogue={inputs.value}
      what="an input to sweep"
      except="cases"
      initial={(dotted) => list([present(dotted)])}
      control={(entry, input) =>
        input?.kind === "gas" ? <GasAxis entry={entry} input={input} /> : <Axis entry={entry} input={input} />
      }
    />
  );
}

export function Cases({ path }: { path: Path }) {
  const { document } = useForm();
  const node = document.at(path);
  if (node && node.kind !== "list") return <RawValue path={path} />;
  const cases = itemsOf(node);
  const add = () => {
    const copied = entriesOf(cases.at(-1)).filter(([key]) => key !== "name");
    const name = ["name", quoted(`case ${cases.length + 1}`)] as const;
    document.append(path, table([name, ...copied.map(([key, value]) => [key, written(value)] as const)]));
  };
  return (
    <div class="list">
      {cases.map((one, nth) => {
        const name = textOf(nodeAt(one, ["name"]));
        const remove = (
          <RemoveButton what={`the case ${name}`} onClick={() => document.remove([...path, nth])} />
        );
        return (
          <fieldset class="member" key={nth} aria-label={`Case ${nth + 1}`}>
            <Field label="Name of the case" path={[...path, nth, "name"]} action={remove}>
              <Value path={[...path, nth, "name"]} input={WORDS} stays />
            </Field>
            <Fault path={[...path, nth]} />
            <ByPath
              path={[...path, nth]}
              catalogue={inputs.value}
              what="an input of this case"
              except="name"
              isWide={false}
              initial={present}
              control={(entry, input) => <Value path={entry.path} input={withoutDefault(input)} stays />}
            />
          </fieldset>
        );
      })}
      <button type="button" onClick={add}>
        Add a case
      </button>
    </div>
  );
}

export function BoundsByInput({ path }: { path: Path }) {
  return (
    <ByPath
      path={path}
      catalogue={inputs.value}
      what="an input to vary"
      initial={() => EMPTY_BOUNDS}
      control={(entry, input) => <Bounds path={entry.path} input={input} />}
    />
  );
}

/** Each is known by its keys. */
const DISTRIBUTIONS = [
  ["mean std", "Normal"],
  ["min max", "Uniform"],
  ["min mode max", "Triangular"],
] as const;

function distribution(shape: string, centre: string): string {
  return table(shape.split(" ").map((key) => [key, key === "mean" || key === "mode" ? centre : EMPTY]));
}

function Distribution({ entry, input }: { entry: PathEntry; input: Input | undefined }) {
  const { document } = useForm();
  const keys = entriesOf(entry.node).map(([key]) => key);
  const shape = DISTRIBUTIONS.find(([known]) => known === keys.join(" "))?.[0];
  if (!shape) return <RawValue path={entry.path} stays />;
  const reshape = (chosen: string) =>
    chosen === shape || document.set(entry.path, distribution(chosen, present(entry.dotted)));
  return (
    <>
      <Tabs label="Distribution" value={shape} choices={DISTRIBUTIONS} onChange={reshape} />
      <NamedParts path={entry.path} input={input} parts={keys} />
    </>
  );
}

export function Distributions({ path }: { path: Path }) {
  const initial = (dotted: string) =>
    inputs.value.get(dotted)?.declared.kind === "quantity"
      ? distribution("mean std", present(dotted))
      : list([present(dotted)]);
  return (
    <ByPath
      path={path}
      catalogue={inputs.value}
      what="an uncertain input"
      initial={initial}
      control={(entry, input) => <Distribution entry={entry} input={input} />}
    />
  );
}

export function Margins({ path }: { path: Path }) {
  return (
    <ByPath
      path={path}
      catalogue={results.value}
      what="a margin"
      isWide={false}
      initial={() => quoted("10 %")}
      control={(entry, result) => {
        const units = [...new Set(["%", ...(result?.units ?? [])])];
        return <Value path={entry.path} input={{ ...COUNT, key: "margin", units }} stays />;
      }}
    />
  );
}

export function Columns({ path }: { path: Path }) {
  return (
    <ByPath
      path={path}
      catalogue={inputs.value}
      what="an input from the log"
      initial={() => EMPTY}
      control={(entry, input) => <Column path={entry.path} source={path.slice(0, -1)} units={input?.units} />}
    />
  );
}
