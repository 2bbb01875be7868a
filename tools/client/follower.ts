import { CHUNK_BYTES, HISTORY_BYTES, Source } from "../../src/protocol/reports";
import type { ChunkQuery, ChunkReply } from "./chunks";

/** What the equipment sent on one link, with nothing missing within it. */
export interface Traffic {
  link: "uart" | "i2c";
  /** How many bytes came just before these, and were gone before they could be read. */
  missed: number;
  /** They were gone before the monitor began, so it was not too slow. */
  missedBeforeStart: boolean;
  bytes: Uint8Array;
}

/** Keeps a reader's place in one link's history. Its positions do not wrap, as the board's do. */
export class Follower {
  /** Of the next byte to hand on. */
  private position = 0;
  /** The board's total, when it last told it. */
  private total?: number;
  /** How much the total grew in the last round. */
  private growth = 0;
  private beganLate = false;
  private readonly source: Source;

  constructor(private readonly link: Traffic["link"]) {
    this.source = link === "uart" ? Source.Serial : Source.I2c;
  }

  /** Bytes that the board is known to have had, and that have not been handed on. */
  get backlog(): number {
    return (this.total ?? 0) - this.position;
  }

  get isActive(): boolean {
    return this.backlog + this.growth > 0;
  }

  /** Enough for the backlog and for what is likely to have come since, and one at least. */
  queries(limit: number): ChunkQuery[] {
    const count = Math.min(limit, 1 + Math.ceil((this.backlog + 2 * this.growth) / CHUNK_BYTES));
    const first = Math.max(this.position, (this.total ?? 0) - HISTORY_BYTES);
    return Array.from({ length: count }, (_, i) => ({
      source: this.source,
      position: first + i * CHUNK_BYTES,
    }));
  }

  /** A total only ever rises, until a reset. */
  showsRestart(replies: ChunkReply[]): boolean {
    return this.total !== undefined && this.own(replies).some(({ total }) => this.rise(total) < 0);
  }

  take(replies: ChunkReply[]): Traffic | undefined {
    const own = this.own(replies);
    const { total } = own.at(-1)!;
    if (this.total === undefined) this.beganLate = total > HISTORY_BYTES;
    this.growth = this.total === undefined ? 0 : this.rise(total);
    this.total = this.total === undefined ? total : this.total + this.growth;

    // A chunk that was empty is a gap only if its bytes are gone; they may just not have come yet.
    const first = own.findIndex(({ bytes }) => bytes.length > 0);
    const before = own[first - 1];
    if (first < 0 || (before && ((before.total - before.position) | 0) <= 0)) return undefined;
    const start = own[first].position;
    const bytes: number[] = [];
    for (const chunk of own.slice(first)) {
      if (chunk.position === start + bytes.length) bytes.push(...chunk.bytes);
    }
    const missed = start - this.position;
    const missedBeforeStart = missed > 0 && this.position === 0 && this.beganLate;
    this.position = start + bytes.length;
    return { link: this.link, missed, missedBeforeStart, bytes: Uint8Array.from(bytes) };
  }

  private own(replies: ChunkReply[]): ChunkReply[] {
    return replies.filter(({ source }) => source === this.source);
  }

  private rise(total: number): number {
    return (total - this.total!) | 0;
  }
}
