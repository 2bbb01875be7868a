// Faults that an edit might bring and a real board would suffer from. scripts/mutation/main.ts applies them.
import type { ImageChip } from "../../tools/firmware/image/formats";

export interface Mutation {
  name: string;
  file: string;
  /** Occurs exactly once in the file. */
  find: string;
  replacement: string;
  /** The image that is built with the fault, unless the source engine shows it. */
  chip: ImageChip;
  /** One of these must fail. They run in this order. */
  tests: string[];
}

export function mutated(source: string, { file, find, replacement }: Mutation): string {
  const parts = source.split(find);
  if (parts.length !== 2) throw new Error(`${file} has "${find}" ${parts.length - 1} times`);
  return parts.join(replacement);
}

type Fault = [name: string, find: string, replacement: string];

function inFile(file: string, tests: string[], ...faults: Fault[]): Mutation[] {
  return faults.map(([name, find, replacement]) => ({
    name,
    file: `src/${file}`,
    find,
    replacement,
    chip: "rp2040",
    tests: tests.map((test) => `test/${test}.test.ts`),
  }));
}

function onChip(chip: ImageChip, mutations: Mutation[]): Mutation[] {
  return mutations.map((mutation) => ({ ...mutation, chip }));
}

// prettier-ignore
export const MUTATIONS: Mutation[] = [
  // The monitor
  inFile("link/ring.ts", ["client/monitor"],
    ["the monitor is given bytes that were overwritten", " && age <= this.mask + 1", ""]),
  inFile("protocol/commands/monitor.ts", ["client/monitor"],
    ["the monitor answers on the equipment's link", "device.link !== links.aux || ", ""],
    ["a lock stops the monitor", "6, Lock.Never", "6, Lock.Commands"]),

  // Start-up
  inFile("bare-metal/glue/glue.h", ["chips/protocol"],
    ["static data is not unpacked", "  unpack_data();\n", ""]),
  inFile("platforms/pico/startup/rp2040-boot.S", ["pico/start-up"],
    ["the loader leaves the flash selected", "    force_select FORCE_HIGH\n", ""]),
  inFile("platforms/pico/startup/startup.c", ["pico/image"],
    ["the second I²C block has no vector", "  [IRQ(24, 37)] = i2c,", ""]),
  inFile("platforms/pico/startup/loader.c", ["pico/start-up", "pico/links"],
    ["the vector table is not moved", "REG(0xe000ed08) = (uint32_t)image_start;", ""],
    ["the PLL is used before it locks", "  while (!(REG(PLL_SYS_BASE + CS) >> 31));\n", ""],
    ["the crystal gets only 1 ms to start", " * CONFIG->crystal_startup_ms;", ";"],
    ["the system clock is 1.6% slow", "FBDIV_INT) = 125", "FBDIV_INT) = 123"],
    ["TX is low until the UART starts", "  idle_tx();\n", "  reset_blocks(1 << 5 | 1 << 8);\n"]),
  inFile("platforms/pico/system.ts", ["pico/links"],
    ["a block is used before it leaves reset", "  awaitBits(RESETS_RESET_DONE, 1 << block);\n", ""]),

  // Pins and PWM
  inFile("platforms/pico/gpio.ts", ["pico/start-up", "chips/pins"],
    ["outputs keep the pad's pull-down", "Output = 0x12", "Output = 0x16"],
    ["open-drain outputs come on at start-up", "driven ? GPIO_OE_SET : GPIO_OE_CLR", "GPIO_OE_SET"]),
  inFile("bare-metal/pin-platform.ts", ["pico/image"],
    ["a plain backlight follows red alone", "this.green !== NO_PIN ? red : Math.max(red, Math.max(green, blue))", "red"]),
  inFile("platforms/pico/pwm.ts", ["pico/start-up", "chips/pins", "pico/image"],
    ["full brightness is not always on", "TOP = 254", "TOP = 255"],
    ["the backlight whines at 1.9 kHz", "DIVIDER = 16", "DIVIDER = 255"],
    ["one pin of a slice clears the other", "(read32(register) & ~(0xffff << shift)) | ", ""]),

  // Timer and watchdog
  inFile("platforms/pico/timer.ts", ["chips/serial", "chips/flash"],
    ["it sleeps on an alarm that is due now", "micros()) > 0) wait", "micros()) >= 0) wait"]),
  inFile("platforms/pico/startup/loader.c", ["pico/start-up", "chips/restart"],
    ["the tick is 8% slow", "1 << 9 | CRYSTAL_MHZ", "1 << 9 | (CRYSTAL_MHZ + 1)"]),
  inFile("bare-metal/firmware.ts", ["pico/races"],
    ["it sleeps with input waiting", "waiting === 0 && ", ""]),
  inFile("bare-metal/main-loop.ts", ["pico/races"],
    ["a byte can arrive between the check and the sleep", "    disableInterrupts();\n", ""]),
  inFile("platforms/pico/pico-chip.ts", ["pico/races"],
    ["it sleeps with USB news waiting", "if (!this.needsStep()) ", ""]),
  inFile("platforms/pico/watchdog.ts", ["chips/restart", "pico/start-up"],
    ["erratum E1 is forgotten", "COUNTS_PER_US * TIMEOUT_US", "TIMEOUT_US"],
    ["the restart after flashing is taken for a hang", "mark === MARK_RUNNING", "mark !== MARK_FAULT"]),

  // What the RP2350 does otherwise, and the ESP32-C3
  onChip("rp2350", inFile("platforms/pico/gpio.ts", ["pico/start-up"],
    ["erratum E9 is forgotten", "Output = 0x12", "Output = 0x52"])),
  onChip("rp2350", inFile("platforms/pico/startup/loader.c", ["pico/start-up"],
    ["the system divider is left as the ROM had it", "  if (RP2350) CLK_SYS_DIV = 1 << 16;\n", ""])),
  onChip("esp32c3", inFile("platforms/esp32c3/uart.ts", ["chips/serial", "chips/start-up"],
    ["a reply waits for an idle line", "    clearBits(UART1_IDLE_CONF, TX_IDLE_NUM);\n", ""],
    ["a byte with no stop bit is kept", " | ERR_WR_MASK | ", " | "],
    ["an inverted line is answered upright", "FORMAT | TXD_INV", "FORMAT"])),

  // Interrupts that stay asserted, and flags that can be read in two ways
  inFile("link/auto-baud.ts", ["chips/interrupts"],
    ["spikes on RX starve the main loop", " && this.spikes < MOST_SPIKES", ""]),
  inFile("platforms/pico/uart.ts", ["pico/interrupts"],
    ["the transmit interrupt is cleared, and not masked", "UARTIMSC, RX_INTERRUPT);\n      this.sending", "0x44, TX_INTERRUPT);\n      this.sending"]),
  inFile("platforms/pico/startup/loader.c", ["pico/interrupts"],
    ["a boot loader's interrupts stay enabled", "  disable_all_interrupts();\n", ""]),
  onChip("esp32c3", inFile("platforms/esp32c3/i2c-slave.ts", ["chips/interrupts"],
    ["stops on the bus starve the main loop", "MOST_EMPTY_CALLS = 16", "MOST_EMPTY_CALLS = 1 << 30"],
    ["a master may pause for only 1.6 ms", "TIME_OUT_210_MS = 23", "TIME_OUT_210_MS = 16"])),
  onChip("esp32c3", inFile("platforms/esp32c3/esp32c3-chip.ts", ["esp32c3/interrupts"],
    ["it sleeps with the I²C handler off", " || this.i2c.held", ""])),
  onChip("esp32c3", inFile("platforms/esp32c3/uart.ts", ["esp32c3/interrupts"],
    ["a byte can be left in the FIFO", "THRHD_ONE | RX_TOUT_EN", "THRHD_ONE"])),
  onChip("esp32c3", inFile("platforms/esp32c3/system.ts", ["esp32c3/interrupts"],
    ["the ROM's sources stay on their lines", "SOURCES = 62", "SOURCES = 0"])),
  onChip("esp32c3", inFile("platforms/esp32c3/spi-flash.ts", ["esp32c3/interrupts"],
    ["an erase runs on through a brown-out", "    interruptOnBrownOut();\n", ""],
    ["a brown-out needs software after an erase", "    if (this.erasing) resetOnBrownOut();\n", ""])),

  // Panel
  inFile("bare-metal/panel-pins.ts", ["panel/panel"],
    ["RS has no set-up time", "    chip.delayNs(SETUP_NS);\n", ""],
    ["the E pulse is short", "PULSE_NS = 528", "PULSE_NS = 384"]),
  inFile("panel/sequences.ts", ["panel/driver", "panel/repair"],
    ["the wait after an instruction is short", "INSTRUCTION_US = 54", "INSTRUCTION_US = 52"],
    ["the wait after data is short", "DATA_US = 59", "DATA_US = 58"],
    ["the wait after home is short", "HOME_US = 2161", "HOME_US = 2150"],
    ["the wait after clear is short", "CLEAR_US = 6201", "CLEAR_US = 6150"],
    ["the wait after power-up is short", "(40_000,", "(39_000,"],
    ["a tube's wait after an address is short", "VFD_ADDRESS_US = 501", "VFD_ADDRESS_US = 490"],
    ["the start sequence lacks a function set", "  NIBBLE | 3, INSTRUCTION_US,\n", ""],
    ["resynchronising passes through 8-bit mode", "NIBBLE | 3, addressUs,\n    NIBBLE | 8", "NIBBLE | 3, addressUs,\n    NIBBLE | 3"],
    ["resynchronising leaves the entry mode", "    ENTRY_LEFT_TO_RIGHT, INSTRUCTION_US,\n  ];", "  ];"]),
  inFile("panel/hd44780.ts", ["panel/driver", "panel/repair"],
    ["repair leaves a display shift", "this.send(false, RETURN_HOME, HOME_US);", ""],
    ["a slow bus can leave the wrong number of lines", "this.isBusSlow && ", "false && "],
    ["the first cell is taken to follow the last glyph row", "this.address + 1 === SET_CELL_ADDRESS ? UNKNOWN : ", ""],
    ["a long-idle controller seems busy", "if (left < 0) this.readyAt = now;", ""]),
  inFile("panel/painter.ts", ["panel/panel"],
    ["the top row can starve the others", "ahead !== 0 ? ahead : this.stale", "this.stale"],
    ["input can starve the repair", "repairInUs > -this.graceUs ||", "true ||"],
    ["the last cell is never repaired", "step < this.cellCount", "step < this.cellCount - 1"],
    ["blank glyph rows are not written at start", "UNKNOWN_GLYPH_ROW = 0xff", "UNKNOWN_GLYPH_ROW = 0"]),
  inFile("bare-metal/adapter.ts", ["panel/adapter"],
    ["a PCF8574A is never found", "tries & 1 ? PCF8574A : PCF8574", "PCF8574"],
    ["an adapter that comes back stays blank", "this.screen.changes |= 1 << Region.Size", "this.screen.changes |= 0"],
    ["an idle adapter's loss goes unnoticed", "silentUs >= IDLE_US", "false"]),
  inFile("bare-metal/adapter-bus.ts", ["panel/adapter"],
    ["RS changes as an adapter's E rises", "if ((port ^ this.port) & this.rs) this.put(port);", ""],
    ["R/W falls with an adapter's E", "this.put((isReading ? port | data : port) & ~this.e);", ""]),

  // Keypad
  inFile("keypad/keypad.ts", ["keypad/pins", "keypad/keys"],
    ["three keys invent a fourth", "mayHoldGhost(closed) ? this.down : this.fitted", "this.fitted"]),
  inFile("link/key-queue.ts", ["keypad/keys"],
    ["an eleventh key is kept", "count() < MAX_WAITING", "count() <= MAX_WAITING"]),
  inFile("bare-metal/keypad-pins.ts", ["keypad/pins"],
    ["a column that is still rising counts as a key", "RISE_US = 20", "RISE_US = 0"]),

  // UART
  inFile("link/auto-baud-receiver.ts", ["link/auto-baud"],
    ["a square wave passes for traffic", "this.spaceLengths & (this.spaceLengths - 1)", "true"],
    ["a rate is taken for twice itself", "this.sawOneBit && ", ""],
    ["pulses need not be whole bits", "!(isWhole || this.isTrusted) || ", ""]),
  inFile("platforms/pico/uart.ts", ["pico/links", "chips/serial"],
    ["the divisor is not rounded", "4 * SYSTEM_HZ + (this.baud >> 1)", "4 * SYSTEM_HZ"],
    ["an overrun is not counted", "DR_OVERRUN = 1 << 11", "DR_OVERRUN = 1 << 12"],
    ["the byte after an overrun is thrown away", "DR_GARBLED = 0x700", "DR_GARBLED = 0xf00"],
    ["the rate changes during the last byte", "this.sending || read32(this.base + UARTFR) & FR_BUSY", "this.sending"]),
  inFile("platforms/pico/uart.ts", ["pico/start-up"],
    ["RX floats when no host is plugged in", "Pad.PullDown : Pad.PullUp", "Pad.PullDown : Pad.PullDown"]),
  inFile("platforms/pico/uart.ts", ["pico/races"],
    ["a reply's first byte races the handler", "disableInterrupts();\n      this.sending = true", "this.sending = true"]),

  // I²C
  inFile("platforms/pico/i2c-slave.ts", ["chips/i2c", "pico/links"],
    ["the general call is answered", "    write32(this.base + IC_ACK_GENERAL_CALL, 0);\n", ""],
    ["a full ring gives no NAK", "REFUSE_BELOW_BYTES = 32", "REFUSE_BELOW_BYTES = 0"],
    ["pausing throws away acknowledged bytes", "nearlyFull && read32(this.base + IC_INTR_STAT) === 0", "nearlyFull"],
    ["a read is not held for its query", "this.replies.count() > 0 || this.input.count() === 0", "true"],
    ["a held read with no reply is never let go", "this.readHeld || this.replies.count() > 0", "this.replies.count() > 0"],
    ["the address changes in mid-transfer", "else if ((read32(this.base + IC_STATUS) & SLV_ACTIVITY) === 0)", "else"],
    ["SDA's hold time is short", "SDA_HOLD_CYCLES = 38", "SDA_HOLD_CYCLES = 37"]),

  // USB
  inFile("platforms/pico/usb/endpoint.ts", ["pico/usb"],
    ["AVAILABLE is set with the rest", "    write32(this.control(), value);\n", ""]),
  inFile("platforms/pico/usb/control-pipe.ts", ["pico/usb"],
    ["the address changes before the status stage", "this.newAddress = address;", "write32(ADDR_ENDP, address);"],
    ["a control transfer's OUT stage starts with DATA0", "fromHost.restart(true)", "fromHost.restart(false)"]),
  inFile("platforms/pico/usb/requests.ts", ["pico/usb"],
    ["a cleared halt keeps the toggle", "else endpoint.restart(false)", "else endpoint.halted = false"],
    ["configuring again keeps the IN toggle", "    this.dataIn.restart(false);\n", ""]),
  inFile("platforms/pico/usb/usb-serial.ts", ["pico/usb", "chips/protocol"],
    ["reply packets risk erratum E15", "REPLY_PACKET_BYTES = 32", "REPLY_PACKET_BYTES = 64"],
    ["USB is not held off", "this.input.count() > 0 || ", ""]),
  inFile("platforms/pico/usb/usb-serial.ts", ["chips/usb"],
    ["a packet waits for the next host", "      endpoint.withdraw();\n", ""],
    ["a slow reader's replies overflow", " || this.replies.count() >= PACKET_BYTES", ""],
    ["the fall of DTR is ignored", "hadDtr && !requests.dtr", "false"],
    ["a raised USB interrupt starves the loop", "    disableIrq(USB_IRQ);\n", ""]),
  onChip("esp32c3", inFile("platforms/esp32c3/usb-serial.ts", ["chips/usb"],
    ["a raised USB interrupt starves the C3's loop", "    write32(USB_DEVICE_INT_ENA, 0);\n", ""],
    ["an old IN token is taken for an open port", "this.awaitsToken && read32", "read32"])),
  inFile("bare-metal/usb-timeout.ts", ["chips/usb"],
    ["a slow USB host loses its reply", "BUSY_HOST_US = 50_000", "BUSY_HOST_US = 10_000"],
    ["keys wait for a closed port", "IDLE_HOST_US = 10_000", "IDLE_HOST_US = 50_000"]),

  // Flash
  inFile("platforms/pico/flash-bus.ts", ["storage/saving"],
    ["the flash clock is too fast", "CLOCK_DIVIDER = 4", "CLOCK_DIVIDER = 2"]),
  inFile("platforms/pico/spi-flash.ts", ["storage/saving"],
    ["an erase is not write-enabled", "    enableWrite();\n    beginAt(SECTOR_ERASE", "    beginAt(SECTOR_ERASE"]),
  inFile("storage/record.ts", ["storage/log"],
    ["a header's CRC is not checked", " &&\n    isRecord(bytes, 0)", ""],
    ["a record may run past its sector", "  if (at + recordBytes(length) > bytes.length) return false;\n", ""]),
  inFile("storage/save.ts", ["storage/log"],
    ["a save's CRC is not checked", "    if (readWord(into, length) !== crc32(0, into, 0, length)) return 0;\n", ""]),
  inFile("storage/recovery.ts", ["storage/log", "storage/faults"],
    ["damage hides the rest of its sector", "        at += CELL_BYTES;\n        continue;", "        return end;"],
    ["sectors are read in address order", "sequences[sector] > sequences[newest]", "sequences[sector] > 0"],
    ["an older sector wins over a newer one", " || (homes[key] !== NO_SECTOR && homes[key] !== this.sector)", ""],
    ["a sector that format 1 retired stays so", "WEAR_RETIRED_AT] = 0", "WEAR_RETIRED_AT] |= 0"]),
  inFile("storage/sectors.ts", ["storage/log", "storage/faults"],
    ["a value's only home may be erased", "~(tried | this.needed)", "~tried"],
    ["a retired sector is never tried again", "isRetrial ? retired : ~retired", "~retired"],
    ["wear plays no part in choosing a sector", " || this.erases(sector) < this.erases(best)", ""]),
  inFile("storage/checked-flash.ts", ["storage/faults", "storage/saving"],
    ["only a chunk's first byte is verified", "this.progress, length)) return", "this.progress, 1)) return"],
    ["a program may cross a page", "CHUNK_BYTES - (address & (CHUNK_BYTES - 1))", "CHUNK_BYTES"],
    ["the tries end within a second", "TRIES = 6", "TRIES = 5"]),
  inFile("storage/flash-log.ts", ["storage/log", "storage/faults", "storage/power-cut"],
    ["a failed save is not written again", "this.behind || allowance", "allowance"],
    ["a log that power-up missed is written over", "if (this.unchecked > 0)", "if (false)"],
    ["an erase starts before its count is stored", "this.sectors.room() >= WEAR_SAVE_BYTES", "false"],
    ["a save waits for its own erase", "else if (sectors.room() < RESERVE_BYTES)", "else if (false)"]),
  inFile("storage/allowance.ts", ["storage/restless"],
    ["a power cycle refills the allowance", "Math.min(seconds, this.fullSeconds)", "this.fullSeconds"],
    ["a rare change waits behind a restless host", "isUrgent || ", ""],
    ["a rest is forgotten at power-off", "return this.isStoredLow() &&", "return false &&"]),
  inFile("storage/prices.ts", ["storage/restless"],
    ["a long save costs no more than a short one", "cells * CELL_PRICE", "CELL_PRICE"]),
  inFile("storage/settings.ts", ["storage/saving"],
    ["a save takes over 250 ms", "QUIET_US = 150_000", "QUIET_US = 240_000"],
    ["a burst with short pauses is not merged", "QUIET_US = 150_000", "QUIET_US = 15_000"],
    ["a host that never pauses is never saved", "if (!this.waiting) this.deadline", "this.deadline"]),

  // Ring and flow control
  inFile("link/ring.ts", ["link/ring"],
    ["a full ring takes one byte more", "| 0) > (this.mask & WAITING_MASK))", "| 0) > (this.mask & WAITING_MASK) + 1)"]),
  inFile("link/link.ts", ["link/ring", "chips/serial"],
    ["a reply that just fits is dropped", "ring.room() >= length", "ring.room() > length"],
    ["the almost-full warning is a byte late", "used >= this.fullLevel", "used > this.fullLevel"],
    ["the almost-empty signal is a byte late", "used - taken <= this.emptyLevel", "used <= this.emptyLevel"]),

  // Several hosts
  inFile("protocol/commands/link.ts", ["link/conversations"],
    ["USB can change the reply route", " || device.link === links.aux", ""]),
  inFile("device/power-up.ts", ["link/conversations"],
    ["a restart over USB ends the UART's flow control", "  if (device.link === links.aux) return;\n", ""]),
  inFile("protocol/dispatcher.ts", ["link/conversations"],
    ["a reply goes to the link that asked before", "    device.link = this.link;\n", ""]),
  inFile("bare-metal/firmware.ts", ["chips/two-hosts"],
    ["a flood on the UART starves I²C", "bytes < BYTES_PER_TURN && serialInput", "bytes >= 0 && serialInput"]),

  // Backups
  inFile("protocol/commands/backup.ts", ["protocol/saved-values"],
    ["a restore writes a second serial number", " && settings.get(key, 0) === 0", ""]),
  inFile("storage/settings.ts", ["backup/modules"],
    ["a restore is saved in pieces", "this.writes = Writes.Fresh;", "this.writes = Writes.Due;"]),
  inFile("storage/settings.ts", ["storage/restless"],
    ["a restore waits like a restless host", "Writes.Due;\n    this.hasRareChange = true;", "Writes.Due;"]),

  // Commands and modules
  inFile("protocol/commands/service.ts", ["protocol/lock", "protocol/set-up"],
    ["a factory reset gets past the link lock", "0xf1, 2, ANY_LOCK", "0xf1, 2, ANY_LOCK & ~0x08"],
    ["a change of module needs no key", "if (hasKey(args)) changeModule", "changeModule"]),
  inFile("device/power-up.ts", ["protocol/link"],
    ["the override jumper leaves the lock", "overridden ? 0 : settings.get(Key.Lock, 0)", "settings.get(Key.Lock, 0)"]),
  inFile("device/backlight.ts", ["protocol/stored"],
    ["the backlight timer runs a minute over", "--this.minutesLeft === 0", "--this.minutesLeft < 0"]),
  inFile("link/rates.ts", ["protocol/rulings"],
    ["a baud code has the wrong rate", "0x22, 28800", "0x22, 14400"]),
  inFile("../tools/catalogue/modules.ts", ["protocol/text"],
    ["the LCD4041 scrolls from the factory", "autoscroll: false", "autoscroll: true"]),
].flat();
