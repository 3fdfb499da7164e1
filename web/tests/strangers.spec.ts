/** What comes from someone else stays text, and what is damaged is said to be. */

import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { gzipSync } from "node:zlib";
import { expect } from "@playwright/test";
import { PAGE_URL } from "./browser";
import { type Gasworks, test } from "./page";

const MARKUP = "<img id=planted src=x onerror=alert(1)>";
const SCENARIO = `title = "</title></script>${MARKUP}"
gas = { name = "${MARKUP}", methane = 100 }  # ${MARKUP}
inlet = { pressure = "60 bar", temperature = "15 degC", flow = "1 kg/s" }
report = { project = "${MARKUP}", notes = "${MARKUP}" }
unit = [{ name = "${MARKUP}", type = "valve", outlet_pressure = "20 bar" }]
`;

function linkWith(content: unknown): string {
  return `${PAGE_URL}#scenario=${gzipSync(JSON.stringify(content)).toString("base64url")}`;
}

async function expectText(app: Gasworks): Promise<void> {
  await expect(app.results).toContainText(MARKUP);
  await expect(app.page.locator("#planted, img")).toHaveCount(0);
}

async function expectDefault(app: Gasworks): Promise<void> {
  await expect(app.notice).toContainText("damaged");
  await expect(app.results.getByRole("heading", { level: 1 })).toHaveText("City gate with a turbo-expander");
}

test("markup in the names of a link stays text", async ({ app }) => {
  await app.visit(linkWith({ name: `${MARKUP}.toml`, text: SCENARIO, files: [[MARKUP, ""]] }));
  await expect(app.results.locator("svg").first()).toContainText("<img");
  await expect(app.card("Files")).toContainText(MARKUP);
  await expectText(app);
});

test("markup in a file and in its name stays text", async ({ app }) => {
  await app.drop(`${MARKUP}.csv`, `name,methane,ethane\n${MARKUP},95,5\nother,90,10\n`);
  await expect(app.notice).toContainText(MARKUP);
  await expectText(app);
});

test("markup in an error stays text", async ({ app }) => {
  await app.field("Inlet", "Pressure").fill(`60 ${MARKUP}`);
  await expect(app.alert).toContainText(MARKUP);
  await expectText(app);
});

test("the security policy lets no request out, and no other script run", async ({ page }) => {
  let requests = 0;
  const server = createServer((_, response) => response.end(String(++requests)));
  await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  await page.goto(PAGE_URL);
  const refused = await page.evaluate(async (target) => {
    const directives = new Set<string>();
    const allSeen = new Promise<void>((resolve) =>
      addEventListener("securitypolicyviolation", (event) => {
        if (directives.add(event.effectiveDirective).size === 3) resolve();
      }),
    );
    await fetch(target, { mode: "no-cors" }).catch(() => undefined);
    document.body.insertAdjacentHTML("beforeend", `<img src="${target}" onerror="document.title = 'ran'">`);
    await allSeen;
    return [...directives].sort();
  }, address);
  server.close();
  expect(refused).toEqual(["connect-src", "img-src", "script-src-attr"]);
  expect(requests).toBe(0);
  await expect(page).toHaveTitle("gasworks");
});

const DAMAGED_LINKS = {
  "cut short": linkWith({ name: "a.toml", text: SCENARIO, files: [] }).slice(0, -20),
  "not packed": `${PAGE_URL}#scenario=%%%`,
  "of another shape": linkWith({ name: 1, text: null }),
  "far too large": linkWith({ name: "a.toml", text: " ".repeat(20_000_000), files: [] }),
};
for (const [fault, link] of Object.entries(DAMAGED_LINKS)) {
  test(`a link that is ${fault} gives a message and the default scenario`, async ({ app }) => {
    await app.example("regulator");
    await app.page.goto("about:blank");
    await app.visit(link);
    await expectDefault(app);
    await app.press("Back to my own scenario");
    await expect(app.results).toContainText("regulator.toml");
  });
}

for (const stored of ['{"name":"a.toml","text":', '{"text":5}', "null"]) {
  test(`the stored state ${stored} gives a message and the default scenario`, async ({ app }) => {
    await app.example("regulator");
    await app.page.evaluate((damaged) => localStorage.setItem("gasworks", damaged), stored);
    await app.page.reload();
    await expectDefault(app);
  });
}
