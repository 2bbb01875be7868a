// Puts the device in the state that its settings and jumpers ask for.
import { Duty } from "../link/link";
import { JUMPER_BAUD, OVERRIDE_BAUD, SEARCHING, isBaud } from "../link/rates";
import { Dialect } from "../modules/dialect";
import { NO_ROW, laterRowOf, rowOfType } from "../modules/module";
import { MODULE_ROWS } from "../modules/rows";
import { drawDefaultStartScreen } from "../screen/pictures";
import { GLYPH_COUNT, MAX_CELLS, PanelType, isPanelSize } from "../screen/screen";
import { Key } from "../storage/keys";
import { AutoRate, DEFAULT_I2C_ADDRESS, glyphKey, offsetOf } from "../storage/schema";
import { Device } from "./device";

export function powerUp(device: Device): void {
  becomeChosenModule(device);
  restoreLink(device);
  restoreLine(device);
}

/** All of power-up but the link, which the host is using. */
export function becomeChosenModule(device: Device): void {
  const module = device.module.load(chosenRow(device));
  device.links.forgetRemember();
  device.settings.follow(module);
  device.platform.setModule(module);
  device.keypad.restore(module);
  applyChoices(device);
  restoreScreen(device);
  restoreLights(device);
  restoreOutputs(device);
}

export function chosenRow(device: Device): i32 {
  const saved = savedRow(device);
  const row = device.platform.overrideJumperFitted() ? device.builtModule.row : saved;
  return device.settings.get(Key.Revision, 0) === 0 ? row : laterRowOf(row);
}

/** A choice made under firmware for another module ends here, so that flashing always works. */
export function savedRow(device: Device): i32 {
  const built = device.builtModule;
  const settings = device.settings;
  if (settings.get(Key.Module, 0) === built.typeByte) {
    const row = rowOfType(settings.get(Key.Module, 1));
    return row === NO_ROW ? built.row : row;
  }
  settings.set(Key.Module, 0, 0);
  settings.set(Key.Module, 1, 0);
  return built.row;
}

/** For the choices that act at once. It runs at power-up, and after each FE F5. */
export function applyChoices(device: Device): void {
  const type = device.settings.get(Key.PanelType, 0);
  const selfRepair = device.settings.get(Key.SelfRepair, 0) !== 0;
  device.screen.setPanel(type <= PanelType.Vfd ? type : PanelType.Lcd, selfRepair);
  device.screen.setFonts(
    device.settings.get(Key.HostFont, 0),
    device.settings.get(Key.PanelFont, 0),
  );
  device.backlight.setDarkensPanel(
    (device.module.speaks & Dialect.Vfd) !== 0 || type !== PanelType.Lcd,
  );
}

function restoreScreen(device: Device): void {
  const screen = device.screen;
  const settings = device.settings;
  const module = device.module;

  const columns = settings.get(Key.PanelSize, 0);
  const rows = settings.get(Key.PanelSize, 1);
  if (module.resizable && isPanelSize(columns, rows)) screen.resize(columns, rows);
  else screen.resize(module.columns, module.rows);

  screen.wrap = settings.get(Key.Wrap, 0) !== 0;
  screen.autoscroll = settings.get(Key.Autoscroll, 0) !== 0;
  screen.underlineCursor = settings.get(Key.UnderlineCursor, 0) !== 0;
  screen.blockCursor = settings.get(Key.BlockCursor, 0) !== 0;
  screen.loadGlyphs(0, GLYPH_COUNT, settings.values, offsetOf(glyphKey(0, 0)));

  if (startScreenFits(device)) screen.loadCells(settings.values, offsetOf(Key.StartScreen));
  else drawDefaultStartScreen(screen, MODULE_ROWS, module.nameAt(), module.nameLength);
  device.links.setDuty(Duty.ClearStartScreen, module.clearsStartScreen);
}

/** False if none is saved, or if a change of module would break its rows in the wrong places. */
export function startScreenFits(device: Device): boolean {
  const width = device.settings.get(Key.StartScreen, MAX_CELLS);
  if (width === 0) return false;
  const isBuilt = device.module.typeByte === device.builtModule.typeByte;
  if (isBuilt && (width === 1 || device.module.resizable)) return true;
  return (width === 1 ? device.builtModule.columns : width) === device.screen.columns;
}

function restoreLights(device: Device): void {
  const settings = device.settings;
  const backlight = device.backlight;
  const colour = device.module.colourBacklight ? settings.getWord(Key.Colour) : 0xffffff;
  backlight.setColour(colour & 0xff, (colour >> 8) & 0xff, (colour >> 16) & 0xff);
  backlight.setBrightness(settings.get(Key.Brightness, 0));
  backlight.turn(settings.get(Key.Backlight, 0) !== 0, settings.get(Key.Backlight, 1));
  device.platform.setContrast(settings.get(Key.Contrast, 0));
}

function restoreOutputs(device: Device): void {
  const settings = device.settings;
  const module = device.module;
  device.outputs.reset(settings.get(Key.Outputs, 0) & ((1 << module.outputs) - 1));
  if ((module.speaks & Dialect.Fans) === 0) return;
  device.outputs.frequency = settings.get(Key.FanFrequency, 0);
  for (let i = 0; i < module.outputs; i++) {
    if (settings.get(Key.FanPower, i) > 0) device.outputs.set(i, settings.get(Key.FanPower, i));
  }
}

export function savedBaud(device: Device): i32 {
  const baud = device.settings.getWord(Key.Baud);
  return isBaud(baud) ? baud : device.module.baud;
}

/** The equipment does not know of a restart that came by USB, and so would not ask again. */
function restoreConversations(device: Device): void {
  const links = device.links;
  links.aux.setDuty(Duty.FlowControl, false);
  if (device.link === links.aux) return;
  links.serial.setDuty(Duty.FlowControl, false);
  links.routeReplies(links.serial);
}

/** The override jumper sets aside everything that could shut the host out. */
export function restoreLink(device: Device): void {
  const settings = device.settings;
  const platform = device.platform;
  const overridden = platform.overrideJumperFitted();
  restoreConversations(device);
  device.lock = overridden ? 0 : settings.get(Key.Lock, 0);
  platform.setI2cAddress(overridden ? DEFAULT_I2C_ADDRESS : settings.get(Key.I2cAddress, 0));
}

function restoreLine(device: Device): void {
  const settings = device.settings;
  const platform = device.platform;
  const inverted = platform.isBareMetal() && settings.get(Key.Inverted, 0) !== 0;
  const searches = platform.isBareMetal() && settings.get(Key.AutoBaud, 0) === AutoRate.Search;
  if (platform.overrideJumperFitted()) device.setLine(OVERRIDE_BAUD, false);
  else if (platform.baudJumperFitted()) device.setLine(JUMPER_BAUD, inverted);
  else device.setLine(searches ? SEARCHING : savedBaud(device), inverted);
}
