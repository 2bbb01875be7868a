/** A two-way stream of bytes to a module: a serial port, a socket, a simulated board. */
export interface Transport {
  /** The present rate, where the link has one. It lengthens the wait for a reply. */
  readonly baud?: number;
  write(bytes: Uint8Array): Promise<void>;
  /** Called once. */
  onData(listener: (bytes: Uint8Array) => void): void;
  /** Called once. Tells of a link that has gone by itself, as when a cable is pulled. */
  onLost?(listener: (error: Error) => void): void;
  /** Lets the client follow the module to another rate. */
  setBaud?(baud: number): Promise<void>;
  /** Sends what is still waiting first. */
  close(): Promise<void>;
}
