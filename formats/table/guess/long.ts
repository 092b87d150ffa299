// The agent, the item and the value of a long table: by the options, by their headings, or by their cells.

import { counted, listed, quote } from "../../../solver/model/wording.js";
import { giving, note, type Reading, type Remedy, refusal, refuseOptions } from "../../reading.js";
import type { Side } from "../../roles.js";
import { addTo } from "../../values.js";
import { type Heading, has, means } from "../../vocabulary.js";
import { holdsValues, inPlay, isEmail, isProfile, mayBeAside, proposal, questionsIn } from "../columns.js";
import {
  allDiffer,
  assign,
  type Column,
  cellAt,
  columnLabel,
  columnLetter,
  folded,
  mostly,
  type Row,
  type Table,
  withRole,
} from "../grid.js";
import { namerOf, namesWithSeveral, repeatsInPairs } from "../namer.js";
import { isNumber } from "../numeral.js";
import { wordReader } from "../words.js";
import { guessPeople } from "./names.js";
import { guessRules, HEADED } from "./rules.js";

const SOURCES = { easychair: "EasyChair", hotcrp: "HotCRP", openreview: "OpenReview" };

/** The third is whether the cells, and not a heading or their order, showed which side are people. */
type Found = [agent: Column, item: Column, value: Column, isTurned?: boolean];

/** What the options name, and whether they ask for a long table. */
type Named = Partial<Record<"agent" | "item" | "value", Column>> & { isAsked: boolean };

/** False if the table is wide. */
export function guessLong(table: Table, reading: Reading): boolean {
  const { layout, agentsIn } = reading.options;
  const [all, questions] = [inPlay(table), questionsIn(table)];
  // "Project [Bees]" is a column of a form's grid, and names no project.
  const columns = all.filter((column) => !questions.some(({ items }) => items.has(column)));
  const values = withRole(all, "values").filter(({ givenBy }) => givenBy !== "keep");
  const [[agent], [item], [value]] = [withRole(all, "name"), withRole(all, "item"), values];
  if (value && !columns.includes(value)) return false;
  if (layout && layout !== "long") refuseOptions(["valueColumn"], `the layout ${quote(layout)}`, reading);
  const isAsked = layout === "long" || value?.givenBy === "valueColumn" || Boolean(agent && item);
  if ((layout && layout !== "long") || (values.length > 1 && !isAsked)) return false;

  const named = { agent, item, value, isAsked };
  const found =
    byHeadings(table, columns, named, reading) ?? (questions.length === 0 && byCells(table, all, named, reading));
  if (!found) return false;
  for (const column of all)
    if (column.givenBy === "keep") Object.assign(column, { role: "ignore", reason: "not used" });
  for (const [at, role] of (["name", "item", "values"] as const).entries())
    assign(found[at] as Column, role, "each row gives an agent, an item and a value");
  const [agents, items, , isTurned] = found;
  const source =
    sourceOf(columns) ?? ([agents, items].some(({ cells }) => cells.some(isProfile)) ? "openreview" : undefined);
  reading.source = source;
  if ((source || isTurned) && !agent && !item && !(agentsIn && !table.header)) {
    const key = ({ at, heading }: Column) => String(heading) || columnLetter(at);
    const origin = source ? `This looks like a file from ${SOURCES[source]}. ` : "";
    const cause = `${origin}The agents are in column ${columnLabel(agents)} and the items in column ${columnLabel(items)}; one without any row is not in the file.`;
    note(reading, "sides", cause, [
      "it is the other way round",
      { agentColumn: key(items), itemColumn: key(agents) },
      "Swap agents and items",
    ]);
  }
  // An address tells people apart by itself.
  for (const [side, { heading, holds }] of [
    ["agents", agents],
    ["items", items],
  ] as const)
    if (holds === "words" && means(heading, "agent", "person", "givenName")) guessPeople(table, side, all);
  guessLongRules(table, found[2], reading);
  return true;
}

