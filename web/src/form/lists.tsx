/** Values that name paths, and lists of values. */

import type { ComponentChildren } from "preact";
import { useRef } from "preact/hooks";
import type { Input, Path } from "../engine/types";
import { isScalar, itemsOf, list, quoted, textOf, written } from "../toml/tree";
import { results } from "./catalogue";
import { FieldContext, useAria, useForm } from "./context";
import { Adder, type Choice, focusNewest, RemoveButton, Select } from "./controls";
import { Quantity } from "./quantity";
import { pathChoices, RawValue, Value } from "./value";

interface PathSelectProps {
  path: Path;
  choices: readonly Choice[];
  empty?: string;
}

export function PathSelect({ path, choices, empty = "Not stated" }: PathSelectProps) {
  const { document } = useForm();
  if (!isScalar(document.at(path))) return <RawValue path={path} />;
  const write = (chosen: string) => document.set(path, chosen ? quoted(chosen) : undefined);
  return <Select value={textOf(document.at(path))} empty={empty} choices={choices} onChange={write} />;
}

const COMPARISONS: Choice[] = [
  { value: ">=", label: "at least" },
  { value: "<=", label: "at most" },
  { value: "=", label: "equal to" },
];

export function Condition({ path, comparison = ">=" }: { path: Path; comparison?: string }) {
  const { document } = useForm();
  const text = textOf(document.at(path)) || ` ${comparison} `;
  const parts = /^(.*?)\s*(>=|<=|=)\s*(.*)$/.exec(text);
  if (!parts || !isScalar(document.at(path))) return <RawValue path={path} stays />;
  const [, result = "", sign = "", limit = ""] = parts;
  const write = (...changed: [string, string, string]) =>
    document.set(path, quoted(changed.join(" ").trim()));
  return (
    <div class="condition">
      <Select
        part="result"
        value={result}
        empty={result ? undefined : "Choose…"}
        choices={pathChoices(results.value)}
        onChange={(chosen) => write(chosen, sign, limit)}
      />
      <Select
        part="comparison"
        value={sign}
        choices={COMPARISONS}
        onChange={(chosen) => write(result, chosen, limit)}
      />
      <Quantity
        key={result}
        part="limit"
        name={result}
        value={limit}
        units={results.value.get(result)?.declared.units ?? []}
        onChange={(typed) => write(result, sign, typed)}
      />
    </div>
  );
}

interface ListProps {
  path: Path;
  item(path: Path): ComponentChildren;
  /** The control that adds an item. It is given the function that does so, which takes TOML. */
  adder(add: (value: string) => void): ComponentChildren;
}

/** A lone value counts as a list of one, as it does for the engine. */
export function List({ path, item, adder }: ListProps) {
  const { document } = useForm();
  const aria = useAria();
  const frame = useRef<HTMLDivElement>(null);
  const node = document.at(path);
  const lone = node?.kind === "list" ? undefined : node;
  const paths = lone ? [path] : itemsOf(node).map((_, nth) => [...path, nth]);
  const add = (value: string) => {
    if (lone) document.set(path, list([written(lone), value]));
    else document.append(path, value);
    focusNewest(frame.current, ".item input");
  };
  return (
    <div class="list" ref={frame}>
      {paths.map((itemPath, nth) => {
        const name = `${aria["aria-label"]} ${nth + 1}`;
        return (
          <div class="item" key={nth}>
            <FieldContext.Provider value={{ ...aria, "aria-label": name }}>
              {item(itemPath)}
            </FieldContext.Provider>
            <RemoveButton what={name} onClick={() => document.remove(itemPath)} />
          </div>
        );
      })}
      {adder(add)}
    </div>
  );
}

/** The results of a stream that most conditions are on. */
const USUAL_RESULTS = ["outlet_temperature", "hydrate_margin", "dew_margin"];

function usualFirst(choices: readonly Choice[]): Choice[] {
  const isUsual = ({ value }: Choice) => USUAL_RESULTS.includes(value.split(".").at(-1) ?? "");
  return [
    ...choices.filter(isUsual).map((choice) => ({ ...choice, group: "Most used" })),
    ...choices.filter((choice) => !isUsual(choice)),
  ];
}

export function Conditions({ path }: { path: Path }) {
  const choices = usualFirst(pathChoices(results.value));
  return (
    <List
      path={path}
      item={(itemPath) => <Condition path={itemPath} />}
      adder={(add) => (
        <Adder what="a condition" choices={choices} onAdd={(result) => add(quoted(`${result} >=`))} />
      )}
    />
  );
}

export function PathList({ path, what, choices }: { path: Path; what: string; choices: readonly Choice[] }) {
  return (
    <List
      path={path}
      item={(itemPath) => <PathSelect path={itemPath} choices={choices} />}
      adder={(add) => <Adder what={what} choices={choices} onAdd={(chosen) => add(quoted(chosen))} />}
    />
  );
}

export const EMPTY_BOUNDS = list(['""', '""']);

export function Bounds({ path, input }: { path: Path; input: Input | undefined }) {
  const { document } = useForm();
  if (!document.at(path)) {
    return (
      <button type="button" onClick={() => document.set(path, EMPTY_BOUNDS)}>
        Set the bounds
      </button>
    );
  }
  if (itemsOf(document.at(path)).length !== 2) return <RawValue path={path} />;
  return (
    <Parts
      parts={["lowest", "highest"].map((part, nth) => [
        part,
        <Value key={part} path={[...path, nth]} input={withoutDefault(input)} part={part} stays />,
      ])}
    />
  );
}

/** An input as a study varies it, where an empty value does not mean the default. */
export function withoutDefault(input: Input | undefined): Input | undefined {
  return input && { ...input, default: null };
}

/** The controls of one value, each after a word that says which part it is. */
export function Parts({ parts }: { parts: readonly (readonly [string, ComponentChildren])[] }) {
  return (
    <div class="parts">
      {parts.flatMap(([word, control]) => [
        <span key={word}>{word}</span>,
        <div key={`${word} control`}>{control}</div>,
      ])}
    </div>
  );
}
