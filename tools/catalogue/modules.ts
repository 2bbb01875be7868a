// The modules that the firmware stands in for. The build packs them into src/modules/rows.ts.
import { Dialect } from "../../src/modules/dialect";
import type { Module as FirmwareModule } from "../../src/modules/module";
import { UserError, quote } from "../common/errors";

export { Dialect };

export const REVISIONS = ["legacy", "later"] as const;
export type Revision = (typeof REVISIONS)[number];

type Packing =
  "row" | "laterRow" | "nameLength" | "load" | "hasTwoControllers" | "nameAt" | "factoryValuesAt";

/** src/modules/module.ts explains the fields that the firmware uses. */
export interface Module extends Omit<FirmwareModule, Packing> {
  name: string;
  dialect: Dialect;
  vfd: boolean;
  /** It was made with two generations of firmware. `atRevision` gives the later. */
  hasRevisions: boolean;
  /** That generation's type byte, if it has another. */
  laterType?: number;
  /** What it was also sold as. */
  tradeName?: string;
  /** By their factory letters. */
  keyNames?: Record<string, string>;
  /** LEDs of two colours, each on two outputs. */
  leds: number;
  // Factory settings.
  autoscroll: boolean;
  contrast: number;
}

type Identity = "name" | "typeByte" | "columns" | "rows";
type Traits = Partial<Omit<Module, Identity>>;

const COMMONEST: Omit<Module, Identity | "dialect" | "vfd" | "reportedType"> = {
  hasRevisions: false,
  leds: 0,
  speaks: 0,
  baud: 19200,
  outputs: 6,
  outputsDriveHigh: false,
  outputsPullUp: false,
  keys: 0,
  keyColumns: 0,
  absentKeys: 0,
  brightestStep: 3,
  colourBacklight: false,
  resizable: false,
  clearsStartScreen: false,
  returnEndsLine: false,
  maxBacklightMinutes: 180,
  maxBarDirection: 1,
  autoscroll: false,
  contrast: 128,
};

/** Gives the function that declares a module of this dialect. `speaks` adds up over the traits. */
function family(dialect: Dialect, ...shared: Traits[]) {
  return (
    name: string,
    typeByte: number,
    columns: number,
    rows: number,
    ...own: Traits[]
  ): Module => {
    const traits = [...shared, ...own];
    const speaks = traits.reduce((bits: number, trait) => bits | (trait.speaks ?? 0), dialect);
    const vfd = (speaks & Dialect.Vfd) !== 0;
    const merged: Traits = Object.assign({}, ...traits);
    return {
      ...COMMONEST,
      ...merged,
      name,
      typeByte,
      reportedType: typeByte,
      columns,
      rows,
      dialect,
      speaks,
      vfd,
    };
  };
}

const EXTENDED: Traits = { speaks: Dialect.Extended };
const tube = (brightestStep: 0 | 3): Traits => ({ speaks: Dialect.Vfd, brightestStep });
const keys = (count: number, keyColumns: number): Traits => ({ keys: count, keyColumns });

const REVISED: Traits = {
  speaks: Dialect.Revised | Dialect.Extended,
  autoscroll: true,
  hasRevisions: false,
};
const soldAs = (tradeName: string): Traits => ({ tradeName });

/** Seven keys in the matrix's first eight places, and three LEDs on the six outputs. */
const FRONT_PANEL: Traits = {
  keys: 8,
  absentKeys: 1 << 5,
  keyNames: {
    A: "top-left",
    B: "up",
    C: "right",
    D: "left",
    E: "centre",
    G: "bottom-left",
    H: "down",
  },
  leds: 3,
  colourBacklight: true,
};

const ECONOMY: Traits = { outputs: 3, maxBacklightMinutes: 90, autoscroll: true };
const mos = family(Dialect.Mos, ECONOMY, { maxBarDirection: 255 });
const moi = family(Dialect.Moi, ECONOMY, { outputsPullUp: true });
const classic = family(Dialect.Classic, { outputs: 1, hasRevisions: true });
const keypad = family(Dialect.Keypad, EXTENDED, keys(25, 5), { hasRevisions: true });
const fans = family(Dialect.Fans, EXTENDED, keys(24, 5));
/** Adafruit's USB and serial backpack. */
const backpack = family(Dialect.Backpack, {
  baud: 9600,
  outputs: 4,
  outputsDriveHigh: true,
  colourBacklight: true,
  resizable: true,
  clearsStartScreen: true,
  returnEndsLine: true,
  maxBacklightMinutes: 255,
  maxBarDirection: 255,
  autoscroll: true,
  contrast: 200,
});

