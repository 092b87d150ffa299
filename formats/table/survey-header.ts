// Qualtrics and SurveyMonkey spread their header over several rows.

import { counted } from "../../solver/model/wording.js";
import type { Reading } from "../reading.js";
import { type Row, textAt } from "./grid.js";

/** The rows with one header, in which a grid's columns read "Question [Item]" or "Question - Item". */
export function withOneHeader(rows: Row[], reading: Reading): Row[] {
  const [first, second] = rows;
  if (!second) return rows;
  const has = (row: Row, ...headings: string[]) => headings.every((heading) => row.cells.includes(heading));
  const isImportIds = (row: Row | undefined) => row?.cells.some((cell) => String(cell).startsWith('{"ImportId"'));
  if (isImportIds(rows[2])) return fromQualtrics(first, second, rows.slice(3), reading);
  if (has(first, "StartDate") && has(second, "Start Date")) return fromQualtrics(first, second, rows.slice(2), reading);
  if (has(first, "Respondent ID", "Collector ID") && second.cells[0] === "")
    return [fromSurveyMonkey(first, second, reading), ...rows.slice(2)];
  return rows;
}

function fromQualtrics(ids: Row, texts: Row, answers: Row[], { notices }: Reading): Row[] {
  const cells = ids.cells.map((id, column) => (textAt(texts, column) || String(id)).replace(/^Recipient /, ""));
  const status = ids.cells.indexOf("Status");
  const real = answers.filter((row) => !/^(survey (preview|test)|spam)$/i.test(textAt(row, status)));
  const trials = answers.length - real.length;
  const left =
    trials > 0 ? `, and ${counted(trials, "answer")} that it marks as a preview, a test or spam left out` : "";
  notices.push(`This is an export from Qualtrics, so row ${texts.number} was read as the header${left}.`);
  return [{ ...texts, cells }, ...real];
}

/** A question stands only above the first of its columns. */
function fromSurveyMonkey(questions: Row, parts: Row, { notices }: Reading): Row {
  let question = "";
  const cells = Array.from({ length: Math.max(questions.cells.length, parts.cells.length) }, (_, column) => {
    const [own, part] = [textAt(questions, column), textAt(parts, column)];
    question = own || question;
    if (/^((open-ended )?response)?$/i.test(part)) return own.replace(/^Custom Data \d+$/, "External reference");
    return /^((first|last|full) )?name:?$|^e-?mail/i.test(part) ? part : `${question} [${part}]`;
  });
  notices.push("This is an export from SurveyMonkey, so its first two rows were read as one header.");
  return { ...parts, cells };
}
