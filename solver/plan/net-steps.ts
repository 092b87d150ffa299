import type { Id } from "../model/instance.js";
import type { Setting } from "../model/problem.js";
import type { Step } from "../model/result.js";
import { tally } from "../model/rules.js";
import { UNHELD } from "../model/units.js";

interface Move {
  item: number;
  from: number;
  to: number;
}

/**
 * A start's steps, and then the fewest changes that lead from there to the answer, so that no step is undone by a later
 * one: one step for each set of agents who trade among themselves, and then the seats taken. A seat that ends empty is
 * never given.
 */
export function stepsTo(
  { holders, items, units }: Setting,
  steps: Step[],
  before: Uint16Array,
  after: Uint16Array,
): Step[] {
  const moves: Move[] = [];
  for (let item = 0; item < items.count; item++) {
    const [was, is] = [before, after].map((owners) => owners.subarray(units.firstOf(item), units.firstOf(item + 1)));
    const takers = without(is, was);
    for (const [place, from] of without(was, is).entries())
      moves.push({ item: units.firstOf(item), from, to: takers[place] });
  }
  const leaders = Array.from({ length: holders.count }, (_, agent) => agent);
  const leaderOf = (agent: number): number => {
    while (leaders[agent] !== leaders[leaders[agent]]) leaders[agent] = leaders[leaders[agent]];
    return leaders[agent];
  };
  const traded = moves.filter(({ from, to }) => from !== UNHELD && to !== UNHELD);
  for (const { from, to } of traded) leaders[leaderOf(from)] = leaderOf(to);
  const trades = new Map<number, Move[]>();
  for (const move of traded) if (!trades.get(leaderOf(move.to))?.push(move)) trades.set(leaderOf(move.to), [move]);
  const seatOf = (agent: Id, unit: Id): string => `${agent} ${units.itemOf(unit as number)}`;
  const emptied = new Set(moves.filter(({ to }) => to === UNHELD).map(({ from, item }) => seatOf(from, item)));
  return [
    ...steps.filter((step) => step.type !== "give" || !emptied.has(seatOf(step.agent, step.item))),
    ...Array.from(trades.values(), (moves): Step => ({ type: "move", moves })),
    ...moves.filter(({ from }) => from === UNHELD).map(({ item, to }): Step => ({ type: "give", item, agent: to })),
  ];
}

/** Each of `others` cancels one equal entry. */
function without(holders: Uint16Array, others: Uint16Array): number[] {
  const left = tally(others);
  return [...holders].filter((holder) => {
    const count = left.get(holder) ?? 0;
    left.set(holder, count - 1);
    return count <= 0;
  });
}
