import { Bench } from "tinybench";
import type { Mode } from "./section.js";

/** Milliseconds for one call. */
export interface Timing {
  median: number;
  /** The interquartile range, as a share of the median. */
  spread: number;
  samples: number;
}

export interface Pace {
  rounds: number;
  /** How long each contender runs in each round. */
  turnMs: number;
  /** Short calls are repeated until a sample lasts this long, for clocks that tick coarsely. */
  sampleMs: number;
}

export const paceOf = ({ quick }: Mode): Pace => ({ rounds: quick ? 2 : 5, turnMs: quick ? 20 : 40, sampleMs: 1 });

const WARM_UP_TURNS = 3;

/** After two rounds, a contender drops out once it has run for this long. */
const ENOUGH_MS = 700;

/** A contender whose first call takes longer than this is not run again. */
const ONCE_MS = 2_500;

/** Times the contenders in turns, starting each round with the next one, so that drift touches all alike. */
export function race(
  contenders: Record<string, () => unknown>,
  { rounds, turnMs, sampleMs }: Pace,
): Record<string, Timing> {
  const samples: Record<string, number[]> = {};
  const repeats: Record<string, number> = {};
  for (const [name, run] of Object.entries(contenders)) {
    const start = performance.now();
    let calls = 0;
    for (; calls === 0 || performance.now() - start < WARM_UP_TURNS * turnMs; calls++) run();
    const each = (performance.now() - start) / calls;
    samples[name] = each > ONCE_MS ? [each] : [];
    if (each <= ONCE_MS) repeats[name] = Math.ceil(sampleMs / each);
  }
  const spent = (name: string): number => repeats[name] * samples[name].reduce((sum, time) => sum + time, 0);
  for (let round = 0; round < rounds; round++) {
    const names = Object.keys(repeats).filter((name) => round < 2 || spent(name) < ENOUGH_MS);
    const bench = new Bench({ time: turnMs, iterations: 1, warmup: false, retainSamples: true, throws: true });
    for (const place of names.keys()) {
      const name = names[(place + round) % names.length];
      const sample = (): void => {
        for (let call = 0; call < repeats[name]; call++) contenders[name]();
      };
      bench.add(name, sample, { async: false });
    }
    for (const { name, result } of bench.runSync()) {
      if (result.state !== "completed") throw new Error(`${name} did not complete.`);
      for (const sample of result.latency.samples ?? []) samples[name].push(sample / repeats[name]);
    }
  }
  return Object.fromEntries(Object.entries(samples).map(([name, times]) => [name, summarise(times)]));
}

function summarise(times: number[]): Timing {
  const sorted = times.toSorted((a, b) => a - b);
  const at = (share: number): number => sorted[Math.round(share * (sorted.length - 1))];
  return { median: at(0.5), spread: (at(0.75) - at(0.25)) / at(0.5), samples: sorted.length };
}
