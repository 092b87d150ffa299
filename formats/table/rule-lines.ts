// Rows and columns that are neither agents nor items: rules, appraisals and summaries.

import { refuse } from "../../solver/model/errors.js";
import type { Id, Instance, Range } from "../../solver/model/instance.js";
import { quote } from "../../solver/model/wording.js";
import { noteOffering, type Reading } from "../reading.js";
import { addTo, withConflicts } from "../values.js";
import type { Cell } from "./grid.js";
import { folded, hasRole, means, type Role } from "./headings.js";
import { isBlank, readNumeral, wholeIn } from "./numeral.js";

/** Whom a line's cells are about. A line about the items looks like one more agent. */
export type About = "agents" | "items";

/** A rule, or an aside that is left out. */
export type Sense = "most" | "least" | "exactly" | "copies" | "share" | "conflicts" | "aside";

/** A line with its cell for each agent or item. */
export interface RuleLine {
  sense: Sense;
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
    ["conflict", "conflicts"],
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
    ["conflict", "conflicts"],
    ["appraisal", "aside"],
    ["itemFact", "aside"],
    ["itemId", "aside"],
    ["summary", "aside"],
  ],
};

const READ_AS: Record<About, Partial<Record<Sense, string>>> = {
  agents: {
    most: "the most items that each agent gets",
    least: "the fewest items that each agent gets",
    share: "each agent's share",
    conflicts: "the items that each agent must not get",
  },
  items: {
    most: "each item's seats: the most agents who get it",
    least: "the fewest agents who get each item",
    exactly: "how many agents get each item",
    copies: "the number of copies of each item",
    conflicts: "the agents who must not get each item",
  },
};

/** Returns a function that says what a line is, by its name. `names` are those of all the lines that run its way. */
export function senseAmong(names: Cell[], about: About, way: "row" | "column"): (name: Cell) => Sense | undefined {
  // Max and Min are people, unless they stand side by side at one end of the table.
  const isPair = (two: Cell[]) => two.some((name) => means(name, "min")) && two.some((name) => means(name, "max"));
  const hasBounds = names.length > 3 && (isPair(names.slice(0, 2)) || isPair(names.slice(-2)));
  return (name) => {
    if (!hasRole(name)) return undefined;
    if (about === "items" && means(name, "count")) return way === "column" ? "copies" : "aside";
    if (about === "items" && hasBounds && means(name, "max", "min")) return means(name, "max") ? "most" : "least";
    return SENSES[about].find(([role]) => means(name, role))?.[1];
  };
}

/** Whether a line of this name may turn out to be neither an agent nor an item. */
export function mayBeAside(name: Cell): boolean {
  return hasRole(name) && means(name, "count", ...[...SENSES.agents, ...SENSES.items].map(([role]) => role));
}

/** The instance with the rules that the lines stand for, and a notice for each line. */
export function withRules(instance: Instance, lines: RuleLine[], reading: Reading): Instance {
  const ranges = { agents: new Map<Id, Range>(), items: new Map<Id, Range>() };
  const seen = new Map<string, string>();
  let ruled = { ...instance };
  for (const line of lines) {
    const { sense, about, label } = line;
    noteLine(line, reading);
    if (sense === "aside") continue;
    const earlier = seen.get(sense + about);
    if (earlier && sense !== "conflicts")
      refuse(
        "ambiguous_file",
        `Both ${earlier} and ${label} give ${READ_AS[about][sense]}. Name one of them in the option leaveOut.`,
      );
    seen.set(sense + about, label);

    const cells = line.cells.filter(([, cell]) => sense === "share" || !isBlank(cell));
    const each = (read: typeof countIn) => Object.fromEntries(cells.map(([id, cell]) => [id, read(cell, id, line)]));
    const agents = (instance.valuations as number[][]).length;
    if (sense === "share") ruled.weights = each(shareIn);
    else if (sense === "copies") ruled.copies = each(countIn);
    else if (sense === "conflicts") ruled = withConflicts(ruled, conflictsIn({ ...line, cells }, instance));
    else
      for (const [id, cell] of cells)
        ranges[about].set(id, { ...ranges[about].get(id), ...rangeIn(cell, id, line, agents) });
  }
  if (ranges.agents.size > 0) ruled.loads = { agents: Object.fromEntries(ranges.agents) };
  if (ranges.items.size > 0) ruled.seats = { items: Object.fromEntries(ranges.items) };
  return ruled;
}

