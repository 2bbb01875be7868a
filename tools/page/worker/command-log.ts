import "../../common/portable";
import { isPanelSize } from "../../../src/screen/screen";
import type { Font } from "../../catalogue/fonts";
import { type Module, withSize } from "../../catalogue/modules";
import { type Decoded, decode, isCutShort } from "../../capture/decode";

const KEPT = 100;

/** The host's latest commands. One that is sent in pieces is listed once. */
export class CommandLog {
  entries: Decoded[] = [];

  /** `module` has the size that the host last set, which decides the length of a start screen. */
  constructor(
    private module: Module,
    private readonly font?: Font,
  ) {}

  follow(module: Module): void {
    this.module = module;
  }

  /** Returns the entries that these bytes began or went on with. */
  add(bytes: number[]): Decoded[] {
    const last = this.entries.at(-1);
    const unfinished = last && isCutShort(last);
    const earlier = (unfinished && this.entries.pop()?.bytes) || [];
    const added = [...decode(Uint8Array.from([...earlier, ...bytes]), this.module, this.font)];
    for (const entry of added) this.followSize(entry);
    this.entries = [...this.entries, ...added].slice(-KEPT);
    return added;
  }

  /** The module forgets a command that was half sent, and so does the log. */
  markPowerCycle(): void {
    this.entries.push({ offset: 0, bytes: [], name: "Power cycle", detail: "" });
  }

  private followSize({ name, bytes: [, , columns, rows] }: Decoded): void {
    if (name === "Set panel size" && this.module.resizable && isPanelSize(columns, rows)) {
      this.module = withSize(this.module, { columns, rows });
    }
  }
}
