// Agents, or items, that nothing in a problem tells apart.

import { compare, PROBLEM_PARTS, partsIn, RULE_PARTS, type Trait } from "./parts.js";
import type { Problem } from "./problem.js";

/** The sets of two or more holders with the same values and rules, each ascending. */
export function twinsIn(problem: Problem): number[][] {
  const { agents, holders, items, table, groups } = problem;
  function* values(): Generator<Trait> {
    for (let item = 0; item < items.count; item++) yield (agent) => table.at(agent, item);
  }
  if (!groups) return sortedByTraits(holders.count, traitsOf(problem, values(), "ofHolders")).alike;
  const kinds = Array.from({ length: agents.count }, (_, agent) => agent);
  for (const set of sortedByTraits(agents.count, values()).alike) for (const agent of set) kinds[agent] = set[0];
  const members: Trait = (group) => `${groups.members[group].map((member) => kinds[member]).sort()}`;
  return sortedByTraits(holders.count, traitsOf(problem, [members], "ofHolders")).alike;
}

/** Items without names have only their values and rules to be sorted by. The agents must be in their final order. */
export function itemsByContent(problem: Problem): number[] {
  const { agents, items, table, units } = problem;
  const values = Array.from({ length: agents.count }, (_, agent) => (item: number) => table.at(agent, item));
  return sortedByTraits(items.count, traitsOf(problem, [...values, (item) => units.copiesOf(item)], "ofItems")).order;
}

function* traitsOf(problem: Problem, first: Iterable<Trait>, side: "ofHolders" | "ofItems"): Generator<Trait> {
  yield* first;
  for (const [, value, part] of [...partsIn(problem, PROBLEM_PARTS), ...partsIn(problem.rules, RULE_PARTS)])
    yield* part[side](value, problem);
}

/** Each trait is asked only of those whom the earlier ones left tied, so most of a table is never read. */
function sortedByTraits(count: number, traits: Iterable<Trait>): { order: number[]; alike: number[][] } {
  const order = Array.from({ length: count }, (_, index) => index);
  const keys = new Array<number | string>(count);
  let ties = count > 1 ? [[0, count]] : [];
  for (const trait of traits) {
    if (ties.length === 0) break;
    const left: number[][] = [];
    for (const tie of ties) {
      const [start, end] = tie;
      let differs = false;
      for (let at = start; at < end; at++) {
        keys[order[at]] = trait(order[at]);
        differs ||= keys[order[at]] !== keys[order[start]];
      }
      if (!differs) {
        left.push(tie);
        continue;
      }
      const sorted = order.slice(start, end).sort((a, b) => compare(keys[a], keys[b]));
      for (let at = 0, first = 0; at < sorted.length; at++) {
        order[start + at] = sorted[at];
        if (at + 1 < sorted.length && keys[sorted[at + 1]] === keys[sorted[at]]) continue;
        if (at > first) left.push([start + first, start + at + 1]);
        first = at + 1;
      }
    }
    ties = left;
  }
  return { order, alike: ties.map(([start, end]) => order.slice(start, end)) };
}
