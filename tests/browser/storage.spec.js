import { readFileSync } from "node:fs";
import { App, expect, madeUpPairs, test } from "./support.js";

/** Stores a few bytes as the page would, and gives their keys. */
const keep = (page, areEdits) =>
  page.evaluate(async (areEdits) => {
    const keys = [];
    for (const isEdit of areEdits) keys.push(await self.dataStore.keep(new Uint8Array(3), isEdit));
    return keys;
  }, areEdits);

const storedKeys = (page) =>
  page.evaluate(async () => {
    const result = (request) => new Promise((done) => (request.onsuccess = () => done(request.result)));
    const database = await result(indexedDB.open("broadcast-wheel"));
    const keys = await result(database.transaction("scenarios").objectStore("scenarios").getAllKeys());
    database.close();
    return keys;
  });

async function loadTooLongForALink(app) {
  await app.open("problem=or");
  await app.load(madeUpPairs(150, 12_000), "week.csv");
  await expect(app.page).toHaveURL(/stored=/);
}

test("edits push out only their own older versions, and new data only the oldest of five sets", async ({ app, page }) => {
  await app.open();
  const others = await keep(page, [false, false, false, false]);
  const versions = await keep(page, [false, ...Array(14).fill(true)]);
  expect(await storedKeys(page)).toEqual([...others, ...versions.slice(-10)]);
  const newest = await keep(page, [false]);
  expect(await storedKeys(page)).toEqual([...others.slice(1), ...versions.slice(-10), ...newest]);
});

for (const hasLocks of [true, false]) {
  test(`data that an open tab shows outlasts any number of others, with its name, ${hasLocks ? "with" : "without"} locks`, async ({ app, page, context }) => {
    if (!hasLocks) await context.addInitScript(() => delete Navigator.prototype.locks);
    await loadTooLongForALink(app);
    const other = new App(await context.newPage(), app.url);
    await other.open("tab=lesson");
    await keep(other.page, Array(8).fill(false));
    await other.page.close();
    await page.reload();
    await expect(app.$("data-summary")).toContainText("week.csv is a pair list: 12,000 rows, 150 files. It takes “from” for the first file");
    await app.$("data-reading").locator("summary").click();
    await expect(app.$("data-choices")).toContainText("form: pairs");
  });
}

test("data in the store's first layout still opens", async ({ app, page }) => {
  await app.open();
  const bytes = [...readFileSync("tests/fixtures/version-2-snapshot-plain.bin")];
  await page.evaluate(async (bytes) => {
    const opening = indexedDB.open("broadcast-wheel");
    opening.onupgradeneeded = () => opening.result.createObjectStore("scenarios").put(new Uint8Array(bytes), 7);
    await new Promise((done) => (opening.onsuccess = done));
    opening.result.close();
  }, bytes);
  await app.open("stored=7");
  await expect(app.$("data-summary")).toContainText("Your own data");
});

test("a full store is reported, with the scenario file as the way out", async ({ app, page }) => {
  const browser = await page.context().newCDPSession(page);
  await browser.send("Storage.overrideQuotaForOrigin", { origin: new URL(app.url).origin, quotaSize: 1 });
  await app.open("problem=or");
  await app.load(madeUpPairs(150, 12_000));
  await expect(app.$("error")).toContainText("storage is full");
  expect(JSON.parse(await app.download("notice-action")).names).toHaveLength(150);
});

test("a refused store is reported", async ({ app, page }) => {
  await page.addInitScript(() => (IDBFactory.prototype.open = () => { throw new DOMException("Blocked", "SecurityError"); }));
  await app.open("problem=or");
  await app.load(madeUpPairs(150, 12_000));
  await expect(app.$("error")).toContainText("will not store your data");
});

test("an address that the browser refused to write is written later", async ({ app, page }) => {
  await app.open();
  await page.evaluate(() => (history.pushState = () => { delete history.pushState; throw new DOMException("Too often", "SecurityError"); }));
  await app.click("tab-lesson");
  await expect(page).toHaveURL(/tab=lesson/);
});
