/** Long work that its caller may interrupt. Each step yields about how many values it has handled. */
export type Steps<T> = Generator<number, T>;

/** Without a pause. */
export function atOnce<T>(steps: Steps<T>): T {
  let step = steps.next();
  while (!step.done) step = steps.next();
  return step.value;
}

/** How many values one step should handle at most. */
export const STEP_VALUES = 65_536;

/** Covers `count` things of `size` values each. */
export function* inRanges(count: number, size: number, work: (from: number, to: number) => void): Steps<void> {
  const step = Math.ceil(STEP_VALUES / size);
  for (let from = 0; from < count; from += step) {
    const to = Math.min(count, from + step);
    work(from, to);
    yield (to - from) * size;
  }
}
