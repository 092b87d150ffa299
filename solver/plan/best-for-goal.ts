// In a small table the searches for all goals are pooled, so that none is outdone by another's answer.

import { MOST_VALUES_FOR_ALL_GOALS } from "../../assembly/search/settings.js";
import type { Goal } from "../model/instance.js";
import { GOALS } from "../model/options.js";
import { improve } from "../search/improve.js";
import { withSearch } from "../search/search.js";
import { Task } from "../search/task.js";
import { afresh, type Best, type StartsFor } from "./afresh.js";
import { kept } from "./keep.js";

/** Returns the best allocation that is found for a goal. */
export function solverFor(task: Task, startsFor: StartsFor): (goal: Goal) => Best {
  const { problem, plan, constraints } = task;
  if (problem.rules.previous) return (goal) => kept(task, goal, startsFor);
  const answers = new Map<Goal, Best>();
  const answer = (goal: Goal, own: Task): Best =>
    answers.get(goal) ?? (answers.set(goal, afresh(own, goal, startsFor)).get(goal) as Best);
  const isQuick =
    constraints.agents * constraints.items <= MOST_VALUES_FOR_ALL_GOALS &&
    !task.valuation &&
    problem.cash === undefined;
  return (goal) => {
    const found = answer(goal, task);
    // A search for another goal is also a restart, which is all that the default asks of it.
    if (found.proved || !found.keepsRules || !isQuick || (!plan.goal && found.fair)) return found;
    const others = GOALS.filter((other) => other !== goal).map((other) =>
      answer(other, new Task(problem, { ...plan, goal: other })),
    );
    return bestAmong(task, goal, found, others);
  };
}

/** EF1 first, and then the goal's own measure, however far from EF1 each is. */
function bestAmong(task: Task, goal: Goal, own: Best, others: Best[]): Best {
  const all = [own, ...others].filter(({ keepsRules }) => keepsRules);
  const rivals = all.some(({ fair }) => fair) ? all.filter(({ fair }) => fair) : all;
  const starts = rivals.map(({ owners }) => owners);
  const aim = { goal, work: 0, exactness: 0 };
  if (goal === "envy-free") {
    const best = improve(task, starts, aim);
    return !best.envious || rivals[0] !== own ? { ...own, ...best } : own;
  }
  return withSearch(task, aim, (search) => {
    search.begin(starts.slice(0, 1));
    search.setScope(0);
    search.begin(starts);
    search.returnToBest();
    return { ...own, ...search.found(false, false), fair: rivals[0].fair };
  });
}
