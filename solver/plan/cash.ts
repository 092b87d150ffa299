// With cash: of the allocations at hand, the one whose envy money can end, and with the least money.

import { auditRules } from "../audit/rules.js";
import { breakTies, handedTo } from "../draw/ties.js";
import type { Goal } from "../model/instance.js";
import { bestExchange, easiestExchange } from "../money/exchange.js";
import { MoneyJudge } from "../money/judge.js";
import { noticesOnPayments } from "../money/notices.js";
import { type Settlement, settle } from "../money/settle.js";
import { viewsOf, withBalance } from "../money/views.js";
import type { Outcome } from "../procedures/outcome.js";
import { isTiny, searchWork } from "../search/budget.js";
import { improve } from "../search/improve.js";
import type { Aim, Found } from "../search/search.js";
import type { Task } from "../search/task.js";
import { movesIn } from "./keep.js";
import { auditedResult, bundlesOf } from "./result.js";

/** The search that works out the payments for every move that it tries. */
const WEIGHING = {
  /** A move takes time that is cubic in the agents, so past this many there would be too few moves to matter. */
  mostAgents: 64,
  /** Its work lies between these multiples of the usual search's: moves are dear, which a small instance can afford. */
  leastShare: 1 / 4,
  mostShare: 8,
  /** Within those, it aims at these operations, which still feel instant. */
  work: 1.6e7,
  tinyWork: 2.5e7,
  /** A tiny instance's exact search gets this share of its usual work, having run once already. */
  exactness: 0.7,
};

type Paid = Pick<Outcome, "owners" | "payments" | "transfers" | "notices"> & Pick<Found, "proved" | "wasted">;

export function withCash(task: Task, starts: Outcome[], found: Found, goal: Goal): Paid {
  const { problem, plan, constraints } = task;
  const { rules } = problem;
  const sparesMoney = goal === "envy-free";
  /** Whether money could have ended all envy, but for the limits. */
  let isForLimits = false;
  const settled = (found: Found): Settlement & Found => {
    const owners = handedTo(breakTies(problem, found.owners).heirs, found.owners);
    const settlement = settle(problem, bundlesOf(problem, owners), plan.engine);
    isForLimits ||= settlement.envyInCycle === 0;
    return { ...found, ...settlement, owners };
  };
  let best = settled({ ...found, proved: found.proved && !!starts.at(-1)?.optimal });
  const isFinal = (): boolean => best.envyLeft === 0 && (best.proved || !sparesMoney || best.moved === 0);

  const consider = (owners: Uint16Array): void => {
    if (!keepsRules(task, owners)) return;
    // With no budget the search only tidies, as an exchange can hand on a seat that is not wanted.
    const other = settled(improve(task, [owners], { goal, work: 0, exactness: 0 }));
    if ((other.envyLeft - best.envyLeft || (sparesMoney ? other.moved - best.moved : 0)) < 0) best = other;
  };
  // An earlier division is changed only by the search, which counts its moves.
  if (!rules.previous && !isFinal()) {
    if (best.envyInCycle > 0 && !problem.weights) consider(exchanged(task, found.owners, "best"));
    for (const { owners } of starts) consider(owners);
  }
  if (!rules.previous && best.payments.some((payment, agent) => -payment === rules.maxPayments?.[agent])) {
    const owners = exchanged(task, best.owners, "easiest");
    const other = keepsRules(task, owners) ? settled({ ...best, owners }) : best;
    if (other.envyLeft <= best.envyLeft) best = other;
  }
  if (!isFinal() && constraints.agents <= WEIGHING.mostAgents) {
    const judge: Aim["judge"] = (...parts) => new MoneyJudge(task, ...parts, sparesMoney);
    const [usual, tiny] = [searchWork(constraints, false), isTiny(constraints)];
    const aim = tiny ? WEIGHING.tinyWork : WEIGHING.work;
    const work = Math.max(WEIGHING.leastShare * usual, Math.min(WEIGHING.mostShare * usual, aim));
    best = settled(
      improve(heldTo(task, best), [best.owners], { goal, work, judge, exactness: tiny ? WEIGHING.exactness : 0 }),
    );
  }
  const { owners, proved, wasted, payments, transfers } = best;
  const notices = noticesOnPayments(problem, best, isForLimits);
  return { owners, proved, wasted, payments: Float64Array.from(payments), transfers, notices };
}

/** Envy that payments leave is no reason to change an earlier division further, so long as it is within one item. */
function heldTo(task: Task, { owners, payments }: Settlement & Found): Task {
  const { problem, plan } = task;
  if (!problem.rules.previous || plan.moves !== undefined) return task;
  const outcome = { procedure: "", guarantee: "", engine: plan.engine, rotations: 0, optimal: false, owners };
  const { ef1 } = auditedResult(problem, { ...outcome, payments: Float64Array.from(payments) }, plan.engine).fairness;
  return ef1 ? task.withMoves(movesIn(task, owners)) : task;
}

/** A flow may break rules that cross, and an exchange those that count across agents. */
function keepsRules({ problem }: Task, owners: Uint16Array): boolean {
  const { complete, feasible } = auditRules({ ...problem, cash: undefined }, bundlesOf(problem, owners));
  return !complete && !feasible;
}

/**
 * The same bundles in other hands: with those who value them most in all, so that among equals with equal rules money can
 * end the envy; or with those who like them as well and can best afford them.
 */
function exchanged({ problem, plan }: Task, owners: Uint16Array, aim: "best" | "easiest"): Uint16Array {
  const { rules } = problem;
  const bundles = bundlesOf(problem, owners);
  const seen = viewsOf(problem, bundles, plan.engine);
  if (seen.parties.length < bundles.length) return owners;
  const hasRules = problem.features.length > 1;
  const mayTake = (agent: number, holder: number): boolean =>
    !hasRules || rules.mayHold(agent, bundles[holder], holder);
  const limits = seen.weights.map((weight, agent) => ((rules.maxPayments?.[agent] ?? Infinity) * seen.factor) / weight);
  const taken =
    aim === "best"
      ? bestExchange(seen.views, bundles.length, mayTake)
      : withBalance(seen, plan.engine, (balance) => easiestExchange(balance, limits, mayTake));
  const heirs = new Uint16Array(bundles.length);
  for (const [agent, holder] of taken.entries()) heirs[holder] = agent;
  return handedTo(heirs, owners);
}
