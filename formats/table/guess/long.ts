// The agent, the item and the value of a long table: by the options, by their headings, or by their cells.

import { counted, quote } from "../../../solver/model/wording.js";
import { eachOf, refuseOptions } from "../../reading.js";
import type { Side } from "../../roles.js";
import { addTo } from "../../values.js";
import { type Heading, has, means } from "../../vocabulary.js";
import { type Column, columnLetter, folded, giving, labelOf, type Row } from "../grid.js";
import { isEmail, isNumber, isProfile, mostly } from "../numeral.js";
import type { Table } from "../table.js";
import { guessPeople } from "./names.js";
import { questionsIn } from "./questions.js";
import { guessRules, HEADED, holdsValues, mayBeAside, proposal } from "./rules.js";

const SOURCES = { easychair: "EasyChair", hotcrp: "HotCRP", openreview: "OpenReview" };
const HEADERS = { hotcrp: ["paper", "email", "preference"], easychair: ["member #", "submission #", "bid"] };

type Found = [agent: Column, item: Column, value: Column];

/** What the options name, and whether they ask for a long table. */
type Named = Partial<Record<"agent" | "item" | "value", Column>> & { isAsked: boolean };

const namesPeople = ({ cells }: Column): boolean => mostly(cells, (cell) => isProfile(cell) || isEmail(cell));
export const keyFor = ({ at, heading }: Column): string => heading || columnLetter(at);

/** False if the table is wide. */
export function guessLong(table: Table): boolean {
  const { reading, options } = table;
  const { layout = "long" } = options;
  // "Project [Bees]" is a column of a form's grid, and names no project.
  const inGrid = new Set(questionsIn(table).flatMap((question) => question.columns));
  const columns = table.inPlay.filter((column) => !inGrid.has(column));
  const [[agent], [item]] = [table.having("name"), table.having("item")];
  const [value, another] = table.givenValues;
  if (inGrid.has(value)) return false;
  if (layout !== "long") refuseOptions(["valueColumn"], `the layout ${quote(layout)}`, reading);
  const isAsked = options.layout === "long" || value?.givenBy === "valueColumn" || Boolean(agent && item);
  if (layout !== "long" || (another && !isAsked)) return false;

  const holds = (name: string) => columns.some(({ heading }) => folded(heading) === name);
  const source = (["hotcrp", "easychair"] as const).find((system) => HEADERS[system].every(holds));
  const named = { agent, item, value, isAsked: isAsked || source !== undefined };
  const headed = byHeadings(table, columns, named, source === "hotcrp");
  const found = headed ?? (inGrid.size === 0 ? byCells(table, { ...named, isAsked }) : undefined);
  if (!found) return false;
  for (const column of columns) if (column.givenBy === "keep") column.overrule("ignore", "not used");
  for (const [at, role] of (["name", "item", "values"] as const).entries())
    found[at].assign(role, "each row gives an agent, an item and a value");

  const [agents, items] = found;
  reading.source = source ?? ([agents, items].some(({ cells }) => cells.some(isProfile)) ? "openreview" : undefined);
  const isByCells = !headed && agents.at > items.at && namesPeople(agents) && !options.agentsIn;
  if ((reading.source || isByCells) && !agent && !item && !(options.agentsIn && !table.header)) {
    const origin = reading.source ? `This looks like a file from ${SOURCES[reading.source]}. ` : "";
    const cause = `${origin}The agents are in column ${agents.label} and the items in column ${items.label}; one without any row is not in the file.`;
    const swap = { agentColumn: keyFor(items), itemColumn: keyFor(agents), label: "Swap agents and items" };
    table.note("sides", cause, { "it is the other way round": swap });
  }
  // An address tells people apart by itself.
  for (const names of [agents, items].filter(
    (some) => some.holds === "words" && some.means("agent", "person", "givenName"),
  ))
    guessPeople(table, names === agents ? "agents" : "items", columns);
  guessRuleRows(table, found[2]);
  for (const column of table.having(undefined)) guessRuleColumn(table, column);
  return true;
}

