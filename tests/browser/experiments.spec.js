import { FIGURE_1, command, expect, generated, solved, test } from "./support.js";

const COMPARE = "v=6&tab=experiments&experiment=compare&groups=5,12,20";

test("Experiments opens on a result, and its link keeps the experiment", async ({ app, page }) => {
  await app.open();
  await app.click("tab-experiments");
  await expect(app.$("experiment-conclusion")).toContainText(/\d/);
  await app.click("run-table2");
  await expect(app.$("experiment-caption")).toContainText("Table 2");
  await app.open(await app.copiedLink());
  await expect(app.$("experiment-caption")).toContainText("Table 2");
  await expect(page.locator("#experiment-figures canvas").first()).toBeInViewport({ ratio: 0.99 });
});

test("the experiments run in the page, agree with the command line, and can be cancelled", async ({ app, page }) => {
  await app.open("tab=experiments");
  await app.type("seeds", 200);
  await app.click("run-table1");
  await expect(app.$("task-text")).toContainText(/Run [1-9]\d* of 4000/);
  await app.click("stop");
  await expect(app.$("task")).toBeHidden();
  await app.type("seeds", 1);
  for (const [experiment, rows, figures] of [["table2", 44, 4], ["figure1", 4, 4], ["cost", 7, 1], ["table1", 20, 4]]) {
    await app.click(`run-${experiment}`);
    await expect(page.locator("#experiment-table tbody tr:visible")).toHaveCount(rows);
    await expect(page.locator("#experiment-figures canvas:visible")).toHaveCount(figures);
  }
  const row = (await app.download("save-experiment")).toString().split("\n")[2].split(",");
  const native = solved(generated("3,5,8,10"), "--problem and --algorithm phc --climbs 30");
  expect([row[0], Number(row[3]), Number(row[5])]).toEqual(["AND", native.evaluations, 2556]);
  expect(Number(row[6])).toBeCloseTo(native.access_time, 4);
});

test("the effect of max and of more climbs is plotted against the proven optimum", async ({ app, page }) => {
  await app.open("tab=experiments");
  await app.type("seeds", 1);
  const optimum = solved(generated(FIGURE_1), "--problem imply --algorithm exact").access_time;
  for (const [experiment, flag, axis] of [["max", "--max-failures", /against max/], ["climbs", "--climbs", /against t/]]) {
    await app.click(`run-${experiment}`);
    await expect(page.locator("#experiment-figures canvas:visible")).toHaveAttribute("aria-label", axis);
    const phc = solved(generated(FIGURE_1), `--problem imply --algorithm phc ${flag} 1000`).access_time;
    const cells = await page.locator("#experiment-table tbody tr:last-child td").allTextContents();
    expect(cells.slice(3)).toEqual([phc.toFixed(2), "–", optimum.toFixed(2), (100 * (phc / optimum - 1)).toFixed(2)]);
    await expect(app.$("experiment-table")).toContainText("42.8");
  }
});

test("a comparison is set up in the page, has the command line's figures, and goes on under another tab", async ({ app, page }) => {
  await app.open("groups=5,12,20&tab=experiments");
  await app.click("run-compare");
  await app.choose("experiment-add-search", "tabu");
  await app.choose("experiment-problem", "and");
  await app.type("experiment-tries", "2,000");
  await app.click("tab-explore");
  await expect(app.$("task")).toBeHidden();
  await app.click("tab-experiments");
  expect(await app.$("experiment-conclusion").isVisible()).toBe(true);
  const flags = "compare --groups 5,12,20 --searches phc,rp,tabu --problem and --evaluations 2000";
  for (const [id, flag] of [["save-experiment", "--csv"], ["save-latex", "--latex"], ["save-runs", "--runs"]]) {
    expect((await app.download(id)).toString()).toBe(command(`${flags} ${flag}`));
  }
  await expect(page.locator("#pairs-table tbody tr")).toHaveCount(3);
  await app.choose("against", "time");
  await expect(page.locator("#experiment-figures canvas")).toHaveAttribute("aria-label", /against processing time/);
  await app.choose("vary", "tenure");
  await app.type("vary-values", "1, 4");
  await expect(app.$("experiment-table")).toContainText("Tabu search (tenure 4)");
  await app.type("vary-values", "1, x");
  await expect(app.$("error")).toContainText("Over the values: for the tenure of tabu, “x”");
  await page.reload();
  await expect(page.locator("#experiment-figures canvas")).toHaveAttribute("aria-label", /against tenure/);
  await expect(app.$("against")).toBeHidden();
});

