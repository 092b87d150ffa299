// Who gets what, by agent or by item.

import type { Bundle, Id, Result } from "../sdk/index.js";
import { inFull, money, named, type Problem, tally } from "../sdk/internal.js";
import { alignedRows } from "./terminal.js";
import { asTyped, place, withCommas } from "./wording.js";

type Column = [heading: string, cell: (bundle: Bundle, agent: number) => string];

export function linesByAgent(problem: Problem, { bundles, members }: Result): string[] {
  const columns = numberColumns(problem, bundles);
  const rows = bundles.map((bundle, agent): [...string[], string[]] => {
    const items = problem.items.findAll(bundle.items, "bundles");
    const names = [...tally(items)].map(([item, count]) =>
      withDetails(named(problem.items.id(item), "item"), count, rankOf(problem, agent, item)),
    );
    const cells = columns.map(([, cell]) => cell(bundle, agent));
    return [named(bundle.agent, "Agent"), ...cells, names.length > 0 ? withCommas(names) : ["(nothing)"]];
  });
  const headings = columns.map(([heading]) => heading);
  return alignedRows(
    [[members ? "Group" : "Agent", ...headings, ["Items"]], ...rows],
    columns.map((_, at) => at + 1),
  );
}

export function linesByItem(problem: Problem, { bundles, members }: Result): string[] {
  const holders = Array.from({ length: problem.items.count }, (): string[] => []);
  for (const [agent, bundle] of bundles.entries())
    for (const [item, count] of tally(problem.items.findAll(bundle.items, "bundles")))
      holders[item].push(withDetails(named(bundle.agent, "agent"), count, rankOf(problem, agent, item)));
  const rows = holders.map((names, item): [string, string[]] => [
    named(problem.items.id(item), "Item"),
    names.length > 0 ? withCommas(names) : ["(nobody)"],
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

function withDetails(name: string, copies: number, rank: number | undefined): string {
  return `${name}${copies > 1 ? ` × ${copies}` : ""}${rank === undefined ? "" : ` (${place(rank)})`}`;
}
