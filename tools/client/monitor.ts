// Watches the equipment through the board's USB port, by polling the history that each link keeps.
import { CHUNK_BYTES, Chunk, Source } from "../../src/protocol/reports";
import type { PanelFont } from "../catalogue/fonts";
import type { Channel } from "./channel";
import { LARGEST_PANEL, command } from "./commands";
import { DisplayError } from "./errors";
import { Follower, type Traffic } from "./follower";
import type { Identity } from "./identify";
import { FIRST_VERSION, locateSettings, readSettings } from "./reports";
import type { Settings } from "./settings";
import {
  MAX_CHUNKS,
  type Round,
  type ChunkQuery,
  askRound,
  findChunk,
  chunkRequest,
} from "./chunks";
import { sleep } from "./waiter";

export type { Traffic };

export interface PanelContents {
  /** Each character's code point is the cell's code, in `font`. Codes below 16 are `glyphs`. */
  rows: string[];
  /** The eight custom characters, each as eight rows of five dots. */
  glyphs: number[][];
  font: PanelFont;
}

export interface MonitorUpdate {
  /** What has come since the last update. At first, all that the board still has. */
  traffic: Traffic[];
  /** The board has been reset since the last update, and what it had then is lost. */
  hasRestarted: boolean;
  settings: Settings;
  panel: PanelContents;
  /** These two count from the board's last reset. */
  framingErrors: number;
  overflows: number;
}

const POLL_MS = 20;
/** Well within what the history covers. Each further try waits twice as long, up to the time-out. */
const FIRST_WAIT_MS = 250;
const LEAST_TRIES = 3;
/** Enough for a whole history. Equipment that never pauses must not keep the monitor from ending. */
const LAST_ROUNDS = 8;
const GLYPH_COUNT = 8;
const GLYPH_ROWS = 8;
const GLYPHS_START = LARGEST_PANEL.columns * LARGEST_PANEL.rows;

const STATE_QUERIES: ChunkQuery[] = [
  { source: Source.FramingErrors, position: 0 },
  { source: Source.LostBytes, position: 0 },
  ...Array.from({ length: (GLYPHS_START + GLYPH_COUNT * GLYPH_ROWS) / CHUNK_BYTES }, (_, i) => ({
    source: Source.Panel,
    position: i * CHUNK_BYTES,
  })),
];

const newFollowers = (): Follower[] => [new Follower("uart"), new Follower("i2c")];

/** `inTurn` runs a call once the channel is free. After `stop`, it first fetches what has come. */
export async function* monitor(
  channel: Channel,
  identity: Identity,
  inTurn: <T>(call: () => Promise<T>) => Promise<T>,
  closing: AbortSignal,
  stop?: AbortSignal,
): AsyncGenerator<MonitorUpdate> {
  await inTurn(() => requireMonitor(channel, identity));
  channel.isUsb = true;
  let followers = newFollowers();
  for (let roundsLeft = LAST_ROUNDS; roundsLeft > 0 && !closing.aborted;) {
    const isStopping = stop?.aborted;
    const { chunks, settings } = await inTurn(() => poll(channel, followers));
    const hasRestarted = followers.some((follower) => follower.showsRestart(chunks));
    if (hasRestarted) followers = newFollowers();
    const from = (wanted: Source) => chunks.filter(({ source }) => source === wanted);
    const memory = from(Source.Panel).flatMap(({ bytes }) => bytes);
    yield {
      traffic: hasRestarted ? [] : followers.flatMap((follower) => follower.take(chunks) ?? []),
      hasRestarted,
      settings,
      panel: panelIn(memory, settings),
      framingErrors: from(Source.FramingErrors)[0].total,
      overflows: from(Source.LostBytes)[0].total,
    };
    const backlog = Math.max(...followers.map((follower) => follower.backlog));
    if (isStopping) roundsLeft = backlog > 0 ? roundsLeft - 1 : 0;
    else if (backlog < CHUNK_BYTES) await sleep(POLL_MS);
  }
}

/** Only a module that has the query may get it: any other would print its arguments. */
async function requireMonitor(channel: Channel, identity: Identity): Promise<void> {
  const refuse = (message: string, hint: string): never => {
    throw new DisplayError("unsupported", message, hint);
  };
  if (!identity.isOrbitalLcd) {
    refuse(
      "this module does not run orbital-lcd, so it cannot monitor the equipment",
      "wire a board with orbital-lcd in its place, and use that board's USB port",
    );
  }
  if (identity.version === FIRST_VERSION) {
    refuse(
      `the firmware is version ${FIRST_VERSION}, which has no monitor; update first`,
      "flash the new firmware, which keeps the settings",
    );
  }
  if (!(await readSettings(channel)).isBareMetal) {
    refuse(
      "the DeviceScript program has no USB serial port, and so no monitor",
      "use a bare-metal image",
    );
  }
  // The settings come on any link, and a chunk only on USB.
  const request = [...chunkRequest(0, STATE_QUERIES[0]), ...command("readSettings")];
  const hasSettings = (bytes: number[]): boolean => {
    const chunk = findChunk(bytes, 0);
    return locateSettings(chunk < 0 ? bytes : bytes.slice(chunk + Chunk.Bytes)) !== undefined;
  };
  const heard = await channel.listen(request, hasSettings);
  if (!hasSettings(heard)) throw channel.stoppedAnswering();
  if (findChunk(heard, 0) < 0) {
    refuse(
      "this port leads to the board's UART, and the monitor needs its USB port",
      "leave the UART to the equipment, and plug the board's own USB socket into this computer",
    );
  }
}

async function poll(channel: Channel, followers: Follower[]): Promise<Round> {
  const room = MAX_CHUNKS - STATE_QUERIES.length - followers.length;
  const share = Math.floor(room / Math.max(1, followers.filter((each) => each.isActive).length));
  const queries = [...followers.flatMap((follower) => follower.queries(share)), ...STATE_QUERIES];
  // Reading changes nothing on the board, so a round that fails can be asked for again.
  for (let tries = 1; ; tries++) {
    const waitMs = Math.min(channel.timeoutMs, FIRST_WAIT_MS * 2 ** (tries - 1));
    const round = await channel.withTimeout(waitMs, () => askRound(channel, queries));
    if (round) return round;
    if (tries >= LEAST_TRIES && waitMs === channel.timeoutMs) throw channel.stoppedAnswering();
    await channel.sendAndDiscard(command("readSettings"));
  }
}

function panelIn(memory: number[], { size, panelFont }: Settings): PanelContents {
  const pieces = (start: number, count: number, length: number): number[][] =>
    Array.from({ length: count }, (_, i) => start + i * length).map((at) =>
      memory.slice(at, at + length),
    );
  return {
    rows: pieces(0, size.rows, size.columns).map((codes) => String.fromCharCode(...codes)),
    glyphs: pieces(GLYPHS_START, GLYPH_COUNT, GLYPH_ROWS),
    font: panelFont,
  };
}
