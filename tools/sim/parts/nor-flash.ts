// A W25Q-series flash chip at its SPI bus, from the data sheet. It always takes its longest times.
import { SimulationFault } from "../core/fault";
import { seededBytes } from "../core/random";

const PAGE_BYTES = 256;
export const SECTOR_BYTES = 4096;
const PROGRAM_NS = 3e6;
const ERASE_NS = 400e6;
export const MAX_READ_HZ = 50e6;
/** tSHSL: how long chip select must stay high between commands. */
export const DESELECT_NS = 50;

const PAGE_PROGRAM = 0x02;
const READ_DATA = 0x03;
const READ_STATUS = 0x05;
const WRITE_ENABLE = 0x06;
const SECTOR_ERASE = 0x20;
const READ_UNIQUE_ID = 0x4b;
const ENABLE_RESET = 0x66;
const RESET = 0x99;
const COMMANDS = [PAGE_PROGRAM, READ_DATA, READ_STATUS, WRITE_ENABLE, SECTOR_ERASE, READ_UNIQUE_ID];
/** The command and four dummy bytes. */
const UNIQUE_ID_POSITION = 5;

export interface Operation {
  kind: "program" | "erase";
  address: number;
  /** What the page or sector will hold afterwards. */
  result: Uint8Array;
  endNanos: number;
}

/** What a sagging supply can do to the chip. The data sheet promises nothing below its range. */
export const FLASH_FAULTS = [
  "ignores writes",
  "stays busy",
  "reads FF",
  "reads 00",
  "does not answer",
] as const;
export type FlashFault = (typeof FLASH_FAULTS)[number];

export class NorFlash {
  programs = 0;
  erases = 0;
  /** By the address of the sector. */
  readonly erasesOfSector = new Map<number, number>();
  /** Worn-out cells: the addresses of bytes that keep their value whatever is done to them. */
  readonly stuck = new Set<number>();
  uniqueId = Uint8Array.of(0xe6, 0x61, 0x38, 0x52, 0x83, 0x4f, 0x2a, 0x21);
  lastUsedNanos = 0;
  onOperation?: (operation: Operation) => void;

  private readonly array: Uint8Array;
  private readonly view: DataView;
  private operation?: Operation;
  private fault?: { kind: FlashFault; endNanos: number };
  private writeEnabled = false;
  private count = 0;
  private command = 0;
  private address = 0;
  private readonly pageLatch = new Uint8Array(PAGE_BYTES);

  /** `capacity` is a power of two. */
  constructor(
    private readonly now: () => number,
    private readonly capacity = 1 << 20,
  ) {
    this.array = new Uint8Array(capacity).fill(0xff);
    this.view = new DataView(this.array.buffer);
  }

  get busy(): boolean {
    if (this.operation && this.now() >= this.operation.endNanos) {
      this.array.set(this.operation.result, this.operation.address);
      this.operation = undefined;
      this.writeEnabled = false;
    }
    return this.operation !== undefined || this.suffers("stays busy");
  }

  /** A chip that does not answer ignores writes, and its data reads as FF. */
  misbehave(kind: FlashFault, nanos: number): void {
    this.fault = { kind, endNanos: this.now() + nanos };
  }

  /** As a programmer would, with the board off. */
  load(address: number, bytes: Uint8Array): void {
    this.array.set(bytes, address);
  }

  /** For a controller that maps the chip into memory. */
  wordAt(address: number): number {
    return this.view.getUint32(address, true);
  }

  /**
   * What the range would hold if power failed now. Of the bits that an unfinished operation was
   * changing, a share chosen by `seed` have changed: from hardly any to nearly all.
   */
  afterPowerCut(address: number, length: number, seed = 0): Uint8Array {
    const unfinished = this.busy ? this.operation : undefined;
    const contents = this.array.slice(address, address + length);
    if (!unfinished) return contents;
    const random = seededBytes(seed);
    const share = [128, 8, 250, 255][seed % 4];
    const { result } = unfinished;
    for (let i = 0; i < result.length; i++) {
      const at = unfinished.address + i - address;
      const changing = contents[at] ^ result[i];
      for (let bit = 1; bit <= changing; bit <<= 1) {
        if (changing & bit && random() < share) contents[at] ^= bit;
      }
    }
    return contents;
  }

