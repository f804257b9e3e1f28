// Cuts the site's module into a main one and chunks, which import its memory, tables, globals and functions.

import { KIND, readModule, writeModule } from "./module.js";
import { readPointers } from "./pointers.js";
import { shareOut } from "./shares.js";
import { mergeTwins } from "./twins.js";

/**
 * @typedef {import("./module.js").Module} Module
 * @typedef {import("./module.js").Segment} Segment
 * @typedef {import("./shares.js").Share} Share
 */

/** Neighbours by name are alike in code, and gzip looks back only 32 kB. @param {Module} module @param {Share} share @returns {number[]} */
function definedByName({ functions }, share) {
  const defined = [...share.functions].filter((func) => functions[func].code);
  const key = (/** @type {number} */ func) => functions[func].name;
  return defined.sort((one, other) => Number(key(one) > key(other)) - Number(key(one) < key(other)) || one - other);
}

/** @param {number[]} order @returns {(func: number) => number} */
function numbering(order) {
  const numbers = new Map(order.map((func, number) => [func, number]));
  return (func) => {
    const number = numbers.get(func);
    if (number === undefined) throw new Error(`function ${func} is used in a module that does not have it`);
    return number;
  };
}

/** @param {Module} module @param {Share} share @returns {Map<number, number>} */
const slotsOf = (module, share) => new Map([...module.slots].filter(([slot]) => share.slots.has(slot)));

/** The functions of the main module that a chunk uses. @param {Module} module @param {Share} chunk @returns {number[]} */
function borrowedBy(module, chunk) {
  const callees = [...chunk.functions].flatMap((func) => module.functions[func].code?.callees ?? []);
  const used = new Set([...callees, ...slotsOf(module, chunk).values()]);
  return [...used].filter((func) => !chunk.functions.has(func));
}

/** Marks with 1 each address that only the chunks use. @param {Module} module @param {Share[]} chunks @param {Share} main @returns {Uint8Array} */
function addressesOf(module, chunks, main) {
  const marks = new Uint8Array(Math.max(...module.data.map(({ address, bytes }) => address + bytes.length)));
  for (const { address, size } of chunks.flatMap(({ data }) => [...data])) marks.fill(1, address, address + size);
  // The linker lets constants overlap.
  for (const { address, size } of main.data) marks.fill(0, address, address + size);
  return marks;
}

/** @param {Segment} segment @param {Uint8Array} marks @returns {Segment[]} */
function markedRuns({ address, bytes }, marks) {
  const own = marks.subarray(address, address + bytes.length);
  const runs = [];
  for (let start = own.indexOf(1); start >= 0; ) {
    const gap = own.indexOf(0, start);
    const end = gap < 0 ? own.length : gap;
    runs.push({ address: address + start, bytes: bytes.subarray(start, end) });
    start = own.indexOf(1, end);
  }
  return runs;
}

/** @param {Segment} segment @param {Uint8Array} marks @returns {Segment} */
function withMarksZeroed({ address, bytes }, marks) {
  return { address, bytes: Buffer.from(bytes.map((byte, place) => (marks[address + place] ? 0 : byte))) };
}

/** What every chunk imports, in an order that keeps each one's number. @param {Module} module */
function sharedState({ tables, memories, globals }) {
  return [
    ...tables.map((type, index) => ({ field: `table ${index}`, kind: KIND.table, index, type })),
    ...memories.map((type, index) => ({ field: `memory ${index}`, kind: KIND.memory, index, type })),
    ...globals.map(({ type }, index) => ({ field: `global ${index}`, kind: KIND.global, index, type })),
  ];
}

/**
 * @param {Buffer} bound The module as wasm-bindgen left it.
 * @param {Buffer} linked The same as the linker left it.
 * @returns {{ main: Buffer, chunks: Map<string, Buffer> }}
 */
export function cut(bound, linked) {
  const whole = readModule(bound);
  const { module, main, chunks } = mergeTwins(whole, shareOut(whole, readPointers(linked)));
  const mainOrder = [...module.imports.keys(), ...definedByName(module, main)];
  const numberInMain = numbering(mainOrder);
  /** @param {number} func */
  const lend = (func) => ({
    field: `${numberInMain(func)}`,
    kind: KIND.function,
    index: func,
    type: module.functions[func].type,
  });
  /** @param {number[]} functions */
  const inMainOrder = (functions) =>
    [...new Set(functions)].sort((one, other) => numberInMain(one) - numberInMain(other));

  /** @param {Share} chunk @returns {Buffer} */
  function writeChunk(chunk) {
    const borrowed = inMainOrder(borrowedBy(module, chunk));
    const defined = definedByName(module, chunk);
    const marks = addressesOf(module, [chunk], main);
    const contents = {
      types: module.types,
      imports: [...sharedState(module), ...borrowed.map(lend)].map((entry) => ({ ...entry, from: "main" })),
      functions: defined.map((func) => module.functions[func]),
      tables: [],
      memories: [],
      globals: [],
      exports: [],
      slots: slotsOf(module, chunk),
      data: module.data.flatMap((segment) => markedRuns(segment, marks)),
    };
    return writeModule(contents, numbering([...borrowed, ...defined]));
  }

  const lent = inMainOrder([...chunks.values()].flatMap((chunk) => borrowedBy(module, chunk)));
  const marks = addressesOf(module, [...chunks.values()], main);
  const contents = {
    ...module,
    functions: mainOrder.map((func) => module.functions[func]),
    exports: [...module.exports, ...sharedState(module), ...lent.map(lend)],
    slots: slotsOf(module, main),
    data: module.data.map((segment) => withMarksZeroed(segment, marks)),
  };
  return {
    main: writeModule(contents, numberInMain),
    chunks: new Map([...chunks].map(([name, chunk]) => [name, writeChunk(chunk)])),
  };
}
