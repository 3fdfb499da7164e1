import { readdirSync } from "node:fs";
import { resolve } from "node:path";
import { expect } from "@playwright/test";
import { ROOT } from "./browser";
import { differences, program, test } from "./page";

const FILES = readdirSync(resolve(ROOT, "scenarios")).filter((file) => file.endsWith(".toml"));

test("the page opens on the city gate, and its headline figures are the program's", async ({ app }) => {
  const expected = program("run", "scenarios/city-gate.toml").cases[0]?.results;
  for (const path of ["preheater.duty", "preheater.outlet_temperature", "turbine.power"]) {
    expect(differences(await app.figure(path), expected?.[path])).toEqual([]);
  }
  await expect(app.results.getByRole("img", { name: "The path of the gas" })).toBeVisible();
  await app.press("Examples");
  await expect(app.page.locator(".examples button")).toHaveCount(FILES.length);
});

for (const file of FILES) {
  test(`${file} agrees with the program`, async ({ app }) => {
    await app.example(file.replace(".toml", ""));
    const actual: unknown = JSON.parse(String(await app.download("results.json")));
    const found = differences(actual, program("run", `scenarios/${file}`));
    // A last bit can decide a step of a search, so the number of points tried may differ. The optimum may not.
    expect(found.filter((place) => !place.includes("/optimize.evaluations: ")).slice(0, 10)).toEqual([]);
  });
}
