import { paceOf } from "../../race.js";
import { inNode, type Runtime } from "../../runtimes.js";
import type { Mode } from "../../section.js";
import type { Case, Contender, Timings } from "./case.js";

export const [AGENTS, ITEMS] = [1_000, 10_000];

/** Races the contenders in a fresh runtime: on uniform item-major i32 at the size above, but for `changes`. */
export function measure(
  mode: Mode,
  contenders: Contender[],
  changes: Partial<Case> = {},
  runtime: Runtime = inNode,
): Promise<Timings> {
  const usual = { kind: "uniform", form: "i32, item-major", agents: AGENTS, items: ITEMS } as const;
  return runtime("solver/speed/case.js", "runCase", {
    ...usual,
    contenders,
    ...paceOf(mode),
    ...changes,
  } satisfies Case);
}

export const ratio = (row: Timings, slower: Contender, faster: Contender = "wasm"): number =>
  row[slower].median / row[faster].median;
