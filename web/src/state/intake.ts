/** Takes in the files that the user drops, picks or pastes. */

import { decodeText } from "../bytes";
import { EngineClient } from "../engine/client";
import { failureOf } from "../engine/failure";
import type { Path } from "../engine/types";
import type { TomlDocument } from "../toml/document";
import { quoted, table, written } from "../toml/tree";
import { calculator } from "./calculator";
import { complain, sentence, tell } from "./notices";
import { editor, view } from "./view";
import { addFile, allFiles, namedFiles, open, scenario } from "./workspace";

const MOST_TABLE_BYTES = 64_000_000;
const MOST_SCENARIO_BYTES = 4_000_000;

/** Looks into files for the form. It has a worker of its own, so a long study does not hold it up. */
export const inspector = new EngineClient(() => allFiles.peek());

async function read(file: File, limit: number): Promise<Uint8Array<ArrayBuffer> | undefined> {
  if (file.size > limit) {
    complain(
      `${file.name} has over ${limit / 1e6} MB, which is too large for a browser. Use the gasworks program.`,
    );
    return undefined;
  }
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    complain(`${file.name} cannot be read. It may be a folder, or another program may have locked it.`);
    return undefined;
  }
}

/** Adds a table to the user's files, and says whether it could. */
export async function takeTable(file: File): Promise<boolean> {
  const bytes = await read(file, MOST_TABLE_BYTES);
  if (bytes) addFile(file.name, bytes);
  return bytes !== undefined;
}

/** Keeps pasted cells as a file, and gives its name. */
export function takePasted(cells: string): string {
  let number = 1;
  while (allFiles.peek().has(`pasted-${number}.txt`)) number++;
  addFile(`pasted-${number}.txt`, new TextEncoder().encode(cells));
  return `pasted-${number}.txt`;
}

/** The names of the gases in a file; none if it has just one. It fails if the file holds no analysis. */
function gasNames(file: string): Promise<string[]> {
  return inspector.call("gasNames", { gas: [file] });
}

/** Makes the first analysis in `file` the gas at `path`. What is wrong with the file is then that gas's error. */
export async function takeGasFrom(file: string, document: TomlDocument, path: Path): Promise<void> {
  const [first] = await gasNames(file).catch(() => []);
  const name = first === undefined ? [] : [["name", quoted(first)] as const];
  document.set(path, table([["file", quoted(file)], ...name]));
}

function takeLogFrom(file: string): void {
  scenario.set(["series", "file"], quoted(file));
  view.value = "scenario";
  editor.value = "form";
  requestAnimationFrame(() => document.querySelector('[data-table="series"]')?.scrollIntoView());
}

/** A table that the scenario does not name is the gas if it holds an analysis. Otherwise the user is asked. */
async function findUse(file: string): Promise<void> {
  const target = view.value === "calculator" ? calculator : scenario;
  const asGas = () => takeGasFrom(file, target, ["gas"]);
  const asLog = { label: "Use it as a log of operation", run: () => takeLogFrom(file) };
  try {
    const names = await gasNames(file);
    const before = scenario.at(["gas"]);
    const instead = () => {
      if (target === scenario) scenario.set(["gas"], before && written(before));
      asLog.run();
    };
    await asGas();
    const which = names.length > 1 ? `the first of the ${names.length} analyses` : "the analysis";
    tell({ text: `The gas is now ${which} in ${file}.`, actions: [{ ...asLog, run: instead }] });
  } catch (thrown) {
    const text = `${file} was added, but it does not read as a gas analysis. ${sentence(failureOf(thrown).message)}`;
    tell({ text, actions: [asLog, { label: "Use it as the gas", run: asGas }] });
  }
}

/** Opens a scenario, and adds all else to the user's files. */
export async function takeFiles(files: readonly File[]): Promise<void> {
  const source = files.find((file) => /\.toml$/i.test(file.name));
  const tables: string[] = [];
  for (const file of files) {
    if (!/\.toml$/i.test(file.name) && (await takeTable(file))) tables.push(file.name);
  }
  if (source) {
    const bytes = await read(source, MOST_SCENARIO_BYTES);
    if (bytes) open({ name: source.name, text: decodeText(bytes) });
    view.value = "scenario";
    return;
  }
  const unused = tables.find((name) => view.value === "calculator" || !namedFiles.value.has(name));
  if (unused !== undefined) await findUse(unused);
}
