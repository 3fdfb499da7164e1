/** The control for one value of a declared input. */

import { parseToml } from "../engine/local";
import type { Input, Path } from "../engine/types";
import { isScalar, quoted, scalar, textOf, written } from "../toml/tree";
import { type Addressed, units } from "./catalogue";
import { useForm } from "./context";
import { type Choice, plainChoices, Select, TextBox } from "./controls";
import { Quantity } from "./quantity";

interface PlaceProps {
  path: Path;
  /** Whether an emptied value stays as `""`, because its place in a list or a table has a meaning. */
  stays?: boolean | undefined;
  part?: string | undefined;
}

/** Writes TOML at the place, or empties it. */
function useWriter({ path, stays }: PlaceProps): (typed: string, asToml: (typed: string) => string) => void {
  const { document } = useForm();
  return (typed, asToml) => document.set(path, typed.trim() === "" && !stays ? undefined : asToml(typed));
}

/** A list or a table is typed as TOML. All else, and one that is half typed, is taken as text. */
function anyValue(typed: string): string {
  const isWhole = /^\s*[[{]/.test(typed) && parseToml(`value = [${typed}]`) && parseToml(`value = ${typed}`);
  return isWhole ? typed.trim() : scalar(typed);
}

/** Any value at all, as it is written. */
export function RawValue(props: PlaceProps & { input?: Input | undefined }) {
  const node = useForm().document.at(props.path);
  const write = useWriter(props);
  return (
    <TextBox
      part={props.part}
      value={node && !isScalar(node) ? written(node) : textOf(node)}
      placeholder={
        props.input?.default ?? (props.input?.example ? `such as ${props.input.example}` : undefined)
      }
      suggestions={props.input?.choices}
      onInput={(typed) => write(typed, anyValue)}
    />
  );
}

export function Value(props: PlaceProps & { input: Input | undefined }) {
  const { input, path, part } = props;
  const node = useForm().document.at(path);
  const write = useWriter(props);
  const value = textOf(node);
  if (!input || !isScalar(node)) return <RawValue {...props} />;
  switch (input.kind) {
    case "quantity":
      return (
        <Quantity
          part={part}
          name={input.key}
          value={value}
          units={input.units ?? []}
          fallback={input.default}
          suggestions={input.choices}
          onChange={(typed) => write(typed, scalar)}
        />
      );
    case "choice":
    case "gas":
    case "trace":
    case "unit":
      return (
        <Select
          part={part}
          value={value}
          empty={
            input.default
              ? `${input.default} (default)`
              : input.required || props.stays
                ? "Choose…"
                : "Not stated"
          }
          choices={plainChoices(
            input.kind === "unit" ? units.value.map(({ name }) => name) : (input.choices ?? []),
          )}
          onChange={(chosen) => write(chosen, scalar)}
        />
      );
    case "words":
      return <TextBox part={part} value={value} onInput={(typed) => write(typed, quoted)} />;
    default:
      return <RawValue {...props} />;
  }
}

type Catalogue = ReadonlyMap<string, Addressed<{ label: string }>>;

export function pathLabel(catalogue: Catalogue, path: string): string {
  const found = catalogue.get(path);
  if (!found) return path;
  return found.owner ? `${found.owner}: ${found.declared.label}` : found.declared.label;
}

export function pathChoices(catalogue: Catalogue, taken: readonly string[] = []): Choice[] {
  return [...catalogue.values()]
    .filter(({ path }) => !taken.includes(path))
    .map(({ path, owner }) => ({
      value: path,
      label: pathLabel(catalogue, path),
      group: owner || "gas and model",
    }));
}
