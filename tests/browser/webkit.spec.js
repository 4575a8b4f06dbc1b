// The main paths in Safari's engine.

import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, madeUpPairs, scratch, solved } from "./support.js";
import { planHarbour, test } from "./webkit.js";

const COPIES = { "the hosted page": undefined, "the single file": pathToFileURL("target/broadcast-wheel.html").href };

const schedule = (webkit) => webkit.texts("#schedule li");

function written(name, text) {
  const path = resolve(scratch(), name);
  writeFileSync(path, text);
  return path;
}

/** WebDriver can neither drag from the desktop nor fill the clipboard. */
function transfer(kind, selector, text) {
  const data = new DataTransfer();
  if (kind === "drop") data.items.add(new File([text], "dropped.csv"));
  else data.setData("text/plain", text);
  const options = { dataTransfer: data, clipboardData: data, bubbles: true, cancelable: true };
  document.querySelector(selector).dispatchEvent(kind === "drop" ? new DragEvent(kind, options) : new ClipboardEvent(kind, options));
}

/** Nor can it choose a folder. */
function chooseFolder(sizes) {
  const input = document.getElementById("catalogue-folder");
  const file = ([name, size]) => Object.defineProperty(new File([new Uint8Array(size)], name), "webkitRelativePath", { value: `site/${name}` });
  Object.defineProperty(input, "files", { value: Object.entries(sizes).map(file) });
  input.dispatchEvent(new Event("change", { bubbles: true }));
}

test("WebKit runs the opening race to its end, and agrees with Chromium on a shared link, also after a reload", async ({ webkit, app }) => {
  await webkit.open();
  await webkit.has("[data-race=finished]");
  await webkit.says("#announcer", /Finished. PHC beat RP/);

  await app.open("problem=aoi&seed=11");
  await expect.poll(() => app.number("phc-evaluations")).toBeGreaterThan(100);
  await app.pause();
  const [link, paused] = [await app.copiedLink(), await app.schedule()];
  await app.finishOnPhc();
  await webkit.open(link.split("#")[1]);
  await webkit.has("[data-race=paused]");
  expect(await schedule(webkit)).toEqual(paused);
  await webkit.driver.navigate().refresh();
  await webkit.has("[data-race=paused]");
  expect(await schedule(webkit)).toEqual(paused);
  await webkit.click("#finish");
  await webkit.has("[data-race=finished]");
  await webkit.click("#show-phc");
  await expect.poll(() => schedule(webkit)).toEqual(await app.schedule());

  await webkit.click("#copy-link");
  await webkit.says("#message", /Link copied/);
  await app.open(await (await webkit.$("#share-link")).getProperty("value"));
  await expect.poll(() => app.schedule()).toEqual(await schedule(webkit));
});

test("WebKit marks a lesson's answer and runs an experiment", async ({ webkit }) => {
  await webkit.open("tab=lesson");
  await webkit.click("[data-answer=half-a-lap]");
  await webkit.says("#lesson-feedback", /You were right/);
  await webkit.click("#lesson-next");
  await webkit.click("#lesson-send");
  await webkit.says("#lesson-2", /It left after \d\.\d\d/);

  await webkit.click("#tab-experiments");
  await webkit.click("#run-table2");
  await webkit.says("#experiment-caption", /Table 2/);
  await webkit.says("#experiment-conclusion", /\d/);
});

for (const [copy, url] of Object.entries(COPIES)) {
  test(`in WebKit, ${copy} reads data by every route`, async ({ webkit }) => {
    await webkit.open("", url);
    const fileFields = await webkit.evaluate(() => Array.from(document.querySelectorAll("[type=file]"), ({ id }) => id));
    expect(fileFields.toSorted(), "a new field needs its step below").toEqual(["catalogue-file", "catalogue-folder", "current-file", "data-file"]);

    await webkit.evaluate(transfer, "drop", "body", madeUpPairs(7, 30));
    await webkit.says("#data-summary", /dropped.csv .* 7 files/);
    await webkit.evaluate(transfer, "paste", "body", madeUpPairs(8, 30));
    await webkit.says("#data-summary", /Pasted text .* 8 files/);
    await webkit.click("#paste");
    await webkit.choose("#paste-text", madeUpPairs(9, 30));
    await webkit.click("#paste-form [type=submit]");
    await webkit.says("#data-summary", /Pasted text .* 9 files/);
    await webkit.load("#data-file", written("chosen.csv", "from,to,weight\na,b,5\nb,c,3\nc,d,1\n"));
    await webkit.says("#data-summary", /chosen.csv .* 4 files/);
    await webkit.click("#preview");
    await webkit.choose("#preview-top", "3");
    await webkit.says("#preview-result", /3 (\w+ )*files/);
    await webkit.click("#preview-dialog [data-close]");

    await webkit.load("#catalogue-file", written("sizes.csv", "file,size\na,1\nb,2\nc,3\nd,4\n"));
    await webkit.says("#message", /a catalogue: 4 files, with sizes/);
    await webkit.reveal("#catalogue-file");
    await webkit.evaluate(transfer, "drop", "#carousel-fold", "file,size,provider\na,4,x\nb,3,x\nc,2,y\nd,1,y\n");
    await webkit.says("#message", /a catalogue: 4 files, .*provider/);
    await webkit.evaluate(chooseFolder, { a: 10, b: 20, c: 30, d: 50 });
    await webkit.says("#message", /a folder: 4 files, with sizes/);

    await planHarbour(webkit);
    await webkit.load("#current-file", written("today.txt", "/delays\n/warnings\n/welcome\n"));
    await webkit.says("#forecast-access-time", /the current lap/);
  });

  test(`in WebKit, ${copy} solves on workers, and gives the data back after a reload and Back`, async ({ webkit }) => {
    // Too large for a link, so it is stored.
    const data = madeUpPairs(150, 12_000);
    await webkit.open("problem=or", url);
    await webkit.load("#data-file", written("pairs.csv", data));
    await webkit.says("#data-summary", /150 files/);
    await webkit.has("#best-access-time:not([aria-busy])");
    await webkit.has("#task[hidden]");
    await webkit.choose("#full-budget", "20000000");
    await webkit.click("#full-speed");
    await webkit.says("#message", /on \d+ worker/);
    const best = solved(data, "--problem or --evaluations 20000000").schedule;
    expect(await schedule(webkit)).toEqual(best);

    const showsTheData = () => expect.poll(async () => (await schedule(webkit)).toSorted()).toEqual(best.toSorted());
    await webkit.driver.navigate().refresh();
    await showsTheData();
    // WebKit's Back skips an entry unless a real click came before it.
    await webkit.click("#tab-explore");
    await webkit.choose("#preset", "table2");
    await expect.poll(() => schedule(webkit)).toHaveLength(30);
    await webkit.driver.navigate().back();
    await showsTheData();
  });
}

test.describe("without SIMD, as before iOS 16.4", () => {
  test.use({ engineOptions: { JSC_useWasmSIMD: "false" } });

  test("WebKit says which iOS the page needs", async ({ uncheckedWebkit: webkit }) => {
    await webkit.driver.get(webkit.url);
    await webkit.says("#failure:not([hidden])", /could not start.*iOS 16\.4 or later/);
  });
});
