// One row of the tables of rules. Each of these runs in a fresh Node process.

import { readFileSync } from "node:fs";
import { allocate, type Engine, type Options, type Result } from "../../../sdk/index.js";
import { conference } from "../../inputs.js";
import { type Pace, race, type Timing } from "../../race.js";
import { type Verdict, verdictOnResult } from "./verdict.js";

export interface Raced extends Verdict {
  timings: Record<Engine, Timing>;
}

/** `file` holds an instance as JSON. */
export function raceEngines({ file, options, ...pace }: Pace & { file: string; options: Options }): Raced {
  const instance = JSON.parse(readFileSync(file, "utf8"));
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
  const peak = process.resourceUsage().maxRSS * 1024;
  return { ...verdictOnResult(instance, result), ms, peak };
}
