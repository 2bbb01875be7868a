// A program is built for a parallel panel or for an adapter, since that sets the I²C bus's speed.
import { ADAPTER_ADDRESS_AT, FIND_ADAPTER } from "../../../src/bare-metal/config-layout";
import { type Module, hasTwoControllers } from "../../catalogue/modules";
import { UserError } from "../../common/errors";
import type { Board } from "../board";
import { configBlockOf } from "../image/config-block";

/** A 7-bit address, or a search for one. */
export type AdapterChoice = number | "auto";

/** The SC16IS750's limit, and the PCF8574's. */
const BRIDGE_KHZ = 400;
const ADAPTER_KHZ = 100;

export function i2cKilohertz(adapter: AdapterChoice | undefined): number {
  return adapter === undefined ? BRIDGE_KHZ : ADAPTER_KHZ;
}

export function checkAdapterFits({ pins }: Board, module: Module): void {
  if (pins.i2cSda === undefined) {
    throw new UserError("pins.i2cSda is missing: on DeviceScript an adapter is on that bus");
  }
  if (hasTwoControllers(module)) {
    throw new UserError(`an adapter has one E, but the ${module.name} has two controllers`);
  }
}

export function writeAdapter(program: Uint8Array, adapter: AdapterChoice): void {
  configBlockOf(program)[ADAPTER_ADDRESS_AT] = adapter === "auto" ? FIND_ADAPTER : adapter;
}

export function readAdapter(program: Uint8Array): AdapterChoice | undefined {
  const address = configBlockOf(program)[ADAPTER_ADDRESS_AT];
  return address === FIND_ADAPTER ? "auto" : address || undefined;
}
