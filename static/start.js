// Checks that the browser has what the site needs, and starts it. The syntax is plain, for old browsers' sake.

const SLOW_MS = 15000;

/** @param {string} name @returns {string} */
function address(name) {
  const meta = /** @type {HTMLMetaElement} */ (document.querySelector(`meta[name=${name}]`));
  return new URL(meta.content, location.href).href;
}

/** @returns {string | undefined} */
function missingFeature() {
  // A module whose one type is a function that returns a vector.
  const usesVectors = new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123]);
  if (typeof WebAssembly !== "object") return "WebAssembly";
  if (!WebAssembly.validate(usesVectors)) return "WebAssembly SIMD";
  if (typeof Worker !== "function") return "Web Workers";
  if (!CSS.supports("selector(& :has(a))")) return "current CSS";
}

/** Why the site cannot start here, and what to do. @returns {string | undefined} */
function obstacle() {
  if (location.protocol === "file:")
    return "Dirty Paper cannot run from a file, because browsers start no workers there. It must be served over HTTP: run scripts/serve, or “python3 -m http.server -b localhost” in this folder, and open the address that it prints.";
  if (window.origin === "null")
    return `Dirty Paper cannot run in this sandboxed iframe, which may start no workers. Add allow-same-origin to the iframe’s sandbox attribute, or open ${location.href} in a tab of its own.`;
  const missing = missingFeature();
  if (missing)
    return `Dirty Paper needs ${missing}, which this browser lacks or has switched off. A current Firefox or Chrome has it.`;
}

/** Shows `message` in place of the page. @param {string} message @param {"status" | "alert"} role @returns {void} */
function tell(message, role) {
  const paragraph = document.createElement("p");
  paragraph.className = "loading";
  paragraph.setAttribute("role", role);
  paragraph.textContent = message;
  document.body.textContent = "";
  document.body.appendChild(paragraph);
}

/** Does nothing once there is a page, or a first cause. @param {unknown} cause @returns {void} */
function fail(cause) {
  if (document.querySelector("main, [role=alert]")) return;
  const reason = cause instanceof Error ? cause.message : cause;
  tell(
    `Dirty Paper could not be loaded (${reason}). Check the connection, and reload. If you host it, check that all of dist/ was copied.`,
    "alert",
  );
}

/** @param {string} url @returns {Promise<WebAssembly.Module>} */
async function compile(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} has status ${response.status}`);
  // Streaming needs the right media type, which some hosts do not send.
  return response.headers.get("Content-Type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

/** @returns {Promise<Worker>} */
function startWorker() {
  return new Promise((resolve, reject) => {
    const worker = new Worker("./worker.js", { type: "module" });
    worker.addEventListener("message", () => resolve(worker), { once: true });
    worker.addEventListener("error", () => reject(new Error("worker.js is missing or blocked")), { once: true });
  });
}

/** WebKit may run this script before the style sheet has arrived. @returns {Promise<void>} */
async function awaitStyles() {
  const hasStyles = () => getComputedStyle(document.body).getPropertyValue("--muted") !== "";
  if (!hasStyles() && document.readyState !== "complete")
    await new Promise((resolve) => addEventListener("load", resolve, { once: true }));
  if (!hasStyles()) throw new Error("its style sheet is missing");
}

/** @returns {Promise<void>} */
async function load() {
  const [bindings, compiled, spareWorker] = await Promise.all([
    import(address("bindings")),
    compile(address("module")),
    startWorker(),
    awaitStyles(),
  ]);
  // This worker is ready before the first drawing ends. The pool adopts it.
  spareWorker.postMessage([address("bindings"), compiled]);
  Reflect.set(globalThis, "spareWorker", spareWorker);
  await bindings.default({ module_or_path: compiled });
}

function start() {
  const reason = obstacle();
  if (reason) return tell(reason, "alert");
  tell("Loading Dirty Paper…", "status");
  setTimeout(() => {
    if (document.querySelector("body > .loading[role=status]"))
      tell("Dirty Paper has not arrived yet. The connection is slow or has stalled: wait, or reload.", "status");
  }, SLOW_MS);
  // The first drawing comes after `load` has ended.
  addEventListener("error", (event) => fail(event.message));
  addEventListener("unhandledrejection", (event) => fail(event.reason));
  // Without offline.js the site still works while it is online.
  load().then(() => import(new URL("offline.js", location.href).href).catch(() => {}), fail);
}

start();
