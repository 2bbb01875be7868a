import { inSimulatedTime } from "../../scripts/testing/simulated-time";
import { Analyser } from "../../tools/capture/analyser";
import { Display } from "../../tools/client/display";

/**
 * Monitors a board through its USB port, on simulated time. `script` is a generator: it goes on
 * after each update, and may yield a promise to wait for. The monitor is stopped when it ends.
 */
export function watch(board, script, { spoil = (transport) => transport, ...options } = {}) {
  const seen = { bytes: [], traffic: [], findings: [], texts: [], last: undefined };
  const analyser = new Analyser(0);
  function note(findings) {
    seen.findings.push(...findings);
    seen.texts.push(...findings.flatMap(({ text }) => text ?? []));
  }
  async function talk(transport) {
    const display = await Display.connect(spoil(transport), { evenIfLocked: true, timeoutMs: 100 });
    const steps = script(seen, display);
    const stop = new AbortController();
    for await (const update of display.monitor({ signal: stop.signal })) {
      seen.last = update;
      seen.traffic.push(...update.traffic);
      for (const { bytes } of update.traffic) seen.bytes.push(...bytes);
      note(analyser.take(update));
      const { done, value } = steps.next();
      if (done) stop.abort();
      await value;
    }
    note(analyser.finish());
    return seen;
  }
  return inSimulatedTime(board, board.usb, talk, options);
}

/** For a script: sends with no gaps, while the monitor goes on. */
export function* sending(board, bytes) {
  board.uart.queue(bytes);
  while (board.uart.sending) yield;
}

/** Text that does not repeat within the board's history, so that a misplaced chunk shows. */
export const numbered = (length) =>
  [...Buffer.from(Array.from({ length }, (_, i) => `${i} `).join(""))].slice(0, length);
