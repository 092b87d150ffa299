// The columns that say whose each row is, and those that go with them: surnames, ids and titles.

import { note, type Reading, refusal } from "../../reading.js";
import type { Side } from "../../roles.js";
import { isLabel, means } from "../../vocabulary.js";
import { allDiffer, assign, type Column, columnLabel, type Row, type Table, textAt, withRole } from "../grid.js";
import { namesWithSeveral } from "../namer.js";
import { countsUp, isNumber, isWord } from "../numeral.js";
import { isConflict } from "../words.js";

/** The column that names the rows, if one does, and why. `worded` are those known to hold values. */
export function findNames(
  columns: Column[],
  table: Table,
  reading: Reading,
  worded = new Set<Column>(),
  isSure = false,
): [Column, string] | [] {
  const filled = columns.filter(
    ({ holds, heading }, at) =>
      holds !== "nothing" && (!means(heading, "remark") || (at === 0 && describesEachRow(columns, table))),
  );
  const used = filled.filter((column) => !worded.has(column) && !column.role);
  if (used.length === 0) return [];
  const isIndex = ({ heading }: Column) => table.header !== undefined && (heading === "" || isLabel(heading));
  const start = filled.find((some) => worded.has(some) || (some.holds === "values" && !isIndex(some)))?.at ?? Infinity;
  const isHeadedAs = (word: "agent" | "item", { heading, cells }: Column) =>
    means(heading, word) && !cells.some(isNumber);
  const leads = ({ at, holds }: Column) => holds === "words" && at < start;
  // Such as "1A" and "2B".
  const holdsCodes = (column: Column) => column.holds === "values" && !column.cells.some(isNumber) && allDiffer(column);
  const signs: [reason: string, test: (column: Column) => boolean][] = [
    [
      "its heading",
      (some) =>
        isHeadedAs("agent", some) ||
        (isHeadedAs("item", some) && (allDiffer(some) || !used.some((other) => isHeadedAs("agent", other)))),
    ],
    [
      "it is the first text that differs in every row",
      (some) => leads(some) && allDiffer(some) && !means(some.heading, "serial"),
    ],
    [
      "it is the first text that differs in most rows",
      (some) => leads(some) && new Set(some.cells).size * 2 > some.cells.length,
    ],
    ["it holds addresses, and no column holds names", ({ holds }) => holds === "emails"],
    ["it holds ids, and no column holds names", ({ heading }) => means(heading, "personId")],
    ["it is the first text", leads],
    ["it is the first column", (some) => some === filled[0] && (isSure || isIndex(some) || holdsCodes(some))],
    [
      "its text differs in every row",
      (some) => some.holds === "words" && some.cells.length === table.body.length && allDiffer(some),
    ],
    ["it is the first column", (some) => some === filled[0] && passesForNames(some, table, reading)],
  ];
  for (const [reason, test] of signs) {
    const found = used.find(test);
    if (found) return [found, reason];
  }
  return [];
}

/** An inventory may have nothing but a description to tell its rows apart. */
function describesEachRow([first, ...rest]: Column[], { body }: Table): boolean {
  const areValues = rest.every(({ holds, heading }) => holds === "values" && !isLabel(heading));
  return first.cells.length === body.length && allDiffer(first) && areValues;
}

/** Judges a first column that shows no clear sign, and says what it assumed. */
function passesForNames(column: Column, { header }: Table, reading: Reading): boolean {
  const { holds, cells } = column;
  const label = columnLabel(column);
  // Days can be the things to share out, but a time to the second is a form's timestamp.
  if (holds === "dates" && !cells.some((cell) => /:\d\d:\d\d/.test(String(cell)))) {
    note(reading, "dates_as_names", `The dates in column ${label} were read as names.`, [
      "they are not",
      { layout: "no-names" },
      "Leave the dates out",
    ]);
    return true;
  }
  if (holds !== "values") return false;
  const words = cells.filter((cell) => isWord(cell) && !isConflict(cell));
  if (words[0] === cells[0] && words.filter((word) => !/\d/.test(String(word))).length >= cells.length / 2) return true;
  if (header && (words.length > 0 || (cells.length > 3 && countsUp(cells))))
    throw refusal(
      reading,
      "ambiguous_file",
      `Column ${label} may hold names or values.`,
      ["it holds names", { layout: "wide" }],
      ["it holds values", { layout: "no-names" }],
    );
  if (header) note(reading, "no_names", `Column ${label} was read as values.`, ["it holds names", { layout: "wide" }]);
  return false;
}

/** A surname joins a given name where that is needed to tell people apart, or always if `inFull`. So does an id. */
export function guessPeople(table: Table, side: Side, others: Column[], inFull = false): void {
  const role = side === "agents" ? "name" : "item";
  const [names, second] = withRole(table.columns, role);
  const beside = withRole(others, undefined).filter(({ holds }) => holds !== "nothing");
  const headed = (word: "givenName" | "surname") =>
    [names, ...beside].find(({ heading, holds }) => holds === "words" && means(heading, word));
  const [given, surname] = [headed("givenName"), headed("surname")];
  // Beside a given name, a plain "Nom" is the surname.
  const isPart = names === given || names === surname;
  const other = names === given ? surname : isPart || means(names.heading, "agent") ? given : undefined;
  const textIn = (column: Column) => (row: Row) => textAt(row, column.at);
  if (other && !second && ((inFull && isPart) || namesWithSeveral(table.body, textIn(names), textIn(other)).size > 0))
    assign(other, role, "it is the rest of the name");

  const id =
    beside.find(({ heading, holds }) => holds === "emails" && means(heading, "email", "person")) ??
    beside.find(({ heading }) => means(heading, "personId") && !means(heading, "formId"));
  if (id && withRole(table.columns, "id").length === 0) assign(Object.assign(id, { side }), "id", "its heading");
}

/** Titles and names that stand beside ids are kept, to be shown. Call this once the values are known. */
export function guessLabels({ columns, body }: Table): void {
  for (const [role, label] of [
    ["name", "full-name"],
    ["item", "title"],
  ] as const) {
    const [ids] = withRole(columns, role);
    if (!ids) continue;
    const areIds =
      ids.holds === "emails" || means(ids.heading, "login") || ids.cells.every((cell) => /\d/.test(String(cell)));
    const arePeople = ids.holds === "emails" || (role === "name" && !means(ids.heading, "item", "itemId", "thing"));
    for (const column of withRole(columns, undefined)) {
      const fits = arePeople
        ? means(column.heading, "agent", "person", "givenName", "surname")
        : means(column.heading, "title");
      if (!areIds || !fits || column.holds !== "words") continue;
      const several = namesWithSeveral(
        body,
        (row) => textAt(row, ids.at),
        (row) => textAt(row, column.at),
      );
      if (several.size === 0) assign(column, label, "its heading, beside ids");
    }
  }
}
