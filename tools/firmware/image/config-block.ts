// The part of the firmware that is filled in after compiling: module, pins and factory settings.
import {
  CHOICES_AT,
  CONFIG_BYTES,
  Config,
  LIT_WHEN_LOW,
  NO_PIN,
} from "../../../src/bare-metal/config-layout";
import { MODULES, type Module } from "../../catalogue/modules";
import { UserError } from "../../common/errors";
import {
  ADAPTER_WIRINGS,
  ADAPTER_WIRING_NAMES,
  type AdapterWiring,
  type Board,
  CHIPS,
  DEFAULT_CRYSTAL_STARTUP_MS,
  PIN_ROLES,
  adapterPins,
} from "../board";
import { type FactorySettings, decodeSettings, encodeSettings } from "./factory-settings";

export { CONFIG_BYTES };
/** Follows the block, wherever a chip's linker script puts it. */
export const CONFIG_MARKER = "orbital-lcd cfg";
/** For the tools alone. The settings never reach this far. */
const CHIP_NAME_AT = CONFIG_BYTES - 8;

export interface Configuration {
  board: Board;
  module: Module;
  choices: FactorySettings;
}

const notOurs = (): UserError =>
  new UserError("this is not firmware from this version of `orbital-lcd build`");

/** A view into `image`. */
export function configBlockOf(image: Uint8Array): Uint8Array {
  // The last one, since a start screen in the block could spell it too.
  const end = new TextDecoder("latin1").decode(image).lastIndexOf(`${CONFIG_MARKER}\0`);
  if (end < CONFIG_BYTES) throw notOurs();
  return image.subarray(end - CONFIG_BYTES, end);
}

/** `Config` lists the pins in the order of `PIN_ROLES`. */
const pinOffset = (index: number): number => 4 * (Config.UartTx + index);

/** The words from `Config.AdapterRs` on. */
function wiringWords(name: AdapterWiring): number[] {
  const { rs, e, d4, light, litWhenLow } = ADAPTER_WIRINGS[name];
  return [rs, e, d4, litWhenLow ? light + LIT_WHEN_LOW : light];
}

/** What differs from the defaults. Firmware that knows no adapter has zeros, which are no wiring. */
function readAdapter(words: DataView, board: Board): Board["adapter"] {
  const word = (item: number): number => words.getInt32(4 * item, true);
  const wiring = ADAPTER_WIRING_NAMES.find((name) =>
    wiringWords(name).every((value, i) => value === word(Config.AdapterRs + i)),
  );
  const [sda, scl] = [word(Config.AdapterSda), word(Config.AdapterScl)];
  const usual = adapterPins(board);
  const isDefault = wiring === "common" && sda === usual.sda && scl === usual.scl;
  return wiring && !isDefault ? { sda, scl, wiring } : undefined;
}

export function writeConfig(
  image: Uint8Array,
  board: Board,
  module: Module,
  choices: FactorySettings = {},
): void {
  const block = configBlockOf(image).fill(0);
  const words = new DataView(block.buffer, block.byteOffset);
  const crystalMs = board.crystalStartupMs ?? DEFAULT_CRYSTAL_STARTUP_MS;
  words.setInt32(4 * Config.Module, MODULES.indexOf(module), true);
  words.setInt32(4 * Config.CrystalStartupMs, crystalMs, true);
  words.setInt32(4 * Config.IdlesLow, choices.inverted ? 1 : 0, true);
  PIN_ROLES.forEach((role, i) => words.setInt32(pinOffset(i), board.pins[role] ?? NO_PIN, true));
  const { sda, scl } = adapterPins(board);
  const adapter = [sda, scl, ...wiringWords(board.adapter?.wiring ?? "common")];
  adapter.forEach((value, i) => words.setInt32(4 * (Config.AdapterSda + i), value, true));
  block.set(encodeSettings(module, choices), CHOICES_AT);
  block.set(new TextEncoder().encode(board.chip), CHIP_NAME_AT);
}

export function readConfig(image: Uint8Array): Configuration {
  const block = configBlockOf(image);
  const words = new DataView(block.buffer, block.byteOffset);
  const module = MODULES[words.getInt32(4 * Config.Module, true)];
  const [chipName] = new TextDecoder().decode(block.subarray(CHIP_NAME_AT)).split("\0");
  const chip = CHIPS.find((name) => name === chipName);
  if (!module || !chip) throw notOurs();
  const pins = PIN_ROLES.map((role, i) => [role, words.getInt32(pinOffset(i), true)]);
  const board: Board = {
    name: "The firmware's board",
    chip,
    crystalStartupMs: words.getInt32(4 * Config.CrystalStartupMs, true),
    pins: Object.fromEntries(pins.filter(([, gpio]) => gpio !== NO_PIN)),
  };
  const adapter = readAdapter(words, board);
  if (adapter) board.adapter = adapter;
  return { board, module, choices: decodeSettings(module, block.subarray(CHOICES_AT)) };
}
