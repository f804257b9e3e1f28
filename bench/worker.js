// Runs the benchmark's workloads in a browser worker. scripts/bench puts the module beside it.

const address = new URL("dirtypaper-bench.js", import.meta.url).href;
const loading = import(address).then(async (module) => ({ module, exports: await module.default() }));

addEventListener("message", async (event) => {
  const { module, exports } = await loading;
  postMessage({ speed: module.measure(...event.data), bytes: exports.memory.buffer.byteLength });
});
