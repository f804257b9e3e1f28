// Runs the benchmark's workloads in a browser worker. scripts/bench puts the module beside it.

const address = new URL("dirtypaper-bench.js", import.meta.url).href;
const loading = import(address).then(async (module) => {
  await module.default();
  return module;
});

addEventListener("message", async (event) => postMessage((await loading).measure(...event.data)));
