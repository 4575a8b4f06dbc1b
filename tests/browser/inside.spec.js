// Looking inside a search and an order, by mouse, keyboard and touch.

import { evaluated, expect, generated, test } from "./support.js";

const GROUPS = "3,5,8";

test.use({ contextOptions: { reducedMotion: "reduce" } });

/** A point in the upper right of the map, where swaps are drawn too. */
async function cell(app) {
  await app.$("heat-map").scrollIntoViewIfNeeded();
  const { x, y, width, height } = await app.$("heat-map").boundingBox();
  return [x + 0.66 * width, y + 0.25 * Math.min(width, height)];
}

test("the code, the caption and the wheel follow one step, and a link has the same", async ({ app, page }) => {
  await app.open(`groups=${GROUPS}`);
  await app.click("look-inside");
  await expect(app.$("inside-code")).toBeFocused();
  await expect(app.$("chart")).toBeHidden();
  const running = page.locator("#pseudocode [aria-current]");
  const seen = new Set();
  for (let step = 0; step < 12; step += 1) {
    const before = await app.schedule();
    await app.click("step");
    await app.is("paused");
    const after = await app.schedule();
    const swapped = after.filter((name, slot) => name !== before[slot]);
    await expect(running).toContainText(swapped.length ? "accept" : "reject");
    await expect(app.$("swap-text")).toContainText(swapped.length ? "accepted" : "rejected");
    for (const name of swapped) await expect(app.$("pseudocode")).toContainText(name);
    seen.add(swapped.length);
  }
  expect([...seen].sort()).toEqual([0, 2]);
  const code = await app.$("pseudocode").textContent();
  await app.open(await app.copiedLink());
  await expect(app.$("pseudocode")).toHaveText(code);
  await app.$("inside-code").press("Escape");
  await expect(app.$("look-inside")).toBeFocused();
});

test("the map counts the swaps that help, and its keys lead to a local optimum", async ({ app }) => {
  const data = generated(GROUPS);
  await app.open(`v=4&groups=${GROUPS}&show=listed&heat=moves`);
  const order = await app.schedule();
  const wait = evaluated(data, "imply", order);
  const swaps = order.flatMap((_, one) => order.slice(0, one).map((_, other) => order.with(one, order[other]).with(other, order[one])));
  const helpful = swaps.filter((swapped) => evaluated(data, "imply", swapped) < wait - 1e-11).length;
  await expect(app.$("heat-map")).toHaveAttribute("data-improving", String(helpful));
  while ((await app.$("heat-map").getAttribute("data-improving")) !== "0") {
    for (const key of ["Escape", "ArrowRight"]) await app.$("heat-map").press(key);
    await expect(app.$("announcer")).toContainText(/Swap .* shorter/);
    await app.$("heat-map").press("Enter");
  }
  await expect(app.$("moves-text")).toContainText("local optimum");
  expect(await app.number("yours-access-time")).toBeCloseTo(evaluated(data, "imply", await app.schedule()), 9);
});

test("pointing at a cell draws its move, a click makes it, and Back undoes it", async ({ app, page }) => {
  await app.open(`v=4&groups=${GROUPS}&show=listed&heat=moves&move=insert`);
  const [order, wheel] = [await app.schedule(), await app.picture("wheel")];
  await page.mouse.move(...(await cell(app)));
  await expect(app.$("tooltip")).toContainText(/Insert \w+ past \w+/);
  expect(await app.picture("wheel")).not.toBe(wheel);
  const promised = (await app.$("tooltip").textContent()).match(/: ([\d.]+)\.$/)[1];
  await page.mouse.click(...(await cell(app)));
  await expect(app.$("yours-access-time")).toHaveText(promised);
  await page.goBack();
  await expect.poll(() => app.schedule()).toEqual(order);
});

test("a file, the waits, a pinned order and a pair can be questioned", async ({ app, page }) => {
  await app.open(`groups=${GROUPS}&show=listed`);
  await page.mouse.click(...(await app.slot(3, 8)));
  await expect(app.$("file-text")).toContainText("B1");
  await expect(app.$("pulls")).toContainText("B2");
  await app.click("inside-waits");
  await expect(page.locator("#longest tr")).toHaveCount(5);
  for (const id of ["inside-compare", "pin", "paste-order"]) await app.click(id);
  const pasted = ["A2", "A3", "B1", "B2", "A1", "C1", "C2", "C3"];
  await app.$("paste-text").fill(pasted.join(", "));
  await page.getByRole("button", { name: "Read it" }).click();
  await expect(app.$("comparison-text")).toContainText(`Your order waits ${evaluated(generated(GROUPS), "imply", pasted).toFixed(2)}`);
  await page.reload();
  await expect(app.$("alignment-text")).toContainText("what moved: A1.");
  await app.click("inside-formula");
  await page.mouse.move(...(await cell(app)));
  await expect(app.$("tooltip")).toContainText("mean wait");
  const [, pair, wait] = (await app.$("tooltip").textContent()).match(/^(.*)\n[^]*mean wait ([\d.]+)/);
  await expect(page.locator("#formula tr", { hasText: pair })).toContainText(`= ${wait}`);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("a puzzle's hint must be asked for, and a move takes two taps", async ({ app, page }) => {
    await app.open(`v=4&groups=${GROUPS}&order=1,2,3,4,5,6,7,8&show=yours&heat=moves`);
    await expect(app.$("heat-map")).not.toHaveAttribute("data-improving");
    await app.click("hint");
    const order = await app.schedule();
    await page.touchscreen.tap(...(await cell(app)));
    await expect(app.$("tooltip")).toContainText("Swap");
    expect(await app.schedule()).toEqual(order);
    await page.touchscreen.tap(...(await cell(app)));
    await expect.poll(() => app.schedule()).not.toEqual(order);
  });
});
