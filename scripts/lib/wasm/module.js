// Reads and writes the kind of module that Rust and wasm-bindgen make.

import { joined, list, name, Reader, signed, sized, unsigned } from "./bytes.js";
import { readCode, writeCode } from "./code.js";

/**
 * @typedef {{ from: string, field: string, kind: number, type: Buffer }} Import
 * @typedef {{ field: string, kind: number, index: number }} Export
 * @typedef {{ name: string, type: Buffer, code?: import("./code.js").Code }} Func An imported one has no code.
 * @typedef {{ address: number, bytes: Buffer }} Segment
 * @typedef {object} Module
 * @property {Buffer} types The whole section.
 * @property {Import[]} imports
 * @property {Func[]} functions By their numbers, so the imported ones come first.
 * @property {Buffer[]} tables The type of each.
 * @property {Buffer[]} memories The type of each.
 * @property {{ type: Buffer, value: Buffer }[]} globals
 * @property {Export[]} exports
 * @property {Map<number, number>} slots The function in each slot of the first table. A pointer to it is its slot.
 * @property {Segment[]} data
 */

export const KIND = { function: 0, table: 1, memory: 2, global: 3 };
export const SECTION = {
  type: 1,
  import: 2,
  function: 3,
  table: 4,
  memory: 5,
  global: 6,
  export: 7,
  element: 9,
  code: 10,
  data: 11,
};
const CUSTOM_SECTION = 0;
const DATA_COUNT_SECTION = 12;
const FUNCTION_NAMES = 1;
const HEADER = Buffer.from("\0asm\x01\0\0\0");
const I32_CONST = 0x41;
const END = 0x0b;
/** A segment of this mode is copied to the first memory or table when its module is instantiated. */
const ACTIVE = 0;

/** @param {boolean} holds @param {string} oddity @returns {void} */
function expect(holds, oddity) {
  if (!holds) throw new Error(`the module has ${oddity}, which scripts/lib/wasm cannot read`);
}

/** By id, or a custom one by name. @param {Buffer} bytes @returns {Map<number | string, Buffer>} */
export function sectionsOf(bytes) {
  const sections = new Map();
  for (const { id, content } of new Reader(bytes.subarray(HEADER.length)).sections()) {
    if (id === CUSTOM_SECTION) {
      const reader = new Reader(content);
      sections.set(reader.name(), content.subarray(reader.at));
    } else {
      expect(Object.values(SECTION).includes(id) || id === DATA_COUNT_SECTION, `a section ${id}`);
      sections.set(id, content);
    }
  }
  return sections;
}

/** @template T @param {Buffer | undefined} section @param {(reader: Reader) => T} readItem @returns {T[]} */
export const itemsOf = (section, readItem) => (section ? new Reader(section).list(readItem) : []);

/** By the functions' numbers. @param {Map<number | string, Buffer>} sections @returns {Map<number, string>} */
export function functionNames(sections) {
  const parts = new Reader(sections.get("name") ?? Buffer.of()).sections();
  const names = parts.find(({ id }) => id === FUNCTION_NAMES);
  expect(names !== undefined, "no names of functions");
  return new Map(itemsOf(names?.content, (reader) => [reader.number(), reader.name()]));
}

/** @param {Reader} reader @returns {number} */
function readConstant(reader) {
  expect(reader.byte() === I32_CONST, "a constant that is not a plain i32");
  const value = reader.number();
  expect(reader.byte() === END, "a constant of several instructions");
  return value;
}

/** @param {Reader} reader @returns {number} */
function readSegmentStart(reader) {
  expect(reader.number() === ACTIVE, "a segment that is not active");
  return readConstant(reader);
}

/** @param {Reader} reader @returns {Segment} */
export const readSegment = (reader) => ({ address: readSegmentStart(reader), bytes: reader.sized() });

/** @param {Reader} reader @returns {void} */
function skipLimits(reader) {
  const hasMaximum = reader.byte() === 1;
  reader.number();
  if (hasMaximum) reader.number();
}

/** @param {Reader} reader @returns {Import} */
export function readImport(reader) {
  const [from, field, kind] = [reader.name(), reader.name(), reader.byte()];
  expect(kind === KIND.function, "an import that is not a function");
  return { from, field, kind, type: unsigned(reader.number()) };
}

