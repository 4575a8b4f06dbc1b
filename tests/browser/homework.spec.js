import { expect, test } from "./support.js";

const NAME = '<img src=x> & "Zoë"';

async function handIn(app, name) {
  await app.click("hand-in");
  await app.click("copy-hand-in");
  await expect(app.$("hand-in-status")).toContainText("Type your name");
  await app.$("student-name").fill(name);
  await app.click("copy-hand-in");
  await expect(app.$("hand-in-status")).toContainText("Link copied");
  return app.page.evaluate(() => navigator.clipboard.readText());
}

/** On a fresh page, as on another day. */
async function mark(app, given, returned) {
  await app.open("tab=experiments&seeds=3");
  await app.click("run-homework");
  await app.type("assignment-link", given);
  await app.$("returned-links").fill(returned);
  await app.click("mark");
  await expect(app.$("experiment-result")).toBeVisible();
}

const rowOf = (page, name) => page.locator("#experiment-table tbody tr", { has: page.getByText(name, { exact: true }) });

test("a teacher sets a search to design, students hand it in, and the page marks them all", async ({ app, page }) => {
  await app.open("v=6&tab=experiments&experiment=homework");
  await app.type("experiment-groups", "4,9,14");
  await app.choose("experiment-problem", "or");
  await app.type("experiment-tries", 400);
  const given = await app.$("assignment-link").inputValue();

  await app.open(given);
  await expect(app.$("sentence")).toContainText("design a search that does well in 400 tries");
  for (const id of ["problem-and", "groups", "tries", "preset"]) await expect(app.$(id)).toBeDisabled();
  await app.choose("add-search", "anneal");
  await app.choose("knob-move", "insert");
  const first = await handIn(app, NAME);
  await app.open(given);
  const second = await handIn(app, "B");

  await mark(app, given, `Mine: ${first}.\n> ${given}\n${second.replace("tries=400", "tries=4000")}\n${second.slice(0, -12)}`);
  await expect(rowOf(page, NAME)).toContainText("anneal:move=insert");
  await expect(rowOf(page, NAME)).not.toContainText("Changed");
  await expect(rowOf(page, "B")).toContainText("Changed the terms: it has 4,000 tries.");
  await expect(rowOf(page, "no name (line 4)")).toContainText("cut off");
  const svg = (await app.download("save-plots-svg")).toString();
  const texts = await page.evaluate((svg) => [...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("text")].map((text) => text.textContent.trim()), svg);
  expect(texts).toContain(NAME);
  const table = await app.download("save-experiment");
  expect(table.toString()).toContain('"<img src=x> & ""Zoë"""');
  expect(page.url()).not.toContain(await app.$("secret-seed").inputValue());
  await page.reload();
  await expect(app.$("returned-links")).toHaveValue(/^Mine/);
  expect(await app.download("save-experiment")).toEqual(table);
});

test("a returned puzzle says whose it is and where it began, and is ranked", async ({ app, page }) => {
  await app.open("groups=3,7");
  for (const id of ["by-hand", "shuffle", "tab-experiments", "run-homework"]) await app.click(id);
  await expect(app.$("assignment-text")).toContainText("by hand");
  const given = await app.$("assignment-link").inputValue();
  await app.open(given);
  const began = await app.number("yours-access-time");
  await app.drag(0, 3, 7);
  const reached = await app.number("yours-access-time");
  const returned = await handIn(app, "A");
  await app.open(returned);
  await expect(app.$("puzzle")).toContainText(new RegExp(`from A, .* It began at ${began.toFixed(2)} slots`));
  await mark(app, given, returned);
  await expect(rowOf(page, "A")).toContainText(new RegExp(`begun at ${began.toFixed(3)}.*${reached.toFixed(3)}1$`));
});
