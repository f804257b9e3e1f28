// Checks that the browser has what the site needs, and starts it. The syntax is plain, for old browsers' sake.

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

/** @param {string} message @returns {void} */
function tell(message) {
  const loading = document.querySelector(".loading");
  if (!loading) return;
  loading.textContent = message;
  loading.setAttribute("role", "alert");
}

/** @param {string} url @returns {Promise<WebAssembly.Module>} */
async function compile(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`status ${response.status}`);
  // Streaming needs the right media type, which some hosts do not send.
  return response.headers.get("Content-Type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

function start() {
  const missing = missingFeature();
  if (missing)
    return tell(
      `Dirty Paper needs ${missing}, which this browser lacks or has switched off. A current Firefox or Chrome has it.`,
    );
  if (location.protocol === "file:") return tell("Dirty Paper must be served over HTTP. It cannot run from a file.");
  // One worker starts while the module is still loading, and is ready before the first drawing ends. The pool adopts it.
  const spareWorker = new Worker("./worker.js", { type: "module" });
  Reflect.set(globalThis, "spareWorker", spareWorker);
  Promise.all([import(address("bindings")), compile(address("module"))])
    .then(([bindings, compiled]) => {
      spareWorker.postMessage([address("bindings"), compiled]);
      return bindings.default({ module_or_path: compiled });
    })
    .then(
      () => import(new URL("offline.js", location.href).href),
      (error) => tell(`Dirty Paper could not be loaded (${error}). Check the connection, and reload.`),
    );
}

start();
