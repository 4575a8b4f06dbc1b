import { evaluated, expect, generated, madeUpPairs, solved, test } from "./support.js";

const names = async (app) => (await app.download("save-list")).toString().trim().split("\n");

test("the first screen explains the cycle, invites into the lesson, and opens on PHC against RP", async ({ app }) => {
  await app.open();
  await expect(app.$("sentence")).toContainText(/round and round.* order decides how long clients wait/);
  await expect(app.$("show-phc")).toHaveAttribute("aria-pressed", "true");
  await expect(app.$("paper")).toContainText(/Parallel Hill Climbing Algorithm.*Ovalle-Martínez.*Solano González.*Stojmenović/);
  await expect(app.$("rp-access-time")).toBeInViewport();
  await app.click("invitation");
  await expect(app.$("lesson-1")).toBeVisible();
});

test("the user's data gets the best order with no click, and the downloads give it whatever is on the wheel", async ({ app }) => {
  const data = madeUpPairs(120, 900);
  await app.open("problem=and");
  await app.load(data);
  const [best, byPhc] = [await app.answered(), solved(data, "--problem and --algorithm phc")];
  expect(best).toBeLessThan(byPhc.access_time - 1);
  const saving = (100 * (1 - best / byPhc.input_order_access_time)).toFixed(1);
  await expect(app.$("best-access-time")).toContainText(`wait ${best.toFixed(2)} slots on average, ${saving}% less than`);
  await expect(app.$("best-access-time")).toContainText(/at most [\d.]+% above the best possible/);
  await app.click("show-rp");
  expect(evaluated(data, "and", await names(app))).toBeCloseTo(best, 9);
});

test("a reload keeps a full-speed result, and the user's data while the lesson is open", async ({ app, page }) => {
  await app.open("problem=and&groups=30,70");
  await app.choose("full-budget", "20000000");
  await app.click("full-speed");
  await expect(app.$("message")).toContainText("Sweep reached");
  const schedule = await app.schedule();
  await page.reload();
  await expect.poll(() => app.schedule()).toEqual(schedule);

  await app.load(madeUpPairs(30, 90));
  const best = await app.answered();
  await app.click("tab-lesson");
  await expect(page).toHaveURL(/tab=lesson/);
  await page.reload();
  await app.click("tab-explore");
  await expect(page.locator("#schedule li")).toHaveCount(30);
  expect(await app.number("best-access-time")).toBe(best);
});

test("the file that stands in for too long a link reopens the same result", async ({ app }) => {
  await app.open("problem=or&seed=9");
  await app.load(madeUpPairs(150, 12_000));
  const [best, schedule] = [await app.answered(), await names(app)];
  await app.click("copy-link");
  const file = await app.download("notice-action");
  await app.open();
  await app.load(file, "scenario.json");
  await expect(app.$("problem-or")).toBeChecked();
  await expect(app.$("seed")).toHaveValue("9");
  expect([await app.answered(), await names(app)]).toEqual([best, schedule]);
});

test("a puzzle link states its goal and hides the answer until it is asked for", async ({ app }) => {
  await app.open("groups=3,7");
  for (const id of ["by-hand", "shuffle"]) await app.click(id);
  const [start, optimum] = [await app.schedule(), solved(generated("3,7"), "--problem imply --algorithm exact").access_time];
  await app.open(await app.copiedLink());
  await expect(app.$("puzzle")).toContainText(`down to ${optimum.toFixed(2)} slots`);
  expect(await app.schedule()).toEqual(start);
  for (const id of ["best-access-time", "shown", "download", "chart", "results"]) await expect(app.$(id)).toBeHidden();
  await app.click("compare");
  await expect(app.$("best-access-time")).toBeVisible();
  expect(evaluated(generated("3,7"), "imply", await app.schedule())).toBeCloseTo(optimum, 9);
});
