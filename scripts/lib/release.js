// Turns what Trunk built into a release: it cuts the module, joins the styles, and adds the lessons, the recorded curves and the service worker with the hash of every file.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readLessons } from "./lessons.js";
import { mathsFont } from "./maths-font.js";
import { cut } from "./wasm/cut.js";

const SERVICE_WORKER = "service-worker.js";

/** @param {string | Buffer} content @param {"hex" | "base64"} encoding @returns {string} */
const hash = (content, encoding) => createHash("sha256").update(content).digest(encoding);

/** Writes a file of data, and lists it in the page's `meta` element of that name. @param {string} folder @param {string} name @param {string} json @returns {void} */
function addListed(folder, name, json) {
  const [file, page] = [`${name}-${hash(json, "hex").slice(0, 16)}.json`, join(folder, "index.html")];
  writeFileSync(join(folder, file), json);
  writeFileSync(page, readFileSync(page, "utf8").replace(new RegExp(`(?<=name="${name}" content=")[^"]*`), file));
}

/** @param {string} folder @returns {Promise<void>} */
export async function addLessons(folder) {
  const lessons = JSON.stringify(readLessons("lessons").map(({ claims, prose, ...shown }) => shown));
  addListed(folder, "lessons", lessons);
  writeFileSync(join(folder, "maths.woff2"), await mathsFont(lessons));
}

/** @param {string} folder @returns {void} */
export function addRecordedCurves(folder) {
  addListed(folder, "recorded-curves", readFileSync("static/recorded-curves.json", "utf8"));
}

/** The module as the linker wrote it. @returns {Buffer} */
function linkedModule() {
  const metadata = execFileSync("cargo", ["metadata", "--no-deps", "--format-version=1"], { encoding: "utf8" });
  return readFileSync(join(JSON.parse(metadata).target_directory, "wasm32-unknown-unknown/site/dirtypaper-web.wasm"));
}

/** Puts a main module and its chunks in place of the whole one. @param {string} folder @returns {void} */
export function cutModule(folder) {
  const page = join(folder, "index.html");
  const whole = readdirSync(folder).find((name) => name.endsWith("_bg.wasm"));
  if (!whole) throw new Error(`${folder} has no module to cut`);
  const { main, chunks } = cut(readFileSync(join(folder, whole)), linkedModule());
  /** @param {string} name @param {Buffer} bytes @returns {string} */
  const store = (name, bytes) => {
    // It throws if the cut has left anything invalid.
    new WebAssembly.Module(new Uint8Array(bytes));
    const file = `${name}-${hash(bytes, "hex").slice(0, 16)}.wasm`;
    writeFileSync(join(folder, file), bytes);
    return file;
  };
  const entries = [...chunks].map(([name, bytes]) => `<meta name="chunk-${name}" content="${store(name, bytes)}" />`);
  const html = readFileSync(page, "utf8").replaceAll(whole, store("main", main));
  writeFileSync(page, html.replace("</head>", `${entries.join("")}</head>`));
  rmSync(join(folder, whole));
}

/** One sheet takes one request, and arrives whole or not at all. @param {string} folder @returns {void} */
export function joinStyles(folder) {
  const [page, link] = [join(folder, "index.html"), /\s*<link rel="stylesheet" href="([^"]+)"[^>]*>/g];
  const html = readFileSync(page, "utf8");
  const sheets = [...html.matchAll(link)].map(([, name]) => join(folder, name));
  const styles = sheets.map((sheet) => readFileSync(sheet, "utf8")).join("\n");
  const name = `styles-${hash(styles, "hex").slice(0, 16)}.css`;
  for (const sheet of sheets) rmSync(sheet);
  writeFileSync(join(folder, name), styles);
  writeFileSync(page, html.replace(link, "").replace("</head>", `<link rel="stylesheet" href="${name}" /></head>`));
}

/** @param {string} folder @returns {void} */
export function addServiceWorker(folder) {
  const names = readdirSync(folder).filter((name) => name !== SERVICE_WORKER && statSync(join(folder, name)).isFile());
  // Some hosts redirect index.html to its folder.
  const files = names
    .sort()
    .map((name) => [name === "index.html" ? "./" : name, `sha256-${hash(readFileSync(join(folder, name)), "base64")}`]);
  const release = { RELEASE: hash(JSON.stringify(files), "hex").slice(0, 16), FILES: files };
  writeFileSync(
    join(folder, SERVICE_WORKER),
    `Object.assign(self, ${JSON.stringify(release)});\n${readFileSync(join("static", SERVICE_WORKER))}`,
  );
}
