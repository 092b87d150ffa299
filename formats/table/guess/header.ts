// Which rows hold the headings, and what those are where they take several rows.

import { has, isLabel, means } from "../../vocabulary.js";
import { filledDown, giving, Row, usedColumns } from "../grid.js";
import { type Cell, couldBeIds, countsUp, isNumber, isWord } from "../numeral.js";
import type { Table } from "../table.js";
import { choiceIn } from "../words.js";
import { ABOVE, DEEPEST_HEADER, withinMargins } from "./margins.js";

/** The headings as one row that is lined up with the rows below; undefined if there are none. */
export function guessHeader(table: Table): Row | undefined {
  const { rows, reading } = table;
  const headers = () => rows.filter(({ role }) => role === "header");
  const survey = headers().length === 0 || rows[1]?.role === "header" ? surveyHeader(rows) : undefined;
  const named = rows.slice(0, DEEPEST_HEADER).find(({ cells }) => cells.some((cell) => reading.given.isHeading(cell)));
  if (headers().length === 0) named?.assign("header", "it has the headings that were named");
  const [first, ...body] = withinMargins(table);
  if (survey || first.givenBy) return survey ?? (first.role === "header" ? joined(headers()) : undefined);
  if (!first.role && !isHeader(first, body, table)) return undefined;
  first.assign("header", "it is the first row of the table, and holds no values");
  if (body.length === 0)
    throw table.refusal("invalid_file", "The table has a header and no values. Add them below it.");
  if (!lacksCorner(first, body)) return withFurtherRows(first, body, table);
  table.note("no_corner", "The header is one cell short, so it was read as starting above the second column.");
  return new Row(first.number, ["", ...first.cells]);
}

/** A poll has its days in one row and their times in the next. Headings that repeat need the row above them. */
function withFurtherRows(first: Row, body: Row[], table: Table): Row {
  const left = usedColumns(body)[0];
  const isValue = (cell: Cell) => isNumber(cell) || (table.wordIn(cell)?.kind ?? "minutes") !== "minutes";
  const isUnnamed = (row: Row) => row.at(left) === "" || (isLabel(row.at(left)) && row.filled.length > 1);
  const depth = body.findIndex((row) => row.role || row.filled.some(isValue) || !isUnnamed(row));
  const further = body.slice(0, depth < 0 ? 1 : depth);
  const last = further.at(-1) ?? first;
  const rows = [last];
  const repeats = ({ filled }: Row) => new Set(filled).size < filled.length;
  while (repeats(joined(rows)) && !rows[0].afterGap) {
    const above = table.rows[table.rows.indexOf(rows[0]) - 1];
    if (!above || (above.reason === ABOVE ? above.at(0) !== "" : above.filled.length >= last.filled.length)) break;
    rows.unshift(above);
  }
  if (last !== first && rows.length === 1)
    throw table.refusal("ambiguous_file", `Row ${body[0].label()} looks like units or a second header.`, {
      "the rows together make the headings": giving("header", first, ...further),
      [`${first.place} alone holds them`]: giving("ignore", ...further),
      [`${last.place} alone holds them`]: giving("header", last),
    });
  for (const row of rows.length > 1 ? [...rows, ...further] : [])
    row.overrule("header", "the headings repeat without it");
  return joined(rows);
}

/** An upper heading stands only above the first of its columns. */
function joined(rows: Row[]): Row {
  const [last, spans] = [rows[rows.length - 1], rows.map((): Cell => "")];
  const cells = Array.from({ length: Math.max(...rows.map((row) => row.cells.length)) }, (_, at) => {
    const inherits = at > 1 && last.at(at) !== "";
    for (const [depth, row] of rows.entries()) if (row.at(at) !== "" || !inherits) spans[depth] = row.at(at);
    return (at === 0 && last.at(0)) || spans.filter((span) => span !== "").join(" ");
  });
  return new Row(last.number, cells);
}

