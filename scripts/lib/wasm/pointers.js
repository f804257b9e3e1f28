// Reads from the linker's output which functions and data hold pointers, and to what. In the finished module a
// pointer looks like any other number. The format is that of Linking.md in WebAssembly's tool conventions.

import { Reader } from "./bytes.js";
import { functionNames, itemsOf, readImport, readSegment, SECTION, sectionsOf } from "./module.js";

/**
 * @typedef {{ slots: number[], data: Datum[] }} Pointers To functions, by their slots in the table, and to data.
 * @typedef {{ name: string, address: number, size: number, isConstant: boolean, pointers: Pointers }} Datum
 * @typedef {{ kind: number, place?: { name: string, segment: number, offset: number, size: number } }} LinkSymbol
 * @typedef {{ type: number, offset: number, symbol: number }} Relocation
 */

const SUBSECTION = { segments: 5, symbols: 8 };
const SYMBOL = { data: 1, global: 2, section: 3 };
const FLAG = { undefined: 0x10, explicitName: 0x40, absolute: 0x200 };
const RELOCATION = { slotInCode: 1, slotInData: 2, global: 7 };
const ADDRESS_RELOCATIONS = [3, 4, 5];
/** Of a callee, a type, a global and a table. They are no pointers. */
const INDEX_RELOCATIONS = [0, 6, RELOCATION.global, 20];

/** @param {Reader} reader @returns {LinkSymbol} */
function readSymbol(reader) {
  const kind = reader.byte();
  const flags = reader.number();
  const isDefined = !(flags & FLAG.undefined);
  if (kind !== SYMBOL.data) {
    reader.number();
    if (kind !== SYMBOL.section && (isDefined || flags & FLAG.explicitName)) reader.name();
    return { kind };
  }
  const name = reader.name();
  if (!isDefined) return { kind };
  const place = { name, segment: reader.number(), offset: reader.number(), size: reader.number() };
  return flags & FLAG.absolute ? { kind } : { kind, place };
}

/** In the order of their offsets. @param {Buffer} section @param {LinkSymbol[]} symbols @returns {Relocation[]} */
function readRelocations(section, symbols) {
  const reader = new Reader(section);
  // The number of the section that they apply to.
  reader.number();
  const relocations = reader.list(() => {
    const [type, offset, symbol] = [reader.byte(), reader.number(), reader.number()];
    const hasAddend = ADDRESS_RELOCATIONS.includes(type);
    if (hasAddend) reader.number();
    const isKnown = hasAddend || [RELOCATION.slotInCode, RELOCATION.slotInData, ...INDEX_RELOCATIONS].includes(type);
    const isPointerInGlobal = type === RELOCATION.global && symbols[symbol].kind !== SYMBOL.global;
    if (!isKnown || isPointerInGlobal) throw new Error(`scripts/lib/wasm cannot follow a relocation of type ${type}`);
    return { type, offset, symbol };
  });
  return relocations.sort((one, other) => one.offset - other.offset);
}

/** The place of the first relocation at or after `offset`. @param {Relocation[]} relocations @param {number} offset @returns {number} */
function firstFrom(relocations, offset) {
  let [low, high] = [0, relocations.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (relocations[middle].offset < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Functions are known by name, because wasm-bindgen renumbers them. It keeps all slots and addresses.
 * @param {Buffer} linked
 * @returns {{ functions: { name: string, pointers: Pointers }[], data: Datum[] }}
 */
export function readPointers(linked) {
  const sections = sectionsOf(linked);
  /** @param {number | string} key @returns {Buffer} */
  const section = (key) => {
    const content = sections.get(key);
    if (!content)
      throw new Error(`the linker wrote no section “${key}”. It needs --emit-relocs, which build.rs passes`);
    return content;
  };
  // The version of the format comes first.
  const linking = new Map(
    new Reader(section("linking").subarray(1)).sections().map(({ id, content }) => [id, content]),
  );
  const symbols = itemsOf(linking.get(SUBSECTION.symbols), readSymbol);
  const segmentNames = itemsOf(linking.get(SUBSECTION.segments), (reader) => {
    const [name, _alignment, _flags] = [reader.name(), reader.number(), reader.number()];
    return name;
  });
  const segments = itemsOf(section(SECTION.data), readSegment);

  /** @type {Map<number, { datum: Datum, bytes: Buffer }>} */
  const dataBySymbol = new Map();
  for (const [symbol, { place }] of symbols.entries()) {
    // Statics that start as zeros are in no segment.
    if (!place || place.segment >= segments.length) continue;
    const { name, segment, offset, size } = place;
    const isConstant = segmentNames[segment] === ".rodata";
    const datum = {
      name,
      address: segments[segment].address + offset,
      size,
      isConstant,
      pointers: { slots: [], data: [] },
    };
    dataBySymbol.set(symbol, { datum, bytes: segments[segment].bytes.subarray(offset, offset + size) });
  }

  /** @param {Buffer} content A section. @param {Relocation[]} relocations @param {Buffer} part Of that section. @returns {Pointers} */
  const pointersIn = (content, relocations, part) => {
    const start = part.byteOffset - content.byteOffset;
    const within = relocations.slice(firstFrom(relocations, start), firstFrom(relocations, start + part.length));
    /** @type {Pointers} */
    const pointers = { slots: [], data: [] };
    for (const { type, offset, symbol } of within) {
      const target = dataBySymbol.get(symbol);
      if (target && ADDRESS_RELOCATIONS.includes(type)) pointers.data.push(target.datum);
      if (type === RELOCATION.slotInCode) pointers.slots.push(new Reader(content.subarray(offset)).number());
      if (type === RELOCATION.slotInData) pointers.slots.push(content.readUInt32LE(offset));
    }
    return pointers;
  };

  const inData = readRelocations(section("reloc.DATA"), symbols);
  for (const { datum, bytes } of dataBySymbol.values())
    datum.pointers = pointersIn(section(SECTION.data), inData, bytes);

  const inCode = readRelocations(section("reloc.CODE"), symbols);
  const names = functionNames(sections);
  const importCount = itemsOf(section(SECTION.import), readImport).length;
  const functions = itemsOf(section(SECTION.code), (reader) => reader.sized()).map((body, place) => ({
    name: names.get(importCount + place) ?? "",
    pointers: pointersIn(section(SECTION.code), inCode, body),
  }));
  return { functions, data: [...dataBySymbol.values()].map(({ datum }) => datum) };
}
