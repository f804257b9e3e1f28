// The body of scripts/bench.

import { cpus } from "node:os";
import { launch } from "../scripts/lib/browser.js";
import { benchEngine } from "./engine.js";
import { benchMemory, benchPage } from "./page.js";

/** @type {Record<string, (browser: import("playwright-core").Browser) => Promise<void>>} */
const parts = { engine: benchEngine, page: benchPage, memory: benchMemory };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : ["engine", "page"];
if (!chosen.every((name) => Object.hasOwn(parts, name))) {
  console.error(`Usage: scripts/bench [${Object.keys(parts).join("] [")}]`);
  process.exit(2);
}

const browser = await launch();
console.log(`${cpus().length} × ${cpus()[0].model}, Chromium ${browser.version()}`);
for (const name of chosen) await parts[name](browser);
await browser.close();
