import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { HARBOUR, command, expect, openHarbour, scratch, test } from "./support.js";

const VISITS = "a,b\na,b\na,b,c\na\na\nd,a\ne\n";

const lap = async (app) => (await app.download("save-list")).toString().trim().split("\n");

function evaluatedLap(words, names, input) {
  const order = join(scratch(), "order.txt");
  writeFileSync(order, names.join("\n"));
  return JSON.parse(command(`evaluate ${words} --json --schedule ${order}`, input));
}

async function loadCatalogue(app, content) {
  await app.$("catalogue-file").setInputFiles({ name: "catalogue.csv", mimeType: "text/csv", buffer: Buffer.from(content) });
  await expect(app.$("notice")).toContainText(/catalogue/);
  await app.answered();
}

test("the preset plans a lap that the command line prices alike, and exports its timetable in seconds", async ({ app }) => {
  const [best, names] = [await openHarbour(app), await lap(app)];
  const native = evaluatedLap(`${HARBOUR} --repeats auto`, names);
  await expect(app.$("problem-and")).toHaveAccessibleName(/all files of a visit/);
  await app.click("tab-explore");
  await expect(app.$("colour-key")).toContainText("promised 35%");
  expect((await app.download("save-wheel-svg")).toString()).toContain("clients want all files of a visit");
  expect(best / native.access_time).toBeCloseTo(1, 9);
  expect(Math.abs(native.shares.safety - 0.35)).toBeLessThanOrEqual(0.01);
  await expect(app.$("best-access-time")).toContainText(`${((8 * best) / 64_000).toFixed(2)} seconds`);
  const [header, ...rows] = (await app.download("save-timetable")).toString().trim().split("\n").map((line) => line.split(","));
  expect([header.slice(0, 5), rows.map((row) => row[1])]).toEqual([["position", "file", "provider", "start", "length"], names]);
  expect(Number(rows.at(-1)[3]) + Number(rows.at(-1)[4])).toBeCloseTo((8 * native.lap_length) / 64_000, 3);
});

test("a link and a scenario file carry the whole carousel", async ({ app }) => {
  const [best, names] = [await openHarbour(app), await lap(app)];
  const [link, file] = [await app.copiedLink(), await app.download("save-scenario")];
  expect([new URL(link).hash.slice(0, 5), JSON.parse(file).version]).toEqual(["#v=5&", 3]);
  for (const reopen of [() => app.open(link), async () => (await app.open(), app.load(file, "scenario.json"))]) {
    await reopen();
    await expect(app.$("shares")).toContainText("30 ± 1%");
    await expect(app.$("bit-rate")).toHaveValue("64 kbit/s");
    expect([await app.answered(), await lap(app)]).toEqual([best, names]);
  }
});

test("sizes, repeats and shares are edited in a table, and a bad value changes nothing", async ({ app }) => {
  await app.open("problem=and");
  await app.load(VISITS);
  for (const [id, value] of [["size-1", 2.5], ["repeats-0", 3], ["provider-0", "x"], ["provider-1", "y"]]) await app.type(`term-${id}`, value);
  await expect(app.$("lap-length")).toHaveAttribute("data-value", "8.5");
  const best = await app.answered();
  for (const [id, value] of [["size-2", 0], ["repeats-2", -1], ["repeats-2", 1e9], ["size-2", "big"]]) {
    await app.type(`term-${id}`, value);
    await expect(app.$("error")).toContainText(/^The (size|repeats) of c: /);
    expect(await app.number("best-access-time")).toBe(best);
  }
});

test("with a catalogue the wheel draws by size and names repeats, and live clients and ordering by hand agree with the model", async ({ app, page }) => {
  const catalogue = join(scratch(), "catalogue.csv");
  const content = "file,size,repeats\na,1,3\nb,1,1\nc,1,1\nd,1,1\ne,1,1\nunasked,30,1\n";
  writeFileSync(catalogue, content);
  await app.open("problem=and");
  await app.load(VISITS);
  await loadCatalogue(app, content);
  await app.click("tab-explore");
  await app.click("by-hand");
  const pointedAt = [];
  for (let place = 0; place < 37; place += 1) {
    await page.mouse.move(...(await app.slot(place, 37)));
    await page.evaluate(() => new Promise((drawn) => setTimeout(drawn, 200)));
    pointedAt.push(await app.$("tooltip").innerText());
  }
  expect(pointedAt.filter((text) => text.startsWith("unasked"))).toHaveLength(30);
  expect(pointedAt.filter((text) => /^a\n.*3 times a lap/.test(text))).toHaveLength(3);
  await app.click("shuffle");
  const mine = await app.number("yours-access-time");
  expect(mine).toBeCloseTo(evaluatedLap(`- --problem and --catalogue ${catalogue}`, await app.schedule(), VISITS).access_time, 9);
  await app.click("clients");
  for (let press = 0; press < 10; press += 1) await app.click("fast-forward");
  // The standard error of 100,000 waits is about 0.035.
  expect(Math.abs((await app.$("clients-text").getAttribute("data-mean")) - mine)).toBeLessThan(0.16);

  await loadCatalogue(app, "file,size\na,1\nc,1\n");
  await expect(app.$("error")).toContainText(/was not used: .*“b”/);
  expect(await app.schedule()).toHaveLength(8);
});

test("an experiment plots wait against stretch, for the square-root rule and for ours", async ({ app, page }) => {
  await app.open("v=2&tab=experiments&experiment=stretch&seeds=1");
  await expect(page.locator("#experiment-figures canvas").first()).toHaveAttribute("aria-label", /against stretch.*square-root/);
  await expect(app.$("experiment-conclusion")).toContainText(/from [\d.]+ to [\d.]+ slots/);
});
