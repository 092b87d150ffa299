// The columns whose cells name items: one for each choice, or one that holds a whole list.

import { saidBy } from "../../meaning.js";
import { eachOf } from "../../reading.js";
import { has, isLabel } from "../../vocabulary.js";
import { Column, folded, giving, Row } from "../grid.js";
import { budgetSign, type Cell, isBlank, isNumber, mostly, roughly, sum, wholeIn } from "../numeral.js";
import { Table } from "../table.js";
import { choiceIn, rankIn } from "../words.js";
import { guessNames, guessPeople } from "./names.js";
import { CREDITS, HEADED, holdsValues, mayBeAside, proposal } from "./rules.js";

const SEPARATORS = [";", ">", "|", "\n", ","];

export const isNoChoice = (cell: Cell): boolean => isBlank(cell) || has(cell, "noChoice");

export function partsOf(cell: Cell, separator: string): string[] {
  return `${cell}`.split(separator).flatMap((part) => (isNoChoice(part.trim()) ? [] : part.trim()));
}

/** False if the table holds no choices. */
export function guessChoices(table: Table): boolean {
  const { layout, agentsIn } = table.options;
  const given = table.having("choice", "ticks");
  const isAsked = layout === "choices" || given.length > 0;
  if (!isAsked && (layout || table.givenValues.length > 0 || agentsIn === "columns")) return false;
  if (given.length > 1 || (given.length === 1 && !choiceIn(given[0].heading))) orderGiven(given);
  else if (!byHeadings(table, isAsked) && given.length === 0 && !inOneCell(table) && !(isAsked && byPlace(table)))
    return false;

  const [first] = table.having("choice", "ticks");
  const others = table.having(undefined).filter((column) => !table.isClerical(column));
  // The names stand before the choices or under a heading that says so, and may well be numbers.
  const isPlaced = ({ at, heading, holds }: Column) => at < first.at || isLabel(heading) || holds === "emails";
  const candidates = others.filter((column) => isPlaced(column) && !column.means("item", "agentFact"));
  if (table.having("name")[0] ?? guessNames(table, candidates, [], true)) guessPeople(table, "agents", others, true);
  for (const column of others) {
    const role = proposal(column.heading, "agents") ?? "ignore";
    if (role !== "ignore" || column.means("credits")) column.assign(role, role === "ignore" ? CREDITS : HEADED);
  }
  for (const column of table.having("values", "item")) column.overrule("ignore", "not used beside choices");
  const nameOf = table.namer("agents");
  for (const row of table.body) table.reading.given.applyToRow(row, nameOf(row));
  return true;
}

function orderGiven(columns: Column[]): void {
  const ranks = columns.map(({ heading }) => choiceIn(heading)?.rank ?? 0);
  const areTelling = Math.min(...ranks) === 1 && Math.max(...ranks) > 1;
  for (const [at, column] of columns.entries()) column.rank = areTelling ? ranks[at] : at + 1;
  const [first, second] = columns;
  // One name may hold a comma.
  const turnsUp = (some: string) => (some !== "," || first.role === "ticks") && first.cells.join("").includes(some);
  if (!second) first.separator = separatorIn(first, SEPARATORS) ?? SEPARATORS.find(turnsUp);
}

/** An option may have named the column as that of the items. */
function choose(column: Column, reason: string, details: Partial<Column>): void {
  Object.assign(column, { role: "choice", reason: column.reason ?? reason }, details);
}

function byPlace(table: Table): true {
  const isAside = (some: Column) =>
    isLabel(some.heading) || some.means("remark", "surname") || /emails|dates/.test(some.holds);
  const columns = table.inPlay.filter((column) => column.role !== "name" && !isAside(column));
  const first = table.having("name")[0] ?? table.inPlay.findLast((column) => column.means("agent")) ?? columns[0];
  const rest = columns.filter(({ at, heading }) => at > first.at && !mayBeAside(heading));
  if (rest.length === 0) throw table.refusal("invalid_file", "The table has no column of choices after the names.");
  for (const [at, column] of rest.entries()) choose(column, "it follows the names", { rank: at + 1 });
  return true;
}

