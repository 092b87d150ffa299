import { type Launch, Thread } from "./thread.js";

/** How many instances are solved at once. Further calls wait their turn. */
const MOST_AT_ONCE = 4;

/** A client's workers. A running call has one to itself, so that ending that worker stops this call and no other. */
export class Threads {
  private idle?: Thread;
  private running = 0;
  private readonly waiting = new Set<() => void>();

  constructor(private readonly launch: () => Launch) {}

  /** Runs `work` once fewer than that are running. */
  async inTurn<T>(signal: AbortSignal, work: (thread: Thread) => Promise<T>): Promise<T> {
    if (this.running < MOST_AT_ONCE) this.running++;
    else await new Promise<void>((resolve) => this.waiting.add(resolve));
    try {
      return await this.atOnce(signal, work);
    } finally {
      const [next] = this.waiting;
      if (this.waiting.delete(next)) next();
      else this.running--;
    }
  }

  /** For a stream, whose source may itself be waiting for another call. */
  async atOnce<T>(signal: AbortSignal, work: (thread: Thread) => Promise<T>): Promise<T> {
    signal.throwIfAborted();
    const thread = this.idle && !this.idle.ended ? this.idle : new Thread(this.launch());
    this.idle = undefined;
    const end = (): void => thread.end(signal.reason);
    signal.addEventListener("abort", end);
    try {
      return await work(thread);
    } finally {
      signal.removeEventListener("abort", end);
      if (!thread.ended) {
        this.close();
        thread.rest();
        this.idle = thread;
      }
    }
  }

  /** Ends the worker that is kept between calls. */
  close(): void {
    this.idle?.end();
  }
}