  select(): void {
    this.count = 0;
    this.address = 0;
    this.lastUsedNanos = this.now();
  }

  exchange(byte: number): number {
    const position = this.count++;
    if (position === 0) this.begin(byte);
    else if (this.command === READ_STATUS) return +this.busy | (+this.writeEnabled << 1);
    else if (this.command === READ_UNIQUE_ID)
      return this.uniqueId[position - UNIQUE_ID_POSITION] ?? 0xff;
    else if (position <= 3) this.address = ((this.address << 8) | byte) & (this.capacity - 1);
    else if (this.command === READ_DATA) return this.readByte();
    else this.pageLatch[(this.address + position - 4) % PAGE_BYTES] = byte;
    return 0xff;
  }

  /** After a read's address: what as many calls of `exchange` would give, but quickly. */
  readOn(into: Uint8Array): void {
    const end = this.address + into.length;
    if (this.fault || end > this.capacity) {
      for (let i = 0; i < into.length; i++) into[i] = this.readByte();
    } else {
      into.set(this.array.subarray(this.address, end));
      this.address = end;
    }
  }

  /** Writing starts only here, and only after exactly the right number of bytes. */
  deselect(): void {
    const { command, count } = this;
    this.count = 0;
    if (command === WRITE_ENABLE && count === 1) this.writeEnabled = true;
    if (!this.writeEnabled || this.suffers("ignores writes", "does not answer", "stays busy"))
      return;
    if (command === PAGE_PROGRAM && count > 4) this.start("program", PAGE_BYTES, PROGRAM_NS);
    if (command === SECTOR_ERASE && count === 4) this.start("erase", SECTOR_BYTES, ERASE_NS);
  }

  /** A reset is taken even while busy, and ends the operation as a power cut would. */
  private beginReset(command: number): void {
    if (command === RESET && this.command === ENABLE_RESET) {
      this.array.set(this.afterPowerCut(0, this.capacity));
      this.operation = undefined;
      this.writeEnabled = false;
    }
    this.command = command;
  }

  private suffers(...kinds: FlashFault[]): boolean {
    if (this.fault && this.now() >= this.fault.endNanos) this.fault = undefined;
    return this.fault !== undefined && kinds.includes(this.fault.kind);
  }

  private readByte(): number {
    const byte = this.array[this.address++ & (this.capacity - 1)];
    if (!this.fault) return byte;
    if (this.suffers("reads 00")) return 0;
    return this.suffers("reads FF", "does not answer", "stays busy") ? 0xff : byte;
  }

  private begin(command: number): void {
    if (command === ENABLE_RESET || command === RESET) return this.beginReset(command);
    const name = `flash command ${command.toString(16)}h`;
    if (!COMMANDS.includes(command)) throw new SimulationFault(`${name} is not modelled`);
    if (this.busy && this.operation && command !== READ_STATUS)
      throw new SimulationFault(`${name} sent while busy`);
    this.command = command;
    if (command === PAGE_PROGRAM) this.pageLatch.fill(0xff);
  }

  private start(kind: Operation["kind"], size: number, nanos: number): void {
    const address = this.address - (this.address % size);
    const result = this.array.slice(address, address + size);
    if (kind === "erase") result.fill(0xff);
    else for (let i = 0; i < size; i++) result[i] &= this.pageLatch[i];
    for (const at of this.stuck) if (at >= address) result[at - address] = this.array[at];
    if (kind === "program") {
      this.programs++;
    } else {
      this.erases++;
      this.erasesOfSector.set(address, (this.erasesOfSector.get(address) ?? 0) + 1);
    }
    this.operation = { kind, address, result, endNanos: this.now() + nanos };
    this.onOperation?.(this.operation);
  }
}
