import type { Reading } from "../reading.js";
import { type Column, mostly } from "./columns.js";
import { type Cell, cellAt, type Row, type Table } from "./grid.js";
import { isLabel, means } from "./headings.js";
import { isNumber } from "./numeral.js";
import { rankIn } from "./ordinals.js";
import { wordReader } from "./words.js";

/** The table with a row for each agent, if it has a column for each, in which their choices run from the top down. */
export function choicesAcross(table: Table, columns: Column[], reading: Reading): Table | undefined {
  const { header, body } = table;
  const { layout, agentsIn } = reading.options;
  const [first, ...others] = columns;
  if (!header || (layout ?? "choices") !== "choices" || agentsIn === "rows") return undefined;
  const rankOf = (cell: Cell) => (isNumber(cell) ? Number(cell) : rankIn(String(cell)));
  const isRanked = first.cells.length === body.length && first.cells.every((cell, at) => rankOf(cell) === at + 1);
  const wordIn = wordReader(reading);
  const isList = ({ heading, holds, cells }: Column) =>
    holds === "words" && !isLabel(heading) && !mostly(cells, wordIn);
  const saysRank = means(first.heading, "measure") || !first.cells.some(isNumber);
  const isAsked = layout === "choices" && agentsIn === "columns";
  if (!isAsked && !(isRanked && saysRank && others.length > 1 && others.every(isList))) return undefined;

  const line = (cells: Cell[]): Row => ({ number: header.number, cells, afterGap: false });
  const headings = ["name", ...body.map((_, at) => `choice ${at + 1}`)];
  const lists = (isRanked ? others : columns).map(({ at, heading }) =>
    line([heading, ...body.map((row) => cellAt(row, at))]),
  );
  reading.notices.push("Each column was read as one agent's choices, from the top down.");
  return { ...table, header: line(headings), body: lists, columns: [...headings.keys()] };
}
