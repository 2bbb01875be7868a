// Turns the monitor's updates into what a person is told, for the command line and the page alike.
import { type Module, atRevision, findModule, withSize } from "../catalogue/modules";
import type { MonitorUpdate, PanelContents, Traffic } from "../client/monitor";
import type { Choices, Settings } from "../client/settings";
import { toHex } from "./capture";
import { type Decoded, isCommand, isCutShort } from "./decode";
import { type Guess, guessModule } from "./guess";
import { LiveListing } from "./live-listing";

/** What to give `configure` so that the board becomes a likely module. */
export type Offer = Pick<Choices, "revision" | "hostFont"> & { module: string };

export type Finding =
  | { kind: "command"; item: Decoded }
  | { kind: "line" | "note" | "problem"; text: string }
  /** There are no offers if the board is a likely module already. */
  | { kind: "guess"; guess: Guess; offers: Offer[] }
  | { kind: "panel"; panel: PanelContents };

/** Longer than a byte takes at 300 baud. */
const PAUSE_MS = 100;
const GUESS_EVERY_MS = 1000;
/** Hosts repeat themselves, and weighing more would keep the monitor from its polling. */
const SAMPLE_BYTES = 32 * 1024;
/** A count of errors is told again once it is this many times what it was. */
const RETELL_FACTOR = 10;

export const countOf = (amount: number, noun: string): string =>
  `${amount.toLocaleString("en")} ${noun}${amount === 1 ? "" : "s"}`;

/** Its memory is bounded, however long it runs. */
export class Analyser {
  receivedBytes = 0;
  /** In gaps. What was gone before the monitor began is not counted. */
  missedBytes = 0;
  private last?: MonitorUpdate;
  private readonly listings = new Map<Traffic["link"], LiveListing>();
  /** The guess is made from whole items only, since half a command would be a false clue. */
  private readonly sample: number[] = [];
  private isAfterGap = false;
  private guess?: Guess;
  private weighedBytes = 0;
  private heardAt = 0;
  private guessedAt = -Infinity;
  private panelAt = -Infinity;
  private readonly toldCounts = { framingErrors: 0, overflows: 0 };
  /** The last finding of each kind that is told only when it changes. */
  private readonly told = new Map<string, string>();

  /** A panel that keeps changing is shown once in `panelEveryMs`. */
  constructor(private readonly panelEveryMs: number) {}

  take(update: MonitorUpdate): Finding[] {
    const now = performance.now();
    const { settings, traffic } = update;
    const findings = update.hasRestarted ? this.restart() : [];
    findings.push(...this.ifNew({ kind: "line", text: describeLine(settings) }));
    // Commands among these bytes may have made the settings what they are now.
    const before = this.last?.settings ?? settings;
    for (const each of traffic) findings.push(...this.list(each, before));
    if (traffic.length > 0) this.heardAt = now;
    else if (now - this.heardAt >= PAUSE_MS) findings.push(...this.release("pause"));
    this.last = update;

    findings.push(...this.errors(update));
    if (now - this.panelAt >= this.panelEveryMs) findings.push(...this.panel(now));
    if (now - this.guessedAt >= GUESS_EVERY_MS) findings.push(...this.weigh(now));
    return findings;
  }

  /** All that was being held back. */
  finish(): Finding[] {
    if (!this.last) return [];
    const now = performance.now();
    return [...this.release("end"), ...this.panel(now), ...this.weigh(now)];
  }

  private restart(): Finding[] {
    Object.assign(this.toldCounts, { framingErrors: 0, overflows: 0 });
    const text = "The board has restarted. What the equipment sent meanwhile is missing.";
    return this.breakOff({ kind: "problem", text });
  }

  private list(traffic: Traffic, settings: Settings): Finding[] {
    const { link, bytes } = traffic;
    const findings: Finding[] = [];
    if (!this.listings.has(link)) {
      findings.push({ kind: "note", text: describeLink(link, settings, this.listings.size > 0) });
      this.listings.set(link, new LiveListing());
    }
    if (traffic.missed > 0) findings.push(...this.gap(traffic));
    this.receivedBytes += bytes.length;
    const items = this.listings.get(link)!.add(bytes, moduleOf(settings), settings.hostFont);
    return findings.concat(this.commands(items));
  }

