// The built page in Chromium, for measuring.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { host } from "../../scripts/lib/static-host.js";

/** @typedef {import("@playwright/test").Page} Page */

/**
 * Runs `measure` on a fresh browser.
 * @template T
 * @param {string} fragment
 * @param {(page: Page) => Promise<T>} measure
 * @param {number} [cores] what the page takes the number of cores to be
 * @returns {Promise<T>}
 */
export async function withPage(fragment, measure, cores) {
  const [site, browser] = await Promise.all([host("dist"), chromium.launch({ executablePath: process.env.CHROMIUM })]);
  try {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, serviceWorkers: "block" });
    page.setDefaultTimeout(300_000);
    if (cores) await page.addInitScript((value) => Object.defineProperty(navigator, "hardwareConcurrency", { value }), cores);
    await page.addInitScript(() => {
      const mark = () => document.body?.dataset.race && !performance.getEntriesByName("drawn").length && performance.mark("drawn");
      new MutationObserver(mark).observe(document, { subtree: true, attributeFilter: ["data-race"] });
    });
    await page.goto(`${site.url}#${fragment}`);
    await page.waitForSelector("[data-race]");
    await page.evaluate(() => document.querySelectorAll("main details").forEach((fold) => fold.setAttribute("open", "")));
    return await measure(page);
  } finally {
    await browser.close();
    site.close();
  }
}

/**
 * Waits without the frame-by-frame polling that would itself keep the page busy.
 * @type {(page: Page, id: string, text: string) => Promise<string>}
 */
export async function textOnceItHas(page, id, text) {
  const has = (/** @type {string[]} */ [id = "", text = ""]) => document.getElementById(id)?.textContent?.includes(text);
  await page.waitForFunction(has, [id, text], { polling: 50 });
  return (await page.textContent(`#${id}`)) ?? "";
}

/**
 * The time that a worker takes over the whole proof, from its start, with the race paused.
 * @type {(page: Page) => Promise<number>}
 */
export async function proofSeconds(page) {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.addInitScript(() => {
    window.Worker = class extends Worker {
      constructor(/** @type {string | URL} */ script) {
        super(script);
        const started = performance.now();
        const note = () => performance.mark("report", { detail: (performance.now() - started) / 1000 });
        this.addEventListener("message", ({ data: { reply } }) => reply?.Report?.done && note());
      }
    };
  });
  await page.reload();
  await page.waitForSelector("#best-access-time[data-value]:not([aria-busy])");
  if (!(await page.textContent("#best-access-time"))?.includes("proven")) {
    await page.evaluate(() => performance.clearMarks("report"));
    await page.locator("#prove").dispatchEvent("click");
    await textOnceItHas(page, "best-access-time", "proven");
  }
  const seconds = await page.evaluate(() => /** @type {PerformanceMark | undefined} */ (performance.getEntriesByName("report").at(-1))?.detail);
  if (seconds === undefined) throw new Error("no worker reported: this case is proved between frames");
  return seconds;
}

/**
 * The frame rate and the longest gap between frames while `during` runs.
 * @type {(page: Page, during: () => Promise<unknown>) => Promise<string>}
 */
export async function frames(page, during) {
  const watch = await page.evaluateHandle(() => {
    const record = { times: [performance.now()], going: true };
    const tick = () => record.going && (record.times.push(performance.now()), requestAnimationFrame(tick));
    requestAnimationFrame(tick);
    return record;
  });
  await during();
  const times = await watch.evaluate((record) => ((record.going = false), [...record.times, performance.now()]));
  const gaps = times.slice(1).map((time, index) => time - times[index]);
  return `${((1000 * gaps.length) / (Math.max(...times) - times[0])).toFixed(0)} frames a second, longest gap ${Math.max(...gaps).toFixed(0)} ms`;
}

/**
 * The CPU seconds and the resident megabytes of the page's process, workers included. Linux only.
 * @type {(page: Page) => Promise<{seconds: number, megabytes: number, peak: number}>}
 */
export async function usage(page) {
  const session = await /** @type {import("@playwright/test").Browser} */ (page.context().browser()).newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  const [{ id, cpuTime }] = processInfo.filter(({ type }) => type === "renderer").sort((a, b) => b.cpuTime - a.cpuTime);
  const status = readFileSync(`/proc/${id}/status`, "utf8");
  const field = (/** @type {string} */ name) => Math.round(Number(status.match(new RegExp(`${name}:\\s*(\\d+)`))?.[1]) / 1000);
  return { seconds: cpuTime, megabytes: field("VmRSS"), peak: field("VmHWM") };
}

/** @type {(words: string, input?: string) => string} */
export const command = (words, input) =>
  execFileSync(`${process.env.CARGO_TARGET_DIR ?? "target"}/release/broadcast-wheel`, words.split(" "), { input, stdio: "pipe", maxBuffer: 1 << 28 }).toString();

/** @type {(files: number, partners: number) => string} */
export function sparsePairs(files, partners) {
  let state = 1;
  const below = (/** @type {number} */ bound) => (state = (state * 48271) % 2147483647) % bound;
  const row = (/** @type {number} */ file) => `f${file},f${below(5) ? (file + 1 + below(100)) % files : below(files)},${1 + below(50)}\n`;
  return `from,to,weight\n${Array.from({ length: files * partners }, (_, index) => row(index % files)).join("")}`;
}

/** @type {(page: Page, text: string) => Promise<string>} */
export async function load(page, text) {
  await page.setInputFiles("#data-file", { name: "data.csv", mimeType: "text/csv", buffer: Buffer.from(text) });
  const summary = await textOnceItHas(page, "data-summary", "data.csv");
  await page.waitForFunction(() => !document.getElementById("best-access-time")?.ariaBusy, null, { polling: 50 });
  return summary;
}
