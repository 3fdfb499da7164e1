/** The shapes of the JSON that crosses from the engine. */

/** A key of a table, or a position in a list. */
export type Step = string | number;
export type Path = readonly Step[];

/** A value of a TOML document. A literal is a number, a boolean or a date, as it is written. */
export type TomlNode =
  | { kind: "table"; entries: [string, TomlNode][] }
  | { kind: "list"; items: TomlNode[] }
  | { kind: "text"; text: string }
  | { kind: "literal"; text: string };

/** One change to a document. A `value` is TOML. */
export type Edit =
  | { action: "set" | "append"; path: Path; value: string }
  | { action: "remove"; path: Path }
  | { action: "swap"; path: Path; first: number; second: number }
  | { action: "rename"; path: Path; key: string };

export interface Failure {
  message: string;
  label: string;
  help: string;
  place: { line: number; column: number; length: number; path: Path } | null;
}

export interface Solution {
  html: string;
  /** Why the first case has no solution, if none has one. */
  unsolved: Failure | null;
  /** The names of the study's own tables. */
  tables: string[];
}

export interface ReportOptions {
  units: "metric" | "us" | null;
  decimal_comma: boolean;
}

export interface Example {
  name: string;
  title: string;
  /** The name and the text of each file, the scenario among them. */
  files: [string, string][];
}

export type InputKind =
  | "bounds"
  | "bounds_by_input"
  | "cases"
  | "choice"
  | "column"
  | "columns"
  | "condition"
  | "conditions"
  | "distributions"
  | "file"
  | "gas"
  | "input"
  | "inputs"
  | "margins"
  | "quantity"
  | "result"
  | "results"
  | "text"
  | "trace"
  | "unit"
  | "words";

export interface Input {
  key: string;
  label: string;
  kind: InputKind;
  help: string;
  common: boolean;
  required?: boolean;
  default?: string | null;
  example?: string | null;
  choices?: string[];
  /** The usual one is first. A plain number has the unit `""`. */
  units?: string[];
}

export interface Output {
  key: string;
  label: string;
  units: string[];
}

export interface TableDeclaration {
  name: string;
  label: string;
  help: string;
  inputs: Input[];
  /** Sets of keys of which exactly one is stated. */
  one_of?: string[][];
  /** Whether the path of any input is a key too. */
  takes_paths?: boolean;
}

/** The like members of a unit, such as its outlets. */
export interface Group {
  key: string;
  label: string;
  help: string;
  named: boolean;
  inputs: Input[];
}

export interface UnitType extends TableDeclaration {
  takes: "nothing" | "one" | "many" | "sides";
  sides: string[];
  gives: "nothing" | "vessel" | "gas" | "members";
  /** The main outlet has the name `""`. */
  outlets: string[];
  group: Group | null;
  results: Output[];
}

export interface Declarations {
  top: UnitType;
  fractions: UnitType;
  settings: UnitType[];
  inlet: UnitType;
  unit_types: UnitType[];
  spec: TableDeclaration;
  studies: TableDeclaration[];
  note_tables: TableDeclaration[];
  stream_results: Output[];
  total_results: Output[];
  gas_results: Output[];
  /** The properties of which any two fix a state. */
  state: Output[];
  analysis_keys: Input[];
  file_keys: Input[];
  components: string[];
  gases: { name: string; fractions: [string, number][] }[];
}

export type FileMap = ReadonlyMap<string, Uint8Array<ArrayBuffer>>;
