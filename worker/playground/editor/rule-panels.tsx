import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { Icon, IconButton } from "../controls/icon.js";
import { Pager, pageOf } from "../controls/pager.js";
import { counted } from "../wording.js";
import { edit } from "../work/open-table.js";
import { freshName, renameEntry, setCategory, setForbidden, setGroup, withRules } from "../work/rule-edits.js";
import { type Rules, type Work, withEntry } from "../work/work.js";
import { Chips, CountField, NameField, Picker } from "./fields.js";

type Props = { work: Work };

const RULES_ON_PAGE = 6;

const change = (rules: Partial<Rules>, gesture?: string): void => edit((now) => withRules(now, rules), gesture);

function without(names: string[], taken: string[]): string[] {
  const gone = new Set(taken);
  return names.filter((name) => !gone.has(name));
}

/** A line for each entry of a rule. */
function Lines<T>({
  of,
  children,
}: {
  of: Record<string, T>;
  children(name: string, entry: T): ComponentChildren;
}): VNode {
  const [index, setIndex] = useState(0);
  const entries = Object.entries(of);
  const page = pageOf(index, RULES_ON_PAGE, entries.length);
  return (
    <>
      {page.map((at) => (
        <div key={at} class="row rule">
          {children(...entries[at])}
        </div>
      ))}
      <Pager noun="rules" page={page} size={RULES_ON_PAGE} count={entries.length} onShow={setIndex} />
    </>
  );
}

export function CapsPanel({ work }: Props): VNode {
  const { categories } = work.rules;
  const names = Object.keys(categories);
  const set = (name: string, category?: Rules["categories"][string], gesture?: string): void =>
    change({ categories: withEntry(categories, name, category) }, gesture);
  return (
    <>
      <p>Put items in a category, and nobody gets more of them than its cap.</p>
      <Lines of={categories}>
        {(name, { items, cap }) => (
          <>
            <NameField
              label={`Name of category ${name}`}
              name={name}
              taken={names}
              onName={(next) => change({ categories: renameEntry(categories, name, next) })}
            />
            at most
            <CountField
              label={`Cap of ${name}`}
              count={cap}
              onCount={(cap) => set(name, { items, cap }, `cap ${name}`)}
            />
            of
            <Chips names={items} from={name} onRemove={(item) => edit((now) => setCategory(now, item))} />
            <Picker
              label={`Add an item to ${name}`}
              prompt="Item…"
              names={without(work.items, items)}
              onPick={(item) => edit((now) => setCategory(now, item, name))}
            />
            <IconButton name="cross" label={`Remove category ${name}`} onClick={() => set(name)} />
          </>
        )}
      </Lines>
      <button type="button" onClick={() => set(freshName("Category", names), { items: [], cap: 1 })}>
        <Icon name="plus" /> New category
      </button>
    </>
  );
}

export function GroupsPanel({ work }: Props): VNode {
  const { groups } = work.rules;
  const names = Object.keys(groups);
  const moveTo = (group: string) => (agent: string) => edit((now) => setGroup(now, agent, group));
  return (
    <>
      <p>Shares go to groups, and each member uses one item. Everybody is in exactly one group.</p>
      <Lines of={groups}>
        {(name, members) => (
          <>
            <NameField
              label={`Name of group ${name}`}
              name={name}
              taken={names}
              onName={(next) => change({ groups: renameEntry(groups, name, next) })}
            />
            <Chips names={members} />
            <Picker
              label={`Move a person to ${name}`}
              prompt="Person…"
              names={without(work.agents, members)}
              onPick={moveTo(name)}
            />
          </>
        )}
      </Lines>
      <div class="row">
        <Picker
          label="Start a group with"
          prompt="Start a group with…"
          names={work.agents}
          onPick={moveTo(freshName("Group", names))}
        />
        {names.length > 0 && (
          <button type="button" onClick={() => change({ groups: {} })}>
            No groups
          </button>
        )}
      </div>
    </>
  );
}

export function ForbiddenPanel({ work }: Props): VNode {
  const { forbidden } = work.rules;
  const [newcomer, setNewcomer] = useState<string>();
  // Somebody just picked has a line before they have a forbidden item.
  const lines = newcomer && work.agents.includes(newcomer) ? { [newcomer]: [], ...forbidden } : forbidden;
  return (
    <>
      <p>Keep an item away from somebody. Typing x in a cell of the table does the same.</p>
      <Lines of={lines}>
        {(agent, items) => (
          <>
            <b>{agent}</b> must not get
            <Chips
              names={items}
              from={`what ${agent} must not get`}
              onRemove={(item) => edit((now) => setForbidden(now, agent, item, false))}
            />
            <Picker
              label={`Forbid ${agent} an item`}
              prompt="Item…"
              names={without(work.items, items)}
              onPick={(item) => edit((now) => setForbidden(now, agent, item, true))}
            />
          </>
        )}
      </Lines>
      <Picker
        label="Forbid something to"
        prompt="Forbid something to…"
        names={without(work.agents, Object.keys(lines))}
        onPick={setNewcomer}
      />
    </>
  );
}

export function CopiesPanel({ work }: Props): VNode {
  const { copies } = work.rules;
  const set = (item: string, count?: number): void =>
    change({ copies: withEntry(copies, item, count) }, `copies ${item} ${!count}`);
  return (
    <>
      <p>Some items come in several identical units, such as seats in a course.</p>
      <Lines of={copies}>
        {(item, count) => (
          <>
            <b>{item}</b> comes in
            <CountField label={`Copies of ${item}`} count={count} onCount={(next) => set(item, next)} />
            units
            <IconButton name="cross" label={`Only one ${item}`} onClick={() => set(item)} />
          </>
        )}
      </Lines>
      <Picker
        label="Add copies of"
        prompt="Add copies of…"
        names={without(work.items, Object.keys(copies))}
        onPick={(item) => set(item, 2)}
      />
    </>
  );
}

export function ExtrasPanel({ work: { rules } }: Props): VNode {
  return (
    <>
      <p>
        The file brought {counted(Object.keys(rules.budgets).length, "budget")}, which limit what a share can be worth,
        and {counted(rules.synergies.length, "synergy", "synergies")}, which make items worth more together.
      </p>
      <button type="button" onClick={() => change({ budgets: {}, synergies: [] })}>
        Remove them
      </button>
    </>
  );
}
