// What each row and column of a wide table is: names, values, a rule, or something that a form or a person added.

import { quote } from "../../../solver/model/wording.js";
import { sideOf } from "../../roles.js";
import { addTo } from "../../values.js";
import { isLabel } from "../../vocabulary.js";
import { type Column, giving, labelOf, type Row } from "../grid.js";
import { type Cell, isNumber, mostly } from "../numeral.js";
import type { Table } from "../table.js";
import { isConflict } from "../words.js";
import { guessNames, guessPeople } from "./names.js";
import { guessGrid } from "./questions.js";
import { guessRules, holdsValues, mayBeAside } from "./rules.js";

export function guessWide(table: Table): "wide" | "turned" {
  const { layout } = table.options;
  // A row of limits must not make a column of words look like one of numbers.
  const unruled = table.body.filter((row) => row.role || !mayBeAside(row.heading));
  const ordinary = unruled.length > 0 ? unruled : table.body;
  if (ordinary.length < table.body.length) table.describe(ordinary);
  if (layout === "matrix") for (const column of table.columns) column.assign("values");
  guessExtensions(table);
  const isGrid = layout !== "matrix" && guessGrid(table);
  const usable = table.inPlay.filter((column) => column.grid || !table.isClerical(column));
  const plain = () => usable.filter(({ isPlain }) => isPlain);
  const worded = [...findWorded(table, plain()), ...usable.filter(({ grid }) => grid)];

  const [given] = table.having("name", "item");
  const names = given ?? (layout === "no-names" ? undefined : guessNames(table, usable, worded, layout !== undefined));
  const turned = agentsAreColumns(table, names);
  if (turned) for (const column of table.having("name")) column.overrule("item");
  else if (names) guessPeople(table, "agents", plain());
  // Ids and the like are no part of the points that somebody spends.
  const isIndex = (some: Column) => some.means("serial") || (some.at < (names?.at ?? 0) && !mayBeAside(some.heading));
  const down = (some: Column) =>
    [some.grid ? "" : some.heading, () => ordinary.map((row) => row.at(some.at)), [some]] as const;
  const candidates = plain().filter(
    (column) => !isIndex(column) && (!isGrid || column.grid || mayBeAside(column.heading)),
  );
  guessRules(candidates.map(down), turned ? "items" : "agents");
  for (const column of isGrid ? plain().filter(({ grid }) => grid) : valueColumns(table, plain(), names, worded))
    column.assign("values");

  if (names) {
    const [nameOf, values] = [table.namer(turned ? "items" : "agents"), table.having("values")];
    for (const row of table.body) table.reading.given.applyToRow(row, nameOf(row), names.textIn(row));
    // In a form's export, somebody may have typed "Capacity" under the timestamps.
    const across = (row: Row) =>
      [names.textIn(row) || row.heading, () => values.map(({ at }) => row.at(at)), [row]] as const;
    guessRules(table.narrow().map(across), turned ? "agents" : "items");
  }
  return turned ? "turned" : "wide";
}

function agentsAreColumns(table: Table, names: Column | undefined): boolean {
  const { columns, rows, options } = table;
  if (names?.role === "item" || names?.givenBy === "agentColumn") return names.role === "item";
  if (options.agentsIn) return options.agentsIn === "columns";
  // A column of seats has a cell for each item, and so has a row of loads for each agent.
  if (columns.some(({ role }) => sideOf(role) === "items") || rows.some(({ role }) => sideOf(role) === "agents"))
    return true;
  if (!names?.means("item", "thing", "itemId", "remark") || names.givenBy) return false;
  const turned = names.means("item");
  const cause = `The names are headed ${quote(names.heading)}, ${turned ? "so each row was read as an item and each column" : "but each row was read"} as an agent.`;
  if (turned) table.note("items_in_rows", cause, { "the rows are the agents": { agentsIn: "rows" } });
  else table.note("agents_in_rows", cause, { "the rows are the items": { agentsIn: "columns" } });
  return turned;
}

