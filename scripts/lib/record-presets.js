// The body of scripts/record-presets. A record is an ordinary result of `dirtypaper run --curve --json`.

import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";

const FILE = "static/recorded-curves.json";
/** These choose the points of a curve and how long they run, and leave it the same curve. */
const KEYS_OF_POINTS = ["snr", "ebn0", "vnr", "sweep", "frames"];

/** @typedef {{ experiment: string, most_errors: number | null }} Recorded */

/** @param {string} message @returns {never} */
function fail(message) {
  console.error(`error: ${message}`);
  process.exit(2);
}

/** @param {string[]} words @returns {Recorded} */
function run(words) {
  const { status, stdout, error } = spawnSync(
    process.env.DIRTYPAPER ?? "dirtypaper",
    ["run", ...words, "--curve", "--json"],
    { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] },
  );
  if (status !== 0) fail(`${error?.message ?? "the run failed"}, so this curve was not recorded`);
  return JSON.parse(stdout);
}

/** @param {Recorded} record @returns {string} */
function curveOf({ experiment }) {
  const keys = new URLSearchParams(experiment);
  for (const key of KEYS_OF_POINTS) keys.delete(key);
  return keys.toString();
}

/** @returns {Recorded[]} */
const records = () => JSON.parse(readFileSync(FILE, "utf8"));

/** Takes the place of any record of the same curve. The file has one record a line. @param {Recorded} record @returns {void} */
function keep(record) {
  const all = records();
  const place = all.findIndex((old) => curveOf(old) === curveOf(record));
  all[place < 0 ? all.length : place] = record;
  writeFileSync(FILE, `[\n${all.map((each) => JSON.stringify(each)).join(",\n")}\n]\n`);
  console.log(`Recorded ${record.experiment}`);
}

const words = process.argv.slice(2);
if (words.length > 0) {
  // A run that is stopped by the clock could not be repeated.
  const hasFrames = words.some((word) => /(^|[&\s])frames=/.test(word));
  const isTimed = words.some((word) => word.startsWith("--seconds"));
  if (!hasFrames || isTimed) fail("a record must be repeatable, so give frames=N, and not --seconds");
  keep(run(words));
} else {
  for (const { experiment, most_errors } of records()) {
    keep(run(most_errors === null ? [experiment] : [experiment, "--errors", String(most_errors)]));
  }
}
