// How a setting's bytes are written for a person, and read back.
import { MAX_BAUD, MIN_BAUD, isBaud } from "../../../src/link/rates";
import type { Font } from "../../catalogue/fonts";
import type { Module } from "../../catalogue/modules";
import { type Values, hexByte } from "../../catalogue/values";
import { bytesOfWord, numberOfBytes } from "../../common/words";
import { LARGEST_PANEL } from "../commands";
import { DEBOUNCE_STEP_MS } from "../keys";
import { MIN_COLUMNS } from "../saved-changes";
import { type Size, lockNames } from "../settings";
import {
  numberOf,
  readByte,
  readList,
  readObject,
  readSwitch,
  readWhole,
  readWord,
  wordOf,
  wrong,
} from "./checks";

/** What the meaning of some fields depends on. */
export interface Context {
  module: Module;
  font?: Font;
  /** The panel's, where that is known. */
  size?: Size;
}

export interface Form {
  /** Whatever the bytes are, `read` takes what this gives, and the module acts the same on it. */
  write(bytes: number[], context: Context): unknown;
  /** Throws a `UserError` that names `path`. */
  read(path: string, given: unknown, context: Context): number[];
}

export const SWITCH: Form = {
  write: ([byte]) => byte !== 0,
  read: (path, given) => [readSwitch(path, given)],
};

export const wholeNumber = (most = 255): Form => ({
  write: ([byte]) => byte,
  read: (path, given) => [readWhole(path, given, 0, most)],
});

export const byteList = (length: number): Form => ({
  write: (bytes) => bytes,
  read: (path, given) => readList(path, given, length, readByte),
});

export const word = (...words: string[]): Form => ({
  write: ([byte]) => words[byte] ?? words[0],
  read: (path, given) => [readWord(path, given, words)],
});

/** A byte for each field. */
export const record = (fields: Record<string, Form>): Form => ({
  write: (bytes, context) =>
    Object.fromEntries(
      Object.entries(fields).map(([name, form], i) => [name, form.write([bytes[i]], context)]),
    ),
  read(path, given, context) {
    const found = readObject(path, given, Object.keys(fields));
    return Object.entries(fields).flatMap(([name, form]) =>
      form.read(`${path}.${name}`, found.get(name), context),
    );
  },
});

/** A declared choice takes its value as JSON has it, or as its flag does. */
export function choiceOf(values: Values<unknown>): Form {
  // As a bare number, 50 might be meant as hex or as decimal.
  const isHex = values.argument === "hex";
  const [first] = values.byByte.values();
  return {
    write([byte]) {
      const value = values.byByte.get(byte) ?? first;
      return isHex ? `0x${hexByte(value as number)}` : value;
    },
    read(path, given) {
      const text = isHex && typeof given !== "string" ? "" : wordOf(given);
      for (const [byte, value] of values.byByte) {
        const names = isHex
          ? [hexByte(byte), `0x${hexByte(byte)}`]
          : [value, values.describe(value)];
        if (names.map(wordOf).includes(text)) return [byte];
      }
      throw wrong(path, given, isHex ? `${values.summary}, in quotes` : values.summary);
    },
  };
}

export const SERIAL_NUMBER: Form = {
  write: ([isSet, high, low]) => (isSet ? hexByte(high) + hexByte(low) : null),
  read(path, given) {
    if (given === null) return [0, 0, 0];
    const digits = typeof given === "string" && /^(?:0x)?([0-9a-f]{4})$/.exec(wordOf(given))?.[1];
    if (!digits) throw wrong(path, given, "four hex digits in quotes, or null");
    return [1, parseInt(digits.slice(0, 2), 16), parseInt(digits.slice(2), 16)];
  },
};

export const BAUD: Form = {
  write(bytes, { module }) {
    const baud = numberOfBytes(bytes);
    return isBaud(baud) ? baud : module.baud;
  },
  read(path, given, { module }) {
    const baud = readWhole(path, given, MIN_BAUD, MAX_BAUD);
    return bytesOfWord(baud === module.baud ? 0 : baud);
  },
};

export const isWidth = (columns: number): boolean =>
  columns >= MIN_COLUMNS && columns <= LARGEST_PANEL.columns;
const isSize = (columns: number, rows: number): boolean =>
  isWidth(columns) && rows >= 1 && rows <= LARGEST_PANEL.rows;

export const PANEL_SIZE: Form = {
  write([columns, rows], { module }) {
    const isOwn = !isSize(columns, rows) || (columns === module.columns && rows === module.rows);
    if (!isOwn) return `${columns}x${rows}`;
    return module.resizable ? `${module.columns}x${module.rows}` : null;
  },
  read(path, given, { module }) {
    if (given === null) return [module.columns, module.rows];
    const [columns, rows] = (/^(\d+) ?[x×] ?(\d+)$/.exec(wordOf(given)) ?? []).slice(1).map(Number);
    if (isSize(columns, rows)) return [columns, rows];
    throw wrong(path, given, 'a size from "8x1" to "40x4", or null');
  },
};

export const bitList = (length: number): Form => ({
  write: ([byte]) => Array.from({ length }, (_, bit) => (byte & (1 << bit)) !== 0),
  read: (path, given) => [
    readList(path, given, length, readSwitch).reduce((bits, on, bit) => bits | (on << bit), 0),
  ],
});

/** A host may have set the bits that lock nothing. */
const LOCK_BITS = Array.from({ length: 8 }, (_, bit) => lockNames(1 << bit)[0] ?? `bit ${bit}`);

export const LOCK: Form = {
  write: ([level]) => LOCK_BITS.filter((_, bit) => level & (1 << bit)),
  read(path, given) {
    const bits = readList(path, given, undefined, (item, name) => {
      const bit = LOCK_BITS.indexOf(wordOf(name));
      if (bit < 0) throw wrong(item, name, `one of ${lockNames(0xff).join(", ")}`);
      return bit;
    });
    return [bits.reduce((level, bit) => level | (1 << bit), 0)];
  },
};

const LONGEST_DEBOUNCE_MS = Math.round(255 * DEBOUNCE_STEP_MS);

/** It is rounded to the nearest step. */
export const DEBOUNCE: Form = {
  write: ([steps]) => Math.round(steps * DEBOUNCE_STEP_MS),
  read(path, given) {
    const ms = numberOf(given);
    if (ms <= LONGEST_DEBOUNCE_MS) return [Math.round(ms / DEBOUNCE_STEP_MS)];
    throw wrong(path, given, `milliseconds from 0 to ${LONGEST_DEBOUNCE_MS}`);
  },
};

const SLOWEST_FAN_PERIOD_S = 3.355443;
const FAN_HZ = Array.from({ length: 16 }, (_, index) =>
  Number((2 ** index / SLOWEST_FAN_PERIOD_S).toFixed(1)),
);
const FAN_TOLERANCE = 0.05;

export const FAN_FREQUENCY: Form = {
  write: ([index]) => FAN_HZ[index] ?? FAN_HZ.at(-1),
  read(path, given) {
    const index = FAN_HZ.findIndex((hz) => Math.abs(numberOf(given) / hz - 1) <= FAN_TOLERANCE);
    if (index >= 0) return [index];
    throw wrong(path, given, `one of ${FAN_HZ.join(", ")}`);
  },
};
