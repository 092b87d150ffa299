// The columns that say whose each row is, and those that go with them: surnames, ids and titles.

import type { Side } from "../../roles.js";
import { isLabel } from "../../vocabulary.js";
import type { Column } from "../grid.js";
import { countsUp, isWord } from "../numeral.js";
import type { Table } from "../table.js";
import { isConflict } from "../words.js";

/** The one of `columns` that names the rows, if one does. `worded` hold values, and `isSure` says that one does. */
export function guessNames(table: Table, columns: Column[], worded: Column[], isSure: boolean): Column | undefined {
  const isFull = (column: Column) => column.cells.length === table.body.length && column.allDiffer;
  // An inventory may have nothing but a description to tell its rows apart.
  const areValues = columns.slice(1).every(({ holds, heading }) => holds === "values" && !isLabel(heading));
  const isRemark = (column: Column) =>
    column.means("remark") && !(column === columns[0] && areValues && isFull(column));
  const filled = columns.filter((column) => column.holds !== "nothing" && !isRemark(column));
  const isWorded = new Set(worded);
  const used = filled.filter((column) => !isWorded.has(column) && !column.role);
  const isIndex = ({ heading }: Column) => table.header !== undefined && (heading === "" || isLabel(heading));
  const start =
    filled.find((some) => isWorded.has(some) || (some.holds === "values" && !isIndex(some)))?.at ?? Infinity;
  const leads = ({ at, holds }: Column) => holds === "words" && at < start;
  const namesPeople = (column: Column) => column.means("agent") && !column.hasNumber;
  // A form may ask everybody for their course before it asks for their name.
  const namesItems = (some: Column) =>
    some.means("item") && !some.hasNumber && (some.allDiffer || !used.some(namesPeople));
  // Such as "1A" and "2B".
  const holdsCodes = (column: Column) => column.holds === "values" && !column.hasNumber && column.allDiffer;
  const signs: Record<string, (column: Column) => boolean> = {
    "its heading": (some) => namesPeople(some) || namesItems(some),
    "it is the first text that differs in every row": (some) => leads(some) && some.allDiffer && !some.means("serial"),
    "it is the first text that differs in most rows": (some) => leads(some) && some.kinds * 2 > some.cells.length,
    "it holds addresses, and no column holds names": (some) => some.holds === "emails",
    "it holds ids, and no column holds names": (some) => some.means("personId"),
    "it is the first text": leads,
    "it is the first column": (some) => some === filled[0] && (isSure || isIndex(some) || holdsCodes(some)),
    "its text differs in every row": (some) => some.holds === "words" && isFull(some),
    "it is the first column, and may hold names": (some) => some === filled[0] && passesForNames(some, table),
  };
  for (const [reason, test] of Object.entries(signs)) {
    const found = used.find(test);
    found?.assign("name", reason);
    if (found) return found;
  }
  return undefined;
}

/** Judges a first column that shows no clear sign, and says what it assumed. */
function passesForNames({ holds, cells, label }: Column, table: Table): boolean {
  const asNames = { "it holds names": { layout: "wide" as const } };
  const asValues = { "it holds no names": { layout: "no-names" as const } };
  // Days can be the things to share out, but a time to the second is a form's timestamp.
  const areDays = holds === "dates" && !cells.some((cell) => /:\d\d:\d\d/.test(String(cell)));
  if (areDays) table.note("dates_as_names", `The dates in column ${label} were read as names.`, asValues);
  if (holds !== "values") return areDays;
  const words = cells.filter((cell) => isWord(cell) && !isConflict(cell));
  if (words[0] === cells[0] && words.filter((word) => !/\d/.test(String(word))).length >= cells.length / 2) return true;
  if (table.header && (words.length > 0 || (cells.length > 3 && countsUp(cells))))
    throw table.refusal("ambiguous_file", `Column ${label} may hold names or values.`, { ...asNames, ...asValues });
  if (table.header) table.note("no_names", `Column ${label} was read as values.`, asNames);
  return false;
}

/** The rest of a name joins it where that is needed to tell people apart, or always if `inFull`. So does an id. */
export function guessPeople(table: Table, side: Side, others: Column[], inFull = false): void {
  const role = side === "agents" ? "name" : "item";
  const [names, second] = table.having(role);
  const beside = others.filter(({ role, holds, grid }) => !role && !grid && holds !== "nothing");
  const isPart = names.means("givenName", "surname");
  const parts = (["givenName", "surname"] as const).filter((part) => !names.means(part));
  // Beside a given name, a plain "Nom" is the surname, and the other way round.
  const rest =
    (isPart || names.means("agent")) && beside.find((some) => some.holds === "words" && some.means(...parts));
  if (rest && !second && ((inFull && isPart) || !table.settles(names, rest)))
    rest.assign(role, "it is part of the name");

  const address = beside.find((column) => column.holds === "emails" && column.means("email", "person"));
  const id = address ?? beside.find((column) => column.means("personId") && !column.means("formId"));
  if (id && table.having("id").length === 0) Object.assign(id, { side }).assign("id", "its heading");
}

/** Titles and names that stand beside ids are kept, to be shown. Call this once the values are known. */
export function guessLabels(table: Table): void {
  for (const ids of [...table.having("name").slice(0, 1), ...table.having("item").slice(0, 1)]) {
    if (ids.holds !== "emails" && !ids.means("login") && !ids.cells.every((cell) => /\d/.test(String(cell)))) continue;
    const arePeople = ids.holds === "emails" || (ids.role === "name" && !ids.means("item", "itemId", "thing"));
    for (const column of table.having(undefined).filter(({ holds }) => holds === "words")) {
      const fits = arePeople ? column.means("agent", "person", "givenName", "surname") : column.means("title");
      if (fits && table.settles(ids, column)) column.assign(ids.role === "name" ? "full-name" : "title", "its heading");
    }
  }
}
