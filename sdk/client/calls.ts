// The life of a call, wherever it runs: its progress, and the ways in which it can be cut short.

import { abortError, EnvyGraphError, throwIfAborted } from "../../solver/model/errors.js";
import type { CallOptions, Progress } from "./options.js";

/** Progress is repeated once a whole beat has passed without news, so no silence lasts two of them. */
const BEAT_MS = 400;

export interface Call {
  /** Aborts with the error that the caller gets. */
  signal: AbortSignal;
  /** Passes on only progress that is news. */
  onProgress(progress: Progress): void;
}

export class Calls {
  private readonly running = new Set<AbortController>();
  private closed?: EnvyGraphError;

  /** Rejects as soon as the call is cut short, whatever `work` is waiting for. */
  async run<T>({ signal, onProgress }: CallOptions, work: (call: Call) => Promise<T>): Promise<T> {
    if (this.closed) throw this.closed;
    throwIfAborted(signal);
    const control = new AbortController();
    const abort = (): void => control.abort(abortError(signal as AbortSignal));
    let last: Progress | undefined;
    let isQuiet = false;
    const tell = (progress: Progress = { done: 0, total: null }): void => {
      if (!this.running.has(control) || control.signal.aborted) return;
      try {
        onProgress?.({ ...progress });
      } catch (error) {
        control.abort(error);
      }
    };
    const report = (progress: Progress): void => {
      if (last && (progress.done < last.done || (progress.done === last.done && progress.total === last.total))) return;
      last = progress;
      isQuiet = false;
      tell(last);
    };
    const beat = (): void => {
      if (isQuiet) tell(last);
      isQuiet = true;
    };
    const beating = onProgress && setInterval(beat, BEAT_MS);
    signal?.addEventListener("abort", abort);
    this.running.add(control);
    try {
      return await new Promise<T>((resolve, reject) => {
        control.signal.onabort = () => reject(control.signal.reason);
        work({ signal: control.signal, onProgress: report }).then(resolve, reject);
      });
    } finally {
      clearInterval(beating);
      signal?.removeEventListener("abort", abort);
      this.running.delete(control);
    }
  }

  close(): void {
    this.closed = new EnvyGraphError("closed", "This client is closed. Create a new one.");
    for (const control of this.running) control.abort(this.closed);
  }
}
