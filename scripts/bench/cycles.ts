// What the firmware costs the processor.
import type { BareMetalBoard } from "../../tools/sim/board/bare-metal";
import { DISPATCH_SYMBOL } from "../build/translate";
import type { Subject } from "./subject";
import { type Row, number } from "./table";
import { CAPTURE_BYTES, WORKLOADS } from "./workloads";

/** Cycles for each byte. Dispatch runs from the function's entry to its return. */
function costOfCaptures(subject: Subject, times: number): string {
  const bytes = WORKLOADS["the captures"](times * CAPTURE_BYTES.length);
  const entry = subject.symbols.get(DISPATCH_SYMBOL)?.address;
  if (entry === undefined) throw new Error("the image has no dispatch function");
  const board = subject.start("LCD4041");
  const uart = uartException(board);
  const { processor } = board.chip;
  let [interrupt, dispatch] = [0, 0];
  let returnTo: number | undefined;
  processor.onInstruction = (address, cycles, exception) => {
    if (address === entry) returnTo = processor.returnAddress;
    if (address === returnTo) returnTo = undefined;
    if (exception === uart) interrupt += cycles / bytes.length;
    else if (exception === 0 && returnTo !== undefined) dispatch += cycles / bytes.length;
  };
  board.send(bytes);
  board.run(1);
  return `${number(interrupt + dispatch)} (${number(interrupt)} + ${number(dispatch)})`;
}

/** The one interrupt that is taken in the stop bit of every byte. */
function uartException(board: BareMetalBoard): number {
  const taken = Array.from({ length: 20 }, () => {
    const exceptions = new Set<number>();
    board.chip.processor.onInstruction = (_address, _cycles, exception) => {
      if (exception !== 0 && board.nanos >= board.uart.stopNanos) exceptions.add(exception);
    };
    board.send([0x0d]);
    return exceptions;
  });
  const always = [...taken[0]].filter((exception) => taken.every((set) => set.has(exception)));
  if (always.length !== 1) throw new Error("the UART's interrupt cannot be told from the others");
  return always[0];
}

/** Over all three links, with replies, entry and exit included. */
function longestHandlerMicros(subject: Subject): number {
  const micros = (["uart", "i2c", "usb"] as const).map((link) => {
    const board = subject.start("LCD4041", undefined, { link });
    board.send([0xfe, 0xa0, link === "i2c" ? 0 : 1, ...CAPTURE_BYTES]);
    board.settle();
    const { longestHandlerCycles, cycleNanos } = board.chip.processor;
    return (longestHandlerCycles * cycleNanos) / 1000;
  });
  return Math.max(...micros);
}

function awakePercent(board: BareMetalBoard, activity: (board: BareMetalBoard) => void): number {
  const { processor } = board.chip;
  const [cycles, nanos] = [processor.awakeCycles, board.nanos];
  activity(board);
  return (100 * (processor.awakeCycles - cycles) * processor.cycleNanos) / (board.nanos - nanos);
}

/** All the processor's cycles for each byte of text, which comes slowly enough to be painted. */
function costOfText(subject: Subject, hostFont: "a00" | "latin1"): number {
  const bytes = WORKLOADS.text(2000);
  const board = subject.start("LCD4041", undefined, { choices: { hostFont, selfRepair: false } });
  const { processor } = board.chip;
  const before = processor.awakeCycles;
  board.send(bytes);
  return (processor.awakeCycles - before) / bytes.length;
}

export const COSTS: Row[] = [
  {
    measure: "Processor's clock",
    target: "–",
    result: (subject) => `${number(1000 / subject.start("LCD4041").chip.processor.cycleNanos)} MHz`,
  },
  {
    measure: "Interrupt + dispatch, cycles for a byte of the captures",
    target: "≤ 200",
    result: (subject) => costOfCaptures(subject, 1),
  },
  {
    measure: "The same, on ten times the input",
    target: "no more",
    result: (subject) => costOfCaptures(subject, 10),
  },
  {
    measure: "Font translation, cycles for a byte of text",
    target: "≤ 10",
    result: (subject) => number(costOfText(subject, "latin1") - costOfText(subject, "a00")),
  },
  {
    measure: "Longest interrupt handler",
    target: "≤ 10 µs",
    result: (subject) => `${number(longestHandlerMicros(subject), 1)} µs`,
  },
  ...["the captures", "nothing but scrolls"].map((name): Row => ({
    measure: `Awake at 1,000,000 baud: ${name}`,
    target: "–",
    result(subject) {
      const board = subject.start("LCD4041", 1_000_000);
      return `${number(awakePercent(board, () => board.send(WORKLOADS[name](10_000))))}%`;
    },
  })),
  ...Object.entries({ "": "LCD4041", ", scanning a keypad": "LK204-25" }).map(
    ([name, module]): Row => ({
      measure: `Awake when idle${name}`,
      target: "asleep",
      result: (subject) =>
        `${number(
          awakePercent(subject.start(module), (board) => board.run(2000)),
          1,
        )}%`,
    }),
  ),
  { measure: "Image, bytes", target: "< 56,000", result: ({ image }) => number(image.length) },
];
