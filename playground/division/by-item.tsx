import type { Id, Result } from "envy-graph";
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { tint } from "../controls/badge.js";
import { Chips } from "../controls/chips.js";
import { amount, capitalised } from "../wording.js";
import { choiceOf, JOBS } from "../work/jobs.js";
import { canKeep } from "../work/keeping.js";
import { labelOf, type Work } from "../work/work.js";
import { handleFor, targetFor } from "./moving.js";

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
    const label = labelOf(work, "items", name);
    const places = new Map(held.map((holder) => [String(result.bundles[holder].agent), holder]));
    const noteOf = (who: string): string | undefined => {
      const copies = held.filter((holder) => holder === places.get(who)).length;
      return copies > 1 ? `×${copies}` : (choiceOf(work, who, name) ?? labelOf(work, "agents", who));
    };
    return (
      <tr key={name} {...targetFor({ item: name })}>
        <th scope="row">
          {name}
          {label && <small>{label}</small>}
        </th>
        <td>
          <div class="row items">
            <Chips
              names={[...places.keys()]}
              noteOf={noteOf}
              styleOf={(who) => tint(places.get(who) ?? 0)}
              buttonOf={canKeep(work) ? (who) => handleFor({ agent: who, item: name }) : undefined}
            />
            {held.length === 0 && <i>{result.closed?.includes(name) ? "Does not run" : "Nobody"}</i>}
          </div>
        </td>
        {spare.size > 0 && <td class="spare">{result.closed?.includes(name) ? "–" : amount(spare.get(name) ?? 0)}</td>}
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
                Spare
              </th>
            )}
          </tr>
        </thead>
        <tbody>{items.map(row)}</tbody>
      </table>
    </div>
  );
}