/** Rows such as "Capacity,Chess,4", and columns that repeat a limit in every row. */
function guessLongRules(table: Table, values: Column, reading: Reading): void {
  const nameOf = { agents: namerOf(table, "agents").nameOf, items: namerOf(table, "items").nameOf };
  for (const [side, about] of [
    ["agents", "items"],
    ["items", "agents"],
  ] as const) {
    const byName = new Map<string, Row[]>();
    for (const row of table.body) reading.given.applyToRow(row, nameOf[side](row));
    for (const row of withRole(table.body, undefined)) addTo(byName, nameOf[side](row), row);
    const candidates = [...byName].map(([name, lines]) => ({
      lines,
      name: mayHeadRows(name) ? name : "",
      cells: () => lines.map((row) => cellAt(row, values.at)),
    }));
    if (candidates.some(({ name }) => !proposal(name, about))) guessRules(candidates, about, "row");
  }
  const body = withRole(table.body, undefined, "values");
  for (const column of withRole(table.columns, undefined)) {
    const { at, heading, cells } = column;
    // HotCRP's own download notes a conflict beside whatever preference was entered.
    if (means(heading, "conflict") || (means(heading, "remark") && cells.some((cell) => has(cell, "notedConflict"))))
      assign(column, "conflicts", HEADED);
    // Which side a limit keeps to shows whose it is.
    const sides: Side[] = has(heading, "ofAgents") ? ["agents", "items"] : ["items", "agents"];
    const proposed = sides.filter((side) => cells.length > 0 && (proposal(heading, side) ?? "ignore") !== "ignore");
    const side = proposed.find((some) => namesWithSeveral(body, nameOf[some], (row) => cellAt(row, at)).size === 0);
    if (side) assign(column, proposal(heading, side) ?? "ignore", HEADED);
    else if (proposed.some((some) => /^(min|max)/.test(proposal(heading, some) ?? "")))
      throw refusal(
        reading,
        "ambiguous_file",
        `Column ${columnLabel(column)} sounds like a limit, but differs between the rows of one agent and of one item. Make them agree.`,
        ["it is none", giving("ignore", [column]), "Leave it out"],
      );
  }
}

/** Words that could well name an agent or an item are not enough in a long table. */
export function mayHeadRows(name: string): boolean {
  return mayBeAside(name) && !means(name, "max", "min", "agentFact", "itemFact", "conflict", "shifts");
}

function byHeadings(table: Table, columns: Column[], named: Named, reading: Reading): Found | undefined {
  const headed = (...words: Heading[]) =>
    words.flatMap((word) => columns.filter(({ heading }) => means(heading, word)));
  const isUsed = ({ holds }: Column) => holds !== "nothing";
  const source = sourceOf(columns);
  const people = (source === "hotcrp" ? headed("email") : headed("agent", "person", "email", "personId")).filter(
    isUsed,
  );
  const things = headed("item", "itemId", "thing").filter(isUsed);

  // Naming the papers as the agents makes the reviewers the items.
  const isSwapped = things.some((column) => column === named.agent) || people.some((column) => column === named.item);
  const item = named.item ?? withRole(isSwapped ? people : things, undefined)[0];
  const repeatsBeside = (column: Column) =>
    named.item && column.holds === "words" && repeatsInPairs(column, named.item);
  const agent =
    named.agent ??
    withRole(isSwapped ? things : people, undefined)[0] ??
    withRole(columns, undefined).find(repeatsBeside);
  if (!agent || !item) return undefined;
  const sides = new Set([agent, item, ...people, ...things]);
  const rest = withRole(columns, undefined, "values").filter((column) => !sides.has(column));
  // Of several, the value is one about which agents differ, as they would not about an item's hours or its price.
  const measures = headed("value", "measure").filter((column) => rest.includes(column));
  const varies = ({ at }: Column) =>
    namesWithSeveral(
      table.body,
      (row) => cellAt(row, item.at),
      (row) => `=${cellAt(row, at)}`,
    ).size > 0;
  const value = named.value ?? (measures.length > 1 ? measures.find(varies) : undefined) ?? measures[0];
  const others = rest.filter((column) => column !== value && holdsValues(column));

  if (value) {
    const isSure = means(agent.heading, "agent") && means(item.heading, "item") && means(value.heading, "value");
    const namesItems = item.holds !== "values" || means(item.heading, "itemId");
    // Without a repeated name, "name,Room,Hours" is as likely a wide table.
    const looksLong = isSure ? namesItems || others.length === 0 : namesItems && others.length === 0;
    return named.isAsked || source || looksLong || repeatsInPairs(agent, item) ? [agent, item, value] : undefined;
  }
  const mostlyRepeats = agent.cells.length > 1.5 * new Set(agent.cells).size && repeatsInPairs(agent, item);
  if (!named.isAsked && !(columns.length > 3 && item.holds !== "values" && mostlyRepeats)) return undefined;
  const worded = rest.filter(({ holds, cells }) => holds === "words" && mostly(cells, wordReader(reading, true)));
  const candidates = (others.length > 0 ? others : worded).slice(0, 5);
  if (candidates.length < 2) return candidates[0] && [agent, item, candidates[0]];
  const cause = `Each row gives an agent and an item, but columns ${listed(candidates.map(columnLabel))} could each hold the value.`;
  throw refusal(reading, "ambiguous_file", cause, ...candidates.map(asValues));
}

