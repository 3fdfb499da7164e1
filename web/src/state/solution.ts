/** The results of the scenario, which follow every change. */

import { computed, effect, untracked } from "@preact/signals";
import { LiveAnswer } from "../engine/live-answer";
import type { Solution } from "../engine/types";
import { allFiles, generation, reportOptions, scenario, scenarioName } from "./workspace";

export const solution = new LiveAnswer<Solution & { generation: number }>(() => allFiles.peek());

/** What is wrong with the scenario, or why it has no solution. */
export const scenarioFailure = computed(
  () =>
    solution.failure.value ??
    (solution.status.value === "cancelled" ? undefined : (solution.answer.value?.unsolved ?? undefined)),
);

/** The decimal sign of a CSV file is no reason to solve again. */
export const reportUnits = computed(() => reportOptions.value.units);

export function solve(): void {
  const [name, text, units, current] = [
    scenarioName.value,
    scenario.text.value,
    reportUnits.value,
    generation.value,
  ];
  void allFiles.value;
  untracked(() =>
    solution.ask(async (engine) => ({
      ...(await engine.call("run", name, text, { units, decimal_comma: false })),
      generation: current,
    })),
  );
}

export function followScenario(): void {
  effect(solve);
}
