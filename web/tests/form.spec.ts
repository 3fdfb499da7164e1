/** The expected values are by NIST's AGA8 code, for 1 kg/s at 6.8 MPa and 15 °C that leaves at 1.7 MPa. */

import { expect } from "@playwright/test";
import { type Gasworks, test } from "./page";

const ANALYSIS_OF_PARS = [
  ["methane", 87],
  ["ethane", 5.4],
  ["propane", 1.7],
  ["isobutane", 0.3],
  ["n_butane", 0.45],
  ["isopentane", 0.13],
  ["n_pentane", 0.11],
  ["n_hexane", 0.07],
  ["n_heptane", 0.03],
  ["nitrogen", 3.1],
  ["carbon_dioxide", 1.85],
] as const;

async function cases(app: Gasworks): Promise<{ results: Record<string, number> }[]> {
  await app.solved();
  return JSON.parse(String(await app.download("results.json"))).cases;
}

async function expectPower(app: Gasworks, watts: number): Promise<void> {
  await expect.poll(async () => Math.abs((await app.figure("turbine.power")) - watts)).toBeLessThan(40);
}

test("a station is designed by the form alone", async ({ app, page }) => {
  await app.press("New");
  await app.field("Inlet", "Pressure, unit").selectOption("bar");
  await app.field("Inlet", "Pressure").pressSequentially("68");
  await app.field("Inlet", "Temperature").pressSequentially("15");
  await app.field("Inlet", "Flow").pressSequentially("3600 kg/h");
  await app.add(page, "a unit", "valve");
  await expect(app.field("valve", "Outlet pressure, unit")).toHaveValue("bar");
  await app.field("valve", "Outlet pressure").fill("17");
  expect(await app.figure("valve.outlet_temperature")).toBeCloseTo(261.514, 2);

  await app.add(page, "a unit", "heater");
  await app.press("Move heater up");
  await app.add(app.card("heater"), "a condition", "valve.outlet_temperature");
  await expect(app.alert).toContainText("The number is missing.");
  await app.field("heater", "Maintain 1, limit").fill("5");
  expect(await app.figure("heater.duty")).toBeCloseTo(36_069, -1);

  await app.field("valve", "Name of the unit").fill("regulator");
  await page.keyboard.press("Enter");
  await expect(app.field("heater", "Maintain 1, result")).toHaveValue("regulator.outlet_temperature");
  expect(await app.figure("heater.duty")).toBeCloseTo(36_069, -1);

  await app.press("Remove heater");
  expect(await app.figure("regulator.outlet_temperature")).toBeCloseTo(261.514, 2);
  await app.press("Undo");
  await expect(app.card("heater")).toBeVisible();
});

test("a sweep, design cases and a check are set up in the form", async ({ app }) => {
  const sweep = app.card("Sweep and design cases");
  await app.press("Sweep and design cases");
  await app.add(sweep, "an input to sweep", "gas");
  await app.press("Add a value");
  await sweep.getByLabel("Gas 2", { exact: true }).selectOption("pars");
  await app.press("Add a case");
  await app.add(sweep, "an input of this case", "inlet.flow");
  await app.press("Add a case");
  await sweep.getByRole("group", { name: "Case 2" }).getByLabel("inlet: Flow", { exact: true }).fill("2");
  const powers = (await cases(app)).map(({ results }) => Math.round((results["turbine.power"] ?? 0) / 1000));
  expect(powers).toEqual([166, 332, 158, 316]);

  await app.add(sweep, "an input to sweep", "inlet.pressure");
  await app.press("Range");
  await expect(app.card("Inlet").getByText("Varied below")).toHaveCount(2);
  await sweep.getByLabel("inlet: Pressure, from", { exact: true }).fill("4.8");
  const pressures = new Set(
    (await cases(app)).map(({ results }) => Math.round(results["inlet.pressure"] ?? 0)),
  );
  expect([...pressures]).toEqual([4.8e6, 5.3e6, 5.8e6, 6.3e6, 6.8e6]);

  await app.press("Design margins and checks");
  await app.add(app.card("Design margins and checks"), "a condition", "turbine.power");
  await app.field("Design margins and checks", "Checks 1, limit").fill("200");
  await expect(app.results).toContainText("check_failed");
});

