import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect } from "@playwright/test";
import { PAGE_URL, ROOT } from "./browser";
import { differences, Gasworks, program, test } from "./page";

const LABORATORY = "Component;North;South\nMethane;95,0;90,0\nEthane;3,0;8,0\nNitrogen;2,0;2,0\n";
const WORKBOOK = "tests/tables/files/analyses/merged-value.xlsx";

function powerWith(gas: string): number | undefined {
  return program("run", "scenarios/city-gate.toml", "--set", `gas=${gas}`).cases[0]?.results["turbine.power"];
}

test("a dropped analysis becomes the gas, survives a reload and travels in a link", async ({
  app,
  browser,
}) => {
  await app.drop("lab.csv", LABORATORY);
  await expect(app.notice).toContainText("the first of the 2 analyses in lab.csv");
  await app.field("Gas", "Analysis").selectOption("South");
  const expected = powerWith("{ methane = 90, ethane = 8, nitrogen = 2 }");
  expect(differences(await app.figure("turbine.power"), expected)).toEqual([]);
  await expect(app.results.locator('[data-section="Files"]')).toContainText("lab.csv");

  await app.page.reload();
  expect(differences(await app.figure("turbine.power"), expected)).toEqual([]);

  const recipient = new Gasworks(await browser.newPage());
  await recipient.visit(await app.link());
  expect(differences(await recipient.figure("turbine.power"), expected)).toEqual([]);
  await recipient.page.close();
});

test("a workbook is read as the program reads it", async ({ app }) => {
  await app.drop("lab.xlsx", readFileSync(resolve(ROOT, WORKBOOK)));
  await expect(app.notice).toContainText("The gas is now");
  const expected = powerWith(`{ file = ${JSON.stringify(resolve(ROOT, WORKBOOK))}, name = "Line 4" }`);
  expect(differences(await app.figure("turbine.power"), expected)).toEqual([]);
});

test("a dropped log is set up by its columns", async ({ app }) => {
  await app.drop("log.csv", "When,Meter 7\n2025-01-01 00:00,1\n2025-01-01 01:00,3\n");
  await app.press("Use it as a log of operation");
  await app.field("Log of operation", "Time").selectOption("When");
  await app.add(app.card("Log of operation"), "an input from the log", "inlet.flow");
  await app.field("Log of operation", "inlet: Flow").selectOption("Meter 7");
  await app.field("Log of operation", "inlet: Flow, unit").selectOption("kg/s");
  await app.solved();
  await expect(app.results.locator('[data-section="Files"]')).toContainText(/Meter 7\s*inlet.flow\s*kg\/s/);
  const { summary } = JSON.parse(String(await app.download("results.json")));
  // An hour at 1 kg/s and one at 3 kg/s, at 166.23 kJ/kg.
  expect(summary["turbine.power.total"] / (4 * 3600)).toBeCloseTo(166_230, -2);
});

test("a scenario opens from a file in UTF-16, and asks for the file that it lacks", async ({ app }) => {
  const text = readFileSync(resolve(ROOT, "scenarios/city-gate.toml"), "utf8");
  const own = text.replace('"kangan"', '{ file = "mine.csv" }').replaceAll("\n", "\r\n");
  await app.drop("gate.toml", Buffer.from(`\ufeff${own}`, "utf16le"));
  await expect(app.alert).toContainText("mine.csv");
  await app.drop("mine.csv", "methane,ethane\n95,5\n");
  expect(differences(await app.figure("turbine.power"), powerWith("{ methane = 95, ethane = 5 }"))).toEqual(
    [],
  );
});

test("the scenario, the report, the cases and the workbook are downloads", async ({ app }) => {
  await app.example("valve-study");
  const stored = (file: string) => readFileSync(resolve(ROOT, file), "utf8");
  expect(String(await app.download("valve-study.toml"))).toBe(stored("scenarios/valve-study.toml"));
  expect(String(await app.download("report.html"))).toContain("<title>Preheat for a throttling valve");
  expect(
    String(await app.download("cases.csv"))
      .trim()
      .split("\n"),
  ).toHaveLength(1 + 6 * 7);
  expect((await app.download("results.xlsx")).includes("xl/workbook.xml")).toBe(true);
});

test("a link does not cost the user their own work", async ({ app, page }) => {
  const link = await app.link();
  await app.field("Inlet", "Pressure").fill("5.5");
  await page.goto(link);
  await expect(app.field("Inlet", "Pressure")).toHaveValue("6.8");
  await app.visit(PAGE_URL);
  await expect(app.field("Inlet", "Pressure")).toHaveValue("5.5");
});
