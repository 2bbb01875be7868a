// Numbers of several bytes, lowest first, as they are on the wire and in flash.

export const bytesOfWord = (word: number): number[] =>
  [0, 8, 16, 24].map((shift) => (word >> shift) & 0xff);

export const numberOfBytes = (bytes: number[]): number =>
  bytes.reduceRight((number, byte) => 256 * number + byte, 0);
