import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { Badge, tint } from "../controls/badge.js";
import { readEntry } from "../controls/cell-text.js";
import { Icon, IconButton } from "../controls/icon.js";
import { isNew, received } from "../division/latest-division.js";
import { amount } from "../wording.js";
import { sumOf } from "../work/jobs.js";
import { edit, work as openWork } from "../work/open-table.js";
import { renameAgent, setCell } from "../work/table-edits.js";
import { entryOf, type Work } from "../work/work.js";
import { NameField } from "./fields.js";
import type { RuleColumn } from "./grid-rules.js";

/** A cell's text as typed, such as "1." on the way to "1.5". */
interface Draft {
  work: Work;
  place: string;
  text: string;
  fault?: string;
}

export const draft = signal<Draft | undefined>(undefined);

/** A draft lapses when the table changes in any other way. */
export function liveDraft(): Draft | undefined {
  return draft.value?.work === openWork.value ? draft.value : undefined;
}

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
  const typed = liveDraft();
  const isRanking = work.meaning === "rank";
  const row = work.rows[agent];
  const allowed = forbidden.size > 0 ? row.filter((_, item) => !forbidden.has(work.items[item])) : row;

  const cell = (item: number): VNode => {
    const place = `${agent},${item}`;
    const itemName = work.items[item];
    const held = forbidden.has(itemName) ? "×" : String(row[item]);
    const gets = received.value.get(name)?.has(itemName);
    const own = typed?.place === place ? typed : undefined;
    const type = (text: string): void => {
      const reading = readEntry(text);
      if ("entry" in reading) edit((now) => setCell(now, agent, item, reading.entry), place);
      const fault =
        "fault" in reading
          ? `${name}, ${itemName}: “${text}” ${reading.fault}. Until then it counts as ${held}.`
          : undefined;
      draft.value = { work: openWork.value, place, text, fault };
    };
    return (
      <td key={item} class={promised.has(itemName) ? "promised" : undefined}>
        <input
          class={`value ${gets ? "gets" : ""} ${gets && isNew(name, itemName) ? "new" : ""} ${held === "×" || held === "0" ? "faint" : ""}`}
          aria-label={`${name}, ${itemName}`}
          aria-invalid={own?.fault !== undefined}
          title={gets ? `${name} ${promised.has(itemName) ? "was promised" : "gets"} ${itemName}` : undefined}
          autocomplete="off"
          data-place={place}
          placeholder={isRanking ? "·" : undefined}
          value={own?.text ?? (isRanking && held === "0" ? "" : held)}
          onInput={({ currentTarget }) => type(currentTarget.value)}
          onBlur={() => {
            if (!own?.fault) draft.value = undefined;
          }}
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
            taken={work.agents}
            place={`${agent},-1`}
            onName={(next) => edit((now) => renameAgent(now, agent, next))}
          />
          {work.agents.length > 1 && (
            <IconButton name="cross" label={`Remove ${name}`} onClick={() => edit((now) => renameAgent(now, agent))} />
          )}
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
