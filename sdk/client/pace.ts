import { abortError, throwIfAborted } from "../../solver/model/errors.js";
import { STEP_VALUES, type Steps } from "../../solver/model/steps.js";

const SLICE_MS = 10;

/** Lets the page draw frames between steps. A small job is done before this returns, and so sees no later change. */
export async function inSlices<T>(steps: Steps<T>, signal?: AbortSignal): Promise<T> {
  const pause = pacer(signal);
  for (let values = 0, step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    values += step.value;
    if (values > STEP_VALUES) await pause();
  }
}

/** A function to await in long loops. It lets the page run now and then, and throws once the signal has fired. */
export function pacer(signal?: AbortSignal): () => Promise<void> {
  let pauseAt = 0;
  return async () => {
    if (Date.now() >= pauseAt) {
      // A message, because a hidden tab runs timers only once a second.
      const { port1, port2 } = new MessageChannel();
      await new Promise((resolve) => {
        port1.onmessage = resolve;
        port2.postMessage(0);
      });
      port1.close();
      pauseAt = Date.now() + SLICE_MS;
    }
    throwIfAborted(signal);
  };
}

/** Settles as `pending` does, or rejects as soon as the signal fires. */
export function unlessAborted<T>(pending: T | PromiseLike<T>, signal?: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(abortError(signal as AbortSignal));
    if (signal?.aborted) abort();
    signal?.addEventListener("abort", abort);
    Promise.resolve(pending)
      .then(resolve, reject)
      .finally(() => signal?.removeEventListener("abort", abort));
  });
}

export function sleep(milliseconds: number, signal?: AbortSignal): Promise<void> {
  let timer: ReturnType<typeof setTimeout>;
  const over = new Promise<void>((wake) => {
    timer = setTimeout(wake, milliseconds);
  });
  return unlessAborted(over, signal).finally(() => clearTimeout(timer));
}
