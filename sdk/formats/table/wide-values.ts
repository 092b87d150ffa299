// The steps from a wide table's numbers to an instance, which the careful reader and the fast one share.

import type { Instance } from "../../model/instance.js";
import { grouped, quote } from "../../model/wording.js";
import { type Clue, saidBy, withMeaning } from "../meaning.js";
import { noteOffering, type Reading, requireSize } from "../reading.js";
import { toInstance, type Values } from "../values.js";
import { means } from "./headings.js";
import { type Numbers, noteEmpty } from "./numbers.js";
import { endsInTotal } from "./totals.js";

export interface LastLine {
  label: string;
  /** Undefined where such lines have no names. */
  name: string | undefined;
  isKept?: boolean;
}

export function agentsAreColumns(corner: string, reading: Reading): boolean {
  const { agentsIn, agentColumn, itemColumn } = reading.options;
  if (agentColumn !== undefined || itemColumn !== undefined) return itemColumn !== undefined;
  if (agentsIn) return agentsIn === "columns";
  const headed = `The names are headed ${quote(corner)}`;
  if (means(corner, "item")) {
    const read = "each row was read as an item and each column as an agent";
    reading.notices.push(`${headed}, so ${read}. If that is wrong, set the option agentsIn to "rows".`);
    return true;
  }
  if (means(corner, "thing", "itemId"))
    noteOffering(
      reading,
      `${headed}, but each row was read as an agent. If the rows are the items, set the option agentsIn to "columns".`,
      ["Read each row as an item", { agentsIn: "columns" }],
    );
  return false;
}

/** Thousands of rows over a few columns are seldom thousands of agents. */
export function requireWideSize(rows: number, columns: number, turned: boolean, reading: Reading): void {
  const { bounds } = reading;
  const isTall = !turned && rows > bounds.agents && columns <= bounds.agents;
  const cause = `Each of the ${grouped(rows)} rows was read as an agent. If they are items, set the option agentsIn to "columns"; if each gives an agent, an item and a value, set the option layout to "long".`;
  const remedy = isTall ? `${cause} ${bounds.remedy ?? "Otherwise split the instance."}` : bounds.remedy;
  requireSize(turned ? columns : rows, turned ? rows : columns, { ...reading, bounds: { ...bounds, remedy } });
}

/** Drops the last row and the last column from `numbers` if they are the sums of the others. */
export function withoutSums(numbers: Numbers, lastRow: LastLine, lastColumn: LastLine, reading: Reading): void {
  const { rows, conflicts } = numbers;
  const width = rows[0].length;
  // A line with a conflict in it is somebody's.
  const isSum = (way: 0 | 1, count: number, { isKept }: LastLine) =>
    !isKept && !conflicts.some((cell) => cell[way] === count - 1);
  const byRow = { count: rows.length, length: width, at: (line: number, at: number) => rows[line][at] };
  if (isSum(0, rows.length, lastRow) && endsInTotal(byRow, `row ${lastRow.label}`, lastRow.name, reading)) rows.pop();
  const byColumn = { count: width, length: rows.length, at: (line: number, at: number) => rows[at][line] };
  if (isSum(1, width, lastColumn) && endsInTotal(byColumn, `column ${lastColumn.label}`, lastColumn.name, reading))
    for (const row of rows) row.pop();
}

/** `doubts` are the headings of items that sound like figures. */
export function wideInstance(
  wide: Values & Numbers & { doubts: string[] },
  turned: boolean,
  reading: Reading,
): Instance {
  const { leaveOut = [] } = reading.options;
  for (const name of wide.doubts)
    noteOffering(
      reading,
      `Column ${quote(name)} was read as an ${turned ? "agent" : "item"}. If it is a figure such as a price, name it in the option leaveOut.${turned ? "" : ' If the rows are the items, set the option agentsIn to "columns".'}`,
      [`Leave out ${quote(name)}`, { leaveOut: [...leaveOut, name] }],
    );
  const instance = withMeaning(
    toInstance(wide, turned, reading),
    [...wide.clues, ...sharedWords(wide.columnNames)],
    reading,
  );
  noteEmpty(wide.empty, instance.meaning, reading);
  return instance;
}

/** Headings such as "Dishes (minutes)" or "Ida's rank" say what the numbers are, if all of them do. */
function sharedWords(headings: string[] = []): Clue[] {
  const wordOf = (heading: string) =>
    /\(([^()]+)\)$|[ _](rank|ranking|costs?|minutes|dislike)$|^(rank|cost)[ _:]/i.exec(heading)?.slice(1).find(Boolean);
  const text = headings.length > 1 ? wordOf(headings[0]) : undefined;
  if (!text || !headings.every((heading) => wordOf(heading) === text)) return [];
  const clue = { text: text.replace(/^min$/i, "minutes"), label: `headings such as ${quote(headings[0])}` };
  return saidBy(clue) ? [clue] : [];
}
