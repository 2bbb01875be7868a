// From a board file's bytes to a Board. Nothing here needs Node, so the page uses it too.
import type { Node } from "jsonc-parser";
import { UserError, choose, quote } from "../common/errors";
import { decodeText, entriesOf, matchFields, parseJson } from "../common/json";
import {
  ADAPTER_LINES,
  ADAPTER_WIRING_NAMES,
  type Board,
  CHIPS,
  MAX_CRYSTAL_STARTUP_MS,
  PIN_ROLES,
  type PinRole,
  REQUIRED_ROLES,
  SUPPLY_PINS,
  adapterPins,
  mayShare,
  ownAdapterPins,
} from "./board";

export const MAX_BOARD_FILE_BYTES = 64 * 1024;
const GPIO_NAME = /^\s*(?:gpio|gp|io)?\s*(\d{1,3})\s*$/i;
const FIELDS = [
  "name",
  "chip",
  "devicescript",
  "crystalStartupMs",
  "pins",
  "adapter",
  "header",
  "$schema",
] as const;

/** What the chip allows is checked elsewhere. */
export function parseBoardFile(bytes: Uint8Array): Board {
  if (bytes.length > MAX_BOARD_FILE_BYTES) {
    throw new UserError(`the file is longer than the limit of ${MAX_BOARD_FILE_BYTES} bytes`);
  }
  return parseBoard(decodeText(bytes));
}

export function parseBoard(text: string): Board {
  const fields = readFields(parseJson(text), "the file", "", FIELDS);
  const chip = fields.get("chip");
  const pins = fields.get("pins");
  if (!chip) throw new UserError(`chip is missing; choose from ${CHIPS.join(", ")}`);
  if (!pins) throw new UserError("pins is missing");
  const name = fields.get("name");
  const devicescript = fields.get("devicescript");
  const crystal = fields.get("crystalStartupMs");
  const board: Board = {
    name: name ? readText(name, "name") : "Custom board",
    chip: choose("chip", readText(chip, "chip").replace(/[-_ ]/g, ""), CHIPS),
    devicescript: devicescript && readText(devicescript, "devicescript").toLowerCase(),
    pins: readPins(pins),
  };
  if (crystal) board.crystalStartupMs = readCrystalStartup(crystal, board.chip);
  const header = fields.get("header");
  if (header) board.header = readHeader(header);
  const adapter = fields.get("adapter");
  if (adapter) {
    board.adapter = readAdapter(adapter);
    checkAdapterPins(board);
  }
  return board;
}

/** A null is as good as no field. */
function readFields<T extends string>(
  node: Node,
  what: string,
  prefix: string,
  known: readonly T[],
): Map<T, Node> {
  if (node.type !== "object") throw new UserError(`${what} must be an object in braces`);
  const fields = matchFields(entriesOf(node), prefix, known);
  return new Map([...fields].filter(([, value]) => value.type !== "null"));
}

function readText(node: Node, field: string): string {
  if (node.type !== "string") throw new UserError(`${field} must be text in quotes`);
  return String(node.value).trim();
}

function readCrystalStartup(node: Node, chip: Board["chip"]): number {
  if (chip !== "rp2040" && chip !== "rp2350") {
    throw new UserError(`crystalStartupMs has no use on the ${chip}, whose ROM starts the crystal`);
  }
  const ms = Number(/^\s*(\d{1,3})\s*(?:ms)?\s*$/i.exec(String(node.value))?.[1]);
  if (ms >= 1 && ms <= MAX_CRYSTAL_STARTUP_MS) return ms;
  const given = quote(node.value ?? node.type);
  throw new UserError(
    `crystalStartupMs is ${given}; give a whole number from 1 to ${MAX_CRYSTAL_STARTUP_MS}`,
  );
}

function readPins(node: Node): Board["pins"] {
  const pins: Partial<Record<PinRole, number>> = {};
  for (const [role, value] of readFields(node, "pins", "pins.", PIN_ROLES)) {
    const gpio = readGpio(value, `pins.${role}`);
    const other = PIN_ROLES.find((user) => pins[user] === gpio && !mayShare(user, role));
    if (other) throw new UserError(`pins.${role} uses GPIO ${gpio}, which pins.${other} has`);
    pins[role] = gpio;
  }
  for (const role of REQUIRED_ROLES) {
    if (pins[role] === undefined) throw new UserError(`pins.${role} is missing`);
  }
  return pins as Board["pins"];
}

function readGpio(node: Node, field: string): number {
  const digits = GPIO_NAME.exec(String(node.value))?.[1];
  if (digits) return Number(digits);
  const given = quote(node.value ?? node.type);
  throw new UserError(`${field} is ${given}; give a GPIO number, such as 6 or "GP6"`);
}

function readHeader(node: Node): Board["header"] {
  if (node.type !== "object") throw new UserError("header must be an object in braces");
  const header: Board["header"] = {};
  for (const [key, value] of entriesOf(node)) {
    const name = key.replace(/\s/g, "").toUpperCase();
    const digits = GPIO_NAME.exec(name)?.[1];
    const pin = digits ? Number(digits) : SUPPLY_PINS.find((supply) => supply === name);
    if (pin === undefined) {
      const choices = `a GPIO number, or one of ${SUPPLY_PINS.join(", ")}`;
      throw new UserError(`unknown pin ${quote(`header.${key}`)}; give ${choices}`);
    }
    if (pin in header) throw new UserError(`header.${pin} is given twice`);
    if (value.type === "number") header[pin] = String(value.value);
    else if (value.type !== "null") header[pin] = readText(value, `header.${pin}`);
  }
  return header;
}

function readAdapter(node: Node): Board["adapter"] {
  const adapter: Board["adapter"] = {};
  const known = [...ADAPTER_LINES, "wiring"] as const;
  for (const [name, value] of readFields(node, "adapter", "adapter.", known)) {
    const field = `adapter.${name}`;
    if (name !== "wiring") adapter[name] = readGpio(value, field);
    else adapter.wiring = choose(field, readText(value, field), ADAPTER_WIRING_NAMES);
  }
  return adapter;
}

function checkAdapterPins(board: Board): void {
  const { sda, scl } = adapterPins(board);
  if (sda === scl) throw new UserError(`adapter.sda and adapter.scl both use GPIO ${sda}`);
  for (const { field, gpio } of ownAdapterPins(board)) {
    const other = PIN_ROLES.find((role) => board.pins[role] === gpio);
    if (other) throw new UserError(`${field} uses GPIO ${gpio}, which pins.${other} has`);
  }
}
