// Rows that have one name: namesakes, one person's several answers, or the parts of a table that is several in one.

import { listed, quote } from "../../../solver/model/wording.js";
import { giving, note, type Reading, type Remedy, refusal } from "../../reading.js";
import { has, means } from "../../vocabulary.js";
import { isDate, isForm } from "../columns.js";
import {
  type Column,
  cellAt,
  columnLabel,
  columnLetter,
  folded,
  labelOf,
  type Row,
  rowLabel,
  type Table,
  textAt,
  withRole,
} from "../grid.js";
import type { Namer } from "../namer.js";
import { isNumber } from "../numeral.js";

const MOST_PARTS = 7;
const MOMENT = /^(\d+)\D(\d+)\D(\d+)(?:[ T,]+(\d+):(\d+)(?::(\d+))?(?:\.\d+)?\s*([ap]\.?m)?)?/i;
const KEEP_LAST: Remedy = ["one person answered more than once", { repeats: "last" }, "Keep each person's last answer"];

/** The body with a row for each name. */
export function oneRowEach(table: Table, { nameOf, idOf, namesakes, columns }: Namer, reading: Reading): Row[] {
  const names = listed([...namesakes].map(quote), 5);
  if (names)
    note(
      reading,
      "namesakes",
      `Several people are called ${names}, and were told apart by ${labelOf(withRole(table.columns, "id"))}.`,
    );
  if (columns.length === 0) return table.body;
  const keysOf = (row: Row) => [folded(nameOf(row)), idOf(row) && `\0${idOf(row)}`];
  if (reading.options.repeats && columns[0].role === "name") return withoutRepeats(table, keysOf, reading);
  requireDifferent(table, nameOf, (row) => `are both ${quote(nameOf(row))}`, reading);
  const alike = firstPair(table.body, idOf);
  if (alike)
    note(
      reading,
      "same_id",
      `Read ${labelOf(alike, nameOf)} as two agents, but both come from ${quote(idOf(alike[0]))}.`,
      KEEP_LAST,
    );
  return table.body;
}

/** Of the rows that share a key, only the first or the last in time counts, as the option says. */
export function withoutRepeats(table: Table, keysOf: (row: Row) => string[], { options: { repeats } }: Reading): Row[] {
  const [ordered, seen] = [inOrderOfTime(table), new Set<string>()];
  for (const row of repeats === "last" ? ordered.toReversed() : ordered) {
    const keys = keysOf(row).filter(Boolean);
    if (keys.some((key) => seen.has(key))) Object.assign(row, { role: "ignore", reason: `not the ${repeats} answer` });
    for (const key of keys) seen.add(key);
  }
  return withRole(table.body, undefined, "values");
}

/** Dropping an answer is advised only where no column tells the rows apart, or where a form's clock does. */
export function requireDifferent(
  table: Table,
  keyOf: (row: Row) => string,
  fault: (row: Row) => string,
  reading: Reading,
): void {
  const { body, columns } = table;
  const pair = firstPair(body, keyOf);
  if (!pair) return;
  const [[names], [items], [values]] = (["name", "item", "values"] as const).map((role) => withRole(columns, role));
  const areParts = !isForm(table) && new Set(body.map(keyOf)).size * 3 <= body.length * 2;
  const kindsIn = ({ at }: Column) => [...new Set(body.map((row) => textAt(row, at)))];
  const tellsApart = (column: Column) => {
    const { at, heading, role, holds, givenBy } = column;
    const isFree =
      !givenBy &&
      (role === "ignore" || (role === "values" && !items)) &&
      !means(heading, "remark", "clerical", "serial") &&
      !has(heading, "explains");
    const isKind =
      holds === "words" ||
      (holds === "values" && !column.cells.some(isNumber)) ||
      (areParts && kindsIn(column).length * 2 <= body.length);
    return (
      isFree &&
      isKind &&
      pair.every((row) => cellAt(row, at) !== "") &&
      !firstPair(body, (row) => `${keyOf(row)}\0${cellAt(row, at)}`)
    );
  };
  const telling = columns.filter(tellsApart);
  const column = telling.find(({ holds }) => holds === "words") ?? telling[0];
  const cause = `Rows ${rowLabel(pair[0])} and ${rowLabel(pair[1])} ${fault(pair[0])}`;
  if (!column)
    throw refusal(reading, "duplicate_name", `${cause}. If they are two, rename one.`, ...(names ? [KEEP_LAST] : []));

  const keyFor = ({ at, heading }: Column) => String(heading) || columnLetter(at);
  const [label, kinds] = [columnLabel(column), areParts ? kindsIn(column) : []];
  const value = withRole(columns, "values").find(({ at }) => at > column.at) ?? values;
  const isLong = areParts && names && !items && value && value !== column;
  const remedies: (Remedy | false | undefined)[] = [
    isLong && [
      `${label} names the items`,
      { agentColumn: keyFor(names), itemColumn: keyFor(column), valueColumn: keyFor(value) },
    ],
    ...(kinds.length > MOST_PARTS ? [] : kinds).map(
      (kind): Remedy => [
        `${quote(kind)} is to be divided by itself`,
        { only: { [keyFor(column)]: kind } },
        `Divide ${quote(kind)} alone`,
      ],
    ),
    [`they are different ${names ? "people" : "items"}`, giving("id", [column]), `Tell them apart by ${label}`],
    names && columns.some(({ heading, holds }) => holds === "dates" && means(heading, "clerical")) && KEEP_LAST,
  ];
  throw refusal(
    reading,
    "duplicate_name",
    `${cause}, but differ in column ${label}.`,
    ...remedies.filter((remedy) => Array.isArray(remedy)),
  );
}

function firstPair(rows: Row[], keyOf: (row: Row) => string): Row[] | undefined {
  const seen = new Map<string, Row>();
  for (const row of rows) {
    const [key, earlier] = [keyOf(row), seen.get(keyOf(row))];
    if (earlier) return [earlier, row];
    if (key !== "") seen.set(key, row);
  }
  return undefined;
}

/**
 * The rows from the earliest to the latest, since some tools put the newest answer first and sheets get sorted by name.
 * They stay as they are without timestamps, or where 1/2 and 2/1 leave the order in doubt.
 */
function inOrderOfTime({ body, columns }: Table): Row[] {
  const column = columns.find(
    ({ at, heading }) => means(heading, "clerical") && body.every((row) => isDate(cellAt(row, at))),
  );
  if (column === undefined) return body;
  const orders = [true, false].flatMap((isDayFirst) => {
    const timed = body.map((row) => ({ row, time: timeOf(textAt(row, column.at), isDayFirst) }));
    if (timed.some(({ time }) => Number.isNaN(time))) return [];
    return [timed.sort((a, b) => a.time - b.time).map(({ row }) => row)];
  });
  const [order = body, other = order] = orders;
  return order.every((row, at) => row === other[at]) ? order : body;
}

function timeOf(text: string, isDayFirst: boolean): number {
  const [, ...parts] = MOMENT.exec(text) ?? [];
  const [a, b, c, hour, minute, second] = parts.map((part) => Number(part ?? 0));
  const [year, month, day] = a > 31 ? [a, b, c] : isDayFirst ? [c, b, a] : [c, a, b];
  const hours = parts[6] ? (hour % 12) + (/p/i.test(parts[6]) ? 12 : 0) : hour;
  return month > 12 ? Number.NaN : Date.UTC(year, month - 1, day, hours, minute, second);
}
