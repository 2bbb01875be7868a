import { Lock } from "../../src/protocol/wire";
import type { CommandArguments, CommandId } from "../catalogue/commands";
import { findModule } from "../catalogue/modules";
import { SAVED } from "../catalogue/settings";
import { type Argument, encodeCommand } from "./any-command";
import { backUp, requireBackups } from "./backup/back-up";
import { contentsOf } from "./backup/file";
import type { Backup } from "./backup/format";
import { type RestoreOptions, restore } from "./backup/restore";
import { askOpenEnded } from "./bracketed";
import { Channel } from "./channel";
import { KEY, command } from "./commands";
import { type Configured, configure } from "./configure";
import { Controls } from "./controls";
import { DisplayError } from "./errors";
import { answers, commandLockReport, findRate, greet } from "./greet";
import { identify, identifyByReport } from "./identify";
import { type MonitorUpdate, monitor } from "./monitor";
import { ignored, refuseOverridden } from "./obstacles";
import { type Diagnostics, holdsSavesBack, readDiagnostics, readSettings } from "./reports";
import {
  SAVE_MS,
  checkBaud,
  checkSize,
  factoryReset,
  resetFirstRelease,
  saveBaud,
  sendSlowly,
} from "./saved-changes";
import { type Choices, STANDARD_RATES, type Settings, type Size } from "./settings";
import { layOut } from "./text";
import type { Transport } from "./transport";

export interface DisplayOptions {
  /** How long a reply may take, beyond its time on the wire. The default is 1000. */
  timeoutMs?: number;
  /** Lifts a data lock until power-off. An original that has no lock prints three characters. */
  unlock?: boolean;
  /** Connects despite a command lock, under which only `settings`, `backup` and `monitor` work. */
  evenIfLocked?: boolean;
  /** The panel's size, used only if the module cannot be recognised. */
  size?: Size;
  /** Tries the transport's rate, then any that are given here, then the standard ones. */
  findBaud?: boolean | number[];
}

export const DEFAULT_TIMEOUT_MS = 1000;
/** A longer timer would fire at once. */
const LONGEST_TIMER_MS = 2 ** 30;
const SPACE = 0x20;
/** An original never answers the question, so it gets only this share of the time-out. */
const LOCK_QUERY_SHARE = 1 / 4;

/** A Matrix Orbital display, original or not. Nothing here needs Node. */
export class Display extends Controls {
  /** Takes the transport over, and closes it if no display answers. */
  static async connect(transport: Transport, options: DisplayOptions = {}): Promise<Display> {
    try {
      const size = options.size && checkSize(options.size);
      const channel = new Channel(transport, checkTimeout(options.timeoutMs ?? DEFAULT_TIMEOUT_MS));
      const firstBaud = transport.baud;
      let locked = await lockedReport(channel, options);
      const searched = !locked && (await isLost(channel, options));
      if (transport.baud !== firstBaud) locked = await lockedReport(channel, options);
      const early: number[] = [];
      channel.onUnasked = (bytes) => early.push(...bytes);
      const [identity, module] = locked
        ? identifyByReport(locked)
        : await identify(channel, await greet(channel, options.unlock ?? false, searched));

      const display = new this(channel, module, { ...identity, size: identity.size ?? size });
      display.heardKeys.names = module.keyNames;
      channel.onUnasked = (bytes) => display.module.keys > 0 && display.heardKeys.add(bytes);
      channel.onUnasked(early);
      transport.onLost?.((error) => display.linkLost.abort(error));
      return display;
    } catch (error) {
      await transport.close().catch(() => {}); // The first error is the one that explains it.
      throw error;
    }
  }

  /**
   * Sends any command of docs/commands.md, by its name in camel case. The key is added where one is
   * needed. The display does not follow a change of rate or module that is made in this way.
   */
  command<Id extends CommandId>(id: Id, ...args: CommandArguments[Id]): Promise<void> {
    return this.inTurn(() => this.channel.send(this.encode(id, args)));
  }