/** @param {Reader} reader @returns {[slot: number, number][]} */
function readSlots(reader) {
  const first = readSegmentStart(reader);
  return reader.list(() => reader.number()).map((func, place) => [first + place, func]);
}

/** @param {Buffer} bytes @returns {Module} */
export function readModule(bytes) {
  const sections = sectionsOf(bytes);
  const imports = itemsOf(sections.get(SECTION.import), readImport);
  const types = itemsOf(sections.get(SECTION.function), (reader) => unsigned(reader.number()));
  const defined = itemsOf(sections.get(SECTION.code), (reader) => readCode(reader.sized()));
  const names = functionNames(sections);
  const functions = [
    ...imports.map(({ type }) => ({ type })),
    ...defined.map((code, place) => ({ type: types[place], code })),
  ];
  return {
    types: sections.get(SECTION.type) ?? list([]),
    imports,
    functions: functions.map((func, number) => ({ ...func, name: names.get(number) ?? "" })),
    tables: itemsOf(sections.get(SECTION.table), (reader) =>
      joined(
        reader.byte(),
        reader.span(() => skipLimits(reader)),
      ),
    ),
    memories: itemsOf(sections.get(SECTION.memory), (reader) => reader.span(() => skipLimits(reader))),
    globals: itemsOf(sections.get(SECTION.global), (reader) => ({
      type: Buffer.of(reader.byte(), reader.byte()),
      value: reader.span(() => readConstant(reader)),
    })),
    exports: itemsOf(sections.get(SECTION.export), (reader) => ({
      field: reader.name(),
      kind: reader.byte(),
      index: reader.number(),
    })),
    slots: new Map(itemsOf(sections.get(SECTION.element), readSlots).flat()),
    data: itemsOf(sections.get(SECTION.data), readSegment),
  };
}

/** @param {number} start @returns {Buffer} */
const segmentStart = (start) => joined(ACTIVE, I32_CONST, signed(start), END);

/** One segment for each run of neighbouring slots. @param {Map<number, number>} slots @returns {Buffer[]} */
function writeSlots(slots) {
  /** @type {{ first: number, functions: Buffer[] }[]} */
  const runs = [];
  for (const [slot, func] of [...slots].sort(([one], [other]) => one - other)) {
    if (!slots.has(slot - 1)) runs.push({ first: slot, functions: [] });
    runs[runs.length - 1].functions.push(unsigned(func));
  }
  return runs.map(({ first, functions }) => joined(segmentStart(first), list(functions)));
}

/**
 * Writes it without names. Its code, exports and slots may know the functions by other numbers than
 * their places in it, and `numberOf` turns those into the places.
 * @param {Module} module @param {(func: number) => number} numberOf @returns {Buffer}
 */
export function writeModule(module, numberOf) {
  const defined = module.functions.flatMap(({ type, code }) => (code ? [{ type, code }] : []));
  /** @param {Export} entry */
  const writeExport = ({ field, kind, index }) =>
    joined(name(field), kind, unsigned(kind === KIND.function ? numberOf(index) : index));
  /** @type {[number, Buffer][]} */
  const sections = [
    [SECTION.type, module.types],
    [
      SECTION.import,
      list(module.imports.map(({ from, field, kind, type }) => joined(name(from), name(field), kind, type))),
    ],
    [SECTION.function, list(defined.map(({ type }) => type))],
    [SECTION.table, list(module.tables)],
    [SECTION.memory, list(module.memories)],
    [SECTION.global, list(module.globals.map(({ type, value }) => joined(type, value)))],
    [SECTION.export, list(module.exports.map(writeExport))],
    [SECTION.element, list(writeSlots(new Map([...module.slots].map(([slot, func]) => [slot, numberOf(func)]))))],
    [SECTION.code, list(defined.map(({ code }) => sized(writeCode(code, numberOf))))],
    [SECTION.data, list(module.data.map(({ address, bytes }) => joined(segmentStart(address), sized(bytes))))],
  ];
  return joined(HEADER, ...sections.map(([id, content]) => joined(id, sized(content))));
}
