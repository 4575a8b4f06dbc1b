// The page's speed and memory: node benches/browser/main.js [NAME...]. With no name, all but `endurance`.

import { readFileSync, readdirSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { command, frames, load, proofSeconds, sparsePairs, textOnceItHas, usage, withPage } from "./support.js";

/** @typedef {import("./support.js").Page} Page */

const LARGE = "groups=40,110,150,240,290,320,400,460,500";

/** @type {(values: number[]) => number} */
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** @type {<T>(count: number, run: () => Promise<T>) => Promise<T[]>} */
async function repeat(count, run) {
  const results = [];
  while (results.length < count) results.push(await run());
  return results;
}

/**
 * From a click until the next frame; and, where that only says "setting up", until the new race is drawn.
 * @type {(page: Page, id: string) => Promise<string>}
 */
const answerTime = (page, id) =>
  page.evaluate(async (id) => {
    const start = performance.now();
    document.getElementById(id)?.click();
    const isSettingUp = () => document.getElementById("speed-text")?.textContent?.includes("setting up");
    const nextFrame = () => new Promise((drawn) => requestAnimationFrame(() => setTimeout(() => drawn(Math.round(performance.now() - start)))));
    const [wasPostponed, answered] = [isSettingUp(), await nextFrame()];
    while (isSettingUp()) await nextFrame();
    return `${answered} ms${wasPostponed ? `, with the new race after ${await nextFrame()} ms` : ""}`;
  }, id);

/** @type {(page: Page, budget: string) => Promise<{evaluations: number, seconds: number}>} */
async function fullSpeed(page, budget) {
  await page.$eval("#full-budget", (select, value) => select.append(new Option(value, value, true, true)), budget);
  await page.click("#full-speed");
  const [, evaluations, seconds] = (await textOnceItHas(page, "message", "reached")).match(/with (\S+) tries in (\S+) s/) ?? [];
  return { evaluations: Number(evaluations.replaceAll(",", "")), seconds: Number(seconds) };
}

/** @type {(page: Page, action: () => Promise<unknown>, id: string, text: string) => Promise<string>} */
async function timed(page, action, id, text) {
  const start = performance.now();
  await action();
  await textOnceItHas(page, id, text);
  return `${((performance.now() - start) / 1000).toFixed(2)} s`;
}

/** @type {Record<string, () => Promise<void>>} */
const BENCHMARKS = {
  async load() {
    const gzipped = (/** @type {RegExp} */ pattern) =>
      Math.round(readdirSync("dist").filter((file) => pattern.test(file)).reduce((sum, file) => sum + gzipSync(readFileSync(`dist/${file}`)).length, 0) / 1000);
    console.log(`before the first frame ${gzipped(/^(index|page|host|storage|folders|icon|manifest)|css$/)} kB gzipped; on demand, the reader ${gzipped(/^reader/)} kB and the planner ${gzipped(/^planner/)} kB`);
    const times = await repeat(5, () => withPage("", (page) => page.evaluate(() => performance.getEntriesByName("drawn")[0].startTime)));
    console.log(`first frame after ${median(times).toFixed(0)} ms (median of 5 cold starts)`);
    await withPage("", async (page) => console.log(`the default run takes ${await timed(page, async () => {}, "announcer", "Finished")}`));
  },

  frames: () =>
    withPage(LARGE, async (page) => {
      await page.waitForSelector("#best-access-time:not([aria-busy])");
      console.log(`n = 500, usual speed: ${await frames(page, () => page.waitForTimeout(8000))}`);
      await page.fill("#speed", "100");
      console.log(`n = 500, flat out: ${await frames(page, () => page.waitForTimeout(3000))}`);
      for (const id of ["play", "step", "restart", "copy-link", "sweep", "problem-and", "problem-aoi", "problem-imply", "new-seed"]) {
        console.log(`  ${id} answers in ${await answerTime(page, id)}`);
        await page.waitForTimeout(1000);
      }
    }),

  async lanes() {
    const six = "phc,anneal:move=insert,tabu,genetic,climb:move=reverse,sweep";
    for (const [seed, problem] of [[1, "imply"], [2, "and"], [3, "aoi"]]) {
      await withPage(`v=4&${LARGE}&searches=${six}&show=anneal&current=on&problem=${problem}&seed=${seed}`, async (page) => {
        console.log(`six lanes at n = 500, ${problem}, from the start: ${await frames(page, () => page.waitForTimeout(8000))}`);
        await page.fill("#speed", "100");
        console.log(`  flat out: ${await frames(page, () => page.waitForTimeout(3000))}`);
      });
    }
  },

  async moves() {
    for (const [files, groups] of [[50, "groups=7,18,22,35,40,42,47,50"], [500, LARGE]]) {
      for (const [seed, problem, move] of [[1, "imply", "swap"], [2, "and", "insert"], [3, "aoi", "reverse"]]) {
        await withPage(`v=5&${groups}&heat=moves&move=${move}&inside=code&problem=${problem}&seed=${seed}`, async (page) => {
          await page.waitForSelector("#best-access-time:not([aria-busy])", { state: "attached" });
          await page.click("#restart");
          console.log(`the map and the code at n = ${files}, ${problem}, ${move}: ${await frames(page, () => page.waitForTimeout(4000))}`);
          console.log(`  Pause answers in ${await answerTime(page, "play")}, and Step in ${await answerTime(page, "step")}`);
        });
      }
    }
  },

  timeline: () =>
    withPage("v=3&tab=plan&problem=and", async (page) => {
      await load(page, sparsePairs(1000, 6));
      const rows = Array.from({ length: 1000 }, (_, file) => `f${file},${1 + (file % 7)},${file < 100 ? 66 : 6}\n`);
      await page.setInputFiles("#catalogue-file", { name: "files.csv", mimeType: "text/csv", buffer: Buffer.from(`file,size,repeats\n${rows.join("")}`) });
      console.log(await textOnceItHas(page, "lap-length-text", "12,000"));
      await page.waitForSelector("#plan:not([aria-busy])");
      await page.waitForSelector("#schedule:not([aria-busy])", { state: "attached" });
      /** One event a frame for 300 frames: a sweep of the pointer over the rows, or a zoom in and out. */
      const drive = (/** @type {string} */ kind) =>
        page.$eval("#timeline", async (canvas, kind) => {
          const { x, y, width, height } = canvas.getBoundingClientRect();
          for (let frame = 0; frame < 300; frame += 1) {
            const swing = Math.sin(frame / 20);
            const options = { clientX: x + (width * (1.2 + 0.5 * swing)) / 2, clientY: y + (height * (1.1 + 0.8 * swing)) / 2, isPrimary: true, ctrlKey: true, deltaY: -8 * swing };
            canvas.dispatchEvent(kind === "wheel" ? new WheelEvent(kind, options) : new PointerEvent(kind, options));
            await new Promise(requestAnimationFrame);
          }
        }, kind);
      const measure = async (/** @type {string} */ doing, /** @type {string} */ kind) => {
        const before = await usage(page);
        const rate = await frames(page, () => drive(kind));
        console.log(`  ${doing}: ${rate}; ${(((await usage(page)).seconds - before.seconds) / 0.3).toFixed(1)} ms of CPU a frame`);
      };
      await measure("pointing", "pointermove");
      await measure("zooming", "wheel");
      await page.hover("#timeline");
      await page.mouse.down();
      await measure("dragging", "pointermove");
    }),

  async wasm() {
    const cases = { "grouped, 200 files": command("generate --groups 30,80,100,160,200"), "sparse, 1,000 files": sparsePairs(1000, 6) };
    for (const [name, data] of Object.entries(cases)) {
      for (const problem of ["imply", "aoi"]) {
        // Some seconds of work each: IMPLY prices its moves far faster.
        const budget = problem === "imply" ? "8000000000" : "400000000";
        // In turns, and the least of each, since the machine's speed drifts.
        const runs = await repeat(3, async () => [
          JSON.parse(command(`solve - --problem ${problem} --threads 1 --evaluations ${budget} --json`, data)).seconds,
          (await withPage(`problem=${problem}`, async (page) => (await load(page, data), fullSpeed(page, budget)), 1)).seconds,
        ]);
        const [native, seconds] = [0, 1].map((side) => Math.min(...runs.map((run) => run[side])));
        console.log(`${name}, ${problem}: native ${native.toFixed(1)} s, wasm ${seconds} s: ${(seconds / native).toFixed(2)} times`);
      }
    }
  },

  async evaluation() {
    const native = () => command("paper cost --seeds 1 --csv").trim().split("\n").slice(1).map((row) => row.split(",").filter(Boolean).map(Number));
    /** @type {(page: Page) => Promise<number[][]>} */
    const wasm = async (page) => {
      await page.click("#run-cost");
      await page.waitForSelector("#experiment-table");
      return page.$$eval("#experiment-table tbody tr", (rows) => rows.map((row) => [...row.children].map((cell) => parseFloat(cell.textContent ?? ""))));
    };
    // In turns, and the least of each, since the machine's speed drifts.
    const runs = await withPage("v=2&tab=experiments&experiment=cost&seeds=1", (page) => repeat(15, async () => [await wasm(page), native()]));
    for (const [row, [files]] of runs[0][0].entries()) {
      const compared = (/** @type {number} */ column) => {
        const [inPage, natively] = [0, 1].map((side) => Math.min(...runs.map((run) => run[side][row][column])));
        return `${inPage} ns against ${natively.toFixed(0)}, ${(inPage / natively).toFixed(2)} times`;
      };
      console.log(`n = ${files}: PHC ${compared(1)}; RP ${compared(2)}`);
    }
  },

  async workers() {
    const work = (/** @type {number} */ cores) => withPage("groups=30,80,100,160,200", async (page) => (await fullSpeed(page, "10s")).evaluations, cores);
    const ratios = await repeat(3, async () => (await work(2)) / (await work(1)));
    console.log(`two workers against one, 10 s each: ${ratios.map((ratio) => ratio.toFixed(2)).join(", ")} times the evaluations`);
  },

  async proofs() {
    const opening = await withPage("", async (page) => {
      const times = [];
      for (let seed = 1; seed <= 20; seed += 1) {
        await page.goto(`${page.url().split(/[?#]/)[0]}?${seed}#seed=${seed}`);
        await textOnceItHas(page, "best-access-time", "proven");
        times.push(await page.evaluate(() => [0, performance.getEntriesByName("drawn")[0].startTime].map((start) => Math.round(performance.now() - start))));
      }
      return times;
    });
    for (const [index, start] of ["the start of loading", "the first frame"].entries()) {
      const times = opening.map((both) => both[index]);
      console.log(`Figure 1, seeds 1 to 20, proved after ${start}: median ${median(times)} ms, longest ${Math.max(...times)} ms`);
    }
    for (const [problem, groups] of [["imply", "20,45,60,80,100"], ["aoi", "15"]]) {
      const solve = `solve - --problem ${problem} --algorithm exact --json`;
      const [data, natively, inPage] = [command(`generate --groups ${groups}`), [Infinity], [Infinity]];
      let peak = 0;
      // In turns, and the least of each, since the machine's speed drifts.
      await repeat(3, async () => {
        natively.push(JSON.parse(command(solve, data)).seconds);
        await withPage(`problem=${problem}&groups=${groups}`, async (page) => (inPage.push(await proofSeconds(page)), (peak = (await usage(page)).peak)));
      });
      const [native, wasm] = [Math.min(...natively), Math.min(...inPage)];
      console.log(`${problem}, groups ${groups}: native ${native.toFixed(2)} s, wasm ${wasm.toFixed(2)} s: ${(wasm / native).toFixed(2)} times; peak ${peak} MB`);
    }
  },

  table1: () =>
    withPage("v=2&tab=experiments&experiment=table2&seeds=1", async (page) => {
      await textOnceItHas(page, "experiment-caption", "Table 2");
      console.log(`Table 1, one seed: ${await timed(page, () => page.click("#run-table1"), "experiment-caption", "Table 1")}`);
    }),

  async compare() {
    for (const problem of ["imply", "and", "or"]) {
      await repeat(3, () =>
        withPage(`v=6&problem=${problem}&searches=phc,rp,climb,anneal,tabu,genetic&tries=30000&tab=experiments&experiment=homework`, async (page) => {
          let time = "";
          const run = async () => (time = await timed(page, () => page.click("#run-compare"), "experiment-conclusion", "30 fresh"));
          const rate = await frames(page, run);
          console.log(`six searches, 30 seeds, 30,000 tries, ${problem}: ${time}, ${rate}`);
        }, 2));
    }
  },

  async homework() {
    const search = (/** @type {number} */ number) =>
      [`anneal:start=0.${number + 10}`, `tabu:sample=${number + 10}`, `genetic:population=${number + 10}`, `phc:max=${number + 10}`][number % 4];
    const links = Array.from({ length: 40 }, (_, number) => `#v=6&tries=3000&searches=${search(number)}&name=${number}`);
    await repeat(3, () =>
      withPage("v=6&tab=experiments&experiment=homework", async (page) => {
        await page.fill("#returned-links", links.join("\n"));
        console.log(`40 different links, 30 seeds, 3,000 tries: ${await timed(page, () => page.click("#mark"), "experiment-conclusion", "30 fresh")}`);
      }, 2));
  },

  limit: () =>
    withPage("problem=aoi", async (page) => {
      console.log(`5,000 files, 50,000 pairs, reading: ${await frames(page, () => load(page, sparsePairs(5000, 10)))}`);
      console.log(`  racing: ${await frames(page, () => page.waitForTimeout(5000))}`);
      console.log(`  full speed: ${await frames(page, () => fullSpeed(page, "10s"))}`);
      console.log(`  peak ${(await usage(page)).peak} MB`);
    }),

  log: () =>
    withPage("", async (page) => {
      if (!process.env.LOG) return console.log("set LOG to a file from `cargo bench --bench reading -- FILE`");
      let time = "";
      const read = async () => (time = await timed(page, () => page.setInputFiles("#data-file", String(process.env.LOG)), "data-summary", "a log"));
      console.log(`${await frames(page, read)}; read in ${time}; peak ${(await usage(page)).peak} MB`);
    }),

  idle: () =>
    withPage("", async (page) => {
      await page.click("#play");
      await page.waitForTimeout(10_000);
      const before = await usage(page);
      await page.waitForTimeout(10_000);
      console.log(`paused for 10 s: ${((await usage(page)).seconds - before.seconds).toFixed(2)} s of CPU`);
    }),

  endurance: () =>
    withPage("groups=30,80,120&sweep=on", async (page) => {
      const session = await page.context().newCDPSession(page);
      const memory = async () => (await session.send("HeapProfiler.collectGarbage"), (await usage(page)).megabytes);
      const change = () => page.evaluate(() => (document.getElementById("new-seed")?.click(), new Promise((done) => setTimeout(done, 900))));
      console.log(`MB after each 25 of 200 scenario changes: ${await repeat(8, async () => (await repeat(25, change), memory()))}`);
      await page.click("#clients");
      await page.evaluate(() => setInterval(() => document.body.dataset.race !== "running" && document.getElementById("play")?.click(), 1000));
      await page.evaluate(() => setInterval(() => document.body.dataset.race === "finished" && document.getElementById("restart")?.click(), 1000));
      console.log(`MB after each minute of a ten-minute run: ${await repeat(10, async () => (await page.waitForTimeout(60_000), memory()))}`);
    }),
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS).filter((name) => name !== "endurance");
for (const name of names) {
  console.log(`\n== ${name}`);
  await (BENCHMARKS[name] ?? (async () => console.log(`there is none; choose from ${Object.keys(BENCHMARKS).join(", ")}`)))();
}
