import type { Id, Result } from "envy-graph";
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { tint } from "../controls/badge.js";
import { Chips } from "../controls/chips.js";
import { amount, capitalised, ordinal } from "../wording.js";
import { JOBS } from "../work/jobs.js";
import type { Work } from "../work/work.js";

/** With ranks, which choice an item was to somebody. */
export function choiceOf({ meaning, agents, items, rows }: Work, agent: string, item: string): string | undefined {
  const rank = meaning === "rank" ? rows[agents.indexOf(agent)]?.[items.indexOf(item)] : undefined;
  return rank === undefined ? undefined : rank > 0 ? ordinal(rank) : "unranked";
}

export function ByItem({ work, result, items }: { work: Work; result: Result; items: string[] }): VNode {
  const { agent, item } = JOBS[work.job];
  const holders = useMemo(() => {
    const found = new Map<Id, number[]>(work.items.map((name) => [name, []]));
    for (const [holder, bundle] of result.bundles.entries())
      for (const name of bundle.items) found.get(name)?.push(holder);
    return found;
  }, [result]);
  const spare = new Map(result.spare?.map(({ item, count }) => [item, count]));

  const row = (name: string): VNode => {
    const held = holders.get(name) ?? [];
    const places = new Map(held.map((holder) => [String(result.bundles[holder].agent), holder]));
    const noteOf = (who: string): string | undefined => {
      const copies = held.filter((holder) => holder === places.get(who)).length;
      return copies > 1 ? `×${copies}` : choiceOf(work, who, name);
    };
    return (
      <tr key={name}>
        <th scope="row">{name}</th>
        <td>
          <div class="row items">
            <Chips names={[...places.keys()]} noteOf={noteOf} styleOf={(who) => tint(places.get(who) ?? 0)} />
            {held.length === 0 && <i>Nobody</i>}
          </div>
        </td>
        {spare.size > 0 && <td class="spare">{amount(spare.get(name) ?? 0)}</td>}
      </tr>
    );
  };
  return (
    <div class="card by-item">
      <table>
        <thead>
          <tr>
            <th scope="col">{capitalised(item[0])}</th>
            <th scope="col">{result.members ? "Group" : capitalised(agent[1])}</th>
            {spare.size > 0 && (
              <th scope="col" class="spare">
                Spare seats
              </th>
            )}
          </tr>
        </thead>
        <tbody>{items.map(row)}</tbody>
      </table>
    </div>
  );
}
