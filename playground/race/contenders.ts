export const CONTENDERS = { wasm: "WebAssembly", ts: "TypeScript", edge: "Edge" };

export type Contender = keyof typeof CONTENDERS;

/** As many as there are contenders, so that each runs once in each position. */
export const ROUNDS = 3;

export interface Lane {
  name: Contender;
  /** From 0 to 1, over all the rounds. */
  progress: number;
  /** In milliseconds, one for each counted round. */
  times: number[];
  /** The latest bundles, as text to compare. */
  answer?: string;
  isFair?: boolean;
  fault?: string;
  needsToken?: boolean;
}

export function median(times: number[]): number {
  const sorted = times.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
