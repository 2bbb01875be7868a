// Every command that is declared to save, with the power cut at every step of its save.
import assert from "node:assert/strict";
import { test } from "node:test";
import { isDeepStrictEqual } from "node:util";
import { DECLARATIONS, argumentSizes, commandsOf } from "../../tools/catalogue/commands";
import { MODULES } from "../../tools/catalogue/modules";
import { startCore } from "../support/core";
import { cutsDuring, openStore } from "../support/store";

const UNALIKE = ["backpack", "LK204-24-USB", "LK204-25", "LK204-7T-1U"];
const REMEMBER = [0xfe, 0x93, 1];
/** Between them, these give each command arguments that it accepts, and that differ. */
const BYTES = [1, 0, 2, 0xff, 0x80, 0x10, 0x08, 0x53, 0x38, 68, 69];
/** Commands that bring a setting away from its factory value, for those that only bring it back. */
const OPPOSITES = [0x44, 0x46, 0x4a, 0x4f, 0x51, 0x53].map((opcode) => [0xfe, opcode]);
const SET_UP = [REMEMBER, ...OPPOSITES, [0xfe, 0x7e, 1, 0xfe, 0x57, 1, 0xfe, 0xc3, 1, 0xff]].flat();
/** Autoscroll off, and a fan at half power, where its frequency shows. */
const OTHER_SET_UP = [...REMEMBER, 0xfe, 0x52, 0xfe, 0xc3, 1, 0x80];

function powerUp(module, flash) {
  const store = openStore(flash, { module: module.name });
  const pins = {};
  const platform = new Proxy(
    {},
    {
      get:
        (_, name: string) =>
        (...args) => {
          if (name.startsWith("set")) pins[name] = name === "setModule" ? args[0].typeByte : args;
          return name === "isBareMetal";
        },
    },
  );
  return { store, pins, ...startCore(module, 256, { platform, settings: store.settings }) };
}

/** What the module does after power-up: at its pins, on its screen and in its replies. */
function behaviour(module, flash) {
  const { device, pins, uart } = powerUp(module, flash);
  const seen = [];
  function look() {
    const { memory, ...rest } = device.screen;
    seen.push(memory.toString("hex"), JSON.stringify([pins, rest, uart.takeReplies()]));
  }
  device.backlight.step(0);
  look();
  for (let micros = 0; micros < 400_000; micros += 9000) {
    device.outputs.step(micros);
    seen.push(pins["setOutputs"][0]);
  }
  for (let minute = 1; minute <= 3; minute++) device.backlight.step(minute * 60e6);
  uart.send([0xfe, 0xf6, 0xfe, 0xca, 0xf5, 0xa0, 0, 0xfe, 0x35]);
  look();
  for (let bank = 1; bank < 5 && commandsOf(module).get(0xc0)?.length === 1; bank++) {
    uart.send([0xfe, 0xc0, bank]);
    look();
  }
  // No keys are wired here, so these two are read where the keypad reads them.
  return [...seen, device.keypad.debounce, device.settings.get(65, 0)];
}

function examples({ opcode, length, args }, module) {
  const count = length >= 0 ? length : args.includes("*") ? module.columns * module.rows : 1;
  const fill = (first, rest) =>
    argumentSizes({ args }, count).flatMap(([name, size], i) => {
      if (name === "key") return [0xf5, 0xa0];
      if (name === "baud") return [0, rest, 0, 0];
      if (name === "part") return [0];
      return Array(size).fill(i === 0 || name === "option" || name === "setting" ? first : rest);
    });
  const all = BYTES.flatMap((byte) => [fill(1, byte), fill(byte, 2), fill(byte, 1)]);
  return [...new Set(all.map(String))].map((text) => [0xfe, opcode, ...JSON.parse(`[${text}]`)]);
}

/** Returns how many of the examples changed what the module does. */
function checkCuts(module, declared, setUp) {
  const first = powerUp(module, undefined);
  first.uart.send(setUp);
  first.store.flush();
  const flash = first.store.contents();
  const old = behaviour(module, flash);
  let changes = 0;
  for (const bytes of examples(declared, module)) {
    const { store, uart } = powerUp(module, flash);
    uart.send([...REMEMBER, ...bytes]);
    const cuts = cutsDuring(store.chip, store.contents, store.flush, 4);
    if (cuts.length === 0) continue;
    const fresh = behaviour(module, store.contents());
    for (const cut of cuts) {
      const found = behaviour(module, cut.flash);
      assert.deepEqual(found, isDeepStrictEqual(found, old) ? old : fresh, `${bytes}`);
    }
    if (!isDeepStrictEqual(fresh, old) && ++changes === 4) break;
  }
  return changes;
}

for (const declared of DECLARATIONS.filter(({ saved }) => saved)) {
  const { name, opcode, dialects } = declared;
  test(`${name} (${opcode.toString(16)}, dialects ${dialects.toString(16)}) is old or new as a whole`, () => {
    const takers = MODULES.filter((module) => {
      const own = commandsOf(module).get(opcode);
      return own?.acts && own.name === name && own.dialects === dialects;
    });
    // One with its own size, one with fans, a legacy and a later revision; or else any.
    const chosen = takers.filter((module) => UNALIKE.includes(module.name));
    const modules = chosen.length > 0 ? chosen : takers.slice(0, 1);
    let changes = 0;
    for (const module of modules) {
      for (const setUp of [[], SET_UP, OTHER_SET_UP]) changes += checkCuts(module, declared, setUp);
    }
    assert.ok(changes > 0, "no example changed anything");
  });
}

test("a command that lands at any step of another's save is saved as a whole too", () => {
  const module = MODULES.find(({ name }) => name === "LK202-24-USB");
  const fanAtStart = (flash) => {
    const { device, pins } = powerUp(module, flash);
    return [1000, 40_000].map((micros) => (device.outputs.step(micros), pins["setOutputs"][0] & 1));
  };
  for (let steps = 0; steps < 170; steps++) {
    const { store, uart } = powerUp(module, undefined);
    uart.send([0xfe, 0xc3, 1, 0xff]);
    store.flush();
    uart.send([0xfe, 0x91, 7]);
    store.run(0.15);
    for (let i = 0; i < steps; i++) store.log.step(store.seconds() * 1e6);
    uart.send([0xfe, 0xc3, 1, 0x80]);
    for (const { flash } of cutsDuring(store.chip, store.contents, store.flush, 1)) {
      assert.equal(fanAtStart(flash)[0], 1, "at full or half power, it is on at first");
    }
    assert.deepEqual(fanAtStart(store.contents()), [1, 0]);
  }
});
