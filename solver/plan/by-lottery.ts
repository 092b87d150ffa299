// The method "lottery": what it refuses, what it promises, and when `auto` points to it.

import { isAlwaysEf1, isStrategyProof, lottery, type Pick, type Take, takeByCounts } from "../draw/lottery.js";
import { densify } from "../model/dense.js";
import { refuse } from "../model/errors.js";
import { limits, requireAtMost } from "../model/limits.js";
import { advice, type Message, notice, option, say, setting } from "../model/message.js";
import { UNHELD } from "../model/units.js";
import { listed } from "../model/wording.js";
import type { Outcome } from "../procedures/outcome.js";
import { anyAllocation, withPicks } from "../search/largest-total.js";
import type { Task } from "../search/task.js";
import { hardTallies, namesOf } from "./clashes.js";
import { refuseCut } from "./infeasible.js";
import { bundlesOf } from "./result.js";

export function byLottery(task: Task): Omit<Outcome, "procedure"> {
  const { problem, plan, network } = task;
  const { units, weights, rules } = problem;
  const byCounts = takeByCounts(problem);
  const what = "picks × items in a lottery under these rules";
  if (!byCounts)
    requireAtMost(units.count * problem.items.count, limits.lotterySize, what, say`Use ${setting("method", "auto")}.`);
  const dense = densify(problem);
  if (!network.isExact) refuseNoFlow(task);
  const { cut } = anyAllocation(plan.engine, network);
  if (cut) refuseCut(task, cut);

  const owners = new Uint16Array(units.count).fill(UNHELD);
  const given = new Int32Array(problem.items.count);
  const byFlow = (take: Take): Pick[] => {
    let tried = 0;
    return lottery(problem, dense, (agent, item) => {
      if (++tried % 64 === 0) task.report(Math.min(1, tried / units.count));
      return take(agent, item);
    });
  };
  const picks = byCounts ? lottery(problem, dense, byCounts) : withPicks(plan.engine, network, byFlow);
  const steps = picks.map(([agent, item]) => ({
    type: "give" as const,
    item: units.firstOf(item) + given[item]++,
    agent,
  }));
  for (const { item, agent } of steps) owners[item] = agent;

  const promises = [isAlwaysEf1(problem, dense) ? "EF1" : "within the rules"];
  if (isStrategyProof(problem)) promises.push("strategy-proof");
  const hasRounds = problem.agents.all().some((agent) => rules.maxLoad(agent) > 1);
  const priority = say`In a lottery a larger weight picks earlier, but no more often. For shares in proportion, use ${setting("method", "auto")}.`;
  return {
    guarantee: listed(promises),
    owners,
    engine: plan.engine,
    rotations: 0,
    optimal: false,
    trace: plan.trace ? steps : undefined,
    manner: "turns",
    notices: weights && hasRounds ? [notice("weights_as_priority", priority)] : [],
  };
}

/** Only a flow can tell at every pick whether the rules can still be met. */
function refuseNoFlow(task: Task): never {
  const cause =
    task.network.crossing.length > 0
      ? "It keeps only limits that are nested or disjoint, each on a set of items or on a set of agents."
      : 'It keeps no rule of "this many or none".';
  refuse(
    "unsupported",
    say`A lottery cannot keep ${namesOf(task.problem, hardTallies(task))}. ${cause} Use ${setting("method", "auto")}.`,
  );
}

/** `auto` serves a short list first, since its owner has nothing else. Those who listed more may have paid for that. */
export function noticeOnShortLists(task: Task, owners: Uint16Array): Message[] {
  const { problem, plan } = task;
  const { agents, ranks, rules } = problem;
  if (!ranks || rules.previous || task.valuation) return [];
  const n = agents.count;
  const lengths = new Int32Array(n);
  const firsts = new Float64Array(n).fill(Infinity);
  for (let at = 0; at < ranks.length; at++) {
    if (ranks[at] === 0) continue;
    lengths[at % n]++;
    firsts[at % n] = Math.min(firsts[at % n], ranks[at]);
  }
  const bundles = bundlesOf(problem, owners);
  const isFirst = (agent: number, item: number): boolean => ranks[item * n + agent] === firsts[agent];
  const losers = agents.all().filter((agent) => !bundles[agent].some((item) => isFirst(agent, item)));
  const beats = (winner: number, item: number): boolean =>
    losers.some((loser) => lengths[loser] > lengths[winner] && isFirst(loser, item) && rules.allows(loser, item));
  const winners = agents
    .all()
    .filter((agent) =>
      bundles[agent].some(
        (item) => isFirst(agent, item) && !rules.assigned.get(agent)?.includes(item) && beats(agent, item),
      ),
    );
  if (winners.length === 0 || !task.network.isExact) return [];
  const goal = plan.goal ? say`, and leave out ${option("goal")}` : "";
  return [
    notice(
      "short_lists",
      say`A short list can pay: ${agents.listing(winners)} got a first choice that somebody with a longer list missed. Ask everybody for as many choices, or ${advice("choose by lottery", "method", "lottery")}${goal}.`,
    ),
  ];
}
