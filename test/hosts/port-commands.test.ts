import assert from "node:assert/strict";
import { chmodSync, closeSync, constants, openSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { PseudoTerminal } from "../../tools/cli/serve/pseudo-terminal";
import { Display } from "../../tools/client";
import { KEY, command } from "../support/board";
import { VERSION } from "../support/version";
import { PATIENCE_MS, cli, scratch, serve } from "./helpers";

const HOST_FLAGS = constants.O_RDWR | constants.O_NOCTTY;

async function succeeds(t, ...args) {
  const result = await cli(t, ...args);
  assert.equal(result.status, 0, result.stderr);
  return result;
}

/** One line that says what is wrong, one hint, and no stack. */
async function fails(t, problem, ...args) {
  const { status, stdout, stderr } = await cli(t, ...args);
  assert.deepEqual([status, stdout], [1, ""]);
  assert.match(stderr, /^error: .*\nhint: .*\n$/);
  assert.match(stderr, problem);
}

test("identify, text, wear and self-test", async (t) => {
  const display = await serve(t, "MOS-AL-162A");
  const port = display.portFlags;
  const { stdout } = await succeeds(t, "identify", ...port);
  const [, version] = /MOS-AL-162A \(type 3E\)\n.*orbital-lcd, version (.*)\n.*16x2\n/.exec(stdout);
  assert.equal(version, VERSION);

  const { stderr } = await succeeds(t, "text", ...port, "21°C þX", "\x1b[2J\x9b");
  assert.equal(stderr, 'warning: the panel shows "?" for "þ", "\\u001b", "\\u009b"\n');
  const changed = await succeeds(t, "text", ...port, "--at", "8,2", "\u03bcsé");
  assert.equal(changed.stderr, 'warning: the panel shows "e" for "é"\n');
  await display.showsRows("21\xdfC ?X", "?[2J?  \xe4se");

  assert.match((await succeeds(t, "wear", ...port)).stdout, /life left +100%\nErases by sector/);
  assert.doesNotMatch((await succeeds(t, "self-test", ...port)).stdout, /lock\b(?<!block)/);
  await display.showsRows("1\0U*ABCDEFGHIJK\xff", "2\0U*ABCDEFGHIJK\xff");
});

test("a program that waits for keys is told when the port goes away", async (t) => {
  const server = await serve(t, "LK204-25");
  const display = await Display.open(server.port, { timeoutMs: PATIENCE_MS });
  const waiting = assert.rejects(display.keys().next(), { problem: "port" });
  await server.stop("SIGINT");
  await waiting;
  await display.close();
});

test("a start screen outlives the power, but not a factory reset", async (t) => {
  const flash = ["--flash", scratch("flash.bin")];
  const first = await serve(t, "MOS-AL-162A", ...flash);
  await succeeds(t, "start-screen", ...first.portFlags, "Boiler", "room");
  const tooLong = await cli(t, "start-screen", ...first.portFlags, "x".repeat(33));
  assert.equal(tooLong.status, 1);
  assert.match(tooLong.stderr, /^error: the text needs 3 rows of 16 characters/);
  await first.stop("SIGINT");

  const second = await serve(t, "MOS-AL-162A", ...flash);
  await second.showsRows("Boiler", "room");
  writeFileSync(second.port, Buffer.from(command(0xcb, KEY, 0x90)), { flag: HOST_FLAGS });
  await fails(t, /locked.*\n.*--unlock/, "factory-reset", ...second.portFlags);
  await fails(t, /display lock.*\n.*--unlock/, "text", ...second.portFlags, "x");
  await succeeds(t, "factory-reset", ...second.portFlags, "--unlock");
  await second.showsRows("orbital-lcd", "MOS-AL-162A");
});

test("configure, a power cycle, and the boot loader", async (t) => {
  const flash = ["--flash", scratch("flash.bin")];
  const first = await serve(t, "MOS-AL-202A", ...flash);
  const choices = "--module lk204-25 --baud 9600 --address 5C --contrast 90 --self-repair off";
  const { stdout } = await succeeds(t, "configure", ...first.portFlags, ...choices.split(" "));
  assert.match(stdout, /LK204-25 \(built as MOS-AL-202A\)\n.*\nPanel +20x4\nRate +9600\n/);
  await first.stop("SIGINT");

  const second = await serve(t, "MOS-AL-202A", ...flash);
  const shown = JSON.parse((await succeeds(t, "configure", ...second.portFlags, "--json")).stdout);
  const { module, baud, i2cAddress, contrast, selfRepair } = shown;
  assert.deepEqual(
    [module, baud, i2cAddress, contrast, selfRepair],
    ["LK204-25", 9600, 0x5c, 90, false],
  );
  assert.match((await succeeds(t, "bootsel", ...second.portFlags)).stdout, /ready for an update/);
});

test("a missing port, and a file that is no port", async (t) => {
  const path = scratch("port\x1b[2J");
  await fails(t, /there is no port ".*\\u001b/, "identify", "--port", path);
  writeFileSync(path, "");
  await fails(t, /serial port/, "identify", "--port", path);
});

const isRoot = process.getuid() === 0;
test("a forbidden port", { skip: isRoot && "root may open anything" }, async (t) => {
  const line = await PseudoTerminal.open();
  t.after(() => line.close());
  chmodSync(line.path, 0);
  await fails(t, /no permission.*\n.*dialout/, "wear", "--port", line.path);
});

test("a silent port gets the time-out that is asked for, and no lock is blamed", async (t) => {
  const line = await PseudoTerminal.open();
  t.after(() => line.close());
  const flags = ["--port", line.path, "--baud", "9600", "--timeout", "20"];
  await fails(
    t,
    /^(?![^]*lock).*no answer at 9600 baud within 20 ms\n.*--timeout/,
    "identify",
    ...flags,
  );
  const { status, stderr } = await cli(t, "configure", "--port", line.path, "--timeout", "2s");
  assert.equal(status, 1);
  assert.match(stderr, /^error: bad time-out in milliseconds "2s"/);
});

const noProc = process.platform !== "linux" && "needs /proc";
test("a port that another program has open, with no lock", { skip: noProc }, async (t) => {
  const display = await serve(t, "MOS-AL-162A");
  const file = openSync(display.port, HOST_FLAGS);
  t.after(() => closeSync(file));
  await fails(t, RegExp(`in use by .*process ${process.pid}`), "text", "--port", display.port, "x");
});
