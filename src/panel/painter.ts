import { Font, NO_TABLE } from "../screen/font";
import {
  GLYPHS_START,
  GLYPH_SET_BYTES,
  MEMORY_BYTES,
  PanelType,
  Region,
  SPACE,
  Screen,
} from "../screen/screen";
import { TRANSLATIONS } from "../screen/translations";
import { IDLE_US, after, until } from "../time";
import { Hd44780 } from "./hd44780";
import { cellAddress, controllerOfRow, usesTwoLines } from "./layout";
import {
  BLOCK_CURSOR,
  DISPLAY_CONTROL,
  DISPLAY_ON,
  SET_CELL_ADDRESS,
  SET_GLYPH_ADDRESS,
  UNDERLINE_CURSOR,
} from "./sequences";

// A write-only panel cannot say that a surge has upset it, so it is repaired all the time: one
// byte is written again at each step, and the bus is resynchronised once a round. A round takes
// 0.88 s, and two rounds undo any fault.
const REPAIR_STEP_US = 6000;
const REPAIR_CELLS = 80;
const RESYNCHRONISE_STEP = REPAIR_CELLS + GLYPH_SET_BYTES;
const UNSHIFT_STEP = RESYNCHRONISE_STEP + 1;
/** How long the host's changes may hold a repair step back. */
export const REPAIR_GRACE_US = 20_000;

/** No glyph row has its top bits set, so this differs from all of them. */
const UNKNOWN_GLYPH_ROW = 0xff;

/** Keeps what one controller shows equal to its part of the screen, one write at a time. */
export class Painter {
  /** Regions that may differ from the panel, as in `Screen.changes`. */
  private stale: i32 = 0;
  private owned: i32 = 0;
  private region: i32 = Region.Cursor;
  /** The part of `Screen.memory` being compared. */
  private slot: i32 = 0;
  private end: i32 = 0;
  private firstCell: i32 = 0;
  private cellCount: i32 = 0;
  private repairStep: i32 = 0;
  private repairAt: i32 = 0;
  /** However late repair is, a change gets one whole write between two of its steps. */
  private isChangesTurn: boolean = false;
  /** The screen's, one step nearer, since every write needs them. */
  private readonly memory: Buffer;
  private readonly font: Font;
  /** For each byte of `Screen.memory`: what the chip holds, and the instruction to address it. */
  private readonly shown: Buffer = Buffer.alloc(MEMORY_BYTES);
  private readonly addresses: Buffer = Buffer.alloc(MEMORY_BYTES);

  constructor(
    private readonly screen: Screen,
    private readonly chip: Hd44780,
    private readonly index: i32,
    private readonly graceUs: i32,
  ) {
    this.memory = screen.memory;
    this.font = screen.font;
    for (let i = 0; i < GLYPH_SET_BYTES; i++) {
      this.addresses[GLYPHS_START + i] = SET_GLYPH_ADDRESS + i;
    }
  }

  /** Starts the controller afresh for the screen's size. Returns false if it has no rows. */
  start(now: i32): boolean {
    const screen = this.screen;
    this.owned = (1 << Region.Glyphs) | (1 << Region.Cursor) | (1 << Region.Mode);
    this.firstCell = this.index * 2 * screen.columns;
    this.cellCount = 0;
    for (let row = 0; row < screen.rows; row++) {
      if (controllerOfRow(screen, row) !== this.index) continue;
      this.owned |= 1 << row;
      // Addresses run on within each eight columns.
      let address = 0;
      for (let column = 0; column < screen.columns; column++) {
        if ((column & 7) === 0) address = SET_CELL_ADDRESS + cellAddress(screen, column, row);
        this.addresses[row * screen.columns + column] = address++;
      }
      this.cellCount += screen.columns;
    }
    this.shown.fillAt(0, GLYPHS_START, SPACE);
    this.shown.fillAt(GLYPHS_START, GLYPH_SET_BYTES, UNKNOWN_GLYPH_ROW);
    this.stale = this.owned;
    // The mode comes next, so that the display is on before the first cell is written.
    this.region = Region.Cursor;
    this.end = 0;
    this.repairStep = 0;
    this.repairAt = now;
    this.chip.start(screen.panelType, usesTwoLines(screen));
    return this.cellCount > 0;
  }

  /** Sends at most one byte. Returns how long until there may be another to send. */
  step(now: i32, changes: i32): i32 {
    if (changes !== 0) this.stale |= (changes | (1 << Region.Cursor)) & this.owned;
    const chip = this.chip;
    const busyUs = chip.busyUs(now);
    if (busyUs > 0) return busyUs;

    if (!this.screen.selfRepair) this.repairAt = after(now, IDLE_US);
    const repairInUs = until(this.repairAt, now);
    const sent =
      (chip.inSequence && chip.continueSequence()) ||
      ((repairInUs > -this.graceUs || this.isChangesTurn) && this.paintChange()) ||
      (repairInUs <= 0 && this.repair(now)) ||
      this.placeCursor();
    return sent ? chip.busyUs(now) : repairInUs;
  }

