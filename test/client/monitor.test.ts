import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import fc from "fast-check";
import { decode } from "../../tools/capture/decode";
import { LiveListing } from "../../tools/capture/live-listing";
import { findModule } from "../../tools/catalogue/modules";
import { Display } from "../../tools/client";
import { packagePath } from "../../tools/common/paths";
import { KEY, ask, bytes, command, show, startSource } from "../support/board";
import { numbered, sending, watch } from "../support/monitor";
import { littleEndian } from "../support/streams";
import { QUICK, connect, originalTransport } from "./helpers";

const LCDD = [...readFileSync(packagePath("test", "fixtures", "captures", "lcdd-20x4-lkd.bin"))];
const HISTORY_BYTES = 16_384;

const startBoard = (name, options) => startSource(name, { second: "usb", ...options });
const ofKind = ({ findings }, wanted) => findings.filter(({ kind }) => kind === wanted);
const names = (seen) => ofKind(seen, "command").map(({ item }) => item.name);

/** So that a long stream takes little time. */
const fastBoard = () => startBoard("LK204-25", { choices: { baud: 1_000_000 }, baud: 1_000_000 });

test("from the rate search on, it lists the bytes, names the module, and can become it", async () => {
  const board = startBoard("MOS-AL-202A", { choices: { baud: "auto" }, baud: 38400, invert: true });
  const seen = await watch(board, function* (seen, display) {
    yield* sending(board, LCDD);
    const offer = () =>
      ofKind(seen, "guess")
        .at(-1)
        ?.offers.find((o) => o.module === "LK204-25");
    while (!offer()) yield;
    yield display.configure(offer());
    board.module = findModule("LK204-25");
    yield* sending(board, bytes(command(0x58), command(0x47, 1, 4), "Fourth"));
  });
  assert.deepEqual(seen.bytes, bytes(LCDD, command(0x58), command(0x47, 1, 4), "Fourth"));
  const lines = ofKind(seen, "line").map(({ text }) => text);
  assert.match(lines[0], /MOS-AL-202A\. It is searching/);
  assert.match(lines[1], /found the UART at 38400 baud, inverted/);
  assert.match(lines[2], /is the LK204-25/);
  assert.deepEqual(ofKind(seen, "guess").at(-1).offers, []);
  assert.equal(seen.last.panel.rows[3], "Fourth".padEnd(20));
});

test("the equipment's replies, keys, flow control and picture are as without it", async () => {
  const sent = bytes(command(0x3a, 80, 0), LCDD, command(0x41), command(0x37));
  function* equipment(board) {
    yield* sending(board, sent);
    board.press("G");
    for (const end = board.nanos + 100e6; board.nanos < end;) yield;
    board.release("G");
  }
  const [plain, watched] = [startBoard("LK204-25"), startBoard("LK204-25")];
  for (const steps = equipment(plain); !steps.next().done;) plain.run(1);
  const keys = [];
  const seen = await watch(watched, function* (_seen, display) {
    display.onKey(({ letter }) => keys.push(letter));
    yield* equipment(watched);
  });
  const [without, withIt] = [plain, watched].map((board) => {
    board.settle();
    return { ...board.observe(), secondReplies: [] };
  });
  assert.deepEqual(withIt, without);
  assert.deepEqual([without.replies.includes(0xfe), without.replies.at(-1)], [true, 0x47]);
  assert.deepEqual([seen.bytes, keys], [sent, ["G"]]);
  assert.deepEqual([seen.last.panel.rows, seen.last.panel.glyphs], [without.rows, without.glyphs]);
});

test("a PC that stalls gets a gap of the right size, and the picture is unharmed", async () => {
  const board = fastBoard();
  const sent = bytes(numbered(HISTORY_BYTES + 1000), command(0x58), "The end");
  const seen = await watch(board, function* () {
    board.send(sent.slice(0, 100));
    yield* [undefined, undefined];
    board.send(sent.slice(100));
  });
  const missed = sent.length - 100 - HISTORY_BYTES;
  assert.deepEqual(seen.bytes, [...sent.slice(0, 100), ...sent.slice(100 + missed)]);
  assert.deepEqual(
    ofKind(seen, "problem").map(({ text }) => /Gap: (\d+) bytes/.exec(text)[1]),
    [`${missed}`],
  );
  assert.equal(show(board).rows[0].trim(), "The end");
});

