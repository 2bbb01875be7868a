import type { Command } from "commander";
import { Analyser, type Offer, countOf, describeChange } from "../../capture/analyser";
import { type Display, DisplayError } from "../../client";
import { quote } from "../../common/errors";
import { Keyboard } from "../keyboard";
import { type PortFlags, portCommand, withDisplay, withHint } from "../port-flags";
import { stopSignal } from "../stop-signal";
import { CaptureWriter } from "./capture-writer";
import { Printer } from "./printer";

interface Flags extends PortFlags {
  out?: string;
}

/** The panel scrolls by with the listing, and must not crowd it out. */
const PANEL_EVERY_MS = 2000;

export function addMonitor(program: Command): void {
  portCommand(program, "monitor", "list what the equipment sends, through the board's USB port")
    .option("--out <file>", "also save the raw bytes, for decode and replay")
    .action((flags: Flags) =>
      withDisplay(flags, { findBaud: true, evenIfLocked: true }, (display) => run(display, flags)),
    );
}

async function run(display: Display, { port, out }: Flags): Promise<void> {
  const analyser = new Analyser(PANEL_EVERY_MS);
  const keyboard = new Keyboard();
  if (process.stdin.isTTY && process.stdout.isTTY) keyboard.listen();
  const printer = new Printer(port!, process.stdin.isRaw === true);
  let writer: CaptureWriter | undefined;
  let hasBegun = false;
  try {
    for await (const update of display.monitor({ signal: stopSignal() })) {
      if (!hasBegun) {
        // Only now, so that a board which is refused leaves an earlier file where it is.
        if (out !== undefined) writer = new CaptureWriter(out);
        console.log("Monitoring. Ctrl-C stops it.");
        hasBegun = true;
      }
      for (const { bytes } of update.traffic) writer?.write(bytes);
      // Before the offers can change, so that a key means what was on show when it was typed.
      const [offer] = keyboard.typed.splice(0).flatMap((letter) => printer.offerOf(letter) ?? []);
      printer.print(analyser.take(update));
      if (offer) await become(display, offer);
    }
  } finally {
    keyboard.close();
    writer?.close();
    if (hasBegun) sumUp(analyser, printer, out);
  }
}

/** A lock or a jumper that stands in the way is no reason to stop monitoring. */
async function become(display: Display, offer: Offer): Promise<void> {
  try {
    const { notes } = await display.configure(offer);
    console.log([describeChange(offer), ...notes].join("\n"));
  } catch (error) {
    if (!(error instanceof DisplayError)) throw error;
    console.error(`warning: ${withHint(error)}`);
  }
}

function sumUp(analyser: Analyser, printer: Printer, out?: string): void {
  printer.takesKeys = false;
  const findings = analyser.finish();
  printer.print(findings);
  // The offers have most likely scrolled away.
  if (!findings.some(({ kind }) => kind === "guess")) {
    for (const line of printer.offerLines()) console.log(line);
  }
  const saved = out === undefined ? "" : `, and saved in ${quote(out)}`;
  console.log(`${countOf(analyser.receivedBytes, "byte")} received${saved}.`);
  if (analyser.missedBytes > 0) {
    console.error(`warning: gaps left out ${countOf(analyser.missedBytes, "byte")} in all`);
  }
}
