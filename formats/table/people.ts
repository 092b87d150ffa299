// Who a row belongs to: namesakes stay apart, and one person's several answers count once.

import { listed, quote } from "../../solver/model/wording.js";
import { type Choice, refuseOffering } from "../offers.js";
import { noteOffering, type Reading } from "../reading.js";
import type { Column } from "./columns.js";
import { columnLabel, type Row, rowLabel, type Table, textAt } from "./grid.js";
import { folded, means } from "./headings.js";
import { inOrderOfTime } from "./timestamps.js";

export interface People {
  nameOf(row: Row): string;
  /** The address or id that tells people apart, or "". */
  idOf(row: Row): string;
  /** The columns that make up a name. */
  columns: Column[];
}

export const KEEP_LAST: Choice = ["Keep each person's last answer", { repeats: "last" }];

/** A surname joins a given name where that is needed to tell people apart, or always if `inFull`. */
export function peopleIn(table: Table, names: Column, others: Column[], reading: Reading, inFull = false): People {
  const beside = others.filter((column) => column.at !== names.at && column.holds !== "nothing");
  const headed = (role: "givenName" | "surname") =>
    [names, ...beside].find(({ heading, holds }) => holds === "words" && means(heading, role));
  const [given, surname] = [headed("givenName"), headed("surname")];
  const own = (row: Row) => textAt(row, names.at);
  const full = (row: Row) => `${textAt(row, given?.at ?? -1)} ${textAt(row, surname?.at ?? -1)}`.trim();
  const isPart = given && surname && (names === given || names === surname);
  const joins = isPart && (inFull || sharedBy(table.body, own, full).size > 0);
  const [plain, columns] = joins ? [full, [given, surname]] : [own, [names]];

  const id =
    beside.find(({ heading, holds }) => holds === "emails" && means(heading, "email", "person")) ??
    beside.find(({ heading }) => means(heading, "personId") && !/^respondent/i.test(String(heading)));
  if (!id) return { nameOf: plain, idOf: () => "", columns };
  const idOf = (row: Row) => textAt(row, id.at).toLowerCase();
  const namesakes = sharedBy(table.body, plain, idOf);
  if (namesakes.size > 0)
    reading.notices.push(
      `Several people are called ${listed([...namesakes].map(quote), 5)}, and were told apart by column ${columnLabel(table.header, id.at)}.`,
    );
  const nameOf = (row: Row) => (namesakes.has(plain(row)) && idOf(row) ? `${plain(row)} (${idOf(row)})` : plain(row));
  return { nameOf, idOf, columns };
}

/** The names that go with more than one id. */
function sharedBy(rows: Row[], nameOf: (row: Row) => string, idOf: (row: Row) => string): Set<string> {
  const ids = new Map<string, string>();
  const shared = new Set<string>();
  for (const row of rows) {
    const [name, id] = [nameOf(row), idOf(row)];
    if (name === "" || id === "") continue;
    if ((ids.get(name) ?? id) !== id) shared.add(name);
    ids.set(name, id);
  }
  return shared;
}

/** The table with a row for each name. */
export function withOneAnswerEach(table: Table, people: People, reading: Reading): Table {
  const { repeats } = reading.options;
  if (!repeats) {
    requireOneEach(table, people, reading);
    return table;
  }
  const ordered = inOrderOfTime(table);
  const seen = new Set<string>();
  const dropped = new Set<Row>();
  for (const row of repeats === "last" ? ordered.toReversed() : ordered) {
    const keys = [folded(people.nameOf(row)), people.idOf(row) && `\0${people.idOf(row)}`].filter(Boolean);
    if (keys.some((key) => seen.has(key))) dropped.add(row);
    for (const key of keys) seen.add(key);
  }
  const labels = table.body.filter((row) => dropped.has(row)).map((row) => rowLabel(row, people.nameOf(row)));
  if (labels.length > 0)
    reading.notices.push(
      `Kept each person's ${repeats} answer, and left out ${labels.length > 1 ? "rows" : "row"} ${listed(labels)}.`,
    );
  return { ...table, body: table.body.filter((row) => !dropped.has(row)) };
}

function requireOneEach({ body }: Table, { nameOf, idOf }: People, reading: Reading): void {
  const remedy = 'If one person answered more than once, set the option repeats to "last" to keep their last answer.';
  const same = firstPair(body, nameOf);
  if (same)
    refuseOffering(
      "duplicate_name",
      `Rows ${rowLabel(same[0])} and ${rowLabel(same[1])} are both ${quote(nameOf(same[0]))}. ${remedy} Otherwise rename one.`,
      KEEP_LAST,
    );
  const alike = firstPair(body, idOf);
  if (!alike) return;
  const [first, second] = alike.map((row) => rowLabel(row, nameOf(row)));
  const notice = `Rows ${first} and ${second} both come from ${quote(idOf(alike[0]))}, but were read as two agents.`;
  noteOffering(reading, `${notice} ${remedy}`, KEEP_LAST);
}

function firstPair(rows: Row[], keyOf: (row: Row) => string): Row[] | undefined {
  const seen = new Map<string, Row>();
  for (const row of rows) {
    const key = keyOf(row);
    const earlier = seen.get(key);
    if (earlier) return [earlier, row];
    if (key !== "") seen.set(key, row);
  }
  return undefined;
}
