// Finds the agent, the item and the value of a long table: by the options, by their headings, or by their cells.

import { refuse } from "../../solver/model/errors.js";
import { counted, listed, quote } from "../../solver/model/wording.js";
import { type Choice, refuseOffering } from "../offers.js";
import { type Parsed, type Reading, refuseOptions } from "../reading.js";
import { allDiffer, type Column, holdsValues, isForm, mostly, namedColumn, nameFor } from "./columns.js";
import { cellAt, columnLabel, type Table } from "./grid.js";
import { folded, isEmail, isProfile, means, type Role } from "./headings.js";
import { isNumber } from "./numeral.js";
import { questionsIn } from "./questions.js";
import { wordReader } from "./words.js";

const ALL_OPTIONS = "the option agentColumn, the option itemColumn and the option valueColumn";

export interface LongColumns {
  agent: Column;
  item: Column;
  value: Column;
  source?: Parsed["source"];
  /** Whether the cells, and not a heading or their order, showed which side are people. */
  isTurned?: boolean;
}

/** Undefined if the table is wide. */
export function findLongColumns(table: Table, all: Column[], reading: Reading): LongColumns | undefined {
  const { layout, valueColumn } = reading.options;
  const questions = questionsIn(all, isForm(table));
  if (valueColumn !== undefined && questions.some(({ text }) => folded(text) === folded(valueColumn))) return undefined;
  if (layout && layout !== "long") {
    refuseOptions(["valueColumn"], `the layout ${quote(layout)}`, reading);
    return undefined;
  }
  // "Project [Bees]" is a column of a form's grid, and names no project.
  const columns = all.filter(({ at }) => !questions.some(({ items }) => items.has(at)));
  const named = namedColumns(columns, reading);
  const long =
    byHeadings(table, columns, named, reading) ??
    (questions.length === 0 ? byCells(table, all, named, reading) : undefined);
  const hasProfiles = long && [long.agent, long.item].some(({ cells }) => cells.some(isProfile));
  return long && { ...long, source: sourceOf(columns) ?? (hasProfiles ? "openreview" : undefined) };
}

/** The columns that the options name, and whether the options ask for a long table. */
interface Named extends Partial<LongColumns> {
  isAsked: boolean;
}

function namedColumns(columns: Column[], reading: Reading): Named {
  const options = ["agentColumn", "itemColumn", "valueColumn"] as const;
  const [agent, item, value] = options.map((option) => namedColumn(option, columns, reading));
  const given = [agent, item, value].filter((column) => column !== undefined);
  if (new Set(given).size < given.length) refuse("invalid_option", `Name different columns in ${ALL_OPTIONS}.`);
  return { agent, item, value, isAsked: reading.options.layout === "long" || value !== undefined || given.length > 1 };
}

function byHeadings(table: Table, columns: Column[], named: Named, reading: Reading): LongColumns | undefined {
  const headed = (...roles: Role[]) => roles.flatMap((role) => columns.filter(({ heading }) => means(heading, role)));
  const isUsed = ({ holds }: Column) => holds !== "nothing";
  const source = sourceOf(columns);
  const people = (source === "hotcrp" ? headed("email") : headed("agent", "person", "email", "personId")).filter(
    isUsed,
  );
  const things = headed("item", "itemId", "thing").filter(isUsed);

  // Naming the papers as the agents makes the reviewers the items.
  const isSwapped = things.some((column) => column === named.agent) || people.some((column) => column === named.item);
  const firstFree = (some: Column[]) => some.find((column) => ![named.agent, named.item, named.value].includes(column));
  const agent = named.agent ?? firstFree(isSwapped ? things : people);
  const item = named.item ?? firstFree(isSwapped ? people : things);
  if (!agent || !item) return undefined;
  const sides = new Set([agent, item, ...people, ...things]);
  const rest = columns.filter((column) => !sides.has(column));
  const measures = headed("value", "measure").filter((column) => !sides.has(column));
  const value = named.value ?? opinionAmong(measures, item, table);
  const others = rest.filter((column) => column !== value && holdsValues(column));

  if (value) {
    const isSure = means(agent.heading, "agent") && means(item.heading, "item") && means(value.heading, "value");
    const namesItems = item.holds !== "values" || means(item.heading, "itemId");
    // Without a repeated name, "name,Room,Hours" is as likely a wide table.
    const looksLong = isSure ? namesItems || others.length === 0 : namesItems && others.length === 0;
    return named.isAsked || source || looksLong || repeatsInPairs(agent, item) ? { agent, item, value } : undefined;
  }
  const mostlyRepeats = agent.cells.length > 1.5 * new Set(agent.cells).size && repeatsInPairs(agent, item);
  if (!named.isAsked && !(columns.length > 3 && item.holds !== "values" && mostlyRepeats)) return undefined;
  const worded = rest.filter(({ holds, cells }) => holds === "words" && mostly(cells, wordReader(reading, true)));
  const candidates = (others.length > 0 ? others : worded).slice(0, 5);
  if (candidates.length < 2) return candidates[0] && { agent, item, value: candidates[0] };
  const labels = candidates.map(({ at }) => columnLabel(table.header, at));
  return refuseOffering(
    "ambiguous_file",
    `Each row gives an agent and an item, but columns ${listed(labels)} could each hold the value. Name one in the option valueColumn.`,
    ...candidates.map((column, at): Choice => [`Take the values from ${labels[at]}`, { valueColumn: nameFor(column) }]),
  );
}

