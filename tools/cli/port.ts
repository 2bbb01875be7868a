// The commands for a module on a real serial port.
import type { Command } from "commander";
import { Lock } from "../../src/protocol/wire";
import { type Display, missingCharacters } from "../client";
import { describeIdentity, describeWear } from "../client/describe";
import { reportsSettings } from "../client/identify";
import { refuseLocked } from "../client/obstacles";
import { describeStandIns } from "../client/text";
import { UserError, quote } from "../common/errors";
import { parsePanelSize } from "./options";
import {
  BAUD_HELP,
  type PortFlags,
  portCommand,
  printRows,
  rateOptions,
  withDisplay,
} from "./port-flags";

interface Flags extends PortFlags {
  baud: string;
  panel?: string;
  at?: string;
  json?: boolean;
}

const LINES_HELP = "a row of the panel each";
const PANEL_HELP = "the size of an original module that is not recognised, such as 20x4";
const IF_LOCKED = "This module cannot report a lock. If it ignored this, try --unlock.";

export function addPortCommands(program: Command): void {
  const add = (name: string, description: string): Command =>
    portCommand(program, name, description).option("--baud <rate>", BAUD_HELP, "19200");

  add("identify", "say which module is on a serial port")
    .option("--json", "print one JSON object")
    .action(identify);
  add("text", "show text on a module")
    .argument("<lines...>", LINES_HELP)
    .option("--at <column,row>", "write there, counting from 1, and keep the rest of the screen")
    .option("--panel <size>", PANEL_HELP)
    .action(text);
  add("start-screen", "save the screen that a module shows at power-up")
    .argument("<lines...>", LINES_HELP)
    .option("--panel <size>", PANEL_HELP)
    .action(startScreen);
  add("wear", "show a module's flash wear and error counts")
    .option("--json", "print one JSON object")
    .action(wear);
  add("self-test", "show a test pattern on a module").action(selfTest);
  add("factory-reset", "erase all that a module has saved, but for its serial number").action(
    factoryReset,
  );
  add("bootsel", "enter the chip's boot loader for an update, which keeps the settings").action(
    bootLoader,
  );
}

function identify(flags: Flags): Promise<void> {
  return withModule(flags, async ({ identity }) => {
    if (flags.json) console.log(JSON.stringify(identity));
    else printRows(describeIdentity(identity));
  });
}

function text(lines: string[], flags: Flags): Promise<void> {
  const place = flags.at === undefined ? undefined : parsePlace(flags.at);
  return withModule(flags, async (display) => {
    if (reportsSettings(display.identity)) refuseLocked(await display.settings(), Lock.Display);
    if (place) {
      await display.moveTo(...place);
      await display.write(lines.join("\n"));
    } else await display.show(lines.join("\n"));
    await display.flush();
    await warnOfChangedCharacters(lines, display);
  });
}

function startScreen(lines: string[], flags: Flags): Promise<void> {
  return withModule(flags, async (display) => {
    await display.saveStartScreen(lines.join("\n"));
    await warnOfChangedCharacters(lines, display);
    console.log("Sent the start screen. It shows at the next power-up.");
    if (!flags.unlock && !reportsSettings(display.identity)) console.log(IF_LOCKED);
  });
}

function wear(flags: Flags): Promise<void> {
  return withModule(flags, async (display) => {
    const diagnostics = await display.diagnostics();
    if (flags.json) console.log(JSON.stringify(diagnostics));
    else printRows(describeWear(diagnostics));
  });
}

function selfTest(flags: Flags): Promise<void> {
  return withModule(flags, async (display) => {
    await display.selfTest();
    await display.flush();
    console.log("Each row should show its number, a chequered cell, U*ABC… and a full block.");
    if (!flags.unlock && !reportsSettings(display.identity)) console.log(IF_LOCKED);
  });
}

function factoryReset(flags: Flags): Promise<void> {
  return withModule(flags, async (display) => {
    await display.factoryReset();
    console.log(`The module has its factory settings, and answers at ${display.baud} baud.`);
  });
}

function bootLoader(flags: Flags): Promise<void> {
  return withModule(flags, async (display) => {
    await display.enterBootLoader();
    console.log(
      "The firmware has stopped, with its settings saved. The board is ready for an update over USB.",
    );
  });
}

function withModule(flags: Flags, use: (display: Display) => Promise<void>): Promise<void> {
  const rate = rateOptions(flags.baud);
  const size = flags.panel === undefined ? undefined : parsePanelSize(flags.panel);
  return withDisplay(flags, { ...rate, size }, use);
}

function parsePlace(place: string): [number, number] {
  const match = /^(\d+),(\d+)$/.exec(place);
  if (match) return [Number(match[1]), Number(match[2])];
  throw new UserError(`bad place ${quote(place)}; give a column and a row, such as 1,2`);
}

async function warnOfChangedCharacters(lines: string[], display: Display): Promise<void> {
  const fonts = reportsSettings(display.identity) ? await display.settings() : {};
  const standIns = describeStandIns(lines.join("\n"), fonts);
  if (standIns) console.error(`warning: ${standIns}`);
  const missing = missingCharacters(lines.join("\n"), display.identity.hostFont);
  if (missing.length === 0) return;
  console.error(`warning: the panel shows "?" for ${missing.map(quote).join(", ")}`);
}
