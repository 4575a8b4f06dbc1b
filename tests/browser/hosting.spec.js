import { readFileSync } from "node:fs";
import { join } from "node:path";
import { hostedCopy, publishBuild } from "./hosted-copy.js";
import { App, expect, test } from "./support.js";

const HTML = { "content-type": "text/html" };

/** @type {Record<string, import("../../scripts/lib/static-host.js").Fault>} */
const FAULTS = {
  "drops the connection": (_, response) => Boolean(response.destroy()),
  "answers 503": (_, response) => Boolean(response.writeHead(503, HTML).end("Back soon")),
  "answers 429": (_, response) => Boolean(response.writeHead(429, HTML).end("Too many")),
  "keeps silent": () => true,
  "stops in the middle of an answer": (_, response) => (response.writeHead(200, HTML).write("<!doctype html>"), true),
};

/** A site that has been visited once. Set `trouble.fault` to break its host. */
async function visitedCopy(page) {
  const trouble = {};
  const copy = await hostedCopy(page, (file, response) => trouble.fault?.(file, response) ?? false);
  await copy.app.open();
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  return { ...copy, trouble };
}

/** This needs an example and the reader, both of which come on demand. */
async function expectToReadAnExample(app) {
  await app.choose("preset", "traffic.csv");
  await expect(app.$("data-summary")).toContainText("12 files");
}

/** Opens the new build in another tab, and waits until its service worker has taken over. */
async function visitBuild(context, { folder, site }, build) {
  publishBuild(folder, build);
  const tab = await context.newPage();
  await new App(tab, site.url).open();
  const hasTakenOver = async (stamp) => {
    const { installing, waiting, active } = await navigator.serviceWorker.ready;
    const newest = (await caches.keys()).at(-1);
    return newest.endsWith(stamp) && !installing && !waiting && active.state === "activated";
  };
  await expect.poll(() => tab.evaluate(hasTakenOver, String(build).padStart(16, "0"))).toBe(true);
  await tab.close();
}

for (const [what, fault] of Object.entries(FAULTS)) {
  test(`when the host ${what}, the stored copy runs, and a new build shows once the host is back`, async ({ page }) => {
    const { folder, site, app, trouble } = await visitedCopy(page);
    trouble.fault = fault;
    await app.open();
    // The host is waited for once, for three seconds, and not again for each file.
    expect(await page.evaluate(() => performance.getEntriesByType("navigation")[0].responseEnd)).toBeLessThan(10_000);
    await expectToReadAnExample(app);
    trouble.fault = undefined;
    publishBuild(folder, 1);
    // A busy machine can take longer over the new build than the service worker waits.
    await expect.poll(async () => (await app.open(), page.locator("h1").textContent())).toBe("Build 1");
    site.close();
  });
}

test("after one visit the page works with no host at all", async ({ page }) => {
  const { site, app } = await visitedCopy(page);
  site.close();
  await app.open();
  await expectToReadAnExample(app);
  await app.finish();
});

test("a new build that arrives only in part gives way to the stored one", async ({ page }) => {
  const { folder, site, app, trouble } = await visitedCopy(page);
  publishBuild(folder, 1);
  for (const fault of [FAULTS["answers 503"], FAULTS["keeps silent"]]) {
    trouble.fault = (file, response) => file.startsWith("page_bg") && fault(file, response);
    await app.open();
    await expect(page.locator("h1")).toHaveText("Broadcast Wheel");
    await expectToReadAnExample(app);
  }
  site.close();
});

test("a page that was open before a new build keeps its own reader and examples", async ({ page, context }) => {
  const copy = await visitedCopy(page);
  await visitBuild(context, copy, 1);
  await visitBuild(context, copy, 2);
  await expectToReadAnExample(copy.app);
  copy.site.close();
});

test("only three builds are stored, and a page older than those asks to be reloaded", async ({ page, context }) => {
  const copy = await visitedCopy(page);
  // The browser's own cache would still have the reader.
  await (await context.newCDPSession(page)).send("Network.clearBrowserCache");
  for (const build of [1, 2, 3]) await visitBuild(context, copy, build);
  expect(await page.evaluate(() => caches.keys())).toHaveLength(3);
  await copy.app.load("a,b,1\n");
  await expect(copy.app.$("error")).toContainText("reload this page");
  copy.site.close();
});

test.describe("with nothing stored", () => {
  test.use({ serviceWorkers: "block" });

  for (const answersWithPage of [false, true]) {
    test(`an old page asks to be reloaded where a lost file gives ${answersWithPage ? "a page" : "404"}`, async ({ page }) => {
      let fault;
      const { folder, site, app } = await hostedCopy(page, (file, response) => fault?.(file, response) ?? false);
      await app.open();
      publishBuild(folder, 1);
      if (answersWithPage) fault = (_, response) => Boolean(response.writeHead(200, HTML).end(readFileSync(join(folder, "index.html"))));
      await app.load("a,b,1\n");
      await expect(app.$("error")).toContainText("have been updated: reload this page");
      await app.choose("preset", "traffic.csv");
      await expect(app.$("error")).toContainText("The example could not be fetched. Reload the page.");
      await app.finish();
      site.close();
    });
  }
});
