// Every tab, lesson step and crowded state, at every size, with and without Projector.

import { recordDrawing } from "./drawing-record.js";
import { layoutFaults } from "./layout-faults.js";
import { expect, openHarbour, seeded, test } from "./support.js";

/** To try others: LAYOUT_SIZES=375x667,1536x730. With LAYOUT_PICTURES=folder, each view is also saved there. */
const SIZES = (process.env.LAYOUT_SIZES ?? "1366x768,1024x768,844x390,1920x1080,1280x800,1366x650,768x1024,390x844,360x740").split(",");
const SIX_LANES = "v=4&searches=climb:move=insert:restart=kick,anneal,anneal:move=reverse:start=0.5,tabu:tenure=5,genetic,sweep&show=anneal-2";

// Nothing plays unasked, so a state holds still while it is measured.
test.use({ contextOptions: { reducedMotion: "reduce" } });

test.beforeEach(async ({ page }) => {
  await page.addInitScript(recordDrawing);
  // A window in full screen cannot be resized. Where that is refused, Projector has the same layout.
  await page.addInitScript(() => Object.defineProperty(document, "fullscreenEnabled", { value: false }));
});

async function resize(page, size) {
  const [width, height] = size.split("x").map(Number);
  await page.setViewportSize({ width, height });
}

/** Switches Projector, which draws everything afresh, and waits for the pictures to follow their boxes. */
async function switchProjector(page) {
  await page.evaluate(() => document.getElementById("projector").click());
  await page.waitForFunction(() =>
    [...document.querySelectorAll("canvas")].every(({ width, height, clientWidth, clientHeight }) =>
      Math.min(clientWidth, clientHeight) <= 20 || Math.hypot(width - clientWidth, height - clientHeight) < 2),
  );
}

/** Expects no fault in any view of the page as it stands. Gives what `measure` finds in each, by the view's name. */
async function expectReadable(page, state, measure = () => null) {
  const [faults, measured] = [[], {}];
  for (const size of SIZES) {
    await resize(page, size);
    for (const view of [`${size} in Projector`, size]) {
      await switchProjector(page);
      faults.push(...(await page.evaluate(layoutFaults)).map((fault) => `${view}: ${fault}`));
      measured[view] = await page.evaluate(measure);
      if (process.env.LAYOUT_PICTURES) await page.screenshot({ path: `${process.env.LAYOUT_PICTURES}/${state} ${view}.png` });
    }
  }
  await resize(page, "1366x768");
  expect.soft(faults, state).toEqual([]);
  return measured;
}

const viewsWhere = (measured, holds) => Object.entries(measured).filter(([view, value]) => holds(value, view)).map(([view, value]) => `${view}: ${value}`);

async function stepOn(app) {
  await app.is("paused");
  await app.$("step").evaluate((button) => Array.from({ length: 60 }, () => button.click()));
  await app.is("paused");
}

test("every tab can be read", async ({ app, page }) => {
  await openHarbour(app);
  for (const tab of await page.locator("nav a").all()) {
    await tab.click();
    if (await app.$("experiments").isVisible()) await expect(app.$("experiment-result")).toBeVisible();
    if (await app.$("answer").isVisible()) await app.answered();
    await expectReadable(page, await tab.textContent());
  }
});

test("a comparison, homework and its marks can be read", async ({ app, page }) => {
  const returned = ["anneal:move=insert:start=0.5&name=A%20very%20long%20name%20that%20goes%20on%20and%20on", "tabu&name=B", "none&name=C"];
  for (const [state, more] of [["a comparison", ""], ["a varied setting", "&vary=tries:100,1000,3000"]]) {
    await app.open(`${SIX_LANES.replace(",sweep", "")}&tab=experiments&experiment=compare&tries=1000&seeds=6${more}`);
    await expect(app.$("experiment-result")).toBeVisible();
    await expectReadable(page, state);
  }
  await app.click("run-homework");
  await app.$("returned-links").fill(returned.map((link) => `#v=6&tries=1000&searches=${link}`).join("\n"));
  await app.click("mark");
  await expect(app.$("experiment-result")).toBeVisible();
  await expectReadable(page, "marks");
  await app.open(await app.$("assignment-link").inputValue());
  await stepOn(app);
  await expectReadable(page, "homework");
});

test("every lesson step can be read, before and after its question, with its words and a picture in sight", async ({ app, page }) => {
  const outOfSight = () =>
    ["#lesson article:not([hidden]) :is(p, li)", "#stage canvas", "#lesson-next"].filter((selector) => {
      const element = [...document.querySelectorAll(selector)].find((found) => found.checkVisibility());
      const { top, bottom } = element.getBoundingClientRect();
      return top < 0 || bottom > innerHeight + 1;
    });
  await app.open("tab=lesson");
  const steps = await page.locator("#lesson article").all();
  expect(steps.length).toBeGreaterThan(10);
  for (const [index, step] of steps.entries()) {
    await expect(step).toBeVisible();
    await app.is(/paused|finished/);
    const missing = await expectReadable(page, `step ${index + 1}`, outOfSight);
    expect.soft(viewsWhere(missing, (parts) => parts.length), `out of sight in step ${index + 1}`).toEqual([]);
    const answers = step.locator("[data-answer]");
    if (await answers.count()) {
      await answers.first().click();
      if (await app.$("finish").isVisible()) await app.finish();
      await expect(step.locator(".answer")).toBeVisible();
      await expectReadable(page, `step ${index + 1} answered`);
    }
    await app.click("lesson-next");
  }
});

