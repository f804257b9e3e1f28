// Times how soon each preset's error plot, and a map, have something to read.

import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { errors } from "playwright-core";
import { serve } from "../scripts/lib/server.js";
import { heading, median, row } from "./timers.js";

const VIEWPORT = { width: 1440, height: 900 };
const LEAST_POINTS = 4;
const GOAL_MS = 3000;
const OPENINGS = 5;
const PATIENCE_MS = 10_000;

/** @typedef {import("playwright-core").Browser} Browser */

/** The name and the link of each preset. @param {Browser} browser @param {string} url @returns {Promise<[string, string][]>} */
async function listPresets(browser, url) {
  const page = await browser.newPage({ viewport: VIEWPORT, serviceWorkers: "block" });
  // No preset has this seed, so the address changes for the first one too.
  await page.goto(`${url}#/lab?seed=2&workers=2`);
  await page.getByRole("button", { name: "Pause", exact: true }).click();
  await page.waitForFunction(() => location.hash.includes("v=1"));
  /** @type {[string, string][]} */
  const presets = [];
  for (const name of await page.locator("[name=preset] option:enabled").allTextContents()) {
    const before = await page.evaluate(() => location.hash);
    await page.selectOption("[name=preset]", name);
    await page.waitForFunction((before) => location.hash !== before, before);
    presets.push([name, page.url()]);
  }
  await page.close();
  return presets;
}

/** Runs in the page, from its start. Notes when the plot first has enough. @param {number} leastPoints */
function watchPlot(leastPoints) {
  const look = () => {
    const plots = document.querySelector("[data-points]");
    const isRecorded = Number(plots?.getAttribute("data-recorded")) >= leastPoints;
    if (isRecorded || Number(plots?.getAttribute("data-points")) >= leastPoints)
      Reflect.set(globalThis, "readable", { ms: performance.now(), isRecorded });
    else requestAnimationFrame(look);
  };
  requestAnimationFrame(look);
}

/** What `watchPlot` notes, or null if it takes too long. @param {import("playwright-core").Page} page @returns {Promise<{ ms: number, isRecorded: boolean } | null>} */
async function firstReadable(page) {
  try {
    const note = await page.waitForFunction(() => Reflect.get(globalThis, "readable"), null, { timeout: PATIENCE_MS });
    return await note.jsonValue();
  } catch (error) {
    if (error instanceof errors.TimeoutError) return null;
    throw error;
  }
}

/**
 * Opens each preset's link in a fresh browser profile, so the times include the start of the page.
 * SCREENSHOTS names a folder for a picture of each after three seconds, and PRESETS is a pattern for their names.
 * @param {Browser} browser
 * @returns {Promise<void>}
 */
export async function benchPresets(browser) {
  const server = await serve("dist");
  const folder = process.env.SCREENSHOTS;
  if (folder) mkdirSync(folder, { recursive: true });
  const wanted = new RegExp(process.env.PRESETS ?? "", "i");
  const presets = (await listPresets(browser, server.url)).filter(([name]) => wanted.test(name));
  const late = [];
  heading("Preset, on two workers", "First has", "After, ms");
  for (const [index, [name, link]] of presets.entries()) {
    const page = await browser.newPage({ viewport: VIEWPORT, serviceWorkers: "block" });
    await page.addInitScript(watchPlot, LEAST_POINTS);
    await page.goto(link);
    const readable = await firstReadable(page);
    if (readable) row(name, readable.isRecorded ? "a recorded curve" : "four points", readable.ms.toFixed(0));
    else row(name, "neither", `over ${PATIENCE_MS}`);
    if (!readable || readable.ms > GOAL_MS) late.push(name);
    if (folder) {
      await page.waitForFunction((goalMs) => performance.now() > goalMs, GOAL_MS);
      const words = name.normalize("NFKD").replace(/[^\p{L}\p{N}]+/gu, "-");
      await page.screenshot({ path: join(folder, `${String(index + 1).padStart(2, "0")}-${words}.png`) });
    }
    await page.close();
  }
  console.log(`\n${presets.length - late.length} of ${presets.length} presets took at most ${GOAL_MS} ms.`);
  if (late.length > 0) console.log(`Late: ${late.join("; ")}`);
  await benchMap(browser, server.url);
  server.close();
}

/** Runs in the page. The time at which the map has named both its contour and the MMSE α. @returns {number | false} */
function mapIsReadable() {
  const layout = document.querySelector("[data-plot=map] canvas")?.getAttribute("data-layout") ?? '{"texts":[]}';
  /** @type {{ text: string, role: string }[]} */
  const texts = JSON.parse(layout).texts;
  return texts.filter(({ role }) => role !== "axis").length >= 2 && performance.now();
}

/** @param {Browser} browser @param {string} url @returns {Promise<void>} */
async function benchMap(browser, url) {
  heading("α against SNR, on two workers", "Contour and MMSE α after, ms (median, worst)");
  for (const code of ["lattice=A2", "lattice=E8"]) {
    const timesMs = [];
    for (let opening = 0; opening < OPENINGS; opening++) {
      const page = await browser.newPage({ viewport: VIEWPORT, serviceWorkers: "block" });
      await page.goto(`${url}#/lab?${code}&axis2=alpha&workers=2`);
      timesMs.push(Number(await (await page.waitForFunction(mapIsReadable)).jsonValue()));
      await page.close();
    }
    row(`\`${code}\``, `${median(timesMs).toFixed(0)}, ${Math.max(...timesMs).toFixed(0)}`);
  }
}
