// The smallest change to one rule that lets the rules be met. Each is tried before it is advised.

import type { Problem } from "../model/problem.js";
import { type Ranges, Rules } from "../model/rules.js";
import { Units } from "../model/units.js";
import { grouped, quote } from "../model/wording.js";
import { searchWork } from "../search/budget.js";
import { improve } from "../search/improve.js";
import { anyAllocation } from "../search/largest-total.js";
import { Task } from "../search/task.js";

/** A rule's limit, from its tightest value now to the loosest that could matter, and the rules with it at any level. */
interface Dial {
  advice: string;
  from: number;
  to: number;
  at(level: number): Partial<Rules>;
}

/** Each try is a flow, so only this many categories have their caps tried. */
const CATEGORIES = 6;

/** The items lack `room`, or the agents need `more`. */
export function remediesFor(task: Task, lack: "room" | "more", short: number): string {
  const { rules, holders, units } = task.problem;
  const { loads, seats, categories } = rules;
  const raising = (ranges: Ranges, level: number): Ranges => ({
    ...ranges,
    max: ranges.max.map((max) => Math.max(max, level)),
  });
  const lowering = (ranges: Ranges, level: number): Ranges => ({
    ...ranges,
    min: ranges.min.map((min) => Math.min(min, level)),
  });
  const lowestMax = ({ max }: Ranges): number => max.reduce((least, value) => Math.min(least, value));
  const highestMin = ({ min }: Ranges): number => min.reduce((most, value) => Math.max(most, value));
  const raise = (field: "loads" | "seats", ranges: Ranges, what: string, to: number): Dial => ({
    advice: `raise the max ${what}`,
    from: lowestMax(ranges),
    to,
    at: (level) => ({ [field]: raising(ranges, level) }),
  });
  const lower = (field: "loads" | "seats", ranges: Ranges, what: string): Dial => ({
    advice: `lower the min ${what}`,
    from: highestMin(ranges),
    to: 0,
    at: (level) => ({ [field]: lowering(ranges, level) }),
  });

  const dials: Dial[] = [];
  if (loads) dials.push(lack === "room" ? raise("loads", loads, "load", units.count) : lower("loads", loads, "load"));
  if (seats)
    dials.push(lack === "room" ? lower("seats", seats, "seats") : raise("seats", seats, "seats", holders.count));
  for (const category of categories.slice(0, CATEGORIES)) {
    const raised = (level: number): typeof category => ({
      ...category,
      cap: Math.max(category.cap, level),
      caps: new Map([...category.caps].map(([agent, cap]) => [agent, Math.max(cap, level)])),
    });
    dials.push({
      advice: `raise the cap of ${quote(category.name)}`,
      from: Math.min(category.cap, ...category.caps.values()),
      to: units.count,
      at: (level) => ({ categories: categories.map((other) => (other === category ? raised(level) : other)) }),
    });
  }

  const advice = dials.flatMap(({ advice, from, to, at }) => {
    if (from === Infinity || !canBeMet(task, at(to))) return [];
    let [fails, works] = [from, to];
    // The answer is usually near, so the steps start small.
    for (let step = 1; Math.abs(works - fails) > 1; step *= 2) {
      const level = fails + Math.sign(to - from) * Math.min(step, Math.abs(works - fails) >> 1);
      if (canBeMet(task, at(level))) works = level;
      else fails = level;
    }
    return `${advice} to ${grouped(works)}`;
  });
  if (advice.length === 0)
    return `No one limit is the cause: find ${grouped(short)} more by allowing more pairs, or by changing several limits.`;
  const sentence = advice.slice(0, 3).join(", or ");
  return `${sentence[0].toUpperCase()}${sentence.slice(1)}.`;
}

function canBeMet({ problem, plan }: Task, change: Partial<Rules>): boolean {
  const { holders, items } = problem;
  const seats = change.seats ?? problem.rules.seats;
  const counts = new Float64Array(items.count).map((_, item) =>
    seats && seats.max[item] < Infinity ? Math.min(seats.max[item], holders.count) : problem.units.copiesOf(item),
  );
  const units = new Units(items, undefined, Infinity, counts);
  const { loads, categories, forbidden, assigned } = problem.rules;
  const rules = Object.assign(new Rules(holders, units), { loads, seats, categories, forbidden, assigned }, change);
  const changed: Problem = { ...problem, units, rules, cash: undefined };
  const task = new Task(changed, plan);
  const { owners, cut } = anyAllocation(plan.engine, task.network);
  if (cut || !task.constraints.crossing) return !cut;
  return improve(task, [owners], { goal: "total", work: searchWork(task.constraints, true), exactness: 0.2 })
    .withinCaps;
}
