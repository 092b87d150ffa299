// What an organiser may not have meant by the rules that they gave.

import { advice, countOf, labelOf, type Message, notice, noun, option, say } from "../model/message.js";
import type { Plan } from "../model/options.js";
import type { Problem } from "../model/problem.js";
import { OWN, tally } from "../model/rules.js";
import { UNHELD } from "../model/units.js";
import { listed, quote } from "../model/wording.js";
import { canBeMet } from "./remedies.js";

export function noticesOnRules(problem: Problem, plan: Plan, owners: Uint16Array): Message[] {
  const isGeneral = plan.method === "auto" || plan.method === "lottery";
  const found = [
    onCopies(problem, owners),
    isGeneral && onIdleCaps(problem),
    isGeneral && onSilence(problem, plan, owners),
  ];
  return found.filter((message) => !!message);
}

/** Where every copy could have had a holder of its own, but one agent got two, `seats` may have been meant. */
function onCopies({ holders, items, units }: Problem, owners: Uint16Array): Message | undefined {
  for (let item = 0; units.hasCopies && item < items.count; item++) {
    if (units.copiesOf(item) > holders.count) continue;
    for (const [holder, count] of tally(owners.subarray(units.firstOf(item), units.firstOf(item + 1)))) {
      if (count === 1 || holder === UNHELD) continue;
      return notice(
        "copies_together",
        say`The ${labelOf(holders, holder)} gets ${count} copies of ${labelOf(items, item)}. If each should go to a different ${noun(holders.noun)}, use seats instead of copies.`,
      );
    }
  }
  return undefined;
}

/** A cap that no one agent could pass, but that all of them together could, was probably meant for all together. */
function onIdleCaps({ holders, units, rules }: Problem): Message | undefined {
  const highestLoad = rules.loads?.max.reduce((most, max) => Math.max(most, max)) ?? Infinity;
  const idle = rules.categories.filter(({ items, cap, caps, isQuota }) => {
    const forOne = items.reduce(
      (sum, item) => sum + Math.min(units.copiesOf(item), rules.hasSeats(item) ? 1 : Infinity),
      0,
    );
    const forAll = items.reduce((sum, item) => sum + units.copiesOf(item), 0);
    return !isQuota && caps.size === 0 && cap >= Math.min(forOne, highestLoad) && cap < forAll;
  });
  // Among caps that do bind, one on a single item's seats is only a gap in a list, such as of a course with one section.
  const telling = idle.filter(({ cap }) => cap >= highestLoad || idle.length === rules.categories.length);
  if (telling.length === 0 || holders.count === 1) return undefined;
  const names = listed(telling.map(({ name }) => quote(name)).sort(), 4);
  return notice(
    "idle_cap",
    say`The ${telling.length > 1 ? `caps of ${names} limit` : `cap of ${names} limits`} nothing: a cap counts for each ${noun("agent")} alone, and nobody could pass it. To limit all ${noun("agents")} together, as for a supervisor, use ${option("quotas", "quotas")}.`,
  );
}

/** Values make work look like a prize, so those who bid on nothing are spared it. */
function onSilence(problem: Problem, plan: Plan, owners: Uint16Array): Message | undefined {
  const { agents, items, table, rules, meaning } = problem;
  const { loads } = rules;
  if (!loads || meaning === "cost" || loads.min.some((min, agent) => min > 0 && !(loads.own[agent] & OWN.min)))
    return undefined;
  const all = items.all();
  const able = agents.all().filter((agent) => loads.max[agent] > 0 && loads.min[agent] === 0);
  const silent = able.filter((agent) => all.every((item) => table.at(agent, item) <= 0));
  if (silent.length === 0 || silent.length === able.length) return undefined;
  const held = tally(owners);
  const mean = (some: number[]): number => some.reduce((sum, agent) => sum + (held.get(agent) ?? 0), 0) / some.length;
  const [theirs, others] = [mean(silent), mean(able.filter((agent) => !silent.includes(agent)))];
  if (theirs > others / 2 || others - theirs < 2) return undefined;

  const needed = all.reduce((sum, item) => sum + rules.minGiven(item), 0);
  const usual = agents.all().filter((agent) => !(loads.own[agent] & OWN.min));
  const even = Math.min(
    Math.floor(mean(able)),
    Math.floor(needed / able.length),
    ...usual.map((agent) => loads.max[agent]),
  );
  // Conflicts may keep somebody from the even share, but seldom by much.
  const level = [even, even - 1].find((min) => {
    const raised = { ...loads, min: loads.min.map((own, agent) => (loads.own[agent] & OWN.min ? own : min)) };
    return min > theirs && canBeMet(problem, plan, rules.with({ loads: raised }));
  });
  if (level === undefined) return undefined;
  const remedy = advice(`set a min load of ${level}`, "loads.min", level);
  return notice(
    "silent_spared",
    say`Those who bid on nothing get less work: ${countOf(Math.round(theirs), "item")} on average for ${agents.listing(silent)}, against ${Math.round(others)} for the rest. To even it, ${remedy}.`,
  );
}
