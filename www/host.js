// Starts the page's wasm, and lends it the few things that have to exist before or outside it.
"use strict";

/**
 * The build fills this in. A published name holds a fingerprint of the content, so this page gets its own files or none.
 * @type {Record<string, string>}
 */
const published = {/* PUBLISHED_NAMES */};

/** @type {Map<ProgramName, Promise<WebAssembly.Module>>} */
const modules = new Map();

/** @type {(path: string) => Error} */
const missing = (path) => new Error(`${path} could not be fetched. The site may be down, or have been updated: reload this page`);

/**
 * A file of the site. The single-file build carries them inside the page, gzipped.
 * @param {string} path
 * @returns {Promise<Response>}
 */
async function siteFile(path) {
  const inside = document.getElementById(`asset:${published[path]}`)?.textContent;
  if (inside) {
    const packed = new Blob([Uint8Array.from(atob(inside), (letter) => letter.charCodeAt(0))]);
    return new Response(packed.stream().pipeThrough(new DecompressionStream("gzip")));
  }
  const response = await fetch(published[path]).catch(() => {
    throw new Error(`${path} could not be fetched: the site is out of reach`);
  });
  // Some hosts answer for a file that is gone with a page.
  if (response.status === 404 || (response.ok && response.headers.get("content-type")?.includes("html"))) throw missing(path);
  if (!response.ok) throw new Error(`${path} could not be fetched (status ${response.status})`);
  return response;
}

/**
 * @param {ProgramName} name
 * @returns {Promise<WebAssembly.Module>}
 */
async function compile(name) {
  const glue =
    self.wasmPrograms?.[name] ??
    new Promise((onload, fail) => {
      const onerror = () => fail(missing(`${name}.js`));
      document.head.append(Object.assign(document.createElement("script"), { src: published[`${name}.js`], onload, onerror }));
    });
  const [wasm] = await Promise.all([siteFile(`${name}_bg.wasm`), glue]);
  const module = WebAssembly.compile(await wasm.arrayBuffer());
  modules.set(name, module);
  return module;
}

/**
 * A program that answers requests, one at a time. Its text also becomes the worker's script.
 * @param {() => Program} glue
 * @param {(message: FromProgram) => void} post
 * @returns {(request: ToProgram) => void}
 */
function server(glue, post) {
  const program = glue();
  let turn = Promise.resolve();
  return ({ module, question, bytes }) => {
    turn = turn
      .then(async () => {
        if (module) await program({ module_or_path: module });
        else program.answer(question, new Uint8Array(bytes ?? []), (reply) => post({ reply }));
      })
      .catch((error) => post({ failure: String(error), started: !module }));
  };
}

/** @type {Host["connect"]} */
function connect(name, inWorker, onReply, onFailure) {
  let open = true;
  let stop = () => {};
  /** @param {FromProgram} message */
  const receive = ({ reply, failure, started = false }) => {
    if (open && failure) onFailure(failure, started);
    else if (open) onReply(reply);
  };
  const sender = (modules.get(name) ?? compile(name)).then((module) => {
    const glue = /** @type {() => Program} */ (self.wasmPrograms?.[name]);
    let send = server(glue, receive);
    if (inWorker && open) {
      const script = `const take = (${server})(${glue}, (reply) => postMessage(reply)); onmessage = (event) => take(event.data);`;
      const address = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
      stop = () => URL.revokeObjectURL(address);
      const worker = new Worker(address);
      stop = () => (worker.terminate(), URL.revokeObjectURL(address));
      worker.onmessage = (event) => receive(event.data);
      worker.onerror = (event) => (event.preventDefault(), receive({ failure: event.message || "it did not start" }));
      send = (request) => worker.postMessage(request, request.bytes ? [request.bytes] : []);
    }
    if (open) send({ module });
    return send;
  });
  let turn = sender.then(() => {}, (error) => receive({ failure: String(error) }));
  /**
   * In Safari, a worker of the single file may not read a blob. So the page reads it, and hands the bytes over with no copy.
   * @type {(question: unknown, blob?: Blob) => Promise<void>}
   */
  const ask = async (question, blob) => {
    const send = await sender.catch(() => undefined);
    if (!send || !open) return;
    const bytes = await blob?.arrayBuffer();
    if (open) send({ question, bytes });
  };
  return {
    send(question, blob) {
      turn = turn.then(() => ask(question, blob)).catch((error) => receive({ failure: String(error), started: true }));
    },
    close: () => ((open = false), stop()),
  };
}

/** @type {Host["fail"]} */
function fail(cause) {
  const text = /** @type {HTMLElement} */ (document.getElementById("failure-cause"));
  text.textContent ||= cause;
  document.getElementById("failure")?.removeAttribute("hidden");
}

self.host = {
  connect,
  fail,
  asset: async (path) => (await siteFile(path)).blob(),
};

document.getElementById("failure-reload")?.addEventListener("click", () => location.reload());
document.getElementById("failure-reset")?.addEventListener("click", () => {
  history.pushState(null, "", "#v=1");
  location.reload();
});
addEventListener("error", (event) => event.error instanceof WebAssembly.RuntimeError && fail(event.message));

/** A module with one function, which makes a SIMD vector. */
const SIMD_PROBE = [0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11];

/** @type {(error: unknown) => string} */
function whyNotStarted(error) {
  if (typeof WebAssembly === "undefined") return "It needs WebAssembly, which this browser lacks or has switched off";
  if (!WebAssembly.validate(new Uint8Array(SIMD_PROBE))) {
    return "It needs WebAssembly with SIMD, as in any browser since 2023. An iPhone or iPad needs iOS 16.4 or later";
  }
  if (error instanceof WebAssembly.CompileError) return `Its program arrived damaged, or the browser refuses it (${error.message})`;
  return error instanceof Error ? error.message : String(error);
}

(async () => {
  if (!self.dataStore) throw missing("storage.js");
  const module = await compile("page");
  const glue = /** @type {() => Program} */ (self.wasmPrograms?.page);
  const page = glue();
  await page({ module_or_path: module });
  page.start();
  if (document.querySelector("link[rel=manifest]")) {
    // Later, so that filling the offline cache does not compete with the first frames.
    setTimeout(() => navigator.serviceWorker?.register("service-worker.js").catch(() => {}), 1000);
  }
})().catch((error) => fail(`It could not start. ${whyNotStarted(error)}.`));
