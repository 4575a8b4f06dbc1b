import { evaluated, expect, generated, solved, test } from "./support.js";

test("the whole lesson can be walked, with its numbers from the model", async ({ app, page }) => {
  await app.open("groups=4,9&seed=8");
  await app.finish();
  const explored = await app.schedule();
  await app.click("tab-lesson");
  const step = page.locator("#lesson article:visible");
  const next = async (number) => {
    await expect(step).not.toContainText("…", { useInnerText: true });
    await app.click("lesson-next");
    await expect(page).toHaveURL(new RegExp(`tab=lesson&step=${number}`));
  };
  const namesNoSearch = async () => {
    for (const id of ["sentence", "result-card"]) await expect(app.$(id)).toBeHidden();
  };

  await step.getByRole("button", { name: "5 slots" }).click();
  await expect(app.$("lesson-feedback")).toHaveText("You were right.");
  await next(2);
  await app.click("lesson-send");
  await expect(step).toContainText(/It left after \d\.\d\d/);
  await expect(step).toContainText("6.88");
  await next(3);
  await app.drag(3, 1, 8);
  await expect(step).toContainText("the wait is 5.88 slots. That is the least: AND pulls");
  await app.click("lesson-or");
  await app.drag(1, 4, 8);
  await expect(step).toContainText("the wait is 3.00 slots. That is the least: OR pushes");
  await next(4);
  await app.drag(3, 5, 8);
  await app.drag(5, 3, 8);
  await expect(app.$("wait-curve")).toBeHidden();
  await expect(step).not.toContainText("the wait is", { useInnerText: true });
  await step.getByRole("button", { name: "Opposite News" }).click();
  await expect(app.$("wait-curve")).toBeVisible();
  await expect(app.$("lesson-feedback")).toContainText("Not quite");
  await app.drag(3, 6, 8);
  await expect(step).toContainText("6 slots after News: the wait is 11.00");
  await next(5);
  const wait = await app.number("yours-access-time");
  await app.drag(0, 9, 25);
  expect(await app.number("yours-access-time")).not.toBe(wait);
  await namesNoSearch();
  await step.getByRole("button", { name: "Many lifetimes" }).click();
  await expect(step).toContainText("25! = 15.5 trillion trillion");
  await next(6);
  await expect(step).not.toContainText("local optimum", { useInnerText: true });
  await expect(app.$("heat-map")).toBeHidden();
  await step.getByRole("button", { name: "Not always" }).click();
  await app.finish();
  const optimum = solved(generated("3,5,8,10"), "--problem and --algorithm exact").access_time;
  await expect(step).toContainText(`The proven optimum is ${optimum.toFixed(2)}`);
  await namesNoSearch();
  expect(await app.$("chart-text").textContent()).not.toContain("RP");
  await next(7);
  await step.getByRole("button", { name: "PHC" }).click();
  await expect(app.$("lesson-feedback")).toBeHidden();
  await app.finish();
  await expect(step).toContainText(`You were right.After ${await app.$("rp-evaluations").innerText()} tries each, PHC’s order waits ${await app.$("phc-access-time").innerText()}`);
  expect(await app.number("phc-access-time")).toBeLessThan(await app.number("rp-access-time"));
  expect(await app.number("phc-evaluations")).toBe(await app.number("rp-evaluations"));
  await next(8);
  await step.getByRole("button", { name: "100 times" }).click();
  await expect(app.$("cost-card")).toContainText(/79,800\spairs[^]*796\spairs/);
  await next(12);
  await expect(app.$("moves-text")).toContainText("local optimum");
  await step.getByRole("button", { name: "Yes" }).click();
  await expect(step).toContainText(`You were right.${await app.$("heat-map").getAttribute("data-improving")} of the`);
  await next(13);
  await step.getByRole("button", { name: "Annealing", exact: true }).click();
  await app.finish();
  await expect(step).toContainText("You were right.");
  await next(9);
  await step.getByRole("button", { name: "ABAC" }).click();
  await app.drag(2, 1, 4);
  await expect(step).toContainText("In ABAC, A comes after gaps of 2 and 2 slots: the wait is 2.25. That is the least");
  await next(10);
  await expect(step).toContainText("What you have seen");
  await next(11);
  await expect(step).toContainText(/Your goal: get from [\d.]+ down to/);
  await app.click("lesson-reveal");
  await expect(step).toContainText(`down to ${(await app.number("best-access-time")).toFixed(2)} slots`);
  await expect(app.$("wheel-text")).toContainText("Shown: the best order");
  await app.click("lesson-next");
  await app.is("finished");
  expect(await app.schedule()).toEqual(explored);
});

