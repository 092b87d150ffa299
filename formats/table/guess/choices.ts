// The columns whose cells name items: one for each choice, or one that holds a whole list.

import { refuse } from "../../../solver/model/errors.js";
import { saidBy } from "../../meaning.js";
import { giving, note, type Reading, type Remedy, refusal } from "../../reading.js";
import { has, isLabel, means } from "../../vocabulary.js";
import { describe, holdsValues, inPlay, isClerical, mayBeAside, proposal } from "../columns.js";
import {
  assign,
  type Cell,
  type Column,
  cellAt,
  columnLabel,
  folded,
  mostly,
  type Row,
  type Table,
  withRole,
} from "../grid.js";
import { isBlank, isNumber, roughly, wholeIn } from "../numeral.js";
import { choiceIn, rankIn, wordReader } from "../words.js";
import { findNames, guessPeople } from "./names.js";
import { budgetSign, CREDITS, HEADED, sum } from "./rules.js";

const SEPARATORS = [";", ">", "|", "\n", ","];

export const isNoChoice = (cell: Cell): boolean => isBlank(cell) || has(cell, "noChoice");

export function partsOf(cell: Cell, separator: string): string[] {
  return String(cell)
    .split(separator)
    .flatMap((part) => (isNoChoice(part.trim()) ? [] : part.trim()));
}

/** False if the table holds no choices. */
export function guessChoices(table: Table, reading: Reading): boolean {
  const { layout, agentsIn } = reading.options;
  const columns = inPlay(table);
  const given = withRole(columns, "choice", "ticks");
  const isAsked = layout === "choices" || given.length > 0;
  const hasValues = columns.some(({ role, givenBy }) => role === "values" && givenBy !== "keep");
  if (!isAsked && (layout || hasValues || agentsIn === "columns")) return false;
  if (given.length === 1 && !choiceIn(given[0].heading)) {
    given[0].separator =
      separatorIn(given[0], SEPARATORS) ??
      SEPARATORS.find((some) => (some !== "," || given[0].role === "ticks") && given[0].cells.join("").includes(some));
  } else if (given.length > 1) {
    const ranks = given.map(({ heading }) => choiceIn(heading)?.rank ?? 0);
    const areTelling = Math.min(...ranks) === 1 && Math.max(...ranks) > 1;
    for (const [at, column] of given.entries()) column.rank = areTelling ? ranks[at] : at + 1;
  } else if (!byHeadings(table, columns, isAsked, reading) && given.length === 0 && !inOneCell(columns, reading)) {
    if (!isAsked) return false;
    byPlace(columns);
  }

  const [first] = withRole(columns, "choice", "ticks");
  const others = withRole(columns, undefined).filter((column) => !isClerical(column, table));
  // The names stand before the choices or under a heading that says so, and may well be numbers.
  const couldName = ({ at, heading, holds }: Column) =>
    !means(heading, "item", "agentFact") && (at < first.at || isLabel(heading) || holds === "emails");
  const [names, reason] =
    withRole(columns, "name").length > 0 ? [] : findNames(others.filter(couldName), table, reading, undefined, true);
  if (names) assign(names, "name", reason);
  if (withRole(columns, "name").length > 0) guessPeople(table, "agents", others, true);
  for (const column of others) {
    const role = proposal(column.heading, "agents");
    if (role && role !== "ignore") assign(column, role, HEADED);
    else if (means(column.heading, "credits")) assign(column, "ignore", CREDITS);
  }
  return true;
}

/** An option may have named the column as that of the items. */
function choose(column: Column, reason: string, details: Partial<Column>): void {
  Object.assign(column, { role: "choice", reason: column.reason ?? reason, ...details });
}

function byPlace(columns: Column[]): void {
  const isAside = ({ heading, holds }: Column) =>
    isLabel(heading) || means(heading, "remark", "surname") || holds === "emails" || holds === "dates";
  const first =
    withRole(columns, "name")[0] ??
    columns.findLast(({ heading }) => means(heading, "agent")) ??
    columns.find((some) => !isAside(some));
  const rest = columns.filter(
    (some) => some.at > (first?.at ?? 0) && some.role !== "name" && !isAside(some) && !mayBeAside(some.heading),
  );
  if (rest.length === 0)
    refuse("invalid_file", "The table has no column of choices after the names. Add one for each choice.");
  for (const [at, column] of rest.entries()) choose(column, "it follows the names", { rank: at + 1 });
}

