import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { host } from "../../scripts/lib/static-host.js";
import { hostedCopy, publishedName } from "./hosted-copy.js";
import { App, expect, scratch, test } from "./support.js";

test("at most 750 kB gzipped are loaded to show the race", async ({ app, page }) => {
  await app.open();
  const loaded = await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
  const files = ["index.html", ...loaded.filter((name) => name.startsWith(app.url)).map((name) => name.slice(app.url.length))];
  expect(files).toContain(publishedName("dist", "page_bg.wasm"));
  expect(files.reduce((sum, file) => sum + gzipSync(readFileSync(join("dist", file))).length, 0)).toBeLessThanOrEqual(750_000);
});

const isProgram = (file) => file.startsWith("page_bg");
const FAILURES = {
  "a missing wasm": { cause: "page_bg.wasm could not be fetched", damage: (file) => rmSync(file) },
  "a damaged wasm": { cause: "arrived damaged", damage: (file) => writeFileSync(file, "not wasm") },
  "a busy host": { cause: "status 503", fault: (file, response) => isProgram(file) && Boolean(response.writeHead(503).end()) },
  "a lost connection": { cause: "out of reach", fault: (file, response) => isProgram(file) && Boolean(response.destroy()) },
  "a browser with no WebAssembly": { cause: "switched off", browser: () => delete self.WebAssembly },
  "a browser with no SIMD": { cause: "SIMD", browser: () => Object.assign(WebAssembly, { validate: () => false, compile: () => Promise.reject(new WebAssembly.CompileError()) }) },
};

for (const [failure, { cause, damage, fault, browser }] of Object.entries(FAILURES)) {
  test(`${failure} is named as the cause of not starting, with a way on`, async ({ page }) => {
    const { folder, site, app } = await hostedCopy(page, fault);
    damage?.(join(folder, publishedName(folder, "page_bg.wasm")));
    if (browser) await page.addInitScript(browser);
    await page.goto(site.url);
    await expect(app.$("failure")).toContainText(new RegExp(`could not start.*${cause}`));
    expect((await app.$("failure").textContent()).includes("SIMD")).toBe(cause === "SIMD");
    await expect(app.$("failure-reload")).toBeVisible();
    site.close();
  });
}

test("a missing reader leaves the page working", async ({ page }) => {
  const { folder, site, app } = await hostedCopy(page);
  rmSync(join(folder, publishedName(folder, "reader_bg.wasm")));
  await app.open();
  await app.load("a,b,1\n");
  await expect(app.$("error")).toContainText("reader_bg.wasm could not be fetched");
  await app.finish();
  site.close();
});

test("after a panic, Reload brings the user's data back", async ({ page, site }) => {
  const app = new App(page, site.url);
  await app.open();
  await app.load("left,right,1\n");
  await expect(page).toHaveURL(/data=/);
  // The page cannot do without this element, so it panics.
  await app.$("sentence-text").evaluate((element) => element.remove());
  await app.$("step").dispatchEvent("click");
  await expect(app.$("failure")).toContainText("The page has stopped");
  await Promise.all([page.waitForEvent("load"), app.click("failure-reload")]);
  await expect.poll(async () => (await app.schedule()).toSorted()).toEqual(["left", "right"]);
});

test("the policy blocks inline scripts and other origins", async ({ page, site }) => {
  const other = await host("dist");
  await new App(page, site.url).open();
  const outcome = await page.evaluate(async (url) => {
    document.head.append(Object.assign(document.createElement("script"), { textContent: "window.ran = true" }));
    return [Boolean(window.ran), await fetch(url, { mode: "no-cors" }).then(() => "sent", () => "blocked")];
  }, other.url);
  other.close();
  expect(outcome).toEqual([false, "blocked"]);
});

test("the single file reads, solves on workers, and shares links with other copies", async ({ app, page }) => {
  const file = join(scratch(), "broadcast-wheel.html");
  cpSync("target/broadcast-wheel.html", file);
  const single = new App(page, pathToFileURL(file).href);
  await single.open();
  await single.choose("preset", "teletext.csv");
  await expect(single.$("data-summary")).toContainText("made up");
  await single.choose("full-budget", "20000000");
  await single.click("full-speed");
  await expect(single.$("message")).toContainText(/on \d+ worker/);
  const schedule = await single.schedule();
  await single.click("copy-link");
  const link = await single.$("share-link").inputValue();
  await app.open();
  await app.click("paste");
  await app.$("paste-text").fill(link);
  await page.getByRole("button", { name: "Read it" }).click();
  await expect.poll(() => app.schedule()).toEqual(schedule);
});
