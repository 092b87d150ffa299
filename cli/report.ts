import { explain, type Instance, type Parsed, type Result } from "../sdk/index.js";
import { counted, grouped, listed, money, named, readProblem, verdictOf } from "../sdk/internal.js";
import type { Flags } from "./arguments.js";
import { changeLines } from "./changes.js";
import { withFlags } from "./flag-names.js";
import { linesByAgent, linesByItem, memberLines } from "./tables.js";
import { paragraph } from "./terminal.js";
import { verdictSections } from "./verdicts.js";
import { place } from "./wording.js";

/** What changed, who gets what, then why that is fair to each agent, then how fair and how good it is in all. */
export function reportSections(
  instance: Instance,
  result: Result,
  flags: Flags,
  withoutEnvy?: () => Result,
  labels?: Parsed["labels"],
): string[][] {
  const problem = readProblem(instance);
  const verdict = verdictOf(problem, result, { withoutEnvy });
  const byItem = flags["by-item"];
  return [
    changeLines(problem, result),
    byItem ? linesByItem(problem, result, labels) : [],
    // Only the table by agent has the payments.
    byItem && problem.cash === undefined ? [] : linesByAgent(problem, result, labels),
    memberLines(result),
    ...(flags.brief ? [] : explain(instance, result).map(({ text }) => paragraph(text))),
    [...choices(result), ...spareSeats(result), ...transfers(result)].flatMap(paragraph),
    ...verdictSections(verdict),
    [
      `Procedure: ${result.procedure}. Guarantee: ${result.guarantee}.`,
      ...verdict.remarks.map(({ parts }) => withFlags(parts)),
      ...(result.fairness.ef1 === false ? ["Warning: this division is not EF1."] : []),
    ].flatMap(paragraph),
  ];
}

function choices({ choices }: Result): string[] {
  if (!choices) return [];
  const counts = [...choices.ranked, { rank: 0, count: choices.unranked }].filter(({ count }) => count > 0);
  const text = counts.map(({ rank, count }) => `${place(rank)}: ${grouped(count)}`).join(", ");
  return text ? [`${text[0].toUpperCase()}${text.slice(1)}.`] : [];
}

function spareSeats(result: Result): string[] {
  const closed = new Set(result.closed);
  const spare = result.spare?.filter(({ item }) => !closed.has(item)) ?? [];
  const total = spare.reduce((sum, { count }) => sum + count, 0);
  const places = spare.map(({ item, count }) => `${named(item, "item")} (${grouped(count)})`);
  return total > 0 ? [`${counted(total, "spare seat")}: ${listed(places)}.`] : [];
}

function transfers({ transfers = [] }: Result): string[] {
  return transfers.map(
    ({ from, to, amount }) => `${named(from, "Agent")} pays ${named(to, "agent")} ${money(amount)}.`,
  );
}
