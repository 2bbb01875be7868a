import { existsSync } from "node:fs";
import type { Command } from "commander";
import { type Backup, formatBackup, parseBackup } from "../client";
import { MAX_BACKUP_BYTES } from "../client/backup/file";
import { describeSettings } from "../client/describe";
import { UserError, quote } from "../common/errors";
import { readInput, writeWhole } from "../common/files";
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
  force?: boolean;
  serialNumber?: boolean;
  check?: boolean;
}

export function addBackupCommands(program: Command): void {
  const add = (name: string, description: string): Command =>
    portCommand(program, name, description).option("--baud <rate>", BAUD_HELP, "auto");

  add("backup", "copy all that a module has saved to a file")
    .argument("<file>", "the JSON file to write, or - for standard output")
    .option("--force", "replace the file if it exists")
    .action(backUp);
  add("restore", "save the contents of a backup in a module")
    .argument("<file>", "the backup, or - for standard input")
    .option("--serial-number", "copy the serial number too; a module takes one only once")
    .option("--check", "only check the file, and print it as it was understood")
    .action(restore);
}

function backUp(path: string, flags: Flags): Promise<void> {
  if (path !== "-" && !flags.force && existsSync(path)) {
    throw new UserError(`${quote(path)} exists; choose another name, or replace it with --force`);
  }
  return withDisplay(flags, { ...rateOptions(flags.baud), evenIfLocked: true }, async (display) => {
    const backup = await display.backup();
    if (path === "-") return void process.stdout.write(formatBackup(backup));
    writeWhole(path, formatBackup(backup));
    console.log(`Backed up the ${backup.module} to ${quote(path)}.`);
  });
}

async function readBackup(path: string): Promise<Backup> {
  const bytes = await readInput(path, MAX_BACKUP_BYTES);
  try {
    return parseBackup(bytes);
  } catch (error) {
    throw error instanceof RangeError ? new UserError(`${quote(path)}: ${error.message}`) : error;
  }
}

async function restore(path: string, flags: Flags): Promise<void> {
  const backup = await readBackup(path);
  if (flags.check) return void process.stdout.write(formatBackup(backup));
  // An earlier restore may have given the module the backup's rate already.
  const baud = backup.settings?.baud;
  return withDisplay(flags, rateOptions(flags.baud, baud ? [baud] : []), async (display) => {
    const { settings, notes } = await display.restore(backup, { serialNumber: flags.serialNumber });
    console.log("Restored, and read back. The power may be cut.");
    printRows(describeSettings(settings));
    for (const note of notes) console.log(note);
  });
}
