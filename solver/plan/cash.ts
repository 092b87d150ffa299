// With cash: of the allocations at hand, the one whose envy money can end, and with the least money.

import { breakTies, handedTo } from "../draw/ties.js";
import type { Goal } from "../model/instance.js";
import { bestExchange } from "../money/exchange.js";
import { MoneyJudge } from "../money/judge.js";
import { type Settlement, settle } from "../money/settle.js";
import { viewsOf } from "../money/views.js";
import type { Outcome } from "../procedures/outcome.js";
import { isTiny, searchWork } from "../search/budget.js";
import { type Aim, type Found, improve } from "../search/improve.js";
import type { Task } from "../search/task.js";
import { bundlesOf } from "./result.js";

/** Up to this many agents, the search works out the payments for every move that it tries. */
const WEIGHED_AGENTS = 64;

type Paid = Pick<Outcome, "owners" | "payments" | "transfers" | "notices"> & Pick<Found, "proved" | "wasted">;

export function withCash(task: Task, starts: Outcome[], found: Found, goal: Goal): Paid {
  const { problem, plan, constraints } = task;
  const settled = ({ owners: found, wasted, proved }: Found): Settlement & Omit<Paid, "payments"> => {
    const owners = handedTo(breakTies(problem, found).heirs, found);
    return { ...settle(problem, bundlesOf(problem, owners), plan.engine), owners, wasted, proved };
  };
  let best = settled({ ...found, proved: found.proved && !!starts.at(-1)?.optimal });
  const isFinal = (): boolean => best.envyLeft === 0 && (best.proved || goal !== "envy-free" || best.moved === 0);
  // A flow may break caps that cross.
  const others = constraints.crossing ? [] : starts.map(({ owners }) => owners);
  if (best.envyLeft > 0 && !problem.weights) others.unshift(exchanged(task, found.owners));
  for (const owners of isFinal() ? [] : others) {
    // With no budget the search only tidies, as an exchange can hand on a seat that is not wanted.
    const other = settled(improve(task, [owners], { goal, work: 0, exactness: 0 }));
    if ((other.envyLeft - best.envyLeft || (goal === "envy-free" ? other.moved - best.moved : 0)) < 0) best = other;
  }
  if (!isFinal() && constraints.agents <= WEIGHED_AGENTS) {
    const judge: Aim["judge"] = (...parts) => new MoneyJudge(task, ...parts, goal === "envy-free");
    const work = Math.max(
      searchWork(constraints, false) / 4,
      Math.min(8 * searchWork(constraints, false), isTiny(constraints) ? 2.5e7 : 1.6e7),
    );
    best = settled(improve(task, [best.owners], { goal, work, judge, exactness: isTiny(constraints) ? 0.7 : 0 }));
  }
  const { owners, proved, wasted, payments, transfers, notices } = best;
  return { owners, proved, wasted, payments: Float64Array.from(payments), transfers, notices };
}

/** The same bundles, with the holders who value them most in all. Among equals with equal rules, money can end its envy. */
function exchanged({ problem, plan }: Task, owners: Uint16Array): Uint16Array {
  const bundles = bundlesOf(problem, owners);
  const { views } = viewsOf(problem, bundles, plan.engine);
  const hasRules = problem.features.length > 1;
  const taken = bestExchange(
    views,
    bundles.length,
    (agent, holder) => !hasRules || problem.rules.mayHold(agent, bundles[holder], holder),
  );
  const heirs = new Uint16Array(bundles.length);
  for (const [agent, holder] of taken.entries()) heirs[holder] = agent;
  return handedTo(heirs, owners);
}
