import { refuse } from "../../solver/model/errors.js";
import { listed } from "../../solver/model/wording.js";
import { refuseOffering } from "../offers.js";
import type { Reading } from "../reading.js";
import { type Cell, cellAt, columnLabel, filled, rowLabel, type Table } from "./grid.js";
import { means } from "./headings.js";

/** Drops rows and columns that are called a total. Their cells go unread, since they often hold errors or text. */
export function withoutNamedTotals(table: Table, { options, notices }: Reading): Table {
  if (options.totals === "keep") return table;
  const left: string[] = [];
  // "Sum" can be a paper's title or a surname.
  const isTitle = (heading: Cell) => /title/i.test(String(heading)) || means(heading, "givenName", "surname");
  const titles = table.columns.slice(0, 5).filter((column) => isTitle(cellAt(table.header, column)));
  const body = table.body.filter((row) => {
    // The label need not come first: a long table has "Ann, Total, 100".
    const name = filled(row)
      .slice(0, 3)
      .filter((cell, at) => at === 0 || !titles.some((column) => cellAt(row, column) === cell))
      .find((cell) => means(cell, "total") && !table.keep.has(cell));
    if (name) left.push(`row ${rowLabel(row, name)}`);
    return !name;
  });
  const columns = table.columns.filter((column) => {
    const isTotal = means(cellAt(table.header, column), "total") && !table.keep.hasColumn(table.header, column);
    if (isTotal) left.push(`column ${columnLabel(table.header, column)}`);
    return !isTotal;
  });
  if (left.length > 0) notices.push(leftOutNotice(listed(left)));
  if (body.length === 0) refuse("invalid_file", "The table has nothing but totals. Add a row for each agent.");
  return { ...table, body, columns };
}

/** A table's rows, or its columns. */
export interface Lines {
  count: number;
  length: number;
  at(line: number, position: number): number;
}

/**
 * Whether to drop the last of `lines`, which are a table's rows or its columns, as the sum of the others. Small numbers
 * add up by chance, so the sum alone decides nothing: it earns a notice, or a question if it holds many times over.
 */
export function endsInTotal(lines: Lines, label: string, name: string | undefined, reading: Reading): boolean {
  const { options, notices } = reading;
  if (options.totals === "keep") return false;
  const soundsLikeTotal = /\b(totals?|sum)\b|^(all|everyone|overall|together|combined|Σ)$/i.test(name ?? "");
  const proofs = sumProofs(lines);
  if (proofs > 0 && (options.totals === "skip" || name === "" || soundsLikeTotal)) {
    notices.push(leftOutNotice(label));
    return true;
  }
  if (proofs >= 4)
    refuseOffering(
      "ambiguous_file",
      `The last ${label} is the sum of the others. Set the option totals to "skip" if it is a total, or to "keep" if it is not.`,
      ["Leave it out as a total", { totals: "skip" }],
      ["Keep it", { totals: "keep" }],
    );
  if (proofs > 1 || (proofs > 0 && lines.count > 3))
    notices.push(`The last ${label} is the sum of the others. If it is a total, set the option totals to "skip".`);
  else if (soundsLikeTotal) notices.push(`The last ${label} is not the sum of the others, so it was kept.`);
  return false;
}

/** In how many different ways, up to four, the last line is the sum of two or more numbers; 0 if it ever is not. */
function sumProofs({ count, length, at }: Lines): number {
  const proofs = new Set<string>();
  for (let position = 0; position < length; position++) {
    let sum = 0;
    for (let line = 0; line < count - 1; line++) sum += at(line, position);
    const total = at(count - 1, position);
    if (Math.abs(sum - total) > 1e-9 * Math.abs(total)) return 0;
    const parts = proofs.size < 4 ? Array.from({ length: count - 1 }, (_, line) => at(line, position)) : [];
    if (parts.filter((part) => part !== 0).length > 1) proofs.add(parts.join());
  }
  return proofs.size;
}

function leftOutNotice(label: string): string {
  return `Left out as a total: ${label}. If that is wrong, set the option totals to "keep".`;
}
