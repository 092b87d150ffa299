// Rows and columns that are neither agents nor items: rules, appraisals and summaries.

import { refuse } from "../../model/errors.js";
import type { Id, Instance, Range } from "../../model/instance.js";
import { quote } from "../../model/wording.js";
import { noteOffering, type Reading } from "../reading.js";
import type { Cell } from "./grid.js";
import { means, type Role } from "./headings.js";
import { isBlank, readNumeral } from "./numeral.js";

/** Whom a line's cells are about. A line about the items looks like one more agent. */
export type About = "agents" | "items";

export type Rule = "most" | "least" | "exactly" | "copies" | "share";

/** An aside is left out. */
export type Sense = Rule | "aside";

/** A rule with its cell for each agent or item. */
export interface RuleLine {
  rule: Rule;
  about: About;
  name: string;
  /** Such as `column "Max papers"`. */
  label: string;
  cells: [id: Id, cell: Cell][];
}

const SENSES: Record<About, [Role, Sense][]> = {
  agents: [
    ["most", "most"],
    ["max", "most"],
    ["load", "most"],
    ["least", "least"],
    ["min", "least"],
    ["share", "share"],
    ["agentFact", "aside"],
    ["personId", "aside"],
    ["summary", "aside"],
  ],
  items: [
    ["most", "most"],
    ["seats", "most"],
    ["least", "least"],
    ["needed", "exactly"],
    ["copies", "copies"],
    ["appraisal", "aside"],
    ["itemFact", "aside"],
    ["itemId", "aside"],
    ["summary", "aside"],
  ],
};

const READ_AS: Record<About, Partial<Record<Rule, string>>> = {
  agents: {
    most: "the most items that each agent gets",
    least: "the fewest items that each agent gets",
    share: "each agent's share",
  },
  items: {
    most: "each item's seats: the most agents who get it",
    least: "the fewest agents who get each item",
    exactly: "how many agents get each item",
    copies: "the number of copies of each item",
  },
};

/** Returns a function that says what a line is, by its name. `names` are those of all the lines that run its way. */
export function senseAmong(names: Cell[], about: About, way: "row" | "column"): (name: Cell) => Sense | undefined {
  // Max and Min are people, unless they stand side by side at one end of the table.
  const isPair = (two: Cell[]) => two.some((name) => means(name, "min")) && two.some((name) => means(name, "max"));
  const hasBounds = names.length > 3 && (isPair(names.slice(0, 2)) || isPair(names.slice(-2)));
  return (name) => {
    if (about === "items" && means(name, "count")) return way === "column" ? "copies" : "aside";
    if (about === "items" && hasBounds && means(name, "max", "min")) return means(name, "max") ? "most" : "least";
    return SENSES[about].find(([role]) => means(name, role))?.[1];
  };
}

/** Whether a line of this name may turn out to be neither an agent nor an item. */
export function mayBeAside(name: Cell): boolean {
  return means(name, "count", ...[...SENSES.agents, ...SENSES.items].map(([role]) => role));
}

export function noteAside(name: string, label: string, about: About, reading: Reading): void {
  const other = about === "items" ? "an agent" : "an item";
  noteOffering(reading, `Left out ${label}, which is not ${other}. If it is, name it in the option keep.`, [
    `Keep ${quote(name)} as ${other}`,
    { keep: [...(reading.options.keep ?? []), name] },
  ]);
}

/** The fields of an instance that the lines stand for. */
export function rulesFrom(lines: RuleLine[], agents: number, reading: Reading): Instance {
  const ranges = { agents: new Map<Id, Range>(), items: new Map<Id, Range>() };
  const rules: Instance = {};
  const seen = new Map<string, string>();
  for (const line of lines) {
    const { rule, about, name, label } = line;
    const earlier = seen.get(rule + about);
    if (earlier)
      refuse(
        "ambiguous_file",
        `Both ${earlier} and ${label} give ${READ_AS[about][rule]}. Name one of them in the option leaveOut.`,
      );
    seen.set(rule + about, label);
    const cells = line.cells.filter(([, cell]) => rule === "share" || !isBlank(cell));
    if (rule === "share") rules.weights = Object.fromEntries(cells.map(([id, cell]) => [id, shareIn(cell, id, line)]));
    else if (rule === "copies")
      rules.copies = Object.fromEntries(cells.map(([id, cell]) => [id, countIn(cell, id, line)]));
    else
      for (const [id, cell] of cells)
        ranges[about].set(id, { ...ranges[about].get(id), ...rangeIn(cell, id, line, agents) });

    const other = about === "items" ? "an agent" : "an item";
    const { keep = [], leaveOut = [] } = reading.options;
    noteOffering(
      reading,
      `Read ${label} as ${READ_AS[about][rule]}. If it is ${other}, name it in the option keep.`,
      [`Keep ${quote(name)} as ${other}`, { keep: [...keep, name] }],
      [`Leave out ${quote(name)}`, { leaveOut: [...leaveOut, name] }],
    );
  }
  if (ranges.agents.size > 0) rules.loads = { agents: Object.fromEntries(ranges.agents) };
  if (ranges.items.size > 0) rules.seats = { items: Object.fromEntries(ranges.items) };
  return rules;
}

function rangeIn(cell: Cell, id: Id, line: RuleLine, agents: number): Range {
  if (/^(unlimited|no (limit|max(imum)?|min(imum)?)|any|all|∞|inf)$/i.test(String(cell)) && line.rule !== "exactly")
    return line.about === "items" && line.rule === "most" ? { max: agents } : {};
  const [, min, max] = /^(\d+) ?(?:[-–]|to) ?(\d+)$/.exec(String(cell)) ?? [];
  if (min) return { min: Number(min), max: Number(max) };
  const count = countIn(cell, id, line);
  return line.rule === "exactly" ? { min: count, max: count } : line.rule === "most" ? { max: count } : { min: count };
}

function countIn(cell: Cell, id: Id, line: RuleLine): number {
  const [, digits] = /^(\d{1,9})(?:[.,]00?)?$/.exec(String(cell)) ?? [];
  return digits ? Number(digits) : refuseCell(cell, id, line, "a whole number");
}

function shareIn(cell: Cell, id: Id, line: RuleLine): number {
  const text = String(cell).normalize("NFKC");
  const [, part, whole] = /^(\d+) ?[/⁄] ?(\d+)$/.exec(text) ?? [];
  const numeral = readNumeral(text);
  // A share has no thousands, so a comma in it is a decimal one.
  const share = part ? Number(part) / Number(whole) : numeral?.[text.includes(",") ? "," : "."];
  return share && share > 0 && Number.isFinite(share) ? share : refuseCell(cell, id, line, "such as 2, 25% or 1/3");
}

function refuseCell(cell: Cell, id: Id, { rule, about, label }: RuleLine, expected: string): never {
  return refuse(
    "invalid_value",
    `The ${label} gives ${READ_AS[about][rule]}, but has ${cell === "" ? "nothing" : quote(cell)} for ${quote(id)}. Type ${rule === "share" ? "a share " : ""}${expected}, or name it in the option leaveOut or the option keep.`,
  );
}
