/** An `onProgress` that lists what it is told, but for what a client repeats to show that it is alive. */
export const withoutRepeats = (seen) => (progress) => {
  const last = seen.at(-1) ?? { done: 0, total: null };
  if (progress.done !== last.done || progress.total !== last.total) seen.push(progress);
};
