import { FIGURE_1, evaluated, expect, generated, solved, test } from "./support.js";

const withCores = (page, cores) => page.addInitScript((value) => Object.defineProperty(navigator, "hardwareConcurrency", { value }), cores);

const WORKERS = {
  "on 1 worker": (page) => withCores(page, 1),
  "on 3 workers": (page) => withCores(page, 3),
  "between frames": (page) => page.addInitScript(() => delete window.Worker),
};

for (const [where, prepare] of Object.entries(WORKERS)) {
  test(`full speed ${where} gives the command line's result`, async ({ app, page }) => {
    await prepare(page);
    await app.open("problem=aoi&seed=3");
    await app.choose("full-budget", "20000000");
    for (const [algorithm, budget] of [["sweep", " --evaluations 20000000"], ["phc", ""]]) {
      await app.choose("full-algorithm", algorithm);
      await app.click("full-speed");
      await expect(app.$("message")).toContainText(new RegExp(`${algorithm} reached .* ${where}`, "i"));
      const native = solved(generated(FIGURE_1, 3), `--problem aoi --seed 3 --algorithm ${algorithm}${budget}`);
      expect(await app.schedule()).toEqual(native.schedule);
      expect(await app.number(`${algorithm}-evaluations`)).toBe(native.evaluations);
    }
  });
}

test("a worker that dies hands its jobs to the page", async ({ app, page }) => {
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    let count = 0;
    Worker.prototype.postMessage = function (message) {
      if (++count === 12) setTimeout(() => (this.terminate(), this.onerror(new ErrorEvent("error", { message: "out of memory" }))));
      else post.call(this, message);
    };
  });
  await app.open();
  await app.choose("full-budget", "20000000");
  await app.click("full-speed");
  await expect(app.$("message")).toContainText("between frames");
  expect(await app.schedule()).toEqual(solved(generated(FIGURE_1), "--problem imply --evaluations 20000000").schedule);
});

test("the views are live at full speed, Stop keeps the best, and a link keeps it too", async ({ app }) => {
  await app.open("groups=60,150,200");
  await app.choose("full-budget", "");
  await app.click("full-speed");
  await expect.poll(() => app.number("sweep-evaluations")).toBeGreaterThan(10_000_000);
  const live = await app.number("sweep-access-time");
  await app.click("stop");
  await expect(app.$("task")).toBeHidden();
  await app.is("paused");
  const [kept, schedule] = [await app.number("sweep-access-time"), await app.schedule()];
  expect(kept).toBeLessThanOrEqual(live);
  expect(kept).toBeCloseTo(evaluated(generated("60,150,200"), "imply", schedule), 9);
  await expect(app.$("quality")).toHaveText(/at most [\d.]+% above the best possible/);
  await app.open(await app.copiedLink());
  await app.is("paused");
  expect(await app.schedule()).toEqual(schedule);
});

test("workers go on when animation frames stop, as in a hidden tab", async ({ app, page }) => {
  await app.open();
  await app.pause();
  await page.evaluate(() => (window.requestAnimationFrame = () => 0));
  await app.choose("full-budget", "20000000");
  await app.$("full-speed").dispatchEvent("click");
  await expect(app.$("message")).toContainText("Sweep reached");
});

test("the optimum is proven within the limits, and refused past them", async ({ app, page }) => {
  await app.open("groups=5,8,13,20");
  await app.finish();
  await expect(page.locator("#result-card")).not.toContainText(/optimal/i, { useInnerText: true });
  await app.click("prove");
  await expect(app.$("quality")).toHaveText("This order is proven optimal.");
  expect(await app.number("optimum-access-time")).toBe(solved(generated("5,8,13,20"), "--problem imply --algorithm exact").access_time);
  await app.click("problem-and");
  await expect(app.$("optimum-row")).toBeHidden();
  await app.click("prove");
  await expect(app.$("error")).toContainText("12 for AND");
});
