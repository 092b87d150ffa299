// What a column holds, and which columns belong to one question of a form.

import { isRule, type Role, type Side } from "../roles.js";
import { type Heading, has, isKnown, isLabel, means } from "../vocabulary.js";
import { type Cell, type Column, filledDown, type Row, type Table, withRole } from "./grid.js";
import { isNumber, isWord } from "./numeral.js";
import { CLOCK, splitQuestion } from "./words.js";

export interface Question {
  text: string;
  /** Whether the text reads like a question, as "Chair" in "Chair [red]" does not. */
  asks: boolean;
  /** The item in each of its columns. */
  items: Map<Column, string>;
}

/** The role that a word proposes for a line, by whom its cells are about. */
const PROPOSALS: Record<Side, [Role, ...Heading[]][]> = {
  agents: [
    ["max-load", "most", "max", "load"],
    ["min-load", "least", "min"],
    ["load", "shifts"],
    ["weight", "share"],
    ["conflicts", "conflict"],
    ["ignore", "agentFact", "personId", "summary", "credits"],
  ],
  items: [
    ["max-seats", "most", "seats"],
    ["min-seats", "least"],
    ["seats", "needed"],
    ["copies", "copies", "count"],
    ["conflicts", "conflict"],
    ["ignore", "appraisal", "itemFact", "itemId", "summary"],
  ],
};

/** A line about the items looks like one more agent, and the other way round. */
export function proposal(name: Cell, ...sides: Side[]): Role | undefined {
  if (!isKnown(name)) return undefined;
  return sides.flatMap((side) => PROPOSALS[side]).find(([, ...headings]) => means(name, ...headings))?.[0];
}

export const mayBeAside = (name: Cell): boolean => proposal(name, "agents", "items") !== undefined;
export const isEmail = (cell: Cell): boolean => /^[^\s@]+@[^\s@.]+\.[^\s@]+$/.test(String(cell));
/** An OpenReview profile, such as "~Ida_Berg1". */
export const isProfile = (cell: Cell): boolean => /^~\p{L}\S*\d$/u.test(String(cell));

export function isDate(cell: Cell): boolean {
  return /^(\d{4}([-/.])\d\d?\2\d\d?|\d\d?([-/.])\d\d?\3(\d\d|\d{4}))([ T,]|$)/.test(String(cell));
}

/** The columns that may yet name somebody or hold values. */
export function inPlay({ columns }: Table): Column[] {
  return columns.filter(({ role }) => role !== "ignore" && !isRule(role) && !/id|title|full/.test(role ?? ""));
}

/** Takes the rows that have got another role out of the body. */
export function narrow(table: Table): void {
  table.body = withRole(table.body, undefined, "values", "choice");
}

/** Fills in what the columns hold in these rows. */
export function describe(table: Table, rows: Row[] = table.body): void {
  const first = inPlay(table)[0]?.at ?? 0;
  for (const column of table.columns) {
    const cells = filledDown(rows, column.at);
    // Beside numbers, "9:30" is a time of day. Without any, it is how long a chore takes.
    const areClocks = column.at > first && cells.length > 0 && cells.every((cell) => CLOCK.test(String(cell)));
    column.cells = cells;
    column.holds = areClocks && rows[0].cells.slice(first + 1).some(isNumber) ? "dates" : contentOf(cells);
  }
}

function contentOf(cells: Cell[]): Column["holds"] {
  if (cells.length === 0) return "nothing";
  if (cells.some(isNumber)) return "values";
  if (cells.every(isDate)) return "dates";
  if (cells.every(isEmail)) return "emails";
  return cells.some(isWord) ? "words" : "values";
}

/** Whether it looks like an item's column of numbers, and not like ids, limits or a form's own. */
export function holdsValues({ heading, holds }: Column): boolean {
  return holds === "values" && !isLabel(heading) && !means(heading, "formField") && !proposal(heading, "agents");
}

/** Whether a survey tool wrote the table, as shown by that many columns of its own. */
export function isForm({ columns }: Table, ownColumns = 1): boolean {
  const own = columns.filter(({ heading }) => means(heading, "clerical", "responseId"));
  return own.length >= ownColumns || own.some(({ heading }) => means(heading, "responseId"));
}

/** Whether the column is a survey tool's own. */
export function isClerical({ heading, holds, cells, givenBy }: Column, table: Table): boolean {
  // A form that collects no addresses may write "anonymous" instead. With numbers, "Email" is a chore.
  const isEmpty = means(heading, "email") && holds !== "emails" && holds !== "values";
  const isField = means(heading, "formField") && isForm(table, cells.some(isNumber) ? 2 : 1);
  return !givenBy && (means(heading, "clerical") || isEmpty || isField);
}

/** The questions that head two or more of the columns. Outside a form's export they must read like questions. */
export function questionsIn(table: Table): Question[] {
  const [bracketed, dashed] = [new Map<string, Question["items"]>(), new Map<string, Question["items"]>()];
  const add = (groups: typeof dashed, key: string, column: Column, text: string) =>
    groups.set(key, (groups.get(key) ?? new Map()).set(column, text));
  for (const column of inPlay(table)) {
    const heading = String(column.heading);
    const [parts, dash] = [splitQuestion(heading), heading.search(/ (-|>>) /)];
    if (parts) add(bracketed, parts.question, column, parts.item);
    else if (dash > 0) add(dashed, heading.slice(0, dash), column, heading);
  }
  const several = (groups: typeof dashed) => [...groups].filter(([, items]) => items.size > 1);
  const inForm = bracketed.size + dashed.size > 0 && isForm(table);
  const asks = (text: string) => {
    const words = text.replace(/ *\(.*/, "").split(" ");
    return has(text, "asks") || has(inForm || words.length > 2 ? text : words[words.length - 1], "asksFor");
  };
  const inBrackets = several(bracketed).map(([text, items]) => ({ text, asks: text === "" || asks(text), items }));
  const afterDashes = several(dashed).flatMap(([, headings]) => {
    // Qualtrics and Jotform write "Question - Item". Both may hold dashes, so the question is all that they share.
    const [first, ...others] = headings.values();
    const ends = [...first.matchAll(/ (-|>>) /g)].map((dash) => dash.index + dash[0].length);
    const end = ends.findLast((at) => others.every((other) => other.startsWith(first.slice(0, at))));
    const text = first.slice(0, end).replace(/ (-|>>) $/, "");
    const items = new Map([...headings].map(([column, heading]) => [column, heading.slice(end)]));
    return end !== undefined && (asks(text) || (inForm && isForm(table, 4))) ? { text, asks: true, items } : [];
  });
  return [...inBrackets.filter((question) => question.asks || inForm), ...afterDashes];
}
