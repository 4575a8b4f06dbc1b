// A plain static host on localhost for tests and benchmarks: under a sub-path, with no special headers.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

const SUB_PATH = "/some/sub-path/";

/** @type {Record<string, string>} */
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml", ".png": "image/png" };

/**
 * Answers in the host's place, or leaves the request hanging, and says whether it did.
 * @typedef {(file: string, response: import("node:http").ServerResponse) => boolean} Fault
 */

/**
 * @param {string} folder
 * @param {Fault} [fault]
 * @returns {Promise<{url: string, close: () => void}>}
 */
export async function host(folder, fault) {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url ?? "", "http://localhost");
    const file = pathname.slice(SUB_PATH.length) || "index.html";
    if (fault?.(file, response)) return;
    const content = pathname.startsWith(SUB_PATH) && (await readFile(join(folder, file)).catch(() => null));
    // Ten minutes, as on GitHub Pages.
    const headers = { "content-type": TYPES[extname(file)] ?? "application/octet-stream", "cache-control": "max-age=600" };
    response.writeHead(content ? 200 : 404, headers).end(content || "");
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", () => listening(null)));
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { url: `http://127.0.0.1:${port}${SUB_PATH}`, close: () => (server.close(), server.closeAllConnections()) };
}
