// Rules that cannot be met. Each refusal rests on a count, on a cut of the flow, or on a search that ended.

import { refuse } from "../model/errors.js";
import { advice, countOf, labelOf, noun, option, type Phrase, say } from "../model/message.js";
import type { Names } from "../model/names.js";
import type { Setting } from "../model/problem.js";
import { tally } from "../model/rules.js";
import { counted, grouped, listed, quote } from "../model/wording.js";
import { RULES } from "../rules/index.js";
import type { Cut } from "../search/flow/cut.js";
import type { Task } from "../search/task.js";
import { remediesFor } from "./remedies.js";

const LEFT_OVER = say` If ${noun("items")} may be left over, ${advice("give them seats with a max of 1", "seats.max", 1)}.`;
const SHARED = say` If several ${noun("agents")} may share ${noun("an item")}, give it ${option("seats.max", "seats")}.`;

/** Finds the clashes that one item, one agent or one category shows by itself. */
export function requireCounts(setting: Setting): void {
  const { holders, items, units, rules } = setting;
  const n = holders.count;
  const everybody = Array.from({ length: n }, (_, agent) => agent);
  const most = (item: number): number =>
    rules.hasSeats(item) ? Math.min(1, units.copiesOf(item)) : units.copiesOf(item);
  requireAssigned(setting);
  for (const rule of RULES) rule.requirePossible?.(setting);

  for (let item = 0; (rules.forbidden || rules.seats) && item < items.count; item++) {
    const needed = rules.hasSeats(item) ? rules.minGiven(item) : Math.min(1, units.copiesOf(item));
    let count = 0;
    for (let agent = 0; agent < n && count < needed; agent++) count += +rules.allows(agent, item);
    if (count >= needed) continue;
    if (count === 0)
      impossible(say`The ${labelOf(items, item)} is forbidden to everybody. Allow it to somebody, or remove it.`);
    const allowed = everybody.filter((agent) => rules.allows(agent, item));
    impossible(
      say`The ${labelOf(items, item)} needs ${countOf(needed, "agent")}, but can go only to ${named(holders, allowed)}. Allow it to ${grouped(needed - count)} more, or lower its ${noun("min seats")} to ${count}.`,
    );
  }
  for (let agent = 0; rules.loads && agent < n; agent++) {
    let count = 0;
    for (let item = 0; item < items.count && count < rules.minLoad(agent); item++)
      if (rules.allows(agent, item)) count += most(item);
    if (count < rules.minLoad(agent)) {
      impossible(
        say`The ${labelOf(holders, agent)} needs ${countOf(rules.minLoad(agent), "item")}, but may hold only ${grouped(count)} of them. Allow them more, or lower their ${noun("min load")} to ${count}.`,
      );
    }
  }
  for (const { name, items: members, cap, caps } of rules.categories) {
    const needed = members.reduce((sum, item) => sum + rules.minGiven(item), 0);
    if (caps.size > 0 || needed <= n * cap) continue;
    impossible(
      say`Category ${quote(name)} has ${countOf(needed, "item")}, but ${countOf(n, "agent")} with a cap of ${cap} can take only ${grouped(n * cap)}. Raise the cap to ${Math.ceil(needed / n)}.${rules.seats ? "" : LEFT_OVER}`,
    );
  }
}

