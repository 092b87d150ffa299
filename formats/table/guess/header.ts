// Which rows hold the headings, and what those are where they take several rows.

import { refuse } from "../../../solver/model/errors.js";
import { giving, note, type Reading, refusal } from "../../reading.js";
import { has, isLabel, means } from "../../vocabulary.js";
import {
  allDiffer,
  assign,
  type Cell,
  cellAt,
  filled,
  filledDown,
  type Row,
  rowLabel,
  textAt,
  usedColumns,
  withRole,
} from "../grid.js";
import { couldBeIds, countsUp, isNumber, isWord } from "../numeral.js";
import { choiceIn, wordReader } from "../words.js";
import { ABOVE, DEEPEST_HEADER, withinMargins } from "./margins.js";

/** The headings as one row that is lined up with the rows below; undefined if there are none. */
export function guessHeader(all: Row[], reading: Reading): Row | undefined {
  const survey = all[1]?.role !== "header" && withRole(all, "header").length > 0 ? undefined : surveyHeader(all);
  const named = all.slice(0, DEEPEST_HEADER).find(({ cells }) => cells.some((cell) => reading.given.isHeading(cell)));
  if (named && withRole(all, "header").length === 0) assign(named, "header", "it has the headings that were named");
  const [first, ...below] = withinMargins(withRole(all, undefined, "header", "values", "choice"), reading);
  const body = below.filter(({ role }) => role !== "header");
  if (survey || first.givenBy) return survey ?? (first.role === "header" ? joined(withRole(all, "header")) : undefined);
  if (!first.role && !isHeader(first, body, reading)) return undefined;
  assign(first, "header", "it is the first row of the table, and holds no values");
  if (body.length === 0) refuse("invalid_file", "The table has a header and nothing below it. Add the values.");
  if (lacksCorner(first, body)) {
    note(reading, "no_corner", "The header is one cell short, so it was read as starting above the second column.");
    return { ...first, cells: ["", ...first.cells] };
  }

  // A poll has its days in one row and their times in the next. Headings that repeat need the row above them.
  const isExtended = extendsHeader(body, reading);
  const rows = [isExtended && filled(first).length < filled(body[0]).length ? body[0] : first];
  while (!allDiffer({ cells: filled(joined(rows)) })) {
    const above = all[all.indexOf(rows[0]) - 1];
    if (!above || rows[0].afterGap || (above !== first && (above.reason !== ABOVE || above.cells[0] !== ""))) break;
    rows.unshift(above);
  }
  if (isExtended && !(rows.length > 1 && rows.includes(body[0])))
    throw refusal(
      reading,
      "ambiguous_file",
      `Row ${rowLabel(body[0])} looks like units or a second header.`,
      ["both rows make up the headings", giving("header", [first, body[0]])],
      [`row ${first.number} alone holds them`, giving("ignore", [body[0]])],
      [`row ${body[0].number} alone holds them`, giving("header", [body[0]])],
    );
  for (const row of rows)
    if (rows.length > 1) Object.assign(row, { role: "header", reason: "only together do the headings differ" });
  return joined(rows);
}

/** An upper heading stands only above the first of its columns. */
function joined(rows: Row[]): Row {
  if (rows.length === 1) return rows[0];
  const [last, spans] = [rows[rows.length - 1], rows.map(() => "")];
  const cells = Array.from({ length: Math.max(...rows.map((row) => row.cells.length)) }, (_, at) => {
    const isLabelled = at === 0 || textAt(last, at) === "";
    for (const [depth, row] of rows.entries())
      spans[depth] = textAt(row, at) || (isLabelled || at === 1 ? "" : spans[depth]);
    return (at === 0 && textAt(last, at)) || spans.filter(Boolean).join(" ");
  });
  return { ...last, cells };
}

/** Qualtrics has ids, which are the same in every language, above its questions. SurveyMonkey has items below them. */
function surveyHeader(rows: Row[]): Row | undefined {
  const [first, second, third] = rows;
  const holds = (row: Row | undefined, ...headings: string[]) => headings.every((cell) => row?.cells.includes(cell));
  const hasImportIds = third?.cells.some((cell) => String(cell).startsWith('{"ImportId"'));
  const take = (count: number, tool: string, headingAt: (upper: string, lower: string) => string): Row => {
    for (const row of rows.slice(0, count)) assign(row, "header", `${tool} writes its header so`);
    const length = Math.max(first.cells.length, second.cells.length);
    return { ...second, cells: Array.from({ length }, (_, at) => headingAt(textAt(first, at), textAt(second, at))) };
  };
  if (hasImportIds || (holds(first, "StartDate") && holds(second, "Start Date"))) {
    const header = take(hasImportIds ? 3 : 2, "Qualtrics", (upper, text) => {
      const id = upper.replace(/^Recipient/, "");
      return means(id, "clerical", "formField", "responseId") || id !== upper ? id : text || id;
    });
    const status = first.cells.indexOf("Status");
    for (const row of rows) if (has(textAt(row, status), "trial")) assign(row, "ignore", "a preview, a test or spam");
    return header;
  }
  if (!holds(first, "Respondent ID", "Collector ID") || second?.cells[0] !== "") return undefined;
  let question = "";
  return take(2, "SurveyMonkey", (own, part) => {
    question = own || question;
    if (has(part, "response")) return own.replace(/^Custom Data \d+$/, "External reference");
    return means(part, "agent", "givenName", "surname", "email") ? part : `${question} [${part}]`;
  });
}

