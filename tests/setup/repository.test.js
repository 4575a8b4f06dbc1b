import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";

/** @type {(words: string) => string} */
const cargo = (words) => execFileSync("cargo", words.split(" "), { encoding: "utf8" });

test("the crate holds the docs and examples that its README points to", () => {
  const packed = cargo("package --quiet --list --locked --allow-dirty").split("\n");
  const readme = readFileSync("README.md", "utf8");
  const mentioned = readme.match(/(?<=\]\()[^:#)]+(?=[#)])|(?<=\s)(www\/)?examples\/[\w.-]+\w/g) ?? [];
  assert.ok(mentioned.some((path) => path.startsWith("docs/")));
  assert.deepEqual(mentioned.filter((path) => !packed.includes(path)), []);
});

test("tools/ has no binary, so an install from a git URL needs no package name", () => {
  /** @type {{packages: {targets: {kind: string[]}[]}[]}} */
  const { packages } = JSON.parse(cargo("metadata --format-version 1 --no-deps --manifest-path tools/Cargo.toml"));
  assert.deepEqual(packages.flatMap(({ targets }) => targets).filter(({ kind }) => kind.includes("bin")), []);
});

test("the Pages workflow uses no action that runs on Node 20", () => {
  /** @type {Record<string, number>} */
  const firstOnNode24 = { checkout: 5, "upload-pages-artifact": 5, "deploy-pages": 5 };
  const uses = [...readFileSync(".github/workflows/pages.yml", "utf8").matchAll(/uses: actions\/(.+)@v(\d+)/g)];
  assert.ok(uses.length > 0);
  for (const [line, action, major] of uses) assert.ok(Number(major) >= firstOnNode24[action], line);
});

test("the Pages workflow publishes the dist/ that passed the tests", () => {
  const workflow = readFileSync(".github/workflows/pages.yml", "utf8");
  assert.deepEqual(workflow.match(/(?<=run: ).*/g), ["scripts/test"]);
  assert.match(workflow, /\n {2}test:\n[^]*run: scripts\/test\n.*upload-pages-artifact.*\n.*with:\n.*path: dist\n\n {2}deploy:\n +needs: test\n/);
  assert.doesNotMatch(workflow, /continue-on-error/);
  assert.deepEqual(workflow.match(/\bif: .*/g), ["if: github.event_name != 'pull_request'"]);
});

test("the Pages workflow tests a pull request, and does not publish it", () => {
  const workflow = readFileSync(".github/workflows/pages.yml", "utf8");
  assert.match(workflow, /\non:\n( .*\n)* {2}pull_request:\n/);
  assert.match(workflow, /\n {2}deploy:\n.*\n {4}if: github.event_name != 'pull_request'\n/);
});
