/** The messages between the page and a worker. */

import type { Failure, FileMap, ReportOptions, Solution } from "./types";

export interface Methods {
  run(name: string, text: string, options: ReportOptions): Solution;
  analyse(request: object, options: ReportOptions): string;
  gasNames(gases: object): string[];
  columnHeaders(file: string, sheet: string | undefined): string[];
  download(file: string, options: ReportOptions): Uint8Array<ArrayBuffer>;
}

export interface Progress {
  done: number;
  /** Zero if it is not known beforehand. */
  total: number;
}

export type ToWorker =
  | { kind: "start"; module: WebAssembly.Module }
  | { kind: "files"; files: FileMap }
  | { kind: "call"; method: keyof Methods; parameters: unknown[] };

/** A worker answers its calls in order. After a crash it is of no more use. */
export type FromWorker =
  | { kind: "answer"; value: unknown }
  | { kind: "failure"; failure: Failure }
  | { kind: "crash"; reason: string }
  | { kind: "progress"; progress: Progress };
