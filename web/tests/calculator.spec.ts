import { expect } from "@playwright/test";
import { differences, program, test } from "./page";

const STATE = "State, by any two properties";

test.use({ viewport: { width: 390, height: 844 } });

test("the calculator gives the program's properties on a phone", async ({ app }) => {
  await app.press("Gas calculator");
  await app.field("Gas", "Built-in gas").selectOption("pars");
  await app.field(STATE, "Pressure").fill("40");
  await app.field(STATE, "Temperature").fill("-3");
  const state = ["props", "--gas", "pars", "--pressure", "40 barg"];
  const expected = program(...state, "--temperature=-3 degC").cases[0]?.results;
  for (const path of ["z", "density", "hydrate_temperature", "dew_temperature", "wobbe_index"]) {
    expect(differences(await app.figure(path), expected?.[path])).toEqual([]);
  }
  await expect(app.results.locator('[data-path="z"]')).toBeInViewport();
  await expect(app.results.locator('[data-section="Envelope"] svg')).toBeVisible();

  await app.card(STATE).getByLabel("Property 2").selectOption("density");
  await expect(app.alert).toBeVisible();
  await app.field(STATE, "Density").fill(String(expected?.density));
  expect(await app.figure("z")).toBeCloseTo(expected?.z ?? 0, 8);
});

test("a typed gas gives what the built-in one does", async ({ app }) => {
  await app.press("Gas calculator");
  const builtIn = await app.figure("density");
  await app.press("Type");
  await expect(app.field("Gas", "Methane")).toHaveValue("90.04");
  expect(differences(await app.figure("density"), builtIn)).toEqual([]);
});

test("nothing is wider than a phone", async ({ app, page }) => {
  const width = () => page.evaluate(() => document.documentElement.scrollWidth);
  await app.example("design-note");
  expect(await width()).toBe(390);
  await app.press("Gas calculator");
  await app.solved();
  expect(await width()).toBe(390);
});
