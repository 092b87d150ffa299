// One row of the tables of rules. Each of these runs in a fresh Node process.

import { readFileSync } from "node:fs";
import { munkres } from "munkres";
import { allocate, type Engine, type Instance, type Options, type Result } from "../../../sdk/index.js";
import { conference, generate, type Kind, rowsOf } from "../../inputs.js";
import { peakBytes } from "../../peak.js";
import { type Pace, race, type Timing } from "../../race.js";
import { type Verdict, verdictOnResult } from "./verdict.js";

const instanceIn = (file: string): Instance => JSON.parse(readFileSync(file, "utf8"));

export interface Raced extends Verdict {
  timings: Record<Engine, Timing>;
}

/** `file` holds an instance as JSON. */
export function raceEngines({ file, options, ...pace }: Pace & { file: string; options: Options }): Raced {
  const instance = instanceIn(file);
  const results = {} as Record<Engine, Result>;
  const on = (engine: Engine) => (): void => {
    results[engine] = allocate(instance, { ...options, engine });
  };
  const { wasm, ts } = race({ wasm: on("wasm"), ts: on("ts") }, pace);
  if (
    results.wasm.stats.engine !== "wasm" ||
    JSON.stringify(results.wasm.bundles) !== JSON.stringify(results.ts.bundles)
  )
    throw new Error("The engines disagree.");
  return { ...verdictOnResult(instance, results.wasm), timings: { wasm, ts } };
}

export type Pair = Record<"usual" | "changed", Verdict & { timing: Timing; moves?: number }>;

/** Races the default call against one with other options, or with an earlier division. */
export function raceChange({
  file,
  options,
  previous,
  ...pace
}: Pace & { file: string; options?: Options; previous?: Instance["previous"] }): Pair {
  const instance = instanceIn(file);
  const results: Record<string, Result> = {};
  const timings = race(
    {
      usual: () => (results.usual = allocate(instance)),
      changed: () => (results.changed = allocate({ ...instance, previous }, options)),
    },
    pace,
  );
  const [usual, changed] = ["usual", "changed"].map((name) => ({
    ...verdictOnResult(instance, results[name]),
    timing: timings[name],
    moves: results[name].changes?.moves,
  }));
  return { usual, changed };
}

/** Both packages get plain rows of numbers: ours values, and `munkres` the costs that stand for them. */
export function raceMunkres({ kind, count, ...pace }: Pace & { kind: Kind; count: number }): Record<string, Timing> {
  const valuations = rowsOf(generate(kind, count, count), count);
  const costs = valuations.map((row) => row.map((value) => 1000 - value));
  const instance = { valuations, loads: { min: 1, max: 1 }, seats: { max: 1 } };
  const totals = new Set<number>();
  const proved = (options: Options): number => {
    const { optimal, fairness, welfare } = allocate(instance, options);
    if (!optimal || !fairness.feasible) throw new Error("One item each was not solved exactly.");
    return welfare.total;
  };
  const timings = race(
    {
      munkres: () => totals.add(munkres(costs).reduce((sum, [agent, item]) => sum + valuations[agent][item], 0)),
      total: () => totals.add(proved({ goal: "total" })),
      usual: () => proved({}),
    },
    pace,
  );
  if (totals.size > 1) throw new Error("The largest totals differ.");
  return timings;
}

export interface Solved extends Verdict {
  ms: number;
  /** The process's peak resident memory in bytes, the input included. */
  peak: number;
}

/** The process's first and only call. */
export function solveConference([papers, reviewers]: number[]): Solved {
  const instance = conference(papers, reviewers);
  const start = performance.now();
  const result = allocate(instance);
  const ms = performance.now() - start;
  const peak = peakBytes();
  return { ...verdictOnResult(instance, result), ms, peak };
}
