/** The units of the plant, to add, remove, reorder and connect. */

import { useRef, useState } from "preact/hooks";
import { declarations } from "../engine/local";
import type { Group, Path, UnitType } from "../engine/types";
import { complain } from "../state/notices";
import { entriesOf, itemsOf, quoted, table, written } from "../toml/tree";
import { outlets, type Unit, units } from "./catalogue";
import { FieldContext, useForm } from "./context";
import { Adder, focusNewest, IconButton, plainChoices, RemoveButton, TextBox } from "./controls";
import { Card, Fault, Field } from "./field";
import { PathList, PathSelect } from "./lists";
import { renamedReferences } from "./rename";
import { OtherKeys, TableFields } from "./table";
import { Value } from "./value";

/** The keys of any type whose value is the name of a unit. */
const UNIT_KEYS = declarations.unit_types.flatMap((type) =>
  type.inputs.filter(({ kind }) => kind === "unit").map(({ key }) => key),
);

function unusedName(stem: string, taken: readonly string[]): string {
  let name = stem;
  for (let number = 2; taken.includes(name); number++) name = `${stem}${number}`;
  return name;
}

function Feed({ unit, type }: { unit: Unit; type: UnitType }) {
  const { document } = useForm();
  const path = [...unit.path, "from"];
  const choices = plainChoices(outlets.value.filter((outlet) => outlet.split(".")[0] !== unit.name));
  switch (type.takes) {
    case "nothing":
      return null;
    case "many":
      return (
        <Field label="Fed from" path={path} isWide>
          <PathList path={path} what="a stream" choices={choices} />
        </Field>
      );
    case "sides":
      return type.sides.map((side) => (
        <Field
          key={side}
          label={`The ${side} side, from`}
          path={document.at([...path, side]) ? [...path, side] : path}
        >
          <PathSelect path={[...path, side]} choices={choices} />
        </Field>
      ));
    case "one":
      return (
        <Field label="Fed from" path={path}>
          <PathSelect
            path={path}
            choices={choices}
            empty={unit.path[1] === 0 ? "The inlet" : "The unit before"}
          />
        </Field>
      );
  }
}

function NamedMembers({ path, group }: { path: Path; group: Group }) {
  const { document } = useForm();
  const names = entriesOf(document.at(path)).map(([name]) => name);
  const rename = (name: string, key: string) =>
    document.edit([{ action: "rename", path: [...path, name], key }]);
  return (
    <>
      {names.map((name, nth) => (
        <Field
          key={nth}
          label={name}
          path={[...path, name]}
          heading={
            <TextBox part={`name ${nth + 1}`} value={name} onCommit={(typed) => rename(name, typed.trim())} />
          }
          action={<RemoveButton what={name} onClick={() => document.remove([...path, name])} />}
        >
          <Value path={[...path, name]} input={group.inputs[0]} stays />
        </Field>
      ))}
      <button type="button" onClick={() => document.set([...path, unusedName("branch", names)], '""')}>
        Add to the {group.label.toLowerCase()}
      </button>
    </>
  );
}

function ListedMembers({ path, group }: { path: Path; group: Group }) {
  const { document } = useForm();
  const members = itemsOf(document.at(path));
  const last = members.at(-1);
  return (
    <>
      {members.map((_, nth) => (
        <fieldset class="member" key={nth} aria-label={`${group.label} ${nth + 1}`}>
          <header>
            {nth + 1}
            <RemoveButton
              what={`${group.label} ${nth + 1}`}
              onClick={() => document.remove([...path, nth])}
            />
          </header>
          <Fault path={[...path, nth]} />
          <TableFields path={[...path, nth]} declared={group} />
        </fieldset>
      ))}
      <button type="button" onClick={() => document.append(path, last ? written(last) : "{}")}>
        Add to the {group.label.toLowerCase()}
      </button>
    </>
  );
}

