// Writes a backup into a module. The firmware saves all the writes together, at the end.
import { JUMPER_BAUD, OVERRIDE_BAUD } from "../../../src/link/rates";
import { canMakeBaud } from "../../../src/platforms/devicescript/bridge-rates";
import { Finish, WriteState } from "../../../src/protocol/saved-part";
import { ALL_CHOICES } from "../../catalogue/choices";
import { findModule } from "../../catalogue/modules";
import { CHOICES, SAVED } from "../../catalogue/settings";
import type { Channel } from "../channel";
import { KEY, command } from "../commands";
import { type Configured, notesOn } from "../configure";
import { DisplayError } from "../errors";
import { refuseLocked, refuseOverridden } from "../obstacles";
import { holdsSavesBack, readSettings } from "../reports";
import { SAVE_MS, lostAfter } from "../saved-changes";
import { type Settings, lockNames } from "../settings";
import { MODULE_PLACE, updateFirst } from "./back-up";
import { FIELDS, type Field } from "./fields";
import type { Contents } from "./file";
import { BAUD, SERIAL_NUMBER } from "./forms";
import { readStatus, readValue, writeValue } from "./parts";
import { SCREEN_CELLS, rowsInUse } from "./pictures";

export interface RestoreOptions {
  /** Copies the serial number too. A module takes one only once, and keeps it for good. */
  serialNumber?: boolean;
}

const EVERY_LOCK = 0xff;
const POLL_MS = 50;
/** Far beyond an erase, and beyond the firmware's tries after a fault. */
const LONGEST_SAVE_MS = 10_000;

/** With the module, it decides the factory values. */
const FIRST_KEYS = [CHOICES.revision.key];
/** A restore that breaks off should leave the module within reach, and able to take the next. */
const LAST_KEYS = [
  CHOICES.i2cAddress,
  SAVED.baud,
  SAVED.autoBaud,
  CHOICES.inverted,
  SAVED.serialNumber,
  SAVED.lock,
].map(({ key }) => key);

const rank = ({ key }: Field): number =>
  FIRST_KEYS.includes(key) ? -1 : LAST_KEYS.indexOf(key) + 1;
const fieldAt = (key: number): Field => FIELDS.find((field) => field.key === key)!;

/** Whatever stands in the way is found before the first write. */
export async function restore(
  channel: Channel,
  contents: Contents,
  options: RestoreOptions,
): Promise<Configured> {
  const before = await readSettings(channel);
  refuseLocked(before, EVERY_LOCK);
  if (contents.module.name !== before.builtModule) refuseOverridden(before, "module");
  const writes = await planWrites(channel, contents, before, options);

  try {
    for (const [place, bytes] of writes) await writeValue(channel, place, bytes);
  } catch (error) {
    if (!(error instanceof DisplayError)) throw error;
    const hint = `${error.hint}; then restore again, since only a part may be saved`;
    throw new DisplayError(error.problem, error.message, hint);
  }
  await save(channel);
  const settings = await startAfresh(channel);
  return {
    settings,
    notes: [
      ...notesOnPanel(before, settings),
      ...notesOnFile(contents, settings, options),
      ...notesOn(settings),
    ],
  };
}

type Write = [Omit<Field, "form">, number[]];

async function planWrites(
  channel: Channel,
  contents: Contents,
  before: Settings,
  options: RestoreOptions,
): Promise<Write[]> {
  const { module } = contents;
  const values = new Map(contents.values);
  // Where the module has no choice, what is saved is left for one that has.
  for (const { key, fixedFor } of ALL_CHOICES)
    if (fixedFor?.(module) !== undefined) values.delete(key);
  // Another module's own rate would otherwise take its place.
  if (!values.has(SAVED.baud.key) && before.baud !== "auto") {
    values.set(SAVED.baud.key, BAUD.read("baud", before.baud, { module }));
  }
  if (options.serialNumber) await checkSerialNumber(channel, contents);
  else values.delete(SAVED.serialNumber.key);

  const fields = FIELDS.filter(({ key }) => values.has(key)).sort((a, b) => rank(a) - rank(b));
  const { keyCount } = await readStatus(channel);
  const unknown = fields.find(({ key }) => key >= keyCount);
  if (unknown) throw updateFirst(`the module's firmware is too old to have ${unknown.path}`);

  const built = findModule(before.builtModule);
  return [
    [MODULE_PLACE, module === built ? [0, 0] : [built.typeByte, module.typeByte]],
    ...fields.map((field): Write => [field, values.get(field.key)!]),
  ];
}

