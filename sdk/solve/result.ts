import { standingsOf } from "../fairness/additive.js";
import { envyOf, judge, welfareOf } from "../fairness/judge.js";
import type { Standings } from "../fairness/standings.js";
import type { Engine, Id } from "../model/instance.js";
import type { Setting } from "../model/problem.js";
import type { Result, Step } from "../model/result.js";
import type { OnePass } from "../procedures/one-pass.js";
import type { Outcome } from "../procedures/outcome.js";

/** Past this many agents a result leaves out who envies whom, which can grow with the square. */
const LISTED_ENVY_AGENTS = 50;

/** Holder → the indices of their items, ascending. */
export function bundlesOf({ holders, units }: Setting, owners: Uint16Array): number[][] {
  const sizes = new Int32Array(holders.count);
  for (let unit = 0; unit < owners.length; unit++) sizes[owners[unit]]++;
  const bundles: number[][] = [];
  for (const size of sizes) bundles.push(new Array(size));
  for (let unit = owners.length - 1; unit >= 0; unit--)
    bundles[owners[unit]][--sizes[owners[unit]]] = units.itemOf(unit);
  return bundles;
}

export function resultOf(
  setting: Setting,
  outcome: Outcome,
  bundles: number[][],
  standings: Standings,
  asked: Engine,
): Result {
  const { holders, items } = setting;
  const { procedure, guarantee, optimal, engine, rotations, trace } = outcome;
  const notices: string[] = [];
  if (engine !== asked)
    notices.push("WebAssembly with SIMD cannot run here, so the TypeScript engine ran. The answer is the same.");
  const result: Result = {
    bundles: bundles.map((bundle, holder) => ({
      agent: holders.id(holder),
      items: items.list ? bundle.map((item) => items.id(item)) : bundle,
      value: standings.own[holder] / standings.factor,
    })),
    procedure,
    guarantee,
    fairness: judge(setting, bundles, standings),
    welfare: welfareOf(standings),
    optimal,
    envy: holders.count > LISTED_ENVY_AGENTS ? null : envyOf(standings, holders),
    stats: { engine, rotations },
    notices,
  };
  if (trace) result.trace = trace.map((step) => withIds(step, setting));
  return result;
}

/** Ends a run, and audits it from the tables that the kernel kept on the way. */
export function finishPass(pass: OnePass, setting: Setting, asked: Engine): Result {
  const outcome = pass.finish();
  return resultOf(setting, outcome, bundlesOf(setting, outcome.owners), standingsOf(pass.graph.ledger), asked);
}

export function withIds(step: Step, { holders, items, units }: Setting): Step {
  const agent = (index: Id): Id => holders.id(index as number);
  const item = (unit: Id): Id => items.id(units.itemOf(unit as number));
  if (step.type === "rotate") return { type: step.type, cycle: step.cycle.map(agent) };
  if (step.type !== "move") return { type: step.type, item: item(step.item), agent: agent(step.agent) };
  return {
    type: step.type,
    moves: step.moves.map((move) => ({ item: item(move.item), from: agent(move.from), to: agent(move.to) })),
  };
}
