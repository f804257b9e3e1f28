// Finds the functions that a function's code names, so that they can be numbered anew.

import { Reader, unsigned } from "./bytes.js";

/**
 * The code is `pieces[0]`, the number of `callees[0]`, `pieces[1]`, and so on.
 * @typedef {{ pieces: Buffer[], callees: number[] }} Code
 */

/** call, return_call and ref.func. */
const NAMES_A_FUNCTION = [0x10, 0x12, 0xd2];
const SELECT_WITH_TYPES = 0x1c;
const BRANCH_TABLE = 0x0e;

/**
 * Each row is a range of opcodes, then the LEB128 numbers and the plain bytes that follow one.
 * @typedef {[first: number, last: number, numbers: number, bytes: number][]} Operands
 */

/** @type {Operands} */
const PLAIN = [
  [0x45, 0xc4, 0, 0], // arithmetic
  [0x20, 0x26, 1, 0], // locals, globals and table entries
  [0x28, 0x3e, 2, 0], // loads and stores
  [0x3f, 0x42, 1, 0], // the memory's size, and integer constants
  [0x43, 0x43, 0, 4], // f32.const
  [0x44, 0x44, 0, 8], // f64.const
  [0x00, 0x01, 0, 0], // unreachable, nop
  [0x02, 0x04, 1, 0], // block, loop, if
  [0x05, 0x05, 0, 0], // else
  [0x0b, 0x0b, 0, 0], // end
  [0x0c, 0x0d, 1, 0], // branches
  [0x0f, 0x0f, 0, 0], // return
  [0x11, 0x11, 2, 0], // call_indirect
  [0x13, 0x13, 2, 0], // return_call_indirect
  [0x1a, 0x1b, 0, 0], // drop, select
  [0xd0, 0xd0, 1, 0], // ref.null
  [0xd1, 0xd1, 0, 0], // ref.is_null
];

/** Instructions that name a segment are left out, because cutting renumbers the segments. @type {Operands} */
const BULK = [
  [0, 7, 0, 0], // saturating conversions
  [10, 10, 2, 0], // memory.copy
  [11, 11, 1, 0], // memory.fill
  [14, 14, 2, 0], // table.copy
  [15, 17, 1, 0], // table.grow, table.size, table.fill
];

/** @type {Operands} */
const VECTOR = [
  [0, 11, 2, 0], // loads and stores
  [12, 13, 0, 16], // v128.const, shuffle
  [14, 20, 0, 0], // swizzle, splats
  [21, 34, 0, 1], // one lane
  [35, 83, 0, 0], // comparisons and logic
  [84, 91, 2, 1], // loads and stores of one lane
  [92, 93, 2, 0], // loads that fill up with zeros
  [94, 255, 0, 0], // arithmetic
];

const AFTER_PREFIX = new Map([
  [0xfc, BULK],
  [0xfd, VECTOR],
]);

/** @param {Reader} reader @param {number} firstByte @returns {void} */
function skipOperands(reader, firstByte) {
  if (firstByte === SELECT_WITH_TYPES || firstByte === BRANCH_TABLE) {
    reader.list(() => reader.number());
    if (firstByte === BRANCH_TABLE) reader.number();
    return;
  }
  const prefixed = AFTER_PREFIX.get(firstByte);
  const opcode = prefixed ? reader.number() : firstByte;
  const row = (prefixed ?? PLAIN).find(([first, last]) => first <= opcode && opcode <= last);
  if (!row) {
    const spelling = `0x${firstByte.toString(16)}${prefixed ? ` ${opcode}` : ""}`;
    throw new Error(`the module has the instruction ${spelling}, which scripts/lib/wasm/code.js does not list`);
  }
  const [, , numbers, bytes] = row;
  for (let count = 0; count < numbers; count++) reader.number();
  reader.at += bytes;
}

/** @param {Buffer} body @returns {Code} */
export function readCode(body) {
  const reader = new Reader(body);
  // The locals come first, as counts and types.
  reader.list(() => [reader.number(), reader.byte()]);
  const pieces = [];
  const callees = [];
  let start = 0;
  while (!reader.isDone) {
    const firstByte = reader.byte();
    if (NAMES_A_FUNCTION.includes(firstByte)) {
      pieces.push(body.subarray(start, reader.at));
      callees.push(reader.number());
      start = reader.at;
    } else {
      skipOperands(reader, firstByte);
    }
  }
  pieces.push(body.subarray(start));
  return { pieces, callees };
}

/** @param {Code} code @param {(callee: number) => number} numberOf @returns {Buffer} */
export function writeCode({ pieces, callees }, numberOf) {
  const rest = callees.flatMap((callee, place) => [unsigned(numberOf(callee)), pieces[place + 1]]);
  return Buffer.concat([pieces[0], ...rest]);
}
