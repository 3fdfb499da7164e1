import { CancelledError, EngineError, plainFailure } from "./failure";
import { engineModule } from "./local";
import type { FromWorker, Methods, Progress, ToWorker } from "./protocol";
import type { FileMap } from "./types";
import EngineWorker from "./worker?worker&inline";

interface Waiting {
  resolve(value: unknown): void;
  reject(error: Error): void;
}

/** The page's side of a worker. The worker starts with the first call, and again after it has been stopped. */
export class EngineClient {
  #worker: Worker | undefined;
  #sentFiles: FileMap | undefined;
  #waiting: Waiting[] = [];

  constructor(
    private readonly files: () => FileMap,
    private readonly onProgress: (progress: Progress) => void = () => {},
  ) {}

  call<Name extends keyof Methods>(
    method: Name,
    ...parameters: Parameters<Methods[Name]>
  ): Promise<ReturnType<Methods[Name]>> {
    if (!this.#worker) this.#start();
    const files = this.files();
    if (files !== this.#sentFiles) this.#send({ kind: "files", files });
    this.#sentFiles = files;
    this.#send({ kind: "call", method, parameters });
    return new Promise((resolve, reject) => this.#waiting.push({ resolve, reject }));
  }

  /** Ends the worker in the middle of its work. Every open call fails with `error`. */
  stop(error: Error = new CancelledError()): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#sentFiles = undefined;
    for (const waiting of this.#waiting.splice(0)) waiting.reject(error);
  }

  #start(): void {
    const worker = new EngineWorker();
    worker.addEventListener("message", (event: MessageEvent<FromWorker>) => {
      if (this.#worker === worker) this.#receive(event.data);
    });
    worker.addEventListener("error", (event) => this.#crash(event.message || "its worker did not start"));
    this.#worker = worker;
    this.#send({ kind: "start", module: engineModule });
  }

  #send(message: ToWorker): void {
    this.#worker?.postMessage(message);
  }

  #receive(message: FromWorker): void {
    if (message.kind === "progress") this.onProgress(message.progress);
    else if (message.kind === "answer") this.#waiting.shift()?.resolve(message.value);
    else if (message.kind === "failure") this.#waiting.shift()?.reject(new EngineError(message.failure));
    else this.#crash(message.reason);
  }

  #crash(reason: string): void {
    const help =
      "the work may be too large for a browser: download the scenario, and run it with the gasworks program";
    this.stop(new EngineError(plainFailure(`the engine has stopped (${reason})`, help)));
  }
}
