// Every row needs a name of its own. Two with one name are namesakes, one person's answers, or parts of several tables.

import { quote } from "../../../solver/model/wording.js";
import { eachOf, type Remedies } from "../../reading.js";
import { has } from "../../vocabulary.js";
import { type Column, folded, giving, labelOf, type Row } from "../grid.js";
import { keyFor } from "../guess/long.js";
import { isDate } from "../numeral.js";
import { joiner, type Table } from "../table.js";

type RowText = (row: Row) => string;

const MOST_PARTS = 7;
const MOMENT = /^(\d+)\D(\d+)\D(\d+)(?:[ T,]+(\d+):(\d+)(?::(\d+))?(?:\.\d+)?\s*([ap]\.?m)?)?/i;
const KEEP_LAST: Remedies = {
  "one person answered more than once": { repeats: "last", label: "Keep each person's last answer" },
};

export function requireNames(table: Table, nameOf: RowText, names: Column): void {
  const row = table.body.find((some) => nameOf(some) === "");
  if (row) throw table.refusal("invalid_file", `Row ${row.label()} has no name in ${names.ownPlace}. Add one.`);
}

/** The body with a row for each name. */
export function oneRowEach(table: Table, nameOf: RowText): Row[] {
  const [names, ids] = [table.having("name", "item"), table.having("id")];
  if (names.length === 0) return table.body;
  const [plain, idOf] = [joiner(names), joiner(ids)];
  const namesakes = table.body.filter((row) => nameOf(row) !== plain(row));
  if (namesakes.length > 0) table.note("namesakes", `Told apart by ${labelOf(ids)}: ${labelOf(namesakes, plain)}.`);
  const keysOf = (row: Row) => [folded(nameOf(row)), idOf(row) && `\0${folded(idOf(row))}`];
  if (table.options.repeats && names[0].role === "name") dropRepeats(table, table.body, keysOf);
  else requireDifferent(table, table.body, nameOf, (row) => `are both ${quote(nameOf(row))}`);
  const alike = !ids[0] || ids[0].givenBy ? undefined : firstPair(table.narrow(), (row) => folded(idOf(row)));
  const cause = alike && `Read ${labelOf(alike, nameOf)} as two agents, but both come from ${quote(idOf(alike[0]))}.`;
  if (cause) table.note("same_id", cause, KEEP_LAST);
  return table.narrow();
}

/** Of the rows that share a key, only the first or the last in time counts, as the option says. */
export function dropRepeats(
  { columns, options: { repeats } }: Table,
  rows: Row[],
  keysOf: (row: Row) => string[],
): void {
  const [ordered, seen] = [inOrderOfTime(rows, columns), new Set<string>()];
  for (const row of repeats === "last" ? ordered.toReversed() : ordered) {
    const keys = keysOf(row).filter(Boolean);
    if (keys.some((key) => seen.has(key))) row.overrule("ignore", `not the ${repeats} answer`);
    for (const key of keys) seen.add(key);
  }
}

/** Dropping an answer is advised only where no column tells the rows apart, or where a form's clock does. */
export function requireDifferent(table: Table, rows: Row[], keyOf: (row: Row) => unknown, fault: RowText): void {
  const pair = firstPair(rows, keyOf);
  if (!pair) return;
  const [[names], [items]] = [table.having("name"), table.having("item")];
  const areParts = !table.isForm() && new Set(rows.map(keyOf)).size * 3 <= rows.length * 2;
  const isFree = (column: Column) =>
    !column.givenBy && !column.means("remark", "clerical", "serial") && !has(column.heading, "explains");
  const isKind = (column: Column) =>
    (!column.hasNumber && column.holds !== "dates") || (areParts && column.kinds * 2 <= rows.length);
  const tellsApart = (column: Column) =>
    pair.every((row) => column.textIn(row)) && !firstPair(rows, (row) => `${keyOf(row)}\0${column.textIn(row)}`);
  const free = table.columns.filter(({ role }) => role === "ignore" || (role === "values" && !items));
  const telling = free.filter((some) => isFree(some) && isKind(some) && tellsApart(some));
  const column = table.lists ? undefined : (telling.find(({ holds }) => holds === "words") ?? telling[0]);
  const cause = `Rows ${pair[0].label()} and ${pair[1].label()} ${fault(pair[0])}`;
  const keepLast = names && !table.lists ? KEEP_LAST : {};
  if (!column) throw table.refusal("duplicate_name", `${cause}. If they are two, rename one.`, keepLast);

  const value = table.having("values").find(({ at, hasNumber }) => at > column.at && hasNumber);
  const isLong = areParts && names && !items && value;
  const long = isLong && { agentColumn: keyFor(names), itemColumn: keyFor(column), valueColumn: keyFor(value) };
  const kinds = areParts && column.kinds <= MOST_PARTS ? [...new Set(column.cells)].map(String) : [];
  const only = (kind: string) => ({
    only: { [column.heading || column.place]: kind },
    label: `Divide ${quote(kind)} alone`,
  });
  throw table.refusal("duplicate_name", `${cause}, but differ in column ${column.label}.`, {
    ...(long ? { [`${column.label} names the items`]: long } : {}),
    ...eachOf(kinds, (kind) => [`${quote(kind)} is to be divided by itself`, only(kind)]),
    [`they are different ${names ? "people" : "items"}`]: giving("id", column),
    ...(table.columns.some((some) => some.holds === "dates" && some.means("clerical")) && keepLast),
  });
}

function firstPair(rows: Row[], keyOf: (row: Row) => unknown): Row[] | undefined {
  const seen = new Map<unknown, Row>();
  for (const row of rows) {
    const key = keyOf(row);
    const earlier = seen.get(key);
    if (earlier) return [earlier, row];
    if (key !== "") seen.set(key, row);
  }
  return undefined;
}

/** Some tools put the newest answer first. The rows stay as they are where 1/2 and 2/1 leave the order in doubt. */
function inOrderOfTime(rows: Row[], columns: Column[]): Row[] {
  const column = columns.find((some) => some.means("clerical") && rows.every((row) => isDate(some.textIn(row))));
  const orders = [true, false].flatMap((isDayFirst) => {
    const timed = rows.map((row) => ({ row, time: column ? timeOf(column.textIn(row), isDayFirst) : Number.NaN }));
    return timed.some(({ time }) => Number.isNaN(time))
      ? []
      : [timed.sort((a, b) => a.time - b.time).map(({ row }) => row)];
  });
  const [order = rows, other = order] = orders;
  return order.every((row, at) => row === other[at]) ? order : rows;
}

function timeOf(text: string, isDayFirst: boolean): number {
  const [, ...parts] = MOMENT.exec(text) ?? [];
  const [a, b, c, hour, minute, second] = parts.map((part) => Number(part ?? 0));
  const [year, month, day] = a > 31 ? [a, b, c] : isDayFirst ? [c, b, a] : [c, a, b];
  const hours = parts[6] ? (hour % 12) + (/p/i.test(parts[6]) ? 12 : 0) : hour;
  return month > 12 ? Number.NaN : Date.UTC(year, month - 1, day, hours, minute, second);
}
