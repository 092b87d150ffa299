// Rows and columns that are neither agents nor items: rules, appraisals and summaries.

import type { Role, Side } from "../../roles.js";
import { has, means, WORDS } from "../../vocabulary.js";
import { proposal } from "../columns.js";
import { assign, type Cell, type Line } from "../grid.js";
import { isNumber, roughly, wholeIn } from "../numeral.js";

/** One of the lines that run the same way. Its cells are about the agents, or about the items. */
export interface Candidate {
  lines: Line[];
  name: Cell;
  cells(): Cell[];
}

export const HEADED = "its heading, and its cells and place fit";
export const FIGURE = "neither an agent nor an item";
export const CREDITS = "a limit by credits or hours, which is not supported: limits count items";

/** A word gives a line its role only if the numbers fit. One that could name somebody needs a fitting place too. */
export function guessRules(candidates: Candidate[], about: Side, way: "row" | "column"): void {
  // Max and Min are people, unless they stand side by side at one end of the table.
  const isPair = (two: Candidate[]) =>
    two.some(({ name }) => means(name, "min")) && two.some(({ name }) => means(name, "max"));
  const hasBounds =
    about === "items" && candidates.length > 3 && (isPair(candidates.slice(0, 2)) || isPair(candidates.slice(-2)));
  const roles = candidates.map(({ name }): Role | undefined => {
    if (hasBounds && means(name, "max", "min")) return means(name, "max") ? "max-seats" : "min-seats";
    const role = proposal(name, about);
    return role === "copies" && way === "row" && means(name, "count") ? "ignore" : role;
  });
  if (!roles.some(Boolean)) return;
  const plain = candidates.flatMap(({ cells }, at) => (!roles[at] && cells().some(isNumber) ? at : []));
  const others = plain.map((at) => candidates[at].cells().map(roughly));
  for (const [at, { lines, name, cells }] of candidates.entries()) {
    const role = roles[at];
    if (!role) continue;
    const numbers = cells().map(roughly);
    const isEveryday = means(name, "everyday");
    const isInside = at > plain[0] && at < plain[plain.length - 1];
    const isCount = role !== "ignore" && role !== "weight";
    const isMisfit = (cell: Cell) =>
      isNumber(cell) && (roughly(cell) < 0 || (isEveryday && isCount && wholeIn(cell) === undefined));
    if ((isEveryday || role !== "ignore") && !isExtreme(name, numbers, others) && cells().some(isMisfit)) continue;
    if (isEveryday && (isInside || spendsPoints(numbers, others, about, role))) continue;
    const isAside = role === "ignore" || isExtreme(name, numbers, others);
    for (const line of lines)
      assign(line, isAside ? "ignore" : role, means(name, "credits") ? CREDITS : isAside ? FIGURE : HEADED);
  }
}

/** How sure it is that everybody spent the same points: not at all, by a sum that many share, or by a round one. */
export function budgetSign(totals: number[]): number {
  if (totals.length < 2 || totals.some((total) => !total || Math.abs(total - totals[0]) > 1e-9)) return 0;
  return Math.round(totals[0] * 1e6) % 5e7 === 0 ? 2 : totals.length > 3 ? 1 : 0;
}

export const sum = (numbers: number[]): number => numbers.reduce((total, number) => total + number, 0);

/** Whether it is one more agent who spends the same points as the others, or an item without which the points fall short. */
function spendsPoints(numbers: number[], others: number[][], about: Side, role: Role): boolean {
  const isCopy = others.some((other) => other.join() === numbers.join());
  if (about === "items") return role === "ignore" && !isCopy && budgetSign([...others, numbers].map(sum)) > 0;
  const without = numbers.map((_, at) => sum(others.map((other) => other[at])));
  return budgetSign(without.map((total, at) => total + numbers[at])) > budgetSign(without);
}

/** A line called "Max" that holds the largest of the others is a summary, and no limit. */
function isExtreme(name: Cell, numbers: number[], others: number[][]): boolean {
  if (!has(name, "extreme") || numbers.length < 2 || others.length === 0) return false;
  const better = WORDS.extreme.exec(String(name))?.[1] ? Math.max : Math.min;
  return numbers.every(
    (number, at) => number === others.reduce((best, other) => better(best, other[at]), others[0][at]),
  );
}
