import type { VNode } from "preact";
import { Badge, tint } from "../controls/badge.js";
import { Icon } from "../controls/icon.js";
import { NumberInput } from "../controls/number-input.js";
import type { TypedNumber } from "../controls/typed-number.js";
import { isNew, received } from "../division/latest-division.js";
import { amount } from "../wording.js";
import { sumOf } from "../work/jobs.js";
import { edit } from "../work/open-table.js";
import { type Entry, renameAgent, setCell } from "../work/table-edits.js";
import { entryOf, labelOf, type Work } from "../work/work.js";
import { NameField } from "./fields.js";
import type { RuleColumn } from "./grid-rules.js";

interface Props {
  work: Work;
  agent: number;
  items: number[];
  columns: RuleColumn[];
}

export function GridRow({ work, agent, items, columns }: Props): VNode {
  const name = work.agents[agent];
  const group = Object.values(work.rules.groups).findIndex((members) => members.includes(name));
  const forbidden = new Set(entryOf(work.rules.forbidden, name));
  const promised = new Set(entryOf(work.rules.assigned, name));
  const isRanking = work.meaning === "rank";
  const row = work.rows[agent];
  const allowed = forbidden.size > 0 ? row.filter((_, item) => !forbidden.has(work.items[item])) : row;

  const cell = (item: number): VNode => {
    const place = `${agent},${item}`;
    const itemName = work.items[item];
    const held = forbidden.has(itemName) ? "×" : String(row[item]);
    const gets = received.value.get(name)?.has(itemName);
    const set = (entry: Entry, typed?: TypedNumber): void =>
      edit((now) => ({ ...setCell(now, agent, item, entry), currency: now.currency ?? typed?.currency }), place);
    return (
      <td key={itemName} class={promised.has(itemName) ? "promised" : undefined}>
        <NumberInput
          class={`value ${gets ? "gets" : ""} ${gets && isNew(name, itemName) ? "new" : ""} ${held === "×" || held === "0" ? "faint" : ""}`}
          label={`${name}, ${itemName}`}
          title={gets ? `${name} ${promised.has(itemName) ? "was promised" : "gets"} ${itemName}` : undefined}
          data-place={place}
          placeholder={isRanking ? "·" : undefined}
          value={row[item]}
          shown={isRanking && held === "0" ? "" : held}
          min={-Infinity}
          max={Infinity}
          isMoney={work.cash !== undefined}
          notesIn="grid-notes"
          onNumber={set}
          onEmpty={() => set(0)}
          onCross={() => set("forbidden")}
        />
        {promised.has(itemName) && <Icon name="tick" />}
      </td>
    );
  };

  return (
    <tr style={tint(group < 0 ? agent : group)}>
      <th scope="row">
        <div>
          <Badge name={name} />
          <NameField
            label={`Name of person ${agent + 1}`}
            name={name}
            hint={labelOf(work, "agents", name)}
            taken={work.agents}
            place={`${agent},-1`}
            onName={(next) => edit((now) => renameAgent(now, agent, next))}
          />
        </div>
      </th>
      {columns.map(({ heading, field }) => (
        <td key={heading} class="rule-cell">
          {field(name)}
        </td>
      ))}
      {items.map(cell)}
      <td class="total">{amount(isRanking ? allowed.filter((rank) => rank > 0).length : sumOf(allowed))}</td>
    </tr>
  );
}