  /** Like `command`, and gives the reply. Keys that are pressed just then may be among its bytes. */
  query<Id extends CommandId>(id: Id, ...args: CommandArguments[Id]): Promise<Uint8Array> {
    return this.inTurn(async () => {
      const reply = await askOpenEnded(this.channel, this.identity.typeByte, this.encode(id, args));
      return Uint8Array.from(reply);
    });
  }

  diagnostics(): Promise<Diagnostics> {
    return this.inTurn(async () => {
      this.require("readDiagnostics");
      const report = await readDiagnostics(this.channel);
      const isHeld = !this.identity.isOutdated && (await holdsSavesBack(this.channel));
      return isHeld ? { ...report, savesHeldBack: true } : report;
    });
  }

  settings(): Promise<Settings> {
    return this.inTurn(() => {
      this.require("readSettings");
      return readSettings(this.channel);
    });
  }

  /**
   * What the equipment sends on the UART and I²C, until `signal` aborts or the display closes. It
   * needs an image's own USB port. Other calls may be made meanwhile.
   */
  monitor({ signal }: { signal?: AbortSignal } = {}): AsyncGenerator<MonitorUpdate> {
    const { channel, identity, closing } = this;
    return monitor(channel, identity, (call) => this.inTurn(call), closing.signal, signal);
  }

  /** Saves all of the choices or none, and resolves when the power may be cut. */
  configure(choices: Choices): Promise<Configured> {
    return this.inTurn(async () => {
      this.require("readSettings");
      const configured = await configure(this.channel, choices);
      if (choices.module || choices.size || choices.revision || choices.hostFont)
        await this.identifyAgain();
      return configured;
    });
  }

  /** All that the module has saved. It changes nothing, and works under any lock. */
  backup(): Promise<Backup> {
    return this.inTurn(() => {
      requireBackups(this.identity);
      return backUp(this.channel);
    });
  }

  /**
   * Checks all of the backup, saves it, and starts the module afresh. It resolves when the power
   * may be cut. The transport follows to the backup's rate.
   */
  restore(backup: Backup, options: RestoreOptions = {}): Promise<Configured> {
    return this.inTurn(async () => {
      const contents = contentsOf(backup);
      requireBackups(this.identity);
      const restored = await restore(this.channel, contents, options);
      await this.identifyAgain((restored.settings.lock & Lock.Commands) !== 0);
      this.wrap = contents.values.get(SAVED.wrap.key)?.[0] !== 0;
      return restored;
    });
  }

  /** For an update, which keeps the settings. The display is closed once the firmware has stopped. */
  async enterBootLoader(): Promise<void> {
    await this.inTurn(async () => {
      const settings = await this.requireUnlocked("enterBootLoader");
      if (!settings?.isBareMetal) {
        throw new DisplayError(
          "unsupported",
          "the DeviceScript program has no way into the boot loader",
          "use the board's button",
        );
      }
      await this.send("enterBootLoader", ...KEY);
      if (await fallsSilent(this.channel)) return;
      throw new DisplayError("garbled", "the firmware is still running", "use the board's button");
    });
    await this.close().catch(() => {});
  }

  /** Shows a test pattern, fully lit. */
  selfTest(): Promise<void> {
    return this.inTurn(async () => {
      await this.requireUnlocked("selfTest");
      this.lineLength = 0;
      return this.send("selfTest", ...KEY);
    });
  }

  /** Laid out as by `show`. It resolves when the power may be cut. */
  saveStartScreen(text: string): Promise<void> {
    return this.inTurn(async () => {
      const { columns, rows } = this.knownSize();
      const cells: number[] = Array(columns * rows).fill(SPACE);
      layOut(text, { columns, rows }, this.identity.hostFont).forEach((row, i) =>
        cells.splice(i * columns, row.length, ...row),
      );
      const bytes = command("setStartScreen", ...cells);
      await this.requireUnlocked("setStartScreen");
      if (this.identity.isOrbitalLcd) await this.channel.send(bytes);
      else await sendSlowly(this.channel, bytes);
      await this.roundTrip();
      await this.channel.pause(SAVE_MS);
    });
  }

