/** What the user works on: a scenario and their files, with the steps that can be undone. */

import { batch, computed, signal } from "@preact/signals";
import { examples } from "../engine/local";
import type { Example, FileMap, ReportOptions } from "../engine/types";
import { TomlDocument } from "../toml/document";
import { descendants, textOf } from "../toml/tree";
import { complain, sentence } from "./notices";

export interface Workspace {
  /** The name of the scenario's file. */
  name: string;
  text: string;
  files: FileMap;
}

const DEFAULT_EXAMPLE = "city-gate";
const MOST_UNDO_STEPS = 200;
/** Changes at one place that follow each other more closely are undone together. */
const TYPING_PAUSE_MS = 1000;

export function scenarioOf(example: Example): Pick<Workspace, "name" | "text"> {
  const name = `${example.name}.toml`;
  return { name, text: example.files.find(([file]) => file === name)?.[1] ?? "" };
}

function defaultWorkspace(): Workspace {
  const example = examples.find(({ name }) => name === DEFAULT_EXAMPLE);
  if (!example) throw new Error(`The engine has no example ${DEFAULT_EXAMPLE}.`);
  return { ...scenarioOf(example), files: new Map() };
}

export const DEFAULT_WORKSPACE = defaultWorkspace();
export const workspace = signal(DEFAULT_WORKSPACE);
export const past = signal<readonly Workspace[]>([]);
export const future = signal<readonly Workspace[]>([]);
/** Counts the times that the scenario was replaced as a whole, after which a form starts afresh. */
export const generation = signal(0);
export const reportOptions = signal<ReportOptions>({ units: null, decimal_comma: false });

let lastTyped: { place: string; time: number } | undefined;

function change(part: Partial<Workspace>, typedAt?: string): void {
  const time = performance.now();
  const continues = lastTyped && lastTyped.place === typedAt && time - lastTyped.time < TYPING_PAUSE_MS;
  lastTyped = typedAt === undefined ? undefined : { place: typedAt, time };
  batch(() => {
    if (!continues) past.value = [...past.peek(), workspace.peek()].slice(-MOST_UNDO_STEPS);
    future.value = [];
    workspace.value = { ...workspace.peek(), ...part };
  });
}

/** Replaces the scenario. The user's files stay, and `files` join them. */
export function open({
  name,
  text,
  files = new Map(),
}: Pick<Workspace, "name" | "text"> & Partial<Workspace>): void {
  batch(() => {
    const own = workspace.peek().files;
    change({ name, text, files: files.size === 0 ? own : new Map([...own, ...files]) });
    generation.value++;
  });
}

function travel(from: typeof past, to: typeof past): void {
  const target = from.value.at(-1);
  if (!target) return;
  lastTyped = undefined;
  batch(() => {
    to.value = [...to.value, workspace.value];
    from.value = from.value.slice(0, -1);
    workspace.value = target;
  });
}

export const undo = () => travel(past, future);
export const redo = () => travel(future, past);

export const scenarioName = computed(() => workspace.value.name);
export const scenario = new TomlDocument(
  computed(() => workspace.value.text),
  (text, typedAt) => change({ text }, typedAt),
  (reason) => complain(sentence(reason)),
);

const exampleFiles: FileMap = new Map(
  examples
    .flatMap((example) => example.files)
    .filter(([name]) => !name.endsWith(".toml"))
    .map(([name, text]) => [name, new TextEncoder().encode(text)]),
);

export const ownFiles = computed(() => workspace.value.files);
/** The user's files, and those of the examples. */
export const allFiles = computed<FileMap>(() => new Map([...exampleFiles, ...ownFiles.value]));

/** The files that the scenario names, whether or not they are there. */
export const namedFiles = computed(() => {
  const named = [...descendants(scenario.tree.value)].filter(([path]) => path.at(-1) === "file");
  return new Set(named.map(([, node]) => textOf(node)));
});

export function addFile(name: string, bytes: Uint8Array<ArrayBuffer>): void {
  change({ files: new Map([...ownFiles.peek(), [name, bytes]]) });
}

export function removeFile(name: string): void {
  change({ files: new Map([...ownFiles.peek()].filter(([other]) => other !== name)) });
}
