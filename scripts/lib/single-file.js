// Packs the built site into one HTML file that needs no server: node single-file.js DIST OUTPUT

import { createHash } from "node:crypto";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

const [dist = "dist", output = "broadcast-wheel.html"] = process.argv.slice(2);

/** @type {(path: string) => Buffer} */
const read = (path) => readFileSync(join(dist, path));

/**
 * The policy stays strict: it names each inlined script and style sheet by its hash.
 * @type {{script: string[], style: string[]}}
 */
const hashes = { script: [], style: [] };

/** @type {(tag: "script" | "style", path: string) => string} */
function inline(tag, path) {
  const text = read(path).toString();
  hashes[tag].push(`'sha256-${createHash("sha256").update(text).digest("base64")}'`);
  return `<${tag}>${text}</${tag}>`;
}

/** @type {(path: string) => string} */
const asset = (path) => `<script type="text/plain" id="asset:${path}">${gzipSync(read(path), { level: 9 }).toString("base64")}</script>`;

const assets = ["page_bg.wasm", "reader_bg.wasm", ...readdirSync(join(dist, "examples")).map((name) => `examples/${name}`)];
const scripts = assets.map(asset).join("\n") + ["reader.js", "page.js", "host.js"].map((path) => inline("script", path)).join("");
const page = read("index.html")
  .toString()
  .replace(/<link rel="(manifest|preload)"[^>]*>|<script src="[^>]*><\/script>/g, "")
  .replace('href="icon.svg"', `href="data:image/svg+xml;base64,${read("icon.svg").toString("base64")}"`)
  .replace(/<link rel="stylesheet" href="([^"]+)"[^>]*>/g, (_, path) => inline("style", path))
  .replace("</body>", () => `${scripts}</body>`)
  .replace("script-src 'self'", `script-src ${hashes.script.join(" ")}`)
  .replace("style-src 'self'", `style-src ${hashes.style.join(" ")}`);
writeFileSync(output, page);
