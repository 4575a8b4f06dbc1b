import { FIGURE_1, evaluated, expect, generated, solved, test } from "./support.js";

const colours = (canvas) => new Set(new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer)).size;

test("the page opens on Figure 1, playing, and its canvases draw and change", async ({ app }) => {
  await app.open("heat=schedule");
  await app.is("running");
  await expect(app.$("groups")).toHaveValue(FIGURE_1);
  for (const id of ["wheel", "chart", "heat-map", "climbs"]) {
    expect(await app.$(id).evaluate(colours)).toBeGreaterThan(30);
    const before = await app.picture(id);
    await app.click("new-seed");
    await expect.poll(() => app.picture(id)).not.toBe(before);
    const running = await app.picture(id);
    await expect.poll(() => app.picture(id)).not.toBe(running);
  }
});

for (const problem of ["and", "or", "imply", "aoi"]) {
  test(`${problem} gives the command line's schedules, however the run is sliced`, async ({ app, page }) => {
    await app.open(`problem=${problem}&seed=7`);
    await expect.poll(() => app.number("phc-evaluations")).toBeGreaterThan(30);
    await app.pause();
    const data = generated(FIGURE_1, 7);
    const soFar = solved(data, `--problem ${problem} --algorithm phc --seed 7 --evaluations ${await app.number("phc-evaluations")}`);
    expect(await app.schedule()).toEqual(soFar.schedule);
    await page.keyboard.press("f");
    await app.is("finished");
    for (const algorithm of ["phc", "rp"]) {
      const native = solved(data, `--problem ${problem} --algorithm ${algorithm} --seed 7`);
      await app.click(`show-${algorithm}`);
      expect(await app.schedule()).toEqual(native.schedule);
      expect(await app.number(`${algorithm}-evaluations`)).toBe(native.evaluations);
      expect(await app.number(`${algorithm}-access-time`)).toBeCloseTo(native.access_time, 9);
    }
  });
}

test.describe("under reduced motion", () => {
  test.use({ contextOptions: { reducedMotion: "reduce" } });

  test("the race waits, and keys step, go back, restart and change the speed", async ({ app, page }) => {
    await app.open();
    await app.is("paused");
    for (let step = 0; step < 11; step += 1) await page.keyboard.press("ArrowRight");
    // Step goes by the tries of one climb, and the nine others keep pace.
    expect(await app.number("phc-evaluations")).toBe(111);
    await expect(app.$("swap-text")).toHaveText(/Climb 1: swap \w+ and \w+, ([\d.]+ (longer|shorter)|no different), (accepted|rejected)/);
    await page.keyboard.press("ArrowLeft");
    expect(await app.number("phc-evaluations")).toBe(101);
    await page.keyboard.press("r");
    expect(await app.number("phc-evaluations")).toBe(1);
    for (let press = 0; press < 20; press += 1) await page.keyboard.press("-");
    await expect(app.$("speed-text")).toHaveText("1 try a second");
    await page.keyboard.press(" ");
    await app.is("running");
  });
});

test("dragging along the chart shows the wheel as it was", async ({ app, page }) => {
  await app.open("axis=evaluations");
  await app.finishOnPhc();
  const [end, box] = [await app.schedule(), await app.$("chart").boundingBox()];
  await page.mouse.move(box.x + 0.2 * box.width, box.y + 80);
  await expect(app.$("tooltip")).toHaveText(/After [\d,]+ tries\sPHC 4\d\.\d{2}\sRP 4/);
  await page.mouse.down();
  await page.mouse.up();
  await app.is("paused");
  const then = solved(generated(FIGURE_1), `--problem imply --algorithm phc --evaluations ${await app.number("phc-evaluations")}`);
  expect(await app.schedule()).toEqual(then.schedule);
  expect(then.schedule).not.toEqual(end);
  await app.finishOnPhc();
  expect(await app.schedule()).toEqual(end);
});

test("pointing in one view marks the other and gives probability, distance and wait", async ({ app, page }) => {
  await app.open();
  await app.load("from,to,weight\na,b,3\nb,c,1\nc,d,4\n");
  await app.finish();
  await expect(app.$("best-access-time")).toContainText("proven optimal");
  const heatMap = await app.picture("heat-map");
  await page.mouse.move(...(await app.slot((await app.schedule()).indexOf("a"), 4)));
  await expect(app.$("tooltip")).toContainText(/a, then b\sprobability 37.5%\sdistance 1 slot\smean wait 4.00 slots/);
  expect(await app.picture("heat-map")).not.toBe(heatMap);
  const wheel = await app.picture("wheel");
  await app.$("heat-map").hover();
  await expect(app.$("tooltip")).toContainText("probability");
  await expect.poll(() => app.picture("wheel")).not.toBe(wheel);
});

test("quick changes to a large scenario all take effect", async ({ app, page }) => {
  await app.open("groups=100,300&climbs=1");
  await page.evaluate(() => ["new-seed", "problem-or"].forEach((id) => document.getElementById(id).click()));
  await expect(page).toHaveURL(/problem=or&groups=100,300&seed=(?!1&)/);
  await app.is(/running|finished/);
});

test("settings and presets change the scenario, and a bad one changes nothing", async ({ app, page }) => {
  await app.open();
  await app.choose("preset", "table1-1");
  await expect(app.$("climb-count")).toHaveValue("30");
  await app.click("problem-aoi");
  await app.type("weight-or", 0.1);
  await app.type("files", 12);
  await expect(page).toHaveURL(/problem=aoi&weights=0.3,0.1,0.2&groups=3,6,9,12&seed=1&climbs=30$/);
  await app.type("groups", "5,3");
  await expect(app.$("error")).toHaveText(/Last file of each group: .*3 follows 5/);
  await app.finishOnPhc();
  const fresh = evaluated(generated("3,6,9,12"), "aoi --weights 0.3,0.1,0.2", await app.schedule());
  expect(await app.number("phc-access-time")).toBeCloseTo(fresh, 9);
});

test("the whole schedule can be shown, and the chart stays where it is", async ({ app, page }) => {
  await app.open();
  const [last, chart] = [page.locator("#schedule li").last(), await app.$("chart").boundingBox()];
  await expect(last).not.toBeInViewport();
  await app.click("open-schedule");
  await expect(last).toBeInViewport();
  expect(await app.$("chart").boundingBox()).toEqual(chart);
  await page.keyboard.press("Escape");
  await expect(app.$("wheel")).toBeVisible();
});

test("adding Sweep puts its order on the wheel, unless another was chosen", async ({ app }) => {
  await app.open();
  await app.click("sweep");
  await expect(app.$("sweep-row")).toBeVisible();
  await app.finish();
  expect(evaluated(generated(FIGURE_1), "imply", await app.schedule())).toBeCloseTo(await app.number("sweep-access-time"), 9);
  await app.click("sweep");
  await expect(app.$("show-phc")).toHaveAttribute("aria-pressed", "true");
  await app.click("show-rp");
  await app.click("sweep");
  await expect(app.$("sweep-row")).toBeVisible();
  await expect(app.$("show-rp")).toHaveAttribute("aria-pressed", "true");
});
