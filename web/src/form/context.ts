/** What every field of a form shares: the document that it edits, and what is wrong with that. */

import type { ReadonlySignal } from "@preact/signals";
import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Failure, Path } from "../engine/types";
import type { TomlDocument } from "../toml/document";

export interface FormSubject {
  document: TomlDocument;
  failure: ReadonlySignal<Failure | undefined>;
  /** The heading of the study that sets the input at `path`, if one does. */
  setterOf?(path: Path): string | undefined;
}

export const FormContext = createContext<FormSubject | undefined>(undefined);

export function useForm(): FormSubject {
  const subject = useContext(FormContext);
  if (!subject) throw new Error("A field stands outside a form.");
  return subject;
}

/** The name, the help and the state of the field that a control is part of, for those who cannot see it. */
export interface FieldAria {
  "aria-label": string;
  "aria-describedby"?: string;
  "aria-invalid"?: boolean;
}

export const FieldContext = createContext<FieldAria>({ "aria-label": "" });

/** The attributes of a control. A field of several controls tells them apart by their `part`. */
export function useAria(part?: string): FieldAria {
  const aria = useContext(FieldContext);
  return part ? { ...aria, "aria-label": `${aria["aria-label"]}, ${part}` } : aria;
}
