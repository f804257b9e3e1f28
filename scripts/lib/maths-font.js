// Cuts the maths font down to the signs that the lessons use.

import { readFileSync } from "node:fs";
import subsetFont from "subset-font";

const WHOLE_FONT = "node_modules/@fontsource/stix-two-math/files/stix-two-math-latin-400-normal.woff2";
/** Browsers set a lone letter in italics by taking another character: h, and the Latin and Greek ranges. */
const ITALIC_RANGES = [
  [0x210e, 0x210e],
  [0x1d434, 0x1d467],
  [0x1d6e2, 0x1d71b],
];
/** They draw this for a square root, though no formula holds it. */
const RADICAL = "√";

/** @param {string} lessons Their HTML. @returns {Promise<Buffer>} */
export function mathsFont(lessons) {
  const formulas = lessons.match(/<math.*?<\/math>/gs) ?? [];
  const italics = ITALIC_RANGES.flatMap(([first, last]) =>
    Array.from({ length: last - first + 1 }, (_, place) => String.fromCodePoint(first + place)),
  );
  const signs = new Set([...formulas.join("").replace(/<[^>]*>/g, ""), ...italics, ...`<>&${RADICAL}`]);
  return subsetFont(readFileSync(WHOLE_FONT), [...signs].join(""), { targetFormat: "woff2" });
}