function Members({ unit, group }: { unit: Unit; group: Group }) {
  const path = [...unit.path, group.key];
  return (
    <Field label={group.label} help={group.help} path={path} isWide holdsFields>
      <div class="list">
        {group.named ? (
          <NamedMembers path={path} group={group} />
        ) : (
          <ListedMembers path={path} group={group} />
        )}
      </div>
    </Field>
  );
}

interface UnitCardProps {
  unit: Unit;
  position: number;
  onMove(to: number): void;
  onRemove(): void;
}

function UnitCard({ unit, position, onMove, onRemove }: UnitCardProps) {
  const { document } = useForm();
  const { name, type, path } = unit;
  const rename = (typed: string) => {
    const fresh = typed.trim();
    if (fresh === name || fresh === "") return;
    if (fresh.includes(".") || units.value.some((other) => other.name === fresh)) {
      complain(`A unit cannot be called ${fresh}: its name has no dot, and is not that of another unit.`);
      return;
    }
    const references = renamedReferences(document.tree.peek(), name, fresh, UNIT_KEYS);
    document.edit([{ action: "set", path: [...path, "name"], value: quoted(fresh) }, ...references]);
  };
  const heading = (
    <>
      <span class="position">{position + 1}</span>
      <FieldContext.Provider value={{ "aria-label": "Name of the unit" }}>
        <TextBox look="unit-name" value={name} onCommit={rename} />
      </FieldContext.Provider>
      <span class="type">{type?.label}</span>
      <IconButton label={`Move ${name} up`} isDisabled={position === 0} onClick={() => onMove(position - 1)}>
        ↑
      </IconButton>
      <IconButton
        label={`Move ${name} down`}
        isDisabled={position === units.value.length - 1}
        onClick={() => onMove(position + 1)}
      >
        ↓
      </IconButton>
      <RemoveButton what={name} onClick={onRemove} />
    </>
  );
  return (
    <Card title={name} heading={heading} help={type?.help} path={path}>
      <Fault path={[...path, "name"]} />
      {type ? (
        <>
          <Fault path={[...path, "type"]} />
          {type.takes !== "one" && <Feed unit={unit} type={type} />}
          {type.group && <Members unit={unit} group={type.group} />}
          <TableFields
            key={type.name}
            path={path}
            declared={type}
            extra={
              type.takes === "one" ? { key: "from", field: <Feed unit={unit} type={type} /> } : undefined
            }
            besides={["name", "type", "from", type.group?.key ?? ""]}
          />
        </>
      ) : (
        <OtherKeys path={path} known={["name"]} />
      )}
    </Card>
  );
}

export function Units() {
  const { document } = useForm();
  const frame = useRef<HTMLDivElement>(null);
  // A card keeps its key when it moves, and with it the focus and whatever is unfolded.
  const [keys] = useState<object[]>([]);
  while (keys.length < units.value.length) keys.push({});
  const move = (first: number, second: number) => {
    const focused = frame.current?.querySelector<HTMLElement>(":focus");
    keys.splice(second, 0, ...keys.splice(first, 1));
    document.edit([{ action: "swap", path: ["unit"], first, second }]);
    requestAnimationFrame(() => focused?.focus());
  };
  const remove = (position: number) => {
    keys.splice(position, 1);
    document.remove(["unit", position]);
    focusNewest(frame.current, ":scope > .adder select");
  };
  const add = (type: string) => {
    const taken = units.value.map((unit) => unit.name);
    const name = ["name", quoted(unusedName(type, taken))] as const;
    document.append(["unit"], table([name, ["type", quoted(type)]]));
    focusNewest(frame.current, ".unit-name");
  };
  return (
    <div class="units" ref={frame}>
      {units.value.map((unit, position) => (
        <UnitCard
          key={keys[position]}
          unit={unit}
          position={position}
          onMove={(to) => move(position, to)}
          onRemove={() => remove(position)}
        />
      ))}
      <Adder
        what="a unit"
        choices={declarations.unit_types.map(({ name, label }) => ({ value: name, label }))}
        helpFor={(chosen) => declarations.unit_types.find(({ name }) => name === chosen)?.help}
        onAdd={add}
      />
    </div>
  );
}
