// A copy of the built site on a host of its own, which a test can break or give a new build.

import { cpSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { host } from "../../scripts/lib/static-host.js";
import { App, scratch } from "./support.js";

const FINGERPRINT = /-[0-9a-f]{16}(?=\.)/;

/** @type {(folder: string) => string[]} */
const fingerprinted = (folder) => readdirSync(folder, { recursive: true }).filter((file) => FINGERPRINT.test(file));

/** @type {(folder: string, name: string) => string} */
export const publishedName = (folder, name) => fingerprinted(folder).find((file) => file.replace(FINGERPRINT, "") === name);

/**
 * @param {import("@playwright/test").Page} page
 * @param {import("../../scripts/lib/static-host.js").Fault} [fault]
 */
export async function hostedCopy(page, fault) {
  const folder = scratch();
  cpSync("dist", folder, { recursive: true });
  const site = await host(folder, fault);
  return { folder, site, app: new App(page, site.url) };
}

/**
 * Replaces the site by one headed "Build N" in which every file has changed. What it loads on demand is rubbish,
 * so an earlier page that still works has its own.
 * @param {string} folder
 * @param {number} build
 */
export function publishBuild(folder, build) {
  const stamp = String(build).padStart(16, "0");
  const restamp = (text) => text.replace(/(?<=-|\$\{family\})[0-9a-f]{16}\b/g, stamp);
  for (const file of [...fingerprinted(folder), "index.html", "service-worker.js"]) {
    let content = readFileSync(join(folder, file));
    if (/^(host|index|service)/.test(file)) content = restamp(content.toString()).replace(/<h1>[^<]*/, `<h1>Build ${build}`);
    else if (!/^(page|storage|styles)/.test(file)) content = "of another build";
    rmSync(join(folder, file));
    writeFileSync(join(folder, restamp(file)), content);
  }
}