function byHeadings(table: Table, isAsked: boolean): boolean {
  const columns = table.inPlay.filter(({ role }) => role !== "name");
  const headed = columns.flatMap((column) => {
    const choice = choiceIn(column.heading);
    return choice && choice.rank > 0 && !has(column.heading, "explains") ? [{ column, ...choice }] : [];
  });
  const ranked = new Set(headed.map(({ column }) => column));
  const hasValues = columns.some((column) => !ranked.has(column) && holdsValues(column));
  const sure = headed.filter((choice) => choice.isSure);
  const [last] = sure.toSorted((a, b) => b.rank - a.rank);
  const backup = last && columns.find(({ heading }) => has(heading, "backup"));
  if (backup) sure.push({ ...last, column: backup, rank: last.rank + 1 });
  const [named] = table.having("item", "choice");
  const stem = headed.find(({ column }) => column === named)?.stem;
  const candidates = last && !named ? sure : isAsked || last || !hasValues ? headed : [];
  const family = candidates.filter((choice) => !named || choice.stem === stem).sort((a, b) => a.rank - b.rank);
  const used = family.map(({ column }) => column).filter(({ holds }) => holds !== "nothing");
  if (family[0]?.rank !== 1 || used.length === 0) return false;
  // A lone "First choice" beside numbers is one more question of a form.
  const isList = family.at(-1)?.rank !== 1 || (family.length === 1 && last && !hasValues && used[0].holds === "words");
  if (!isAsked && !(isList && nameItems(table, used, family[0].isSure))) return false;

  // A form that branches repeats its columns, but each person fills in only one set.
  for (const row of table.body) {
    const given = family.filter(({ column }) => !isNoChoice(row.at(column.at)));
    const at = given.findIndex(({ rank }, index) => rank === given[index + 1]?.rank);
    if (at >= 0) refuseLists(table, [given[at].column, given[at + 1].column]);
  }
  for (const { column, rank } of family) choose(column, "its heading is numbered, and its cells name items", { rank });
  return true;
}

function refuseLists(table: Table, columns: Column[]): never {
  const cause = `Columns ${columns[0].label} and ${columns[1].label} belong to two lists of choices.`;
  const remedies = eachOf(columns, (column) => [`${column.label} counts`, giving("choice", column)]);
  throw table.refusal("ambiguous_file", cause, remedies);
}

/** Whether the cells name items. "Option 1" may head an item itself, whose cells then hold values. */
function nameItems(table: Table, columns: Column[], isHeadedSo: boolean): boolean {
  const [{ body, wordIn }, [{ hasNumber, label }]] = [table, columns];
  const isSure = isHeadedSo || columns.every(({ heading }) => has(heading, "bareOrdinal"));
  if (!isSure && hasNumber) return false;
  const isChoice = (cell: Cell) => !isNoChoice(cell) && Number(cell) !== 0;
  const lists = body.map((row) => columns.map(({ at }) => row.at(at)).filter(isChoice));
  const repeating = lists.filter((list) => new Set(list).size < list.length).length;
  // "3 - Robotics" reads like a label on a scale.
  const isName = (cell: Cell) => !isNumber(cell) && (wordIn(cell)?.kind ?? "label") === "label";
  // Under "Paper 1" and "Paper 2", words are a scale unless hardly anybody uses one twice.
  if (mostly(columns, ({ cells }) => mostly(cells, isName)))
    return isSure || (columns.length > 2 && body.length > 3 && repeating * 10 <= body.length);
  if (!isSure || !hasNumber) return false;

  const isId = (cell: Cell) => wholeIn(cell) !== undefined || /^(\p{L}+[- ]?\d+|\d+\p{L})$/u.test(String(cell));
  // Points have one sum, but so have lists of the same items.
  const arePoints =
    new Set(lists.flat()).size > columns.length && budgetSign(lists.map((list) => sum(list.map(roughly))));
  const areIds = isHeadedSo && lists.flat().every(isId) && repeating * 2 <= body.length && !arePoints;
  const cause = `The numbers under ${label} and the like were read as ${areIds ? "the names of items" : "values"}.`;
  if (areIds) table.note("numbers_as_items", cause, { "each column is an item": { layout: "wide" } });
  else table.note("numbered_headings", cause, { "they name items": giving("choice", ...columns) });
  return areIds;
}

