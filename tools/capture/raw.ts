// What no other reader takes is the host's own bytes, perhaps as a terminal logged them.
import { UserError } from "../common/errors";
import { type Capture, checkLength, countCommands } from "./capture";
import { WIDEST_PANEL, doubtsAbout } from "./doubts";
import { DATE_AND_TIME, LEADING_STAMP } from "./stamps";

const MAX_HEADER_CHARACTERS = 200;
const SIGNATURE_BYTES = 32;
const OTHER_FILES: [start: RegExp, what: string][] = [
  [/^<SALEAE>/, "Saleae Logic's binary export; export the raw data as CSV"],
  // eslint-disable-next-line no-control-regex -- they are what it looks for
  [/^(\x1f\x8b\x08|7z\xbc\xaf|Rar!\x1a|\xfd7zXZ|BZh\d1AY)/, "an archive; unpack it"],
  [
    /^(\x89PNG|\xff\xd8\xff[\xdb\xe0-\xef]|GIF8[79]a|%PDF-)/,
    "a picture or a document; save the data itself",
  ],
  [/^UF2\nWQ\]/, "firmware; copy it to the board's drive"],
  [/^\{\s*"format":/, "a backup; give it to restore"],
];

export function refuseOtherFiles(file: Uint8Array): void {
  const first = String.fromCharCode(...file.subarray(0, SIGNATURE_BYTES));
  const [, what] = OTHER_FILES.find(([start]) => start.test(first)) ?? [];
  if (what)
    throw new UserError(`this is ${what}, or use --format raw to take it as a host's bytes`);
}

export function readRaw(file: Uint8Array): Capture {
  checkLength(file.length);
  const bytes = withoutLogMarks(file);
  const warnings = doubtsAbout(bytes);
  if (bytes.length === file.length) return { bytes, layout: "raw bytes", warnings };
  warnings.push(
    `left out ${file.length - bytes.length} bytes of a terminal's headers and time stamps; --format raw keeps them`,
  );
  return { bytes, layout: "terminal log", warnings };
}

/** A terminal may put a dated header before each session, and a time in brackets before each line. */
function withoutLogMarks(file: Uint8Array): Uint8Array {
  // One character for each byte.
  const text = new TextDecoder("latin1").decode(file);
  const [line = ""] = /^[ -~]+\r?\n/.exec(text.slice(0, MAX_HEADER_CHARACTERS)) ?? [];
  const isHeader =
    DATE_AND_TIME.test(line) &&
    /\b(log|started|begin|session)\b/i.test(line) &&
    line.trim().length > WIDEST_PANEL;
  const header = isHeader ? line : "";
  const [stamp = ""] =
    /^\[[^\]]*:[^\]]*\] /.exec(text.slice(header.length, header.length + WIDEST_PANEL)) ?? [];
  // A host may show a clock too, but one that has commands does not start with it.
  const isStamp = LEADING_STAMP.test(stamp) && countCommands(file) > 0;
  const marks = [header && shapeOf(header), isStamp && `(?<=^|\\n)${shapeOf(stamp)}`].filter(
    Boolean,
  );
  if (marks.length === 0) return file;

  const bytes = new Uint8Array(file.length);
  let [from, length] = [0, 0];
  for (const { index, 0: mark } of text.matchAll(RegExp(`${marks.join("|")}|$`, "g"))) {
    bytes.set(file.subarray(from, index), length);
    length += index - from;
    from = index + mark.length;
  }
  return bytes.subarray(0, length);
}

/** A pattern for the same text with other digits. */
const shapeOf = (text: string): string =>
  text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&").replace(/\d/g, "\\d");
