import "../../tools/common/portable";
import { readFileSync } from "node:fs";
import { Diagnostic } from "../../src/protocol/reports";
import { findModule } from "../../tools/catalogue/modules";
import { KEY } from "../../tools/client/commands";
import { packagePath } from "../../tools/common/paths";
import { bytesOfWord } from "../../tools/common/words";
import type { BareMetalBoard } from "../../tools/sim/board/bare-metal";
import { MS } from "../../tools/sim/core/clock";
import { type ChipEngine, type EngineOptions, loadChip, stockBoard } from "../../tools/sim/engines";
import { withRoles } from "./spare-pins";
import { type ElfSymbol, readSymbols } from "./symbols";

export const BASELINE = "baseline";

/** Enough to finish any command that a lost byte has left half sent. */
const PADDING: number[] = Array(170).fill(0x20);
const FIRST_SAVE_BYTES = 128;
const POLL_MS = 0.05;
/** Not a round figure, so that the polls fall at every phase of other work. */
const USB_POLL_MS = 4.93;
const PATIENCE_MS = 2000;

type Options = Omit<EngineOptions, "module">;

/** An image to measure. */
export interface Subject {
  /** Its folder in build/. */
  name: string;
  isBaseline: boolean;
  image: Uint8Array;
  symbols: Map<string, ElfSymbol>;
  /** A board that has not run one instruction. */
  powerOn(module: string, options?: Options): BareMetalBoard;
  /**
   * A board that is ready, with the module and the host both at `baud`. If `mustErase`, flash has no
   * blank room, so the first save begins with an erase.
   */
  start(module: string, baud?: number, options?: Options & { mustErase?: boolean }): BareMetalBoard;
}

export async function loadSubject(name: ChipEngine | typeof BASELINE): Promise<Subject> {
  const image = readFileSync(packagePath("build", name, "image.bin"));
  const chip = name === BASELINE ? "rp2040" : name;
  const applyPower = await loadChip(chip, image);
  const powerOn: Subject["powerOn"] = (moduleName, options) => {
    const module = findModule(moduleName);
    const board = withRoles(stockBoard(chip, module), module.keys > 0 ? ["key1", "key2"] : []);
    return applyPower({ module, board, ...options });
  };
  return {
    name,
    isBaseline: name === BASELINE,
    image,
    symbols: readSymbols(packagePath("build", name, "image.elf")),
    powerOn,
    start(module, baud = 19200, { mustErase = false, ...options } = {}) {
      const first = powerOn(module).start();
      first.send([0xfe, 0xf3, ...KEY, ...bytesOfWord(baud)]);
      first.settle();
      const flash = first.flashContents();
      if (mustErase) flash.fill(0, FIRST_SAVE_BYTES);
      const board = powerOn(module, { baud, flash, ...options }).start();
      board.run(50);
      return board;
    },
  };
}

export function waitFor(board: BareMetalBoard, done: () => boolean): void {
  for (let waited = 0; !done(); waited += POLL_MS) {
    if (waited > PATIENCE_MS) throw new Error("the board did not respond");
    board.run(POLL_MS);
  }
}

/** A USB host asks for the settings, until the returned function is called. All must be answered. */
export function pollOverUsb(board: BareMetalBoard): () => void {
  let asked = 0;
  const poll = board.clock.createAlarm(() => {
    board.usb.queue([0xfe, 0xf6]);
    asked++;
    poll.schedule(USB_POLL_MS * MS);
  });
  poll.schedule(0);
  return () => {
    poll.cancel();
    waitFor(board, () => board.usb.replies.length === asked * (1 + board.usb.replies[0]));
  };
}

/** Whether every byte so far reached the dispatcher: past the hardware, and into the ring. */
export function lostNothing(board: BareMetalBoard): boolean {
  board.settle();
  board.run(1000);
  if (board.observe().dropped > 0 || board.i2c.naks > 0) return false;
  for (const byte of PADDING) {
    board.send([byte]);
    board.run(1);
  }
  board.settle();
  const before = board.uart.replies.length;
  board.uart.send([0xfe, 0xa0, 1, 0xfe, 0xf0, ...KEY]);
  do board.run(10);
  while (board.uart.collectReplies());
  const reply = Buffer.from(board.uart.replies.slice(before));
  return reply.length > Diagnostic.Wear && reply.readUInt32LE(Diagnostic.Overflows) === 0;
}
