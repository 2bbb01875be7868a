// Reads many chunks (FE F8) and the settings in one round trip, and believes all of them or none.
import { Chunk, Source } from "../../src/protocol/reports";
import { bytesOfWord } from "../common/words";
import type { Channel } from "./channel";
import { command } from "./commands";
import { locateSettings, parseSettings, wordAt } from "./reports";
import type { Settings } from "./settings";

export interface ChunkQuery {
  source: Source;
  position: number;
}

export interface ChunkReply extends ChunkQuery {
  /** Modulo 2³². */
  total: number;
  bytes: number[];
}

export interface Round {
  chunks: ChunkReply[];
  settings: Settings;
}

/** The replies to this many must fit in what a channel keeps, with room for keys. */
export const MAX_CHUNKS = 96;
const [PREFIX, OPCODE] = command("readChunk");

/** Tags go on counting, so that a late reply to an earlier round is not taken for this one's. */
let nextTag = 0;

export function chunkRequest(tag: number, { source, position }: ChunkQuery): number[] {
  return [PREFIX, OPCODE, tag & 0xff, source, ...bytesOfWord(position)];
}

/** Where the reply with this tag starts, or -1. */
export function findChunk(heard: number[], tag: number, from = 0): number {
  for (let at = from; at + Chunk.Bytes <= heard.length; at++) {
    const isChunk = heard[at + Chunk.Prefix] === PREFIX && heard[at + Chunk.Opcode] === OPCODE;
    if (isChunk && heard[at + Chunk.Tag] === (tag & 0xff)) return at;
  }
  return -1;
}

/**
 * `undefined` if any reply is missing: the board drops those that the PC is slow to fetch. One that
 * is cut short takes in the start of the next, so a last query of no use shows that all are whole.
 */
export async function askRound(
  channel: Channel,
  queries: ChunkQuery[],
): Promise<Round | undefined> {
  const all = [...queries, { source: Source.LostBytes, position: 0 }];
  const firstTag = nextTag;
  nextTag = (nextTag + all.length) & 0xff;
  const requests = all.map((query, i) => chunkRequest(firstTag + i, query));
  requests.splice(-1, 0, command("readSettings"));

  const isWhole = (bytes: number[]): boolean => split(bytes, all, firstTag) !== undefined;
  const parts = split(await channel.listen(requests.flat(), isWhole), all, firstTag);
  if (!parts) return undefined;
  const place = locateSettings(parts.between);
  if (!place) return undefined;
  const settings = parseSettings(parts.between.splice(...place));
  channel.onUnasked([...parts.before, ...parts.between, ...parts.after]);
  return { chunks: parts.chunks.slice(0, -1), settings };
}

interface Parts {
  chunks: ChunkReply[];
  /** The bytes that are in no chunk: keys, and between the last two chunks the settings. */
  before: number[];
  between: number[];
  after: number[];
}

function split(heard: number[], queries: ChunkQuery[], firstTag: number): Parts | undefined {
  const chunks: ChunkReply[] = [];
  const others: number[][] = [];
  let end = 0;
  for (const [i, query] of queries.entries()) {
    const start = findChunk(heard, firstTag + i, end);
    if (start < 0) return undefined;
    others.push(heard.slice(end, start));
    end = start + Chunk.Bytes + heard[start + Chunk.Count];
    const reply = heard.slice(start, end);
    chunks.push({ ...query, total: wordAt(reply, Chunk.Total), bytes: reply.slice(Chunk.Bytes) });
  }
  const between = others.pop()!;
  return { chunks, before: others.flat(), between, after: heard.slice(end) };
}
