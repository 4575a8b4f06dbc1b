// Safari's engine, as WebKitGTK on a display of its own. Playwright drives only its own build, so this goes through WebDriver.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { resolve } from "node:path";
import { Builder, By } from "selenium-webdriver";
import { findFreePort } from "selenium-webdriver/net/portprober.js";
import { test as base, expect, scratch } from "./support.js";

/** A window is at least 447 pixels wide, so a phone's is drawn at twice the size. */
export const PHONE = { width: 390, height: 844, scale: 2, hasTouch: true };
const DESKTOP = { width: 1366, height: 768, scale: 1, hasTouch: false };
const SCREEN = "--server-args=-screen 0 1400x1800x24";

/** WebKitGTK cannot pretend to have a touch screen, so the style sheet's conditions are swapped. */
function applyTouchStyles() {
  for (const { media } of document.styleSheets[0].cssRules) {
    if (media) media.mediaText = media.mediaText.replaceAll("(pointer: coarse)", "(width > 0px)").replaceAll("(pointer: fine)", "(width = 0px)");
  }
}

class WebKitApp {
  constructor(driver, url, device) {
    this.driver = driver;
    this.url = url;
    this.device = device;
  }

  /** Calls a function in the page. */
  evaluate(script, ...values) {
    return this.driver.executeScript(script, ...values);
  }

  $(selector) {
    return this.driver.findElement(By.css(selector));
  }

  /** A fresh load, as when a link is followed. */
  async open(fragment = "", url = this.url) {
    await this.driver.get("about:blank");
    await this.driver.get(`${url}#${fragment}`);
    await this.has("[data-race]");
    if (this.device.hasTouch) await this.evaluate(applyTouchStyles);
  }

  /** Sets the size of the page, which the window's toolbar adds to. */
  async resize(width) {
    const { height, scale } = this.device;
    const viewport = () => this.evaluate(() => [innerWidth, innerHeight]);
    const window = this.driver.manage().window();
    this.toolbarHeight ??= (await window.getRect()).height - (await viewport())[1] * scale;
    await window.setRect({ x: 0, y: 0, width: width * scale, height: height * scale + this.toolbarHeight });
    await expect.poll(viewport).toEqual([width, height]);
  }

  async has(selector) {
    await expect.poll(() => this.evaluate((selector) => document.querySelector(selector) !== null, selector), selector).toBe(true);
  }

  texts(selector) {
    return this.evaluate((selector) => Array.from(document.querySelectorAll(selector), (element) => element.textContent), selector);
  }

  async says(selector, pattern) {
    await expect.poll(async () => (await this.texts(selector)).join("\n")).toMatch(pattern);
  }

  /** Opens the fold that an element is in, and scrolls to it. */
  async reveal(selector) {
    const element = await this.$(selector);
    await this.evaluate((element) => {
      element.closest("details")?.setAttribute("open", "");
      element.scrollIntoView({ block: "center" });
    }, element);
    return element;
  }

  async click(selector) {
    const element = await this.reveal(selector);
    // The driver's pointer misses where the page is scaled.
    await (this.device.scale === 1 ? element.click() : this.evaluate((element) => element.click(), element));
  }

  /** Gives a list or a field its value. */
  async choose(selector, value) {
    const change = (field, value) => Object.assign(field, { value }).dispatchEvent(new Event("change", { bubbles: true }));
    await this.evaluate(change, await this.reveal(selector), value);
  }

  async load(selector, path) {
    await (await this.reveal(selector)).sendKeys(resolve(path));
  }
}

export async function planHarbour(webkit) {
  await webkit.choose("#preset", "harbour.log");
  await webkit.says("#shares", /35 ± 1%/);
  await webkit.has("#plan:not([aria-busy])");
  await webkit.says("#forecast-access-time", /later visits .* less than with each file once/);
}

/** The display, the driver and the browser are one process group, which `stop` ends. */
async function startDriver(scale, engineOptions) {
  const port = await findFreePort("127.0.0.1");
  const home = resolve(scratch());
  const env = {
    // WebKitGTK 2.50 on x86 sometimes corrupts running wasm while it compiles on another thread: see scripts/README.md.
    JSC_useConcurrentJIT: "false",
    ...process.env,
    ...engineOptions,
    GDK_BACKEND: "x11",
    GDK_DPI_SCALE: String(scale),
    // With no graphics card, compositing draws four frames a second.
    WEBKIT_DISABLE_COMPOSITING_MODE: "1",
    // A stopped xvfb-run leaves its files behind.
    TMPDIR: home,
    XDG_CACHE_HOME: home,
    XDG_DATA_HOME: home,
  };
  const group = spawn("xvfb-run", ["--auto-servernum", SCREEN, "WebKitWebDriver", `--port=${port}`], { env, detached: true, stdio: ["ignore", "ignore", "pipe"] });
  let log = "";
  group.stderr.on("data", (text) => (log += text));
  await once(group, "spawn");
  const stop = () => {
    process.off("exit", stop);
    if (group.exitCode === null) process.kill(-group.pid);
  };
  process.on("exit", stop);
  const url = `http://127.0.0.1:${port}`;
  await expect.poll(() => fetch(`${url}/status`).then(() => "listening", () => log)).toBe("listening");
  return { url, stop };
}

/** Every test has a new browser. With `webkit`, it also fails if the page stops or shows an error. */
export const test = base.extend({
  device: [DESKTOP, { option: true }],
  engineOptions: [{}, { option: true }],
  uncheckedWebkit: async ({ device, engineOptions, site }, use) => {
    const { url, stop } = await startDriver(device.scale, engineOptions);
    try {
      const driver = await new Builder().disableEnvironmentOverrides().usingServer(url).withCapabilities({ browserName: "MiniBrowser" }).build();
      const app = new WebKitApp(driver, site.url, device);
      await app.resize(device.width);
      await use(app);
    } finally {
      stop();
    }
  },
  webkit: async ({ uncheckedWebkit }, use) => {
    await use(uncheckedWebkit);
    expect(await uncheckedWebkit.texts("#failure-cause, #error")).toEqual(["", ""]);
  },
});
