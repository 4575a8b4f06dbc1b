import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { HARBOUR, command, expect, framesAskedFor, madeUpPairs, openHarbour, scratch, seeded, test } from "./support.js";

const VISITS = "a,b\nb,a\na,b,c\na\na\nd,a\ne\n";

const planned = (app) => expect(app.$("plan")).not.toHaveAttribute("aria-busy");
const column = (app, name) => app.$("file-table").locator(`tbody td.${name} span`).allTextContents();
const listed = (app) => app.$("file-table").locator("tbody th").allTextContents();

async function openManyFiles(app) {
  await app.open("v=3&tab=plan&problem=or");
  await app.load(madeUpPairs(300, 900));
  await expect(app.$("file-count")).toHaveText("1 to 40 of 300");
  await planned(app);
}

test("the harbour leads with its forecast, and its figures are those of the plan that is downloaded", async ({ app }) => {
  await openHarbour(app);
  for (const id of ["forecast-access-time", "worst-wait", "shares", "timeline"]) await expect(app.$(id)).toBeInViewport({ ratio: 0.99 });
  await expect(app.$("forecast-access-time")).toContainText(/later visits .* less than with each file once/);
  await expect(app.$("shares")).toContainText("30 ± 1%");
  const timetable = join(scratch(), "timetable.csv");
  writeFileSync(timetable, await app.download("save-plan-timetable"));
  const native = JSON.parse(command(`evaluate ${HARBOUR} --repeats auto --bit-rate 64kbit --json --schedule ${timetable}`));
  expect((await app.download("save-plan-list")).toString().trim().split("\n")).toEqual(native.schedule);
  expect((await app.number("worst-wait")) / native.worst_wait).toBeCloseTo(1, 9);
  expect((await app.number("plan-access-time")) / native.access_time).toBeCloseTo(1, 9);
  await expect(app.$("plan-access-time")).toContainText("taken to be in time order");
  await expect(app.$("best-access-time")).toBeHidden();
  const names = await listed(app);
  for (const figure of ["mean", "worst"]) {
    const shown = await column(app, figure);
    names.forEach((name, row) => expect(Math.abs(shown[row] - native.files[name][`${figure}_wait`] / 8_000)).toBeLessThan(0.0051));
  }
});

test("a change in demand is warned of beside the forecast, also after a reload and in a shared link", async ({ app, page }) => {
  const below = seeded(1);
  const visit = (_, place) => Array.from({ length: 1 + below(3) }, () => `${place < 360 ? "old" : "new"}${below(12)}`).join(",");
  await app.open("problem=and");
  await app.load(Array.from({ length: 400 }, visit).join("\n"));
  await expect(app.$("forecast-access-time")).toContainText("in the next period as long as this log");
  const isWarned = async () => {
    await expect(app.$("forecast-warnings")).toContainText(/differ from the earlier ones.*Files turn over/s);
    await expect(app.$("forecast-warnings")).toBeInViewport({ ratio: 1 });
  };
  await isWarned();
  await app.answered();
  await page.reload();
  await isWarned();
  await app.open(await app.copiedLink());
  await isWarned();
});

test("a newer log keeps the terms, and says which file is new", async ({ app, page }) => {
  await openHarbour(app);
  await page.getByLabel("The limit of /museum").fill("1 min");
  await page.keyboard.press("Enter");
  await app.load(readFileSync("www/examples/harbour.log", "utf8").replaceAll("/tides", "/regatta"), "next-week.log");
  await expect(app.$("message")).toContainText(/terms carry over.*“\/regatta”/);
  await expect(page.getByLabel("The limit of /museum")).toHaveValue("60");
  await expect(app.$("bit-rate")).toHaveValue(/64/);
  await expect(app.$("shares")).toContainText("ferries");
});

test("a new bit rate rescales the figures at once and keeps the timeline's lap", async ({ app }) => {
  await openHarbour(app);
  const lap = await app.download("save-plan-list");
  const forecast = await app.number("forecast-access-time");
  const seconds = Number(await app.$("lap-length").textContent());
  await app.type("bit-rate", "128kbit");
  expect(await app.number("forecast-access-time")).toBe(forecast);
  expect(seconds / (await app.$("lap-length").textContent())).toBeCloseTo(2, 1);
  expect(await app.download("save-plan-list")).toEqual(lap);
});

test("a limit in the table is met, and one that cannot be names the clash and changes nothing", async ({ app, page }) => {
  await openHarbour(app);
  const limit = page.getByLabel("The limit of /museum");
  await limit.fill("20");
  await limit.press("Enter");
  await expect(app.$("worst-wait-text")).toContainText("Limits are met for 1 file");
  await planned(app);
  await expect(limit).toBeFocused();
  expect(Number((await column(app, "worst"))[(await listed(app)).indexOf("/museum")])).toBeLessThanOrEqual(20);
  const forecast = await app.number("forecast-access-time");
  await limit.fill("5");
  await limit.press("Enter");
  await expect(app.$("error")).toContainText(/^The limit of \/museum: .* clash.* would do/);
  await expect(limit).toHaveAttribute("aria-invalid", "true");
  await app.click("notice-close");
  await expect(limit).toHaveValue("20");
  expect(await app.number("forecast-access-time")).toBe(forecast);
});

test("overhead, packets and a split are set beside the plan, and a split is refused under OR", async ({ app }) => {
  await app.open("problem=and");
  await app.load(VISITS);
  await app.type("term-size-4", 9000);
  await expect(app.$("plan-warnings")).toContainText("“e” more than doubles the wait");
  for (const [id, value] of [["overhead", 10], ["packet", "1000+5"], ["split", "3kB"]]) await app.type(id, value);
  await expect(app.$("lap-length")).toHaveAttribute("data-value", String(9004 + 7 * 10 + (9 + 4) * 5));
  await expect(app.$("plan-warnings")).toBeEmpty();
  await app.$("problem-or").click();
  await expect(app.$("error")).toContainText("a split is for AND and IMPLY");
  await expect(app.$("problem-and")).toBeChecked();
});

