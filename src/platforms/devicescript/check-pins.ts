import { IOPin, _dcfgString, isSimulator } from "@devicescript/core";
import { MATRIX_LINES } from "../../keypad/matrix";
import { Module } from "../../modules/module";
import { MAX_OUTPUTS } from "../../storage/schema";
import { ADAPTER_ADDRESSES } from "./adapter-bus";
import { Light, OptionalPin, OrbitalLcdOptions, PanelPins } from "./options";

/** The runtime claims that every pin can drive. The classic ESP32's last ones cannot. */
const FIRST_INPUT_ONLY_ESP32_GPIO = 34;
/** A key column or a later output may share the pin of E2. A panel that needs E2 goes without it. */
const OUTPUTS_BESIDE_E2 = 4;

function checkAdapter(options: OrbitalLcdOptions, module: Module): void {
  const adapter = options.adapter;
  let isKnown = adapter === true;
  for (let i = 0; i < ADAPTER_ADDRESSES.length; i++) {
    if (ADAPTER_ADDRESSES[i] === adapter) isKnown = true;
  }
  if (!isKnown) {
    throw new Error(`adapter is ${adapter}; give true, or 0x20 to 0x27, or 0x38 to 0x3f`);
  }
  if (module.hasTwoControllers()) {
    throw new Error(`an adapter has one E, but the ${options.module} has two controllers`);
  }
}

/** Throws for the first pin that cannot do its job. The editor's simulator has no pins to check. */
export function checkPins(options: OrbitalLcdOptions, module: Module): void {
  const adapter = options.adapter;
  if (adapter !== undefined && adapter !== false) checkAdapter(options, module);
  if (!options.pins && (!adapter || options.keyColumns)) throw new Error("pins is missing");
  const pins = options.pins ?? ({} as PanelPins);
  if (isSimulator()) return;
  const isEsp32 = _dcfgString("archId") === "esp32";
  /** For each GPIO, the option that has it. */
  const users: string[] = [];

  function claim(name: string, pin: OptionalPin | undefined): void {
    if (!pin) return;
    const gpio = pin.gpio;
    if (gpio === undefined) throw new Error(`${name} is not a pin; write it as gpio(n)`);
    if (users[gpio]) throw new Error(`${name} uses GPIO ${gpio}, which ${users[gpio]} has`);
    if (isEsp32 && gpio >= FIRST_INPUT_ONLY_ESP32_GPIO) {
      throw new Error(`${name} uses GPIO ${gpio}, which is input-only, and has no pull-up`);
    }
    users[gpio] = name;
  }

  function claimNeeded(name: string, pin: IOPin | undefined): void {
    if (!pin && !adapter) throw new Error(`${name} is missing`);
    claim(name, pin);
  }

  /** The runtime has already taken the pin of a light bulb. */
  function claimLight(name: string, light: Light | undefined): void {
    if ((light as IOPin)?.gpio !== undefined) claim(name, light as IOPin);
  }

  function claimList(name: string, list: OptionalPin[], most: i32, firstToShare: i32): void {
    if (list.length > most) throw new Error(`${name} has ${list.length} pins; ${most} is the most`);
    for (let i = 0; i < list.length; i++) {
      if (i >= firstToShare && pins.e2 && list[i] === pins.e2) users[pins.e2.gpio] = "";
      claim(`${name}[${i}]`, list[i]);
    }
  }

  claimNeeded("pins.rs", pins.rs);
  claimNeeded("pins.e", pins.e);
  claimNeeded("pins.d4", pins.d4);
  claimNeeded("pins.d5", pins.d5);
  claimNeeded("pins.d6", pins.d6);
  claimNeeded("pins.d7", pins.d7);
  claim("pins.e2", pins.e2);
  if (!pins.e2 && module.hasTwoControllers()) {
    throw new Error(`pins.e2 is missing: the ${options.module} has two controllers`);
  }
  claim("baudJumper", options.baudJumper);
  claim("overrideJumper", options.overrideJumper);
  claimLight("backlight", options.backlight);
  claimLight("green", options.green);
  claimLight("blue", options.blue);
  if ((options.contrast as unknown as IOPin)?.gpio !== undefined) {
    throw new Error("contrast needs PWM: give it a client from startLightBulb, and not a pin");
  }
  claimList("outputs", options.outputs ?? [], MAX_OUTPUTS, OUTPUTS_BESIDE_E2);
  claimList("keyColumns", options.keyColumns ?? [], MATRIX_LINES, 0);
}
