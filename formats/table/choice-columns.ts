// Finds the columns whose cells name items: one for each choice, or one that holds a whole list.

import { refuse } from "../../solver/model/errors.js";
import { quote } from "../../solver/model/wording.js";
import { saidBy } from "../clues.js";
import { AS_CHOICES, type Choice, refuseOffering } from "../offers.js";
import { noteOffering, type Reading } from "../reading.js";
import { type Column, holdsValues, mostly, namedColumn, nameFor } from "./columns.js";
import { type Cell, cellAt, columnLabel, type Row, type Table } from "./grid.js";
import { folded, isLabel, means } from "./headings.js";
import { isBlank, isNumber, wholeIn } from "./numeral.js";
import { choiceIn } from "./ordinals.js";
import { mayBeAside } from "./rule-lines.js";
import { wordReader } from "./words.js";

export type Choices =
  | { columns: { column: Column; rank: number }[] }
  /** `isRanking` is false for a form's tick boxes, which are listed in the form's order. */
  | { list: Column; separator: string; isRanking: boolean };

const EXPLAINS = /\b(why|reasons?|explain|comments?|motivat\w*|justif\w*|describe|experience)\b/i;
/** Beside numbered choices, this heads the last. */
const BACKUP = /^(back-?up|alternat(e|ive)|fall-?back|reserve)( (choice|option))?$/i;

export function isNoChoice(cell: Cell): boolean {
  const none = /^(n\/?a|nan|null|none|nil|no (choice|pref(erence)?)|not applicable|any|-+|\?+|keine?|aucune?)$/i;
  return isBlank(cell) || none.test(String(cell));
}

export function partsOf(cell: Cell, separator: string): string[] {
  return String(cell)
    .split(separator)
    .map((part) => part.trim())
    .filter((part) => !isNoChoice(part));
}

export function findChoices(table: Table, columns: Column[], reading: Reading): Choices | undefined {
  const { layout, agentsIn, valueColumn } = reading.options;
  const isAsked = layout === "choices";
  if (!isAsked && (layout || valueColumn !== undefined || agentsIn === "columns")) return undefined;
  const found = byHeadings(table, columns, reading) ?? inOneCell(columns, reading);
  if (found || !isAsked) return found;

  const names = namedColumn("agentColumn", columns, reading);
  const isAside = ({ heading, holds }: Column) =>
    isLabel(heading) || means(heading, "remark", "surname") || holds === "emails" || holds === "dates";
  const first =
    names ?? columns.findLast(({ heading }) => means(heading, "agent")) ?? columns.find((some) => !isAside(some));
  const rest = columns.filter(
    (column) => column.at > (first?.at ?? 0) && !isAside(column) && !mayBeAside(column.heading),
  );
  if (rest.length === 0)
    refuse("invalid_file", "The table has no column of choices after the names. Add one for each choice.");
  return { columns: rest.map((column, at) => ({ column, rank: at + 1 })) };
}

function byHeadings(table: Table, columns: Column[], reading: Reading): Choices | undefined {
  const isAsked = reading.options.layout === "choices";
  const headed = columns.flatMap((column) => {
    const choice = choiceIn(column.heading);
    return choice && choice.rank > 0 && !EXPLAINS.test(String(column.heading)) ? [{ column, ...choice }] : [];
  });
  const ranked = new Set(headed.map(({ column }) => column));
  const hasValues = columns.some((column) => !ranked.has(column) && holdsValues(column));
  const sure = headed.filter((choice) => choice.isSure);
  const isSure = sure.length > 0;
  const [last] = sure.toSorted((a, b) => b.rank - a.rank);
  const backup = last && columns.find(({ heading }) => BACKUP.test(String(heading)));
  if (backup) sure.push({ ...last, column: backup, rank: last.rank + 1 });
  const candidates = isSure ? sure : isAsked || !hasValues ? headed : [];
  const named = candidates.length > 0 ? namedColumn("itemColumn", columns, reading) : undefined;
  const stem = candidates.find(({ column }) => column === named)?.stem;
  const family = candidates.filter((choice) => !named || choice.stem === stem).sort((a, b) => a.rank - b.rank);
  const used = family.map(({ column }) => column).filter(({ holds }) => holds !== "nothing");
  if (family[0]?.rank !== 1 || used.length === 0) return undefined;
  // A lone "First choice" beside numbers is one more question of a form.
  const isList =
    family.at(-1)?.rank !== 1 || (family.length === 1 && isSure && !hasValues && used[0].holds === "words");
  if (!isAsked && !(isList && nameItems(table.body, used, isSure, reading))) return undefined;
  requireOneList(table, family);
  return { columns: family };
}

