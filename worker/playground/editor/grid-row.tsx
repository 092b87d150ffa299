import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { Badge, tint } from "../controls/badge.js";
import { IconButton } from "../controls/icon.js";
import { received } from "../division/latest-division.js";
import { edit, work as openWork } from "../work/open-table.js";
import { renameAgent, setCell } from "../work/table-edits.js";
import { entryOf, type Work } from "../work/work.js";
import { readEntry } from "./cell-text.js";
import { NameField } from "./fields.js";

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

export function GridRow({ work, agent, items }: { work: Work; agent: number; items: number[] }): VNode {
  const name = work.agents[agent];
  const group = Object.values(work.rules.groups).findIndex((members) => members.includes(name));
  const forbidden = new Set(entryOf(work.rules.forbidden, name));
  const typed = liveDraft();

  const cell = (item: number): VNode => {
    const place = `${agent},${item}`;
    const itemName = work.items[item];
    const held = forbidden.has(itemName) ? "×" : String(work.rows[agent][item]);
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
      <td key={item}>
        <input
          class={`value ${gets ? "gets" : ""} ${held === "×" || held === "0" ? "faint" : ""}`}
          aria-label={`${name}, ${itemName}`}
          aria-invalid={own?.fault !== undefined}
          title={gets ? `${name} gets ${itemName}` : undefined}
          autocomplete="off"
          data-place={place}
          value={own?.text ?? held}
          onInput={({ currentTarget }) => type(currentTarget.value)}
          onBlur={() => {
            if (!own?.fault) draft.value = undefined;
          }}
        />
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
      {items.map(cell)}
    </tr>
  );
}
