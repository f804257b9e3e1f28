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

function start() {
  const missing = missingFeature();
  if (missing)
    return tell(
      `Dirty Paper needs ${missing}, which this browser lacks or has switched off. A current Firefox or Chrome has it.`,
    );
  if (location.protocol === "file:") return tell("Dirty Paper must be served over HTTP. It cannot run from a file.");
  // One worker starts while the module is still loading. The pool adopts it.
  Reflect.set(globalThis, "spareWorker", new Worker("./worker.js", { type: "module" }));
  import(address("bindings"))
    .then((bindings) => bindings.default({ module_or_path: address("module") }))
    .then(
      () => import(new URL("offline.js", location.href).href),
      (error) => tell(`Dirty Paper could not be loaded (${error}). Check the connection, and reload.`),
    );
}

start();
