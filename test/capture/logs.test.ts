import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync, zipSync } from "fflate";
import { EVERY_BYTE, LCDD, assertBadLine, assertReads, hex, read, resaved } from "./helpers";

const rowsOf = (bytes) =>
  Array.from({ length: Math.ceil(bytes.length / 16) }, (_, i) => [
    ...bytes.subarray(16 * i, 16 * i + 16),
  ]);
const spaced = (row) => row.map(hex).join(" ");
const log = (line, bytes = LCDD) => rowsOf(bytes).map(line).join("\r\n");
const asText = (row) =>
  Buffer.from(row)
    .toString("latin1")
    .replace(/[^ -~]/g, ".");

function assertLogReads(file, expected = LCDD) {
  for (const format of [undefined, "hex"])
    assertReads(file, expected, { format }, `${file}`.slice(0, 80));
}

test("time stamps do not become bytes", () => {
  for (const stamp of [
    "2026-12-24 10:15:00\t",
    '"12/24/2026 10:15:00 AM",',
    "10:15:00.123:\r\n",
    "10:15:00\r\n",
    "10:15:00.123 -> ",
    "[10:15:00:123] ",
    "24.12.2026 10:15:00,123 ",
    "2026-12-24T10:15:00.123+01:00 ",
    "[Thu Dec 24 10:15:00.123 2026] ",
    "Dec 24 10:15:00 ",
    "Dec 24, 2026 10:15:00 pm ",
    "[   12.345678] ",
    "1798107300.25: ",
    "RX [10:15:00] - ",
  ]) {
    assertLogReads(log((row) => stamp + spaced(row)));
    assertLogReads(log((row) => stamp + row.map(hex).join("")));
  }
  assertLogReads(log((row) => `"10:15:00","${spaced(row)}"`));
  assertReads("fe:58:20:20:20\n20:20:20\n", Buffer.from("\xfeX      ", "latin1"), {
    format: "hex",
  });
});

test("nor does a header, or a column of text that looks like hex, a time or a comment", () => {
  const bytes = Buffer.concat([EVERY_BYTE, Buffer.from('dead  beef  10:15:00 /* # "fe  58')]);
  const file = log((row) => `${spaced(row).padEnd(50)}${asText(row)}`, bytes);
  assertLogReads(`Log of COM3, 2026-12-24 10:15:00\n----------\n${file}`, bytes);
  for (const saved of resaved(log(spaced).replaceAll("\r", ""))) assertLogReads(saved);
});

test("a terminal may write decimal or binary", () => {
  for (const [radix, width] of [
    [10, 3],
    [10, 1],
    [2, 8],
  ]) {
    assertLogReads([...LCDD].map((byte) => byte.toString(radix).padStart(width, "0")).join(" "));
  }
});

test("the two directions of a log are kept apart", () => {
  const file = log((row) => `10:15:00 TX: ${spaced(row)}\n10:15:01 RX: 41`);
  assert.match(read(file).warnings.join(), /read "TX".*--channel can pick "RX"/);
  assertReads(file, LCDD, { channel: "tx" });
});

test("a line that is not understood is refused by its number, or left out with a warning", () => {
  const lines = log((row) => `10:15:00 ${spaced(row)}`).split("\r\n");
  for (const at of [0, 9]) assertBadLine(lines.with(at, "10:15:00 FE 58 oops").join("\n"), at + 1);
  const { bytes, warnings } = read(lines.toSpliced(3, 0, "10:15:00 Port closed").join("\n"));
  assert.deepEqual(Buffer.from(bytes), LCDD);
  assert.match(warnings.join(), /left out.*line 4/);
});

test("headers and time stamps are taken out of a raw log, with a warning", () => {
  const header = (second) => `=~=~= PuTTY log 2026.12.24 10:15:${second} =~=~=\r\n`;
  const sent = LCDD.toString("latin1");
  for (const text of [
    header(10) + sent.slice(0, 99) + header(42) + sent.slice(99),
    sent.replace(/^|\n/g, "$&[2026-12-24 10:15:00.123] "),
  ]) {
    const file = Buffer.from(text, "latin1");
    assert.deepEqual(Buffer.from(read(file).bytes), LCDD);
    assert.match(read(file).warnings.join(), /left out.*--format raw/);
    assertReads(file, file, { format: "raw" });
  }
});

test("other kinds of file are refused, or get a warning", () => {
  for (const [file, advice] of [
    [zipSync({ "meta.json": LCDD, "digital-0.bin": LCDD }), /\.sal.*CSV/],
    [gzipSync(LCDD), /unpack it/],
    [Buffer.from("\x89PNG\r\n\x1a\n", "latin1"), /picture/],
    ["<SALEAE>\0\0\0\0", /CSV/],
    [Buffer.from("5546320a57515d9e00200000", "hex"), /firmware/],
    ['{\r\n  "format": 1,\r\n  "module": "LK204-25"\r\n}', /backup.*restore/],
  ]) {
    assert.throws(() => read(file), advice);
    assertReads(file, file, { format: "raw" });
  }
  for (const file of [
    gzipSync(LCDD).subarray(3),
    Buffer.concat([Buffer.from("BM"), Buffer.alloc(300)]),
    "Dec 24 10:15:00 pump LCDd: started\nDec 24 10:15:01 pump LCDd: no display\n",
    "A line of prose that is far too wide for any of the panels.\n".repeat(2),
    Buffer.concat([Buffer.from("Terminal\r\nDate: 24.12.2026 - 10:15:00\r\n"), LCDD]),
    '{"frames": []}',
    "\ufeffHello",
    Buffer.from("\ufeffHello", "utf16le"),
  ]) {
    assert.match(read(file).warnings.join(), /but was read as raw bytes/, `${file}`);
  }
});

test("a host's own clock, numbers and long text stay as they are", () => {
  for (const text of [
    "\f10:15:00 Oven on\r\n\f10:15:01 Oven on\r\n",
    "Started 2026-12-24 10:15:00\r\nReady",
    "[10:15:00] Door open\n",
    "Temp 21.5 C         Flow 12 l/min       ".repeat(20),
    "\xfeX2026-12-24 10:15:00\n".repeat(9),
    "\f21\xdfC \x00\x01\x02\xff\xff",
  ]) {
    assertReads(Buffer.from(text, "latin1"), Buffer.from(text, "latin1"));
  }
});

test("a listing that would pass the limit is refused before its bad line is reached", () => {
  const array = `{0xFE, 0x58,\noops,\n${"1,1,1,1,1,1,1,1,\n".repeat(600_000)}}`;
  assert.throws(() => read(array), /longer than the limit.*few seconds/);
  const lines = Array.from(
    { length: 200 },
    (_, i) => `${(2 * i).toString(16).padStart(8, "0")}: fe58  .X`,
  );
  assert.throws(
    () => read([...lines, "oops", "00500000: fe58  .X"].join("\n")),
    /longer than the limit/,
  );
});
