/** A gas: built in, typed, pasted from a spreadsheet, or from a file. */

import { useRef, useState } from "preact/hooks";
import { declarations } from "../engine/local";
import type { Input, Path } from "../engine/types";
import { GAS_KEYS, gasOptions } from "../state/calculator";
import { inspector, takeGasFrom, takePasted } from "../state/intake";
import {
  entriesOf,
  isScalar,
  type MaybeNode,
  nodeAt,
  quoted,
  scalar,
  table,
  textOf,
  written,
} from "../toml/tree";
import { FieldContext, useForm } from "./context";
import { Adder, focusNewest, plainChoices, RemoveButton, Select, Tabs, TextBox } from "./controls";
import { Fault, Field, Varied } from "./field";
import { FilePicker, useInspection } from "./files";
import { Value } from "./value";

type Source = "built-in" | "typed" | "pasted" | "file";

const SOURCES = [
  ["built-in", "Built in"],
  ["typed", "Type"],
  ["pasted", "Paste"],
  ["file", "File"],
] as const;
const LUMPS = ["C6+", "C7+"];
const MOST_LISTED_GASES = 500;

function sourceOf(gas: MaybeNode): Source {
  if (isScalar(gas)) return "built-in";
  return nodeAt(gas, ["file"]) ? "file" : "typed";
}

function componentLabel(name: string): string {
  return declarations.fractions.inputs.find(({ key }) => key === name)?.label.replace(/^N /, "n-") ?? name;
}

/** The mol % of a built-in gas. */
function builtInAmounts(name: string): [string, string][] {
  const fractions = declarations.gases.find((gas) => gas.name === name)?.fractions ?? [];
  return fractions.map(([component, fraction]) => [
    component,
    String(Number((100 * fraction).toPrecision(8))),
  ]);
}

function BuiltIn({ path }: { path: Path }) {
  const { document } = useForm();
  const name = textOf(document.at(path));
  const largest = builtInAmounts(name).toSorted((one, other) => Number(other[1]) - Number(one[1]));
  const shares = largest
    .slice(0, 4)
    .map(([key, amount]) => `${componentLabel(key).toLowerCase()} ${Number(amount).toFixed(1)} %`);
  return (
    <Field label="Built-in gas" path={name ? path : undefined} help={shares.join(", ")}>
      <Select
        value={name}
        empty="Not stated"
        choices={plainChoices(declarations.gases.map((gas) => gas.name))}
        onChange={(chosen) => document.set(path, chosen ? quoted(chosen) : undefined)}
      />
    </Field>
  );
}

/** No share reaches a thousand, so a comma in a plain number is a decimal sign. */
function amountOf(typed: string): string {
  return scalar(typed.trim().replace(/^(\d*),(\d*)$/, "$1.$2") || "0");
}

function Typed({ path }: { path: Path }) {
  const { document } = useForm();
  const frame = useRef<HTMLDivElement>(null);
  const isStated = sourceOf(document.at(path)) === "typed";
  const amounts = isStated ? entriesOf(document.at(path)).filter(([key]) => !GAS_KEYS.includes(key)) : [];
  const clear = () =>
    document.edit(amounts.map(([key]) => ({ action: "set", path: [...path, key], value: "0" })));
  const sum = amounts.reduce((total, [, amount]) => total + Number(textOf(amount)), 0);
  const absent = [...declarations.components, ...LUMPS].filter(
    (name) => !amounts.some(([key]) => key === name),
  );
  const basis = textOf(document.at([...path, "basis"])) === "mass" ? "mass" : "mol";
  const isFractions = Math.abs(sum - 1) <= 0.02;
  const add = (name: string) => {
    if (isStated) document.set([...path, name], "0");
    else document.set(path, table([[name, "0"]]));
    focusNewest(frame.current, ".field input");
  };
  return (
    <div class="analysis" ref={frame}>
      {amounts.map(([key, amount]) => (
        <Field
          key={key}
          label={componentLabel(key)}
          path={[...path, key]}
          action={<RemoveButton what={componentLabel(key)} onClick={() => document.remove([...path, key])} />}
        >
          <TextBox
            look="number"
            value={textOf(amount)}
            onInput={(typed) => document.set([...path, key], amountOf(typed))}
          />
        </Field>
      ))}
      <p class={isFractions || Math.abs(sum - 100) <= 0.01 ? "sum" : "sum off"}>
        <span>Sum, {isFractions ? `${basis} fractions` : `${basis} %`}</span>
        <output aria-label="Sum">{Number.isFinite(sum) ? Number(sum.toPrecision(8)) : "–"}</output>
      </p>
      {isStated && <Fault path={path} />}
      <Adder
        what="a component"
        choices={absent.map((value) => ({ value, label: componentLabel(value) }))}
        onAdd={add}
      />
      {sum !== 0 && (
        <button type="button" class="quiet" onClick={clear}>
          Set all to zero
        </button>
      )}
    </div>
  );
}

