/** The whole scenario as a form. */

import { declarations } from "../engine/local";
import type { Input, TableDeclaration } from "../engine/types";
import { save } from "../state/downloads";
import { scenarioFailure } from "../state/solution";
import { editor } from "../state/view";
import { allFiles, namedFiles, ownFiles, removeFile, scenario } from "../state/workspace";
import { itemsOf, table } from "../toml/tree";
import { headingOf, setterOf } from "./catalogue";
import { FormContext } from "./context";
import { IconButton, RemoveButton } from "./controls";
import { Card, Fault, FoldedCard } from "./field";
import { Gas } from "./gas";
import { EMPTY_BOUNDS } from "./lists";
import { Axes } from "./studies";
import { InputField, TableFields } from "./table";
import { Units } from "./units";

const { top, inlet, spec, settings, studies, note_tables } = declarations;
const SUBJECT = { document: scenario, failure: scenarioFailure, setterOf };
const TITLE: Input = { key: "title", label: "Title", kind: "words", help: "", common: true };
const MODELS = { inputs: top.inputs.filter(({ kind }) => kind !== "gas") };
/** The keys at the top that have a place of their own in the form. */
const PLACED = [
  "title",
  "gas",
  "unit",
  ...[inlet, spec, ...settings, ...studies, ...note_tables].map(({ name }) => name),
];

function Table({ declared, showsAll = false }: { declared: TableDeclaration; showsAll?: boolean }) {
  const { name, help, takes_paths } = declared;
  const words = takes_paths ? "Solves every combination of the values, for each of the cases." : help;
  return (
    <FoldedCard title={headingOf(declared)} help={words} table={name}>
      {takes_paths && <Axes path={[name]} />}
      <TableFields path={[name]} declared={declared} showsAll={showsAll} />
    </FoldedCard>
  );
}

function Specs() {
  return (
    <FoldedCard title={headingOf(spec)} help={spec.help} table={spec.name}>
      <div class="list">
        {itemsOf(scenario.at([spec.name])).map((_, nth) => (
          <fieldset class="member" key={nth} aria-label={`Spec ${nth + 1}`}>
            <header>
              Spec {nth + 1}
              <RemoveButton what={`spec ${nth + 1}`} onClick={() => scenario.remove([spec.name, nth])} />
            </header>
            <Fault path={[spec.name, nth]} />
            <TableFields path={[spec.name, nth]} declared={spec} />
          </fieldset>
        ))}
        <button
          type="button"
          onClick={() => scenario.append([spec.name], table([["between", EMPTY_BOUNDS]]))}
        >
          Add a spec
        </button>
      </div>
    </FoldedCard>
  );
}

function Files() {
  const shown = [...allFiles.value].filter(
    ([name]) => ownFiles.value.has(name) || namedFiles.value.has(name),
  );
  return (
    <Card
      title="Files"
      help="Drop analyses and logs anywhere on the page, as CSV or xlsx. They stay on this computer."
    >
      {shown.map(([name, bytes]) => (
        <div class="file" key={name}>
          <span>{name}</span>
          <small>
            {Math.ceil(bytes.length / 1000)} kB, {namedFiles.value.has(name) ? "in use" : "not in use"}
          </small>
          <IconButton label={`Download ${name}`} onClick={() => save(name, bytes)}>
            ↓
          </IconButton>
          {ownFiles.value.has(name) && <RemoveButton what={name} onClick={() => removeFile(name)} />}
        </div>
      ))}
    </Card>
  );
}

export function ScenarioForm() {
  if (!scenario.tree.value) {
    const mend = () => {
      editor.value = "text";
    };
    return (
      <div class="card list">
        <p>The text of the scenario has a fault that keeps the form from showing it.</p>
        <button type="button" onClick={mend}>
          Mend the text
        </button>
      </div>
    );
  }
  return (
    <FormContext.Provider value={SUBJECT}>
      <div class="card title">
        <InputField table={[]} input={TITLE} />
      </div>
      <Card title="Gas">
        <Gas path={["gas"]} />
        <TableFields path={[]} declared={MODELS} besides={PLACED} />
      </Card>
      <Card title={inlet.label} path={[inlet.name]}>
        <TableFields path={[inlet.name]} declared={inlet} />
      </Card>
      <h2 class="group">Units, in the order of the flow</h2>
      <Units />
      <h2 class="group">Studies and design</h2>
      {[...studies.slice(0, 1), ...note_tables].map((declared) => (
        <Table key={declared.name} declared={declared} />
      ))}
      <Specs />
      {studies.slice(1).map((declared) => (
        <Table key={declared.name} declared={declared} />
      ))}
      <h2 class="group">Surroundings and files</h2>
      {settings.map((declared) => (
        <Table key={declared.name} declared={declared} showsAll />
      ))}
      <Files />
    </FormContext.Provider>
  );
}
