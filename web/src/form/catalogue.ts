/** The units of the scenario, and the paths of all its inputs and results, as the declarations give them. */

import { computed } from "@preact/signals";
import { declarations } from "../engine/local";
import type { Input, Output, Path, TableDeclaration, TomlNode, UnitType } from "../engine/types";
import { scenario } from "../state/workspace";
import { entriesOf, itemsOf, type MaybeNode, nodeAt, textOf } from "../toml/tree";

export interface Unit {
  name: string;
  /** Undefined if the engine has no such type. */
  type: UnitType | undefined;
  path: Path;
}

/** An input or a result, by its path in the language. */
export interface Addressed<Declared> {
  path: string;
  /** The unit or the table that it belongs to. */
  owner: string;
  declared: Declared;
}

export const units = computed(() =>
  itemsOf(scenario.at(["unit"])).map((node, position): Unit => {
    const type = textOf(nodeAt(node, ["type"]));
    return {
      name: textOf(nodeAt(node, ["name"])) || type,
      type: declarations.unit_types.find(({ name }) => name === type),
      path: ["unit", position],
    };
  }),
);

/** The names of the ways out of a unit. The main one is `""`. */
function outletsOf({ type, path }: Unit): string[] {
  if (type?.gives !== "members" || !type.group) return type?.outlets ?? [];
  return entriesOf(scenario.at([...path, type.group.key])).map(([name]) => name);
}

function joined(...parts: string[]): string {
  return parts.filter(Boolean).join(".");
}

/** What a `from` can name. */
export const outlets = computed(() => [
  declarations.inlet.name,
  ...units.value.flatMap((unit) => outletsOf(unit).map((outlet) => joined(unit.name, outlet))),
]);

function addressed<Declared extends { key: string }>(owner: string, all: readonly Declared[]) {
  return all.map((declared): Addressed<Declared> => ({ path: joined(owner, declared.key), owner, declared }));
}

function memberInputs({ name, type, path }: Unit): Addressed<Input>[] {
  const group = type?.group;
  if (!group) return [];
  const members = scenario.at([...path, group.key]);
  const names = [
    ...entriesOf(members).map(([member]) => member),
    ...itemsOf(members).map((_, nth) => `${nth + 1}`),
  ];
  return names.flatMap((member) =>
    addressed(
      joined(name, group.key, member),
      group.inputs.map((input) => ({ ...input, label: input.label || "Share" })),
    ),
  );
}

function byPath<Declared>(all: Addressed<Declared>[]): ReadonlyMap<string, Addressed<Declared>> {
  return new Map(all.map((one) => [one.path, one]));
}

export const inputs = computed(() => {
  const { top, inlet, fractions, settings } = declarations;
  const all = [
    ...addressed(inlet.name, inlet.inputs),
    ...addressed("", top.inputs),
    ...units.value.flatMap((unit) => [
      ...addressed(unit.name, unit.type?.inputs ?? []),
      ...memberInputs(unit),
    ]),
    ...[fractions, ...settings].flatMap((setting) => addressed(setting.name, setting.inputs)),
  ];
  return byPath(all.filter(({ declared }) => declared.kind !== "conditions"));
});

export const results = computed(() => {
  const { stream_results, total_results, gas_results } = declarations;
  const ofUnit = (unit: Unit): Addressed<Output>[] => [
    ...addressed(unit.name, unit.type?.results ?? []),
    ...(unit.type?.gives === "vessel" ? [] : outletsOf(unit)).flatMap((outlet) =>
      addressed(joined(unit.name, outlet), stream_results),
    ),
  ];
  return byPath([
    ...units.value.flatMap(ofUnit),
    ...addressed("total", total_results),
    ...addressed("gas", gas_results),
  ]);
});

/** The value that the scenario states for the input at `dotted`. */
export function statedValue(dotted: string): MaybeNode {
  const [owner = "", ...keys] = dotted.split(".");
  const unit = units.value.find(({ name }) => name === owner);
  return scenario.at([...(unit?.path ?? [owner]), ...keys]);
}

/** One entry of a table whose keys are paths. */
export interface PathEntry {
  dotted: string;
  path: Path;
  node: TomlNode;
}

/** The entries of such a table, whether a path is one quoted key or is spread over inner tables. */
export function pathEntries(path: Path, known: ReadonlyMap<string, unknown>, start = ""): PathEntry[] {
  return entriesOf(scenario.at(path)).flatMap(([key, node]) => {
    const entry = { dotted: joined(start, key), path: [...path, key], node };
    const isPart = node.kind === "table" && !known.has(entry.dotted) && !key.includes(".") && key !== "cases";
    return isPart ? pathEntries(entry.path, known, entry.dotted) : [entry];
  });
}

const VARYING = [declarations.spec, ...declarations.studies];

/** For each input that a study or a spec sets, that table. */
const varied = computed(() => {
  const keysAt = (path: Path) => pathEntries(path, inputs.value).map(({ dotted }) => dotted);
  const setBy = (table: Path, { key, kind }: Input): string[] => {
    const path = [...table, key];
    if (kind === "input") return [textOf(scenario.at(path))];
    if (kind === "cases") return itemsOf(scenario.at(path)).flatMap((_, nth) => keysAt([...path, nth]));
    return ["bounds_by_input", "columns", "distributions"].includes(kind) ? keysAt(path) : [];
  };
  const setters = new Map<string, TableDeclaration>();
  for (const declared of VARYING) {
    const { name, inputs: keys, takes_paths } = declared;
    const tables: Path[] = [[name], ...itemsOf(scenario.at([name])).map((_, nth) => [name, nth])];
    const paths = tables.flatMap((table) => keys.flatMap((input) => setBy(table, input)));
    for (const dotted of [...paths, ...(takes_paths ? keysAt([name]) : [])]) setters.set(dotted, declared);
  }
  return setters;
});

/** Headings that say more than a table's name does. */
const HEADINGS: Record<string, string> = {
  design: "Design margins and checks",
  reference: "Reference conditions",
  series: "Log of operation",
  spec: "Solve for an input",
  sweep: "Sweep and design cases",
};

export function headingOf({ name, label }: TableDeclaration): string {
  return HEADINGS[name] ?? label;
}

/** The heading of the table that sets the input at `path`, whatever its own field says. */
export function setterOf(path: Path): string | undefined {
  const [first, position, ...keys] = path;
  const steps = first === "unit" ? [units.value[Number(position)]?.name, ...keys] : path;
  const table = varied.value.get(steps.join("."));
  return table && headingOf(table);
}
