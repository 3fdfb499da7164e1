/** Prints the size of the page and its times: `npm run measure`. No time is held to a limit here. */

import { statSync } from "node:fs";
import { chromium, type Page, test } from "@playwright/test";
import { LAUNCH_OPTIONS, PAGE_FILE, PAGE_URL } from "./browser";

const OPENINGS = 5;
const EDITS = 30;

declare global {
  interface Window {
    /** The time of the frame that next shows another headline figure. */
    nextFigure(): Promise<number>;
    firstFigure: Promise<number>;
  }
}

function watchFigures(): void {
  const figure = () => document.querySelector("[data-path]")?.getAttribute("data-value");
  window.nextFigure = () =>
    new Promise((resolve) => {
      const before = figure();
      const observer = new MutationObserver(() => {
        if (figure() === before) return;
        observer.disconnect();
        // A task that is queued from a frame's callback runs when that frame has been laid out and painted.
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
      });
      observer.observe(document, { subtree: true, childList: true });
    });
  window.firstFigure = window.nextFigure();
}

function timeEdit(page: Page, pressure: number): Promise<number> {
  return page.getByLabel("Pressure", { exact: true }).evaluate(async (input: HTMLInputElement, value) => {
    const [start, shown] = [performance.now(), window.nextFigure()];
    input.value = value;
    input.dispatchEvent(new Event("input", { bubbles: true }));
    return (await shown) - start;
  }, pressure.toFixed(2));
}

function spread(times: number[]): string {
  const sorted = times.map(Math.round).sort((one, other) => one - other);
  return `median ${sorted[sorted.length >> 1]} ms, from ${sorted[0]} to ${sorted.at(-1)} ms, of ${sorted.length}`;
}

test("size and times", async () => {
  const [openings, edits]: [number[], number[]] = [[], []];
  for (let opening = 0; opening < OPENINGS; opening++) {
    const browser = await chromium.launch(LAUNCH_OPTIONS);
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await page.addInitScript(watchFigures);
    await page.goto(PAGE_URL);
    openings.push(await page.evaluate(() => window.firstFigure));
    for (let edit = 0; edit < EDITS; edit++) edits.push(await timeEdit(page, 5 + edit / 20));
    await browser.close();
  }
  console.log(`size: ${(statSync(PAGE_FILE).size / 1e6).toFixed(2)} MB`);
  console.log(`from opening to the first result: ${spread(openings)}`);
  console.log(`from an edit to its figures: ${spread(edits)}`);
});
