/** The scenario as TOML. */

import { defaultKeymap } from "@codemirror/commands";
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { toml } from "@codemirror/legacy-modes/mode/toml";
import { type Diagnostic, lintGutter, setDiagnostics } from "@codemirror/lint";
import { type Text, Transaction } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { effect } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Failure } from "../engine/types";
import { scenarioFailure } from "../state/solution";
import { redo, scenario, undo } from "../state/workspace";

const COLOURS = HighlightStyle.define([
  { tag: tags.comment, color: "#616e7c", fontStyle: "italic" },
  { tag: tags.string, color: "#00694d" },
  { tag: tags.number, color: "#a84300" },
  { tag: tags.atom, color: "#005a8e", fontWeight: "bold" },
]);

/** The form and the text share one history. */
const HISTORY_KEYS = [
  { key: "Mod-z", step: undo },
  { key: "Mod-y", step: redo },
  { key: "Mod-Shift-z", step: redo },
].map(({ key, step }) => ({
  key,
  run: () => {
    step();
    return true;
  },
}));

function diagnostics(failure: Failure | undefined, text: Text): Diagnostic[] {
  if (!failure?.place) return [];
  const line = text.line(Math.min(failure.place.line, text.lines));
  // The engine counts letters, of which some take two places in a JavaScript string.
  const offset = (letters: number) => line.from + [...line.text].slice(0, letters).join("").length;
  const { column, length } = failure.place;
  const message = [failure.message, failure.help].filter(Boolean).join("\n");
  return [{ from: offset(column - 1), to: offset(column - 1 + length), severity: "error", message }];
}

/** Replaces only what differs, so that the cursor and the scroll position stay. */
function show(view: EditorView, text: string): void {
  const old = view.state.doc.toString();
  if (old === text) return;
  const shortest = Math.min(old.length, text.length);
  let [start, end] = [0, 0];
  while (start < shortest && old[start] === text[start]) start++;
  while (start + end < shortest && old.at(-1 - end) === text.at(-1 - end)) end++;
  view.dispatch({
    changes: { from: start, to: old.length - end, insert: text.slice(start, text.length - end) },
    annotations: Transaction.remote.of(true),
  });
}

export function TextEditor() {
  const frame = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (!frame.current) return undefined;
    const view = new EditorView({
      parent: frame.current,
      doc: scenario.text.peek(),
      extensions: [
        lineNumbers(),
        lintGutter(),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "Scenario text" }),
        // A file that is dropped here is the page's to take.
        EditorView.domEventHandlers({ drop: (event) => (event.dataTransfer?.files.length ?? 0) > 0 }),
        StreamLanguage.define(toml),
        syntaxHighlighting(COLOURS),
        keymap.of([...HISTORY_KEYS, ...defaultKeymap]),
      ],
      dispatchTransactions(transactions) {
        view.update(transactions);
        const isTyped = transactions.some((one) => one.docChanged && !one.annotation(Transaction.remote));
        if (isTyped) scenario.write(view.state.doc.toString(), "text");
      },
    });
    const showFault = () => {
      const [fault] = diagnostics(scenarioFailure.peek(), view.state.doc);
      if (fault) view.dispatch({ selection: { anchor: fault.from, head: fault.to }, scrollIntoView: true });
      view.focus();
    };
    addEventListener("show-fault", showFault);
    const effects = [
      effect(() => show(view, scenario.text.value)),
      effect(() =>
        view.dispatch(setDiagnostics(view.state, diagnostics(scenarioFailure.value, view.state.doc))),
      ),
    ];
    return () => {
      for (const dispose of effects) dispose();
      removeEventListener("show-fault", showFault);
      view.destroy();
    };
  }, []);
  return <div class="text" ref={frame} />;
}
