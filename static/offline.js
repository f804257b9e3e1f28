// Installs the service worker, and offers a new release once all of it has arrived.

const POLL_MS = 500;
const LONGEST_WAIT_MS = 5000;

/** Waits until the page has been showing results for a moment. @returns {Promise<void>} */
async function pageRuns() {
  for (let waitedMs = 0; waitedMs < LONGEST_WAIT_MS; waitedMs += POLL_MS) {
    const isRunning = document.querySelector("main") && !document.querySelector("[aria-busy=true]");
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    if (isRunning) return;
  }
}

/** @param {ServiceWorker} waiting @returns {void} */
function offer(waiting) {
  document.querySelector(".update")?.remove();
  const button = document.createElement("button");
  button.className = "primary update";
  button.textContent = "A new release is ready. Reload";
  button.onclick = () => waiting.postMessage("take over");
  document.body.append(button);
}

/** @param {ServiceWorkerContainer} workers @returns {Promise<void>} */
async function install(workers) {
  // Every open tab moves to the new release together. Its state is in its address.
  let isControlled = workers.controller !== null;
  workers.addEventListener("controllerchange", () => {
    if (isControlled) location.reload();
    isControlled = true;
  });
  // Installing fetches the whole site, and what the first page needs comes first.
  if (!isControlled) await pageRuns();
  const registration = await workers.register("service-worker.js", { updateViaCache: "none" });
  const check = () => registration.waiting && registration.active && offer(registration.waiting);
  const watch = () => registration.installing?.addEventListener("statechange", check);
  registration.addEventListener("updatefound", watch);
  watch();
  check();
}

try {
  // An embedded excerpt stores nothing.
  if (window === top) await install(navigator.serviceWorker);
} catch {
  // Over plain HTTP, or with storage blocked, the site works as long as it is online.
}

export {};
