import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  constants,
  existsSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { open } from "node:fs/promises";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { after } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { packagePath } from "../../tools/common/paths";
import { launchWarm } from "./warm-cli";

/** Only a test that fails waits this long. */
export const PATIENCE_MS = 180_000;
export const CLI = [packagePath("bin", "orbital-lcd.js")];

const root = mkdtempSync(join(tmpdir(), "orbital-lcd-"));
after(() => rmSync(root, { recursive: true, force: true }));
export const scratch = (name) => join(mkdtempSync(join(root, "test-")), name);

/** Polls until `check` returns something true. `describe` says what there was instead. */
export async function until(check, describe = () => "") {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(20)) {
    const result = await check();
    if (result) return result;
  }
  assert.fail(`gave up waiting for ${check}\n${describe()}`);
}

/** A process that ends with the test at the latest. */
export function launch(t, program, args, stdin = "ignore") {
  const child = spawn(program, args, { cwd: packagePath(), stdio: [stdin, "pipe", "pipe"] });
  const result = { stdout: "", stderr: "", status: undefined };
  child.stdout.setEncoding("utf8").on("data", (text) => (result.stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (result.stderr += text));
  const ended = once(child, "close").then(([status]) => Object.assign(result, { status }));
  const stop = (signal) => (child.kill(signal), ended);
  t.after(() => stop("SIGKILL"));
  return { result, ended, stop, type: (text) => child.stdin.write(text) };
}

/** A host that sets nothing up, like a shell's redirection. It reads only if it wants a reply. */
export async function plainHost(port, request, replyLength = 0) {
  const file = await open(port, constants.O_RDWR | constants.O_NOCTTY | constants.O_NONBLOCK);
  try {
    await file.write(Buffer.from(request));
    const reply = [];
    await until(async () => {
      const read = replyLength > 0 && (await file.read().catch(() => undefined));
      if (read) reply.push(...read.buffer.subarray(0, read.bytesRead));
      return reply.length >= replyLength;
    });
    return reply;
  } finally {
    await file.close();
  }
}

export const launchCli = (t, ...args) => launch(t, process.execPath, [...CLI, ...args], "pipe");
export const cli = (t, ...args) => launchWarm(t, args).ended;

/**
 * The panel may be caught half drawn, so a test cannot read it, but only wait for a picture.
 * `portFlags` are for a command that talks to it, however slowly the PC runs the board.
 */
export async function serve(t, module, ...args) {
  const server = launchWarm(t, ["serve", "--json", "--module", module, ...args]);
  const lines = () => server.result.stdout.split("\n").slice(0, -1);
  const seen = () => JSON.parse(lines().at(-1));
  const describe = () => `${lines().at(-1)}\n${server.result.stderr}`;
  await until(() => lines().length >= 2, describe);
  const { port } = JSON.parse(lines()[0]);

  /** Returns the counters, which only ever rise. */
  async function shows(check) {
    const { dropped, timingViolations, flash } = await until(
      () => check(seen()) && seen(),
      describe,
    );
    return { dropped, timingViolations, flash };
  }
  const fits = (wanted, row = "") => (wanted.test ? wanted.test(row) : row.trim() === wanted);
  return {
    ...server,
    port,
    portFlags: ["--port", port, "--timeout", `${PATIENCE_MS}`],
    shows,
    /** Each is a row's text, or a pattern for it. */
    showsRows: (...rows) => shows((now) => rows.every((row, i) => fits(row, now.rows[i]))),
  };
}

/** A shipped file, in which each of `changes` replaces text that occurs once. */
export function exampleWith(name, changes) {
  let text = readFileSync(packagePath("examples", name), "utf8");
  for (const [from, to] of Object.entries(changes)) {
    assert.equal(text.split(from).length, 2, `${from} in ${name}`);
    text = text.replace(from, to);
  }
  const path = scratch(name);
  writeFileSync(path, text, { mode: 0o600 });
  return path;
}

/** Where a host program is. Without it the test is skipped, except in CI, where it fails. */
export function findHost(t, name, debianPackage) {
  const folders = [...process.env.PATH.split(delimiter), "/usr/sbin"];
  const path = folders.map((folder) => join(folder, name)).find(existsSync);
  if (path) return path;
  const reason = `${name} is not installed (apt-get install ${debianPackage})`;
  if (process.env.CI === "true") assert.fail(reason);
  t.skip(reason);
}

export const LOOPBACK = "127.0.0.1";
export const SHIPPED_DRIVERS = "/usr/lib/x86_64-linux-gnu/lcdproc/";

export async function freePort() {
  const server = createServer().listen(0, LOOPBACK);
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** The shipped folder, unless this machine keeps the drivers elsewhere. */
export function driverFolder() {
  const others = readdirSync("/usr/lib").map((folder) => `/usr/lib/${folder}/lcdproc/`);
  const folders = [SHIPPED_DRIVERS, "/usr/lib/lcdproc/", "/usr/local/lib/lcdproc/", ...others];
  return folders.find((folder) => existsSync(`${folder}MtxOrb.so`));
}

/** How many dots of each cell's middle row are lit, in all. Text is not counted. */
export function barPixels({ rows, glyphs }, row) {
  const lit = (code) => (code === 0xff ? 0x1f : code < 8 ? glyphs[code][3] : 0);
  const dots = [...rows[row]].map((cell) => lit(cell.charCodeAt(0)).toString(2)).join("");
  return dots.replaceAll("0", "").length;
}