test("the list of steps leads to each of them", async ({ app, page }) => {
  await app.open("tab=lesson");
  await app.$("lesson-place").click();
  await expect(page.locator("#lesson-list button")).toHaveCount(13);
  await app.$("lesson-list").getByRole("button", { name: "Another move" }).click();
  await expect(app.$("lesson-place")).toHaveText("Step 9 of 13");
  await expect(page.locator("#lesson article:visible h2")).toBeFocused();
  await page.goBack();
  await expect(app.$("lesson-place")).toHaveText("Step 1 of 13");
});

test("a term explains itself, and the page uses no other word for it", async ({ app, page }) => {
  for (const fragment of ["", "v=5&inside=formula&heat=moves", "tab=experiments", "v=5&preset=harbour&tab=plan"]) {
    await app.open(fragment);
    await page.evaluate(() => document.querySelectorAll("details").forEach((fold) => fold.setAttribute("open", "")));
    const words = await page.evaluate(() => document.querySelector("main").innerText + document.getElementById("lesson").textContent);
    expect(words).not.toMatch(/\b(schedules?|access times?|chances?|demand)\b/i);
  }
  const unexplained = await page.$$eval("main [data-term]", (terms) => terms.map(({ dataset }) => dataset.term).filter((term) => term && !document.getElementById(`term-${term}`)));
  expect(unexplained).toEqual([]);
  await app.open("tab=lesson&step=12");
  await page.locator("#lesson-12").getByRole("button", { name: "local optimum" }).click();
  await expect(page.locator("#glossary dd:visible")).toHaveText(/no move in its neighbourhood/);
  await app.click("all-terms");
  expect(await page.locator("#glossary dd:visible").count()).toBeGreaterThan(10);
});

test("right and wrong look different, by more than colour, also on coming back", async ({ app, page }) => {
  await app.open("tab=lesson&step=4");
  await page.getByRole("button", { name: "Opposite News" }).click();
  for (const id of ["lesson-next", "lesson-back"]) await app.click(id);
  const look = (name) => page.getByRole("button", { name }).evaluate((button) => [getComputedStyle(button).color, getComputedStyle(button, "::before").content]);
  const wrong = await look("Wrong: Opposite News");
  const right = await look("Right: Just before News");
  expect(wrong[0]).not.toBe(right[0]);
  expect([wrong[1], right[1]]).toEqual([expect.stringContaining("✗"), expect.stringContaining("✓")]);
});

test("in the projector, an answer comes into sight when it opens", async ({ app, page }) => {
  await app.open("tab=lesson&step=8");
  await page.keyboard.press("p");
  await page.getByRole("button", { name: "The same" }).click();
  await expect(page.locator("#lesson-8 .answer")).toBeInViewport({ ratio: 0.99 });
});

test("a new order lights every pair, and a swap those of its two files", async ({ app }) => {
  const litPixels = (id) =>
    app.$(id).evaluate((canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      return data.filter((red, index) => index % 4 === 0 && Math.abs(red - data[index + 2]) > 80).length;
    });
  await app.open("tab=lesson&step=8");
  await app.is("paused");
  // Of 20 files, that is 2 × 18 pairs out of 190.
  expect((await litPixels("swap-pairs")) / (await litPixels("order-pairs"))).toBeCloseTo(36 / 190, 1.7);
  const before = await app.picture("swap-pairs");
  await app.click("play");
  await expect.poll(() => app.picture("swap-pairs")).not.toBe(before);
});