  private gap({ missed, missedBeforeStart }: Traffic): Finding[] {
    const amount = countOf(missed, "byte");
    if (missedBeforeStart) {
      const text = `The board no longer has the first ${amount}. To see them, restart the equipment.`;
      return this.breakOff({ kind: "note", text });
    }
    this.missedBytes += missed;
    const text = `Gap: ${amount} missed here, because this computer fell behind. The display got them.`;
    return this.breakOff({ kind: "problem", text });
  }

  /** What comes next does not follow on from what came last. */
  private breakOff(why: Finding): Finding[] {
    const findings = [...this.release("end"), why];
    this.isAfterGap = true;
    return findings;
  }

  private release(how: "pause" | "end"): Finding[] {
    return this.commands([...this.listings.values()].flatMap((listing) => listing[how]()));
  }

  private commands(items: Decoded[]): Finding[] {
    for (const item of items) {
      if (isCommand(item)) this.isAfterGap = false;
      if (this.isAfterGap || isCutShort(item) || this.sample.length >= SAMPLE_BYTES) continue;
      this.sample.push(...item.bytes);
    }
    return items.map((item) => ({ kind: "command", item }));
  }

  private errors(update: MonitorUpdate): Finding[] {
    const texts = {
      framingErrors:
        `${countOf(update.framingErrors, "framing error")} so far. If they go on, the rate or ` +
        "polarity is wrong: run configure --baud auto, and switch the board off and on.",
      overflows: `The board has lost ${countOf(update.overflows, "byte")} so far, which came too fast for it.`,
    };
    return (["framingErrors", "overflows"] as const).flatMap((name): Finding[] => {
      if (update[name] === 0 || update[name] < RETELL_FACTOR * this.toldCounts[name]) return [];
      this.toldCounts[name] = update[name];
      return [{ kind: "problem", text: texts[name] }];
    });
  }

  private panel(now: number): Finding[] {
    const findings = this.ifNew({ kind: "panel", panel: this.last!.panel });
    if (findings.length > 0) this.panelAt = now;
    return findings;
  }

  private weigh(now: number): Finding[] {
    const { settings } = this.last!;
    if (this.sample.length > this.weighedBytes) {
      const { presentBaud: baud, i2cAddress } = settings;
      const line = this.listings.has("i2c") ? { i2cAddress } : { baud };
      this.guess = guessModule(Uint8Array.from(this.sample), line);
      this.weighedBytes = this.sample.length;
      this.guessedAt = now;
    }
    const { guess } = this;
    if (!guess) return [];
    const offers = offersOf(guess, settings);
    return this.ifNew({ kind: "guess", guess, offers }, [guess.verdict, offers]);
  }

  private ifNew(finding: Finding, essence: unknown = finding): Finding[] {
    const key = JSON.stringify(essence);
    if (this.told.get(finding.kind) === key) return [];
    this.told.set(finding.kind, key);
    return [finding];
  }
}

function moduleOf({ module, revision, size }: Settings): Module {
  return withSize(atRevision(findModule(module), revision), size);
}

function describeLine(settings: Settings): string {
  const { module, presentBaud, presentlyInverted, baudWasFound, i2cAddress } = settings;
  const polarity = presentlyInverted ? "inverted" : "not inverted";
  const serial =
    presentBaud === 0
      ? "It is searching for the UART's rate"
      : `It ${baudWasFound ? "found the UART at" : "has the UART set to"} ${presentBaud} baud, ${polarity}`;
  return `The board is the ${module}. ${serial}, and has I²C address ${toHex([i2cAddress])}.`;
}

function describeLink(link: Traffic["link"], settings: Settings, isSecond: boolean): string {
  const name = link === "uart" ? "the UART" : `I²C, to address ${toHex([settings.i2cAddress])}`;
  return isSecond
    ? `Bytes also come by ${name}. The listing and the capture have both links' bytes, mixed.`
    : `The equipment sends by ${name}.`;
}

function offersOf({ likely, revision, hostFont }: Guess, settings: Settings): Offer[] {
  const offers = likely.map(({ name, hasRevisions }) => {
    const offer: Offer = { module: name };
    if (revision && hasRevisions) offer.revision = revision;
    if (hostFont) offer.hostFont = hostFont;
    return offer;
  });
  const isTaken = (offer: Offer): boolean =>
    Object.entries(offer).every(([name, value]) => settings[name as keyof Offer] === value);
  return offers.some(isTaken) ? [] : offers;
}

export const ALREADY_LIKELY = "The board is such a module already.";

export function describeChange({ module }: Offer): string {
  return `The board is now the ${module}. Restart the equipment, so that it sets the display up again.`;
}
