// The steps from a wide table's numbers to an instance, which the careful reader and the fast one share.

import type { Instance } from "../../solver/model/instance.js";
import { grouped, quote } from "../../solver/model/wording.js";
import { sharedWords } from "../clues.js";
import { withMeaning } from "../meaning.js";
import { noteOffering, type Reading, requireSize } from "../reading.js";
import { toInstance, type Values } from "../values.js";
import { type Numbers, noteEmpty } from "./numbers.js";
import { endsInTotal } from "./totals.js";

interface LastLine {
  label: string;
  /** Undefined where such lines have no names. */
  name: string | undefined;
  isKept?: boolean;
}

/** Thousands of rows over a few columns are seldom thousands of agents. */
export function requireWideSize(rows: number, columns: number, turned: boolean, reading: Reading): void {
  const { bounds } = reading;
  const isTall = !turned && rows > bounds.agents && columns <= bounds.agents;
  const cause = `Each of the ${grouped(rows)} rows was read as an agent. If they are items, set the option agentsIn to "columns"; if each gives an agent, an item and a value, set the option layout to "long".`;
  const remedy = isTall ? `${cause} ${bounds.remedy ?? "Otherwise split the instance."}` : bounds.remedy;
  requireSize(turned ? columns : rows, turned ? rows : columns, { ...reading, bounds: { ...bounds, remedy } });
}

/** Drops the last row and the last column if they are the sums of the others. Returns how many of each remain. */
export function withoutSums(
  { rows, conflicts = new Map(), isByAgent }: Values,
  turned: boolean,
  lastRow: LastLine,
  lastColumn: LastLine,
  reading: Reading,
): [rows: number, columns: number] {
  const areColumns = turned && isByAgent;
  const size = (): [number, number] => (areColumns ? [rows[0].length, rows.length] : [rows.length, rows[0].length]);
  for (const [way, { label, name, isKept }] of [lastRow, lastColumn].entries()) {
    const [count, length] = way === 0 ? size() : size().reverse();
    // A line with a conflict in it is somebody's.
    const hasConflict =
      way === 0 ? conflicts.has(count - 1) : [...conflicts.values()].some((some) => some.at(-1) === count - 1);
    if (isKept || hasConflict) continue;
    const isOuter = (way === 0) !== Boolean(areColumns);
    const at = (line: number, position: number) => (isOuter ? rows[line][position] : rows[position][line]);
    if (!endsInTotal({ count, length, at }, `${way === 0 ? "row" : "column"} ${label}`, name, reading)) continue;
    if (isOuter) rows.pop();
    else for (const row of rows) row.pop();
  }
  return size();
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
