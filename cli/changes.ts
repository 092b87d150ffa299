// What differs from an earlier division.

import type { Id, Pair, Result } from "../sdk/index.js";
import { counted, listed, named, type Problem, sentence } from "../sdk/internal.js";
import { paragraph } from "./terminal.js";

/** The moves with their reasons, then what went with those who are gone, then what is new. */
export function changeLines({ holders, cash }: Problem, { changes, bundles }: Result): string[] {
  if (!changes) return [];
  const { removed, added, moves, reasons } = changes;
  const payments = cash === undefined ? [] : ["The payments are worked out afresh, and may differ."];
  if (removed.length + added.length === 0)
    return [cash === undefined ? "Nothing changes." : "No item changes hands.", ...payments];
  const here = new Set(bundles.map(({ agent }) => agent));
  const moved = removed.slice(0, moves).map(({ agent, item }, at) => {
    const loss = sentence(`${named(agent, "Agent")} loses ${named(item, "item")}`);
    return reasons ? `${loss} ${reasons[at].message}` : loss;
  });
  const gone = byAgent(removed.slice(moves), (agent, name, items) =>
    here.has(agent) ? `${name} had ${items}, now withdrawn` : `${name} is gone, and had ${items}`,
  );
  const gained = byAgent(added, (_, name, items) => `${name} now gets ${items}`);
  const losers = new Set(removed.slice(0, moves).map(({ agent }) => agent)).size;
  const headline =
    moves === 0
      ? "No moves: nothing that is still here is taken from anybody."
      : `${counted(moves, "move")}, for ${counted(losers, holders.noun)} of ${holders.count}.`;
  return [headline, ...moved, ...gone, ...gained, ...payments].flatMap(paragraph);
}

function byAgent(pairs: Pair[], say: (agent: Id, name: string, items: string) => string): string[] {
  const lists = new Map<Id, string[]>();
  for (const { agent, item } of pairs)
    if (!lists.get(agent)?.push(named(item, "item"))) lists.set(agent, [named(item, "item")]);
  return Array.from(lists, ([agent, items]) => sentence(say(agent, named(agent, "Agent"), listed(items, Infinity))));
}