/** "Kiln - Text" beside "Kiln" and "Loom - Text" beside "Loom" say more about those, and are no items themselves. */
function guessExtensions(table: Table): void {
  const [byEnding, bases] = [new Map<string, Column[]>(), [] as Column[]];
  let base: Column | undefined;
  for (const column of table.inPlay) {
    const ending =
      base?.heading && column.heading.startsWith(base.heading) && column.heading.slice(base.heading.length);
    if (!base || !ending || !/^[ _:.(-]+\p{L}/u.test(ending)) base = column;
    else addTo(byEnding, ending, column);
    if (column !== base) bases.push(base);
  }
  const families = [...byEnding.values()].filter((family) => family.length > 1 && !family.some(({ role }) => role));
  const extensions = families.flat().sort((a, b) => a.at - b.at);
  if (extensions.some(({ holds }) => holds === "words") && bases.every(({ hasNumber }) => hasNumber))
    for (const column of extensions) column.assign("ignore", "more about the column before");
  else if (extensions.length > 0) {
    const cause = `The headings of ${labelOf(extensions)} extend those before them.`;
    table.note("extended_headings", cause, { "they only say more about those": giving("ignore", ...extensions) });
  }
}

/** The columns that hold values in words. One "yes" or "no" column beside numbers answers another question. */
function findWorded({ wordIn }: Table, columns: Column[]): Column[] {
  const isText = ({ holds, hasNumber }: Column) => holds === "words" || (holds === "values" && !hasNumber);
  const isOther = (some: Column) => isLabel(some.heading) || some.means("remark", "person", "givenName", "surname");
  const textual = columns.filter((column) => isText(column) && !isOther(column) && !mayBeAside(column.heading));
  if (textual.length === 0) return [];
  const numeric = columns.filter((column) => holdsValues(column) && column.hasNumber);
  // "Chair (2)" reads as a label, but a column of such names has no two alike.
  const isScale = ({ cells }: Column) => mostly(cells, (cell) => wordIn(cell) && wordIn(cell)?.kind !== "label");
  const isLeading = (column: Column) => column === columns[0] && column.allDiffer && column.cells.length > 1;
  const spread = new Map<Cell, number>();
  for (const { cells } of textual) for (const cell of new Set(cells)) spread.set(cell, (spread.get(cell) ?? 0) + 1);
  const isShared = ({ cells }: Column) => !mostly(cells, (cell) => spread.get(cell) === 1);
  const isLabels = (column: Column) => column !== columns[0] && mostly(column.cells, wordIn);
  const isIndex = (column: Column) => isLeading(column) && column.heading === "" && numeric.length > 0;
  const worded = textual.filter((some) => isShared(some) || (isScale(some) && !isIndex(some)) || isLabels(some));
  const known = worded.filter(({ cells }) => mostly(cells, wordIn));
  const scales = known.filter(({ cells }) => !cells.every(isConflict)).length;
  if (numeric.length === 0 || scales > numeric.length || worded.length > Math.max(2, numeric.length)) return worded;

  const kindsIn = ({ cells }: Column) => cells.flatMap((cell) => (isNumber(cell) ? [] : wordIn(cell)?.kind));
  const amongNumbers = new Set(numeric.flatMap(kindsIn)).add("given");
  const height = Math.max(columns[0].cells.length, numeric[0].cells.length);
  const hasGaps = numeric.some(({ cells }) => cells.length < height);
  return known.filter((column) => {
    const [{ at, heading, cells }, kind] = [column, kindsIn(column).find(Boolean)];
    // A few x could be ticks under "Paid". An x for everybody is an item that nobody may have.
    const isInside = at > columns[0].at && at < (numeric.at(-1)?.at ?? 0) && (cells.length === 1 || hasGaps);
    const isFull = cells.length === height && at >= numeric[0].at - 1 && !column.means("checklist");
    const isAmong = isInside || isFull || String(cells[0]).length > 1 || /\d|^$/.test(heading);
    return !isLeading(column) && (amongNumbers.has(kind) || (kind === "conflict" && isAmong));
  });
}

/** Those of `columns` that hold values, given the column of names. */
function valueColumns(
  { header, wordIn }: Table,
  columns: Column[],
  names: Column | undefined,
  inWords: Column[],
): Column[] {
  const worded = new Set(inWords.filter((column) => column !== names));
  const lastValues = columns.findLast((column) => column.holds === "values" || worded.has(column))?.at ?? 0;
  const scaled = [...worded].filter(({ cells }) => mostly(cells, (cell) => (wordIn(cell)?.kind ?? "bid") === "bid"));
  const values = columns.filter((column) => {
    const { at, heading, holds, cells, role } = column;
    if (role || worded.has(column)) return true;
    if (column.means("serial") && column.allDiffer) return false;
    if (holds === "nothing") return !column.means("remark", "agent", "givenName", "surname");
    const isBeforeNames = header !== undefined && at < (names?.at ?? 0);
    // A number outside a run of "yes" and "no" answers another question.
    const isStray = scaled.length > 1 && (at < scaled[0].at || at > (scaled.at(-1)?.at ?? 0)) && cells.every(isNumber);
    // A key such as "0 = never" may stand beside the table.
    const isKey = header && !column.hasNumber && (heading === "" || cells.every((cell) => /^\d+ ?=/.test(`${cell}`)));
    if (holds === "values") return !isStray && !isKey && !(isBeforeNames && (heading === "" || isLabel(heading)));
    // One word among the values is a typing error more often than a comment.
    return holds === "words" && cells.length === 1 && !isBeforeNames && at < lastValues && !column.means("remark");
  });
  if (values.some(({ holds }) => holds !== "nothing")) return values;
  // Words that nobody has scored, or choices under headings that do not say so. Reading them will name the cause.
  const words = columns.filter(
    (some) => some.holds === "words" && some.at > (names?.at ?? -1) && !some.means("remark", "surname"),
  );
  return words.length > 0 ? words : values;
}
