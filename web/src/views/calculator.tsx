/** The properties of a gas at one state, and its envelope. */

import { signal } from "@preact/signals";
import { declarations } from "../engine/local";
import { FormContext } from "../form/context";
import { Select } from "../form/controls";
import { Card, FailureText, Field } from "../form/field";
import { Gas } from "../form/gas";
import { TableFields } from "../form/table";
import { Value } from "../form/value";
import { calculator, envelope, properties } from "../state/calculator";
import { view } from "../state/view";
import { scenario } from "../state/workspace";
import { entriesOf, written } from "../toml/tree";
import { HEADER, Report } from "./report";

/** A request's error has no place in a text, so no field shows it. */
const SUBJECT = { document: calculator, failure: signal(undefined) };
const OPTIONS = {
  inputs: [
    ...declarations.top.inputs.filter(({ kind }) => kind !== "gas"),
    ...(declarations.settings.find(({ name }) => name === "reference")?.inputs ?? []),
    ...declarations.inlet.inputs.filter(({ key }) => key === "water_content"),
  ].map((input) => ({
    ...input,
    common: false,
    help: input.key === "water_content" ? "it gives the water dew point" : input.help,
  })),
};
const LEADING = [HEADER, "Answer", "Warnings"];
const DETAILS = ["Properties", "Files"];
const ENVELOPE = ["Envelope", "Warnings"];

function State() {
  const known = entriesOf(calculator.at(["state"])).map(([key]) => key);
  const replace = (old: string, key: string) =>
    calculator.edit([
      { action: "set", path: ["state", old], value: '""' },
      { action: "rename", path: ["state", old], key },
    ]);
  return known.map((key, nth) => {
    const property = declarations.state.find((one) => one.key === key);
    const choices = declarations.state
      .filter((one) => one.key === key || !known.includes(one.key))
      .map((one) => ({ value: one.key, label: one.label }));
    const heading = (
      <Select
        label={`Property ${nth + 1}`}
        value={key}
        choices={choices}
        onChange={(chosen) => replace(key, chosen)}
      />
    );
    return (
      <Field key={nth} label={property?.label ?? key} heading={heading}>
        <Value
          key={key}
          path={["state", key]}
          input={property && { ...property, kind: "quantity", help: "", common: true }}
          stays
        />
      </Field>
    );
  });
}

function giveGasToScenario(): void {
  const gas = calculator.at(["gas"]);
  scenario.set(["gas"], gas && written(gas));
  view.value = "scenario";
}

function Answers() {
  const failure = properties.failure.value;
  const [state, lines] = [properties.answer.value, envelope.answer.value];
  const linesFailure = envelope.failure.value;
  return (
    <section
      class="results"
      id="results"
      aria-label="Results"
      data-status={properties.status.value}
      tabIndex={-1}
    >
      {failure && (
        <div class="banner problem" role="alert">
          <p>
            <FailureText failure={failure} />
          </p>
        </div>
      )}
      {!failure && state && <Report html={state} only={LEADING} />}
      <div class="pair">
        {!failure && state && <Report html={state} only={DETAILS} />}
        <div class="envelope" data-status={envelope.status.value}>
          {!linesFailure && lines && <Report html={lines} only={ENVELOPE} />}
          {linesFailure && !failure && (
            <p class="banner">
              <span>
                There is no envelope. <FailureText failure={linesFailure} />
              </span>
            </p>
          )}
        </div>
      </div>
    </section>
  );
}

export function Calculator() {
  return (
    <main class="calculator">
      <div class="inputs">
        <FormContext.Provider value={SUBJECT}>
          <Card title="Gas">
            <Gas path={["gas"]} isByMole />
          </Card>
          <Card title="State, by any two properties">
            <State />
            <TableFields path={[]} declared={OPTIONS} besides={["gas", "state"]} />
          </Card>
          <button type="button" class="quiet" onClick={giveGasToScenario}>
            Use this gas in the scenario
          </button>
        </FormContext.Provider>
      </div>
      <Answers />
    </main>
  );
}