test("a dot replays its run, by pointer and by keyboard, and Back returns", async ({ app, page }) => {
  await app.open(`${COMPARE}&searches=anneal,tabu&tries=500&seeds=6&instances=same`);
  const [dots, caption, ring] = ["canvas", "figcaption span", "i"].map((part) => page.locator(`#more-figures ${part}`));
  for (const byPointer of [false, true]) {
    await dots.focus();
    for (const key of ["ArrowRight", "ArrowRight", "ArrowDown"]) await page.keyboard.press(key);
    await expect(caption).toContainText("Tabu search, seed");
    const seed = (await caption.textContent()).match(/seed (\d+)/)[1];
    const box = await ring.boundingBox();
    await (byPointer ? page.mouse.click(box.x + box.width / 2, box.y + box.height / 2) : page.keyboard.press("Enter"));
    await app.finish();
    const native = solved(generated("5,12,20"), `--problem imply --algorithm tabu --evaluations 500 --seed ${seed}`);
    expect(await app.number("tabu-access-time")).toBeCloseTo(native.access_time, 9);
    await page.goBack();
    await expect(dots).toBeVisible();
  }
});

test("every plot downloads as SVG and as PNG", async ({ app, page }) => {
  for (const [fragment, words] of [[`${COMPARE}&seeds=3`, ["Every run", "proven optimum"]], ["v=2&tab=experiments&seeds=2", ["AOI: wait", "RP"]]]) {
    await app.open(fragment);
    await expect(app.$("experiment-result")).toBeVisible();
    const svg = (await app.download("save-plots-svg")).toString();
    const text = await page.evaluate((svg) => new DOMParser().parseFromString(svg, "image/svg+xml").querySelector("svg:root").textContent, svg);
    for (const word of words) expect(text).toContain(word);
    expect(svg).toContain("<polygon");
    const [all, one] = [await app.download("save-plots-png"), await app.download("save-plot-png-0")];
    expect([all.readUInt32BE(16), one.readUInt32BE(16), all.readUInt32BE(20) > one.readUInt32BE(20)]).toEqual([2400, 2400, true]);
  }
});

test("long work says how long it would take, and can be begun and cancelled", async ({ app }) => {
  await app.open("v=6&tab=experiments&experiment=compare&tries=100000000");
  await expect(app.$("experiment-hint")).toContainText(/would take about \d+ (minutes|hours)/);
  await app.click("insist");
  await expect(app.$("task-text")).toContainText(/Run \d+ of 90/);
  await expect(app.$("experiment-hint")).toContainText("One more run on each instance");
  await expect(app.$("against")).toBeVisible();
  await app.click("stop");
  await expect(app.$("task")).toBeHidden();
  await expect(app.$("insist")).toBeVisible();
});

test("the paper's conclusion is tested on four problems, at equal tries and time, with the ends of full climbs", async ({ app, page }) => {
  test.slow();
  await app.open("v=4&tab=experiments&experiment=conclusion&seeds=12");
  await expect(app.$("experiment-conclusion")).toContainText("The paper expects", { timeout: 120_000 });
  await expect(page.locator("#experiment-result canvas")).toHaveCount(12);
  await expect(app.$("more-figures")).toContainText("homogeneous");
  await page.locator("#more-figures canvas").nth(2).focus();
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("ArrowDown");
  const [, wait] = (await page.getByText(/^Annealing, seed/).textContent()).match(/wait of ([\d.]+)/);
  await page.keyboard.press("Enter");
  await app.finish();
  expect((await app.number("anneal-access-time")).toFixed(3)).toBe(wait);
});
