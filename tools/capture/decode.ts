import "../common/portable";
import { COMMAND_PREFIX, KEY_FIRST, KEY_SECOND } from "../../src/protocol/wire";
import { isPanelSize } from "../../src/screen/screen";
import { MODULES, type Module, atRevision, revisionOf } from "../catalogue/modules";
import { type Font, characterOf } from "../catalogue/fonts";
import { argumentCount, argumentSizes, commandsOf } from "../catalogue/commands";
import { numberOfBytes } from "../common/words";
import { toHex } from "./capture";

/** A command, a control character or a run of text. */
export interface Decoded {
  offset: number;
  bytes: number[];
  name: string;
  /** The arguments or the text, safe to print. */
  detail: string;
}

/** How the detail of a command ends if the input ends within it. */
const CUT_SHORT = "(cut short)";

export const isText = ({ name }: Decoded): boolean => name === "Text";
export const isCommand = ({ bytes }: Decoded): boolean => bytes[0] === COMMAND_PREFIX;
export const isCutShort = ({ detail }: Decoded): boolean => detail.endsWith(CUT_SHORT);

const CONTROLS: Record<number, string> = {
  0x08: "Backspace",
  0x0a: "Line feed",
  0x0c: "Form feed (clear)",
  0x0d: "Carriage return",
};

/** Codes with nothing to show are given in hex, in angle brackets. */
function quoteCells(codes: number[], font?: Font): string {
  const shown = codes.map((code) =>
    code !== 0x20 && characterOf(code, font) === " "
      ? `‹${toHex([code])}›`
      : characterOf(code, font),
  );
  return `"${shown.join("")}"`;
}

function formatArgument(name: string, bytes: number[], font?: Font): string {
  if (name === "cells") return quoteCells(bytes, font);
  if (name === "baud") return `baud=${numberOfBytes(bytes)}`;
  if (["address", "code", "type"].includes(name)) return `${name}=0x${toHex(bytes)}`;
  return bytes.length === 1 ? `${name}=${bytes[0]}` : `${name}=[${toHex(bytes)}]`;
}

/** Splits a host's bytes as the module would, by the firmware's own command table. */
export function* decode(input: Uint8Array, module: Module, font?: Font): Generator<Decoded> {
  let table = commandsOf(module);
  let cells = module.columns * module.rows;

  function text(offset: number): Decoded {
    const control = CONTROLS[input[offset]];
    if (control) return { offset, bytes: [input[offset]], name: control, detail: "" };
    let end = offset;
    while (end < input.length && input[end] !== COMMAND_PREFIX && !CONTROLS[input[end]]) end++;
    const bytes = Array.from(input.subarray(offset, end));
    return { offset, bytes, name: "Text", detail: quoteCells(bytes, font) };
  }

  function command(offset: number): Decoded {
    if (offset + 1 === input.length) {
      return { offset, bytes: [COMMAND_PREFIX], name: "Command", detail: CUT_SHORT };
    }
    const description = table.get(input[offset + 1]);
    const count = argumentCount(description?.length ?? 0, input.subarray(offset + 2), cells);
    const bytes = Array.from(input.subarray(offset, offset + 2 + count));
    if (!description) return { offset, bytes, name: "Unknown command", detail: "(ignored)" };

    const args = bytes.slice(2);
    if (description.id === "setPanelSize" && description.acts && isPanelSize(args[0], args[1])) {
      cells = args[0] * args[1];
    }
    const next = description.id === "changeModule" && MODULES.find((m) => m.typeByte === args[2]);
    if (next && args[0] === KEY_FIRST && args[1] === KEY_SECOND) {
      [table, cells] = [commandsOf(atRevision(next, revisionOf(module))), next.columns * next.rows];
    }
    const parts = argumentSizes(description, args.length).map(([name, size]) =>
      formatArgument(name, args.splice(0, size), font),
    );
    if (bytes.length < 2 + count) parts.push(CUT_SHORT);
    return { offset, bytes, name: description.name, detail: parts.join(" ") };
  }

  for (let offset = 0; offset < input.length;) {
    const item = input[offset] === COMMAND_PREFIX ? command(offset) : text(offset);
    offset += item.bytes.length;
    yield item;
  }
}
