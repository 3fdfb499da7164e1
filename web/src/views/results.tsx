/** The scenario's report, with what stands in its way: an error, a long study, or a study that was cancelled. */

import type { Failure } from "../engine/types";
import { FailureText } from "../form/field";
import { scenarioFailure, solution, solve } from "../state/solution";
import { editor } from "../state/view";
import { generation } from "../state/workspace";
import { Report } from "./report";

function showField(): void {
  editor.value = "form";
  requestAnimationFrame(() => {
    const fault = document.querySelector<HTMLElement>(".inputs .fault");
    const target = fault?.closest(".field")?.querySelector<HTMLElement>("[aria-invalid=true]") ?? fault;
    target?.focus();
    target?.scrollIntoView({ block: "center" });
  });
}

function showLine(): void {
  editor.value = "text";
  requestAnimationFrame(() => dispatchEvent(new Event("show-fault")));
}

function FailureBanner({ failure }: { failure: Failure }) {
  return (
    <div class="banner problem" role="alert">
      <p>
        <FailureText failure={failure} />
      </p>
      {failure.place && failure.place.path.length > 0 && (
        <button type="button" onClick={showField}>
          Show the field
        </button>
      )}
      {failure.place && (
        <button type="button" onClick={showLine}>
          Show line {failure.place.line}
        </button>
      )}
    </div>
  );
}

function ProgressBanner() {
  const { done = 0, total = 0 } = solution.progress.value ?? {};
  const count = (number: number) => number.toLocaleString("en");
  const words =
    total > 1 ? `${count(done)} of ${count(total)} cases` : done > 1 ? `${count(done)} points tried` : "";
  return (
    <div class="banner progress">
      <p>Solving… {words}</p>
      {total > 1 ? (
        <progress aria-label="Progress" value={done} max={total} />
      ) : (
        <progress aria-label="Progress" />
      )}
      <button type="button" onClick={() => solution.cancel()}>
        Cancel
      </button>
    </div>
  );
}

export function Results() {
  const [status, answer, failure] = [solution.status.value, solution.answer.value, scenarioFailure.value];
  const isShown = answer?.generation === generation.value;
  const isOld = status === "failed" || status === "cancelled";
  return (
    <section class="results" id="results" aria-label="Results" data-status={status} tabIndex={-1}>
      <div class="banners">
        {status === "working" && <ProgressBanner />}
        {failure && <FailureBanner failure={failure} />}
        {status === "cancelled" && (
          <div class="banner" role="status">
            <p>The study was cancelled.</p>
            <button type="button" onClick={solve}>
              Run it again
            </button>
          </div>
        )}
        {isShown && isOld && <p class="old">The faded results are out of date.</p>}
      </div>
      {isShown && <Report html={answer.html} />}
      {!isShown && status === "failed" && (
        <p class="empty">
          The results appear here as you type. A station needs a gas, an inlet, and its units in the order of
          the flow, such as a heater and then a valve.
        </p>
      )}
    </section>
  );
}
