import { readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { FIGURE_1, expect, generated, openHarbour, solved, test } from "./support.js";

const SIX = ["climb:move=insert:restart=kick", "anneal", "anneal:move=reverse:start=0.5", "tabu:tenure=5", "genetic", "derandomised"];
const rows = (page) => page.locator("#results [data-search]");
const standings = (page) => rows(page).evaluateAll((all) => all.map(({ dataset }) => [dataset.search, Number(dataset.value)]));
const choose = (page, lane) => rows(page).nth(lane).getByRole("button").click();

test("with no click the race is PHC against RP, with no knobs", async ({ app, page }) => {
  await app.open();
  await expect(rows(page).getByRole("rowheader")).toHaveText(["PHC", "RP"]);
  for (const id of ["lane-panel", "current"]) await expect(app.$(id)).toBeHidden();
  await app.click("choose-phc");
  await expect(app.$("knob-max")).toHaveValue("30");
});

for (const problem of ["and", "or", "imply", "aoi"]) {
  test(`each of six lanes gives the command line's order for ${problem}`, async ({ app, page }) => {
    await app.open(`v=4&problem=${problem}&seed=3&tries=1500&searches=${SIX.join(",")}`);
    await app.finish();
    const [data, shown] = [generated(FIGURE_1, 3), await standings(page)];
    expect(shown.map(([search]) => search)).toEqual(SIX);
    for (const [lane, [search, wait]] of shown.entries()) {
      const native = solved(data, `--problem ${problem} --algorithm ${search} --seed 3 --evaluations 1500`);
      expect(wait).toBeCloseTo(native.access_time, 9);
      await choose(page, lane);
      await expect.poll(() => app.schedule()).toEqual(native.schedule);
    }
  });
}

test("a search is added twice, tuned and removed, and reload and Back keep up", async ({ app, page }) => {
  await app.open();
  await app.choose("add-search", "anneal");
  await app.choose("add-search", "anneal");
  await app.choose("knob-move", "insert");
  await expect(rows(page).getByRole("button")).toHaveText(["PHC", "RP", "Annealing (swap)", "Annealing (insert)"]);
  await app.type("knob-start", 5000);
  await expect(app.$("error")).toContainText(/Start T.*1,?000/);
  await app.type("knob-start", 0.5);
  await app.type("tries", 900);
  await expect(page).toHaveURL(/#v=4&.*searches=phc,rp,anneal,anneal:move=insert:start=0.5&tries=900&show=anneal-2/);
  await page.reload();
  await expect(app.$("knob-start")).toHaveValue("0.5");
  await app.click("remove-lane");
  await expect(rows(page)).toHaveCount(3);
  await page.goBack();
  await expect(rows(page)).toHaveCount(4);
  for (const search of ["tabu", "genetic"]) await app.choose("add-search", search);
  await expect(app.$("add-search")).toBeDisabled();
});

test("Step, Back and the chart go by the chosen lane, and a result link plays on from there", async ({ app, page }) => {
  await app.open("v=4&searches=phc,tabu,genetic&axis=evaluations");
  await app.finish();
  const end = await standings(page);
  await app.click("show-genetic");
  const box = await app.$("chart").boundingBox();
  await page.mouse.click(box.x + 0.3 * box.width, box.y + 80);
  await app.is("paused");
  const tries = await app.number("genetic-evaluations");
  for (const [button, steps] of [["step", 1], ["step", 2], ["step-back", 1]]) {
    await app.click(button);
    await expect.poll(() => app.number("genetic-evaluations")).toBe(tries + steps);
  }
  const then = await standings(page);
  expect(then).not.toEqual(end);
  await app.open(await app.copiedLink());
  expect(await standings(page)).toEqual(then);
  await app.finish();
  expect(await standings(page)).toEqual(end);
});

test("the downloads have every lane, and the chosen one's order and current wait", async ({ app }) => {
  await app.open("v=4&searches=phc,anneal:move=insert,tabu");
  await app.finish();
  await app.click("show-anneal");
  await app.click("current");
  const lines = (await app.download("save-chart-csv")).toString().trim().split(/\r?\n/).slice(1);
  const waits = (series) => lines.filter((line) => line.startsWith(`${series},`)).map((line) => Number(line.split(",")[3]));
  const rises = (series) => waits(series).some((wait, index, all) => wait > all[index - 1]);
  for (const [key, series] of [["phc", "phc"], ["anneal", "anneal:move=insert"], ["tabu", "tabu"]]) {
    expect(waits(series).at(-1)).toBeCloseTo(await app.number(`${key}-access-time`), 4);
    expect(rises(series)).toBe(false);
  }
  expect(rises("anneal:move=insert (current)")).toBe(true);
  const chart = (await app.download("save-chart-svg")).toString();
  for (const label of ["PHC", "Annealing", "Tabu search"]) expect(chart).toContain(label);
  expect((await app.download("save-wheel-svg")).toString()).toMatch(/annealing/i);
  expect((await app.download("save-wheel-list")).toString().trim().split("\n")).toEqual(await app.schedule());
});

test("the ids of the lanes and their knobs are no other element's", async ({ app, page }) => {
  await app.open(`v=4&searches=${SIX.join(",")}`);
  const ids = await page.locator("[id]").evaluateAll((all) => all.map(({ id }) => id));
  expect(ids.filter((id, index) => ids.indexOf(id) < index)).toEqual([]);
});

test("a link with an unknown search or setting says what there is", async ({ app }) => {
  await app.open("v=4&searches=phc,ants");
  await expect(app.$("error")).toContainText(/ants.*anneal.*tabu/);
  await app.open("v=4&searches=tabu:rest=3");
  await expect(app.$("error")).toContainText(/rest.*tenure.*sample/);
});

test("on a carousel annealing races, and the derandomised order says why it cannot", async ({ app }) => {
  await openHarbour(app);
  await app.click("tab-explore");
  await app.choose("add-search", "anneal");
  await expect.poll(() => app.number("anneal-evaluations")).toBeGreaterThan(10);
  await app.choose("add-search", "derandomised");
  await expect(app.$("derandomised-evaluations")).toHaveText("cannot race");
  await expect(app.$("lane-about")).toContainText("each sent once");
  await app.click("projector");
  await expect(app.$("random-row")).toBeHidden();
  await expect(app.$("lane-about")).toBeVisible();
});

test("the README's link races the paper's rivals, and the verdict names the least wait", async ({ app, page }) => {
  await app.open(readFileSync("README.md", "utf8").match(/#(v=4[^)\s>]+)/)[1]);
  await app.finish();
  const shown = await standings(page);
  expect(shown.map(([search]) => search)).toEqual(["phc", "anneal", "tabu", "genetic"]);
  const waits = shown.map(([, wait]) => wait);
  const winner = await rows(page).nth(waits.indexOf(Math.min(...waits))).getByRole("button").textContent();
  await expect(app.$("verdict")).toContainText(`${winner} won`);
});

for (const [width, height, colorScheme] of [[1366, 768, "light"], [1024, 768, "dark"], [390, 844, "light"]]) {
  test(`six lanes and their knobs fit at ${width}×${height}, and axe finds nothing`, async ({ app, page }) => {
    await page.setViewportSize({ width, height });
    await page.emulateMedia({ colorScheme });
    await app.open(`v=4&searches=${SIX.join(",")}&show=anneal-2&current=on`);
    await app.pause();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    for (const id of width > 390 ? ["wheel", "results", "knob-end", "chart"] : []) await expect(app.$(id)).toBeInViewport({ ratio: 0.99 });
    const { violations } = await new AxeBuilder({ page }).analyze();
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.target)}`)).toEqual([]);
  });
}
