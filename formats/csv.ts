import { parseCsv } from "hucre/csv";
import { refuse } from "../solver/model/errors.js";
import { lineAt, type Reading, requireCells } from "./reading.js";
import { type Grid, toRows } from "./table/grid.js";
import { isNumber } from "./table/numeral.js";
import { has } from "./vocabulary.js";

/** Rarest in ordinary text first: a file with semicolons and decimal commas splits at either. */
const SEPARATORS = ["\t", ";", "|", ","];
export const SAMPLE_LINES = 50;
export const SAMPLE_WIDTH = 2_000;

/** Splits delimited text into cells. */
export function readCsv(file: string, reading: Reading): Grid {
  const [declaration = "", declared] = /^"?sep=([^\w\n"\\^\]])"?[,;\t ]*(?=\n)/i.exec(file) ?? [];
  const text = file.slice(declaration.length);
  const separator = declared ?? (reading.options.format === "tsv" ? "\t" : detectSeparator(text));
  requireCells(occurrences(text, separator) + occurrences(text, "\n"), reading);
  const tidy = tidyQuotes(separator === " " ? singleSpaced(text) : text, separator);
  const cells = parseCsv(separator === "|" ? withoutMarkdownRule(tidy) : tidy, { delimiter: separator });
  return { rows: toRows(cells as string[][]), separator };
}

/** The separator that sets numbers apart on the most lines. A title or a note has no say in that. */
export function detectSeparator(text: string): string {
  const lines = text
    .trimStart()
    .split("\n", SAMPLE_LINES)
    .map((line) => line.slice(0, SAMPLE_WIDTH).replace(/"[^"]*"/g, (field) => (/\d/.test(field) ? "0" : "text")));
  const linesWith = (separator: string) => lines.filter((line) => line.includes(separator));
  const score = (mark: string) =>
    linesWith(mark).filter((line) => line.split(mark).some((cell) => isNumber(cell.trim()))).length;
  const scores = SEPARATORS.map(score);
  const best = Math.max(...scores);
  const [commonest] = SEPARATORS.toSorted((a, b) => linesWith(b).length - linesWith(a).length);
  const isPresent = linesWith(commonest).length >= Math.min(2, lines.filter(Boolean).length);
  if (best === 0) return isPresent ? commonest : score(" ") > 0 ? " " : ",";

  // The numbers may lie within one cell: in a ranking such as "4;7;2", or in a comment beside words.
  const likeliest = SEPARATORS[scores.findIndex((lineCount) => lineCount >= best / 2)];
  const split = linesWith(commonest);
  const isEven = split.every((line) => occurrences(line, commonest) === occurrences(split[0], commonest));
  const isMinor = has(split[0], "ranking") || split.length > 2 * linesWith(likeliest).length;
  const isWithin = !split[0].includes(likeliest) && linesWith(likeliest).every((line) => split.includes(line));
  return isEven && isMinor && isWithin ? commonest : likeliest;
}

function occurrences(text: string, character: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

/** Columns lined up with spaces, as NumPy and R print them. */
function singleSpaced(text: string): string {
  return text.replace(/ +/g, " ").replace(/^ | $/gm, "");
}

function withoutMarkdownRule(text: string): string {
  return text.replace(/^[ |:-]+$/gm, (line) => (line.includes("--") ? "" : line));
}

/** Left alone, the parser takes a quote after a space for text, and lets an open quote swallow the following rows. */
function tidyQuotes(text: string, separator: string): string {
  if (!text.includes('"')) return text;
  const quotedField = new RegExp(`(^|[${separator}\\n]) *((?:"[^"]*(?:"|$))+)(?=( *[^${separator}\\n ])?)`, "g");
  return text.replace(quotedField, (_, before: string, field: string, after: string | undefined, offset: number) => {
    if (occurrences(field, '"') % 2 === 1 || (after && field.includes("\n")))
      refuse("invalid_file", `${lineAt(text, offset + before.length)} opens a quote (") and does not close it.`);
    return before + field;
  });
}