function Pasted({ path }: { path: Path }) {
  const { document } = useForm();
  const [cells, setCells] = useState("");
  const use = (analysis: string) => takeGasFrom(takePasted(analysis), document, path);
  return (
    <div class="list">
      <textarea
        aria-label="Cells of an analysis"
        rows={6}
        placeholder={
          "Copy the names and the amounts from your spreadsheet, in rows or in columns, and paste them here."
        }
        value={cells}
        onInput={(event) => {
          const typed = event.currentTarget.value;
          setCells(typed);
          if (cells === "" && event.inputType === "insertFromPaste") use(typed);
        }}
      />
      {cells.trim() !== "" && (
        <p class="sum off" role="status">
          This analysis is not used yet. The results are still those of the former gas.
        </p>
      )}
      <button type="button" disabled={cells.trim() === ""} onClick={() => use(cells)}>
        Use this analysis
      </button>
    </div>
  );
}

function FromFile({ path }: { path: Path }) {
  const { document } = useForm();
  const gas = document.at(path);
  const file = textOf(nodeAt(gas, ["file"]));
  const options = { ...gasOptions(gas), name: undefined };
  const names = useInspection(JSON.stringify(options), async () =>
    file ? inspector.call("gasNames", options) : [],
  );
  const name = file && textOf(nodeAt(gas, ["name"]));
  const help = file
    ? "the results say how it was read, under Files"
    : "a CSV file or an Excel workbook; you can also drop it on the page";
  return (
    <>
      <Field label="File of analyses" path={file ? [...path, "file"] : undefined} help={help} isWide>
        <FilePicker value={file} onPick={(chosen) => chosen && takeGasFrom(chosen, document, path)} />
      </Field>
      {(name || names.length > 0) && (
        <Field label="Analysis" path={[...path, "name"]}>
          <Select
            value={name}
            empty="Not stated"
            choices={plainChoices(names.slice(0, MOST_LISTED_GASES))}
            onChange={(chosen) => document.set([...path, "name"], chosen ? quoted(chosen) : undefined)}
          />
        </Field>
      )}
      {file && <Fault path={path} />}
    </>
  );
}

/** The keys that say how an analysis is taken. They are shown on request, or if they are stated. */
function Reading({ path, inputs }: { path: Path; inputs: readonly Input[] }) {
  const { document } = useForm();
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button type="button" class="fold quiet" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        How the analysis is read
      </button>
      {inputs
        .filter(({ key }) => isOpen || document.at([...path, key]))
        .map((input) => (
          <Field key={input.key} label={input.label} help={input.help} path={[...path, input.key]}>
            <Value input={input} path={[...path, input.key]} />
          </Field>
        ))}
    </>
  );
}

/** `isByMole` is for a document in which a typed analysis cannot be by mass. */
export function Gas({ path, isByMole = false }: { path: Path; isByMole?: boolean }) {
  const { document } = useForm();
  const gas = document.at(path);
  // To look at another source leaves the gas as it is, and the look ends when the gas changes.
  const current = gas ? written(gas) : "";
  const [look, setLook] = useState<{ source: Source; at: string }>();
  const source = look?.at === current ? look.source : sourceOf(gas);
  const choose = (chosen: Source) => {
    const amounts = chosen === "typed" ? builtInAmounts(textOf(gas)) : [];
    setLook(amounts.length > 0 ? undefined : { source: chosen, at: current });
    if (amounts.length > 0) document.set(path, table(amounts));
  };
  const { analysis_keys, file_keys } = declarations;
  const typedKeys = analysis_keys.filter(({ key }) => !isByMole || key !== "basis");
  return (
    <FieldContext.Provider value={{ "aria-label": "Gas" }}>
      <Tabs label="Source of the gas" value={source} choices={SOURCES} onChange={choose} />
      {source === "built-in" && <BuiltIn path={path} />}
      {source === "typed" && <Typed path={path} />}
      {source === "pasted" && <Pasted path={path} />}
      {source === "file" && <FromFile path={path} />}
      {!(source === "built-in" && textOf(gas)) && <Varied path={path} />}
      {source === sourceOf(gas) && source !== "built-in" && (
        <Reading path={path} inputs={source === "file" ? [...analysis_keys, ...file_keys] : typedKeys} />
      )}
    </FieldContext.Provider>
  );
}
