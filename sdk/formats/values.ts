import type { Instance } from "../model/instance.js";

/** Numbers and their names as they lie in the file, whichever way round that is. */
export interface Values {
  rowNames?: string[];
  columnNames?: string[];
  rows: number[][];
}

export function transposed(rows: number[][]): number[][] {
  return rows[0].map((_, column) => rows.map((row) => row[column]));
}

/** `turned` says that the agents are in the columns. */
export function toInstance({ rowNames, columnNames, rows }: Values, turned: boolean): Instance {
  const [agents, items] = turned ? [columnNames, rowNames] : [rowNames, columnNames];
  return { ...(agents && { agents }), ...(items && { items }), valuations: turned ? transposed(rows) : rows };
}