function byHeadings({ body }: Table, columns: Column[], isAsked: boolean, reading: Reading): boolean {
  const headed = columns.flatMap((column) => {
    const choice = column.role === "name" ? undefined : choiceIn(column.heading);
    return choice && choice.rank > 0 && !has(column.heading, "explains") ? [{ column, ...choice }] : [];
  });
  const ranked = new Set(headed.map(({ column }) => column));
  const hasValues = columns.some((column) => !ranked.has(column) && holdsValues(column));
  const sure = headed.filter((choice) => choice.isSure);
  const [last] = sure.toSorted((a, b) => b.rank - a.rank);
  const backup = last && columns.find(({ heading }) => has(heading, "backup"));
  if (backup) sure.push({ ...last, column: backup, rank: last.rank + 1 });
  const [named] = withRole(columns, "item", "choice");
  const stem = headed.find(({ column }) => column === named)?.stem;
  const candidates =
    last && (!named || sure.some(({ column }) => column === named)) ? sure : isAsked || !hasValues ? headed : [];
  const family = candidates.filter((choice) => !named || choice.stem === stem).sort((a, b) => a.rank - b.rank);
  const used = family.map(({ column }) => column).filter(({ holds }) => holds !== "nothing");
  if (family[0]?.rank !== 1 || used.length === 0) return false;
  // A lone "First choice" beside numbers is one more question of a form.
  const isList = family.at(-1)?.rank !== 1 || (family.length === 1 && last && !hasValues && used[0].holds === "words");
  if (!isAsked && !(isList && nameItems(body, used, sure.length > 0, reading))) return false;

  // A form that branches repeats its columns, but each person fills in only one set.
  for (const row of body) {
    const given = family.filter(({ column }) => !isNoChoice(cellAt(row, column.at)));
    const at = given.findIndex(({ rank }, index) => rank === given[index + 1]?.rank);
    if (at >= 0) refuseLists([given[at].column, given[at + 1].column], reading);
  }
  for (const { column, rank } of family) choose(column, "its heading is numbered, and its cells name items", { rank });
  return true;
}

function refuseLists(columns: Column[], reading: Reading): never {
  const [one, other] = columns.map(columnLabel);
  const remedies = columns.map(
    (column): Remedy => [`${columnLabel(column)} is the one to divide by`, giving("choice", [column])],
  );
  throw refusal(reading, "ambiguous_file", `Columns ${one} and ${other} belong to two lists of choices.`, ...remedies);
}

/** Whether the cells name items. "Option 1" may head an item itself, whose cells then hold values. */
function nameItems(body: Row[], columns: Column[], isHeadedSo: boolean, reading: Reading): boolean {
  const wordIn = wordReader(reading);
  // "3 - Robotics" reads like a label on a scale.
  const isName = (cell: Cell) => !isNumber(cell) && (wordIn(cell)?.kind ?? "label") === "label";
  const isSure = isHeadedSo || columns.every(({ heading }) => has(heading, "bareOrdinal"));
  if (!isSure && columns[0].cells.some(isNumber)) return false;
  const lists = body.map((row) =>
    columns.map(({ at }) => cellAt(row, at)).filter((cell) => !isNoChoice(cell) && Number(cell) !== 0),
  );
  const repeating = lists.filter((list) => new Set(list).size < list.length).length;
  // Under "Paper 1" and "Paper 2", words are a scale unless hardly anybody uses one twice.
  if (mostly(columns, ({ cells }) => mostly(cells, isName)))
    return isSure || (columns.length > 2 && body.length > 3 && repeating * 10 <= body.length);
  if (!isSure || !columns[0].cells.some(isNumber)) return false;

  const isId = (cell: Cell) => wholeIn(cell) !== undefined || /^(\p{L}+[- ]?\d+|\d+\p{L})$/u.test(String(cell));
  // Lists of the same items have the same sum too.
  const arePoints =
    budgetSign(lists.map((list) => sum(list.map(roughly)))) > 0 && new Set(lists.flat()).size > columns.length;
  const areIds = isHeadedSo && lists.flat().every(isId) && repeating * 2 <= body.length && !arePoints;
  const heading = columnLabel(columns[0]);
  if (areIds)
    note(reading, "numbers_as_items", `The numbers under ${heading} and the like were read as the names of items.`, [
      "each column is an item",
      { layout: "wide" },
    ]);
  else
    note(reading, "numbered_headings", `Column ${heading} was read as an item.`, [
      "its cells name items",
      giving("choice", columns),
    ]);
  return areIds;
}

