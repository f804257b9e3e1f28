// Decides what goes into each chunk: all that can be reached only through its static. See src/chunk.rs.

import { KIND } from "./module.js";

/**
 * @typedef {import("./pointers.js").Pointers} Pointers
 * @typedef {import("./pointers.js").Datum} Datum
 * @typedef {{ functions: Set<number>, slots: Set<number>, data: Set<Datum> }} Share
 */

/** In a mangled name, each identifier follows its length. */
const CHUNK_STATIC = /(\d+)(CHUNK_[A-Z_]+)/;

/** @param {Datum} datum @returns {string | undefined} */
function chunkOf({ name }) {
  const [, length, identifier] = name.match(CHUNK_STATIC) ?? [];
  const isWholeName = identifier && length.endsWith(`${identifier.length}`);
  return isWholeName && name.includes("dirtypaper_web") ? identifier.slice("CHUNK_".length).toLowerCase() : undefined;
}

/** @returns {Share} */
const emptyShare = () => ({ functions: new Set(), slots: new Set(), data: new Set() });

/**
 * What two chunks need and the main module does not is in both, so that no chunk needs another.
 * @param {import("./module.js").Module} module
 * @param {ReturnType<typeof import("./pointers.js").readPointers>} linked
 * @returns {{ main: Share, chunks: Map<string, Share> }}
 */
export function shareOut(module, linked) {
  // Functions of one name are not told apart, which errs on the safe side.
  /** @type {Map<string, Pointers[]>} */
  const pointersByName = new Map();
  for (const { name, pointers } of linked.functions)
    pointersByName.set(name, [...(pointersByName.get(name) ?? []), pointers]);

  /** All that the roots lead to, other than by way of `known`. @param {number[]} functions @param {Pointers[]} pointers @param {Share} known @returns {Share} */
  function reach(functions, pointers, known) {
    const share = emptyShare();
    /** @type {(number | Pointers)[]} */
    const pending = [...functions, ...pointers];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      if (typeof next === "number") {
        if (known.functions.has(next) || share.functions.has(next)) continue;
        share.functions.add(next);
        const { name, code } = module.functions[next];
        pending.push(...(code?.callees ?? []), ...(pointersByName.get(name) ?? []));
        continue;
      }
      for (const slot of next.slots) {
        const func = module.slots.get(slot);
        if (func === undefined || known.slots.has(slot)) continue;
        share.slots.add(slot);
        pending.push(func);
      }
      for (const datum of next.data) {
        if (known.data.has(datum) || share.data.has(datum)) continue;
        share.data.add(datum);
        pending.push(chunkOf(datum) ? { slots: [], data: datum.pointers.data } : datum.pointers);
      }
    }
    return share;
  }

  const entries = linked.data.flatMap((datum) => {
    const name = chunkOf(datum);
    return name ? [{ name, pointers: datum.pointers }] : [];
  });
  const imported = [...module.imports.keys()];
  const exported = module.exports.filter(({ kind }) => kind === KIND.function).map(({ index }) => index);
  // wasm-bindgen replaces or renames some functions, and its JavaScript may use slots that no code
  // points to. Whatever cannot be traced for those reasons stays in the main module.
  const names = new Set(module.functions.map(({ name }) => name));
  const ofLostFunctions = linked.functions.filter(({ name }) => !names.has(name)).map(({ pointers }) => pointers);
  const traced = reach(
    exported,
    entries.map(({ pointers }) => pointers),
    emptyShare(),
  );
  const untraced = { slots: [...module.slots.keys()].filter((slot) => !traced.slots.has(slot)), data: [] };
  // Linking a chunk writes its data, which would undo changes to a variable.
  const variables = { slots: [], data: linked.data.filter(({ isConstant }) => !isConstant) };

  const main = reach([...imported, ...exported], [...ofLostFunctions, untraced, variables], emptyShare());
  return { main, chunks: new Map(entries.map(({ name, pointers }) => [name, reach([], [pointers], main)])) };
}
