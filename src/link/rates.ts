export const MIN_BAUD = 300;
export const MAX_BAUD = 1_000_000;
/** In place of a rate, while the host's is being looked for. */
export const SEARCHING = 0;
/** What the baud jumper and the override jumper give. */
export const JUMPER_BAUD = 9600;
export const OVERRIDE_BAUD = 19200;

/** Pairs of code and rate, for FE 39: the LCD4041's four, then those of later modules. */
// prettier-ignore
export const BAUD_CODES: i32[] = [
  0xff, 1200, 0x81, 2400, 0x20, 9600, 0x0f, 19200,
  0x53, 1200, 0x29, 2400, 0xcf, 4800, 0x67, 9600, 0x33, 19200,
  0x22, 28800, 0x19, 38400, 0x10, 57600, 0x08, 115200,
];

export function isBaud(baud: i32): boolean {
  return baud >= MIN_BAUD && baud <= MAX_BAUD;
}
