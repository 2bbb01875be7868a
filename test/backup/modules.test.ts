// The client against the firmware, in simulated time.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { findModule } from "../../tools/catalogue/modules";
import { Display } from "../../tools/client";
import { packagePath } from "../../tools/common/paths";
import { QUICK, originalTransport } from "../client/helpers";
import { KEY, ask, bytes, command, show, start, startSource } from "../support/board";
import { backUp, fixture, restore, withDisplay } from "./helpers";

const USB = { link: "usb" };
const WRITE = 0xfb;
const NO_WRITES = { programs: 0, erases: 0 };
/** The fixture, for the panel that these boards have, and with no lock. */
const PLAIN = { panelType: "lcd", lock: [] };

/** Its pins will suit another module for a while. */
const target = (name, options = {}) => startSource(name, { watched: true, ...options });
const afterCut = (board, name, options = {}) =>
  target(name, { flash: board.flashContents(), ...options });
const flashOf = (path) => readFileSync(packagePath("test", path));
/** Only what the fixture has, since a later version may have more settings. */
function assertHolds(backup, wanted) {
  assert.deepEqual(backup, { ...wanted, settings: { ...backup.settings, ...wanted.settings } });
}

test("over the UART, a backpack becomes the backup's module, and the power may be cut at once", async () => {
  const board = target("backpack");
  const wanted = fixture({ panelType: "lcd" });
  const { settings, notes } = await restore(board, wanted, { serialNumber: true });
  assert.deepEqual(
    [settings.module, settings.presentBaud, settings.lock],
    ["LK204-25", 38400, 0x18],
  );
  assert.match(notes.join(" "), /panel's font was a00 and is now a02.*now locked: link, setting/);

  const again = afterCut(board, "backpack", { baud: 38400 });
  again.module = findModule("LK204-25");
  const seen = again.observe();
  assert.deepEqual(
    [seen.rows[0].trim(), seen.contrast, seen.backlight],
    ["Boiler room 3", 77, 150],
  );
  assert.deepEqual(
    [seen.glyphs[1], seen.gpo],
    [[3, 4, 5, 6, 7, 8, 9, 10], wanted.settings.outputs],
  );
  assert.equal(String.fromCharCode(...ask(again, command(0x35))), "Plant 7\0\x01".padEnd(16, "\0"));
  assertHolds(await backUp(again), wanted);

  await assert.rejects(restore(again, wanted), {
    problem: "locked",
    message: /link and setting lock/,
  });
  await restore(again, wanted, { unlock: true, serialNumber: true });
  assert.deepEqual(again.observe().flash, NO_WRITES, "the same backup again");
});

test("what was built in is backed up, and wins over what the target has built in", async () => {
  const choices = { contrast: 200, baud: 57600, startScreen: "Built in" };
  const backup = await backUp(target("MOS-AL-162A", { choices, ...USB }), USB);
  assert.deepEqual([backup.settings.contrast, backup.settings.baud], [200, 57600]);
  assert.deepEqual(backup.startScreen, { columns: 16, rows: ["Built in        ", " ".repeat(16)] });
  // 200 is the backpack's own contrast, and would become 128 with the module if it were not stored.
  const first = target("backpack", USB);
  await restore(first, backup, USB);
  assert.deepEqual(await backUp(afterCut(first, "backpack", USB), USB), backup);

  const usual = await backUp(target("LCD4041", USB), USB);
  const second = target("LCD4041", { choices, ...USB });
  await restore(second, usual, USB);
  const again = afterCut(second, "LCD4041", { choices });
  assert.deepEqual(
    [again.observe().rows[1].trim(), again.observe().contrast],
    ["orbital-lcd", 128],
  );
  assert.deepEqual(ask(again, command(0x37)), [0x07]);
});

test("under every lock, a backup over USB leaves the picture and the equipment alone", async () => {
  const first = startSource("backpack");
  show(first, command(0x40, "Start".padEnd(32)), command(0xcb, KEY, 0xff));
  const board = startSource("backpack", { flash: first.flashContents(), second: "usb" });
  const before = board.observe();
  const { settings } = await backUp(board, USB);
  assert.deepEqual(
    settings.lock.filter((name) => !name.startsWith("bit")),
    ["link", "setting", "command", "display"],
  );
  assert.deepEqual(board.observe(), before);
  assert.equal(ask(board, command(0xf6))[13], 0xff);
});

test("a command lock is restored, and is found again at the backup's rate", async () => {
  const board = target("LK204-25");
  const module = await withDisplay(board, async (display) => {
    await display.restore({
      format: 1,
      module: "LK202-25",
      settings: { baud: 9600, lock: ["command"] },
    });
    return display.identity.module;
  });
  assert.equal(module, "LK202-25");
  board.baud = 19200;
  assert.deepEqual((await backUp(board, { findBaud: [9600] })).settings.lock, ["command"]);
});

test("keys that are pressed meanwhile spoil nothing, and still arrive", async () => {
  const board = startSource("LK204-25");
  const quiet = await backUp(board);
  let ms = 0;
  const eachMs = () => void (++ms % 70 === 0 && board[ms % 140 === 0 ? "release" : "press"]("B"));
  const heard = [];
  async function listenAndBackUp(display) {
    display.onKey(({ letter }) => heard.push(letter));
    return display.backup();
  }
  assert.deepEqual(
    await withDisplay(board, listenAndBackUp, { evenIfLocked: true, eachMs }),
    quiet,
  );
  // The last press may be younger than the debounce time.
  const released = Math.floor(ms / 140);
  assert.ok(released > 0);
  assert.match(heard.join(""), new RegExp(`^B{${released},${released + 1}}$`));
});

test("a power cut at any moment leaves all of the old or all of the new", async () => {
  const board = target("LCD4041");
  show(board, command(0x91, 5), command(0xc1, 4, 7, Array(8).fill(1)));
  const old = await backUp(board);
  const cuts = [];
  let ms = 0;
  const cut = () => cuts.push(board.flashContents(cuts.length));
  board.flash.onOperation = () => void (cuts.length % 4 === 0 ? cut() : cuts.push(undefined));
  const wanted = fixture(PLAIN, { serialNumber: null });
  await restore(board, wanted, { eachMs: () => ++ms === 1500 && cut() });
  cut();
  const modules = new Set();
  for (const flash of cuts.filter(Boolean)) {
    const found = await backUp(target("LCD4041", { flash, ...USB }), USB);
    assertHolds(found, found.module === old.module ? old : wanted);
    modules.add(found.module);
  }
  assert.equal(modules.size, 2);
});

test("a damaged write is noticed, leaves no lock, and is mended by another restore", async () => {
  const board = target("LK204-25");
  const wanted = fixture({ panelType: "lcd" }, { serialNumber: null });
  const spoil = (sent) => (sent[1] === WRITE && sent[4] === 65 ? sent.with(6, 0x21) : sent);
  await assert.rejects(restore(board, wanted, { spoil }), {
    message: /keyCodes does not read back/,
    hint: /restore again/,
  });
  board.run(3000);
  const again = afterCut(board, "LK204-25");
  await restore(again, wanted);
  assertHolds(await backUp(again), wanted);
});

test("a flash that takes nothing is reported", async () => {
  const board = target("LK204-25", USB);
  board.flash.misbehave("ignores writes", Infinity);
  await assert.rejects(
    restore(board, { format: 1, module: "LK204-25", settings: { contrast: 1 } }, USB),
    /flash does not take/,
  );
});

test("the serial number is copied only when asked, and never over another", async () => {
  const board = target("MOS-AL-162A", USB);
  const backup = {
    format: 1,
    module: "MOS-AL-162A",
    serialNumber: "12AB",
    settings: { contrast: 1 },
  };
  assert.match((await restore(board, backup, USB)).notes.join(" "), /serial number was not copied/);
  assert.deepEqual(ask(board, command(0x34, 0, 7), command(0x35), command(0x91, 2)), [0, 7]);
  await assert.rejects(
    restore(board, backup, { serialNumber: true, ...USB }),
    /has the serial number 0007/,
  );
  assert.equal(show(board).contrast, 2);
});

test("missing fields stay as they are, and a bad one stops all", async () => {
  const board = target("backpack");
  show(board, command(0x91, 9));
  const backup = { format: 1, module: "MOS-AL-162A", settings: { brightness: 8 } };
  await assert.rejects(restore(board, { ...backup, customerData: 5 }), RangeError);
  assert.equal(show(board).backlight, 255);
  const { settings, notes } = await restore(board, backup);
  assert.deepEqual([settings.brightness, settings.contrast, settings.baud], [8, 9, 9600]);
  assert.match(notes[0], /not written: settings.panelType, .*customerData/);
});

test("another polarity or a search waits for power-up, so that this port stays in touch", async () => {
  for (const [line, note] of [
    [{ inverted: true, baud: 9600 }, /rate changes at the next power-up.*polarity changes/],
    [{ autoBaud: "search" }, /next power-up it searches/],
  ]) {
    const board = target("LK204-25");
    const { settings, notes } = await restore(board, {
      format: 1,
      module: "LK204-25",
      settings: line,
    });
    assert.deepEqual([settings.presentBaud, settings.presentlyInverted], [19200, false]);
    assert.match(notes.join(" "), note);
    const host = { ...USB, baud: line.baud, invert: line.inverted };
    const report = ask(afterCut(board, "LK204-25", host), command(0xf6));
    assert.deepEqual(
      [report[14] & 8, report[22] + 256 * report[23]],
      line.inverted ? [8, 9600] : [0, 0],
    );
  }
});

test("the override jumper is named where it hides the saved module", async () => {
  const first = target("LK204-25");
  first.send(command(0xf4, KEY, 0x53));
  first.run(500);
  const board = afterCut(first, "LK204-25", { jumpers: ["override"] });
  await assert.rejects(
    backUp(board),
    /override jumper has made this backpack start as the LK204-25/,
  );
  await assert.rejects(restore(board, { format: 1, module: "backpack" }), /override jumper holds/);
});

test("DeviceScript takes a backup with no RTS, keeps what it cannot do, and gives it back", async () => {
  const board = await start("devicescript", "LCD4041", { watched: true });
  const wanted = fixture({ ...PLAIN, inverted: true, autoBaud: "search", baud: 250_000 });
  const { notes } = await restore(board, wanted, { serialNumber: true });
  assert.match(notes.join(" "), /cannot find a rate.*cannot invert/);
  assert.equal(board.observe().dropped, 0);
  const again = await start("devicescript", "LCD4041", {
    flash: board.flashContents(),
    watched: true,
  });
  assertHolds(await backUp(again), wanted);
});

test("released firmware is told to update, and is sent nothing that it would print", async () => {
  const common = { 0x37: [0x3f], 0x36: [0x10], 0x35: [0, 0], 0x26: [0] };
  const first = { 0xf0: bytes(15, 1, 20, 2, Array(12).fill(0)) };
  const second = { 0xf6: bytes(25, 1, 0x3f, 0x3f, 20, 2, Array(20).fill(0)) };
  for (const [own, hint] of [
    [first, /update its firmware first/],
    [second, /update its firmware first/],
    [{ 0x26: [] }, /an original/],
  ]) {
    const transport = originalTransport({ ...common, ...own });
    const display = await Display.connect(transport, QUICK);
    transport.sent.length = 0;
    await assert.rejects(display.backup(), { problem: "unsupported", hint });
    await assert.rejects(display.restore(fixture()), { problem: "unsupported", hint });
    assert.deepEqual(transport.sent, []);
  }
});

test("what the releases left in flash is backed up whole", async () => {
  const open = (name, file, panelType = "lcd") =>
    backUp(
      target(name, { flash: flashOf(`fixtures/flash/format-1-${file}.bin`), panelType, ...USB }),
      USB,
    );
  const backpack = await open("backpack", "backpack");
  assert.deepEqual(backpack.startScreen, {
    columns: 20,
    rows: ["Format 1 fixture    ", " ".repeat(20), " ".repeat(20), `${" ".repeat(19)}{02}`],
  });
  assert.deepEqual(
    backpack.banks.map((lines) => lines[0].split(" ")[2]),
    ["....#", "...#.", "...##", "..#..", "..#.#"],
  );
  const { baud, panelSize, colour, i2cAddress, lock } = backpack.settings;
  assert.deepEqual(
    [backpack.serialNumber, baud, panelSize, colour, i2cAddress, lock],
    ["1234", 38400, "20x4", { red: 255, green: 0, blue: 128 }, "0x5A", ["link"]],
  );
  assert.equal((await open("MOI-AV202C", "moi-av202c")).customerData, "customer data 16");
  assert.equal(
    (await open("LCD4041", "lcd4041")).startScreen.rows[3],
    `${"Row 4 of da62b11".padEnd(39)}#`,
  );
  const { module, settings, keyCodes } = await open("LK204-25", "set-up", "oled");
  assert.deepEqual(
    [
      module,
      settings.inverted,
      settings.autoBaud,
      settings.debounceMs,
      settings.fanPower[0],
      settings.fanHz,
      keyCodes.down[0],
    ],
    ["LK204-24-USB", true, "search", 20, 0x40, 4.8, "01234"],
  );
});
