import { batch, signal } from "@preact/signals";
import { EngineClient } from "./client";
import { CancelledError, failureOf } from "./failure";
import type { Progress } from "./protocol";
import type { Failure, FileMap } from "./types";

/** How long a question that is out of date may go on. To wait for a short one costs less than a new worker. */
const PATIENCE_MS = 250;

type Question<Answer> = (engine: EngineClient) => Promise<Answer>;

/** The answer to a question that changes as the user types. Only the newest question is answered. */
export class LiveAnswer<Answer> {
  readonly status = signal<"working" | "done" | "failed" | "cancelled">("working");
  /** The last answer. It is out of date unless the status is `done`. */
  readonly answer = signal<Answer | undefined>(undefined);
  readonly failure = signal<Failure | undefined>(undefined);
  readonly progress = signal<Progress | undefined>(undefined);
  readonly engine: EngineClient;
  #next: Question<Answer> | undefined;
  #isWorking = false;
  #deadline: ReturnType<typeof setTimeout> | undefined;

  constructor(files: () => FileMap) {
    this.engine = new EngineClient(files, (progress) => {
      this.progress.value = progress;
    });
  }

  ask(question: Question<Answer>): void {
    this.#next = question;
    this.status.value = "working";
    if (this.#isWorking) this.#deadline ??= setTimeout(() => this.engine.stop(), PATIENCE_MS);
    else void this.#work();
  }

  cancel(): void {
    this.#next = undefined;
    this.engine.stop();
  }

  async #work(): Promise<void> {
    this.#isWorking = true;
    let publish = () => {};
    for (let question = this.#next; question; question = this.#next) {
      this.#next = undefined;
      this.progress.value = undefined;
      publish = await question(this.engine).then(
        (answer) => () => this.#succeed(answer),
        (thrown: unknown) => () => this.#fail(thrown),
      );
      clearTimeout(this.#deadline);
      this.#deadline = undefined;
    }
    this.#isWorking = false;
    batch(publish);
  }

  #succeed(answer: Answer): void {
    this.answer.value = answer;
    this.failure.value = undefined;
    this.status.value = "done";
  }

  #fail(thrown: unknown): void {
    const isCancelled = thrown instanceof CancelledError;
    this.failure.value = isCancelled ? undefined : failureOf(thrown);
    this.status.value = isCancelled ? "cancelled" : "failed";
  }
}