function noteLine({ sense, about, name, label }: RuleLine, reading: Reading): void {
  const other = about === "items" ? "an agent" : "an item";
  const done =
    sense === "aside"
      ? `Left out ${label}, as neither an agent nor an item`
      : `Read ${label} as ${READ_AS[about][sense]}`;
  noteOffering(reading, `${done}. If it is ${other}, name it in the option keep.`, [
    `Keep ${quote(name)} as ${other}`,
    { keep: [...(reading.options.keep ?? []), name] },
  ]);
}

/** Each cell lists names from the other side of the table. */
function conflictsIn({ about, label, cells }: RuleLine, instance: Instance): Instance["forbidden"] {
  const side = about === "agents" ? "items" : "agents";
  const names = new Map(instance[side]?.map((name) => [folded(name), name]));
  // A name may hold commas or spaces itself.
  const split = (text: string, [separator, ...finer]: RegExp[]): string[] =>
    names.has(folded(text)) || !separator ? [text] : text.split(separator).flatMap((part) => split(part.trim(), finer));
  const forbidden = new Map<Id, Id[]>();
  for (const [id, cell] of cells) {
    for (const word of split(String(cell), [/[;,|\n]/, / +/])) {
      const name = names.get(folded(word));
      if (name === undefined && /^(none|no|n\/a|0|)$/i.test(word)) continue;
      if (name === undefined)
        refuse(
          "unknown_id",
          `In ${label}, ${quote(word)} for ${quote(id)} is not one of the ${side}. Spell it as the table does.`,
        );
      const [agent, item] = about === "agents" ? [id, name] : [name, id];
      addTo(forbidden, agent, item);
    }
  }
  return forbidden.size > 0 ? Object.fromEntries(forbidden) : undefined;
}

function rangeIn(cell: Cell, id: Id, line: RuleLine, agents: number): Range {
  if (/^(unlimited|no (limit|max(imum)?|min(imum)?)|any|all|∞|inf)$/i.test(String(cell)) && line.sense !== "exactly")
    return line.about === "items" && line.sense === "most" ? { max: agents } : {};
  const [, min, max] = /^(\d+) ?(?:[-–]|to) ?(\d+)$/.exec(String(cell)) ?? [];
  if (min) return { min: Number(min), max: Number(max) };
  const count = countIn(cell, id, line);
  return line.sense === "exactly"
    ? { min: count, max: count }
    : line.sense === "most"
      ? { max: count }
      : { min: count };
}

function countIn(cell: Cell, id: Id, line: RuleLine): number {
  return wholeIn(cell) ?? refuseCell(cell, id, line, "a whole number");
}

function shareIn(cell: Cell, id: Id, line: RuleLine): number {
  const text = String(cell).normalize("NFKC");
  const [, part, whole] = /^(\d+) ?[/⁄] ?(\d+)$/.exec(text) ?? [];
  const numeral = readNumeral(text);
  // A share has no thousands, so a comma in it is a decimal one.
  const share = part ? Number(part) / Number(whole) : numeral?.[text.includes(",") ? "," : "."];
  return share && share > 0 && Number.isFinite(share)
    ? share
    : refuseCell(cell, id, line, "a share such as 2, 25% or 1/3");
}

function refuseCell(cell: Cell, id: Id, { name, label }: RuleLine, expected: string): never {
  return refuse(
    "invalid_value",
    `In ${label}, ${quote(id)} has ${cell === "" ? "nothing" : quote(cell)}, but needs ${expected}. If ${quote(name)} is not a rule, name it in the option leaveOut or the option keep.`,
  );
}
