import { LED_COLOURS, type LedColour } from "../catalogue/leds";
import { startingWith } from "./channel";
import { command } from "./commands";
import { DisplayError, inRange } from "./errors";
import { DEBOUNCE_STEP_MS, type Key, Keys } from "./keys";
import { Screen } from "./screen";

export interface KeypadOptions {
  /** Otherwise up to ten keys wait for a poll. */
  atOnce?: boolean;
  repeat?: "off" | "resend" | "up-codes";
  debounceMs?: number;
}

const MORE_KEYS = 0x80;
const MAX_POLLS = 16;
/** The fan's number and its period follow. */
const FAN_PACKET = [0x23, 0x2a, 0x03, 0x52];

export const level = (name: string, value: number): number => inRange(name, value, 0, 255);

/** Lights, outputs, fans and keys. */
export abstract class Controls extends Screen {
  protected readonly heardKeys = new Keys();
  protected readonly closing = new AbortController();
  protected readonly linkLost = new AbortController();

  override close(): Promise<void> {
    this.closing.abort();
    return super.close();
  }

  /** It goes off again after `minutes`; 0 is never. */
  backlightOn(minutes = 0): Promise<void> {
    return this.inTurn(() =>
      this.send("backlightOn", inRange("minutes", minutes, 0, this.module.maxBacklightMinutes)),
    );
  }

  backlightOff(): Promise<void> {
    return this.inTurn(() => this.send("backlightOff"));
  }

  /** A backpack saves it either way. */
  setBrightness(brightness: number, { save = false } = {}): Promise<void> {
    return this.inTurn(() =>
      this.send(
        save ? "setAndSaveBrightness" : ["setBrightness", "setAndSaveBrightness"],
        level("brightness", brightness),
      ),
    );
  }

  /** A backpack saves it either way. */
  setContrast(contrast: number, { save = false } = {}): Promise<void> {
    return this.inTurn(() =>
      this.send(
        save ? "setAndSaveContrast" : ["setContrast", "setAndSaveContrast"],
        level("contrast", contrast),
      ),
    );
  }

  /** The backpack only. */
  saveColour(red: number, green: number, blue: number): Promise<void> {
    return this.inTurn(() =>
      this.send(
        "setBacklightColour",
        level("red", red),
        level("green", green),
        level("blue", blue),
      ),
    );
  }

  setOutput(output: number, on: boolean): Promise<void> {
    return this.inTurn(() => {
      inRange("output", output, 1, this.module.outputs);
      const id = on ? "outputOn" : "outputOff";
      // An optional number is never left out, or a custom character could be taken for it.
      return this.send(id, ...(this.require(id).length === 0 ? [] : [output]));
    });
  }

  /** On an LK204-7T-1U, from 1 at the top. */
  setLed(led: number, colour: LedColour): Promise<void> {
    return this.inTurn(async () => {
      const { leds, name } = this.module;
      if (leds === 0)
        throw new DisplayError("unsupported", `the ${name} has no LEDs`, "nothing was sent");
      inRange("led", led, 1, leds);
      const state = LED_COLOURS.indexOf(colour);
      if (state < 0) throw new RangeError(`colour must be one of ${LED_COLOURS.join(", ")}`);
      await this.send(state & 1 ? "outputOn" : "outputOff", 2 * led - 1);
      await this.send(state & 2 ? "outputOn" : "outputOff", 2 * led);
    });
  }

  /** 0 is off and 255 full. */
  setFanPower(fan: number, power: number): Promise<void> {
    return this.inTurn(() => this.send("setFanPower", this.fan(fan), level("power", power)));
  }

  /** In the module's own unit. 65535 is a fan at rest, and all that this firmware ever answers. */
  fanPeriod(fan: number): Promise<number> {
    return this.inTurn(async () => {
      this.require("readFanPeriod");
      const packet = startingWith(
        (bytes, at) => FAN_PACKET.every((byte, i) => bytes[at + i] === byte),
        () => FAN_PACKET.length + 3,
      );
      const reply = await this.channel.expect(command("readFanPeriod", this.fan(fan)), packet);
      return 256 * reply.at(-2)! + reply.at(-1)!;
    });
  }

  /** Until power-off. */
  setKeypad({ atOnce, repeat, debounceMs }: KeypadOptions): Promise<void> {
    return this.inTurn(async () => {
      if (debounceMs !== undefined) {
        inRange("debounceMs", debounceMs, 0, Math.floor(255 * DEBOUNCE_STEP_MS));
        await this.send("setDebounce", Math.round(debounceMs / DEBOUNCE_STEP_MS));
      }
      if (atOnce !== undefined) await this.send(atOnce ? "sendKeysAtOnce" : "keepKeys");
      if (repeat === "off") await this.send("keyRepeatOff");
      else if (repeat) await this.send("keyRepeatOn", Number(repeat === "up-codes"));
    });
  }

  /** Hears the keys that are sent at once. Returns the function that stops it. */
  onKey(listener: (key: Key) => void): () => void {
    this.requireKeys();
    return this.heardKeys.listen(listener);
  }

  /** The same keys, until `signal` aborts or the display closes. `pollMs` makes it poll too. */
  keys({ pollMs, signal }: { pollMs?: number; signal?: AbortSignal } = {}): AsyncGenerator<Key> {
    this.requireKeys();
    const ended = AbortSignal.any([this.closing.signal, this.linkLost.signal, signal ?? []].flat());
    const poll = async (): Promise<void> => {
      const found = await this.pollKeys();
      this.heardKeys.add(found.map(({ code }) => code));
    };
    return this.failingIfLost(this.heardKeys.iterate(ended, poll, pollMs));
  }

  private async *failingIfLost(keys: AsyncGenerator<Key>): AsyncGenerator<Key> {
    yield* keys;
    this.linkLost.signal.throwIfAborted();
  }

  /** Takes the keys that wait in the module. */
  pollKeys(): Promise<Key[]> {
    return this.inTurn(async () => {
      this.requireKeys();
      const codes: number[] = [];
      do {
        const [code] = await this.channel.expect(command("pollKeypad"), (bytes) =>
          bytes.length > 0 ? [0, 1] : undefined,
        );
        codes.push(code);
      } while (codes.at(-1)! & MORE_KEYS && codes.length < MAX_POLLS);
      return codes
        .filter((code) => code !== 0)
        .map((code) => this.heardKeys.keyOf(code & ~MORE_KEYS));
    });
  }

  private fan(fan: number): number {
    return inRange("fan", fan, 1, this.module.outputs);
  }

  private requireKeys(): void {
    if (this.module.keys > 0) return;
    throw new DisplayError(
      "unsupported",
      `the ${this.module.name} has no keypad`,
      "nothing was sent",
    );
  }
}