/** Qualtrics has ids, which are the same in every language, above its questions. SurveyMonkey has items below them. */
function surveyHeader(rows: Row[]): Row | undefined {
  const [first, second, third] = rows;
  const holds = (row: Row | undefined, ...headings: string[]) => headings.every((cell) => row?.cells.includes(cell));
  const hasImportIds = third?.cells.some((cell) => String(cell).startsWith('{"ImportId"'));
  const take = (count: number, tool: string, headingOf: (upper: string, lower: string) => string): Row => {
    for (const row of rows.slice(0, count)) row.assign("header", `${tool} writes its header so`);
    const length = Math.max(first.cells.length, second.cells.length);
    const cells = Array.from({ length }, (_, at) => headingOf(String(first.at(at)), String(second.at(at))));
    return new Row(second.number, cells);
  };
  if (hasImportIds || (holds(first, "StartDate") && holds(second, "Start Date"))) {
    const status = first.cells.indexOf("Status");
    for (const row of rows) if (has(row.at(status), "trial")) row.assign("ignore", "a preview, a test or spam");
    return take(hasImportIds ? 3 : 2, "Qualtrics", (upper, text) => {
      const id = upper.replace(/^Recipient/, "");
      return means(id, "clerical", "formField", "responseId") || id !== upper ? id : text || id;
    });
  }
  if (!holds(first, "Respondent ID", "Collector ID") || second?.at(0) !== "") return undefined;
  let question = "";
  return take(2, "SurveyMonkey", (own, part) => {
    question = own || question;
    if (has(part, "response")) return own.replace(/^Custom Data \d+$/, "External reference");
    return means(part, "agent", "givenName", "surname", "email") ? part : `${question} [${part}]`;
  });
}

/** R and many people write no cell at all above the names. */
function lacksCorner(header: Row, body: Row[]): boolean {
  if (header.at(0) === "" || isLabel(header.at(0))) return false;
  if (body.some((row) => row.cells.length !== header.cells.length + 1)) return false;
  const names = filledDown(body, 0);
  return usedColumns(body).at(-1) === header.filled.length && (!names.every(isNumber) || countsUp(names));
}

function isHeader(first: Row, body: Row[], table: Table): boolean {
  const { layout } = table.options;
  if (layout === "choices" || table.reading.given.entries.some(({ role }) => role === "choice" || role === "ticks")) {
    const below = new Set(body.flatMap((row) => row.filled));
    const recurs = body.length === 0 || first.filled.some((cell, at) => at > 0 && below.has(cell));
    return isLabel(first.heading) || first.at(0) === "" || !recurs;
  }
  if (layout && layout !== "long") return layout === "wide" || layout === "no-names";
  if (!first.hasNumber) return !holdsAnswers(first, body, table);
  return layout !== "long" && body.length > 0 && isHeaderWithNumbers(first, body, table);
}

function isHeaderWithNumbers(first: Row, body: Row[], table: Table): boolean {
  const [left, ...columns] = usedColumns([first, ...body]);
  const [corner, names, headings] = [first.at(left), filledDown(body, left), columns.map((at) => first.at(at))];
  const isNamed = names.length > 0 && !names.every(isNumber);
  if (isLabel(corner) || (isNamed && corner === "") || headings.some((cell) => means(cell, "responseId"))) return true;
  if (isNumber(corner) && !names.some(isNumber) && lacksCorner(first, body)) return true;
  const isHeading = (at: number) => isWord(first.at(at)) && !table.bidIn(first.at(at));
  const words = [left, ...columns].filter((at) => isHeading(at) && filledDown(body, at).some(isNumber)).length;
  if (words > first.filled.filter(isNumber).length) return true;
  if (!isNamed && corner === "" && countsUp(headings) && countsUp(names) && names.length > 1) return true;
  // A second column of text means a long table, whose header would have had no number.
  if (isNamed && (isNumber(corner) || (words === 0 && headings.some(isWord)))) return false;

  const rises = headings.length > 1 && headings.every((cell, at) => at === 0 || +cell > +headings[at - 1]);
  const overIds = !isNumber(corner) && !table.bidIn(corner) && couldBeIds(names);
  if ((isNamed && words > 0) || (couldBeIds(headings) && (isNamed ? rises : overIds)))
    throw table.refusal("ambiguous_file", `Row ${first.label(corner)} may hold names or values.`, {
      [`${first.place} holds names`]: { layout: "wide" },
      [`${first.place} holds values`]: { layout: isNamed ? "no-header" : "matrix" },
    });
  const cause = `Row ${first.label(corner)} was read as values.`;
  if (isNamed || (countsUp(first.cells) && first.cells.length > (Number(corner) === 0 ? 2 : 3)))
    table.note("no_header", cause, { "it is a header": { layout: isNamed ? "wide" : "no-names" } });
  return false;
}

/** Whether a first row without numbers has words like those below it, as "Ida,yes,no" does. */
function holdsAnswers(first: Row, body: Row[], { bidIn }: Table): boolean {
  const column = first.cells.findLastIndex((cell) => cell !== "");
  const [last, below] = [first.at(column), filledDown(body, column)];
  if (first.at(0) === "" || isLabel(first.at(0)) || below.some(isNumber)) return false;
  if (!bidIn(last)) return below.includes(last);
  // "1st choice" heads a column of names, and stands among ranks.
  return below.length > 0 ? below.every(bidIn) : !choiceIn(last) && !body.some((row) => row.hasNumber);
}