function requireAssigned({ holders, items, rules }: Setting): void {
  for (const [agent, list] of rules.assigned) {
    const who = labelOf(holders, agent);
    for (const [item, count] of tally(list)) {
      if (!rules.allows(agent, item))
        impossible(say`The ${labelOf(items, item)} is both assigned and forbidden to ${who}. Keep one of the two.`);
      if (count > 1 && rules.hasSeats(item))
        impossible(
          say`The ${labelOf(items, item)} is assigned ${count} times to ${who}, who can take one seat. List it once.`,
        );
    }
    const tooMany = (count: number, limit: number, what: string, rule: string): void => {
      if (count > limit)
        impossible(
          say`The ${who} is assigned ${count} ${what}, but has a ${rule} of ${limit}. Raise it to ${count}, or assign fewer.`,
        );
    };
    tooMany(list.length, rules.maxLoad(agent), "items", "max load");
    for (const [category, count] of tally(list.flatMap((item) => rules.categoriesOf(item))))
      tooMany(count, rules.capOf(category, agent), `of category ${quote(rules.categories[category].name)}`, "cap");
  }
  for (const [item, count] of tally([...rules.assigned.values()].flat())) {
    if (count <= rules.maxGiven(item)) continue;
    const claimants = [...rules.assigned.keys()].filter((agent) => rules.assigned.get(agent)?.includes(item));
    impossible(
      say`The ${labelOf(items, item)} is assigned ${counted(count, "time")}, to ${named(holders, claimants)}, but can be given only ${grouped(rules.maxGiven(item))}. Give it ${count} ${rules.hasSeats(item) ? "seats" : "copies"}, or assign it to fewer.`,
    );
  }
}

export function refuseCut(task: Task, { lacks, minimums, maximums, shortfall }: Cut): never {
  const { holders, items, units, rules } = task.problem;
  const needed = minimums.reduce((sum, { count }) => sum + count, 0);
  const placed = needed - shortfall;
  if (lacks === "more") {
    const short = minimums.flatMap(({ agent }) => agent ?? []);
    const open = [...Array(items.count).keys()].filter((item) => short.some((agent) => rules.allows(agent, item)));
    impossible(
      say`${some(holders, short)} must get ${countOf(needed, "item")}, but the ${some(items, open)} that they may hold can give them only ${grouped(placed)}. ${remediesFor(task, "more", shortfall)}${units.hasCopies ? "" : SHARED}`,
    );
  }
  const stuck = minimums.flatMap(({ item }) => item ?? []);
  const takers = [...Array(holders.count).keys()].filter((agent) => stuck.some((item) => rules.allows(agent, item)));
  const loads = new Set(maximums.filter(({ rule }) => rule === "load").map(({ count }) => count));
  const caps = new Set(maximums.flatMap(({ rule, index }) => (rule === "cap" ? (index as number) : [])));
  const limits = [...caps].map((category) => `the cap of ${quote(rules.categories[category].name)}`);
  if (loads.size > 0) limits.unshift(loads.size === 1 ? `at most ${[...loads]} each` : "their max loads");
  const hint = stuck.some((item) => !rules.hasSeats(item)) ? LEFT_OVER : "";
  impossible(
    say`${some(items, stuck)} must be given ${counted(needed, "time")}, but the ${some(holders, takers)} who may hold them can take only ${grouped(placed)}, with ${listed(limits, 4) || "one seat each"}. ${remediesFor(task, "room", shortfall)}${hint}`,
  );
}

/** The search ended with a cap passed. That is a proof only if it tried every allocation within the other rules. */
export function refuseCaps(task: Task, proved: boolean): never {
  if (!proved) {
    refuse(
      "unsupported",
      "The categories cross, and the search neither found an allocation within all their caps nor proved that there is none. Raise a cap, or lower a minimum.",
    );
  }
  const names = task.constraints.categories.map((category) => quote(task.problem.rules.categories[category].name));
  impossible(
    say`Every allocation within the other rules was tried, and none keeps the caps of ${listed(names, 6)} together. ${remediesFor(task, "room", 1)}`,
  );
}

function impossible(message: Phrase): never {
  refuse("infeasible", message);
}

function named(names: Names, indices: number[]): string {
  const ids = listed(
    names.inGivenOrder(indices).map((index) => quote(names.id(index))),
    5,
  );
  return names.list ? ids : `${names.noun}${indices.length === 1 ? "" : "s"} ${ids}`;
}

/** `3 items ("a", "b" and "c")`. */
function some(names: Names, indices: number[]): Phrase {
  return say`${countOf(indices.length, names.noun)} (${named(names, indices)})`;
}
