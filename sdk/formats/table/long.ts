import { refuse } from "../../model/errors.js";
import type { Instance } from "../../model/instance.js";
import { counted, quote } from "../../model/wording.js";
import { type Reading, requireSize } from "../reading.js";
import { allDiffer, type Column, describeColumns, noteLeftOut } from "./columns.js";
import { columnLabel, type Row, rowLabel, type Table, textAt } from "./grid.js";
import { means, type Role } from "./headings.js";
import { readNumbers } from "./numbers.js";
import { isNumber } from "./numeral.js";

export type LongColumns = [agent: Column, item: Column, value: Column];

/** The three columns of a long table; undefined if the table is wide. */
export function findLongColumns(table: Table, { options }: Reading): LongColumns | undefined {
  if (options.layout && options.layout !== "long") return undefined;
  const all = describeColumns(table);
  const headed = (role: Role) => all.find(({ heading }) => means(heading, role));
  const [agent, item, value] = [headed("agent"), headed("item"), headed("value")];
  const hasMoreValues = all.some((column) => column.holds === "values" && ![agent, item, value].includes(column));
  if (agent && item && value && (item.holds !== "values" || !hasMoreValues || options.layout))
    return [agent, item, value];

  const isAside = ({ heading, holds }: Column) =>
    means(heading, "clerical") || (all.length > 3 && (means(heading, "serial", "remark") || holds === "nothing"));
  const columns = all.filter((column) => !isAside(column));
  if (options.layout === "long" && columns.length !== 3)
    refuse(
      "invalid_file",
      `The table has ${counted(columns.length, "column")}. Head three of them agent, item and value.`,
    );
  if (columns.length !== 3 || (!options.layout && !looksLong(columns, table))) return undefined;
  const [first, second, third] = columns;
  const turned = first === item || second === agent || (first !== agent && options.agentsIn === "columns");
  return turned ? [second, first, third] : [first, second, third];
}

function looksLong([first, second, third]: Column[], { header, body }: Table): boolean {
  if (third.holds !== "values" || second.cells.length < body.length) return false;
  const unsure = (otherwise: string): never =>
    refuse(
      "ambiguous_file",
      `Column ${columnLabel(header, second.at)} may hold items or values. Set the option layout to "long" if each row gives an agent, an item and a value, or else to ${quote(otherwise)}.`,
    );
  const repeats = !allDiffer(first);
  if (second.cells.filter(isNumber).length * 2 > second.cells.length) {
    if (header) return repeats && means(third.heading, "value");
    if (first.cells.every(isNumber) && listsPairs(first, second)) unsure("matrix");
    return false;
  }
  if (repeats && first.holds !== "dates") return !first.cells.every(isNumber) || second.holds !== "values";
  if (second.holds !== "words" || first.holds !== "words" || means(second.heading, "remark")) return false;
  return !header || means(third.heading, "value") || means(second.heading, "item") || unsure("wide");
}

/** Whether two columns of numbers run through pairs of ids: all of them, or many of them in order. */
function listsPairs({ cells: left }: Column, { cells: right }: Column): boolean {
  const pairs = left.map((id, at) => [Number(id), Number(right[at])]);
  if (!pairs.flat().every(Number.isInteger) || new Set(pairs.map(String)).size < pairs.length) return false;
  const [lefts, rights] = [new Set(left).size, new Set(right).size];
  if (lefts < 2 || rights < 2 || lefts === pairs.length) return false;
  const isSorted = pairs.every(([a, b], at) => at === 0 || (a - pairs[at - 1][0] || b - pairs[at - 1][1]) > 0);
  return lefts * rights === pairs.length || (isSorted && pairs.length > 5);
}

/** A row for each agent, item and value. A pair that has no row is worth 0. */
export function readLong(table: Table, columns: LongColumns, reading: Reading): Instance {
  const [agent, item, value] = columns.map(({ at }) => at);
  const others = table.columns.filter((column) => ![agent, item, value].includes(column));
  noteLeftOut(describeColumns({ ...table, columns: others }), table, reading);
  const [agents, items] = [indexNames(table, agent), indexNames(table, item)];
  requireSize(agents.size, items.size, reading);
  const numbers = readNumbers({ ...table, columns: [value] }, agent, reading);

  const valuations = Array.from(agents, () => new Array<number>(items.size).fill(0));
  const seen = new Map<number, Row>();
  for (const [at, row] of table.body.entries()) {
    const [who, what] = [textAt(row, agent), textAt(row, item)];
    const [i, j] = [agents.get(who) ?? 0, items.get(what) ?? 0];
    const earlier = seen.get(i * items.size + j);
    if (earlier)
      refuse(
        "duplicate_name",
        `Rows ${rowLabel(earlier)} and ${rowLabel(row)} both give the value of ${quote(what)} to ${quote(who)}. Delete one.`,
      );
    seen.set(i * items.size + j, row);
    [valuations[i][j]] = numbers[at];
  }
  const missing = agents.size * items.size - seen.size;
  if (missing > 0)
    reading.notices.push(`Read as 0: ${counted(missing, "pair")} of an agent and an item without a row.`);
  return { agents: [...agents.keys()], items: [...items.keys()], valuations };
}

function indexNames({ header, body }: Table, column: number): Map<string, number> {
  const indexes = new Map<string, number>();
  for (const row of body) {
    const name = textAt(row, column);
    if (name === "")
      refuse("invalid_file", `Row ${rowLabel(row)}, column ${columnLabel(header, column)} is empty. Add the name.`);
    if (!indexes.has(name)) indexes.set(name, indexes.size);
  }
  return indexes;
}
