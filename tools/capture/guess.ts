// Says which module a capture was meant for. Each clue counts against the modules that it does not fit.
import { Length } from "../../src/protocol/wire";
import { DECLARATIONS, commandsOf } from "../catalogue/commands";
import type { Font } from "../catalogue/fonts";
import {
  Dialect,
  MODULES,
  type Module,
  type Revision,
  atRevision,
  findModule,
  revisionOf,
} from "../catalogue/modules";
import { type Capture, toHex } from "./capture";
import { decode, isText } from "./decode";
import { guessFont } from "./guess-font";
import { type Survey, survey } from "./survey";

export interface Guess {
  /** Equally likely. Empty if it cannot tell. */
  likely: Module[];
  /** These two are there only where the bytes show them. */
  revision?: Revision;
  hostFont?: Font;
  verdict: string;
  evidence: string[];
}

/** Hosts send commands that their module lacks, but do not draw off its panel. */
const Weight = { hint: 1, lean: 2, habit: 5, command: 10, layout: 20, loss: 90, proof: 100 };
type Clue = [weight: number, text: string, fits: (module: Module) => boolean];

/** Hosts repeat themselves, so the start of a long capture says it all. */
const SURVEYED_BYTES = 256 * 1024;
/** About a third of random bytes are opcodes. */
const MAX_UNKNOWN_SHARE = 0.4;
/** More than this many is no answer. */
const MAX_LIKELY = 16;
const START_SCREEN = DECLARATIONS.find(({ length }) => length === Length.WholeScreen)!.opcode;
const WITHOUT_I2C = Dialect.Mos | Dialect.Backpack | Dialect.Fans;
const CANDIDATES = [
  ...new Set([...MODULES, ...MODULES.map((module) => atRevision(module, "later"))]),
];

export function guessModule(
  bytes: Uint8Array,
  line: Pick<Capture, "baud" | "i2cAddress"> = {},
): Guess {
  const start = bytes.subarray(0, SURVEYED_BYTES);
  const guess = weighClues(survey(start), line);
  const reading = decode(start, atRevision(guess.likely[0] ?? MODULES[0], guess.revision));
  const hostFont = guessFont([...reading].filter(isText).map((text) => text.bytes));
  if (!hostFont) return guess;
  const advice =
    hostFont === "a00" ? "the usual font" : `another font: use --host-font ${hostFont}`;
  return { ...guess, hostFont, verdict: `${guess.verdict} Its text is written for ${advice}.` };
}

function weighClues(found: Survey, line: Pick<Capture, "baud" | "i2cAddress">): Guess {
  const cannotTell = (why: string, evidence: string[] = []): Guess => ({
    likely: [],
    verdict: `Cannot tell which module this is for: ${why}.`,
    evidence,
  });
  if (found.commands === 0) return cannotTell("it has no commands");
  if (found.unknown > 1 && found.unknown > MAX_UNKNOWN_SHARE * found.commands) {
    return cannotTell(
      `${found.unknown} of its ${found.commands} commands are no module's; ` +
        "check the capture's rate and polarity",
    );
  }

  const clues = [...sizeClues(found), ...outputClues(found), ...commandClues(found)];
  if (line.i2cAddress) {
    clues.push([Weight.command, "It came by I²C.", ({ dialect }) => !(dialect & WITHOUT_I2C)]);
  } else if (line.baud) {
    clues.push([Weight.command, "It came by serial.", ({ dialect }) => dialect !== Dialect.Moi]);
  }
  const telling = clues.filter(([, , fits]) => !CANDIDATES.every(fits));
  const cost = (module: Module): number =>
    telling.reduce((sum, [weight, , fits]) => sum + (fits(module) ? 0 : weight), 0);
  const least = Math.min(...CANDIDATES.map(cost));
  const best = CANDIDATES.filter((module) => cost(module) === least);
  const likely = MODULES.filter(({ name }) => best.some((module) => module.name === name));
  const evidence = telling.flatMap(([weight, text, fits]) => {
    if (best.some(fits)) return [text];
    return weight > Weight.lean ? [`Against: ${text}`] : [];
  });

  const sizes = new Set(likely.map((module) => sizeOf(module, found)));
  if (likely.length > MAX_LIKELY || sizes.size > 2) {
    return cannotTell(`it suits ${likely.length} of them equally well`, evidence);
  }
  const atLeast = likely.every((module) => largerShowsTheSame(module, found)) ? "at least " : "";
  const names = [...sizes].map((size) => {
    const same = likely.filter((module) => sizeOf(module, found) === size);
    return `${same.map(({ name }) => name).join(", ")} (${atLeast}${size})`;
  });
  const revision = revisionIn(best);
  const advice = revision === "later" ? " It is a later revision: use --revision later." : "";
  return { likely, revision, verdict: `Likely module: ${names.join("; ")}.${advice}`, evidence };
}

/** If all the best that were made in two revisions are of the same one. */
function revisionIn(best: Module[]): Revision | undefined {
  const revisions = new Set(
    best.filter(({ name }) => findModule(name).hasRevisions).map(revisionOf),
  );
  return revisions.size === 1 ? [...revisions][0] : undefined;
}

const panelOf = (module: Module, { size }: Survey): { columns: number; rows: number } =>
  (module.resizable && size) || module;
