// Finds the agent, the item and the value of a long table: by the options, by their headings, or by their cells.

import { refuse } from "../../model/errors.js";
import { counted, listed, quote } from "../../model/wording.js";
import { type Choice, refuseOffering } from "../offers.js";
import type { Parsed, Reading } from "../reading.js";
import { allDiffer, type Column, holdsValues, mostly, namedColumn, nameFor } from "./columns.js";
import { columnLabel, type Table } from "./grid.js";
import { folded, isEmail, isProfile, means, type Role } from "./headings.js";
import { isNumber } from "./numeral.js";
import { splitQuestion } from "./questions.js";
import { wordReader } from "./words.js";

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
  if (layout && layout !== "long") return undefined;
  // "Project [Bees]" is a column of a form's grid, but "Score [0-5]" only states a unit.
  const questions = all.map(({ heading }) => splitQuestion(String(heading))?.question);
  const isInGrid = (at: number) =>
    questions[at] !== undefined && (questions[at] === questions[at - 1] || questions[at] === questions[at + 1]);
  const isQuestion = (name: string) =>
    all.some(({ heading }) => folded(heading) !== folded(name) && folded(heading).startsWith(`${folded(name)} `));
  if (
    valueColumn !== undefined &&
    !all.some(({ heading }) => folded(heading) === folded(valueColumn)) &&
    isQuestion(valueColumn) &&
    valueColumn.length > 1
  )
    return undefined;
  const columns = all.filter((_, at) => !isInGrid(at));
  return (
    byHeadings(table, columns, reading) ?? (columns.length === all.length ? byCells(table, all, reading) : undefined)
  );
}

function byHeadings(table: Table, columns: Column[], reading: Reading): LongColumns | undefined {
  const [agentNamed, itemNamed, valueNamed] = (["agentColumn", "itemColumn", "valueColumn"] as const).map((option) =>
    namedColumn(option, columns, reading),
  );
  const taken = [agentNamed, itemNamed, valueNamed].filter((column) => column !== undefined);
  if (new Set(taken).size < taken.length)
    refuse(
      "invalid_option",
      "The option agentColumn, the option itemColumn and the option valueColumn must name different columns.",
    );
  const isAsked = reading.options.layout === "long" || valueNamed !== undefined || taken.length > 1;
  const headed = (...roles: Role[]) =>
    roles.flatMap((role) =>
      columns.filter(
        (column) =>
          means(column.heading, role) && (column.holds !== "nothing" || role === "value" || role === "measure"),
      ),
    );
  const source = sourceOf(columns);
  const people = source === "hotcrp" ? headed("email") : headed("agent", "person", "email", "personId");
  const things = headed("item", "itemId", "thing");

  // Naming the papers as the agents makes the reviewers the items.
  const isSwapped = (agentNamed && things.includes(agentNamed)) || (itemNamed && people.includes(itemNamed));
  const free = (some: Column[]) => some.find((column) => !taken.includes(column));
  const agent = agentNamed ?? free(isSwapped ? things : people);
  const item = itemNamed ?? free(isSwapped ? people : things);
  const rest = columns.filter((column) => ![agent, item, ...people, ...things].includes(column));
  const value = valueNamed ?? [...headed("value", "measure")].find((column) => rest.includes(column));
  const others = rest.filter((column) => column !== value && holdsValues(column));

  if (agent && item && value) {
    const isSure = means(agent.heading, "agent") && means(item.heading, "item") && means(value.heading, "value");
    const namesItems = item.holds !== "values" || means(item.heading, "itemId");
    // Without a repeated name, "name,Room,Hours" is as likely a wide table.
    const looksLong = isSure ? namesItems || others.length === 0 : namesItems && others.length === 0;
    if (isAsked || source || looksLong || repeatsInPairs(agent, item)) return { agent, item, value, source };
  }
  if (
    agent &&
    item &&
    !value &&
    (isAsked || (columns.length > 3 && repeatsInPairs(agent, item) && item.holds !== "values" && !allDiffer(item)))
  ) {
    const candidates =
      others.length > 0 ? others : rest.filter(({ holds, heading }) => holds === "words" && !means(heading, "remark"));
    if (candidates.length === 1) return { agent, item, value: candidates[0] };
    if (
      candidates.length > 1 &&
      (isAsked || (others.length > 0 && agent.cells.length > 1.5 * new Set(agent.cells).size))
    )
      refuseOffering(
        "ambiguous_file",
        `Each row gives an agent and an item, but the value could be in column ${listed(
          candidates.map(({ at }) => columnLabel(table.header, at)),
          5,
        ).replace(/ and (?!.* and )/, " or ")}. Name one in the option valueColumn.`,
        ...candidates
          .slice(0, 5)
          .map(
            (column): Choice => [`Take the values from ${quote(nameFor(column))}`, { valueColumn: nameFor(column) }],
          ),
      );
  }
  return undefined;
}

function sourceOf(columns: Column[]): Parsed["source"] {
  const headings = columns.map(({ heading }) => folded(heading));
  const has = (...names: string[]) => names.every((name) => headings.includes(name));
  if (has("paper", "email", "preference")) return "hotcrp";
  return has("member #", "submission #", "bid") ? "easychair" : undefined;
}

/** Whether agents have several rows, each for another item. */
function repeatsInPairs(agent: Column, item: Column): boolean {
  if (agent.cells.length !== item.cells.length || allDiffer(agent)) return false;
  const pairs = new Set(agent.cells.map((name, at) => `${name}\0${item.cells[at]}`));
  return pairs.size > Math.max(new Set(agent.cells).size, new Set(item.cells).size);
}

function byCells(table: Table, all: Column[], reading: Reading): LongColumns | undefined {
  const { layout, agentsIn } = reading.options;
  const [agent, item, value] = (["agentColumn", "itemColumn", "valueColumn"] as const).map((option) =>
    namedColumn(option, all, reading),
  );
  const isAsked = layout === "long" || value !== undefined || (agent !== undefined && item !== undefined);
  const isAside = (column: Column) =>
    ![agent, item, value].includes(column) &&
    (means(column.heading, "clerical") ||
      (all.length > 3 && (means(column.heading, "serial", "remark") || column.holds === "nothing")));
  const columns = all.filter((column) => !isAside(column));
  if (isAsked && columns.length !== 3)
    refuse(
      "invalid_file",
      `The table has ${counted(columns.length, "column")}. Head three of them agent, item and value, or name them in the option agentColumn, the option itemColumn and the option valueColumn.`,
    );
  if (columns.length !== 3 || (!isAsked && !looksLong(columns, table, reading))) return undefined;
  const third = value ?? columns.findLast((column) => column !== agent && column !== item) ?? columns[2];
  const [first, second] = columns.filter((column) => column !== third);
  const source = [first, second].some(({ cells }) => cells.some(isProfile)) ? "openreview" : undefined;
  const sides = (isTurned: boolean) =>
    ({ agent: isTurned ? second : first, item: isTurned ? first : second, value: third, source }) as const;
  if (agent || item) return sides(agent === second || item === first);
  if (means(first.heading, "item") || means(second.heading, "agent")) return sides(true);
  if (means(first.heading, "agent") || agentsIn) return sides(agentsIn === "columns" && !means(first.heading, "agent"));
  return { ...sides(namesPeople(second) && !namesPeople(first)), isTurned: namesPeople(second) && !namesPeople(first) };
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
  if (mostly(second.cells, wordReader(reading))) return false;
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
