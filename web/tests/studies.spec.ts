import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect } from "@playwright/test";
import { ROOT } from "./browser";
import { test } from "./page";

/** Each case is a drive that is followed second by second, so the sweep takes minutes. */
function sweep(points: number): string {
  const drive = readFileSync(resolve(ROOT, "scenarios/cng-fast-fill.toml"), "utf8");
  return `${drive}\n[sweep]\n"tank.volume" = { from = "60 L", to = "120 L", points = ${points} }\n`;
}

test("a long study shows its progress, leaves the page free, and is cancelled", async ({ app }) => {
  await app.typeScenario(sweep(100_000));
  await expect(app.results).toContainText(/[1-9][\d,]* of 100,000 cases/);
  await app.press("Form");
  await expect(app.field("tank", "Volume")).toHaveValue("100");
  await app.press("Cancel");
  await expect(app.results).toContainText("The study was cancelled.");
  await app.field("Sweep and design cases", "tank: Volume, points").fill("3");
  await app.solved();
  await expect(app.results).toContainText("3 cases");
});

test("an edit takes the place of a study that is running", async ({ app }) => {
  await app.typeScenario(sweep(100_000));
  await expect(app.results.getByRole("progressbar")).toBeVisible();
  await app.typeScenario(sweep(2));
  await app.solved();
  await expect(app.results).toContainText("2 cases");
});

test("a study that is too large says so, and names the program", async ({ app }) => {
  await app.typeScenario(sweep(900_000));
  await expect(app.alert).toContainText("too large for a browser");
  await expect(app.alert).toContainText("gasworks run");
});
