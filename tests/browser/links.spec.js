import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import jsQR from "jsqr";
import { host } from "../../scripts/lib/static-host.js";
import { expect, scratch, test } from "./support.js";

const shown = async (app) => ({
  figures: await app.$("results").innerText(),
  schedule: await app.schedule(),
  chart: (await app.download("save-chart-csv")).toString(),
});

test("a result link opens paused on the same result and chart, and plays on to the same end", async ({ app }) => {
  await app.open("problem=or&seed=5&sweep=on&show=rp");
  await expect.poll(() => app.number("phc-evaluations")).toBeGreaterThan(300);
  await app.pause();
  const [link, before] = [await app.copiedLink(), await shown(app)];
  await app.finish();
  const end = await shown(app);
  await app.open(link);
  await app.is("paused");
  expect(await shown(app)).toEqual(before);
  await app.finish();
  expect(await shown(app)).toEqual(end);
});

test("links of every version show the access times that they were made with", async ({ app }) => {
  const lines = ["1", "2", "2-carousel", "4", "5", "5-inside"].flatMap((version) => readFileSync(`tests/fixtures/version-${version}-links.txt`, "utf8").trim().split("\n"));
  for (const [fragment, ...times] of lines.map((line) => line.split(" "))) {
    await app.open(fragment);
    await expect(app.$("error")).toBeEmpty();
    const waits = app.page.locator("#results [data-search] > [id$=-access-time]");
    for (const [lane, time] of times.entries()) await expect(waits.nth(lane)).toHaveText(Number(time).toFixed(2));
  }
});

test("a bad link gets its cause and a working page", async ({ app }) => {
  await app.open();
  await app.finish();
  const link = await app.copiedLink();
  const cases = [
    [link.slice(0, -40), "cut off"],
    [`${link.slice(0, -200)}AAAAAAAA${link.slice(-192)}`, /garbled|cut off/],
    [link.replace("seed=1", "seed=2"), "other settings"],
    ["v=9", "newer"],
    ["groups=4000", "2 to 1,000 files"],
    ["groups=5&start=1,2", "2 files for a scenario of 5"],
    ["tab=lesson&step=40", "13 steps"],
    ["stored=12", "stayed in the browser that made it"],
  ];
  for (const [fragment, cause] of cases) {
    await app.open(fragment);
    await expect(app.$("error")).toContainText(cause);
    await app.finish();
    expect(await app.schedule()).toHaveLength(50);
  }
});

test("a bad link typed over a scenario leaves it, and Back and Forward follow presets and tabs", async ({ app, page }) => {
  await app.open("groups=4,9");
  await app.choose("preset", "table2");
  await app.click("tab-experiments");
  await expect(page).toHaveURL(/tab=experiments/);
  await page.goBack();
  await expect(app.$("files")).toHaveValue("30");
  await expect(app.$("wheel")).toBeVisible();
  await page.goBack();
  await expect(app.$("files")).toHaveValue("9");
  await page.goForward();
  await expect(app.$("files")).toHaveValue("30");
  await page.evaluate(() => (location.hash = "#problem=xor"));
  await expect(app.$("error")).toContainText("xor");
  expect(await app.schedule()).toHaveLength(30);
});

test("the QR code holds the link, and the embed code shows only the chosen views, in its column", async ({ app, page }) => {
  await app.open("v=1&problem=and&groups=3,8&seed=2");
  await app.click("share");
  const { pixels, side } = await app.$("qr").evaluate((canvas) => ({
    pixels: Array.from(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data).join(),
    side: canvas.width,
  }));
  expect(jsQR(Uint8ClampedArray.from(pixels.split(",")), side, side).data).toBe(page.url());
  await app.click("embed-chart");
  await expect(app.$("local-note")).toBeVisible();
  await app.click("copy-embed-code");
  await expect(app.$("copy-embed-code")).toHaveText("Copied");
  const code = await page.evaluate(() => navigator.clipboard.readText());
  const folder = scratch();
  writeFileSync(join(folder, "index.html"), `<div style="width: 400px">${code}</div>`);
  const [courseSite, visitor] = [await host(folder), await page.context().newPage()];
  await visitor.goto(courseSite.url);
  courseSite.close();
  const frame = visitor.frameLocator("iframe");
  await expect(frame.locator("body")).toHaveAttribute("data-race", /./);
  const visible = await Promise.all(["wheel", "play", "chart", "heat-map", "settings"].map((id) => frame.locator(`#${id}`).isVisible()));
  expect(visible).toEqual([true, true, false, false, false]);
  expect((await visitor.locator("iframe").boundingBox()).width).toBe(400);
  const permitted = await frame.locator("body").evaluate(() => [document.fullscreenEnabled, document.featurePolicy.allowsFeature("clipboard-write")]);
  expect(permitted).toEqual([true, true]);
});

test("where the clipboard is refused, the link is there to copy by hand", async ({ app, page }) => {
  await page.addInitScript(() => Object.defineProperty(navigator, "clipboard", { value: { writeText: () => Promise.reject(new Error("refused")) } }));
  await app.open("groups=3,8");
  await app.click("copy-link");
  await expect(app.$("share-link")).toBeFocused();
  await expect(app.$("share-link")).toHaveValue(/#v=1&has=result&.*groups=3,8/);
});
