// The settings that firmware starts with, and that a factory reset returns to.
import "../../common/portable";
import { MAX_CELLS } from "../../../src/screen/screen";
import { Key } from "../../../src/storage/keys";
import { AutoRate } from "../../../src/storage/schema";
import { codeOf } from "../../catalogue/encoding";
import { type Font, characterOf } from "../../catalogue/fonts";
import {
  ALL_CHOICES,
  type ChoiceValues,
  eachChoice,
  factoryOf,
  misfit,
} from "../../catalogue/choices";
import type { Module } from "../../catalogue/modules";
import { byteOf } from "../../catalogue/values";
import type { Choices } from "../../client/settings";
import { UserError, quote } from "../../common/errors";
import { bytesOfWord, numberOfBytes } from "../../common/words";

const END = 0xff;
const SPACE = 0x20;

type Size = Required<Choices>["size"];

export interface FactorySettings extends Omit<Choices, "module"> {
  /** One line for each row. */
  startScreen?: string;
}

/** What a module has where nothing is chosen. An empty start screen stands for the module's name. */
export function usualSettings(module: Module): Required<FactorySettings> {
  return {
    ...(eachChoice(
      (choice) => choice.fixedFor?.(module) ?? factoryOf(choice, module),
    ) as ChoiceValues),
    size: { columns: module.columns, rows: module.rows },
    baud: module.baud,
    startScreen: "",
  };
}

/** Key, length and value for each setting that is given, as src/storage/settings.ts reads them. */
export function encodeSettings(module: Module, choices: FactorySettings): number[] {
  const { size, baud, startScreen } = choices;
  if (size && !module.resizable && (size.columns !== module.columns || size.rows !== module.rows)) {
    const own = `${module.columns}x${module.rows}`;
    throw new UserError(
      `the ${module.name} is always ${own}; only the backpack takes another size`,
    );
  }
  const problem = misfit(choices, module);
  if (problem) throw new UserError(problem);
  const values: [Key, number[]][] = [
    [Key.PanelSize, size && module.resizable ? [size.columns, size.rows] : []],
    [Key.Baud, typeof baud === "number" ? bytesOfWord(baud) : []],
    [Key.AutoBaud, baud === "auto" ? [AutoRate.Search] : []],
    ...ALL_CHOICES.map(({ name, key, values }): [Key, number[]] => {
      const byte = byteOf(values, choices[name]);
      return [key, byte === undefined ? [] : [byte]];
    }),
    [
      Key.StartScreen,
      startScreen ? encodeScreen(startScreen, size ?? module, choices.hostFont) : [],
    ],
  ];
  const given = values.filter(([, value]) => value.length > 0);
  return [...given.flatMap(([key, value]) => [key, value.length, ...value]), END];
}

export function decodeSettings(module: Module, bytes: Uint8Array): FactorySettings {
  const choices: FactorySettings = {};
  for (let at = 0; at < bytes.length && bytes[at] !== END; at += 2 + bytes[at + 1]) {
    const value = [...bytes.subarray(at + 2, at + 2 + bytes[at + 1])];
    const [key, first] = [bytes[at], value[0]];
    Object.assign(
      choices,
      eachChoice((each) => (each.key === key ? each.values.byByte.get(first) : undefined)),
    );
    if (key === Key.PanelSize) choices.size = { columns: first, rows: value[1] };
    if (key === Key.Baud) choices.baud = numberOfBytes(value);
    if (key === Key.AutoBaud) choices.baud = "auto";
    if (key === Key.StartScreen)
      choices.startScreen = decodeScreen(value, choices.size ?? module, choices.hostFont);
  }
  return choices;
}

/** Text that does not fit is refused, not cut. So is a character that has no stand-in in the font. */
export function encodeScreen(text: string, { columns, rows }: Size, font?: Font): number[] {
  const lines = text
    .normalize("NFC")
    .trimEnd()
    .split(/\r\n?|\n/);
  if (lines.length > rows) {
    throw new UserError(`the start screen has ${lines.length} rows, but the panel has ${rows}`);
  }
  const cells: number[] = Array(MAX_CELLS).fill(SPACE);
  lines.forEach((line, row) => {
    const characters = [...line.trimEnd()];
    const place = `row ${row + 1} of the start screen`;
    if (characters.length > columns) {
      throw new UserError(`${place} has ${characters.length} characters, but ${columns} fit`);
    }
    characters.forEach((character, column) => {
      const code = codeOf(character, font);
      if (code === undefined) throw new UserError(`${place}: the panel has no ${quote(character)}`);
      cells[row * columns + column] = code;
    });
  });
  return [...cells, columns];
}

function decodeScreen(cells: number[], { columns, rows }: Size, font?: Font): string {
  const line = (row: number): string =>
    cells
      .slice(row * columns, (row + 1) * columns)
      .map((code) => characterOf(code, font))
      .join("")
      .trimEnd();
  return Array.from({ length: rows }, (_, row) => line(row))
    .join("\n")
    .trimEnd();
}