/** Such as "Capacity,Chess,4". */
function guessRuleRows(table: Table, values: Column): void {
  for (const about of ["items", "agents"] as const) {
    const [nameOf, byName] = [table.namer(about === "items" ? "agents" : "items"), new Map<string, Row[]>()];
    for (const row of table.body) table.reading.given.applyToRow(row, nameOf(row));
    for (const row of table.narrow()) addTo(byName, nameOf(row), row);
    const cellsOf = (rows: Row[]) => () => rows.map((row) => row.at(values.at));
    const lines = [...byName].map(([name, rows]) => [mayHeadRows(name) ? name : "", cellsOf(rows), rows] as const);
    if (lines.some(([name]) => !proposal(name, about))) guessRules(lines, about);
  }
  table.narrow();
}

/** Words that could well name an agent or an item are not enough in a long table. */
export function mayHeadRows(name: string): boolean {
  return mayBeAside(name) && !means(name, "max", "min", "agentFact", "itemFact", "conflict", "shifts");
}

/** A column repeats a limit in every row, and the side to which it keeps shows whose it is. */
function guessRuleColumn(table: Table, column: Column): void {
  const { heading, cells, label } = column;
  // HotCRP's own download notes a conflict beside whatever preference was entered.
  const isNoted = column.means("remark") && cells.some((cell) => has(cell, "notedConflict"));
  if (isNoted || column.means("conflict")) column.assign("conflicts", HEADED);
  const sides: Side[] = has(heading, "ofAgents") ? ["agents", "items"] : ["items", "agents"];
  const roleFor = (side: Side) => (cells.length > 0 && proposal(heading, side)) || "ignore";
  const side = sides.find((some) => roleFor(some) !== "ignore" && table.varying(table.namer(some), column).size === 0);
  if (side) column.assign(roleFor(side), HEADED);
  if (side || !sides.some((some) => /^(min|max)/.test(roleFor(some)))) return;
  const cause = `Column ${label} sounds like a limit, but differs between the rows of one agent and of one item. Make them agree.`;
  throw table.refusal("ambiguous_file", cause, { "it is no limit": giving("ignore", column) });
}

function byHeadings(table: Table, columns: Column[], named: Named, isHotcrp: boolean): Found | undefined {
  const headed = (...words: Heading[]) => words.flatMap((word) => columns.filter((column) => column.means(word)));
  const people = isHotcrp ? headed("email") : headed("agent", "person", "email", "personId");
  const things = headed("item", "itemId", "thing");
  const firstFree = (some: Column[]) => some.find(({ role, holds }) => !role && holds !== "nothing");
  // Naming the papers as the agents makes the reviewers the items.
  const isSwapped = things.some((column) => column === named.agent) || people.some((column) => column === named.item);
  const item = named.item ?? firstFree(isSwapped ? people : things);
  const beside = columns.filter(
    (column) => named.item && column.holds === "words" && repeatsInPairs(column, named.item),
  );
  const agent = named.agent ?? firstFree([...(isSwapped ? things : people), ...beside]);
  if (!agent || !item) return undefined;
  const rest = columns.filter((column) => column.isPlain && ![agent, item, ...people, ...things].includes(column));
  // Of several, the value is one about which agents differ, as they would not about an item's hours or its price.
  const measures = headed("value", "measure").filter((column) => rest.includes(column));
  const varies = (column: Column) => !table.settles(item, column) || column.cells.length % table.body.length > 0;
  const value = named.value ?? (measures.length > 1 ? measures.find(varies) : undefined) ?? measures[0];
  const others = rest.filter((column) => column !== value && holdsValues(column));

  if (value) {
    const isSure = agent.means("agent") && item.means("item") && value.means("value");
    const namesItems = item.holds !== "values" || item.means("itemId");
    // Without a repeated name, "name,Room,Hours" is as likely a wide table.
    const looksLong = isSure ? namesItems || others.length === 0 : namesItems && others.length === 0;
    return named.isAsked || looksLong || repeatsInPairs(agent, item) ? [agent, item, value] : undefined;
  }
  const mostlyRepeats = agent.cells.length > 1.5 * agent.kinds && repeatsInPairs(agent, item);
  if (!named.isAsked && !(columns.length > 3 && item.holds !== "values" && mostlyRepeats)) return undefined;
  const candidates = others[0]
    ? others
    : rest.filter(({ holds, cells }) => holds === "words" && mostly(cells, table.bidIn));
  if (candidates.length < 2) return candidates[0] && [agent, item, candidates[0]];
  const cause = `Each row gives an agent and an item, but ${labelOf(candidates)} could each hold the value.`;
  const remedies = eachOf(candidates, (column) => [`${column.label} does`, giving("values", column)]);
  throw table.refusal("ambiguous_file", cause, remedies);
}