/** Name, type byte, columns, rows. A firmware file holds its module's index, so add to the end. */
export const MODULES: Module[] = [
  mos("MOS-AL-162A", 0x3e, 16, 2),
  mos("MOS-AL-202A", 0x3f, 20, 2),
  moi("MOI-AV202C", 0x50, 20, 2, tube(3)),
  classic("LCD4041", 0x07, 40, 4),
  // It has no type byte of its own, so it answers as a USB module, MOU.
  backpack("backpack", 0x53, 16, 2),
  classic("LCD0821", 0x01, 8, 2, EXTENDED),
  classic("LCD2021", 0x03, 20, 2, EXTENDED, { laterType: 0x02 }),
  classic("LCD1641", 0x04, 16, 4, EXTENDED),
  classic("LCD2041", 0x05, 20, 4, EXTENDED),
  classic("LCD4021", 0x06, 40, 2, EXTENDED),
  classic("VFD2021", 0x0b, 20, 2, EXTENDED, tube(0)),
  classic("VFD2041", 0x0c, 20, 4, EXTENDED, tube(0)),
  keypad("LK202-25", 0x08, 20, 2),
  keypad("LK204-25", 0x09, 20, 4),
  keypad("VK202-25", 0x0e, 20, 2, tube(3)),
  keypad("VK204-25", 0x0f, 20, 4, tube(0)),
  keypad("LK162-12", 0x34, 16, 2, keys(12, 3)),
  fans("LK202-24-USB", 0x36, 20, 2, soldAs("MX2")),
  fans("LK204-24-USB", 0x38, 20, 4, soldAs("MX4")),
  fans("VK202-24-USB", 0x37, 20, 2, tube(0), soldAs("MX3")),
  fans("VK204-24-USB", 0x39, 20, 4, tube(0), soldAs("MX5")),
  fans("LK204-25PC", 0x35, 20, 4, keys(25, 5)),
  keypad("LK204-7T-1U", 0x2b, 20, 4, REVISED, FRONT_PANEL),
  keypad("LK204-7T-1U-USB", 0x2c, 20, 4, REVISED, FRONT_PANEL),
  keypad("LK202-25-USB", 0x55, 20, 2, REVISED),
  keypad("VK202-25-USB", 0x56, 20, 2, REVISED, tube(3)),
  keypad("LK204-25-USB", 0x57, 20, 4, REVISED),
  keypad("VK204-25-USB", 0x58, 20, 4, REVISED, tube(0)),
  keypad("LK402-25", 0x4b, 40, 2, REVISED),
  keypad("VK402-25", 0x4c, 40, 2, REVISED, tube(3)),
  keypad("LK404-25", 0x73, 40, 4, REVISED),
  keypad("VK404-25", 0x74, 40, 4, REVISED, tube(3)),
  keypad("LK402-12", 0x33, 40, 2, keys(12, 3)),
  keypad("VK162-12", 0x3b, 16, 2, keys(12, 3), tube(3)),
  classic("VFD4021", 0x0d, 40, 2, EXTENDED, tube(0)),
  mos("MOS-AL-082", 0x43, 8, 2),
  mos("MOS-AL-204", 0x44, 20, 4),
  mos("MOS-AL-402", 0x46, 40, 2),
  mos("MOS-AV-162A", 0x32, 16, 2, tube(3)),
  mos("MOS-AV-202A", 0x40, 20, 2, tube(3)),
  mos("MOS-AV-204", 0x45, 20, 4, tube(3)),
  mos("MOS-AV-402", 0x47, 40, 2, tube(3)),
];

/** Smallest first, under titles such as "16x2". */
export function modulesBySize(): Map<string, Module[]> {
  const groups = new Map<string, Module[]>();
  const byName = MODULES.toSorted((a, b) => a.name.localeCompare(b.name));
  const rank = ({ resizable, columns, rows }: Module): number =>
    resizable ? Infinity : 10 * columns + rows;
  for (const module of byName.sort((a, b) => rank(a) - rank(b))) {
    const title = module.resizable ? "any size" : `${module.columns}x${module.rows}`;
    groups.set(title, [...(groups.get(title) ?? []), module]);
  }
  return groups;
}

export function fullName({ name, tradeName }: Module): string {
  return tradeName ? `${name} (${tradeName})` : name;
}

export function listModules(): string[] {
  return [...modulesBySize()].map(
    ([size, modules]) => `${size}: ${modules.map(fullName).join(", ")}`,
  );
}

/** By its name or its trade name, in any letter case. */
export function moduleNamed(name: string): Module | undefined {
  const wanted = name.trim().toLowerCase();
  return MODULES.find((each) =>
    [each.name, each.tradeName].some((known) => known?.toLowerCase() === wanted),
  );
}

export function findModule(name: string): Module {
  const module = moduleNamed(name);
  if (module) return module;
  throw new UserError(`unknown module ${quote(name)}; choose from ${listModules().join("; ")}`);
}

export function revisionOf({ speaks }: Module): Revision {
  return speaks & Dialect.Revised ? "later" : "legacy";
}

/** A module that had only one revision stays as it is. A later one has outgrown the classic dialect. */
export function atRevision(module: Module, revision: Revision = "legacy"): Module {
  if (revision === "legacy" || !module.hasRevisions) return module;
  const speaks = (module.speaks & ~Dialect.Classic) | REVISED.speaks!;
  return { ...module, ...REVISED, speaks, reportedType: module.laterType ?? module.typeByte };
}

/** The module that answers FE 37 with this byte. */
export function moduleOfType(typeByte: number): Module | undefined {
  const revised = MODULES.find(({ laterType }) => laterType === typeByte);
  return revised
    ? atRevision(revised, "later")
    : MODULES.find((each) => each.typeByte === typeByte);
}

/** Any other Matrix Orbital module gets the widest ranges. */
export function unknownModule(typeByte: number): Module {
  const widest = { outputs: 8, maxBacklightMinutes: 255 };
  return family(Dialect.Keypad, keys(25, 5), widest)("module", typeByte, 40, 4);
}

/** The module as it is with another panel. */
export function withSize(module: Module, size?: { columns: number; rows: number }): Module {
  return { ...module, ...size };
}

/** One HD44780 has 80 cells. */
export function hasTwoControllers({ columns, rows }: Module): boolean {
  return columns * rows > 80;
}

/** Matrix Orbital's MOI series has I²C only. */
export function ownLink(module: Module): "uart" | "i2c" {
  return module.dialect === Dialect.Moi ? "i2c" : "uart";
}
