import { Report } from "../../src/protocol/reports";
import type { PanelFont } from "../catalogue/fonts";
import { MODULES, type Module } from "../catalogue/modules";
import { choicesIn } from "../client/reports";
import type { SimulatedBoard } from "./board";
import { SimulationFault } from "./core/fault";
import type { PanelKind, PanelSize } from "./parts/panel";

/** What a module's settings expect to be wired to it. */
export interface Fitting {
  module: Module;
  size: PanelSize;
  panelType: PanelKind;
  panelFont?: PanelFont;
}

const READ_SETTINGS = [0xfe, 0xf6];
/** The reply takes 870 ms at the lowest rate. */
const PATIENCE_MS = 3000;

/** The host for a copy of a bare-metal board: USB works at any saved rate, and needs no panel. */
export const ASKING_HOST = { link: "usb", afterMs: 0 } as const;

/**
 * Flash may have made the firmware another module, and the pins do not show which. Asking the board
 * itself would put bytes on the user's link, so this takes a copy with the same flash and jumpers.
 */
export function askFitting(copy: SimulatedBoard): Fitting {
  copy.uart.followsModule = true;
  copy.send(READ_SETTINGS);
  for (let ms = 0; !(copy.replies.length > copy.replies[0]) && ms < PATIENCE_MS; ms++) copy.run(1);
  const report = copy.replies;
  const module = MODULES.find(({ typeByte }) => typeByte === report[Report.Type]);
  if (!module) throw new SimulationFault("the firmware did not report its settings");
  const { panelType = "lcd", panelFont } = choicesIn(report);
  return {
    module,
    size: { columns: report[Report.Columns], rows: report[Report.Rows] },
    panelType,
    panelFont,
  };
}