test("a gas is chosen, typed with its sum, or pasted", async ({ app }) => {
  await app.field("Gas", "Built-in gas").selectOption("gasho");
  await expectPower(app, 143_510);

  await app.field("Gas", "Built-in gas").selectOption("kangan");
  await app.press("Type");
  await expect(app.field("Gas", "Sum")).toHaveText("100");
  await app.field("Gas", "Methane").fill("80,04");
  await expect(app.field("Gas", "Sum")).toHaveText("90");
  await expect(app.alert).toContainText("90");
  await app.add(app.card("Gas"), "a component", "argon");
  await app.field("Gas", "Argon").fill("10");
  await expect(app.field("Gas", "Sum")).toHaveText("100");
  await app.solved();

  await app.press("Paste");
  const cells = ANALYSIS_OF_PARS.map(([name, amount]) => `${name}\t${String(amount).replace(".", ",")}\n`);
  await app.field("Gas", "Cells of an analysis").fill(cells.join(""));
  await app.press("Use this analysis");
  await expectPower(app, 158_060);
});

test("a unit that was typed stays when the number is changed", async ({ app }) => {
  const pressure = app.field("Inlet", "Pressure");
  await pressure.fill("60 bar(g)");
  await pressure.blur();
  await pressure.fill("50");
  expect((await cases(app))[0]?.results["inlet.pressure"]).toBeCloseTo(5_101_325, 3);
});

test("edits go both ways between the form and the text, and comments stay", async ({ app }) => {
  await app.example("town-station");
  await app.field("Gas", "Built-in gas").selectOption("pars");
  await app.press("Text");
  await expect(app.textBox).toContainText(/gas = "pars" +# or your own/);
  await app.textBox.getByText("55 barg").dblclick({ position: { x: 14, y: 6 } });
  await app.page.keyboard.type("48");
  await app.press("Form");
  await expect(app.field("Inlet", "Pressure")).toHaveValue("48");
  expect((await cases(app))[0]?.results["inlet.pressure"]).toBeCloseTo(4_901_325, 3);
});

test("an error marks its field and its line, and is mended", async ({ app, page }) => {
  const efficiency = app.field("turbine", "Isentropic efficiency");
  await efficiency.fill("85");
  await expect(efficiency).toHaveAttribute("aria-invalid", "true");
  await expect(app.field("turbine", "Outlet pressure")).toHaveAttribute("aria-invalid", "false");
  await expect(app.results).toContainText("out of date");
  await app.press("Show line 18");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("85");
  await app.press("Show the field");
  await expect(efficiency).toBeFocused();
  await app.field("turbine", "Isentropic efficiency, unit").selectOption("%");
  await expect(app.alert).toBeHidden();
  await expectPower(app, 166_230);
});

test("a text that is not TOML is kept, and a misspelt key can be removed in the form", async ({ app }) => {
  const station = 'gas = "pars"\n[inlet]\npressure = "60 bar"\ntemperature = "30 degC"\nflow = "1 kg/s"\n';
  const valve = '[[unit]]\ntype = "valve"\noutlet_pressure = "20 bar"\n';
  await app.typeScenario(`${station}${valve}colour = "red`);
  await expect(app.alert).toContainText("Show line 9");
  await app.press("Form");
  await app.press("Mend the text");
  await app.textBox.press("ControlOrMeta+End");
  await app.page.keyboard.type('"');
  await app.press("Form");
  await expect(app.field("valve", "colour")).toHaveAttribute("aria-invalid", "true");
  await app.press("Remove colour");
  await app.solved();
});

test("the keyboard alone reaches the fields, the units and the examples", async ({ app, page }) => {
  const tabTo = async (name: string) => {
    const target = page.getByLabel(name, { exact: true }).or(page.getByRole("button", { name, exact: true }));
    for (let presses = 0; (await target.and(page.locator(":focus")).count()) === 0; presses++) {
      expect(presses, `Tab does not reach ${name}`).toBeLessThan(150);
      await page.keyboard.press("Tab");
    }
  };
  await tabTo("Built-in gas");
  await page.keyboard.press("ArrowDown");
  await expectPower(app, 158_060);
  await tabTo("Choose a unit");
  await page.keyboard.type("Filter");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await expect(app.field("filter", "Name of the unit")).toBeFocused();
  await page.keyboard.press("Tab");
  for (const position of [1, 0]) {
    await page.keyboard.press("Enter");
    await expect(page.locator(".unit-name").nth(position)).toHaveValue("filter");
    await expect(page.getByLabel("Move filter up")).toBeFocused();
  }
  await tabTo("Examples");
  for (const key of ["Enter", "Tab", "Enter"]) await page.keyboard.press(key);
  await expect(app.results.getByRole("heading", { level: 1 })).not.toHaveText(/turbo-expander/);
  await expect(page.getByRole("button", { name: "Examples" })).toBeFocused();
});
