import { quote } from "../common/errors";
import { DisplayError } from "./errors";
import { otherUser } from "./port-users";
import type { Transport } from "./transport";

type Done = (error?: Error | null) => void;

function busy(path: string, user = "another program"): DisplayError {
  return new DisplayError(
    "busy",
    `${quote(path)} is in use by ${user}`,
    "stop that program first; LCDd and lcd4linux often run as services",
  );
}

/** serialport's errors have no codes, only the system's words. */
function explain(path: string, { message }: Error): DisplayError {
  const port = quote(path);
  if (/no such (file|device)|file not found|not a directory/i.test(message)) {
    return new DisplayError(
      "missing",
      `there is no port ${port}`,
      "check the cable and the name, such as /dev/ttyUSB0, /dev/ttyACM0 or COM3",
    );
  }
  // Windows says "access denied" of a port that is open elsewhere.
  if (/cannot lock|resource busy|access denied/i.test(message)) return busy(path);
  if (/permission denied|not permitted/i.test(message)) {
    return new DisplayError(
      "forbidden",
      `no permission to open ${port}`,
      "join the group that owns it (often dialout or uucp), and log in again",
    );
  }
  return new DisplayError(
    "port",
    `cannot use ${port}: ${quote(message)}`,
    "check that it is a serial port, that it is still plugged in, and that it has this baud rate",
  );
}

/**
 * 8N1, with no handshake. Closing never leaves RTS high without DTR, which would reset an ESP32:
 * on Windows serialport keeps RTS low throughout, and the other systems lower both at once.
 */
export async function openSerialPort(path: string, baud: number): Promise<Transport> {
  if (!path) throw explain(path, new Error("no such file"));
  // Before opening, which would change the rate under the other program.
  const user = otherUser(path);
  if (user) throw busy(path, user);

  // Loaded only now, so that a program with its own transport needs no native code.
  const { SerialPort } = await import("serialport");
  const port = new SerialPort({ path, baudRate: baud, autoOpen: false });
  port.on("error", () => {}); // The call that meets an error reports it.

  const attempt = (start: (done: Done) => void): Promise<void> =>
    new Promise((resolve, reject) =>
      start((error) => (error ? reject(explain(path, error)) : resolve())),
    );
  // On a port that has closed, serialport would wait for it to open again.
  const whileOpen = (start: (done: Done) => void): Promise<void> =>
    attempt((done) => (port.isOpen ? start(done) : done(new Error("the port has closed"))));

  await attempt((done) => port.open(done));
  return {
    get baud() {
      return port.baudRate;
    },
    write: (bytes) => whileOpen((done) => port.write(Buffer.from(bytes), done)),
    onData: (listener) => port.on("data", listener),
    // Only a port that closes by itself gives an error.
    onLost: (listener) =>
      port.on("close", (error?: Error) => error && listener(explain(path, error))),
    setBaud: async (baudRate) => {
      if (baudRate !== port.baudRate) await whileOpen((done) => port.update({ baudRate }, done));
    },
    close: async () => {
      if (port.isOpen) await attempt((done) => port.drain(() => port.close(done)));
    },
  };
}