test("visits bring the question about order, and typed repeats say when they have no effect", async ({ app }) => {
  await app.open();
  await app.load(VISITS);
  await expect(app.$("order-question")).toBeInViewport({ ratio: 1 });
  await expect(app.$("plan-basis")).toContainText("not whole visits");
  await app.click("order-and");
  await expect(app.$("order-question")).toBeHidden();
  await expect(app.$("problem-and")).toBeChecked();
  await expect(app.$("plan-basis")).toContainText("for whole visits");
  await app.choose("repeats", "auto");
  await expect(app.$("stretch-note")).toContainText("4 times as long as all files once");
  await app.type("term-repeats-1", 9);
  await expect(app.$("file-row-1")).toContainText("no effect");
  await app.choose("repeats", "given");
  await expect(app.$("file-row-1")).not.toContainText("no effect");
  await expect(app.$("lap-length")).toHaveText("13");
});

test("savings are stated against today's lap once it is loaded", async ({ app }) => {
  await openHarbour(app);
  const upload = (content) => app.$("current-file").setInputFiles({ name: "today.txt", mimeType: "text/plain", buffer: Buffer.from(content) });
  await upload("nothing\nwe know\n");
  await expect(app.$("error")).toContainText("“today.txt” was not used");
  const lap = await app.download("save-plan-list");
  await upload((await listed(app)).slice(0, -1).join("\n"));
  await expect(app.$("forecast-access-time")).toContainText(/the current lap \(\d/);
  expect(await app.download("save-plan-list")).toEqual(lap);
  await expect(app.$("plan-warnings")).toContainText("lacks 1 of the files");
  await app.click("drop-current");
  await expect(app.$("forecast-access-time")).toContainText("each file once");
});

test("the timeline finds a file, scrolls, zooms and answers the pointer and the keys", async ({ app, page }) => {
  await openManyFiles(app);
  const pictures = new Set([await app.picture("timeline")]);
  const isRedrawn = async () => {
    await expect.poll(async () => pictures.has(await app.picture("timeline"))).toBe(false);
    pictures.add(await app.picture("timeline"));
  };
  await app.$("plan-find").pressSequentially("page/29");
  await expect(app.$("timeline-reading")).toContainText(/^\/page\/29.*Match 1 of 11/);
  await expect(app.$("file-count")).toHaveText("11 listed");
  await isRedrawn();
  await app.$("timeline").focus();
  await page.keyboard.press("End");
  await expect(app.$("timeline-rows")).toContainText("277 to 300 of 300");
  for (const key of ["ArrowRight", "+", "+"]) await page.keyboard.press(key);
  await expect(app.$("timeline-reading")).toContainText("Transmission 1 starts at");
  await expect(app.$("timeline")).toHaveAttribute("data-zoom", "4.00");
  await isRedrawn();

  const { x, y, width } = await app.$("timeline").boundingBox();
  await page.mouse.move(x + width / 2, y + 32);
  await expect(app.$("timeline-reading")).not.toContainText("Transmission 1");
  await page.mouse.down();
  await page.mouse.move(x + width / 2, y + 32 + 160, { steps: 4 });
  await page.mouse.up();
  await expect(app.$("timeline-rows")).toContainText("267 to 290");
  await app.$("timeline-overview").click({ position: { x: 5, y: 1 } });
  await expect(app.$("timeline-rows")).toContainText("files 1 to 24");
  await app.click("timeline-zoom-reset");
  await expect(app.$("timeline")).not.toHaveAttribute("data-zoom");
});

test("the table sorts and turns its pages, and names stay text", async ({ app, page }) => {
  await app.open("v=3&tab=plan");
  await app.load("from,to,weight\n<b>x</b>,c,2\nc,d,1\n");
  await expect.poll(() => listed(app)).toEqual(["c", "<b>x</b>", "d"]);
  await openManyFiles(app);
  await app.click("sort-file");
  await expect(page.locator("#file-table th[aria-sort=ascending]")).toHaveText("File");
  const first = await listed(app);
  await app.click("files-next");
  const both = [...first, ...(await listed(app))];
  expect(both).toEqual(Array.from({ length: 300 }, (_, file) => `/page/${file}`).sort().slice(0, 80));
});

test("the plan prints on at most two pages, with no controls", async ({ app, page }) => {
  for (const open of [openHarbour, openManyFiles]) {
    await open(app);
    await page.emulateMedia({ media: "print" });
    for (const id of ["report-title", "plan-basis", "timeline-print", "file-table"]) await expect(app.$(id)).toBeVisible();
    for (const id of ["settings", "tab-plan", "plan-find", "print-plan"]) await expect(app.$(id)).toBeHidden();
    for (const format of ["A4", "Letter"]) expect([1, 2]).toContain((await page.pdf({ format })).toString("latin1").match(/\/Type\s*\/Page\b/g).length);
    await page.emulateMedia({ media: "screen" });
  }
});

test("a report says so where Find leaves files out", async ({ app, page }) => {
  await openManyFiles(app);
  await app.$("plan-find").fill("page/29");
  await page.emulateMedia({ media: "print" });
  await expect(app.$("file-filter")).toBeVisible();
  await expect(app.$("file-filter")).toContainText("leaves out 289 of 300");
});

test("a finished plan asks for no frames, and fits a phone", async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await openHarbour(app);
  await expect(app.$("announcer")).toContainText("later visits will wait");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  await expect.poll(() => framesAskedFor(page)).toBe(0);
});
