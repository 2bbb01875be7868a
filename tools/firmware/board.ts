// What a board file describes. Reading one is in board-file.ts.
import { UserError } from "../common/errors";
import { type Module, hasTwoControllers } from "../catalogue/modules";

// prettier-ignore
export const OUTPUT_ROLES = ["output1", "output2", "output3", "output4", "output5", "output6"] as const;
/** The keypad's columns are inputs. Its rows are lines of the panel, which ignores them while E is low. */
export const KEY_COLUMN_ROLES = ["key1", "key2", "key3", "key4", "key5"] as const;
export const KEY_ROW_ROLES = ["d4", "d5", "d6", "d7", "rs"] as const;
export const PWM_ROLES = ["contrast", "backlight", "green", "blue"] as const;

/** Every job that a pin can have. */
// prettier-ignore
export const PIN_ROLES = [
  "uartTx", "uartRx", "i2cSda", "i2cScl", "replyWaiting",
  "rs", "e", "e2", "d4", "d5", "d6", "d7",
  ...PWM_ROLES, ...OUTPUT_ROLES, ...KEY_COLUMN_ROLES,
  "baudJumper", "overrideJumper",
] as const;
export type PinRole = (typeof PIN_ROLES)[number];

/** The override jumper is among them because without it a saved setting could shut the host out. */
export const REQUIRED_ROLES = ["rs", "e", "d4", "d5", "d6", "d7", "overrideJumper"] as const;

/** No module with a keypad has a second controller or a colour backlight, so these may share. */
export const LENDING_ROLES: readonly PinRole[] = ["e2", "green", "blue"];
export const BORROWING_ROLES: readonly PinRole[] = ["output5", "output6", ...KEY_COLUMN_ROLES];

export const CHIPS = ["rp2040", "rp2350", "esp32", "esp32c3"] as const;

/** Long enough for the slowest crystals among the Pico SDK's boards. */
export const DEFAULT_CRYSTAL_STARTUP_MS = 64;
/** The oscillator's counter holds 349 ms. */
export const MAX_CRYSTAL_STARTUP_MS = 300;

/** Which of a PCF8574's P0–P7 goes where. D5–D7 follow D4. */
export const ADAPTER_WIRINGS = {
  common: { rs: 0, rw: 1, e: 2, light: 3, d4: 4, litWhenLow: false },
  lcm1602: { rs: 0, rw: 1, e: 2, light: 3, d4: 4, litWhenLow: true },
  mjkdz: { rs: 6, rw: 5, e: 4, light: 7, d4: 0, litWhenLow: true },
  lcdxio: { rs: 4, rw: 5, e: 6, light: 7, d4: 0, litWhenLow: true },
} as const;
export type AdapterWiring = keyof typeof ADAPTER_WIRINGS;
export const ADAPTER_WIRING_NAMES = Object.keys(ADAPTER_WIRINGS) as AdapterWiring[];
export const ADAPTER_LINES = ["sda", "scl"] as const;

export const SUPPLY_PINS = ["5V", "3V3", "GND"] as const;
/** A GPIO's number, or a supply. */
export type HeaderPin = number | (typeof SUPPLY_PINS)[number];

export interface Board {
  name: string;
  chip: (typeof CHIPS)[number];
  /** The board's id in the DeviceScript CLI, if it has one. */
  devicescript?: string;
  /** How long an RP2040 or RP2350 waits for its crystal. */
  crystalStartupMs?: number;
  /** For a panel behind an I²C adapter, where it differs from `adapterPins` and the common wiring. */
  adapter?: { sda?: number; scl?: number; wiring?: AdapterWiring };
  /** For diagrams: how to find a pin on the board, if not by that name. */
  header?: Partial<Record<HeaderPin, string>>;
  /** GPIO numbers. One may appear twice; `pinsOf` settles who has it. */
  pins: Partial<Record<PinRole, number>> & Record<(typeof REQUIRED_ROLES)[number], number>;
}

/** A parallel panel's first nibbles leave D6 and D7 low, so an adapter is found before either goes high. */
export function adapterPins({ adapter, pins }: Board): { sda: number; scl: number } {
  return { sda: adapter?.sda ?? pins.d6, scl: adapter?.scl ?? pins.d7 };
}

/** A row whose pin an adapter takes moves to one that it frees: `e` for SDA, `contrast` for SCL. */
export function keyRowPins(board: Board, hasAdapter: boolean): (number | undefined)[] {
  const { pins } = board;
  const { sda, scl } = adapterPins(board);
  const rows = KEY_ROW_ROLES.map((role) => pins[role]);
  if (!hasAdapter) return rows;
  return rows.map((gpio) => (gpio === sda ? pins.e : gpio === scl ? pins.contrast : gpio));
}

/** The adapter's lines that are on none of the panel's pins, and so need checks of their own. */
export function ownAdapterPins(board: Board): { field: string; gpio: number }[] {
  const lines = adapterPins(board);
  return ADAPTER_LINES.map((line) => ({ field: `adapter.${line}`, gpio: lines[line] })).filter(
    ({ gpio }) => !KEY_ROW_ROLES.some((role) => board.pins[role] === gpio),
  );
}

export function mayShare(a: PinRole, b: PinRole): boolean {
  return (
    (LENDING_ROLES.includes(a) && BORROWING_ROLES.includes(b)) ||
    (LENDING_ROLES.includes(b) && BORROWING_ROLES.includes(a))
  );
}

/** The pins that the firmware uses while it is this module. No GPIO appears twice. */
export function pinsOf(board: Board, module: Module): Board["pins"] {
  const pins: Partial<Board["pins"]> = { ...board.pins };
  for (const role of OUTPUT_ROLES.slice(module.outputs)) delete pins[role];
  for (const role of KEY_COLUMN_ROLES.slice(module.keyColumns)) delete pins[role];
  if (hasTwoControllers(module) && pins.e2 !== undefined) {
    for (const roles of [OUTPUT_ROLES, KEY_COLUMN_ROLES]) {
      const shared = roles.findIndex((role) => pins[role] === pins.e2);
      if (shared >= 0) for (const role of roles.slice(shared)) delete pins[role];
    }
  }
  for (const role of LENDING_ROLES) {
    if (BORROWING_ROLES.some((other) => pins[other] === pins[role])) delete pins[role];
  }
  return pins as Board["pins"];
}

/** Other pins are optional: without them a feature is missing, but the picture is whole. */
export function checkBoardFitsModule(board: Board, module: Module): void {
  if (hasTwoControllers(module) && board.pins.e2 === undefined) {
    throw new UserError(`pins.e2 is missing: the ${module.name} has two controllers`);
  }
}
