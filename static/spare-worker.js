// Starts one worker while the WebAssembly module is still loading. The pool adopts it.

Reflect.set(globalThis, "spareWorker", new Worker("./worker.js", { type: "module" }));