async function checkSerialNumber(channel: Channel, contents: Contents): Promise<void> {
  const { key } = SAVED.serialNumber;
  const wanted = SERIAL_NUMBER.write(contents.values.get(key) ?? [0], contents);
  if (wanted === null) throw new RangeError("the backup has no serialNumber to copy");
  const held = SERIAL_NUMBER.write(await readValue(channel, fieldAt(key)), contents);
  if (held === null || held === wanted) return;
  throw new DisplayError(
    "unsupported",
    `the module already has the serial number ${held}, which can be set only once`,
    "nothing was changed; restore without the serial number",
  );
}

/** Resolves when the firmware says that all is in flash. */
async function save(channel: Channel): Promise<void> {
  await channel.send(command("finishWriting", ...KEY, Finish.Save));
  let state = WriteState.Waiting;
  for (let waitedMs = 0; waitedMs < LONGEST_SAVE_MS; waitedMs += POLL_MS) {
    await channel.pause(POLL_MS);
    ({ state } = await readStatus(channel));
    if (state === WriteState.Stored) return;
  }
  if (state === WriteState.Failing || !(await holdsSavesBack(channel))) {
    throw new DisplayError(
      "garbled",
      "the module's flash does not take the settings",
      "they last until power-off; check its supply and its wear",
    );
  }
  throw new DisplayError(
    "busy",
    "the module holds saves back to spare its flash, so the restore is not saved yet",
    "stop the host that saves so often, leave the power on for 20 minutes, and restore again",
  );
}

/** The rate that a restart brings. None if this port could not follow, or would be taken for the host. */
function rateAfterRestart(now: Settings): number | undefined {
  if (now.overrideJumper) return now.presentlyInverted ? undefined : OVERRIDE_BAUD;
  if (now.isBareMetal && now.inverted !== now.presentlyInverted) return undefined;
  if (now.baudJumper) return JUMPER_BAUD;
  if (now.baud === "auto") return undefined;
  return now.isBareMetal || canMakeBaud(now.baud) ? now.baud : undefined;
}

/** The lock takes hold here. */
async function startAfresh(channel: Channel): Promise<Settings> {
  const { transport } = channel;
  const baud = transport.setBaud && rateAfterRestart(await readSettings(channel));
  await channel.send(
    command("finishWriting", ...KEY, baud ? Finish.Start : Finish.StartButKeepLine),
  );
  await channel.pause(SAVE_MS);
  if (!baud || baud === transport.baud) return readSettings(channel);
  try {
    await transport.setBaud!(baud);
    return await readSettings(channel);
  } catch {
    throw lostAfter("the restore, which is saved", baud);
  }
}

/** These two describe the panel, and this module's may not be like the backup's. */
function notesOnPanel(before: Settings, now: Settings): string[] {
  return (["panelType", "panelFont"] as const)
    .filter((name) => before[name] !== now[name])
    .map((name) => {
      const change = `${CHOICES[name].label.toLowerCase()} was ${before[name]} and is now ${now[name]}`;
      return `The ${change}. Set it back if that does not suit this panel.`;
    });
}

function notesOnFile(contents: Contents, now: Settings, options: RestoreOptions): string[] {
  const { values } = contents;
  const missing = FIELDS.filter(({ key }) => !values.has(key) && key !== SAVED.serialNumber.key);
  const screen = values.get(SAVED.startScreen.key);
  const { columns, rows } = now.size;
  const waitsForPowerUp =
    now.baud !== "auto" && now.baud !== now.presentBaud && !now.overrideJumper && !now.baudJumper;
  const canMakeRate = now.isBareMetal || now.baud === "auto" || canMakeBaud(now.baud);
  const notes: [applies: unknown, note: string][] = [
    [
      missing.length > 0,
      `Not in the backup, and so not written: ${missing.map(({ path }) => path).join(", ")}.`,
    ],
    [
      values.get(SAVED.serialNumber.key)?.[0] && !options.serialNumber,
      "The serial number was not copied.",
    ],
    [
      screen?.[SCREEN_CELLS] === columns && rowsInUse(screen) > rows,
      `The start screen has more rows than the panel's ${rows}. The rest are kept, but not shown.`,
    ],
    [waitsForPowerUp && canMakeRate, "The rate changes at the next power-up."],
    [
      !canMakeRate,
      `The DeviceScript program cannot make ${now.baud} baud. It keeps that rate for a later backup, but starts at ${findModule(now.builtModule).baud}.`,
    ],
    [lockNames(now.lock).length > 0, `It is now locked: ${lockNames(now.lock).join(", ")}.`],
  ];
  return notes.filter(([applies]) => applies).map(([, note]) => note);
}
