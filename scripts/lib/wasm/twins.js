// Keeps one of each set of functions that have the same code. Generic code leaves many such twins.

import { writeCode } from "./code.js";
import { KIND } from "./module.js";

/**
 * @typedef {import("./module.js").Module} Module
 * @typedef {import("./shares.js").Share} Share
 */

/** For each function, the first that has the same code. @param {Module} module @returns {number[]} */
function firstTwins({ functions }) {
  let firsts = [...functions.keys()];
  // Merging functions can make twins of their callers.
  for (;;) {
    const firstByCode = new Map();
    const next = functions.map(({ type, code }, func) => {
      if (!code) return func;
      const text = Buffer.concat([type, writeCode(code, (callee) => firsts[callee])]).toString("latin1");
      if (!firstByCode.has(text)) firstByCode.set(text, func);
      return firstByCode.get(text);
    });
    if (next.every((first, func) => first === firsts[func])) return firsts;
    firsts = next;
  }
}

/**
 * Every slot stays, so pointers to twins still differ.
 * @param {Module} module
 * @param {{ main: Share, chunks: Map<string, Share> }} shares
 * @returns {{ module: Module, main: Share, chunks: Map<string, Share> }}
 */
export function mergeTwins(module, { main, chunks }) {
  const firsts = firstTwins(module);
  /** @param {number} func */
  const first = (func) => firsts[func];
  const inMain = new Set([...main.functions].map(first));
  /** @param {Share} chunk @returns {Share} */
  const ofChunk = (chunk) => ({
    ...chunk,
    functions: new Set([...chunk.functions].map(first).filter((func) => !inMain.has(func))),
  });
  return {
    module: {
      ...module,
      functions: module.functions.map((func) => ({
        ...func,
        code: func.code && { ...func.code, callees: func.code.callees.map(first) },
      })),
      exports: module.exports.map((entry) =>
        entry.kind === KIND.function ? { ...entry, index: first(entry.index) } : entry,
      ),
      slots: new Map([...module.slots].map(([slot, func]) => [slot, first(func)])),
    },
    main: { ...main, functions: inMain },
    chunks: new Map([...chunks].map(([name, chunk]) => [name, ofChunk(chunk)])),
  };
}