function separatorIn({ cells }: Column, separators: string[]): string | undefined {
  return separators.find((some) => mostly(cells, (cell) => String(cell).includes(some) && !isNumber(cell)));
}

function inOneCell(table: Table): boolean {
  const isAsked = table.options.layout === "choices";
  const hasValues = table.inPlay.some((column) => holdsValues(column) && column.hasNumber);
  const lists = table.having(table.having("item")[0]?.role).flatMap((column) => {
    const { heading, holds, cells } = column;
    if (hasValues && !isAsked && !has(heading, "rankWord")) return [];
    if (!/words|values/.test(holds) || column.means("agent", "remark") || has(heading, "explains")) return [];
    const saysRank = saidBy({ text: heading }) === "rank" || has(heading, "list");
    const separator = separatorIn(column, saysRank || isAsked ? SEPARATORS : [";", ">"]);
    const rankings = separator ? cells.map((cell) => partsOf(cell, separator).map(folded)) : [];
    const recur = cells.length === 1 || new Set(rankings.flat()).size < rankings.flat().length;
    return separator && (saysRank || recur) ? [{ column, separator, saysRank, rankings }] : [];
  });
  const likeliest = lists.some(({ saysRank }) => saysRank) ? lists.filter(({ saysRank }) => saysRank) : lists;
  const columns = likeliest.map(({ column }) => column);
  if (columns.length > 1) refuseLists(table, columns);
  for (const { column, separator, saysRank, rankings } of likeliest) {
    const isRanking = saysRank || table.options.meaning === "rank" || areOrdered(rankings);
    choose(column, "its cells are lists", { separator, role: isRanking ? "choice" : "ticks" });
  }
  return columns.length > 0;
}

/** Tick boxes come out in one order for everybody, and seldom all ticked. */
function areOrdered(lists: string[][]): boolean {
  const items = new Set(lists.flat()).size;
  const pairs = new Set(lists.flatMap((list) => list.slice(1).map((item, at) => `${list[at]}\0${item}`)));
  const isTurned = (list: string[]) => list.slice(1).some((item, at) => pairs.has(`${item}\0${list[at]}`));
  return lists.every((list) => list.length === items) || lists.some(isTurned);
}

/** The table turned round, if it has a column for each agent, in which their choices run from the top down. */
export function choicesAcross(table: Table): Table | undefined {
  const { header, body, options, wordIn } = table;
  if (!header || (options.layout ?? "choices") !== "choices" || options.agentsIn === "rows") return undefined;
  const [first, ...others] = table.inPlay;
  const rankOf = (cell: Cell) => (isNumber(cell) ? Number(cell) : rankIn(String(cell)));
  const isRanked = first.cells.length === body.length && first.cells.every((cell, at) => rankOf(cell) === at + 1);
  const isList = (some: Column) =>
    !some.role && some.holds === "words" && !isLabel(some.heading) && !mostly(some.cells, wordIn);
  const looksSo = isRanked && (first.means("measure") || !first.hasNumber) && others.length > 1 && others.every(isList);
  const isAsked = (options.layout && options.agentsIn === "columns") || body.some(({ role }) => role === "choice");
  if (!isAsked && !looksSo) return undefined;

  if (isRanked) first.assign("ignore", "the numbers of the choices");
  for (const row of body) row.assign("choice", "each column lists one agent's choices");
  for (const column of table.inPlay) column.assign("values");
  table.note("choices_down", "Each column was read as one agent's choices, from the top down.");
  const lists = table.inPlay.map(({ at }) => new Row(header.number, [header.at(at), ...body.map((row) => row.at(at))]));
  const across = new Table(table.reading, lists);
  across.columns = [header, ...body].map((_, rank) => Object.assign(new Column(rank, `choice ${rank}`), { rank }));
  for (const column of across.columns) column.assign(column.rank ? "choice" : "name");
  across.describe();
  return across;
}
