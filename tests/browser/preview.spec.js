import AxeBuilder from "@axe-core/playwright";
import { expect, solved, test } from "./support.js";

const VISITS = [["map", "tide", "buoy"], ["map", "wind", "tide", "port"], ["tide", "buoy"], ["map", "port", "wind"]];
const lines = (line) => VISITS.flatMap((items, visit) => items.map((item, step) => `${line(visit + 1, item, step)}\n`)).join("");
const LOG = lines((visit, item, step) => `web | 192.0.2.${visit} - - [14/Mar/2024:10:0${step}:00 +0000] "GET /${item}?v=${visit} HTTP/1.1" 200 5`);
const UNCLEAR = lines((visit, item) => `10${visit},${item}`);

const roles = (page) => page.locator("#preview-rows select").evaluateAll((pickers) => pickers.map((picker) => picker.value));

test("a clear log loads at once, is seen in the preview, corrected and solved", async ({ app, page }) => {
  await app.open();
  await app.load(LOG, "access.log");
  await expect(app.$("preview-dialog")).toBeHidden();
  await expect(app.$("data-summary")).toContainText("4 visits, 12 files");
  await app.click("preview");
  expect(await roles(page)).toEqual(["client", "", "time", "item", "status", "size"]);
  await expect(page.locator("#preview-rows tbody tr").first()).toContainText("GET /map?v=1");
  await app.click("preview-query");
  await expect(app.$("preview-result")).toContainText("This is a log: 12 requests, 4 visits, 5 files. It takes “request” for the files");
  await expect(page.locator("#preview-wanted li").first()).toContainText("/tide");
  await expect(app.$("data-summary")).toContainText("12 files");
  const flags = await app.$("preview-flags").textContent();
  await app.click("preview-accept");
  await expect(app.$("preview-dialog")).toBeHidden();
  await app.click("tab-explore");
  await app.click("tab-explore");
  await app.finishOnPhc();
  expect(await app.schedule()).toEqual(solved(LOG, `--problem imply --algorithm phc ${flags}`).schedule);
});

test("an unclear file opens the preview, and an answer or the role pickers settle it", async ({ app, page }) => {
  await app.open("groups=7");
  await app.load(UNCLEAR);
  await expect(app.$("preview-result")).toContainText("Which is meant?");
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await app.$("preview-accept").dispatchEvent("click");
  await expect(app.$("preview-dialog")).toBeVisible();
  await page.getByRole("button", { name: /^Pairs from/ }).click();
  await expect(app.$("preview-result")).toContainText("a pair list: 12 rows, 9 files");
  await app.$("preview-role-2").focus();
  await app.$("preview-role-2").selectOption("item");
  await expect.poll(() => roles(page)).toEqual(["", "item"]);
  await expect(app.$("preview-dialog")).not.toHaveAttribute("aria-busy");
  await expect(app.$("preview-role-2")).toBeFocused();
  await app.$("preview-role-1").selectOption("visit");
  await expect(app.$("preview-result")).toContainText("4 visits, 5 files");
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  expect(await app.schedule()).toHaveLength(7);
  await app.click("preview-accept");
  await expect(page.locator("#schedule li")).toHaveCount(5);
});

test("a rejected file and a cancelled preview leave the data and its read options", async ({ app, page }) => {
  await app.open();
  await app.load(LOG, "access.log");
  await app.reread("preview-idle", 0.5);
  await expect(app.$("data-summary")).toContainText("12 visits");
  await app.load("from,to,weight\n<i>a</i>,b,-2\n");
  await app.click("notice-action");
  await expect(page.locator("#preview-rows .at-fault")).toHaveText("-2");
  await expect(page.locator("#preview-rows i")).toHaveCount(0);
  await page.keyboard.press("Escape");
  await app.load(UNCLEAR);
  await page.getByRole("button", { name: "Cancel" }).click();
  await app.click("preview");
  await expect(app.$("preview-title")).toContainText("access.log");
  await expect(app.$("preview-idle")).toHaveValue("0.5");
  await app.type("preview-top", 1);
  await expect(app.$("preview-error")).toContainText("from 2 to 5,000");
  await app.type("preview-top", 3);
  await expect(app.$("preview-result")).toContainText("kept the 3 most requested");
  await page.keyboard.press("Escape");
  await expect(app.$("data-summary")).toContainText("access.log is a log: 12 requests, 12 visits, 12 files");
  await app.reread("preview-idle", 30);
  await expect(app.$("data-summary")).toContainText("access.log is a log: 12 requests, 4 visits");
});

test("the preview fits a phone", async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await app.open();
  await app.load(LOG);
  await app.click("preview");
  await expect(app.$("preview-accept")).toBeInViewport({ ratio: 1 });
  expect(await app.$("preview-dialog").evaluate((dialog) => dialog.scrollWidth - dialog.clientWidth)).toBe(0);
});

test("page counts come with an offer of repeats", async ({ app }) => {
  await app.open();
  await expect(app.$("repeats-offer")).toBeHidden();
  await app.load("page,views\n/map,900\n/tide,40\n/wind,30\n/buoy,9\n");
  await expect(app.$("data-summary")).toContainText("the order alone gains nothing");
  await app.click("allow-repeats");
  await expect(app.$("repeats")).toHaveValue("auto");
  await expect(app.$("repeats-offer")).toBeHidden();
});

test("other methods than GET can be kept", async ({ app }) => {
  await app.open();
  await app.load("user,method,url\nu,GET,/map\nu,POST,/form\nu,GET,/tide\n");
  await expect(app.$("data-summary")).toContainText("1 request with another method (POST) left out");
  await app.click("preview");
  await app.$("preview-methods").fill("GET,POST");
  await app.$("preview-methods").press("Tab");
  await expect(app.$("preview-result")).toContainText("3 files");
  await expect(app.$("preview-flags")).toContainText("--methods GET,POST");
});
