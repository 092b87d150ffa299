import type { VNode } from "preact";
import type { Rules, Work } from "../work/work.js";
import { MethodPanel } from "./method.js";
import {
  CapsPanel,
  CopiesPanel,
  ExceptionsPanel,
  ExtrasPanel,
  GroupsPanel,
  PairsPanel,
  SharesPanel,
} from "./rule-panels.js";

interface Tab {
  name: string;
  Panel(props: { work: Work }): VNode;
  /** How many rules of this kind are in force. */
  count(work: Work): number;
  /** The page cannot add these, so the tab shows only if a file brought some. */
  onlyFromFiles?: boolean;
}

const size = (rule: object): number => Object.keys(rule).length;

const pairs = (rule: Rules["forbidden"]): number => Object.values(rule).reduce((sum, { length }) => sum + length, 0);

const TABS: Tab[] = [
  { name: "Shares", Panel: SharesPanel, count: ({ rules }) => size(rules.weights) },
  {
    name: "Exceptions",
    Panel: ExceptionsPanel,
    count: ({ rules }) => size(rules.loadExceptions) + size(rules.seatExceptions),
  },
  {
    name: "Promised",
    Panel: ({ work }) => <PairsPanel work={work} rule="assigned" />,
    count: ({ rules }) => pairs(rules.assigned),
  },
  {
    name: "Forbidden",
    Panel: ({ work }) => <PairsPanel work={work} rule="forbidden" />,
    count: ({ rules }) => pairs(rules.forbidden),
  },
  { name: "Caps", Panel: CapsPanel, count: ({ rules }) => size(rules.categories) },
  { name: "Groups", Panel: GroupsPanel, count: ({ rules }) => size(rules.groups) },
  { name: "Copies", Panel: CopiesPanel, count: ({ rules }) => size(rules.copies) },
  {
    name: "Budgets and synergies",
    Panel: ExtrasPanel,
    count: ({ rules }) => size(rules.budgets) + size(rules.synergies),
    onlyFromFiles: true,
  },
  { name: "Method", Panel: MethodPanel, count: () => 0 },
];

/** The rules that the table itself does not show. */
const UNSEEN = ["Caps", "Groups", "Copies", "Budgets and synergies"];

/** A table opens on the rule that shapes it. */
export function firstTabOf(work: Work): string | undefined {
  return work.order ? "Method" : TABS.find(({ name, count }) => UNSEEN.includes(name) && count(work) > 0)?.name;
}

interface Props {
  work: Work;
  shown?: string;
  onShow(name?: string): void;
}

export function RuleTabs({ work, shown, onShow }: Props): VNode {
  const tabs = TABS.filter((tab) => !tab.onlyFromFiles || tab.count(work) > 0);
  const open = tabs.find(({ name }) => name === shown);
  return (
    <div class="rules">
      <div class="row tabs">
        <span>More</span>
        {tabs.map((tab) => (
          <button
            key={tab.name}
            type="button"
            class="quiet"
            aria-expanded={tab === open}
            onClick={() => onShow(tab === open ? undefined : tab.name)}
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
