import type { Failure } from "./types";

/** A call that the engine has refused. */
export class EngineError extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message);
  }
}

/** A call whose worker was stopped before it answered. */
export class CancelledError extends Error {
  constructor() {
    super("it was cancelled");
  }
}

export function plainFailure(message: string, help = ""): Failure {
  return { message, label: "", help, place: null };
}

/** Whatever was thrown, as a failure. The WebAssembly module throws the JSON of one. */
export function failureOf(thrown: unknown): Failure {
  if (thrown instanceof EngineError) return thrown.failure;
  if (typeof thrown === "string") return JSON.parse(thrown) as Failure;
  return plainFailure(thrown instanceof Error ? thrown.message : String(thrown));
}
