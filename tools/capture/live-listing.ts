import type { Font } from "../catalogue/fonts";
import type { Module } from "../catalogue/modules";
import { type Decoded, decode, isCutShort, isText } from "./decode";

/** Text that is this long is listed without waiting for its end. It fills the largest panel. */
const LONGEST_HELD_TEXT = 160;

/** Lists one link's bytes as they come, in any pieces. Each command is listed once, and whole. */
export class LiveListing {
  /** The last item, which may go on in the next piece. */
  private held?: Decoded;
  /** Of the first byte that has not been listed. */
  private offset = 0;

  add(bytes: Uint8Array, module: Module, font?: Font): Decoded[] {
    const input = Uint8Array.from([...(this.held?.bytes ?? []), ...bytes]);
    const items = [...decode(input, module, font)];
    const last = items.at(-1);
    this.held = last && mayGoOn(last) ? items.pop() : undefined;
    return items.map((item) => this.place(item));
  }

  /** For a pause, which ends a run of text. A command waits for its bytes, as it does in the board. */
  pause(): Decoded[] {
    return this.held && isText(this.held) ? this.end() : [];
  }

  /** For when nothing more can join what is held. */
  end(): Decoded[] {
    const { held } = this;
    this.held = undefined;
    return held ? [this.place(held)] : [];
  }

  private place(item: Decoded): Decoded {
    const { offset } = this;
    this.offset += item.bytes.length;
    return { ...item, offset };
  }
}

function mayGoOn(item: Decoded): boolean {
  return isText(item) ? item.bytes.length < LONGEST_HELD_TEXT : isCutShort(item);
}
