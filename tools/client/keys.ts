export interface Key {
  code: number;
  /** The code as a character. From the factory, A to Y go down and a to y come up. */
  letter: string;
  /** On an LK204-7T-1U with its factory codes: such as "up" or "centre", going down or coming up. */
  name?: string;
}

export const DEBOUNCE_STEP_MS = 6.554;
/** The oldest are dropped if nothing listens for long. */
const MAX_WAITING = 64;

/** Hands each key to every listener, or keeps it for the first one. */
export class Keys {
  names?: Record<string, string>;
  private readonly listeners = new Set<(key: Key) => void>();
  private waiting: Key[] = [];

  add(codes: number[]): void {
    // 00 is the answer to a poll that found no key.
    for (const key of codes.filter((code) => code !== 0).map((code) => this.keyOf(code))) {
      if (this.listeners.size === 0) this.waiting = [...this.waiting, key].slice(-MAX_WAITING);
      // Later, so that a listener that throws cannot spoil the request that met the key.
      for (const listener of this.listeners) queueMicrotask(() => listener(key));
    }
  }

  keyOf(code: number): Key {
    const letter = String.fromCharCode(code);
    const name = this.names?.[letter.toUpperCase()];
    return name ? { code, letter, name } : { code, letter };
  }

  /** Returns the function that stops listening. */
  listen(listener: (key: Key) => void): () => void {
    this.listeners.add(listener);
    for (const key of this.waiting.splice(0)) queueMicrotask(() => listener(key));
    return () => void this.listeners.delete(listener);
  }

  /** Ends when `signal` aborts. Meanwhile it calls `poll`, if there is one, every `pollMs`. */
  async *iterate(
    signal: AbortSignal,
    poll: () => Promise<unknown>,
    pollMs?: number,
  ): AsyncGenerator<Key> {
    const queue: Key[] = [];
    let wake = (): void => {};
    const onAbort = (): void => wake();
    const stop = this.listen((key) => (queue.push(key), wake()));
    signal.addEventListener("abort", onAbort);
    try {
      while (!signal.aborted) {
        if (pollMs !== undefined) await poll();
        if (queue.length === 0 && !signal.aborted) {
          await new Promise<void>((resolve) => {
            const timer = pollMs === undefined ? undefined : setTimeout(resolve, pollMs);
            wake = () => resolve(clearTimeout(timer));
          });
        }
        while (queue.length > 0) yield queue.shift()!;
      }
    } finally {
      stop();
      signal.removeEventListener("abort", onAbort);
      // Keys that came after the loop's `break` are kept for whoever listens next.
      if (this.listeners.size === 0) this.waiting.unshift(...queue);
    }
  }
}

export const isFactoryKey = (code: number): boolean => /[A-Ya-y]/.test(String.fromCharCode(code));
