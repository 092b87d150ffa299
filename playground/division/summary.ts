// What is handed out, for paper and for a message alike.

import type { Result } from "envy-graph";
import type { Division } from "../background/divide.js";
import { namesIn } from "../person-words.js";
import { ruleSentences } from "../rule-words.js";
import { capitalised, money } from "../wording.js";
import { JOBS } from "../work/jobs.js";
import { instanceOf, labelOf, seedOf, type Work } from "../work/work.js";
import { changesIn } from "./changes.js";

export interface Section {
  kind: "agents" | "items" | "payments" | "changes" | "rules";
  heading: string;
  lines: [name: string, text: string][];
}

export function sectionsOf(work: Work, { result }: Division, hasReasons: boolean): Section[] {
  const job = JOBS[work.job];
  const { bundles, closed = [] } = result;
  const inOrder = new Intl.Collator(undefined, { numeric: true }).compare;
  const byName = bundles
    .map(({ agent, items }) => ({ name: String(agent), items }))
    .sort((a, b) => inOrder(a.name, b.name));
  const holders = new Map<unknown, string[]>(work.items.map((item) => [item, []]));
  for (const { name, items } of byName) for (const item of items) holders.get(item)?.push(name);
  // Where each item has one holder and nobody was placed, the list by person says it all.
  const isShared = [...holders.values()].some((names) => new Set(names).size !== 1) || work.job === "projects";
  const holdersOf = (item: string): string =>
    namesIn(holders.get(item) ?? []).join(", ") || (closed.includes(item) ? "does not run" : "nobody");
  const labelled = (side: "agents" | "items", name: string): string =>
    labelOf(work, side, name) ? `${name} (${labelOf(work, side, name)})` : name;
  const rules = hasReasons ? ruleSentences(instanceOf(work), job, work.currency) : [];
  const sections: Section[] = [
    {
      kind: "changes",
      heading: "What changed",
      lines: changesIn(work, result).map(({ agent, what, why }) => [
        "",
        [`${agent} ${what}.`, ...(hasReasons ? why : [])].join(" "),
      ]),
    },
    {
      kind: "agents",
      heading: `By ${job.agent[0]}`,
      lines: byName.map(({ name, items }) => [
        labelled("agents", name),
        namesIn(items).join(", ") || `no ${job.item[0]}`,
      ]),
    },
    {
      kind: "items",
      heading: `By ${job.item[0]}`,
      lines: isShared ? work.items.map((item) => [labelled("items", item), holdersOf(item)]) : [],
    },
    { kind: "payments", heading: capitalised(job.bill ?? "payments"), lines: paymentsOf(work, result) },
    { kind: "rules", heading: "The rules", lines: [...rules, ...drawOf(work, result)].map((rule) => ["", rule]) },
  ];
  return sections.filter(({ lines }) => lines.length > 0);
}

/** Money from outside, or a bill, is told by person. Among themselves, it is told as who pays whom. */
export function paymentsOf({ cash, currency }: Work, { bundles, transfers = [] }: Result): Section["lines"] {
  if (cash === undefined) return [];
  if (cash === 0) return transfers.map(({ from, to, amount }) => [`${from} pays ${to}`, money(amount, currency)]);
  return bundles.map(({ agent, items, payment = 0 }) => [
    `${agent} ${payment < 0 ? "pays" : "receives"}${payment < 0 && items.length === 1 ? ` for ${items[0]}` : ""}`,
    money(Math.abs(payment), currency),
  ]);
}

/** Each total is in its owner's own numbers, which is why they can differ and yet be fair. */
export function whyNobodyPays({ cash }: Work, { transfers = [], fairness, bundles }: Result): string | undefined {
  if (cash !== 0 || transfers.length > 0) return undefined;
  if (!fairness.envyFree || bundles.every(({ value }) => value === bundles[0].value)) return "Nobody needs to pay.";
  return "Nobody needs to pay. The totals differ because each is in its owner’s own numbers, and by those nobody would gain by swapping shares.";
}

export function reasonsFor(work: Work, { verdict: { reason, caveats }, result }: Division): string {
  return [reason, ...caveats, whyNobodyPays(work, result) ?? ""].join(" ");
}

function drawOf(work: Work, { draw, changes }: Result): string[] {
  if (!draw && !changes) return [];
  const use = work.method === "lottery" ? "The order of picking was drawn" : "Any ties were broken by a draw";
  return [`${use} with the seed “${seedOf(work)}”.`];
}

export function summaryText(work: Work, division: Division, hasReasons: boolean): string {
  const verdict = `${division.verdict.headline} ${hasReasons ? reasonsFor(work, division) : ""}`.trim();
  const sections = sectionsOf(work, division, hasReasons).map(({ kind, heading, lines }) =>
    [heading, ...lines.map(([name, text]) => `• ${name && `${name}${kind === "payments" ? "" : ":"} `}${text}`)].join(
      "\n",
    ),
  );
  return `${[`${work.title}\n${verdict}`, ...sections].join("\n\n")}\n`;
}
