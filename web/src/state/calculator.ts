/** The gas calculator. Its inputs are a small TOML document too, so that it shares the scenario's fields. */

import { computed, effect, signal, untracked } from "@preact/signals";
import { LiveAnswer } from "../engine/live-answer";
import { declarations, parseToml } from "../engine/local";
import { TomlDocument } from "../toml/document";
import { entriesOf, isScalar, type MaybeNode, nodeAt, textOf } from "../toml/tree";
import { complain, sentence } from "./notices";
import { reportUnits } from "./solution";
import { view } from "./view";
import { allFiles } from "./workspace";

const text = signal('gas = "kangan"\nstate = { pressure = "60 barg", temperature = "15 degC" }\n');

export const calculator = new TomlDocument(
  text,
  (changed) => {
    if (parseToml(changed)) text.value = changed;
  },
  (reason) => complain(sentence(reason)),
);

/** The keys of a gas's table that are not components. */
export const GAS_KEYS = ["name", "file", ...declarations.analysis_keys.map(({ key }) => key)];

/** A scenario's `gas`, as a request names it. */
export function gasOptions(gas: MaybeNode): object {
  if (isScalar(gas)) return { gas: gas ? [textOf(gas)] : [] };
  const file = nodeAt(gas, ["file"]);
  const entries = entriesOf(gas).filter(([key, value]) => key !== "file" && isScalar(value));
  const amounts = file ? [] : entries.filter(([key]) => !GAS_KEYS.includes(key));
  const options = entries
    .filter((entry) => !amounts.includes(entry))
    .map(([key, value]) => [key, key === "normalize" ? textOf(value) === "true" : textOf(value)]);
  const analysis = amounts.map(([component, amount]) => `${component}=${textOf(amount)}`).join(", ");
  return { gas: [file ? textOf(file) : analysis], ...Object.fromEntries(options) };
}

function stated(key: string): string | undefined {
  return textOf(calculator.at([key])) || undefined;
}

function gasAndModel(): object {
  return {
    gases: { ...gasOptions(calculator.at(["gas"])), dew_model: stated("dew_model") },
    eos: stated("eos"),
  };
}

/** The requests are held as JSON, so that one is asked again only if it has changed. */
const propertiesRequest = computed(() => {
  const known = entriesOf(calculator.at(["state"])).filter(([, value]) => textOf(value) !== "");
  const state = Object.fromEntries(known.map(([key, value]) => [key, textOf(value)]));
  const options = ["combustion", "metering", "water_content"].map((key) => [key, stated(key)]);
  return JSON.stringify({ props: { ...gasAndModel(), state, ...Object.fromEntries(options) } });
});
const envelopeRequest = computed(() =>
  JSON.stringify({ envelope: { ...gasAndModel(), round_in: reportUnits.value ?? "metric" } }),
);

export const properties = new LiveAnswer<string>(() => allFiles.peek());
export const envelope = new LiveAnswer<string>(() => allFiles.peek());

export function followCalculator(): void {
  for (const [live, request] of [
    [properties, propertiesRequest],
    [envelope, envelopeRequest],
  ] as const) {
    effect(() => {
      if (view.value !== "calculator") return;
      const [question, units] = [JSON.parse(request.value) as object, reportUnits.value];
      void allFiles.value;
      untracked(() =>
        live.ask((engine) => engine.call("analyse", question, { units, decimal_comma: false })),
      );
    });
  }
}
