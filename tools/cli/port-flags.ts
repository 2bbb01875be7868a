// What the commands for a module on a serial port have in common.
import type { Command } from "commander";
import { Display, DisplayError, type DisplayOptions } from "../client";
import type { Row } from "../client/describe";
import { DEFAULT_TIMEOUT_MS } from "../client/display";
import { UserError, parseWhole } from "../common/errors";
import { parseBaud } from "./options";
import { missingPort } from "./port-list";

export interface PortFlags {
  port?: string;
  unlock?: boolean;
  timeout: string;
}

export const PORT_HELP =
  "the serial port, such as /dev/ttyUSB0 or COM3; without it, they are listed";
export const BAUD_HELP = "the module's present rate, or auto to look for it";
const MAX_TIMEOUT_MS = 600_000;

export function portCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .option("--port <path>", PORT_HELP)
    .option("--unlock", "lift a data lock until power-off")
    .option(
      "--timeout <ms>",
      "how long a reply may take, in milliseconds",
      `${DEFAULT_TIMEOUT_MS}`,
    );
}

/** From `--baud`. A search tries the `likely` rates before the standard ones. */
export function rateOptions(
  baud: string,
  likely: number[] = [],
): DisplayOptions & { baud?: number } {
  return /^auto$/i.test(baud) ? { findBaud: likely } : { baud: parseBaud(baud) };
}

export const withHint = ({ message, hint }: DisplayError): string => `${message}\nhint: ${hint}`;

export async function withDisplay(
  { port, unlock, timeout }: PortFlags,
  options: DisplayOptions & { baud?: number },
  use: (display: Display) => Promise<void>,
): Promise<void> {
  if (!port) throw await missingPort();
  const timeoutMs = parseWhole("time-out in milliseconds", timeout, 1, MAX_TIMEOUT_MS);
  try {
    const display = await Display.open(port, { ...options, unlock, timeoutMs });
    await use(display).finally(() => display.close());
  } catch (error) {
    if (error instanceof RangeError) throw new UserError(error.message);
    if (!(error instanceof DisplayError)) throw error;
    throw new UserError(withHint(error) + flagHint(error, options));
  }
}

/** The client's hints know nothing of the command line. */
function flagHint({ problem, message }: DisplayError, { findBaud }: DisplayOptions): string {
  if (/jumper/.test(message)) return "";
  if (problem === "locked" || /command lock is on/.test(message)) return " (see --unlock)";
  if (problem === "unknown-size") return " (see --panel)";
  if (problem !== "silent" && problem !== "garbled") return "";
  return findBaud ? " (see --timeout)" : " (see --baud and --timeout)";
}

export function printRows(rows: Row[]): void {
  const width = Math.max(...rows.map(([label]) => label.length));
  console.log(rows.map(([label, value]) => `${label.padEnd(width)}  ${value}`).join("\n"));
}
