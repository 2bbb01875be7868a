// The driver's source on a processor that takes no time. On an image, the main loop's own delays
// would hide a wait that is a little too short.
import "../../tools/common/portable";
import { Panel } from "../../src/panel/panel";
import { Screen } from "../../src/screen/screen";
import { IDLE_US } from "../../src/time";
import { PANEL_TYPES, PanelModel } from "../../tools/sim/parts/panel";

const PATTERN = Buffer.from(Array.from({ length: 64 }, (_, i) => (7 * i + 3) % 32));

/**
 * `pulseUs` is what one pulse takes. A controller that is out of step misses a fast second nibble,
 * and sees a slow one. `fitted` is the controller that is fitted, if it is not of `type`.
 */
export function rig({ type = "lcd", fitted = type, columns = 16, rows = 2, ...options } = {}) {
  const { unusedLines = 0xf, pulseUs = 3, selfRepair = true } = options;
  const model = new PanelModel(fitted);
  for (const chip of model.controllers) chip.unusedLines = unusedLines;
  let nanos = 0;
  const micros = () => Math.floor(nanos / 1000);
  function strobe(controller, rs, data) {
    const pins = { rs, data, e: false, e2: false };
    // The worst case: the pulse comes at once, and its wait counts from the end of a microsecond.
    const start = nanos + (pulseUs - 3) * 1000;
    model.setPins(start, pins);
    model.setPins(start + 60, { ...pins, [controller ? "e2" : "e"]: true });
    nanos = (micros() + pulseUs) * 1000 - 1;
    model.setPins(nanos - 440, pins);
  }
  let lastRead;
  function readClock() {
    // A loop that waits for the clock ends at the very start of a microsecond.
    if (micros() === lastRead) nanos = (lastRead + 1) * 1000;
    lastRead = micros();
    return lastRead | 0;
  }
  const screen = new Screen();
  const panel = new Panel(screen, { strobe, micros: readClock }, pulseUs > 50);
  screen.resize(columns, rows);
  screen.setPanel(PANEL_TYPES.indexOf(type), selfRepair);
  screen.loadGlyphs(0, 8, PATTERN, 0);
  for (let cell = 0; cell < columns * rows; cell++) screen.write(0x21 + cell);

  function step() {
    const now = micros();
    const waitUs = Math.min(panel.step(now | 0), IDLE_US);
    nanos = Math.max(nanos, (now + waitUs) * 1000);
  }
  function run(milliseconds) {
    const end = nanos + milliseconds * 1e6;
    while (nanos < end) step();
  }
  const rowText = (row) =>
    String.fromCharCode(...Array.from({ length: columns }, (_, i) => 0x21 + row * columns + i));
  return {
    model,
    chip: model.controllers[0],
    screen,
    step,
    run,
    now: () => nanos,
    picture: () => model.picture({ columns, rows }),
    /** What the panel should show until the screen is changed. */
    right: {
      rows: Array.from({ length: rows }, (_, row) => rowText(row)),
      glyphs: Array.from({ length: 8 }, (_, code) => [...PATTERN.subarray(8 * code, 8 * code + 8)]),
      cursors: [],
      displayOn: true,
    },
  };
}

export function started(options) {
  const fresh = rig(options);
  fresh.run(600);
  return fresh;
}

export function recordWrites(chip) {
  const writes = [];
  chip.onWrite = (write) => writes.push(write);
  return writes;
}
