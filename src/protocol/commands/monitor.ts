// Lets a PC on USB watch the equipment. The firmware keeps no state for it and sends nothing
// unasked, so a PC that stalls or goes away costs the display nothing.
import { readWord, writeWord } from "../../bytes";
import { Device } from "../../device/device";
import { Ring } from "../../link/ring";
import { NO_TABLE } from "../../screen/font";
import { GLYPHS_START, MEMORY_BYTES, Screen } from "../../screen/screen";
import { TRANSLATIONS } from "../../screen/translations";
import { ALL, command } from "../command";
import { CHUNK_BYTES, Chunk, Source } from "../reports";
import { COMMAND_PREFIX, Lock } from "../wire";

/** Read chunk (tag source position:4). Gives `monitor` what the board has received or shows, over an image's USB port only. See [the reply](#the-chunk-reply). @lacking All */
command(0xf8, 6, Lock.Never, ALL, readChunk);

/** The reply is made in the arguments' place, because a buffer of its own would take DeviceScript's heap. */
function readChunk(device: Device, args: Buffer): void {
  const links = device.links;
  if (device.link !== links.aux || !device.platform.isBareMetal()) return;
  const source = args[1];
  const position = readWord(args, 2);
  const reply = args;
  reply[Chunk.Tag] = args[0];
  reply[Chunk.Prefix] = COMMAND_PREFIX;
  reply[Chunk.Opcode] = 0xf8;
  let count = 0;
  if (source === Source.Panel) {
    count = copyPanel(device.screen, position, reply);
    writeWord(reply, Chunk.Total, MEMORY_BYTES);
  } else if (source === Source.FramingErrors) {
    writeWord(reply, Chunk.Total, links.framingErrors);
  } else if (source === Source.LostBytes) {
    writeWord(reply, Chunk.Total, links.lostBytes());
  } else {
    if (source !== Source.Serial && source !== Source.I2c) return;
    const input: Ring = source === Source.Serial ? links.serial.input : links.i2c.input;
    count = input.recall(position, CHUNK_BYTES, reply, Chunk.Bytes);
    writeWord(reply, Chunk.Total, input.total());
  }
  reply[Chunk.Count] = count;
  device.link.reply(reply, 0, Chunk.Bytes + count);
}

/** Cells are given in the panel's font, as the painter writes them. Returns how many bytes. */
function copyPanel(screen: Screen, position: i32, reply: Buffer): i32 {
  if (position < 0 || position >= MEMORY_BYTES) return 0;
  const count = Math.min(CHUNK_BYTES, MEMORY_BYTES - position);
  const tableAt = screen.font.tableAt;
  for (let i = 0; i < count; i++) {
    const byte = screen.memory[position + i];
    const isAsItIs = tableAt === NO_TABLE || position + i >= GLYPHS_START;
    reply[Chunk.Bytes + i] = isAsItIs ? byte : TRANSLATIONS[tableAt + byte];
  }
  return count;
}
