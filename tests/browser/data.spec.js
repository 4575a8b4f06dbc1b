import { gzipSync } from "node:zlib";
import { evaluated, expect, madeUpPairs, solved, test } from "./support.js";

const LOG = ["10:00:00 /a 200", "10:01:00 /b 200", "10:02:00 /x 404", "10:20:00 /c 200"]
  .map((request) => request.split(" "))
  .map(([time, path, status]) => `203.0.113.9 - - [01/Mar/2024:${time} +0000] "GET ${path} HTTP/1.1" ${status} 1\n`)
  .join("");

const transfer = (page, kind, text) =>
  page.evaluate(
    ([kind, text]) => {
      const data = new DataTransfer();
      if (kind === "drop") data.items.add(new File([text], "dropped.csv"));
      else data.setData("text/plain", text);
      const options = { dataTransfer: data, clipboardData: data, bubbles: true, cancelable: true };
      document.body.dispatchEvent(kind === "drop" ? new DragEvent(kind, options) : new ClipboardEvent(kind, options));
    },
    [kind, text],
  );

test("a dropped pair list is optimised to the command line's result", async ({ app, page }) => {
  const data = madeUpPairs(200, 1500);
  await app.open();
  await transfer(page, "drop", data);
  await expect(app.$("data-summary")).toHaveText(/^dropped.csv is a pair list: 1,500 rows, 200 files.\sIt takes “from” .* The first files are “\/page\/0”, /);
  await expect(app.$("notice")).toBeHidden();
  await app.is("running");
  await app.finish();
  await app.click("show-phc");
  expect(await app.schedule()).toEqual(solved(data, "--problem imply --algorithm phc").schedule);
});

test("pasted cells are read, and the reading can be corrected", async ({ app, page }) => {
  await app.open();
  await transfer(page, "paste", "\ta\tb\tc\na\t0\t5\t0\nb\t0\t0\t1\nc\t0\t0\t0\n");
  await expect(app.$("heat-text")).toContainText("commonest is a, then b");
  await app.reread("preview-transposed");
  await expect(app.$("heat-text")).toContainText("commonest is b, then a");
});

test("a bad file leaves the scenario, and an ambiguous one asks", async ({ app }) => {
  await app.open("groups=7");
  await app.load("a,b,1\nb,c,-2\n");
  await expect(app.$("error")).toContainText("line 2, cell 3");
  await app.load("1,2,5\n2,3,7\n3,1,2\n");
  await expect(app.$("error")).toContainText("Read as");
  await expect(app.$("preview-dialog")).toBeVisible();
  expect(await app.schedule()).toHaveLength(7);
  await app.choose("preview-form", "pairs");
  await app.click("preview-accept");
  await expect(app.$("data-summary")).toContainText("a pair list: 3 rows, 3 files");
});

test("where the settings are out of sight, a message shows the reader's guess", async ({ app, page }) => {
  await page.setViewportSize({ width: 1024, height: 768 });
  await app.open();
  await transfer(page, "drop", "from,to,weight\na,b,1\nb,c,3\n");
  await expect(app.$("message")).toContainText("It takes “from” for the first file");
  await expect(app.$("message")).toBeInViewport();
  await app.click("notice-action");
  await app.choose("preview-role-3", "");
  await app.click("preview-accept");
  await expect(app.$("data-summary")).toContainText("each row counts once");
  await expect(app.$("notice")).toBeHidden();
});

test("blanks under a name are filled down on request", async ({ app }) => {
  await app.open();
  await app.load("from,to,weight\na,b,1\n,c,2\nb,c,3\n");
  await app.click("notice-action");
  await expect(app.$("preview-result")).toContainText("name is missing. Or is this meant?");
  await app.click("preview-answer-0");
  await expect(app.$("preview-filled")).toBeChecked();
  await app.click("preview-accept");
  await expect(app.$("data-summary")).toContainText("3 rows, 3 files; a blank in “from” means “as above”");
});

test("too many files are offered the most requested", async ({ app }) => {
  await app.open();
  await app.load(madeUpPairs(5200, 5200));
  await expect(app.$("error")).toContainText(/5,200 files .* [\d.]+% of the demand/);
  await app.click("notice-action");
  await expect(app.$("data-summary")).toContainText("kept the 5,000 most requested");
});

