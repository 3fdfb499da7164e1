import "./styles/page.css";
import "./styles/form.css";
import "./styles/results.css";
import { render } from "preact";
import { followCalculator } from "./state/calculator";
import { startSession } from "./state/session";
import { followScenario } from "./state/solution";
import { App } from "./views/app";

await startSession();
followScenario();
followCalculator();
document.getElementById("starting")?.remove();
render(
  <App />,
  document.body.appendChild(Object.assign(document.createElement("div"), { className: "app" })),
);
