import { explain, type Goal, type Instance, type Result } from "../sdk/index.js";
import { counted, grouped, listed, type Problem, readProblem } from "../sdk/internal.js";
import type { Flags } from "./arguments.js";
import { linesByAgent, linesByItem, memberLines } from "./tables.js";
import { paragraph } from "./terminal.js";
import { verdictLines } from "./verdicts.js";
import { money, named, place } from "./wording.js";

const GOALS: Record<Goal, string> = {
  least: "the most for the worst off",
  nash: "the highest Nash welfare",
  total: "the best total",
  "envy-free": "the least envy",
};

/** Who gets what, then why that is fair to each agent, then how fair and how good it is in all. */
export function reportSections(instance: Instance, result: Result, flags: Flags): string[][] {
  const problem = readProblem(instance);
  const byItem = flags["by-item"];
  return [
    byItem ? linesByItem(problem, result) : [],
    // Only the table by agent has the payments.
    byItem && problem.cash === undefined ? [] : linesByAgent(problem, result),
    memberLines(result),
    ...(flags.brief ? [] : explain(instance, result).map(({ text }) => paragraph(text))),
    [...choices(result), ...spareSeats(result), ...transfers(result)].flatMap(paragraph),
    verdictLines(result.fairness, result.bundles, result.meaning),
    [
      `Procedure: ${result.procedure}. Guarantee: ${result.guarantee}.`,
      ...quality(result),
      ...avoidableEnvy(result),
      ...tooFewItems(problem, result),
      ...(result.fairness.ef1 === false ? ["Warning: this division is not EF1."] : []),
    ].flatMap(paragraph),
  ];
}

function choices({ choices }: Result): string[] {
  if (!choices) return [];
  const counts = [...choices.ranked, { rank: 0, count: choices.unranked }].filter(({ count }) => count > 0);
  const parts = counts.map(({ rank, count }) => `${place(rank)}: ${grouped(count)}`);
  return parts.length > 0 ? [`${parts.join(", ")}.`.replace(/^n/, "N")] : [];
}

function spareSeats({ spare = [] }: Result): string[] {
  const total = spare.reduce((sum, { count }) => sum + count, 0);
  const places = spare.map(({ item, count }) => `${named(item, "item")} (${grouped(count)})`);
  return total > 0 ? [`${counted(total, "spare seat")}: ${listed(places)}.`] : [];
}

function transfers({ transfers = [] }: Result): string[] {
  return transfers.map(
    ({ from, to, amount }) => `${named(from, "Agent")} pays ${named(to, "agent")} ${money(amount)}.`,
  );
}

function quality({ goal, optimal, welfare, meaning }: Result): string[] {
  if (!goal) return [];
  const aim = `Goal: ${GOALS[goal]}.`;
  if (optimal) return [`${aim} This is proved to be the best possible.`];
  const nash = goal === "nash" && gap(welfare.nash, welfare.bounds.nash);
  const total = gap(welfare.total, welfare.bounds.total);
  if (nash) return [`${aim} This is ${nash} the best possible.`];
  if (!total) return [`${aim} A better division may exist.`];
  return [`${aim} The total${meaning === "cost" ? " cost" : ""} is ${total} the best possible.`];
}

/** Rounded up, so that it stays true. */
function gap(reached: number | null, bound: number | null): string | undefined {
  if (!reached || !bound) return undefined;
  const share = (bound - reached) / Math.abs(bound);
  return share < 1e-12 ? "equal to" : `within ${Math.ceil(share * 1_000) / 10}% of`;
}

function avoidableEnvy({ envyFreeExists, goal }: Result): string[] {
  if (envyFreeExists === undefined) return [];
  if (!envyFreeExists) return ["No division within the rules is envy-free."];
  return [`An envy-free division exists.${goal === "envy-free" ? "" : " To get it, add --goal envy-free."}`];
}

function tooFewItems({ holders, units, rules, cash }: Problem, { welfare }: Result): string[] {
  if (holders.count <= units.count || rules.seats || welfare.total <= 0 || cash !== undefined) return [];
  return ["There are more agents than items. If several may share an item, say how many with --max-seats."];
}
