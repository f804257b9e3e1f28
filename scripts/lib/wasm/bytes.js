// The numbers, names and lists that WebAssembly's binary format is made of.

export class Reader {
  /** @param {Buffer} bytes */
  constructor(bytes) {
    this.bytes = bytes;
    this.at = 0;
  }

  get isDone() {
    return this.at >= this.bytes.length;
  }

  byte() {
    return this.bytes.readUInt8(this.at++);
  }

  /** A LEB128 number. It also passes over a signed one, and reads it rightly unless it is negative. */
  number() {
    let value = 0;
    for (let weight = 1; ; weight *= 128) {
      const byte = this.byte();
      value += (byte & 127) * weight;
      if (byte < 128) return value;
    }
  }

  /** Bytes that follow their count. */
  sized() {
    const length = this.number();
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }

  name() {
    return this.sized().toString();
  }

  /** @template T @param {(reader: Reader) => T} readItem @returns {T[]} */
  list(readItem) {
    return Array.from({ length: this.number() }, () => readItem(this));
  }

  /** The bytes that `read` passes over. @param {() => unknown} read @returns {Buffer} */
  span(read) {
    const start = this.at;
    read();
    return this.bytes.subarray(start, this.at);
  }

  /** The rest, as parts that each have an id and a size. @returns {{ id: number, content: Buffer }[]} */
  sections() {
    const sections = [];
    while (!this.isDone) sections.push({ id: this.byte(), content: this.sized() });
    return sections;
  }
}

/** @param {number} value @param {number} lastBelow @returns {Buffer} */
function leb128(value, lastBelow) {
  const bytes = [];
  let rest = value;
  for (; rest >= lastBelow; rest >>>= 7) bytes.push((rest & 127) | 128);
  return Buffer.of(...bytes, rest);
}

/** @param {number} value @returns {Buffer} */
export const unsigned = (value) => leb128(value, 128);

/** For a place in the format that is signed, of a value that is not negative. @param {number} value @returns {Buffer} */
export const signed = (value) => leb128(value, 64);

/** A number among the parts stands for one byte. @param {...(Buffer | number)} parts @returns {Buffer} */
export const joined = (...parts) =>
  Buffer.concat(parts.map((part) => (typeof part === "number" ? Buffer.of(part) : part)));

/** @param {Buffer} bytes @returns {Buffer} */
export const sized = (bytes) => joined(unsigned(bytes.length), bytes);

/** @param {string} text @returns {Buffer} */
export const name = (text) => sized(Buffer.from(text));

/** @param {Buffer[]} items @returns {Buffer} */
export const list = (items) => Buffer.concat([unsigned(items.length), ...items]);