test("it begins with all that the board still has, and notices a restart", async () => {
  const board = fastBoard();
  const early = numbered(HISTORY_BYTES + 50);
  board.send(early);
  const seen = await watch(board, function* (seen) {
    while (seen.bytes.length < HISTORY_BYTES) yield;
    board.pressReset();
    board.waitUntilReady().send(bytes("Again"));
    yield* [undefined, undefined];
  });
  assert.deepEqual(seen.bytes, bytes(early.slice(50), "Again"));
  assert.match(seen.texts.join("\n"), /no longer has the first 50 bytes[^]*has restarted/);
});

test("replies that are lost or cut short on the way are asked for again", async () => {
  const board = startBoard("LK204-25");
  const sent = numbered(900);
  let deliveries = -Infinity;
  const spoil = (transport) => ({
    ...transport,
    onData: (listener) =>
      transport.onData((heard) => listener(++deliveries % 7 === 3 ? heard.slice(0, 20) : heard)),
  });
  function* script() {
    deliveries = 0;
    yield* sending(board, sent);
  }
  assert.deepEqual((await watch(board, script, { spoil })).bytes, sent);
  assert.ok(deliveries > 7);
});

test("it works under every lock, and leaves the lock and the start screen as they are", async () => {
  const first = startBoard("LK204-25");
  show(first, command(0xcb, KEY, 0xd8));
  for (const board of [
    startBoard("MOS-AL-202A"),
    startBoard("LK204-25", { flash: first.flashContents() }),
  ]) {
    const { rows } = board.observe();
    const { last } = await watch(board, function* () {});
    assert.deepEqual([last.panel.rows, show(board).rows], [rows, rows]);
    assert.equal(last.settings.lock, board.module.keys > 0 ? 0xd8 : 0);
  }
});

test("the panel is given in its own font", async () => {
  const board = startBoard("LK204-25", { choices: { hostFont: "latin1" } });
  const seen = await watch(board, () => sending(board, bytes(command(0x58), "21\xb0C")));
  assert.equal(seen.last.panel.rows[0].trim(), "21\xdfC");
  assert.deepEqual(names(seen), ["Clear", "Text"]);
  assert.equal(ofKind(seen, "command")[1].item.detail, '"21°C"');
});

test("framing errors at a fixed rate bring advice", async () => {
  const board = startBoard("LK204-25", { baud: 4800 });
  const { texts } = await watch(board, () => sending(board, LCDD.slice(0, 40)));
  assert.match(texts.join("\n"), /set to 19200 baud[^]*framing errors? so far.*--baud auto/);
});

test("the equipment's link gets no chunk, and a client there is told to use USB", async () => {
  const { board, display } = await connect("LK204-25");
  assert.deepEqual(ask(board, command(0xf8, 1, 0, littleEndian(0))), []);
  await assert.rejects(display.monitor().next(), /leads to the board's UART/);
});

test("an original and released firmware are refused, and sent nothing that they would print", async () => {
  const original = { 0x37: [0x09], 0x36: [0x21], 0x35: [0, 0] };
  const settings = bytes(25, 1, 0x09, 0x09, 20, 4, Array(20).fill(0));
  const released = { ...original, 0x36: [0x10], 0xf6: settings };
  for (const [replies, message] of [
    [original, /does not run orbital-lcd/],
    [released, /version 1\.0\.0.*update first/],
  ]) {
    const transport = originalTransport(replies);
    const display = await Display.connect(transport, { ...QUICK, evenIfLocked: true });
    await assert.rejects(display.monitor().next(), message);
    assert.ok(!transport.sent.includes(0xf8));
  }
});

test("however the bytes are cut into pieces, the listing is the same", () => {
  const module = findModule("LK204-25");
  const input = Uint8Array.from(
    bytes(LCDD, command(0x40, "x".repeat(80)), "\x1b[2J", 0xfe, 0x47, 1),
  );
  const property = fc.property(fc.uniqueArray(fc.nat(input.length), { size: "large" }), (cuts) => {
    const listing = new LiveListing();
    const edges = [0, ...cuts.sort((a, b) => a - b), input.length];
    const items = edges
      .slice(1)
      .flatMap((end, i) => listing.add(input.slice(edges[i], end), module));
    assert.deepEqual([...items, ...listing.end()], [...decode(input, module)]);
  });
  fc.assert(property, { seed: 1, numRuns: 20 });
});
