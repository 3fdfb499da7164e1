/** A worker's side: it holds one session of the engine. */

import { initSync, Session } from "../../generated/engine";
import { failureOf } from "./failure";
import type { FromWorker, Methods, ToWorker } from "./protocol";
import type { Solution } from "./types";

const PROGRESS_INTERVAL_MS = 80;

let session: Session;
let lastProgress = 0;

const methods: Methods = {
  run: (name, text, options) => JSON.parse(session.run(name, text, JSON.stringify(options))) as Solution,
  analyse: (request, options) => session.analyse(JSON.stringify(request), JSON.stringify(options)),
  gasNames: (gases) => session.gasNames(JSON.stringify(gases)),
  columnHeaders: (file, sheet) => session.columnHeaders(file, sheet),
  download: (file, options) => session.download(file, JSON.stringify(options)) as Uint8Array<ArrayBuffer>,
};

function send(message: FromWorker): void {
  postMessage(message);
}

/** The engine calls this by its name. */
function reportProgress(done: number, total: number): void {
  if (performance.now() - lastProgress < PROGRESS_INTERVAL_MS) return;
  lastProgress = performance.now();
  send({ kind: "progress", progress: { done, total } });
}
Object.assign(globalThis, { reportProgress });

function handle(message: ToWorker): void {
  switch (message.kind) {
    case "start":
      initSync({ module: message.module });
      session = new Session();
      break;
    case "files":
      session.clearFiles();
      for (const [name, bytes] of message.files) session.addFile(name, bytes);
      break;
    case "call":
      send({ kind: "answer", value: Reflect.apply(methods[message.method], undefined, message.parameters) });
  }
}

addEventListener("message", (event: MessageEvent<ToWorker>) => {
  try {
    handle(event.data);
  } catch (thrown) {
    send(
      typeof thrown === "string"
        ? { kind: "failure", failure: failureOf(thrown) }
        : { kind: "crash", reason: String(thrown) },
    );
  }
});
