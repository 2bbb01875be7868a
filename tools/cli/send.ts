// Plays a capture to a real module. It asks the module nothing, so one that cannot answer will do.
import type { Command } from "commander";
import { isBaud } from "../../src/link/rates";
import { toHex } from "../capture/capture";
import { guessModule } from "../capture/guess";
import { type Playback, planPlayback } from "../capture/playback";
import { atRevision, findModule } from "../catalogue/modules";
import { DisplayError, openSerialPort } from "../client";
import { Channel } from "../client/channel";
import { UserError, parseWhole } from "../common/errors";
import { type CaptureFlags, loadCapture, withCaptureFlags } from "./capture-file";
import { MODULE_HELP, parseBaud } from "./options";
import { PORT_HELP, withHint } from "./port-flags";
import { missingPort } from "./port-list";

interface Flags extends CaptureFlags {
  port?: string;
  baud?: string;
  module?: string;
  pause: string;
  linger: string;
  force?: boolean;
}

const USUAL_MODULE = "MOS-AL-202A";
const MAX_WAIT_MS = 600_000;
const SHOWN_REPLY_BYTES = 256;
const PROGRESS_MS = 3000;

export function addSend(program: Command): void {
  withCaptureFlags(program.command("send"))
    .description("send a capture to a module on a serial port, and show what it replies")
    .option("--port <path>", PORT_HELP)
    .option("--baud <rate>", "the module's rate (default: the capture's, or else 19200)")
    .option("--module <name>", `whose commands they are (default: the likeliest): ${MODULE_HELP}`)
    .option(
      "--pause <ms>",
      "wait this long after each 40 bytes, for an original's small buffer",
      "20",
    )
    .option("--linger <ms>", "listen for replies this long after the last byte", "500")
    .option("--force", "send even what changes the rate, locks the module or cannot be undone")
    .action(send);
}

async function send(file: string, flags: Flags): Promise<void> {
  if (!flags.port) throw await missingPort();
  const pauseMs = parseWhole("pause in milliseconds", flags.pause, 0, MAX_WAIT_MS);
  const lingerMs = parseWhole("wait in milliseconds", flags.linger, 0, MAX_WAIT_MS);
  const givenBaud = flags.baud === undefined ? undefined : parseBaud(flags.baud);
  const named = flags.module === undefined ? undefined : findModule(flags.module);
  const capture = await loadCapture(file, flags);
  const baud = givenBaud ?? capture.baud ?? (named ?? findModule(USUAL_MODULE)).baud;
  if (!isBaud(baud))
    throw new UserError(`no module listens at ${baud} baud; give its rate with --baud`);
  const { likely, revision } = guessModule(capture.bytes, capture);
  const module = atRevision(named ?? likely[0] ?? findModule(USUAL_MODULE), revision);

  const plan = planPlayback(capture.bytes, module, baud, pauseMs);
  if (plan.risks.size > 0 && !flags.force) {
    const risks = [...plan.risks].map(
      ([name, offset]) => `"${name}" at offset 0x${offset.toString(16)}`,
    );
    throw new UserError(
      `the capture has ${risks.join(", ")}, which may be hard to undo; nothing was sent. Add --force to send it`,
    );
  }
  const warnings = [
    plan.saves.size > 0 && `the ${module.name} saves these: ${[...plan.saves].join(", ")}`,
    plan.isCutShort &&
      "the capture ends within a command, which will take the next bytes that the module gets",
    capture.inverted && "the captured line was inverted, but this port sends as it always does",
  ];
  for (const warning of warnings.filter(Boolean)) console.error(`warning: ${warning}`);

  const replies = await play(flags.port, baud, plan, lingerMs).catch((error) => {
    throw error instanceof DisplayError ? new UserError(withHint(error)) : error;
  });
  const rates = [baud, ...plan.steps.flatMap((step) => step.baud ?? [])];
  console.log(`Sent ${capture.bytes.length} bytes at ${rates.join(" and then ")} baud.`);
  const more = replies.length > SHOWN_REPLY_BYTES ? `… (${replies.length} bytes)` : "";
  if (replies.length === 0) console.log("No reply came, so check the panel.");
  else console.log(`Replies: ${toHex(replies.slice(0, SHOWN_REPLY_BYTES))}${more}`);
}

async function play(
  port: string,
  firstBaud: number,
  { steps }: Playback,
  lingerMs: number,
): Promise<number[]> {
  const transport = await openSerialPort(port, firstBaud);
  const channel = new Channel(transport, lingerMs);
  const replies: number[] = [];
  channel.onUnasked = (bytes) => bytes.forEach((byte) => replies.push(byte));
  let [sent, reportAt] = [0, Date.now() + PROGRESS_MS];
  try {
    for (const { bytes, pauseMs, baud } of steps) {
      await channel.send(bytes);
      if (pauseMs > 0) await channel.pause(pauseMs);
      if (baud) await transport.setBaud?.(baud);
      sent += bytes.length;
      if (Date.now() < reportAt) continue;
      console.error(`sent ${sent} bytes`);
      reportAt = Date.now() + PROGRESS_MS;
    }
    await channel.pause(lingerMs);
    return replies;
  } finally {
    await transport.close();
  }
}
