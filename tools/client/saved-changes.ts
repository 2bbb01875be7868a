// The commands that write to flash and need more care than sending them.
import { JUMPER_BAUD, MAX_BAUD, MIN_BAUD, OVERRIDE_BAUD } from "../../src/link/rates";
import { bytesOfWord } from "../common/words";
import type { Channel } from "./channel";
import { KEY, LARGEST_PANEL, Route, command } from "./commands";
import { DisplayError, inRange } from "./errors";
import { answers, findRate } from "./greet";
import { ignored } from "./obstacles";
import { STANDARD_RATES, type Size } from "./settings";
import { sleep } from "./waiter";

/** The firmware promises that a change is in flash 250 ms after it came. Only a reply shows that it has come. */
export const SAVE_MS = 300;
/** The MOS manuals ask for this after each character of a start screen. */
export const ORIGINAL_CHARACTER_MS = 10;
const JUMPER_RATES = [JUMPER_BAUD, OVERRIDE_BAUD];
export const MIN_COLUMNS = 8;

export const checkBaud = (baud: number): number => inRange("baud", baud, MIN_BAUD, MAX_BAUD);

export function checkSize({ columns, rows }: Size): Size {
  inRange("columns", columns, MIN_COLUMNS, LARGEST_PANEL.columns);
  inRange("rows", rows, 1, LARGEST_PANEL.rows);
  return { columns, rows };
}

export async function sendSlowly(channel: Channel, bytes: number[]): Promise<void> {
  for (const byte of bytes) {
    await channel.send([byte]);
    await sleep(ORIGINAL_CHARACTER_MS);
  }
}

/** Leaves the transport at the first rate that gets an answer. */
async function answersAtAny(channel: Channel, rates: number[]): Promise<boolean> {
  for (const rate of new Set(rates)) {
    await channel.transport.setBaud?.(rate);
    if (await answers(channel)) return true;
  }
  return false;
}

export function lostAfter(change: string, baud: number): DisplayError {
  return new DisplayError(
    "silent",
    `the module does not answer after ${change}`,
    `connect again at ${baud} baud`,
  );
}

/** An image may have been built with any factory rate, so the module is looked for at each. */
export async function factoryReset(channel: Channel, likeliestBaud: number): Promise<void> {
  const { baud = likeliestBaud } = channel.transport;
  await channel.send(command("factoryReset", ...KEY));
  await channel.pause(SAVE_MS);
  const isFound = await findRate(channel, [likeliestBaud, baud, ...STANDARD_RATES]);
  if (!isFound) throw lostAfter("the reset", likeliestBaud);
  await channel.pause(SAVE_MS);
}

/**
 * The first release cannot say that it is locked. So its replies are first sent elsewhere: only a
 * reset that really happens brings them back.
 */
export async function resetFirstRelease(channel: Channel, factoryBaud: number): Promise<void> {
  const { baud = factoryBaud } = channel.transport;
  await channel.send([...command("routeReplies", Route.i2c), ...command("factoryReset", ...KEY)]);
  await channel.pause(SAVE_MS);
  // Bytes at a wrong rate may show on the panel, so the likeliest rate goes first.
  if (await answersAtAny(channel, [factoryBaud, ...JUMPER_RATES])) return channel.pause(SAVE_MS);

  await channel.transport.setBaud?.(baud);
  await channel.send(command("routeReplies", Route.serial));
  if (!(await answers(channel))) throw lostAfter("the reset", factoryBaud);
  throw new DisplayError(
    "locked",
    "the module still answers, but ignored the reset",
    "this release cannot report its lock; if it has one, lift it first",
  );
}

export async function saveBaud(channel: Channel, baud: number): Promise<void> {
  const { baud: before = baud } = channel.transport;
  await channel.send(command("setAnyBaudRate", ...KEY, ...bytesOfWord(baud)));
  await channel.pause(SAVE_MS);
  if (await answersAtAny(channel, [baud])) return channel.pause(SAVE_MS);
  if (!(await answersAtAny(channel, [before]))) throw lostAfter("the change of rate", baud);
  // Over USB every rate gets an answer, so the first may only have been late.
  if (await answersAtAny(channel, [baud])) return channel.pause(SAVE_MS);
  await channel.transport.setBaud?.(before);
  throw ignored(`the module stayed at ${before} baud`);
}
