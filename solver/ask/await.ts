import { abortError, throwIfAborted } from "../model/errors.js";
import type { Asking } from "../valuations/valuation.js";

/** How long a function that answers at once may hold the thread. The clock decides only when to pause, never what to do. */
const SLICE_MS = 20;

/** Runs code that asks, one question at a time, until it ends or the signal fires. */
export async function answerInTime<T>(asking: Asking<T>, signal?: AbortSignal): Promise<T> {
  throwIfAborted(signal);
  let interrupt: ((error: Error) => void) | undefined;
  const onAbort = (): void => interrupt?.(abortError(signal as AbortSignal));
  signal?.addEventListener("abort", onAbort);
  try {
    let pauseAt = Date.now() + SLICE_MS;
    let step = asking.next();
    while (!step.done) {
      let answer = step.value;
      if (typeof answer !== "number") {
        const pending = answer;
        answer = await new Promise<number>((resolve, reject) => {
          interrupt = reject;
          pending.then(resolve, reject);
          if (signal?.aborted) onAbort();
        });
      }
      if (Date.now() >= pauseAt) {
        await new Promise((resolve) => setTimeout(resolve));
        pauseAt = Date.now() + SLICE_MS;
      }
      throwIfAborted(signal);
      step = asking.next(answer);
    }
    return step.value;
  } finally {
    signal?.removeEventListener("abort", onAbort);
  }
}

/** Applies `next` to a value that may be a promise, at once if it is not. */
export function andThen<T>(
  value: T | PromiseLike<T>,
  next: (settled: T) => number | Promise<number>,
): number | Promise<number> {
  return typeof (value as PromiseLike<T>)?.then === "function" ? Promise.resolve(value).then(next) : next(value as T);
}
