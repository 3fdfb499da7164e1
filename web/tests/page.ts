/** The page as the tests use it. Every test fails if a request leaves the page, or if a script throws. */

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import { PAGE_URL, ROOT } from "./browser";

const PROGRAM = process.env.GASWORKS_PROGRAM ?? resolve(ROOT, "target/debug/gasworks");

/** What the gasworks program prints with `--json`. */
export function program(...parameters: string[]): { cases: { results: Record<string, number> }[] } {
  const options = { cwd: ROOT, encoding: "utf8", maxBuffer: 1 << 28, stdio: "pipe" } as const;
  return JSON.parse(execFileSync(PROGRAM, [...parameters, "--json"], options));
}

export class Gasworks {
  readonly results: Locator;
  readonly alert: Locator;
  readonly notice: Locator;
  readonly textBox: Locator;

  constructor(readonly page: Page) {
    this.results = page.getByRole("region", { name: "Results" });
    this.alert = page.getByRole("alert");
    this.notice = page.getByRole("status", { name: "Notice" });
    this.textBox = page.getByRole("textbox", { name: "Scenario text" });
  }

  async visit(address = PAGE_URL): Promise<void> {
    await this.page.goto(address);
    await this.solved();
  }

  async solved(): Promise<void> {
    await expect(this.results).toHaveAttribute("data-status", "done");
  }

  card(name: string): Locator {
    return this.page.getByRole("region", { name, exact: true });
  }

  field(card: string, label: string): Locator {
    return this.card(card).getByLabel(label, { exact: true });
  }

  async press(name: string): Promise<void> {
    await this.page.getByRole("button", { name, exact: true }).click();
  }

  /** Picks from one of the lists that add something, and adds it. */
  async add(within: Locator | Page, what: string, value: string): Promise<void> {
    await within.getByLabel(`Choose ${what}`, { exact: true }).selectOption(value);
    await within.getByRole("button", { name: `Add ${what}`, exact: true }).click();
  }

  async example(name: string): Promise<void> {
    await this.press("Examples");
    await this.page.locator(".examples").getByText(name, { exact: true }).click();
    await this.solved();
  }

  async typeScenario(text: string): Promise<void> {
    await this.press("Text");
    await this.textBox.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  /** A headline figure, in SI. */
  async figure(path: string): Promise<number> {
    await this.solved();
    return Number(await this.results.locator(`[data-path="${path}"]`).getAttribute("data-value"));
  }

  async download(file: string): Promise<Buffer> {
    await this.press("Download");
    const [download] = await Promise.all([
      this.page.waitForEvent("download"),
      this.page.locator(".downloads").getByText(file, { exact: true }).click(),
    ]);
    return readFileSync(await download.path());
  }

  async drop(name: string, content: string | Buffer): Promise<void> {
    const dataTransfer = await this.page.evaluateHandle(
      (file) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(file.bytes)], file.name));
        return transfer;
      },
      { name, bytes: [...Buffer.from(content)] },
    );
    await this.results.dispatchEvent("drop", { dataTransfer });
  }

  async link(): Promise<string> {
    await this.press("Copy link");
    return this.notice.getByLabel("Link").inputValue();
  }
}

export const test = base.extend<{ app: Gasworks }>({
  app: async ({ page, context }, use) => {
    const faults: string[] = [];
    context.on("request", (request) => {
      const address = request.url().split("#")[0] ?? "";
      if (address !== PAGE_URL && !/^(blob|data):/.test(address)) faults.push(`request: ${address}`);
    });
    context.on("weberror", (error) => faults.push(`script: ${error.error().message}`));
    const app = new Gasworks(page);
    await app.visit();
    await use(app);
    expect(faults).toEqual([]);
  },
});

/**
 * The size by which the number at `key` of `table` is judged. The logarithms of a browser and of a system's library differ
 * in the last bit, so a difference of two near numbers is no more exact than they are. That concerns two kinds of result.
 */
function sizeOf(table: object, key: string): number {
  const size = (name: string) => Math.abs(Number(Reflect.get(table, name)));
  // A margin, which a heater or a separator may hold at zero, counts as 1 K at least.
  if (/_margin(\.std)?$/.test(key)) return Math.max(size(key), 1);
  // A sensitivity is judged by the result that it is a change of.
  const [, result, input] = /^(.*)\.(?:change|derivative)\.(.*)$/.exec(key) ?? [];
  if (result === undefined || size(key) === 0) return size(key);
  return size(key) * Math.max(1, size(result) / size(`${result}.change.${input}`));
}

/** The places at which two JSON values differ. Numbers may differ by a billionth of their size. */
export function differences(
  actual: unknown,
  expected: unknown,
  path = "",
  size = Math.abs(Number(expected)),
): string[] {
  if (actual && expected && typeof actual === "object" && typeof expected === "object") {
    return [...new Set([...Object.keys(actual), ...Object.keys(expected)])].flatMap((key) => {
      const wanted: unknown = Reflect.get(expected, key);
      return differences(
        Reflect.get(actual, key),
        wanted,
        `${path}/${key}`,
        typeof wanted === "number" ? sizeOf(expected, key) : 0,
      );
    });
  }
  const isNear =
    typeof actual === "number" && typeof expected === "number" && Math.abs(actual - expected) <= 1e-9 * size;
  return isNear || actual === expected ? [] : [`${path}: ${actual}, not ${expected}`];
}