test("a gzipped log is replayed, and its addresses reach no link or export", async ({ app }) => {
  await app.open();
  await app.load(gzipSync(LOG), "access.log.gz");
  await expect(app.$("data-summary")).toContainText("a log: 3 requests, 1 visit, 3 files; 1 failed request left out");
  await app.click("tab-explore");
  await app.finish();
  await expect(app.$("visits-text")).toContainText("wait 4.50 on the best order (pairs: 3.50)");
  await app.reread("preview-idle", 10);
  await expect(app.$("data-summary")).toContainText("2 visits");
  await app.open(await app.copiedLink());
  const scenario = (await app.download("save-scenario")).toString();
  expect(JSON.parse(scenario).names).toEqual(["/a", "/b", "/c"]);
  expect(scenario).not.toContain("203.0");
});

test("names stay text in the page and in every export", async ({ app, page }) => {
  const [data, names] = ["=1+1,<b>x</b>,2\n<b>x</b>,c,1\n", ["<b>x</b>", "=1+1", "c"]];
  await app.open();
  await app.load(data, "<i>f</i>.csv");
  await app.finish();
  const schedule = await app.schedule();
  expect(schedule.toSorted()).toEqual(names);
  await expect(page.locator("#schedule b, #data-summary i")).toHaveCount(0);
  expect((await app.download("save-list")).toString()).toBe(`${schedule.join("\n")}\n`);
  expect((await app.download("save-csv")).toString()).toMatch(/^slot,name,group\n[^]*\d,'=1\+1,[A-Z]\n/);
  expect(JSON.parse(await app.download("save-json"))).toMatchObject({ schedule, access_time: evaluated(data, "imply", schedule) });
  const svg = (await app.download("save-chart-svg")).toString();
  expect(await page.evaluate((text) => new DOMParser().parseFromString(text, "image/svg+xml").documentElement.textContent, svg)).toMatch(/best wait[^]*PHC/);
  for (const view of ["wheel", "heat", "chart"]) expect((await app.download(`save-${view}-png`)).subarray(1, 4).toString()).toBe("PNG");
  await app.click("copy-schedule");
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(`${schedule.join("\n")}\n`);
  await app.copiedLink();
  await expect(app.$("message")).toContainText("carries your data");
});

test("data too long for a link is offered as a file, and survives a reload", async ({ app, page }) => {
  await app.open();
  await app.load(madeUpPairs(400, 20_000));
  await app.click("copy-link");
  await expect(app.$("error")).toContainText("too long to paste safely");
  const scenario = JSON.parse(await app.download("notice-action"));
  await expect(page).toHaveURL(/stored=/);
  await page.reload();
  await expect(page.locator("#schedule li")).toHaveCount(400);
  expect(JSON.parse(await app.download("save-scenario"))).toEqual({ ...scenario, link: expect.any(String) });
});

test("an empty matrix can be filled in and renamed, and survives a reload", async ({ app, page }) => {
  await app.open();
  await app.click("empty");
  await app.$("empty-files").fill("4");
  await page.keyboard.press("Enter");
  await expect(app.$("best-access-time")).toContainText("No file is requested yet");
  await app.$("heat-map").focus();
  for (const key of ["ArrowDown", "ArrowRight", "Enter"]) await page.keyboard.press(key);
  await app.$("cell-weight").fill("-1");
  await page.keyboard.press("Enter");
  await expect(app.$("cell-error")).toContainText("0 or more");
  await app.$("cell-weight").fill("3");
  await app.$("cell-from").fill("News");
  const address = page.url();
  await page.keyboard.press("Enter");
  await expect(page).not.toHaveURL(address);
  await page.reload();
  await expect(app.$("heat-text")).toContainText("commonest is News, then File 2, at 100%");
  await app.$("heat-map").click();
  await expect(app.$("cell-dialog")).toBeVisible();
  await expect(app.$("cell-note")).toBeHidden();
});

test("editing a weight that was counted from visits warns first", async ({ app }) => {
  await app.open();
  await app.load("a,b\nb,a\na,b,c\nc\n");
  await app.click("tab-explore");
  await app.click("edit");
  await app.$("heat-map").click();
  await expect(app.$("cell-note")).toBeVisible();
});

test("the examples open, marked as made up, even with no workers", async ({ app, page }) => {
  await page.addInitScript(() => delete window.Worker);
  await app.open();
  for (const example of ["teletext.csv", "traffic.csv", "course.csv"]) {
    await app.choose("preset", example);
    await expect(app.$("data-summary")).toContainText(`${example} (made up)`);
  }
});
