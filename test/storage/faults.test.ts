// Flash that misbehaves for a moment, and flash that has really failed.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { packagePath } from "../../tools/common/paths";
import { FLASH_FAULTS } from "../../tools/sim/parts/nor-flash";
import { openStore, reopened, save } from "../support/store";

const [BRIGHTNESS, CONTRAST, START_SCREEN] = [7, 8, 16];
const SECOND_NS = 1e9;

const health = ({ settings: { wear } }) => ({
  retired: wear.counts[32],
  life: wear.lifeLeftPercent(),
});
const healthAfterPowerCycle = (store) => health(openStore(store.contents()));

/** Flash on which one more start screen makes the log erase a sector. */
function nearlyFull() {
  const store = openStore(new Uint8Array(32768));
  save(store, BRIGHTNESS, 5);
  for (let i = 1; ; i++) {
    const before = store.contents();
    save(store, START_SCREEN, i);
    if (store.chip.erases === 2) return before;
  }
}

for (const fault of FLASH_FAULTS) {
  test(`flash that ${fault} for up to a second, at any step of a save and a move, costs nothing`, () => {
    const flash = nearlyFull();
    // The save starts after 150 ms, its erase after 165, and the new sector's first save after 565.
    const starts = [140, 151, 154, 157, 160, 163, 166, 169, 300, 564, 567, 570, 573, 576, 579];
    for (const startMs of starts) {
      for (const nanos of [13e6, SECOND_NS]) {
        const store = openStore(flash);
        store.settings.set(START_SCREEN, 0, 99);
        store.run(startMs / 1000);
        store.chip.misbehave(fault, nanos);
        store.run(3);
        assert.deepEqual([reopened(store, START_SCREEN), reopened(store, BRIGHTNESS)], [99, 5]);
        assert.deepEqual(healthAfterPowerCycle(store), { retired: 0, life: 100 });
        assert.equal(store.erases()[1], store.trueErases()[1]);
        assert.ok(store.chip.erases > 0);
      }
    }
  });
}

test("a log that a fault hid from power-up is not written over", () => {
  const first = openStore();
  save(first, BRIGHTNESS, 5);
  for (const nanos of [13e6, SECOND_NS]) {
    const prepare = (chip) => chip.misbehave("does not answer", nanos);
    const store = openStore(first.contents(), { prepare });
    save(store, CONTRAST, 9);
    assert.deepEqual([reopened(store, BRIGHTNESS), reopened(store, CONTRAST)], [5, 9]);
  }
});

test("a fault that outlasts every sector's tries is reported, and costs nothing once it ends", () => {
  const store = openStore();
  save(store, BRIGHTNESS, 5);
  store.chip.misbehave("ignores writes", 30 * SECOND_NS);
  store.settings.set(CONTRAST, 0, 9);
  store.run(29);
  assert.deepEqual([health(store).life, store.log.finish()], [0, true]);
  store.run(5);
  assert.deepEqual([reopened(store, BRIGHTNESS), reopened(store, CONTRAST)], [5, 9]);
  assert.deepEqual(healthAfterPowerCycle(store), { retired: 0, life: 100 });
});

test("a sector that a longer fault retired comes back in time", () => {
  const store = openStore();
  save(store, BRIGHTNESS, 5);
  store.chip.misbehave("ignores writes", 2 * SECOND_NS);
  save(store, CONTRAST, 9);
  assert.equal(healthAfterPowerCycle(store).retired, 0b1);
  for (let i = 0; i < 1100; i++) save(store, START_SCREEN, i & 0xff);
  assert.equal(healthAfterPowerCycle(store).retired, 0);
});

test("a sector that will not erase is retired, and stays so after its next trial", () => {
  const store = openStore(new Uint8Array(32768));
  store.chip.stuck.add(4096 + 4000);
  for (let i = 0; i < 1100; i++) save(store, START_SCREEN, i & 0xff);
  assert.equal(store.trueErases()[1], 2 * 6, "two trials of six tries");
  assert.deepEqual(store.erases(), store.trueErases());
  assert.deepEqual(healthAfterPowerCycle(store), { retired: 0b10, life: 88 });
});

test("when the flash is worn out, the last good values stay and life left is 0, also later", () => {
  const store = openStore();
  save(store, BRIGHTNESS, 5);
  for (let sector = 0; sector < 8; sector++)
    store.chip.stuck.add(sector * 4096 + (sector ? 0 : 32));
  store.settings.set(CONTRAST, 0, 2);
  store.run(20);
  assert.deepEqual([health(store).life, store.settings.get(CONTRAST, 0)], [0, 2]);
  assert.deepEqual([reopened(store, BRIGHTNESS), healthAfterPowerCycle(store).life], [5, 0]);
});

test("the seven sectors that b5f1457 retired in a supply dip are used again", () => {
  const store = openStore(readFileSync(packagePath("test/fixtures/flash/format-1-retired.bin")));
  assert.deepEqual(health(store), { retired: 0, life: 100 });
  for (let i = 0; i < 300; i++) save(store, START_SCREEN, i & 0xff);
  assert.ok(store.trueErases().every((count) => count > 0));
  assert.deepEqual([reopened(store, BRIGHTNESS), reopened(store, CONTRAST)], [5, 9]);
});