export const asValues = (column: Column): Remedy => [
  `${columnLabel(column)} holds the values`,
  giving("values", [column]),
];

function sourceOf(columns: Column[]): Reading["source"] {
  const holds = (...names: string[]) => names.every((name) => columns.some(({ heading }) => folded(heading) === name));
  return holds("paper", "email", "preference")
    ? "hotcrp"
    : holds("member #", "submission #", "bid")
      ? "easychair"
      : undefined;
}

/** Three columns whose headings, if there are any, do not say which is which. */
function byCells(table: Table, all: Column[], named: Named, reading: Reading): Found | undefined {
  const isAside = ({ heading, holds }: Column) =>
    means(heading, "clerical") || (all.length > 3 && (means(heading, "serial", "remark") || holds === "nothing"));
  const columns = all.filter((column) => column.role || !isAside(column));
  if (named.isAsked && columns.length !== 3)
    throw refusal(
      reading,
      "invalid_file",
      `The table has ${counted(columns.length, "column")}. Give three of them the roles name, item and values.`,
    );
  if (columns.length !== 3 || (!named.isAsked && (columns[1].role === "values" || !looksLong(columns, table, reading))))
    return undefined;
  const value =
    named.value ?? columns.findLast((column) => column !== named.agent && column !== named.item) ?? columns[2];
  const [first, second] = columns.filter((column) => column !== value);
  const order = (isTurned: boolean): Found => (isTurned ? [second, first, value] : [first, second, value]);
  const { agentsIn } = reading.options;
  if (named.agent || named.item) return order(named.agent === second || named.item === first);
  if (means(first.heading, "item") || means(second.heading, "agent")) return order(true);
  if (means(first.heading, "agent") || agentsIn) return order(!means(first.heading, "agent") && agentsIn === "columns");
  const namesPeople = ({ cells }: Column) => mostly(cells, (cell) => isProfile(cell) || isEmail(cell));
  return namesPeople(second) && !namesPeople(first) ? [second, first, value, true] : order(false);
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
  const unsure = (layout: "matrix" | "wide"): never => {
    const ways: Remedy[] = [
      ["each row gives an agent, an item and a value", { layout: "long" }],
      ["each row gives all of one agent's values", { layout }],
    ];
    throw refusal(reading, "ambiguous_file", `Column ${columnLabel(second)} may hold items or values.`, ...ways);
  };
  if (mostly(second.cells, isNumber)) {
    if (header) return repeats && means(third.heading, "value", "measure");
    if (first.cells.every(isNumber) && listsPairs(first, second)) unsure("matrix");
    const areIds = second.cells.every((cell) => /^\d+$/.test(String(cell))) && !allDiffer(second);
    return areIds && !first.cells.some(isNumber) && repeatsInPairs(first, second);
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
