import { explain, type Id, type Instance, type Result } from "../index.js";
import { alignedRows, wrapped } from "./terminal.js";
import { amount, named, verdictLines } from "./verdicts.js";

/** Who gets what, then why that is fair to each agent, then how fair it is in all. */
export function reportLines(instance: Instance, result: Result, brief: boolean): string[] {
  const sections = [
    bundleLines(result),
    memberLines(result),
    ...(brief ? [] : explanations(instance, result)),
    verdictLines(result.fairness),
    wrapped("", `Procedure: ${result.procedure}. Guarantee: ${result.guarantee}.`.split(" ")),
  ];
  return sections.filter((lines) => lines.length > 0).flatMap((lines, at) => (at === 0 ? lines : ["", ...lines]));
}

function bundleLines({ bundles, members }: Result): string[] {
  const rows = bundles.map(({ agent, items, value }): [string, string, string[]] => [
    named(agent, "Agent"),
    amount(value),
    itemList(items),
  ]);
  return alignedRows([[members ? "Group" : "Agent", "Value", ["Items"]], ...rows], [1]);
}

function memberLines({ members }: Result): string[] {
  if (!members) return [];
  const rows = members.map(({ member, group, item, value }): [string, string, string, string[]] => [
    named(member, "Agent"),
    group,
    amount(value),
    itemList(item === null ? [] : [item]),
  ]);
  return alignedRows([["Member", "Group", "Value", ["Uses"]], ...rows], [2]);
}

function itemList(items: Id[]): string[] {
  const copies = new Map<Id, number>();
  for (const item of items) copies.set(item, (copies.get(item) ?? 0) + 1);
  const names = [...copies].map(([item, count]) => `${named(item, "item")}${count > 1 ? ` × ${count}` : ""}`);
  return names.length === 0 ? ["(nothing)"] : names.map((name, at) => (at < names.length - 1 ? `${name},` : name));
}

function explanations(instance: Instance, result: Result): string[][] {
  return explain(instance, result).map(({ text }) => wrapped("", text.split(" ")));
}
