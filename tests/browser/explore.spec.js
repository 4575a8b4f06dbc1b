import { FIGURE_1, evaluated, expect, generated, madeUpPairs, solved, test } from "./support.js";

const CONTROLS = "a[href], button, input, select, summary";

/** The boxes of the controls that can be seen. */
const controlBoxes = (page) =>
  page.locator(CONTROLS).evaluateAll((controls) =>
    controls.filter((control) => control.checkVisibility() && !control.closest("#toasts")).map((control) => ({ id: control.id, ...control.getBoundingClientRect().toJSON() })),
  );

/** Runs in the page, since messages come and go. What a panel has scrolled out of sight is not covered. */
function coveredByMessages(controls) {
  const toasts = document.getElementById("toasts");
  const isCovered = (control) => {
    const boxes = [toasts.getBoundingClientRect(), control.getBoundingClientRect()];
    for (let panel = control.parentElement; panel; panel = panel.parentElement) {
      if (getComputedStyle(panel).overflowY === "auto") boxes.push(panel.getBoundingClientRect());
    }
    const meet = (from, to) => Math.max(...boxes.map((box) => box[from])) < Math.min(...boxes.map((box) => box[to]));
    return meet("left", "right") && meet("top", "bottom");
  };
  return controls.filter((control) => control.checkVisibility() && !toasts.contains(control) && isCovered(control)).map((control) => control.id || control.textContent);
}

async function enterProjector(page) {
  await page.keyboard.press("p");
  await expect.poll(() => page.evaluate(() => Boolean(document.fullscreenElement))).toBe(true);
}

test("one number leads while the race runs, and its end brings a verdict and the optimum", async ({ app, page }) => {
  const data = generated(FIGURE_1);
  const optimum = solved(data, "--problem imply --algorithm exact").access_time;
  await app.open();
  await expect(app.$("best-access-time")).toContainText("proven optimum");
  await app.pause();
  const ofPhc = await app.$("phc-access-time").textContent();
  await expect(app.$("wheel-access-time")).toContainText(`clients wait ${ofPhc} slots`);
  const sizeOf = (id) => app.$(id).evaluate((figure) => parseFloat(getComputedStyle(figure).fontSize));
  expect(await sizeOf("wheel-figure")).toBeGreaterThan(1.2 * (await sizeOf("best-figure")));
  expect((await page.locator("#answer, #result-card").allInnerTexts()).join().match(/%/g)).toHaveLength(1);
  expect(await app.number("best-access-time")).toBe(optimum);

  await app.finish();
  await expect(app.$("verdict")).toContainText(/^PHC beat RP, 44.\d\d to 4\d.\d\d, in [\d,]+ tries each/);
  await expect(app.$("wheel-access-time")).toBeHidden();
  expect(evaluated(data, "imply", await app.schedule())).toBeCloseTo(optimum, 9);
  expect(await page.locator("body").innerText()).not.toMatch(/\.\d{4}/);
  await app.click("show-listed");
  expect(await app.schedule()).toEqual(JSON.parse(data).names);
});

test("in the finished chart, PHC's run takes most of the width, and RP's end is named", async ({ app, page }) => {
  await app.open();
  await app.finish();
  const words = (await app.download("save-chart-svg")).toString().replace(/(<[^>]*>|\s)+/g, " ");
  expect(words).toMatch(/RP: 46.64 by [\d.]+ [µm]s/);
  const all = await app.number("phc-evaluations");
  const { x, y, width } = await app.$("chart").boundingBox();
  await page.mouse.click(x + 0.6 * width, y + 80);
  await expect.poll(() => app.number("phc-evaluations")).toBeLessThan(all);
  await page.mouse.click(x + width - 2, y + 80);
  await app.is("finished");
});

for (const mode of ["on the page", "in the projector"]) {
  test(`the wheel keeps its size, and the chart its picture, whatever is switched on ${mode}`, async ({ app, page }) => {
    await app.open();
    if (mode === "in the projector") await enterProjector(page);
    const wheel = await app.$("wheel").boundingBox();
    for (const id of ["clients", "by-hand", "shuffle", "copy-link", "clients", "by-hand", "finish", "show-listed"]) {
      await app.click(id);
      expect(await app.$("wheel").boundingBox(), id).toEqual(wheel);
      expect((await app.$("chart").boundingBox()).height, id).toBeGreaterThan(110);
    }
  });
}

test("the projector keeps the choice of preset and of problem", async ({ app, page }) => {
  await app.open();
  await enterProjector(page);
  await app.choose("preset", "table1-1");
  await app.click("problem-or");
  await expect(page).toHaveURL(/problem=or&groups=3,5,8,10/);
});

test("a message covers no control", async ({ app, page }) => {
  const coversNothing = async () => {
    await expect(app.$("toasts")).toBeInViewport();
    expect(await page.locator(CONTROLS).evaluateAll(coveredByMessages)).toEqual([]);
  };
  for (const viewport of [{ width: 1366, height: 768 }, { width: 390, height: 844 }]) {
    await page.setViewportSize(viewport);
    for (const fragment of ["groups=40,90", "groups=3,7&show=yours", "tab=lesson&step=7", "tab=experiments", "v=3&tab=plan"]) {
      await app.open(fragment);
      await page.keyboard.press("c");
      await expect(app.$("message")).toContainText("Link copied");
      await coversNothing();
    }
  }
  await page.setViewportSize({ width: 1366, height: 768 });
  await app.open();
  await enterProjector(page);
  await app.load(`${madeUpPairs(5, 5)}a,b,-1\n`);
  await coversNothing();
});

test("the first screen has few controls, and every download is in one menu", async ({ app, page }) => {
  await app.open();
  expect((await controlBoxes(page)).length).toBeLessThanOrEqual(35);
  await expect(page.locator("[id^=save-]:not(#download-menu *)")).toHaveCount(0);
  await app.$("download").click();
  await expect(app.$("save-chart-svg")).toBeInViewport({ ratio: 1 });
  await page.keyboard.press("Escape");
  await expect(app.$("save-chart-svg")).toBeHidden();
});

test("the arrow keys put a climb on the wheel", async ({ app }) => {
  await app.open();
  await app.finish();
  for (const key of ["ArrowRight", "ArrowLeft"]) await app.$("climbs").press(key);
  await expect(app.$("wheel-access-time")).toContainText("With climb 10,");
});
