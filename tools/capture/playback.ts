// How to send a capture to a real module: where to pause, and what would outlast the test.
import { BAUD_CODES, isBaud } from "../../src/link/rates";
import { KEY_FIRST, KEY_SECOND } from "../../src/protocol/wire";
import { type CommandId, commandsOf } from "../catalogue/commands";
import type { Module } from "../catalogue/modules";
import { ORIGINAL_CHARACTER_MS, SAVE_MS } from "../client/saved-changes";
import { numberOfBytes } from "../common/words";
import { type Decoded, decode, isCommand, isCutShort } from "./decode";

export interface Step {
  bytes: number[];
  /** How long to wait once they have gone. */
  pauseMs: number;
  /** The rate that the module has from then on, if they change it. */
  baud?: number;
}

export interface Playback {
  steps: Step[];
  /** The names of the commands that save a setting. */
  saves: Set<string>;
  /** Those that cannot be undone or may cut the PC off, each with the first place where it is. */
  risks: Map<string, number>;
  isCutShort: boolean;
}

/** Half of an original's buffer. A capture has lost the pauses that its host made. */
const BLOCK_BYTES = 40;
const DIVIDED_HZ = 2_000_000;
const RISKY: CommandId[] = [
  "setSerialNumber",
  // Another revision would take it for its serial number.
  "writeCustomerData",
  "setAndSaveDataLock",
  "setI2cAddress",
  "factoryReset",
  "changeModule",
  "setOption",
  "enterBootLoader",
];

/** With a `pauseMs` of 0, the only pause is for a change of rate. */
export function planPlayback(
  bytes: Uint8Array,
  module: Module,
  firstBaud: number,
  pauseMs: number,
): Playback {
  const plan: Playback = { steps: [], saves: new Set(), risks: new Map(), isCutShort: false };
  let [baud, remembers] = [firstBaud, false];
  let block: number[] = [];
  function endBlock(waitMs: number, newBaud?: number): void {
    if (block.length > 0) plan.steps.push({ bytes: block, pauseMs: waitMs, baud: newBaud });
    block = [];
  }

  for (const item of decode(bytes, module)) {
    const command = isCommand(item) ? commandsOf(module).get(item.bytes[1]) : undefined;
    const isSlow = command?.id === "setStartScreen" && pauseMs > 0;
    for (const byte of item.bytes) {
      if (block.length >= (isSlow ? 1 : BLOCK_BYTES))
        endBlock(isSlow ? ORIGINAL_CHARACTER_MS : pauseMs);
      block.push(byte);
    }
    plan.isCutShort = isCutShort(item);
    if (!command) continue;

    const rate = rateSetBy(command.id, item) ?? baud;
    const isRisky = rate !== baud || RISKY.includes(command.id);
    if (isRisky && !plan.risks.has(item.name)) plan.risks.set(item.name, item.offset);
    if (command.id === "remember") remembers = item.bytes[2] !== 0;
    const isSaved =
      command.acts && (command.saved === "always" || (command.saved !== "" && remembers));
    if (isSaved) plan.saves.add(item.name);
    if (rate !== baud) endBlock(SAVE_MS, (baud = rate));
    // An original does nothing else while it writes its EEPROM.
    else if (isSaved) endBlock(pauseMs);
  }
  endBlock(0);
  return plan;
}

function rateSetBy(id: CommandId, { bytes }: Decoded): number | undefined {
  const number = (from: number): number => numberOfBytes(bytes.slice(from));
  let rate = 0;
  if (id === "setBaudRate")
    rate = BAUD_CODES.find((_, i) => i % 2 === 1 && BAUD_CODES[i - 1] === bytes[2]) ?? 0;
  if (id === "setBaudDivisor" && number(2) >= 12 && number(2) <= 2047)
    rate = Math.floor(DIVIDED_HZ / (number(2) + 1));
  if (id === "setAnyBaudRate" && bytes[2] === KEY_FIRST && bytes[3] === KEY_SECOND)
    rate = number(4);
  return isBaud(rate) ? rate : undefined;
}