function separatorIn({ cells }: Column, separators: string[]): string | undefined {
  return separators.find((some) => mostly(cells, (cell) => String(cell).includes(some) && !isNumber(cell)));
}

function inOneCell(columns: Column[], reading: Reading): boolean {
  const { layout, meaning } = reading.options;
  const named = withRole(columns, "item");
  const hasValues = columns.some((column) => holdsValues(column) && column.cells.some(isNumber));
  const lists = (named.length > 0 ? named : withRole(columns, undefined)).flatMap((column) => {
    const { heading, holds, cells } = column;
    const said = saidBy({ text: String(heading) }) === "rank";
    if ((holds !== "words" && holds !== "values") || means(heading, "agent", "remark") || has(heading, "explains"))
      return [];
    if (hasValues && layout !== "choices" && !has(heading, "rankWord")) return [];
    const saysRank = said || has(heading, "list");
    const separator = separatorIn(column, saysRank || layout === "choices" ? SEPARATORS : [";", ">"]);
    const rankings = separator ? cells.map((cell) => partsOf(cell, separator).map(folded)) : [];
    if (!separator || (!saysRank && cells.length > 1 && new Set(rankings.flat()).size === rankings.flat().length))
      return [];
    return [{ column, separator, saysRank, isRanking: saysRank || meaning === "rank" || areOrdered(rankings) }];
  });
  const likeliest = lists.some(({ saysRank }) => saysRank) ? lists.filter(({ saysRank }) => saysRank) : lists;
  if (likeliest.length > 1)
    refuseLists(
      likeliest.slice(0, 5).map(({ column }) => column),
      reading,
    );
  for (const { column, separator, isRanking } of likeliest)
    choose(column, "its cells are lists", { separator, role: isRanking ? "choice" : "ticks" });
  return likeliest.length > 0;
}

/** Tick boxes come out in one order for everybody, and seldom all ticked. */
function areOrdered(lists: string[][]): boolean {
  const items = new Set(lists.flat()).size;
  const pairs = new Set(lists.flatMap((list) => list.slice(1).map((item, at) => `${list[at]}\0${item}`)));
  return (
    lists.every((list) => list.length === items) ||
    [...pairs].some((pair) => pairs.has(pair.split("\0").reverse().join("\0")))
  );
}

/** The table turned round, if it has a column for each agent, in which their choices run from the top down. */
export function choicesAcross(table: Table, reading: Reading): Table | undefined {
  const { header, body } = table;
  const { layout = "choices", agentsIn } = reading.options;
  const [first, ...others] = inPlay(table);
  const rankOf = (cell: Cell) => (isNumber(cell) ? Number(cell) : rankIn(String(cell)));
  const isRanked = first.cells.length === body.length && first.cells.every((cell, at) => rankOf(cell) === at + 1);
  const wordIn = wordReader(reading);
  const isList = ({ heading, holds, cells, role }: Column) =>
    !role && holds === "words" && !isLabel(heading) && !mostly(cells, wordIn);
  const saysRank = means(first.heading, "measure") || !first.cells.some(isNumber);
  const isAsked = (reading.options.layout && agentsIn === "columns") || body.some(({ role }) => role === "choice");
  if (!header || layout !== "choices" || agentsIn === "rows") return undefined;
  if (!isAsked && !(isRanked && saysRank && others.length > 1 && others.every(isList))) return undefined;

  if (isRanked) assign(first, "ignore", "the numbers of the choices");
  for (const row of body) assign(row, "choice", "each column lists one agent's choices");
  note(reading, "choices_down", "Each column was read as one agent's choices, from the top down.");
  const lists = inPlay(table).map(({ at, heading }) => ({
    ...header,
    role: undefined,
    cells: [heading, ...body.map((row) => cellAt(row, at))],
  }));
  for (const column of inPlay(table)) assign(column, "values");
  const columns = [header, ...body].map(
    (_, at): Column => ({
      at,
      heading: `choice ${at}`,
      cells: [],
      holds: "words",
      role: at ? "choice" : "name",
      rank: at,
    }),
  );
  const across = { ...table, rows: lists, body: lists, columns };
  describe(across);
  return across;
}
