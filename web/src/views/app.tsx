import { useEffect, useState } from "preact/hooks";
import { Tabs } from "../form/controls";
import { Prose } from "../form/field";
import { ScenarioForm } from "../form/scenario-form";
import { takeFiles } from "../state/intake";
import { notice } from "../state/notices";
import { editor, view } from "../state/view";
import { future, generation, past, redo, undo } from "../state/workspace";
import { Calculator } from "./calculator";
import { Results } from "./results";
import { TextEditor } from "./text-editor";
import { Toolbar } from "./toolbar";

const EDITORS = [
  ["form", "Form"],
  ["text", "Text"],
] as const;

function NoticeBar() {
  const current = notice.value;
  const close = () => {
    notice.value = undefined;
  };
  return (
    <div role="status" aria-label="Notice">
      {current && (
        <div class={current.isProblem ? "banner notice problem" : "banner notice"}>
          <p>
            <Prose text={current.text} />
          </p>
          {current.link && (
            <input
              aria-label="Link"
              readOnly
              value={current.link}
              onFocus={(event) => event.currentTarget.select()}
            />
          )}
          {current.actions?.map(({ label, run }) => (
            <button
              key={label}
              type="button"
              onClick={() => {
                close();
                run();
              }}
            >
              {label}
            </button>
          ))}
          <button type="button" onClick={close}>
            Close
          </button>
        </div>
      )}
    </div>
  );
}

/** Takes a file that is dropped anywhere on the page. */
function DropZone() {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const follow = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setOver(event.type === "dragover" || (event.type === "dragleave" && event.relatedTarget !== null));
      if (event.type === "drop") void takeFiles([...event.dataTransfer.files]);
    };
    const listening = new AbortController();
    for (const type of ["dragover", "dragleave", "drop"] as const) {
      addEventListener(type, follow, { signal: listening.signal });
    }
    return () => listening.abort();
  }, []);
  return isOver ? (
    <div class="drop-zone">Drop a scenario, an analysis or a log. It stays on this computer.</div>
  ) : null;
}

function goToResults(): void {
  const results = document.getElementById("results");
  results?.focus({ preventScroll: true });
  results?.scrollIntoView();
}

function Scenario() {
  const setEditor = (chosen: typeof editor.value) => {
    editor.value = chosen;
    scrollTo(0, 0);
  };
  return (
    <main>
      <div class="editor-bar">
        <Tabs look="tabs" label="Editor" value={editor.value} choices={EDITORS} onChange={setEditor} />
        <button type="button" class="quiet skip" onClick={goToResults}>
          Go to the results
        </button>
        <button type="button" class="quiet" aria-disabled={past.value.length === 0} onClick={undo}>
          Undo
        </button>
        <button type="button" class="quiet" aria-disabled={future.value.length === 0} onClick={redo}>
          Redo
        </button>
      </div>
      <div class="inputs" key={`${generation.value} ${editor.value}`}>
        {editor.value === "form" ? <ScenarioForm /> : <TextEditor />}
      </div>
      <Results />
    </main>
  );
}

export function App() {
  return (
    <>
      <Toolbar />
      <NoticeBar />
      {view.value === "scenario" ? <Scenario /> : <Calculator />}
      <DropZone />
    </>
  );
}