for (const [race, fragment] of [["the opening race", ""], ["Race Sweep", "sweep=on"], ["six lanes", SIX_LANES]]) {
  test(`${race} can be read mid-run and finished`, async ({ app, page }) => {
    await app.open(fragment);
    await expect(app.$("best-access-time")).toContainText("proven optim");
    await stepOn(app);
    await expectReadable(page, `${race} mid-run`);
    await app.finish();
    await expect(app.$("verdict")).not.toBeEmpty();
    await expectReadable(page, `${race} finished`);
  });
}

test("Follow one can be read, also with many lanes", async ({ app, page }) => {
  await app.open("v=4&searches=phc,rp,anneal");
  await app.finishOnPhc();
  for (const id of ["clients", "fast-forward", "follow"]) await app.click(id);
  await page.getByRole("button", { name: "Send it in" }).click();
  await expect(app.$("followed-text")).toContainText("It left after");
  await expectReadable(page, "Follow one");
});

test("a puzzle, ordering by hand and large data can be read", async ({ app, page }) => {
  await app.open("groups=3,7&show=yours");
  await expect(app.$("puzzle-goal")).toContainText("Your goal");
  await expectReadable(page, "puzzle");
  for (const id of ["compare", "by-hand", "shuffle"]) await app.click(id);
  await expectReadable(page, "by hand");
  await app.open("groups=40,90");
  await app.answered();
  await stepOn(app);
  await expectReadable(page, "large data");
});

test("what is inside an order can be read", async ({ app, page }) => {
  await app.open("v=5&problem=aoi&show=listed&inside=compare");
  await app.answered();
  for (const id of ["pin", "show-best"]) await app.click(id);
  for (const panel of ["compare", "file", "waits", "formula"]) {
    await app.click(`inside-${panel}`);
    await expectReadable(page, `inside ${panel}`);
  }
  await app.open("groups=3,7&show=yours");
  await app.click("hint");
  await expectReadable(page, "puzzle with its hint");
  await app.open("tab=lesson&step=11");
  await app.click("lesson-hint");
  await expectReadable(page, "last step with its hint");
});

test("the code and the map of moves can be read, with the running line in sight", async ({ app, page }) => {
  const hiddenLines = () => {
    const { bottom } = document.getElementById("inside-body").getBoundingClientRect();
    return [...document.querySelectorAll("#pseudocode li")].filter((line) => line.getBoundingClientRect().bottom > bottom + 1).length;
  };
  for (const [state, fragment] of [["PHC", "heat=moves"], ["annealing", "searches=anneal,phc"], ["tabu", "searches=tabu,genetic,phc&heat=moves"], ["genetic", "searches=genetic"]]) {
    await app.open(`v=5&inside=code&${fragment}`);
    await app.answered();
    await stepOn(app);
    const hidden = await expectReadable(page, `code of ${state}`, hiddenLines);
    expect.soft(viewsWhere(hidden, Boolean), `lines out of sight for ${state}`).toEqual([]);
  }
});

test("the wheel's labels keep apart, however the transmissions fall", async ({ app, page }) => {
  const faults = [];
  for (const files of [14, 30, 90]) {
    // Letters that reach high and low, and sizes that put some transmissions close together.
    const names = Array.from({ length: files }, (_, file) => `gypsy (Åly) ${file}`);
    const below = seeded(files);
    await app.open();
    await app.load(`from,to,weight\n${names.map((name, file) => `${name},${names[(file + 1) % files]},1\n`).join("")}`);
    const catalogue = `file,size\n${names.map((name) => `${name},${(1 + below(12)) ** 2}\n`).join("")}`;
    await app.$("catalogue-file").setInputFiles({ name: "catalogue.csv", mimeType: "text/csv", buffer: Buffer.from(catalogue) });
    await expect(app.$("notice")).toContainText("catalogue");
    await page.locator("nav a", { hasText: "Explore" }).click();
    await app.click("show-phc");
    for (let seed = 1; seed <= 6; seed += 1) {
      await resize(page, "1366x768");
      await app.type("seed", seed);
      await app.is("paused");
      for (const size of ["768x1024", "390x844"]) {
        await resize(page, size);
        for (const view of [`${size} in Projector`, size]) {
          await switchProjector(page);
          const found = (await page.evaluate(layoutFaults)).filter((fault) => fault.includes("#wheel"));
          faults.push(...found.map((fault) => `${files} files, seed ${seed}, ${view}: ${fault}`));
        }
      }
    }
    await resize(page, "1366x768");
  }
  expect(faults).toEqual([]);
});
