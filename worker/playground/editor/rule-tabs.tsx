import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { openTable } from "../work/open-table.js";
import type { Work } from "../work/work.js";
import { MethodPanel } from "./method.js";
import { CapsPanel, CopiesPanel, ExtrasPanel, ForbiddenPanel, GroupsPanel } from "./rule-panels.js";

interface Tab {
  name: string;
  Panel(props: { work: Work }): VNode;
  /** How many rules of this kind are in force. */
  count(work: Work): number;
  /** The page cannot add these, so the tab shows only if a file brought some. */
  onlyFromFiles?: boolean;
}

const size = (rule: object): number => Object.keys(rule).length;

const TABS: Tab[] = [
  { name: "Caps", Panel: CapsPanel, count: ({ rules }) => size(rules.categories) },
  { name: "Groups", Panel: GroupsPanel, count: ({ rules }) => size(rules.groups) },
  {
    name: "Forbidden",
    Panel: ForbiddenPanel,
    count: ({ rules }) => Object.values(rules.forbidden).reduce((sum, { length }) => sum + length, 0),
  },
  { name: "Copies", Panel: CopiesPanel, count: ({ rules }) => size(rules.copies) },
  {
    name: "Budgets and synergies",
    Panel: ExtrasPanel,
    count: ({ rules }) => size(rules.budgets) + size(rules.synergies),
    onlyFromFiles: true,
  },
  { name: "Method", Panel: MethodPanel, count: () => 0 },
];

export function RuleTabs(): VNode {
  const { work, origin } = openTable.value;
  const choice = useSignal<{ tab?: Tab; origin?: object }>({});
  const tabs = TABS.filter((tab) => !tab.onlyFromFiles || tab.count(work) > 0);
  const telling = work.order ? TABS.at(-1) : tabs.find((tab) => tab.count(work) > 0);
  // A table opens on the rule that shapes it, and stays there while that rule is edited away.
  if (choice.peek().origin !== origin) choice.value = { tab: telling, origin };
  const open = tabs.find((tab) => tab === choice.value.tab);
  return (
    <div class="rules">
      <div class="row tabs">
        <span>Rules</span>
        {tabs.map((tab) => (
          <button
            key={tab.name}
            type="button"
            class="quiet"
            aria-expanded={tab === open}
            onClick={() => (choice.value = { tab: tab === open ? undefined : tab, origin })}
          >
            {tab.name} {tab.count(work) > 0 && <span class="count">{tab.count(work)}</span>}
          </button>
        ))}
      </div>
      {open && (
        <section class="panel" aria-label={open.name}>
          <open.Panel work={work} />
        </section>
      )}
    </div>
  );
}
