/** Plain controls, which know no document. */

import type { ComponentChildren } from "preact";
import { useId, useState } from "preact/hooks";
import { useAria } from "./context";

interface TextBoxProps {
  value: string;
  onInput?: (typed: string) => void;
  /** Called when the user leaves the box or presses Enter, for a change that should not follow every letter. */
  onCommit?: (typed: string) => void;
  part?: string | undefined;
  placeholder?: string | undefined;
  suggestions?: readonly string[] | undefined;
  look?: string;
}

/** While it is being typed in, it shows the letters as typed and not as the document has tidied them. */
export function TextBox({
  value,
  onInput,
  onCommit,
  part,
  placeholder,
  suggestions = [],
  look,
}: TextBoxProps) {
  const [draft, setDraft] = useState<string>();
  const listId = useId();
  return (
    <>
      <input
        {...useAria(part)}
        type="text"
        class={look}
        value={draft ?? value}
        placeholder={placeholder}
        list={suggestions.length > 0 ? listId : undefined}
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        onInput={({ currentTarget }) => {
          setDraft(currentTarget.value);
          onInput?.(currentTarget.value);
        }}
        onChange={({ currentTarget }) => {
          onCommit?.(currentTarget.value);
          setDraft(undefined);
        }}
        onBlur={() => setDraft(undefined)}
      />
      {suggestions.length > 0 && (
        <datalist id={listId}>
          {suggestions.map((suggestion) => (
            <option key={suggestion} value={suggestion} />
          ))}
        </datalist>
      )}
    </>
  );
}

export interface Choice {
  value: string;
  label: string;
  group?: string;
}

export function plainChoices(values: readonly string[]): Choice[] {
  return values.map((value) => ({ value, label: value }));
}

interface SelectProps {
  value: string;
  choices: readonly Choice[];
  onChange(value: string): void;
  /** What the empty choice is called, if there is one. */
  empty?: string | undefined;
  part?: string | undefined;
  /** A name in place of the field's. */
  label?: string;
  look?: string;
}

/** A value that is none of the choices is shown too, so that the form hides nothing that the text says. */
export function Select({ value, choices, onChange, empty, part, label, look }: SelectProps) {
  const all: Choice[] = [...(empty === undefined ? [] : [{ value: "", label: empty }]), ...choices];
  if (!all.some((choice) => choice.value === value)) all.unshift({ value, label: value });
  const options = (members: Choice[]) =>
    members.map((choice) => (
      <option key={choice.value} value={choice.value}>
        {choice.label}
      </option>
    ));
  const aria = useAria(part);
  return (
    <select
      {...(label ? { "aria-label": label } : aria)}
      class={look}
      value={value}
      onChange={(event) => onChange(event.currentTarget.value)}
    >
      {[...Map.groupBy(all, (choice) => choice.group ?? "")].map(([group, members]) =>
        group === "" ? (
          options(members)
        ) : (
          <optgroup key={group} label={group}>
            {options(members)}
          </optgroup>
        ),
      )}
    </select>
  );
}

interface AdderProps {
  /** What is added, such as "a unit". */
  what: string;
  choices: readonly Choice[];
  onAdd(value: string): void;
  helpFor?: (value: string) => string | undefined;
}

/** A choice takes effect with the button, because the arrow keys change a closed list at every press. */
export function Adder({ what, choices, onAdd, helpFor }: AdderProps) {
  const [picked, pick] = useState("");
  const chosen = choices.some(({ value }) => value === picked) ? picked : "";
  const add = () => {
    onAdd(chosen);
    pick("");
  };
  return (
    <div class="adder">
      <div class="row">
        <Select
          label={`Choose ${what}`}
          empty={`Add ${what}…`}
          value={chosen}
          choices={choices}
          onChange={pick}
        />
        <button
          type="button"
          aria-label={`Add ${what}`}
          aria-disabled={!chosen}
          onClick={() => chosen && add()}
        >
          Add
        </button>
      </div>
      {chosen && helpFor && <p class="help">{helpFor(chosen)}</p>}
    </div>
  );
}

interface IconButtonProps {
  label: string;
  onClick(): void;
  isDisabled?: boolean;
  children: ComponentChildren;
}

/** One that is disabled still takes the focus, so that a keyboard does not lose its place. */
export function IconButton({ label, onClick, isDisabled = false, children }: IconButtonProps) {
  return (
    <button
      type="button"
      class="icon"
      aria-label={label}
      title={label}
      aria-disabled={isDisabled}
      onClick={() => isDisabled || onClick()}
    >
      {children}
    </button>
  );
}

export function RemoveButton({ what, onClick }: { what: string; onClick(): void }) {
  return (
    <IconButton label={`Remove ${what}`} onClick={onClick}>
      ×
    </IconButton>
  );
}

interface TabsProps<Value> {
  label: string;
  value: Value;
  choices: readonly (readonly [Value, string])[];
  onChange(value: Value): void;
  look?: string;
}

export function Tabs<Value extends string>({
  label,
  value,
  choices,
  onChange,
  look = "segments",
}: TabsProps<Value>) {
  return (
    <fieldset class={look} aria-label={label}>
      {choices.map(([choice, words]) => (
        <button key={choice} type="button" aria-pressed={choice === value} onClick={() => onChange(choice)}>
          {words}
        </button>
      ))}
    </fieldset>
  );
}

interface FileButtonProps {
  onFiles(files: File[]): void;
  isMultiple?: boolean;
  children: string;
}

export function FileButton({ onFiles, isMultiple = false, children }: FileButtonProps) {
  return (
    <label class="button">
      {children}
      <input
        type="file"
        class="unseen"
        multiple={isMultiple}
        onChange={({ currentTarget }) => {
          onFiles([...(currentTarget.files ?? [])]);
          currentTarget.value = "";
        }}
      />
    </label>
  );
}

/** Puts the focus on the last `selector` in `within`, once the change that adds it has been drawn. */
export function focusNewest(within: Element | null, selector: string): void {
  requestAnimationFrame(() => [...(within?.querySelectorAll<HTMLElement>(selector) ?? [])].at(-1)?.focus());
}
