// The rules that hold for some only. A job shows its own and those in force, and the rest wait behind "More".

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Icon } from "../controls/icon.js";
import { type QuotaKind, quotasOf } from "../work/quotas.js";
import type { JobKey, Rules, Work } from "../work/work.js";
import { MethodPanel } from "./method.js";
import { OtherQuotasPanel, QuotaPanel } from "./quota-panels.js";
import { CapsPanel, CopiesPanel, ExtrasPanel, GroupsPanel, PairsPanel, RemovePanel } from "./rule-panels.js";
import { AgreedPanel, ExceptionsPanel, LimitsPanel, SharesPanel } from "./table-panels.js";

interface Tab {
  name: string | ((work: Work) => string);
  Panel(props: { work: Work }): VNode;
  /** How many rules of this kind are in force. */
  count?(work: Work): number;
  /** The jobs that offer it outside "More". */
  jobs?: JobKey[];
  /** Where this is false it is not offered at all, unless it is in force. */
  applies?(work: Work): boolean;
  /** Set where the table does not show the rule, so that it opens with its panel. */
  isUnseen?: boolean;
}

const size = (rule: object): number => Object.keys(rule).length;
const pairs = (rule: Rules["forbidden"]): number => Object.values(rule).reduce((sum, { length }) => sum + length, 0);
const hasSeats = ({ rules }: Work): boolean => (rules.seats.max ?? 1) > 1 || size(rules.seatExceptions) > 0;

function quotaTab(kind: Exclude<QuotaKind, "mayNotRun" | "other">, name: string, jobs: JobKey[]): Tab {
  return {
    name,
    Panel: ({ work }) => <QuotaPanel work={work} kind={kind} />,
    count: (work) => size(quotasOf(work, kind)),
    jobs,
    applies: (work) => hasSeats(work) || (kind === "supervisor" && work.job === "projects"),
    isUnseen: true,
  };
}

const TABS = {
  shares: {
    name: "Unequal shares",
    Panel: SharesPanel,
    count: ({ rules }) => size(rules.weights),
    jobs: ["inheritance", "chores"],
  },
  limits: {
    name: "Can pay at most",
    Panel: LimitsPanel,
    count: ({ rules, cash }) => (cash === undefined ? 0 : size(rules.maxPayments)),
    jobs: ["inheritance", "rent", "chores", "other"],
    applies: ({ cash }) => cash !== undefined,
  },
  agreed: {
    name: ({ job }) => `Agreed ${job === "chores" ? "minutes" : job === "inheritance" ? "prices" : "numbers"}`,
    Panel: AgreedPanel,
    jobs: ["inheritance", "chores"],
    applies: ({ meaning }) => meaning !== "rank",
  },
  apart: quotaTab("apart", "Keep apart", ["projects", "chores"]),
  together: quotaTab("together", "Keep together", ["projects"]),
  supervisor: quotaTab("supervisor", "Supervisor", ["projects"]),
  seniors: quotaTab("seniors", "Needs a senior", ["reviewers"]),
  exceptions: {
    name: "Exceptions to the limits",
    Panel: ExceptionsPanel,
    count: ({ rules }) => size(rules.loadExceptions) + size(rules.seatExceptions),
  },
  promised: {
    name: "Promised to somebody",
    Panel: ({ work }) => <PairsPanel work={work} rule="assigned" />,
    count: ({ rules }) => pairs(rules.assigned),
  },
  forbidden: {
    name: ({ job }) => (job === "reviewers" ? "Conflicts" : "Forbidden to somebody"),
    Panel: ({ work }) => <PairsPanel work={work} rule="forbidden" />,
    count: ({ rules }) => pairs(rules.forbidden),
    jobs: ["reviewers"],
  },
  caps: { name: "Caps on categories", Panel: CapsPanel, count: ({ rules }) => size(rules.categories), isUnseen: true },
  groups: { name: "Groups that share", Panel: GroupsPanel, count: ({ rules }) => size(rules.groups), isUnseen: true },
  copies: { name: "Identical copies", Panel: CopiesPanel, count: ({ rules }) => size(rules.copies), isUnseen: true },
  quotas: {
    name: "Other quotas",
    Panel: OtherQuotasPanel,
    count: (work) => size(quotasOf(work, "other")),
    applies: () => false,
    isUnseen: true,
  },
  extras: {
    name: "Budgets and synergies",
    Panel: ExtrasPanel,
    count: ({ rules }) => size(rules.budgets) + size(rules.synergies),
    applies: () => false,
    isUnseen: true,
  },
  remove: {
    name: ({ job }) => (job === "reviewers" || job === "projects" ? "Somebody drops out" : "Remove from the table"),
    Panel: RemovePanel,
    jobs: ["reviewers"],
  },
  method: { name: "Method", Panel: MethodPanel },
} satisfies Record<string, Tab>;

export type TabKey = keyof typeof TABS;

const tabs = Object.entries(TABS) as [TabKey, Tab][];

/** A table opens on the rule that shapes it. */
export function firstTabOf(work: Work): TabKey | undefined {
  return work.order ? "method" : tabs.find(([, { isUnseen, count }]) => isUnseen && count?.(work))?.[0];
}

interface Props {
  work: Work;
  shown?: TabKey;
  onShow(key?: TabKey): void;
}

export function RuleTabs({ work, shown, onShow }: Props): VNode {
  const [wantsMore, setWantsMore] = useState(false);
  const offered = tabs.filter(([, { applies, count }]) => count?.(work) || (applies?.(work) ?? true));
  const near = offered.filter(([key, { jobs, count }]) => jobs?.includes(work.job) || count?.(work) || key === shown);
  const open = offered.find(([key]) => key === shown)?.[1];
  const nameOf = ({ name }: Tab): string => (typeof name === "string" ? name : name(work));
  const button = ([key, tab]: [TabKey, Tab]): VNode => (
    <button
      key={key}
      type="button"
      aria-expanded={tab === open}
      onClick={() => {
        setWantsMore(false);
        onShow(tab === open ? undefined : key);
      }}
    >
      {nameOf(tab)} {!!tab.count?.(work) && <span class="count">{tab.count(work)}</span>}
    </button>
  );
  // One list, so that a button keeps the focus when it moves to the front.
  const buttons = [
    ...near.map(button),
    <button
      key="more"
      type="button"
      class="quiet more"
      aria-expanded={wantsMore}
      onClick={() => setWantsMore(!wantsMore)}
    >
      More <Icon name="up" />
    </button>,
    ...offered.filter((tab) => wantsMore && !near.includes(tab)).map(button),
  ];
  return (
    <div class="rules">
      <div class="row tabs">{buttons}</div>
      {open && (
        <section key={shown} class="panel" aria-label={nameOf(open)}>
          <open.Panel work={work} />
        </section>
      )}
    </div>
  );
}