/** Whether agents have several rows, each for another item. */
export function repeatsInPairs(agent: Column, item: Column): boolean {
  if (agent.cells.length !== item.cells.length || agent.allDiffer) return false;
  return new Set(agent.cells.map((name, at) => `${name}\0${item.cells[at]}`)).size > Math.max(agent.kinds, item.kinds);
}

/** Three columns whose headings, if there are any, do not say which is which. */
function byCells(table: Table, { agent, item, isAsked, ...named }: Named): Found | undefined {
  const { inPlay, options } = table;
  const isExtra = (column: Column) =>
    inPlay.length > 3 && (column.means("serial", "remark") || column.holds === "nothing");
  const columns = inPlay.filter((column) => column.role || !(column.means("clerical") || isExtra(column)));
  const cause = `The table has ${counted(columns.length, "column")}. Give three of them the roles name, item and values.`;
  if (isAsked && columns.length !== 3) throw table.refusal("invalid_file", cause);
  if (columns.length !== 3 || (!isAsked && (columns[1].role === "values" || !looksLong(columns, table))))
    return undefined;
  const value = named.value ?? columns.findLast((column) => column !== agent && column !== item) ?? columns[2];
  const [first, second] = columns.filter((column) => column !== value);
  const order = (isTurned: boolean): Found => (isTurned ? [second, first, value] : [first, second, value]);
  if (agent || item) return order(agent === second || item === first);
  if (first.means("item") || second.means("agent")) return order(true);
  if (first.means("agent")) return order(false);
  return order(options.agentsIn ? options.agentsIn === "columns" : namesPeople(second) && !namesPeople(first));
}

function looksLong([first, second, third]: Column[], table: Table): boolean {
  const { header, body, wordIn, bidIn } = table;
  const repeats = !first.allDiffer;
  if (second.cells.length < body.length || !/words|values/.test(third.holds)) return false;
  if (third.holds === "words") {
    // Words for values differ from the items' names, and are fewer.
    const items = new Set(second.cells);
    if (mostly(second.cells, bidIn) || third.cells.some((cell) => items.has(cell))) return false;
    return repeatsInPairs(first, second) || (mostly(third.cells, bidIn) && (repeats || (!header && !second.hasNumber)));
  }
  const unsure = (layout: "matrix" | "wide"): never => {
    throw table.refusal("ambiguous_file", `Column ${second.label} may hold items or values.`, {
      "each row gives an agent, an item and a value": { layout: "long" },
      "each row gives all of one agent's values": { layout },
    });
  };
  if (mostly(second.cells, isNumber)) {
    if (header) return repeats && third.means("value", "measure");
    if (first.cells.every(isNumber) && listsPairs(first, second)) unsure("matrix");
    const areIds = second.cells.every((cell) => /^\d+$/.test(String(cell))) && !second.allDiffer;
    return areIds && !first.hasNumber && repeatsInPairs(first, second);
  }
  // A column of conflicts or of "1st" and "2nd" is an item's.
  if (!repeats && mostly(second.cells, wordIn)) return false;
  if (mostly(second.cells, isProfile)) return true;
  if (repeats && first.holds !== "dates") return !first.cells.every(isNumber) || second.holds !== "values";
  if (second.holds !== "words" || first.holds !== "words" || second.means("remark")) return false;
  return !header || third.means("value") || second.means("item") || unsure("wide");
}

/** Whether two columns of numbers run through pairs of ids: all of them, or many of them in order. */
function listsPairs(left: Column, right: Column): boolean {
  const pairs = left.cells.map((id, at) => [Number(id), Number(right.cells[at])]);
  if (!pairs.flat().every(Number.isInteger) || new Set(pairs.map(String)).size < pairs.length) return false;
  if (left.kinds < 2 || right.kinds < 2 || left.allDiffer) return false;
  const isSorted = pairs.every(([a, b], at) => at === 0 || (a - pairs[at - 1][0] || b - pairs[at - 1][1]) > 0);
  return left.kinds * right.kinds === pairs.length || (isSorted && pairs.length > 5);
}