  /** The backpack only. */
  savePanelSize(size: Size): Promise<void> {
    return this.inTurn(async () => {
      const { columns, rows } = checkSize(size);
      await this.requireUnlocked("setPanelSize");
      await this.send("setPanelSize", columns, rows);
      await this.identifyAgain();
      const now = this.knownSize();
      if (now.columns !== columns || now.rows !== rows) {
        throw ignored(`the module kept its size of ${now.columns}x${now.rows}`);
      }
      await this.channel.pause(SAVE_MS);
    });
  }

  /** The transport follows the module to the new rate. */
  saveBaud(baud: number): Promise<void> {
    return this.inTurn(async () => {
      checkBaud(baud);
      const settings = await this.requireUnlocked("setAnyBaudRate");
      if (settings) refuseOverridden(settings, "rate");
      return saveBaud(this.channel, baud);
    });
  }

  /** Keeps the serial number and the wear counts. The transport follows to the factory rate. */
  factoryReset(): Promise<void> {
    return this.inTurn(async () => {
      const settings = await this.requireUnlocked("factoryReset");
      if (settings) await factoryReset(this.channel, findModule(settings.builtModule).baud);
      else await resetFirstRelease(this.channel, this.module.baud);
      await this.identifyAgain();
      this.wrap = true;
    });
  }

  private encode(id: CommandId, args: Argument[]): number[] {
    const cells = (): number => this.knownSize().columns * this.knownSize().rows;
    const bytes = encodeCommand(this.require(id), args, cells);
    this.lineLength = undefined;
    if (id === "wrapOn" || id === "wrapOff") this.wrap = id === "wrapOn";
    return bytes;
  }

  /** After what may have changed the module or its size. */
  private async identifyAgain(isLocked = false): Promise<void> {
    const locked = isLocked && (await commandLockReport(this.channel));
    const [identity, module] = locked
      ? identifyByReport(locked)
      : await identify(this.channel, await greet(this.channel, false));
    delete this.identity.serialNumber;
    delete this.identity.revision;
    delete this.identity.hostFont;
    Object.assign(this.identity, identity);
    this.module = module;
    this.heardKeys.names = module.keyNames;
    this.lineLength = undefined;
  }
}

function checkTimeout(timeoutMs: number): number {
  if (timeoutMs >= 0) return Math.min(timeoutMs, LONGEST_TIMER_MS);
  throw new RangeError(`timeoutMs must be 0 or more, not ${timeoutMs}`);
}

/** The firmware first finishes its saves, and has the whole time-out to do so. */
async function fallsSilent(channel: Channel): Promise<boolean> {
  // Silence is the good outcome here, so a long time-out is not sat out.
  const silenceMs = Math.min(channel.timeoutMs, DEFAULT_TIMEOUT_MS);
  for (let waitedMs = 0; waitedMs <= channel.timeoutMs; waitedMs += SAVE_MS) {
    await channel.pause(SAVE_MS);
    // The chip's own USB port goes away, and then it cannot even be written to.
    const isRunning = channel.withTimeout(silenceMs, () => answers(channel)).catch(() => false);
    if (!(await isRunning)) return true;
  }
  return false;
}

async function lockedReport(
  channel: Channel,
  { evenIfLocked, unlock }: DisplayOptions,
): Promise<number[] | undefined> {
  if (!evenIfLocked || unlock) return undefined;
  const timeoutMs = LOCK_QUERY_SHARE * channel.timeoutMs;
  return channel.withTimeout(timeoutMs, () => commandLockReport(channel));
}

/** True if a search was asked for, and found nothing. */
async function isLost(channel: Channel, { findBaud }: DisplayOptions): Promise<boolean> {
  const { baud, setBaud } = channel.transport;
  if (!findBaud || !baud || !setBaud) return false;
  const rates = [baud, ...(findBaud === true ? [] : findBaud), ...STANDARD_RATES];
  return !(await findRate(channel, rates));
}
