import AxeBuilder from "@axe-core/playwright";
import { expect, openHarbour, test } from "./support.js";

const INSIDE = ["code", "file", "waits", "compare", "formula"].map((panel) => `v=5&groups=3,7&heat=moves&pin=2,1,3,4,5,6,7&inside=${panel}`);

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing on any tab, ${colorScheme}`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme });
    const check = async () => {
      const { violations } = await new AxeBuilder({ page }).analyze();
      expect(violations.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.target)}`)).toEqual([]);
    };
    await app.open("problem=aoi&sweep=on");
    await app.load("a,b,1\nb,c,2\n");
    for (const id of ["prove", "seed", "edit"]) await app.reveal(id);
    for (const id of ["by-hand", "compare", "clients", "play"]) await app.click(id);
    await app.type("seed", "x");
    await check();
    for (const open of [() => app.click("share"), () => page.keyboard.press("?"), () => app.click("follow"), () => page.locator("#results [data-term]").click(), () => app.$("download").click()]) {
      await open();
      await check();
      await page.keyboard.press("Escape");
    }
    for (const fragment of ["tab=lesson", "tab=lesson&step=3", "tab=lesson&step=7", "tab=lesson&step=8", "tab=lesson&step=9", "tab=lesson&step=10", "tab=lesson&step=11", "tab=lesson&step=12", "tab=lesson&step=13", "groups=3,7&show=yours", "groups=40,90", ...INSIDE]) {
      await app.open(fragment);
      await check();
    }
    await app.open("tab=lesson&step=4");
    await page.getByRole("button", { name: "Opposite News" }).click();
    await check();
    await app.open("v=3&tab=plan");
    await check();
    await app.load("a,b\nb,a\nc\n");
    await app.choose("repeats", "auto");
    await app.type("term-repeats-0", 3);
    await check();
    await openHarbour(app);
    await app.reveal("split");
    await check();
    await app.click("tab-explore");
    await check();
    await app.open("tab=experiments");
    await expect(app.$("experiment-table")).toBeVisible();
    await check();
  });
}

test("the views, the playback bar and the result are in sight at 1366×768", async ({ app }) => {
  await app.open();
  for (const id of ["wheel", "heat-map", "chart", "play", "best-access-time", "phc-access-time", "schedule"]) await expect(app.$(id)).toBeInViewport({ ratio: 0.99 });
});

test.describe("at 390 pixels and a pixel ratio of 3", () => {
  test.use({ viewport: { width: 390, height: 844 }, deviceScaleFactor: 3 });

  test("no tab scrolls sideways, and the canvases have every device pixel", async ({ app, page }) => {
    for (const fragment of ["tab=experiments", "tab=plan", "tab=lesson&step=3", "problem=aoi&sweep=on"]) {
      await app.open(fragment);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    }
    for (const id of ["wheel", "heat-map", "chart"]) expect(await app.$(id).evaluate((canvas) => canvas.width / canvas.clientWidth)).toBeCloseTo(3, 1);
  });
});

test("the announcer is silent while the race runs, and speaks when it ends", async ({ app }) => {
  await app.open();
  await expect.poll(() => app.number("phc-evaluations")).toBeGreaterThan(100);
  await expect(app.$("announcer")).toBeEmpty();
  await expect(app.$("chart-text")).toContainText("PHC has");
  await app.finish();
  await expect(app.$("announcer")).toContainText("Finished. PHC beat RP");
});

test("the race runs with the browser's smallest and largest type", async ({ app, page }) => {
  const browser = await page.context().newCDPSession(page);
  for (const standard of [6, 9, 72]) {
    await browser.send("Page.setFontSizes", { fontSizes: { standard } });
    await app.open();
    await expect(page.locator("html")).toHaveCSS("font-size", `${standard}px`);
    await expect(app.$("failure")).toBeHidden();
    await page.keyboard.press("f");
    await app.is("finished");
  }
});
