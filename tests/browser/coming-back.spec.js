// What a reload, Back and a shared link give back, where that rests on the browser's own history, fields and frames.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { host } from "../../scripts/lib/static-host.js";
import { expect, openHarbour, scratch, test } from "./support.js";

test("a reload gives back a paused race, and one that was playing plays on", async ({ app, page }) => {
  await app.open();
  await expect.poll(() => app.number("phc-evaluations")).toBeGreaterThan(200);
  const tries = await app.number("phc-evaluations");
  await page.reload();
  await app.is("running");
  expect(await app.number("phc-evaluations")).toBeGreaterThanOrEqual(tries);
  await app.pause();
  const paused = [await app.number("phc-evaluations"), await app.schedule()];
  await page.reload();
  await app.is("paused");
  expect([await app.number("phc-evaluations"), await app.schedule()]).toEqual(paused);
});

test("Back undoes another problem, and a run of a field's arrows as one", async ({ app, page }) => {
  await app.open("problem=and");
  await app.finish();
  const finished = await app.schedule();
  await app.click("problem-or");
  await (await app.reveal("climb-count")).focus();
  for (let step = 0; step < 4; step += 1) await page.keyboard.press("ArrowUp");
  await expect(page).toHaveURL(/climbs=14/);
  await page.goBack();
  await expect(app.$("climb-count")).toHaveValue("10");
  await expect(app.$("problem-or")).toBeChecked();
  await page.goBack();
  await app.is("finished");
  await expect.poll(() => app.schedule()).toEqual(finished);
});

test("a field that has the focus follows Back, and takes the same value again", async ({ app, page }) => {
  await openHarbour(app);
  const limit = page.locator("#file-table tbody tr").first().locator("input").last();
  for (const [field, typed] of [[limit, "25"], [await app.reveal("bit-rate"), "128kbit"]]) {
    const before = await field.inputValue();
    for (const round of [1, 2]) {
      const address = page.url();
      await field.fill(typed);
      await field.press("Enter");
      await expect(page, `round ${round}`).not.toHaveURL(address);
      await expect(app.$("plan")).not.toHaveAttribute("aria-busy");
      await page.goBack();
      await expect(field).toHaveValue(before);
    }
  }
});

test("on the axis of tries, a drag looks back and returns to the end", async ({ app, page }) => {
  await app.open("axis=evaluations");
  await app.finish();
  const tries = await app.number("phc-evaluations");
  const { x, y, width, height } = await app.$("chart").boundingBox();
  await page.mouse.move(x + width / 3, y + height / 2);
  await page.mouse.down();
  await expect.poll(() => app.number("phc-evaluations")).toBeLessThan(tries / 2);
  await page.mouse.move(x + width - 2, y + height / 2, { steps: 5 });
  await page.mouse.up();
  await app.is("finished");
  expect(await app.number("phc-evaluations")).toBe(tries);
});

test("the title names the case and its result, and a link's preview has words and a picture", async ({ app, page }) => {
  await app.open("problem=imply");
  await app.finish();
  await expect(page).toHaveTitle(new RegExp(`^Figure 1, IMPLY, seed 1: ${(await app.answered()).toFixed(2)} slots`));
  const tag = (name) => page.locator(`meta[property="og:${name}"]`).getAttribute("content");
  expect(await tag("title")).toBe("Broadcast Wheel");
  expect((await page.request.get(new URL(await tag("image"), app.url).href)).headers()["content-type"]).toBe("image/png");
});

test("the harbour's QR code is coarse, and fills the screen in Projector", async ({ app, page }) => {
  await openHarbour(app);
  await app.click("projector");
  await app.click("share");
  const modules = await app.$("qr").evaluate((canvas) => canvas.width / 8);
  expect(modules).toBeLessThan(50);
  const { width, height } = await app.$("qr").boundingBox();
  expect(Math.min(width, height)).toBeGreaterThan(0.9 * page.viewportSize().height);
});

for (const fragment of ["seed=3", "v=4&searches=phc,rp,anneal,tabu,genetic,sweep&show=anneal", "v=5&preset=harbour&problem=and"]) {
  test(`an embed of ${fragment} opens at the moment that was shared, and is as high as its parts`, async ({ app, page }) => {
    const PARTS = ["wheel", "heat-map", "chart", "result", "schedule", "controls"];
    const CHOICES = [...PARTS.map((part) => [part]), ["wheel", "chart", "controls"], ["result", "controls"], ["heat-map", "result", "schedule"], PARTS];
    await app.open(fragment);
    await app.answered();
    await expect.poll(() => app.number("phc-evaluations")).toBeGreaterThan(100);
    await app.pause();
    const tries = String(await app.number("phc-evaluations"));
    await app.click("share");
    const folder = scratch();
    for (const [index, chosen] of CHOICES.entries()) {
      for (const part of chosen) await app.$(`embed-${part}`).check();
      for (const part of PARTS) if (!chosen.includes(part)) await app.$(`embed-${part}`).uncheck();
      writeFileSync(join(folder, `${index}.html`), `<!doctype html><main>${await app.$("embed-code").inputValue()}</main>`);
    }
    const [courseSite, visitor] = [await host(folder), await page.context().newPage()];
    for (const [index, chosen] of CHOICES.entries()) {
      await visitor.goto(`${courseSite.url}${index}.html`);
      const frame = visitor.frameLocator("iframe");
      await expect(frame.locator("body")).toHaveAttribute("data-race", "paused");
      await expect(frame.locator("#phc-evaluations")).toHaveAttribute("data-value", tries);
      for (const width of [350, 639, 640, 1300]) {
        await visitor.locator("main").evaluate((column, width) => (column.style.width = `${width}px`), width);
        await expect.poll(() => frame.locator("html").evaluate(() => innerWidth)).toBe(width);
        const hidden = await frame.locator("html").evaluate((root) => root.scrollHeight - innerHeight);
        expect.soft(hidden, `${chosen} at ${width} px`).toBeLessThanOrEqual(0);
        if (process.env.LAYOUT_PICTURES) await visitor.locator("iframe").screenshot({ path: `${process.env.LAYOUT_PICTURES}/embed ${fragment.length} ${chosen} ${width}.png` });
      }
    }
    courseSite.close();
  });
}

test("the Download menu closes when the focus leaves it, and a bad α is blamed on α", async ({ app, page }) => {
  await app.open("problem=aoi");
  await page.locator("#download-menu summary").click();
  await page.keyboard.press("Tab");
  await expect(app.$("download-menu")).toHaveAttribute("open");
  await app.$("copy-link").focus();
  await expect(app.$("download-menu")).not.toHaveAttribute("open");
  await app.type("weight-and", -1);
  await app.type("weight-or", 0.4);
  await expect(page.locator("[aria-invalid=true]")).toHaveId("weight-and");
});
