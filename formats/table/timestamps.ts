import { cellAt, type Row, type Table, textAt } from "./grid.js";
import { isDate, means } from "./headings.js";

const MOMENT = /^(\d+)\D(\d+)\D(\d+)(?:[ T,]+(\d+):(\d+)(?::(\d+))?(?:\.\d+)?\s*([ap]\.?m)?)?/i;

/**
 * The rows from the earliest to the latest, since some tools put the newest answer first and sheets get sorted by name.
 * They stay as they are without timestamps, or where 1/2 and 2/1 leave the order in doubt.
 */
export function inOrderOfTime({ header, body, columns }: Table): Row[] {
  const column = columns.find(
    (at) => means(cellAt(header, at), "clerical") && body.every((row) => isDate(cellAt(row, at))),
  );
  if (column === undefined) return body;
  const orders = [true, false].flatMap((isDayFirst) => {
    const timed = body.map((row) => ({ row, time: timeOf(textAt(row, column), isDayFirst) }));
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
