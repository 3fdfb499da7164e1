/** A number with its choice of units. */

import { useRef, useState } from "preact/hooks";
import { descendants, type MaybeNode, textOf } from "../toml/tree";
import { useForm } from "./context";
import { Select, TextBox } from "./controls";

/** A number as it may be while it is being typed, and what follows it. */
const QUANTITY = /^\s*([-+−]?(?:[\p{Nd}.,٫']|\s(?=\d{3}))*(?:(?<=[\d.])[eE][-+]?\d*(?![a-z]))?)\s*(.*)$/u;

function split(text: string): { number: string; unit: string } {
  const [, number = "", unit = ""] = QUANTITY.exec(text) ?? [];
  return number === "" ? { number: text, unit: "" } : { number, unit };
}

function isNumber(typed: string): boolean {
  return typed.trim() !== "" && QUANTITY.exec(typed)?.[2] === "";
}

/** The unit in which the document states a quantity of the same name, such as another `pressure`. */
function unitInUse(root: MaybeNode, key: string, units: readonly string[]): string | undefined {
  const kind = (name: unknown) => String(name).split(/[._]/).at(-1);
  for (const [path, node] of descendants(root)) {
    const { unit } = split(textOf(node));
    if (kind(path.at(-1)) === kind(key) && unit !== "" && units.includes(unit)) return unit;
  }
  return undefined;
}

export function unitLabel(unit: string): string {
  return unit === ""
    ? "–"
    : unit.replace("deg", "°").replace(/(?<=m|ft)[23]/g, (power) => (power === "2" ? "²" : "³"));
}

interface QuantityProps {
  /** Such as `6.8 MPa`, or empty. */
  value: string;
  onChange(value: string): void;
  /** The key of the input or the result. */
  name: string;
  units: readonly string[];
  /** What holds if it is left empty. */
  fallback?: string | null | undefined;
  suggestions?: readonly string[] | undefined;
  part?: string | undefined;
}

/** To choose another unit leaves the number as it is. A unit may also be typed after the number. */
export function Quantity({ value, onChange, name, units, fallback, suggestions, part }: QuantityProps) {
  const { document } = useForm();
  const [stated, usual] = [split(value), split(fallback ?? "")];
  const [remembered, remember] = useState<string>();
  const isTypingUnit = useRef(false);
  const isPlain = units.length === 0 || units.includes("");
  const hasUnit = stated.unit !== "" || (isPlain && /\d/.test(stated.number));
  const offered = () =>
    remembered ?? (fallback ? usual.unit : (unitInUse(document.tree.peek(), name, units) ?? units[0] ?? ""));
  // A bare number that needs a unit is shown as it stands, with none.
  const unit = hasUnit || (value !== "" && remembered === undefined) ? stated.unit : offered();
  const write = (typed: string, chosen: string) => {
    remember(chosen);
    onChange(isNumber(typed) ? `${typed.trim()} ${chosen}`.trim() : typed.trim());
  };
  const showsUnits = unit !== "" || units.some(Boolean);
  return (
    <div class="quantity">
      <TextBox
        look="number"
        part={part}
        value={stated.number}
        placeholder={fallback && unit === usual.unit ? usual.number : (fallback ?? undefined)}
        suggestions={suggestions}
        onInput={(typed) => {
          // When a unit that was being typed is rubbed out, the one from before it holds again.
          write(typed, isTypingUnit.current ? (remembered ?? unit) : unit);
          isTypingUnit.current = !isNumber(typed);
        }}
        onCommit={() => {
          isTypingUnit.current = false;
        }}
      />
      {showsUnits && (
        <Select
          look="unit"
          part={part ? `${part}, unit` : "unit"}
          value={unit}
          choices={units.map((choice) => ({ value: choice, label: unitLabel(choice) }))}
          onChange={(chosen) => write(stated.number, chosen)}
        />
      )}
    </div>
  );
}
