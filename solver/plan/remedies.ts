// The smallest changes that let the rules be met. Each is tried before it is advised.

import { auditRules } from "../audit/rules.js";
import { capitalised, joined, type Phrase, say } from "../model/message.js";
import type { Plan } from "../model/options.js";
import type { Problem } from "../model/problem.js";
import type { Rules } from "../model/rules.js";
import { type Dial, REMEDY_ORDER } from "../rules/dial.js";
import { RULES } from "../rules/index.js";
import { searchWork } from "../search/budget.js";
import { improve } from "../search/improve.js";
import { anyAllocation } from "../search/largest-total.js";
import { Task } from "../search/task.js";
import { type Clash, clashOfCounts, clashOfCrossing, clashOfCut } from "./clashes.js";
import { bundlesOf } from "./result.js";

const TRYING = {
  /** So many values may be read in all, by no fewer and no more flows than these. */
  values: 3e8,
  fewestFlows: 16,
  mostFlows: 600,
  /** The share of those that a search uses up, where it finds nothing. */
  searchShare: 1 / 6,
  /** Remedies to choose from. */
  shown: 3,
  /** Clashes that one remedy of several changes may mend. */
  clashes: 12,
};

type Turned = [dial: Dial, level: number];

export function remediesFor(problem: Problem, plan: Plan, clash: Clash): Phrase {
  const trials = new Trials(problem, plan);
  const dials = dialsFor(clash, trials);
  const singles: Turned[] = [];
  for (const dial of dials)
    if (singles.length < TRYING.shown && trials.works([[dial, dial.to]]))
      singles.push([dial, trials.tightest(dial, [])]);
  if (singles.length > 0) {
    const choices = singles.map(([dial, level]) => dial.advice(level));
    const costs = singles.map(([dial, level], at) => {
      const lead = singles.length > 1 ? `With the ${["first", "second", "third"][at]},` : "Then";
      return say` ${lead} ${dial.cost(level, clash.shortfall)}.`;
    });
    return say`${capitalised(joined(choices, ", or "))}.${costs}`;
  }
  const all = together(trials, dials);
  if (!all) return "No small change was found that mends this. Allow more pairs, or loosen several limits.";
  const changes = allOf(all.map(([dial, level]) => dial.advice(level)));
  const costs = all.map(([dial, level]) => dial.cost(level, 1));
  return say`No one change that was tried is enough. ${capitalised(changes)}. Then ${allOf(costs)}.`;
}

/** True only if an allocation was found. */
export function canBeMet(problem: Problem, plan: Plan, rules: Rules): boolean {
  return new Trials({ ...problem, rules }, plan).works([]);
}

function allOf(clauses: Phrase[]): Phrase {
  return clauses.length < 2 ? clauses : [joined(clauses.slice(0, -1), ", "), ", and ", clauses.slice(-1)];
}

function dialsFor({ blamed }: Clash, { problem, plan: { method } }: Trials): Dial[] {
  // These would add a rule that the method does not take.
  const unfit = method === "auto" ? undefined : method === "lottery" ? "closing" : "leftOver";
  return RULES.flatMap(({ remedies }) => remedies ?? [])
    .filter(({ kind }) => kind !== unfit)
    .sort((a, b) => REMEDY_ORDER.indexOf(a.kind) - REMEDY_ORDER.indexOf(b.kind))
    .flatMap((remedies) => remedies.dials(blamed, problem))
    .filter(({ from, to }) => from !== to);
}

/** Opens every dial of each clash in turn until the rules can be met, and then closes what it can, the harshest first. */
function together(trials: Trials, first: Dial[]): Turned[] | undefined {
  const dials = new Map(first.map((dial) => [dial.key, dial]));
  const open = (): Turned[] => Array.from(dials.values(), (dial) => [dial, dial.to]);
  for (let round = 0, found = trials.clashAfter(open()); found; found = trials.clashAfter(open())) {
    const more = dialsFor(found, trials).filter(({ key }) => !dials.has(key));
    if (more.length === 0 || ++round > TRYING.clashes) return undefined;
    for (const dial of more) dials.set(dial.key, dial);
  }
  let kept = open();
  for (const turned of kept.toReversed()) {
    const others = kept.filter((other) => other !== turned);
    if (trials.works(others)) kept = others;
  }
  for (const turned of kept.toReversed())
    turned[1] = trials.tightest(
      turned[0],
      kept.filter((other) => other !== turned),
    );
  return trials.isSpent ? undefined : kept;
}

class Trials {
  private readonly flows: number;
  private used = 0;

  constructor(
    readonly problem: Problem,
    readonly plan: Plan,
  ) {
    const affordable = TRYING.values / (problem.holders.count * problem.items.count);
    this.flows = Math.max(TRYING.fewestFlows, Math.min(TRYING.mostFlows, affordable));
  }

  get isSpent(): boolean {
    return this.used >= this.flows;
  }

  /** True only if an allocation was found. */
  works(turns: Turned[]): boolean {
    return !this.clashAfter(turns);
  }

  /** For a dial that works when fully open. The answer is usually near, so the steps start small. */
  tightest(dial: Dial, others: Turned[]): number {
    let [fails, works] = [dial.from, dial.to];
    // A level that works is always found, even past the budget, so that no advice is absurdly loose.
    for (let step = 1; Math.abs(works - fails) > 1 && (works === dial.to || !this.isSpent); step *= 2) {
      const level = fails + Math.sign(works - fails) * Math.min(step, Math.abs(works - fails) >> 1);
      if (this.attempt([...others, [dial, level]])) fails = level;
      else works = level;
    }
    return works;
  }

  clashAfter(turns: Turned[]): Clash | undefined {
    return this.isSpent ? { diagnosis: "", shortfall: 1, blamed: [] } : this.attempt(turns);
  }

  private attempt(turns: Turned[]): Clash | undefined {
    const rules = turns.reduce((changed: Rules, [dial, level]) => dial.turn(changed, level), this.problem.rules);
    const problem: Problem = {
      ...this.problem,
      units: rules.units,
      rules: rules.with({ previous: undefined }),
      cash: undefined,
    };
    this.used++;
    const byCounts = clashOfCounts(problem);
    if (byCounts) return byCounts;
    const task = new Task(problem, { ...this.plan, method: "auto", moves: undefined });
    const { owners, cut, relaxed, impossible } = anyAllocation(this.plan.engine, task.network);
    if (cut) return clashOfCut(problem, cut);
    if (!relaxed) return undefined;
    if (impossible) return clashOfCrossing(task);
    const found = improve(task, [owners], { goal: "total", work: searchWork(task.constraints, true), exactness: 0.2 });
    const { complete, feasible } = auditRules(problem, bundlesOf(problem, found.owners));
    if (!complete && !feasible) return undefined;
    if (!found.proved) this.used += TRYING.searchShare * this.flows;
    return clashOfCrossing(task);
  }
}
