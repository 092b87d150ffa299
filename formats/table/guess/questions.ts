// A form's grid has a column for each item, headed "Question [Item]" or "Question - Item".

import { listed, quote } from "../../../solver/model/wording.js";
import { saidBy } from "../../meaning.js";
import { eachOf } from "../../reading.js";
import { addTo } from "../../values.js";
import { has } from "../../vocabulary.js";
import { type Column, giving } from "../grid.js";
import type { Table } from "../table.js";
import { splitQuestion } from "../words.js";
import { holdsValues } from "./rules.js";

interface Question {
  text: string;
  /** Whether the text reads like a question, as "Chair" in "Chair [red]" does not. */
  asks: boolean;
  columns: Column[];
  items: string[];
}

/** The questions that head two or more of the columns. Outside a form's export they must read like questions. */
export function questionsIn(table: Table): Question[] {
  const [bracketed, dashed, others] = [new Map<string, Column[]>(), new Map<string, Column[]>(), [] as Column[]];
  for (const column of table.inPlay) {
    const [parts, dash] = [splitQuestion(column.heading), column.heading.search(/ (-|>>) /)];
    if (parts) addTo(bracketed, parts.question, column);
    else if (dash > 0) addTo(dashed, column.heading.slice(0, dash), column);
    else others.push(column);
  }
  const inForm = bracketed.size + dashed.size > 0 && table.isForm();
  // "Value pack" is a thing, and "Your points" a question.
  const asksFor = (text: string) => has(inForm ? text : text.replace(/^\S+ (?=\S+$)/, ""), "asksFor");
  const questions: Question[] = [];
  for (const [text, columns] of bracketed) {
    const items = columns.map(({ heading }) => splitQuestion(heading)?.item ?? "");
    const asks = text === "" || has(text, "asks") || asksFor(text);
    if (columns.length > 1 && (asks || inForm)) questions.push({ text, asks, columns, items });
  }
  for (const columns of dashed.values()) {
    // Both parts may hold dashes, so the question is all that the headings share.
    const [{ heading: first }] = columns;
    const ends = Array.from(first.matchAll(/ (-|>>) /g), (dash) => dash.index + dash[0].length);
    const end = ends.findLast((at) => columns.every(({ heading }) => heading.startsWith(first.slice(0, at))));
    const text = first.slice(0, end).replace(/ (-|>>) $/, "");
    const items = columns.map(({ heading }) => heading.slice(end));
    if (columns.length < 2 || end === undefined) continue;
    const asks = has(text, "asks") || (asksFor(text) && (inForm || !others.some(holdsValues))) || table.isForm(4);
    if (asks) questions.push({ text, asks, columns, items });
  }
  return questions;
}

/** Marks the columns of the questions that give the values. Returns whether the other columns answer other questions. */
export function guessGrid(table: Table): boolean {
  const questions = chosenQuestions(table);
  for (const { text: question, columns, items } of questions)
    for (const [at, column] of columns.entries()) column.grid = { question, item: items[at] };
  // A form's bare ids, such as Q1, Q7_1 and Q7_2, show a grid too.
  const parts = table.isForm() ? table.inPlay.filter(({ heading }) => /^\D{0,2}\d+[_.]\d+$/.test(heading)) : [];
  for (const column of parts.length > 1 ? table.inPlay : [])
    if (/^\D{0,2}\d+$/.test(column.heading) && column.hasNumber) column.assign("ignore", "no part of the form's grid");
  return questions.some(({ asks }) => asks);
}

function chosenQuestions(table: Table): Question[] {
  const all = questionsIn(table);
  const named = new Set(table.givenValues);
  const given = all.filter(({ columns }) => columns.some((column) => named.has(column)));
  if (given.length > 0 || all.length === 0) return given;
  const preferring = (some: Question[], test: (one: Question) => boolean) =>
    some.some(test) ? some.filter(test) : some;
  const hasNumbers = ({ columns }: Question) => columns.some(({ holds }) => holds === "values");
  const ranking = preferring(all, ({ text }) => saidBy({ text }) === "rank");
  const questions = preferring(ranking, hasNumbers);
  // A grid of words beside columns of numbers asks about something else.
  if (!questions.some(hasNumbers) && table.inPlay.filter(holdsValues).length > 1) return [];
  const items = questions.flatMap((question) => question.items);
  if (new Set(items).size === items.length) return questions;
  if (!questions.some(({ asks }) => asks)) return [];
  if (questions.length === 1) return questions;
  const remedies = eachOf(questions, ({ text, columns }) => [`${quote(text)} counts`, giving("values", columns[0])]);
  const texts = listed(questions.map(({ text }) => quote(text)));
  throw table.refusal("ambiguous_file", `The questions ${texts} ask about the same items.`, remedies);
}
