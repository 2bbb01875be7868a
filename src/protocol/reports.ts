// Where each field is in the long replies. Words are little-endian.

/** The reply to FE F0. */
export const enum Diagnostic {
  /** How many bytes follow */
  Length = 0,
  /** The reply's format: 1 */
  Format = 1,
  /** Columns */
  Columns = 2,
  /** Rows */
  Rows = 3,
  /** Last reset: 0 unknown, 1 power-on, 2 reset pin, 3 watchdog, 4 fault */
  ResetCause = 4,
  /** Flash life left, in percent, rounded up */
  LifeLeftPercent = 5,
  /** A bit for each retired sector */
  RetiredSectors = 6,
  /** What the counters count: 0 erases of a sector, 1 writes */
  WearUnit = 7,
  /** Input bytes lost since the last reset */
  Overflows = 8,
  /** Framing errors since the last reset */
  FramingErrors = 12,
  /** Wear counters of four bytes, to the end: eight on an image, one in DeviceScript */
  Wear = 16,
}
export const DIAGNOSTICS_FORMAT = 1;

/** The reply to FE F6. Saved settings fill the gaps, as `REPORTED` says. */
export const enum Report {
  /** How many bytes follow */
  Length = 0,
  /** The reply's format: 1 */
  Format = 1,
  /** The module's type byte */
  Type = 2,
  /** The type byte that the firmware was built with */
  BuiltType = 3,
  /** Columns */
  Columns = 4,
  /** Rows */
  Rows = 5,
  /** The lock level now */
  Lock = 13,
  /** 1 override jumper fitted, 2 baud jumper fitted, 4 bare-metal image, 8 line inverted now, 16 [saves held back](internals/storage.md#a-restless-host) */
  Status = 14,
  /** Saved, but of no use to this module: 1 start screen, 2 panel size, 4 colour, 8 outputs, 16 keypad, 32 fans */
  SetAside = 15,
  /** 1 if keys are sent at once */
  KeysAtOnce = 16,
  /** Key repeat: 0 off, 1 resend, 2 down and up codes */
  KeyRepeat = 17,
  /** The saved rate */
  SavedBaud = 18,
  /** The rate now, or 0 during a search */
  Baud = 22,
  /** The firmware's version: major, minor and patch. Version 1.0.0 ends its reply before them */
  Version = 26,
  /** A byte for each key from 68 on */
  MoreChoices = 29,
}
export const REPORT_FORMAT = 1;

export const enum Status {
  OverrideJumper = 1,
  BaudJumper = 2,
  BareMetal = 4,
  InvertedNow = 8,
  SavesHeldBack = 16,
}

export const enum SetAside {
  StartScreen = 1,
  PanelSize = 2,
  Colour = 4,
  Outputs = 8,
  Keypad = 16,
  Fans = 32,
}

/** What FE F8 reads. */
export const enum Source {
  /** The bytes that came by the UART since the last reset. The latest 16,384 are kept */
  Serial = 0,
  /** The same for I²C */
  I2c = 1,
  /** The panel: 160 bytes for its cells, row by row and in its own font, then 64 for the custom characters */
  Panel = 2,
  /** Only a total: framing errors since the last reset */
  FramingErrors = 3,
  /** Only a total: input bytes lost since the last reset */
  LostBytes = 4,
}

/** The reply to FE F8. */
export const enum Chunk {
  /** FE */
  Prefix = 0,
  /** F8 */
  Opcode = 1,
  /** The query's tag */
  Tag = 2,
  /** How many bytes follow the total: 32 at most, and 0 if the source has none at that position */
  Count = 3,
  /** How many bytes the source has had, which is the position of its next */
  Total = 4,
  /** The source's bytes, from the position that was asked for */
  Bytes = 8,
}
/** Few enough that the equipment's replies are not kept waiting. */
export const CHUNK_BYTES = 32;
/** 1.4 s at 115200 baud. A browser runs a hidden tab's timers once a second. */
export const HISTORY_BYTES = 16384;
