// Times the engine natively and in a browser worker, in turns, so that ratios are of one run.

import { execFileSync } from "node:child_process";
import { serve } from "../scripts/lib/server.js";

const ROUNDS = 5;
const SECONDS = 0.4;
const AWGN = "scheme=scalar&precoder=none&interference=none";
/** A name, the workload of itpp.cpp, and the same link as an experiment. */
const PEERS = [["133,171 on AWGN, IT++", "convolutional", `${AWGN}&code=conv:133,171&block=1000&ebn0=3`]];

/** @typedef {() => number | Promise<number>} Timer */

/** @param {number[]} values @returns {number} */
export function median(values) {
  return [...values].sort((a, b) => a - b)[Math.floor(values.length / 2)];
}

/**
 * The median of each timer, in millions a second.
 * @param {Timer[]} timers
 * @returns {Promise<number[]>}
 */
async function inTurns(timers) {
  const results = timers.map(() => /** @type {number[]} */ ([]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, timer] of timers.entries()) results[index].push((await timer()) / 1e6);
  }
  return results.map(median);
}

/** @param {string} program @param {string[]} settings @returns {Timer} */
function program(program, ...settings) {
  return () => Number(execFileSync(program, [...settings, String(SECONDS)], { encoding: "utf8" }));
}

/** @param {number} value @returns {string} */
const figure = (value) => value.toPrecision(3);

/** @param {import("playwright-core").Browser} browser @returns {Promise<void>} */
export async function benchEngine(browser) {
  const server = await serve("target/bench");
  const page = await browser.newPage();
  await page.goto(`${server.url}worker.js`);
  const worker = await page.evaluateHandle(() => new Worker("worker.js", { type: "module" }));
  /** @type {(kind: string, argument: string) => Timer} */
  const inWorker = (kind, argument) => () =>
    worker.evaluate(
      (worker, request) =>
        new Promise((resolve, reject) => {
          worker.onmessage = (event) => resolve(event.data);
          worker.onerror = reject;
          worker.postMessage(request);
        }),
      [kind, argument, SECONDS],
    );
  /** @type {(kind: string, argument: string) => Timer[]} */
  const both = (kind, argument) => [
    inWorker(kind, argument),
    program("target/release/dirtypaper-bench", kind, argument),
  ];

  console.log("\n| Whole link, one thread | Browser, Mbit/s | Native, Mbit/s |\n| --- | --- | --- |");
  for (const link of ["lattice=Z", "lattice=A2", "lattice=E8", "shaping=conv:133,171"]) {
    const [inBrowser, native] = await inTurns(both("link", link));
    console.log(`| \`${link}\` | ${figure(inBrowser)} | ${figure(native)} |`);
  }

  console.log(
    "\n| Shaping Viterbi | Browser, million steps/s | Over its scalar twin | Native, million steps/s | Over its scalar twin |",
  );
  console.log("| --- | --- | --- | --- | --- |");
  for (const code of ["5,7", "133,171", "2335,3661"]) {
    const [inBrowser, native, ...scalar] = await inTurns([
      ...both("shaping-vector", code),
      ...both("shaping-scalar", code),
    ]);
    const cells = [inBrowser, native].map(
      (speed, index) => `${figure(speed)} | ${(speed / scalar[index]).toFixed(1)}×`,
    );
    console.log(`| ${code} | ${cells.join(" | ")} |`);
  }

  console.log("\n| Whole link against a peer | Peer, Mbit/s | Browser, Mbit/s | Ratio | Native, Mbit/s | Ratio |");
  console.log("| --- | --- | --- | --- | --- | --- |");
  for (const [name, peer, link] of PEERS) {
    const [theirs, ...ours] = await inTurns([program("target/bench/itpp", peer), ...both("link", link)]);
    console.log(
      `| ${name} | ${figure(theirs)} | ${ours.map((speed) => `${figure(speed)} | ${(speed / theirs).toFixed(1)}×`).join(" | ")} |`,
    );
  }
  await page.close();
  server.close();
}