/** Whether the cells name items. "Option 1" may head an item itself, whose cells then hold values. */
function nameItems(body: Row[], columns: Column[], isSure: boolean, reading: Reading): boolean {
  const wordIn = wordReader(reading);
  // "3 - Robotics" reads like a label on a scale.
  const isName = (cell: Cell) => !isNumber(cell) && (wordIn(cell)?.kind ?? "label") === "label";
  const areOrdinals = columns.every(({ heading }) =>
    /^(\d+(st|nd|rd|th)|first|second|third|fourth|fifth)$/i.test(String(heading)),
  );
  if (!isSure && !areOrdinals && columns[0].cells.some(isNumber)) return false;
  if (mostly(columns, ({ cells }) => mostly(cells, isName)))
    // Under "Paper 1" and "Paper 2", words are a scale unless hardly anybody uses one twice.
    return (
      isSure || areOrdinals || (columns.length > 2 && body.length > 3 && repeating(body, columns) * 10 <= body.length)
    );
  if (!(isSure || areOrdinals) || !columns[0].cells.some(isNumber)) return false;

  const areIds = isSure && listsNumbers(body, columns);
  const heading = quote(columns[0].heading);
  if (areIds)
    noteOffering(
      reading,
      `The numbers under ${heading} and the like were read as the names of items. If each column is an item, set the option layout to "wide".`,
      ["Read each column as an item", { layout: "wide" }],
    );
  else
    noteOffering(
      reading,
      `Column ${heading} was read as an item. If its cells name items, set the option layout to "choices".`,
      AS_CHOICES,
    );
  return areIds;
}

/** Whether the cells could be the numbers of items: whole, and seldom twice in a row. */
function listsNumbers(body: Row[], columns: Column[]): boolean {
  const isId = (cell: Cell) =>
    isNoChoice(cell) || wholeIn(cell) !== undefined || /^(\p{L}+[- ]?\d+|\d+\p{L})$/u.test(String(cell));
  return columns.every(({ cells }) => cells.every(isId)) && repeating(body, columns) * 2 <= body.length;
}

/** How many rows hold one entry twice. */
function repeating(body: Row[], columns: Column[]): number {
  return body.filter((row) => {
    const chosen = columns.map(({ at }) => cellAt(row, at)).filter((cell) => !isNoChoice(cell) && Number(cell) !== 0);
    return new Set(chosen).size < chosen.length;
  }).length;
}

/** A form that branches repeats its columns, but each person fills in only one set. */
function requireOneList({ header, body }: Table, family: { column: Column; rank: number }[]): void {
  for (const row of body) {
    const given = family.filter(({ column }) => !isNoChoice(cellAt(row, column.at)));
    const at = given.findIndex(({ rank }, index) => rank === given[index + 1]?.rank);
    if (at < 0) continue;
    const pair = [given[at].column, given[at + 1].column];
    const [one, other] = pair.map((column) => columnLabel(header, column.at));
    refuseOffering(
      "ambiguous_file",
      `Columns ${one} and ${other} belong to two lists of choices. Name a column of the list to divide by in the option itemColumn, or those of the other in the option leaveOut.`,
      ...pair.map((column): Choice => [`Divide by ${quote(nameFor(column))}`, { itemColumn: nameFor(column) }]),
    );
  }
}

function inOneCell(columns: Column[], reading: Reading): Choices | undefined {
  const { layout, meaning, itemColumn } = reading.options;
  const named = itemColumn === undefined ? undefined : namedColumn("itemColumn", columns, reading);
  const hasValues = columns.some((column) => holdsValues(column) && column.cells.some(isNumber));
  const lists = (named ? [named] : columns).flatMap((list) => {
    const { heading, holds, cells } = list;
    if (
      (holds !== "words" && holds !== "values") ||
      means(heading, "agent", "remark") ||
      EXPLAINS.test(String(heading))
    )
      return [];
    const saysRank =
      saidBy({ text: String(heading) }) === "rank" || /\b(order|preferences|choices|prefs)\b/i.test(String(heading));
    if (hasValues && layout !== "choices" && !/\brank/i.test(String(heading))) return [];
    const separators = saysRank || layout === "choices" ? [";", ">", "|", "\n", ","] : [";", ">"];
    const separator = separators.find((some) =>
      mostly(cells, (cell) => String(cell).includes(some) && !isNumber(cell)),
    );
    if (!separator) return [];
    const rankings = cells.map((cell) => partsOf(cell, separator).map(folded));
    const all = rankings.flat();
    if (!saysRank && cells.length > 1 && new Set(all).size === all.length) return [];
    return [{ list, separator, saysRank, isRanking: saysRank || meaning === "rank" || areOrdered(rankings) }];
  });
  const likeliest = lists.some(({ saysRank }) => saysRank) ? lists.filter(({ saysRank }) => saysRank) : lists;
  if (likeliest.length < 2) return likeliest[0];
  const names = likeliest.slice(0, 5).map(({ list }) => nameFor(list));
  return refuseOffering(
    "ambiguous_file",
    `Columns ${quote(names[0])} and ${quote(names[1])} each hold a list of items. Name the one to divide by in the option itemColumn.`,
    ...names.map((name): Choice => [`Divide by ${quote(name)}`, { itemColumn: name }]),
  );
}

/** Tick boxes come out in one order for everybody, and seldom all ticked. */
function areOrdered(lists: string[][]): boolean {
  const items = new Set(lists.flat()).size;
  if (lists.every((list) => list.length === items)) return true;
  const pairs = new Set(lists.flatMap((list) => list.slice(1).map((item, at) => `${list[at]}\0${item}`)));
  return [...pairs].some((pair) => pairs.has(pair.split("\0").reverse().join("\0")));
}
