// Who gets what, by agent or by item.

import type { Bundle, Id, Parsed, Result } from "../sdk/index.js";
import { inFull, inOrderOfNumber, money, named, type Problem, tally } from "../sdk/internal.js";
import { alignedRows } from "./terminal.js";
import { asTyped, place, withCommas } from "./wording.js";

const LONGEST_LABEL = 40;

type Column = [heading: string, cell: (bundle: Bundle, agent: number) => string];

export function linesByAgent(problem: Problem, { bundles, members }: Result, labels: Parsed["labels"] = {}): string[] {
  const columns = numberColumns(problem, bundles);
  const rows = bundles.map((bundle, agent): [...string[], string[]] => {
    const items = problem.items.findAll(bundle.items, "bundles");
    const names = [...tally(items)].map(([item, count]) =>
      withDetails(labelled(problem.items.id(item), "item", labels.items), count, rankOf(problem, agent, item)),
    );
    const cells = columns.map(([, cell]) => cell(bundle, agent));
    return [
      labelled(bundle.agent, "Agent", labels.agents),
      ...cells,
      names.length > 0 ? withCommas(names) : ["(nothing)"],
    ];
  });
  const headings = columns.map(([heading]) => heading);
  return alignedRows(
    [[members ? "Group" : "Agent", ...headings, ["Items"]], ...rows],
    columns.map((_, at) => at + 1),
  );
}

export function linesByItem(problem: Problem, { bundles, members }: Result, labels: Parsed["labels"] = {}): string[] {
  const holders = Array.from({ length: problem.items.count }, (): string[] => []);
  for (const [agent, bundle] of bundles.entries())
    for (const [item, count] of tally(problem.items.findAll(bundle.items, "bundles")))
      holders[item].push(
        withDetails(labelled(bundle.agent, "agent", labels.agents), count, rankOf(problem, agent, item)),
      );
  const { list } = problem.items;
  const order = list ? problem.items.findAll(inOrderOfNumber([...list]), "items") : [...holders.keys()];
  const rows = Array.from(order, (item): [string, string[]] => [
    labelled(problem.items.id(item), "Item", labels.items),
    holders[item].length > 0 ? withCommas(holders[item]) : ["(nobody)"],
  ]);
  return alignedRows([["Item", [members ? "Groups" : "Agents"]], ...rows]);
}

export function memberLines({ members }: Result): string[] {
  if (!members) return [];
  const used = (item: Id | null) => (item === null ? "(nothing)" : named(item, "item"));
  const rows = members.map(({ member, group, item, value }): [string, string, string, string[]] => [
    named(member, "Agent"),
    group,
    inFull(value),
    [used(item)],
  ]);
  return alignedRows([["Member", "Group", "Value", ["Uses"]], ...rows], [2]);
}

function numberColumns({ meaning, weights }: Problem, bundles: Bundle[]): Column[] {
  const columns: Column[] = [];
  if (weights) {
    const sum = weights.reduce((total, weight) => total + weight);
    columns.push(["Share", (_, agent) => `${Number(((100 * weights[agent]) / sum).toPrecision(3))}%`]);
  }
  if (meaning !== "rank") columns.push([meaning === "cost" ? "Cost" : "Value", ({ value }) => asTyped(value, meaning)]);
  for (const [heading, sign] of [
    ["Pays", -1],
    ["Receives", 1],
  ] as const) {
    const cell = ({ payment = 0 }: Bundle) => (sign * payment > 0 ? money(sign * payment) : "");
    if (bundles.some(cell)) columns.push([heading, cell]);
  }
  return columns;
}

function rankOf({ ranks, agents, groups }: Problem, agent: number, item: number): number | undefined {
  return groups ? undefined : ranks?.[item * agents.count + agent];
}

/** A paper's title, or a person's name, goes beside the id. */
function labelled(id: Id, noun: string, labels: Record<string, string> = {}): string {
  if (!Object.hasOwn(labels, id)) return named(id, noun);
  return `${id} “${labels[id].length > LONGEST_LABEL ? `${labels[id].slice(0, LONGEST_LABEL)}…` : labels[id]}”`;
}

function withDetails(name: string, copies: number, rank: number | undefined): string {
  return `${name}${copies > 1 ? ` × ${copies}` : ""}${rank === undefined ? "" : ` (${place(rank)})`}`;
}