  hasChanges(): boolean {
    return this.stale !== 0 || this.slot < this.end;
  }

  /** Regions take turns, so that no amount of input can starve one. */
  private paintChange(): boolean {
    this.isChangesTurn = false;
    while (true) {
      if (this.findDifference()) {
        if (this.paint(this.slot)) this.slot++;
        else this.isChangesTurn = true;
        return true;
      }
      if (this.stale === 0) return false;
      this.takeNextRegion();
      if (this.region === Region.Mode && this.dimTube()) return true;
      if (this.region >= Region.Cursor && this.chip.setControl(this.control())) return true;
    }
  }

  private findDifference(): boolean {
    const memory = this.memory;
    const shown = this.shown;
    const end = this.end;
    let slot = this.slot;
    while (slot < end && memory[slot] === shown[slot]) slot++;
    this.slot = slot;
    return slot < end;
  }

  private takeNextRegion(): void {
    const ahead = this.stale & (-2 << this.region);
    const candidates = ahead !== 0 ? ahead : this.stale;
    let region = 0;
    while ((candidates & (1 << region)) === 0) region++;
    this.region = region;
    this.stale &= ~(1 << region);
    if (region === Region.Glyphs) {
      this.slot = GLYPHS_START;
      this.end = MEMORY_BYTES;
    } else if (region < Region.Glyphs) {
      this.slot = region * this.screen.columns;
      this.end = this.slot + this.screen.columns;
    }
  }

  private dimTube(): boolean {
    const screen = this.screen;
    if (screen.panelType !== PanelType.Vfd) return false;
    const quarters = Math.max(1, (screen.brightness + 32) >> 6);
    if (!this.chip.setDimming(4 - quarters)) return false;
    this.shown[MEMORY_BYTES - 1] = UNKNOWN_GLYPH_ROW;
    this.stale |= (1 << Region.Glyphs) | (1 << Region.Cursor);
    return true;
  }

  /** Returns false if it had to send the address, and the byte is still to go. */
  private paint(slot: i32): boolean {
    if (this.chip.setAddress(this.addresses[slot])) return false;
    const byte = this.memory[slot];
    const tableAt = this.font.tableAt;
    const isAsItIs = tableAt === NO_TABLE || slot >= GLYPHS_START;
    this.chip.writeData(isAsItIs ? byte : TRANSLATIONS[tableAt + byte]);
    this.shown[slot] = byte;
    return true;
  }

  private repair(now: i32): boolean {
    const step = this.repairStep;
    if (step === UNSHIFT_STEP) {
      this.chip.unshift();
    } else if (step === RESYNCHRONISE_STEP) {
      this.chip.resynchronise();
      this.stale |= 1 << Region.Mode;
    } else if (step >= REPAIR_CELLS) {
      if (!this.paint(GLYPHS_START + step - REPAIR_CELLS)) return true;
    } else if (step < this.cellCount) {
      if (!this.paint(this.firstCell + step)) return true;
    }
    this.repairStep = step === UNSHIFT_STEP ? 0 : step + 1;
    this.isChangesTurn = true;
    // A platform too slow to keep the pace must still find time for the host's changes.
    const farBehind = until(this.repairAt, now) < -this.graceUs - REPAIR_STEP_US;
    this.repairAt = after(farBehind ? now : this.repairAt, REPAIR_STEP_US);
    return true;
  }

  /** The display-control instruction. The cursor shows only if it is on this controller. */
  private control(): i32 {
    const screen = this.screen;
    if (!screen.displayOn) return DISPLAY_CONTROL;
    let control = DISPLAY_CONTROL | DISPLAY_ON;
    if (screen.underlineCursor) control |= UNDERLINE_CURSOR;
    if (screen.blockCursor) control |= BLOCK_CURSOR;
    return this.owned & (1 << screen.row) ? control : DISPLAY_CONTROL | DISPLAY_ON;
  }

  private placeCursor(): boolean {
    const control = this.control();
    if (this.chip.setControl(control)) return true;
    if ((control & (UNDERLINE_CURSOR | BLOCK_CURSOR)) === 0) return false;
    const screen = this.screen;
    const slot = screen.row * screen.columns + Math.min(screen.column, screen.columns - 1);
    return this.chip.setAddress(this.addresses[slot]);
  }
}