const sizeOf = (module: Module, found: Survey): string =>
  `${panelOf(module, found).columns}x${panelOf(module, found).rows}`;

/** Only a start screen, a stated size or text that runs on into the next row limits the panel. */
function largerShowsTheSame(module: Module, found: Survey): boolean {
  const { columns, rows } = module;
  const isLimited =
    panelOf(module, found) !== module ||
    found.followedBy.has(START_SCREEN) ||
    [...found.textEnds.keys()].some((end) => end > columns);
  const isLarger = (other: Module): boolean =>
    other.columns >= columns && other.rows >= rows && other.columns * other.rows > columns * rows;
  return !isLimited && MODULES.some(isLarger);
}

function sizeClues(found: Survey): Clue[] {
  const columns = (module: Module): number => panelOf(module, found).columns;
  const rows = (module: Module): number => panelOf(module, found).rows;
  const cells = (module: Module): number => columns(module) * rows(module);
  const { row, column, textEnds } = found;
  const clues: Clue[] = [
    [Weight.proof, `It addresses row ${row}.`, (module) => rows(module) >= row],
    [Weight.proof, `It addresses column ${column}.`, (module) => columns(module) >= column],
  ];
  // Only text shows the width: a host may well leave the right of the panel unaddressed.
  const end = Math.max(column, ...textEnds.keys());
  const endsRow = (module: Module): boolean => columns(module) === end;
  if (row === 2 && textEnds.size > 0) {
    clues.push([Weight.lean, "It addresses row 2, and none below.", (module) => rows(module) <= 2]);
  }
  if (MODULES.some(endsRow) && (textEnds.get(end)?.size ?? 0) > 1) {
    clues.push([Weight.layout, `Its rows of text end at column ${end}.`, endsRow]);
    const holdsRow = (module: Module): boolean => columns(module) >= end;
    clues.push([Weight.loss, "A narrower panel would lose some of them.", holdsRow]);
  } else if (row <= 1 && end > 16 && MODULES.some((module) => cells(module) === end)) {
    const fits = (module: Module): boolean => cells(module) === end || endsRow(module);
    clues.push([Weight.command, `It writes ${end} characters from the first cell.`, fits]);
  } else if (row > 1) {
    const narrowest = Math.min(...MODULES.map(columns).filter((width) => width >= end));
    clues.push([
      Weight.habit,
      `Its text reaches column ${end}.`,
      (module) => columns(module) >= end,
    ]);
    if (end > narrowest / 2 && end > 8) {
      clues.push([
        Weight.lean,
        `It uses nothing past column ${narrowest}.`,
        (module) => columns(module) <= narrowest,
      ]);
    }
  }

  const length = found.followedBy.get(START_SCREEN);
  if (length !== undefined) {
    const isExact = MODULES.some((module) => cells(module) === length);
    clues.push(
      isExact
        ? [
            Weight.proof,
            `Its start screen has ${length} characters.`,
            (module) => cells(module) === length,
          ]
        : [
            Weight.command,
            `Its start screen has at most ${length} characters.`,
            (module) => cells(module) <= length,
          ],
    );
  }
  return clues;
}

function outputClues({ output }: Survey): Clue[] {
  if (output < 0) return [];
  if (output === 0) {
    // LCDproc leaves the number out for all but its keypad types, and a MOS allows that.
    const fits = (module: Module): boolean => module.outputs <= 3;
    return [[Weight.habit, "It switches an output without giving a number.", fits]];
  }
  const most = Math.max(...MODULES.map(({ outputs }) => outputs));
  const fits = ({ outputs, speaks }: Module): boolean =>
    !(speaks & Dialect.Classic) && outputs >= Math.min(output, most);
  return [[Weight.habit, `It switches outputs by number, up to ${output}.`, fits]];
}

function commandClues({ followedBy }: Survey): Clue[] {
  return [...followedBy].flatMap(([opcode, run]): Clue[] => {
    const meanings = DECLARATIONS.filter((declared) => declared.opcode === opcode);
    const of = (module: Module) => commandsOf(module).get(opcode);
    if (meanings.some(({ length }) => length < 0 && length !== Length.OneWire)) return [];
    const label = (name: string): string => `FE ${toHex([opcode])} (${name})`;

    const exact = meanings.find(({ length }) => length === run);
    if (exact && meanings.some(({ length }) => length !== run)) {
      const text = `It sends ${label(exact.name)} with ${run} ${run === 1 ? "byte" : "bytes"}.`;
      const keepsRest = (module: Module): boolean => (of(module)?.length ?? 0) <= run;
      return [
        [Weight.command, text, (module) => of(module)?.length === run],
        [
          Weight.loss,
          `Other modules would take the text after ${label(exact.name)} for its arguments.`,
          keepsRest,
        ],
      ];
    }
    const text = `It sends ${label(meanings[0].name)}.`;
    const isOwn = (module: Module): boolean => Boolean(of(module)?.original && of(module)?.acts);
    if (meanings[0].id === "setVfdBrightness") return [[Weight.command, text, ({ vfd }) => vfd]];
    if (!CANDIDATES.some(isOwn)) return [];
    // Drivers send the keypad's and the lights' commands to whatever they have.
    const isRare = MODULES.filter(isOwn).length <= 4 || !MODULES.every(of);
    return [[isRare ? Weight.command : Weight.hint, text, isOwn]];
  });
}
