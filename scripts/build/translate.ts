// WebAssembly → C. All that the build does to generated C is here.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CONFIG_BYTES, CONFIG_MARKER } from "../../tools/firmware/image/config-block";
import { runTool } from "./run-tool";

/** The benchmark times this function by its symbol, so it must not be inlined. */
const TIMED_FUNCTION = "src/protocol/dispatcher/Dispatcher#step";

/** These run for each byte or each turn of the loop. Left to choose, the C compiler would call them. */
const INLINED_FUNCTIONS = [
  "src/link/ring/Ring#push",
  "src/bare-metal/firmware/Firmware#isIdle",
  "src/panel/panel/Panel#step",
  "src/panel/hd44780/Hd44780#busyUs",
];

/** The name that wasm2c gives to a function of the TypeScript. */
export function symbolOf(name: string): string {
  const spell = (letter: string): string =>
    "/#-:~.".includes(letter) ? `0x${letter.charCodeAt(0).toString(16).toUpperCase()}` : letter;
  return `w2c_fw_${[...name].map(spell).join("")}`;
}

export const DISPATCH_SYMBOL: string = symbolOf(TIMED_FUNCTION);

/** From firmware.wasm in `folder`, writes the three files that glue.h includes. */
export async function translateToC(folder: string, dataStart: number): Promise<void> {
  const wasm = join(folder, "firmware.wasm");
  const path = join(folder, "firmware.c");
  await runTool("wabt/bin/wasm2c", [wasm, "--module-name", "fw", "-o", path]);

  // wasm2c begins with helpers for a sandbox, which never name the module. wasm-rt.h replaces them.
  const lines = readFileSync(path, "utf8").split("\n");
  const helpersEnd = lines.findIndex((line) => line.includes("w2c_fw_"));
  if (!lines[helpersEnd]?.startsWith("static ")) throw new Error("wasm2c's output has a new shape");
  if (!addAttribute(lines, TIMED_FUNCTION, "noinline")) {
    throw new Error(`the firmware has no function ${TIMED_FUNCTION}`);
  }
  // The benchmark's baseline lacks some of these.
  for (const name of INLINED_FUNCTIONS) addAttribute(lines, name, "always_inline");
  writeFileSync(path, lines.slice(helpersEnd).join("\n"));

  writeFileSync(join(folder, "tables.h"), tablesOf(readFileSync(wasm), dataStart));
}

/** Returns whether there is such a function. */
function addAttribute(lines: string[], name: string, attribute: string): boolean {
  const at = lines.findIndex((line) => line.includes(` ${symbolOf(name)}(`));
  if (at >= 0) lines[at] = `__attribute__((${attribute})) ${lines[at]}`;
  return at >= 0;
}

/** wasm2c's own start-up would copy data and functions piece by piece, in 6 kB of code. */
function tablesOf(wasm: Uint8Array<ArrayBuffer>, dataStart: number): string {
  const module = new WebAssembly.Module(wasm);
  const imports: WebAssembly.Imports = {};
  for (const { module: file, name } of WebAssembly.Module.imports(module)) {
    (imports[file] ??= {})[name] = () => 0;
  }
  const { memory, table, dataEnd } = new WebAssembly.Instance(module, imports).exports as {
    memory: WebAssembly.Memory;
    table: WebAssembly.Table;
    dataEnd(): number;
  };
  const data = new Uint8Array(memory.buffer, dataStart, dataEnd() - dataStart);
  // Index 0 is the null function.
  const functions = Array.from(
    { length: table.length - 1 },
    (_, index) => `elem_segment_exprs_w2c_fw_0[${index}].function`,
  );
  return `#define CONFIG_BYTES ${CONFIG_BYTES}
#define CONFIG_MARKER "${CONFIG_MARKER}"
#define DATA_START ${dataStart}
static const u8 packed_data[] = {${packZeros(data).join(", ")}};
const wasm_rt_function_ptr_t function_table[] = {${functions.join(", ")}};
`;
}

/** The reverse of `unpack_data` in glue.h. */
function packZeros(data: Uint8Array): number[] {
  const packed: number[] = [];
  for (let at = 0; at < data.length; at += 8) {
    const group = [...data.subarray(at, at + 8)];
    packed.push(group.reduce((present, byte, index) => present | (byte ? 1 << index : 0), 0));
    packed.push(...group.filter((byte) => byte !== 0));
  }
  return packed;
}