/** Whether the first row below the header has neither a value nor a name. */
function extendsHeader(body: Row[], reading: Reading): boolean {
  const wordIn = wordReader(reading);
  const isValue = (cell: Cell) => isNumber(cell) || (wordIn(cell)?.kind ?? "minutes") !== "minutes";
  if (body[0].role || filled(body[0]).some(isValue)) return false;
  const corner = cellAt(body[0], usedColumns(body)[0]);
  return corner === "" || (isLabel(corner) && filled(body[0]).length > 1);
}

/** R and many people write no cell at all above the names. */
function lacksCorner(header: Row, body: Row[]): boolean {
  const [corner] = header.cells;
  const isOneLonger = (row: Row) => row.cells.length === header.cells.length + 1;
  const reachesEdge = usedColumns(body).at(-1) === usedColumns([header]).length;
  const names = filledDown(body, 0);
  const hasNames = !names.every(isNumber) || countsUp(names);
  return corner !== "" && !isLabel(corner) && reachesEdge && hasNames && body.every(isOneLonger);
}

function isHeader(first: Row, body: Row[], reading: Reading): boolean {
  const { layout } = reading.options;
  if (layout === "choices" || reading.given.hasChoices) {
    const below = new Set(body.flatMap(filled));
    const recurs = body.length === 0 || filled(first).some((cell, at) => at > 0 && below.has(cell));
    return isLabel(filled(first)[0]) || first.cells[0] === "" || !recurs;
  }
  if (layout && layout !== "long") return layout === "wide" || layout === "no-names";
  const wordIn = wordReader(reading, true);
  if (!first.cells.some(isNumber)) return !holdsAnswers(first, body, wordIn);
  if (layout === "long" || body.length === 0) return false;

  const [left, ...columns] = usedColumns([first, ...body]);
  const [corner, names] = [cellAt(first, left), filledDown(body, left)];
  const headings = columns.map((column) => cellAt(first, column));
  const isNamed = names.length > 0 && !names.every(isNumber);
  if (isLabel(corner) || (isNamed && corner === "") || headings.some((cell) => means(cell, "responseId"))) return true;
  if (isNumber(corner) && !names.some(isNumber) && lacksCorner(first, body)) return true;

  const isOverNumbers = (column: number) =>
    isWord(cellAt(first, column)) && !wordIn(cellAt(first, column)) && filledDown(body, column).some(isNumber);
  const words = [left, ...columns].filter(isOverNumbers).length;
  if (words > filled(first).filter(isNumber).length) return true;
  const unsure = (otherwise: "matrix" | "no-header") =>
    refusal(
      reading,
      "ambiguous_file",
      `Row ${rowLabel(first, corner)} may hold names or values.`,
      [`row ${first.number} holds names`, { layout: "wide" }],
      [`row ${first.number} holds values`, { layout: otherwise }],
    );
  const doubt = (layout: "wide" | "no-names") =>
    note(reading, "no_header", `Row ${rowLabel(first, corner)} was read as values.`, ["it is a header", { layout }]);
  if (!isNamed) {
    if (corner === "" && countsUp(headings) && countsUp(names) && names.length > 1) return true;
    if (!isNumber(corner) && !wordIn(corner) && couldBeIds(headings) && couldBeIds(names)) throw unsure("matrix");
    if (countsUp(first.cells) && first.cells.length > (Number(corner) === 0 ? 2 : 3)) doubt("no-names");
    return false;
  }
  // A second column of text means a long table, whose header would have had no number.
  if (isNumber(corner) || (words === 0 && headings.some(isWord))) return false;
  const rises =
    headings.length > 1 && headings.every((cell, at) => at === 0 || Number(cell) > Number(headings[at - 1]));
  if (words > 0 || (couldBeIds(headings) && rises)) throw unsure("no-header");
  doubt("wide");
  return false;
}

/** Whether a first row without numbers has words like those below it, as "Ida,yes,no" does. */
function holdsAnswers(first: Row, body: Row[], wordIn: (cell: Cell) => unknown): boolean {
  const column = first.cells.findLastIndex((cell) => cell !== "");
  const [last, below] = [cellAt(first, column), filledDown(body, column)];
  if (first.cells[0] === "" || isLabel(first.cells[0]) || below.some(isNumber)) return false;
  if (!wordIn(last)) return below.includes(last);
  // "1st choice" heads a column of names, and stands among ranks.
  return below.length > 0 ? below.every(wordIn) : !choiceIn(last) && !body.some((row) => row.cells.some(isNumber));
}
