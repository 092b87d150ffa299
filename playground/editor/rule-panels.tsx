import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Chips } from "../controls/chips.js";
import { Icon, IconButton } from "../controls/icon.js";
import { NumberInput } from "../controls/number-input.js";
import { Pager, pageOf } from "../controls/pager.js";
import { counted, withArticle } from "../wording.js";
import { JOBS } from "../work/jobs.js";
import { edit } from "../work/open-table.js";
import { freshName, renameEntry, setForbidden, setGroup, setPromised, withRules } from "../work/rule-edits.js";
import { renameAgent, renameItem } from "../work/table-edits.js";
import { type Rules, type Work, withEntry } from "../work/work.js";
import { NameField, Picker } from "./fields.js";

type Props = { work: Work };

const RULES_ON_PAGE = 6;

const change = (rules: Partial<Rules>, gesture?: string): void => edit((now) => withRules(now, rules), gesture);

export function without(names: string[], taken: string[]): string[] {
  const gone = new Set(taken);
  return names.filter((name) => !gone.has(name));
}

/** A line for each entry of a rule. */
export function Lines<T>({
  of,
  children,
}: {
  of: Record<string, T>;
  children(name: string, entry: T): ComponentChildren;
}): VNode {
  const [index, setIndex] = useState(0);
  const entries = Object.entries(of);
  // A new line comes last, and must be seen.
  const known = useRef(entries.length);
  useLayoutEffect(() => {
    if (entries.length > known.current) setIndex(entries.length - 1);
    known.current = entries.length;
  }, [entries.length]);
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
      <p>Put items in a category, and nobody gets more of them than its cap. An item may be in several.</p>
      <Lines of={categories}>
        {(name, { items, ...limits }) => (
          <>
            <NameField
              label={`Name of category ${name}`}
              name={name}
              taken={names}
              onName={(next) => change({ categories: renameEntry(categories, name, next) })}
            />
            at most
            <NumberInput
              isWhole
              max={9999}
              label={`Cap of ${name}`}
              value={limits.cap}
              onNumber={(cap) => set(name, { ...limits, items, cap }, `cap ${name}`)}
            />
            of
            <Chips
              names={items}
              from={name}
              onRemove={(item) => set(name, { ...limits, items: without(items, [item]) })}
            />
            <Picker
              label={`Add an item to ${name}`}
              prompt="Item…"
              names={without(work.items, items)}
              onPick={(item) => set(name, { ...limits, items: [...items, item] })}
            />
            {limits.caps && (
              <Chips
                names={Object.keys(limits.caps)}
                noteOf={(agent) => `at most ${limits.caps?.[agent]}`}
                from={`the exceptions to ${name}`}
                onRemove={(agent) =>
                  set(name, { ...limits, items, caps: withEntry(limits.caps ?? {}, agent, undefined) })
                }
              />
            )}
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

const PAIRS = {
  forbidden: {
    use: "Keep an item away from somebody. Typing x in a cell of the table does the same.",
    verb: "must not get",
    add: "Forbid",
    set: setForbidden,
  },
  assigned: {
    use: "A promised item goes to that person whatever the numbers say, and counts towards their share.",
    verb: "must get",
    add: "Promise",
    set: setPromised,
  },
};

export function PairsPanel({ work, rule }: Props & { rule: keyof typeof PAIRS }): VNode {
  const { use, verb, add, set } = PAIRS[rule];
  const pairs = work.rules[rule];
  const [newcomer, setNewcomer] = useState<string>();
  // Somebody just picked has a line before they have an item in it.
  const isWaiting = newcomer !== undefined && work.agents.includes(newcomer) && !Object.hasOwn(pairs, newcomer);
  const lines = isWaiting ? { ...pairs, [newcomer]: [] } : pairs;
  return (
    <>
      <p>{use}</p>
      <Lines of={lines}>
        {(agent, items) => (
          <>
            <b>{agent}</b> {verb}
            <Chips
              names={items}
              from={`what ${agent} ${verb}`}
              onRemove={(item) => edit((now) => set(now, agent, item, false))}
            />
            <Picker
              label={`${add} ${agent} an item`}
              prompt="Item…"
              names={without(work.items, items)}
              onPick={(item) => edit((now) => set(now, agent, item, true))}
            />
          </>
        )}
      </Lines>
      <Picker
        label={`${add} something to`}
        prompt={`${add} something to…`}
        names={without(work.agents, Object.keys(lines))}
        onPick={setNewcomer}
      />
    </>
  );
}

/** The way for a keyboard, and for a name among hundreds. A pointer can also choose the name in the table. */
export function RemovePanel({ work }: Props): VNode {
  const picker = (side: "agent" | "item", remove: typeof renameAgent): VNode | false => {
    const [names, label] = [work[`${side}s`], `Remove ${withArticle(JOBS[work.job][side][0])}`];
    const onPick = (name: string): void => edit((now) => remove(now, names.indexOf(name)));
    return (
      names.length > 1 && <Picker label={label} prompt={`${label}…`} action="Remove" names={names} onPick={onPick} />
    );
  };
  return (
    <>
      {!work.kept && <p>If people already know what they get, keep the division first, so that the others stay put.</p>}
      <div class="row">
        {picker("agent", renameAgent)}
        {picker("item", renameItem)}
      </div>
    </>
  );
}

export function CopiesPanel({ work }: Props): VNode {
  const { copies } = work.rules;
  const set = (item: string, count?: number): void =>
    change({ copies: withEntry(copies, item, count) }, `copies ${item} ${!count}`);
  return (
    <>
      <p>Some items come in several identical units, such as six chairs. One person may get several of them.</p>
      <Lines of={copies}>
        {(item, count) => (
          <>
            <b>{item}</b> comes in
            <NumberInput
              isWhole
              max={9999}
              label={`Copies of ${item}`}
              value={count}
              onNumber={(next) => set(item, next)}
            />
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
