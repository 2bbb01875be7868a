// The wires to a panel: its own connector, or an I²C adapter's four pins.
import { type Module, hasTwoControllers } from "../catalogue/modules";
import { type Board, adapterPins } from "../firmware/board";
import {
  ADAPTER_SHIFTER,
  CONTRAST_FILTER,
  LAMP_RESISTOR,
  LAMP_SWITCH,
  PULL_DOWN,
  TRIMMER,
} from "./circuits";
import { type Wire, type WireGroup, wireOf } from "./wire";

// prettier-ignore
const CONNECTOR_16 = {
  VSS: 1, VDD: 2, V0: 3, RS: 4, "R/W": 5, E: 6, D4: 11, D5: 12, D6: 13, D7: 14, A: 15, K: 16,
};
// prettier-ignore
const CONNECTOR_40X4: typeof CONNECTOR_16 = {
  VSS: 13, VDD: 14, V0: 12, RS: 11, "R/W": 10, E: 9, D4: 4, D5: 3, D6: 2, D7: 1, A: 17, K: 18,
};

export function parallelPanel(
  pins: Board["pins"],
  module: Module | undefined,
  isLcd: boolean,
): WireGroup[] {
  const is40x4 = module !== undefined && hasTwoControllers(module);
  const connector = is40x4 ? CONNECTOR_40X4 : CONNECTOR_16;
  const pin = (name: keyof typeof connector): string =>
    `Pin ${connector[name]}, ${is40x4 && name === "E" ? "E1" : name}`;
  const secondEnable = wireOf(pins, "e2", "Pin 15, E2");

  const logic: Wire[] = [
    { from: "GND", to: pin("VSS") },
    { from: "5V", to: pin("VDD") },
    ...wireOf(pins, "rs", pin("RS"), PULL_DOWN),
    { from: "GND", to: pin("R/W") },
    ...wireOf(pins, "e", pin("E")),
    ...(is40x4 ? secondEnable : []),
    ...wireOf(pins, "d4", pin("D4"), PULL_DOWN),
    ...wireOf(pins, "d5", pin("D5"), PULL_DOWN),
    ...wireOf(pins, "d6", pin("D6"), PULL_DOWN),
    ...wireOf(pins, "d7", pin("D7"), PULL_DOWN),
  ];
  const [contrast = { from: "5V", circuits: [TRIMMER], to: pin("V0") }] = wireOf(
    pins,
    "contrast",
    pin("V0"),
    CONTRAST_FILTER,
  );
  const anode: Wire = { from: "5V", circuits: [LAMP_RESISTOR], to: `${pin("A")} (backlight +)` };
  const minus = `${pin("K")} (backlight −)`;
  const [cathode = { from: "GND", to: minus }] = wireOf(pins, "backlight", minus, LAMP_SWITCH);
  const colours = [
    ...wireOf(pins, "green", "Pin 17, green −", LAMP_SWITCH),
    ...wireOf(pins, "blue", "Pin 18, blue −", LAMP_SWITCH),
  ];

  return [
    isLcd
      ? {
          title: "Panel",
          note: "Leave D0–D3 open. These are the usual pin numbers; check the panel's data sheet.",
          wires: [...logic.slice(0, 2), contrast, ...logic.slice(2), anode, cathode],
        }
      : {
          title: "Panel",
          note: "Leave its other pins open. One that needs 3.5 V for a high needs a 74HCT245 too.",
          wires: logic,
        },
    {
      title: "40×4 panel",
      isOptional: true,
      note: "Its other pins have other numbers too.",
      wires: module ? [] : secondEnable,
    },
    {
      title: "RGB backlight",
      isOptional: true,
      note: "Pin 16 is then red.",
      wires: isLcd && !is40x4 ? colours : [],
    },
  ];
}

export function adapterPanel(
  board: Board,
  module: Module | undefined,
  isLcd: boolean,
): WireGroup[] {
  if (module && hasTwoControllers(module)) {
    const note = "An adapter has no pin for E2. Wire a 40×4 panel in parallel.";
    return [{ title: "Panel's I²C adapter", note, wires: [] }];
  }
  const { sda, scl } = adapterPins(board);
  return [
    {
      title: "Panel's I²C adapter",
      note: isLcd ? "Keep its backlight jumper on, and turn its trimmer until the text shows." : "",
      wires: [
        { from: "GND", to: "GND" },
        { from: "5V", to: "VCC" },
        { from: sda, circuits: [ADAPTER_SHIFTER], to: "SDA" },
        { from: scl, circuits: [ADAPTER_SHIFTER], to: "SCL" },
      ],
    },
    {
      title: "Level shifter's supply",
      wires: [
        { from: "3V3", to: "LV" },
        { from: "5V", to: "HV" },
        { from: "GND", to: "GND" },
      ],
    },
  ];
}
