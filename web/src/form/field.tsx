/** The frames around controls: a field, and a card of fields. Each shows the error that points at it. */

import type { ComponentChildren } from "preact";
import { useId, useState } from "preact/hooks";
import type { Failure, Path } from "../engine/types";
import { sentence } from "../state/notices";
import { startsWith } from "../toml/tree";
import { FieldContext, useForm } from "./context";

/** A message with what stands between backticks set as code. */
export function Prose({ text }: { text: string }) {
  return <>{text.split("`").map((piece, nth) => (nth % 2 === 1 ? <code key={nth}>{piece}</code> : piece))}</>;
}

export function FailureText({ failure }: { failure: Failure }) {
  return (
    <>
      <strong>
        <Prose text={sentence(failure.message)} />
      </strong>
      {[failure.label, failure.help].filter(Boolean).map((text) => (
        <span key={text}>
          {" "}
          <Prose text={sentence(text)} />
        </span>
      ))}
    </>
  );
}

/** The error at `path`, or below it if `isDeep`. */
function useFault(path: Path | undefined, isDeep: boolean): Failure | undefined {
  const failure = useForm().failure.value;
  const place = failure?.place?.path;
  return path && place && startsWith(place, path) && (isDeep || place.length === path.length)
    ? failure
    : undefined;
}

/** Says so if a study sets the input, for then a change to its field may change no result. */
export function Varied({ path }: { path: Path }) {
  const setter = useForm().setterOf?.(path);
  return setter ? <p class="varied">Varied below, under “{setter}”.</p> : null;
}

interface FieldProps {
  label: string;
  help?: string;
  /** Where its value stands. A field that holds other fields leaves their errors to them. */
  path?: Path | undefined;
  holdsFields?: boolean;
  /** Whether the controls go below the label, and not beside it. */
  isWide?: boolean;
  /** A control that stands in place of the label. */
  heading?: ComponentChildren;
  /** A button at the end of the line. */
  action?: ComponentChildren;
  children: ComponentChildren;
}

export function Field({
  label,
  help,
  path,
  holdsFields = false,
  isWide,
  heading,
  action,
  children,
}: FieldProps) {
  const id = useId();
  const fault = useFault(path, !holdsFields);
  const saysMore = help && help.toLowerCase() !== label.toLowerCase();
  const aria = { "aria-label": label, "aria-describedby": id, "aria-invalid": fault !== undefined };
  return (
    <div class={isWide ? "field wide" : "field"}>
      <div class="name">{heading ?? label}</div>
      <div class="controls">
        <FieldContext.Provider value={aria}>{children}</FieldContext.Provider>
      </div>
      {action}
      <p id={id} class={fault ? "fault" : "help"}>
        {fault ? <FailureText failure={fault} /> : saysMore && <Prose text={sentence(help)} />}
      </p>
      {path && !holdsFields && <Varied path={path} />}
    </div>
  );
}

export function Fault({ path }: { path: Path }) {
  const fault = useFault(path, false);
  return fault ? (
    <p class="fault" tabIndex={-1}>
      <FailureText failure={fault} />
    </p>
  ) : null;
}

interface CardProps {
  title: string;
  /** The title as it is shown, if that is more than text. */
  heading?: ComponentChildren;
  help?: string | undefined;
  path?: Path;
  children: ComponentChildren;
}

export function Card({ title, heading, help, path, children }: CardProps) {
  return (
    <section class="card" aria-label={title}>
      <header>{heading ?? <h2>{title}</h2>}</header>
      {help && (
        <p class="help">
          <Prose text={help} />
        </p>
      )}
      {children}
      {path && <Fault path={path} />}
    </section>
  );
}

interface FoldedCardProps {
  title: string;
  help: string;
  /** The key of its table. The card opens when the scenario gains that table. */
  table: string;
  children: ComponentChildren;
}

export function FoldedCard({ title, help, table, children }: FoldedCardProps) {
  const { document } = useForm();
  const isStated = document.at([table]) !== undefined;
  const [isOpened, setOpened] = useState(false);
  return (
    <section class="card" aria-label={title} data-table={table}>
      <header>
        <h2>
          {isStated ? (
            title
          ) : (
            <button type="button" class="fold" aria-expanded={isOpened} onClick={() => setOpened(!isOpened)}>
              {title}
            </button>
          )}
        </h2>
        {isStated && (
          <button
            type="button"
            class="quiet"
            aria-label={`Clear ${title}`}
            onClick={() => document.remove([table])}
          >
            Clear
          </button>
        )}
      </header>
      {(isStated || isOpened) && (
        <div onFocusIn={() => setOpened(true)}>
          <p class="help">
            <Prose text={help} />
          </p>
          {children}
          <Fault path={[table]} />
        </div>
      )}
    </section>
  );
}
