import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import AxeBuilder from "@axe-core/playwright";
import { expect, scratch, test } from "./support.js";

const VISITS = "/a.html,/img/b.png\n/a.html,/img/b.png\n/a.html,/img/b.png,/c.html\n/a.html\n/c.html\n";

function folder(files) {
  const top = resolve(scratch(), "site");
  for (const [path, size] of Object.entries(files)) {
    mkdirSync(dirname(join(top, path)), { recursive: true });
    writeFileSync(join(top, path), Buffer.alloc(size));
  }
  return top;
}

async function openVisits(app) {
  await app.open();
  await app.$("data-file").setInputFiles({ name: "visits.csv", mimeType: "text/csv", buffer: Buffer.from(VISITS) });
  await expect(app.$("data-summary")).toContainText("5 visits");
}

async function saved(app) {
  const { names, carousel } = JSON.parse(await app.download("save-scenario"));
  return { ...carousel, sizes: Object.fromEntries(names.map((name, file) => [name, carousel.sizes[file]])) };
}

test("a chosen folder that lacks a file can be skipped, and a dropped one brings the file back", async ({ app, page }) => {
  await openVisits(app);
  await app.$("catalogue-folder").setInputFiles(folder({ "a.html": 1200, "img/b.png": 34_000, ".git/HEAD": 9 }));
  await expect(app.$("error")).toContainText("lacks 1 of the requested files, first “/c.html”");
  await app.click("notice-action");
  await expect(app.$("message")).toContainText("40.0% of the visits");
  expect((await saved(app)).sizes).toEqual({ "/a.html": 1200, "/img/b.png": 34_000 });

  // Only the browser itself can make a drop that holds a folder.
  const browser = await page.context().newCDPSession(page);
  const data = { items: [], files: [folder({ "a.html": 1300, "img/b.png": 34_000, "c.html": 0 })], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"]) await browser.send("Input.dispatchDragEvent", { type, x: 700, y: 300, data });
  await expect(app.$("message")).toContainText("a folder: 3 files, with sizes; 1 empty file");
  expect(await saved(app)).toMatchObject({ sizes: { "/a.html": 1300, "/img/b.png": 34_000, "/c.html": 1 }, added_files: 0 });
});

test("an unclear catalogue opens the preview, with a catalogue's roles and flags", async ({ app, page }) => {
  await openVisits(app);
  const listing = "./a.html,2,1200\n./img/b.png,1,34000\n./news.html,1,700\n";
  await app.$("catalogue-file").setInputFiles({ name: "files.txt", mimeType: "text/plain", buffer: Buffer.from(listing) });
  await expect(app.$("preview-result")).toContainText("Which is meant?");
  await expect(app.$("preview-role-1").locator("option")).toHaveText(["not used", "file", "size", "repeats", "provider", "max wait"]);
  await expect(app.$("preview-top")).toBeHidden();
  await page.getByRole("button", { name: /“1200” its size/ }).click();
  await expect(app.$("preview-result")).toContainText("lacks 1 of the requested files");
  await app.$("preview-missing").check();
  await expect(app.$("preview-result")).toContainText("3 files, with sizes; it takes column 1 for the files and column 3 for the sizes");
  await app.$("preview-role-2").selectOption("repeats");
  await expect(app.$("preview-flags")).toContainText("--catalogue-columns file=1,repeats=2,size=3 --skip-missing");
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await app.click("preview-accept");
  await expect(app.$("preview-dialog")).toBeHidden();
  expect(await saved(app)).toMatchObject({ sizes: { "/a.html": 1200, "/img/b.png": 34_000, "./news.html": 700 }, repeats: [2, 1, 1] });
});

test("sizes that look like blocks bring a question, and the unit can be changed", async ({ app, page }) => {
  await openVisits(app);
  const listing = "4\t./a.html\n36\t./img/b.png\n8\t./c.html\n";
  await app.$("catalogue-file").setInputFiles({ name: "du.txt", mimeType: "text/plain", buffer: Buffer.from(listing) });
  await page.getByRole("button", { name: /1,024 bytes/ }).click();
  await expect(app.$("preview-unit")).toHaveValue("1024");
  await app.$("preview-unit").selectOption("512");
  await expect(app.$("preview-flags")).toContainText("--catalogue-unit 512");
  await app.click("preview-accept");
  expect((await saved(app)).sizes).toEqual({ "/a.html": 2048, "/img/b.png": 18_432, "/c.html": 4096 });
});
