import { readBundles } from "../audit/check.js";
import { judge } from "../audit/judge.js";
import { rankedFairness, surveyRankings } from "../audit/ranked.js";
import type { Standings } from "../audit/standings.js";
import { survey } from "../audit/survey.js";
import { EnvyGraph } from "../engine/graph.js";
import { refuse } from "../model/errors.js";
import type { Holding, Id, Input } from "../model/instance.js";
import { notice } from "../model/message.js";
import type { Envy, Fairness, RankedResult, Result } from "../model/result.js";
import { bundlesOf, resultOf, withIds } from "../plan/result.js";
import { monotone } from "../procedures/monotone.js";
import { outcomeOf } from "../procedures/outcome.js";
import { RankedGraph } from "../procedures/rankings.js";
import type { Asking } from "../valuations/valuation.js";
import { answerInTime } from "./await.js";
import { PreferenceFunction } from "./preference-function.js";
import { type AnyRequest, type Interview, type RankingRequest, readRequest, type ValueRequest } from "./request.js";
import { ValueFunction } from "./value-function.js";

/** Divides the items by asking a function, which may be async: either what a bundle is worth, or which of two is better. */
export function allocateWith<Agent extends Id = number, Item extends Id = number>(
  request: ValueRequest<Agent, Item, readonly Item[]>,
): Promise<Result>;
export function allocateWith<Agent extends Id = number, Item extends Id = number>(
  request: RankingRequest<Agent, Item, readonly Item[]>,
): Promise<RankedResult>;
export async function allocateWith(request: AnyRequest, options?: unknown): Promise<Result | RankedResult> {
  const interview = readRequest(request, options);
  if (request.prefers) return answerInTime(byRankings(interview, request as RankingRequest<Id, Id>), request.signal);
  const { holders, units } = interview.setting;
  const graph = new EnvyGraph({ ...interview.plan, agents: holders.count, items: units.count });
  try {
    return await answerInTime(byValues(interview, graph, request as ValueRequest<Id, Id>), request.signal);
  } finally {
    graph.ledger.close();
  }
}

/** Judges anyone's allocation by asking a function, as `allocateWith` does. */
export async function checkWith<Agent extends Id = number, Item extends Id = number>(
  request: ValueRequest<Agent, Item, readonly Item[]> | RankingRequest<Agent, Item, readonly Item[]>,
  holdings: Input<Holding[]>,
): Promise<Fairness> {
  const any = request as AnyRequest;
  const interview = readRequest(any, undefined);
  const { setting } = interview;
  const bundles = readBundles(holdings, setting);
  if (bundles.payments) refuse("unsupported", "Payments need a table of values. Use check, or leave them out.");
  if (any.prefers) {
    return answerInTime(
      surveyRankings(setting, new PreferenceFunction(setting, any as RankingRequest<Id, Id>), bundles),
      any.signal,
    );
  }
  const valuation = new ValueFunction(interview, any as ValueRequest<Id, Id>);
  return judge(setting, bundles, await answerInTime(survey(valuation, bundles, setting.units), any.signal));
}

function* byValues(interview: Interview, graph: EnvyGraph, request: ValueRequest<Id, Id>): Asking<Result> {
  const { setting, plan, order, isChore } = interview;
  const valuation = new ValueFunction(interview, request);
  yield* monotone(graph, valuation, setting.units, order);
  const outcome = outcomeOf(graph, setting.units.count, isChore ? "classic with top trading" : "classic");
  const bundles = bundlesOf(setting, outcome.owners);
  const standings: Standings = yield* survey(valuation, bundles, setting.units);
  if (bundles.some((_, agent) => valuation.baseOf(agent) !== 0)) {
    const text =
      "The function values the empty bundle at other than 0, so each value is reported as the gain over that.";
    outcome.notices = [notice("empty_bundle_valued", text)];
  }
  const result = resultOf(setting, outcome, bundles, standings, plan.engine);
  result.stats.questions = valuation.questions;
  return result;
}

function* byRankings({ setting, plan, order }: Interview, request: RankingRequest<Id, Id>): Asking<RankedResult> {
  const { holders, items, units } = setting;
  const oracle = new PreferenceFunction(setting, request);
  const trace: Result["trace"] = plan.trace ? [] : undefined;
  const graph = new RankedGraph(holders.count, oracle, trace);
  for (const unit of order) yield* graph.give(units.itemOf(unit), unit);
  if (request.removeCycles) yield* graph.removeCycles();
  for (const agent of request.verify === false ? [] : oracle.asked) yield* oracle.verify(agent, graph.bundleOf(agent));

  // Nobody envied a bundle before its last item, and own bundles only improve: so the answers given prove EF1.
  // The other flags are reported only where those answers settle them.
  const sets = Array.from({ length: holders.count }, (_, agent) => graph.bundleOf(agent));
  let envy: Envy | undefined;
  let settled = true;
  for (const agent of sets.keys()) {
    for (const other of sets.keys()) {
      const envies = graph.envies(agent, other);
      if (envies) envy ??= { agent: holders.id(agent), envies: holders.id(other), by: null };
      settled &&= envies !== undefined;
    }
  }
  const bundles = sets.map((set) => [...set.items]);
  const envyFree = envy ? false : settled || null;
  return {
    bundles: sets.map((set, agent) => ({ agent: holders.id(agent), items: set.ids(items), value: null })),
    procedure: "envy cycles from rankings",
    guarantee: "EF1",
    fairness: { ...rankedFairness(setting, bundles, { envyFree: envy }), envyFree, efx: envyFree || null },
    welfare: null,
    optimal: false,
    envy: null,
    stats: { engine: "ts", rotations: graph.rotations, questions: oracle.questions },
    notices: [],
    ...(trace && { trace: trace.map((step) => withIds(step, setting)) }),
  };
}