test("ordering by mouse and keyboard shows the model's access time, with undo, a link, a comparison and a climb", async ({ app, page }) => {
  const data = generated("3,5,8");
  const isRight = async () => {
    await app.is("paused");
    expect(await app.number("yours-access-time")).toBeCloseTo(evaluated(data, "imply", await app.schedule()), 9);
  };
  await app.open("groups=3,5,8&order=1,2,3,4,5,6,7,8&show=yours");
  await app.drag(0, 3, 8);
  await expect.poll(() => app.schedule()).toEqual(["A2", "A3", "B1", "A1", "B2", "C1", "C2", "C3"]);
  await isRight();
  await expect(app.$("hand-text")).toContainText(/Your move made the wait [\d.]+ (longer|shorter)/);
  await page.mouse.move(0, 0);
  for (const key of ["ArrowRight", "Shift+ArrowLeft"]) await app.$("wheel").press(key);
  expect(await app.schedule()).toEqual(["C3", "A3", "B1", "A1", "B2", "C1", "C2", "A2"]);
  await isRight();
  await page.keyboard.press("z");
  const mine = await app.schedule();
  expect(mine[0]).toBe("A2");
  await app.open(await app.copiedLink());
  expect(await app.schedule()).toEqual(mine);
  await app.click("compare");
  await expect(app.$("quality")).toHaveText(/Your order is [\d.]+% above the proven optimum/);
  for (const id of ["by-hand", "climb-from-here"]) await app.click(id);
  await app.pause();
  await app.click("restart");
  expect(await app.schedule()).toEqual(mine);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("the lesson's Next button and the settings are within reach", async ({ app }) => {
    await app.open("tab=lesson&step=7");
    await expect(app.$("lesson-next")).toBeInViewport();
    await app.click("tab-explore");
    await expect(app.$("preset")).not.toBeInViewport();
    await app.click("to-settings");
    await expect(app.$("preset")).toBeInViewport();
  });

  test("each step's words and its picture are in sight together", async ({ app, page }) => {
    for (let step = 1; step <= 13; step += 1) {
      await app.open(`tab=lesson&step=${step}`);
      await expect(page.locator("#stage canvas:visible").first()).toBeInViewport({ ratio: 0.99 });
      await expect(page.locator("#lesson article:visible p").first()).toBeInViewport({ ratio: 0.99 });
    }
  });

  test("the wheel stays in place whatever the puzzle's goal says", async ({ app }) => {
    const best = solved(generated("6"), "--problem imply --algorithm exact").schedule.map((name) => name.slice(1));
    const tops = [];
    for (const [order, goal] of [["1,2,3,4,5,6", "Your goal"], [best, "Goal reached"]]) {
      await app.open(`groups=6&order=${order}&show=yours`);
      await expect(app.$("puzzle-goal")).toContainText(goal);
      tops.push((await app.$("wheel").boundingBox()).y);
    }
    expect(tops[1]).toBeCloseTo(tops[0], 0);
  });

  test("a finger drags a file, and a tap names one", async ({ app, page }) => {
    await app.open("groups=6&order=1,2,3,4,5,6&show=yours");
    await expect(app.$("puzzle-goal")).toContainText("Your goal");
    const device = await page.context().newCDPSession(page);
    for (const [type, slot] of [["touchStart", 0], ["touchMove", 1], ["touchMove", 2], ["touchEnd"]]) {
      const [x, y] = await app.slot(slot ?? 0, 6);
      await device.send("Input.dispatchTouchEvent", { type, touchPoints: slot === undefined ? [] : [{ x, y }] });
    }
    await expect.poll(() => app.schedule()).toEqual(["A2", "A3", "A1", "A4", "A5", "A6"]);
    await app.click("compare");
    await page.touchscreen.tap(...(await app.slot(2, 6)));
    await expect(app.$("tooltip")).toContainText("slot 3");
  });
});

test("the clients' mean settles on the formula, and one client can be followed", async ({ app }) => {
  await app.open("problem=aoi&groups=4,10");
  await app.finishOnPhc();
  await app.click("clients");
  await expect(app.$("clients-text")).toContainText("served");
  for (let press = 0; press < 10; press += 1) await app.click("fast-forward");
  // The standard error of 100,000 waits is about 0.013.
  expect(Math.abs((await app.$("clients-text").getAttribute("data-mean")) - (await app.number("phc-access-time")))).toBeLessThan(0.06);
  await app.click("follow");
  await app.$("follow-request").selectOption("or");
  await app.$("follow-second").selectOption({ label: "B6" });
  await app.$("follow-form").getByRole("button", { name: "Send it in" }).click();
  await expect(app.$("followed-text")).toHaveText(/It wants \w+ or B6.*It left after/);
});

test("live clients have a key, and say that they have paused the race", async ({ app }) => {
  await app.open();
  await app.is("running");
  await app.click("clients");
  await expect(app.$("clients-key")).toContainText(/Dots are clients.*The race is paused/, { useInnerText: true });
  await app.click("clients");
  await app.is("running");
});