/** The first column in which two rows for one item differ, as its hours or its price would not, or else the first. */
function opinionAmong(measures: Column[], item: Column, { body }: Table): Column | undefined {
  if (measures.length < 2) return measures[0];
  const varies = ({ at }: Column): boolean => {
    const entries = new Map(body.map((row) => [cellAt(row, item.at), cellAt(row, at)]));
    return body.some((row) => entries.get(cellAt(row, item.at)) !== cellAt(row, at));
  };
  return measures.find(varies) ?? measures[0];
}

function sourceOf(columns: Column[]): Parsed["source"] {
  const headings = columns.map(({ heading }) => folded(heading));
  const has = (...names: string[]) => names.every((name) => headings.includes(name));
  if (has("paper", "email", "preference")) return "hotcrp";
  return has("member #", "submission #", "bid") ? "easychair" : undefined;
}

/** Whether agents have several rows, each for another item. */
export function repeatsInPairs(agent: Column, item: Column): boolean {
  if (agent.cells.length !== item.cells.length || allDiffer(agent)) return false;
  const pairs = new Set(agent.cells.map((name, at) => `${name}\0${item.cells[at]}`));
  return pairs.size > Math.max(new Set(agent.cells).size, new Set(item.cells).size);
}

/** Three columns whose headings, if there are any, do not say which is which. */
function byCells(table: Table, all: Column[], named: Named, reading: Reading): LongColumns | undefined {
  const isAside = ({ heading, holds }: Column) =>
    means(heading, "clerical") || (all.length > 3 && (means(heading, "serial", "remark") || holds === "nothing"));
  const columns = all.filter((column) => [named.agent, named.item, named.value].includes(column) || !isAside(column));
  if (named.isAsked && columns.length !== 3)
    refuse(
      "invalid_file",
      `The table has ${counted(columns.length, "column")}. Head three of them agent, item and value, or name them in ${ALL_OPTIONS}.`,
    );
  if (columns.length !== 3 || (!named.isAsked && !looksLong(columns, table, reading))) return undefined;
  const value =
    named.value ?? columns.findLast((column) => column !== named.agent && column !== named.item) ?? columns[2];
  const [first, second] = columns.filter((column) => column !== value);
  const [straight, turned] = [
    { agent: first, item: second, value },
    { agent: second, item: first, value },
  ];
  const { agentsIn } = reading.options;
  if (named.agent || named.item) return named.agent === second || named.item === first ? turned : straight;
  if (means(first.heading, "item") || means(second.heading, "agent")) return turned;
  if (means(first.heading, "agent")) return straight;
  if (agentsIn) return agentsIn === "columns" ? turned : straight;
  return namesPeople(second) && !namesPeople(first) ? { ...turned, isTurned: true } : straight;
}

function namesPeople({ cells }: Column): boolean {
  return mostly(cells, (cell) => isProfile(cell) || isEmail(cell));
}

function looksLong([first, second, third]: Column[], { header, body }: Table, reading: Reading): boolean {
  if (second.cells.length < body.length) return false;
  const repeats = !allDiffer(first);
  if (third.holds === "words") {
    // Words for values differ from the items' names, and are fewer.
    const wordIn = wordReader(reading, true);
    const items = new Set(second.cells);
    if (mostly(second.cells, wordIn) || third.cells.some((cell) => items.has(cell))) return false;
    const isScored = mostly(third.cells, wordIn);
    return repeatsInPairs(first, second) || (isScored && (repeats || (!header && !second.cells.some(isNumber))));
  }
  if (third.holds !== "values") return false;
  const unsure = (otherwise: "matrix" | "wide"): never =>
    refuseOffering(
      "ambiguous_file",
      `Column ${columnLabel(header, second.at)} may hold items or values. Set the option layout to "long" if each row gives an agent, an item and a value, or else to ${quote(otherwise)}.`,
      ["Each row gives an agent, an item and a value", { layout: "long" }],
      ["Each row gives all of one agent's values", { layout: otherwise }],
    );
  if (mostly(second.cells, isNumber)) {
    if (header) return repeats && means(third.heading, "value", "measure");
    if (first.cells.every(isNumber) && listsPairs(first, second)) unsure("matrix");
    return (
      !first.cells.some(isNumber) &&
      repeatsInPairs(first, second) &&
      second.cells.every((cell) => /^\d+$/.test(String(cell))) &&
      !allDiffer(second)
    );
  }
  // A column of conflicts or of "1st" and "2nd" is an item's.
  if (!repeats && mostly(second.cells, wordReader(reading))) return false;
  if (mostly(second.cells, isProfile)) return true;
  if (repeats && first.holds !== "dates") return !first.cells.every(isNumber) || second.holds !== "values";
  if (second.holds !== "words" || first.holds !== "words" || means(second.heading, "remark")) return false;
  return !header || means(third.heading, "value") || means(second.heading, "item") || unsure("wide");
}

/** Whether two columns of numbers run through pairs of ids: all of them, or many of them in order. */
function listsPairs({ cells: left }: Column, { cells: right }: Column): boolean {
  const pairs = left.map((id, at) => [Number(id), Number(right[at])]);
  if (!pairs.flat().every(Number.isInteger) || new Set(pairs.map(String)).size < pairs.length) return false;
  const [lefts, rights] = [new Set(left).size, new Set(right).size];
  if (lefts < 2 || rights < 2 || lefts === pairs.length) return false;
  const isSorted = pairs.every(([a, b], at) => at === 0 || (a - pairs[at - 1][0] || b - pairs[at - 1][1]) > 0);
  return lefts * rights === pairs.length || (isSorted && pairs.length > 5);
}
