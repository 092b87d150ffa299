// Rows and columns that are neither agents nor items: rules, appraisals and summaries.

import type { Role, Side } from "../../roles.js";
import { type Heading, isKnown, isLabel, means, WORDS } from "../../vocabulary.js";
import { type Column, type Line, Row } from "../grid.js";
import { budgetSign, type Cell, isNumber, roughly, sum, wholeIn } from "../numeral.js";

/** One of the lines that run the same way. In a long table it takes several rows. */
type Candidate = readonly [name: Cell, cells: () => Cell[], lines: readonly Line[]];

export const HEADED = "its heading, and its cells fit";
export const FIGURE = "neither an agent nor an item";
export const CREDITS = "a limit by credits or hours, which is not supported: limits count items";

/** The role that a word proposes for a line, by whom its cells are about. */
const PROPOSALS: Record<Side, Partial<Record<Role, Heading[]>>> = {
  agents: {
    "max-load": ["most", "max", "load"],
    "min-load": ["least", "min"],
    load: ["shifts"],
    weight: ["share"],
    conflicts: ["conflict"],
    ignore: ["agentFact", "personId", "summary", "credits"],
  },
  items: {
    "max-seats": ["most", "seats"],
    "min-seats": ["least"],
    seats: ["needed"],
    copies: ["copies", "count"],
    conflicts: ["conflict"],
    ignore: ["appraisal", "itemFact", "itemId", "summary"],
  },
};

/** A line about the items looks like one more agent, and the other way round. */
export function proposal(name: Cell, about: Side): Role | undefined {
  const proposals = isKnown(name) ? Object.entries(PROPOSALS[about]) : [];
  return proposals.find(([, words]) => means(name, ...words))?.[0] as Role | undefined;
}

export const mayBeAside = (name: Cell): boolean =>
  isKnown(name) && Boolean(proposal(name, "agents") ?? proposal(name, "items"));

/** Whether it looks like an item's column of numbers, and not like ids, limits or a form's own. */
export function holdsValues({ heading, holds }: Column): boolean {
  return holds === "values" && !isLabel(heading) && !means(heading, "formField") && !proposal(heading, "agents");
}

/** A word gives a line its role only if the numbers fit. One that could name somebody needs a fitting place too. */
export function guessRules(candidates: Candidate[], about: Side): void {
  const names = candidates.map(([name, , [line]]) => (line.role ? "" : name));
  // Max and Min are people, unless they stand side by side at one end of the table.
  const isPair = (two: Cell[]) => two.some((name) => means(name, "min")) && two.some((name) => means(name, "max"));
  const hasBounds = about === "items" && names.length > 3 && [names.slice(0, 2), names.slice(-2)].some(isPair);
  const roles = names.map((name, at): Role | undefined => {
    if (hasBounds && means(name, "max", "min")) return means(name, "max") ? "max-seats" : "min-seats";
    const role = proposal(name, about);
    return role && means(name, "count") && candidates[at][2][0] instanceof Row ? "ignore" : role;
  });
  if (!roles.some(Boolean)) return;
  const plain = candidates.flatMap(([, cells], at) => (!roles[at] && cells().some(isNumber) ? at : []));
  const others = plain.map((at) => candidates[at][1]().map(roughly));
  for (const [at, [name, cells, lines]] of candidates.entries()) {
    const numbers = roles[at] ? cells().map(roughly) : [];
    const role = isExtreme(name, numbers, others) ? "ignore" : roles[at];
    if (!role || (role !== "ignore" && numbers.some((number) => number < 0))) continue;
    const isInside = at > plain[0] && at < plain[plain.length - 1];
    if (means(name, "everyday") && role === roles[at] && (isInside || looksPlain(cells(), others, about, role)))
      continue;
    for (const line of lines) line.assign(role, means(name, "credits") ? CREDITS : role === "ignore" ? FIGURE : HEADED);
  }
}

/** Whether it is an item without which the points fall short, or one more agent who spends as many as the others. */
function looksPlain(cells: Cell[], others: number[][], about: Side, role: Role): boolean {
  const numbers = cells.map(roughly);
  const hasFractions = cells.some((cell) => isNumber(cell) && wholeIn(cell) === undefined);
  if (numbers.some((number) => number < 0) || (hasFractions && role !== "ignore" && role !== "weight")) return true;
  const without = numbers.map((_, at) => sum(others.map((other) => other[at])));
  if (others.length === 0) return false;
  if (about === "agents") return budgetSign(without.map((total, at) => total + numbers[at])) > budgetSign(without);
  // Nobody divides with themselves.
  const isCopy = others.some((other) => other.join() === numbers.join());
  return role === "ignore" && !isCopy && (others.length === 1 || budgetSign([...others, numbers].map(sum)) > 0);
}

/** A line called "Max" that holds the largest of the others is a summary, and no limit. */
function isExtreme(name: Cell, numbers: number[], others: number[][]): boolean {
  const found = WORDS.extreme.exec(String(name));
  if (!found || numbers.length < 2 || others.length === 0) return false;
  const beats = (value: number, at: number) => (found[1] ? value > numbers[at] : value < numbers[at]);
  return numbers.every((own, at) => others.some((row) => row[at] === own)) && !others.some((row) => row.some(beats));
}
