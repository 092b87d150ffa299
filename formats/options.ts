import { refuse } from "../solver/model/errors.js";
import { mismatch, readChoice, readEntries, readFields, readList, readObject } from "../solver/model/fields.js";
import type { Meaning } from "../solver/model/instance.js";
import { quote } from "../solver/model/wording.js";

/** Each option is worked out from the file when absent. Where the file is ambiguous, the error names the one to set. */
export interface ParseOptions {
  format?: "csv" | "tsv" | "json" | "preflib";
  /** What the numbers are. Default "worth", unless the file says that they are costs or ranks. */
  meaning?: Meaning;
  /** Default "rows", unless a table's corner cell says "item". */
  agentsIn?: "rows" | "columns";
  /**
   * "wide" has a header and a column of names, "no-header" and "no-names" lack one of them, and "matrix" lacks both.
   * "long" has a row for each agent, item and value. In "choices", the cells name each agent's items, best first.
   */
  layout?: "wide" | "no-header" | "no-names" | "matrix" | "long" | "choices";
  /** The heading or letter of the column that names the agents. */
  agentColumn?: string;
  /** The heading or letter of the column that names the items. */
  itemColumn?: string;
  /** The heading or letter of the column that holds a long table's values. */
  valueColumn?: string;
  /** What words among the values are worth, whatever their case. "x" forbids the pair. */
  scores?: Record<string, number | "x">;
  /** Rows and columns to leave out, by name or heading. */
  leaveOut?: readonly string[];
  /** Rows and columns that are agents or items, although their names suggest a rule or a summary. */
  keep?: readonly string[];
  /** Which answer counts where somebody answered more than once. Without it, such a file is refused. */
  repeats?: "first" | "last";
  /** The decimal mark. The other one separates thousands. */
  decimal?: "." | ",";
  /** What to do with a row or column that looks like a total. */
  totals?: "skip" | "keep";
  /** A label that `TextDecoder` knows, such as "gbk". A byte-order mark overrules it. */
  encoding?: string;
  /** The name of a workbook's sheet. */
  sheet?: string;
}

export type OptionName = keyof ParseOptions;

interface ReadingOption {
  /** The words that it may be; or any text, a list of names, or a score for each word. */
  takes: readonly string[] | "text" | "names" | "scores";
  /** One line for a help page or a control. */
  summary: string;
}

/** Every option, for the doors that make flags, query parameters and controls of them. */
export const READING_OPTIONS: Record<OptionName, ReadingOption> = {
  format: { takes: ["csv", "tsv", "json", "preflib"], summary: "The file's format" },
  meaning: { takes: ["worth", "cost", "rank"], summary: "What the numbers are" },
  agentsIn: { takes: ["rows", "columns"], summary: "Where a table has its agents" },
  layout: { takes: ["wide", "no-header", "no-names", "matrix", "long", "choices"], summary: "The table's shape" },
  agentColumn: { takes: "text", summary: "The column that names the agents" },
  itemColumn: { takes: "text", summary: "The column that names the items" },
  valueColumn: { takes: "text", summary: "The column of a long table's values" },
  scores: { takes: "scores", summary: "What words are worth, as in keen=3,fine=1,never=x" },
  leaveOut: { takes: "names", summary: "Rows and columns to leave out" },
  keep: { takes: "names", summary: "Rows and columns to keep as agents or items" },
  repeats: { takes: ["first", "last"], summary: "Which of one person's answers counts" },
  decimal: { takes: [".", ","], summary: "The decimal mark" },
  totals: { takes: ["skip", "keep"], summary: "What to do with what looks like a total" },
  encoding: { takes: "text", summary: "The text's encoding, such as gbk" },
  sheet: { takes: "text", summary: "A workbook's sheet" },
};

/** Those that only a table of cells takes. */
export const TABLE_OPTIONS: OptionName[] = [
  "layout",
  "agentColumn",
  "itemColumn",
  "valueColumn",
  "scores",
  "leaveOut",
  "keep",
  "repeats",
  "decimal",
  "totals",
];

/**
 * The options that were typed, as flags or in a query. `typed` gives an option's text, or its texts if it was repeated.
 * Names and scores add up; of any other option the last text counts.
 */
export function optionsFromText(typed: (name: OptionName) => string | string[] | undefined): ParseOptions {
  const options: Record<string, unknown> = {};
  for (const [name, { takes }] of Object.entries(READING_OPTIONS)) {
    const texts = [typed(name as OptionName) ?? []].flat();
    if (texts.length === 0) continue;
    if (takes === "scores") options[name] = Object.fromEntries(texts.flatMap(scoresIn));
    else options[name] = takes === "names" ? texts : texts.at(-1);
  }
  validateOptions(options);
  return options;
}

/** A word may hold commas, as "No, thanks" does, so each entry ends at its score. */
function scoresIn(text: string): [string, number | "x"][] {
  const entry = /([^=]+)=\s*(x|[-+]?(?:\d+(?:\.\d*)?|\.\d+))\s*(?:[,;]\s*|$)/giy;
  const entries = [...text.matchAll(entry)];
  if (entries.length === 0 || entries.map(([whole]) => whole).join("") !== text)
    refuse("invalid_option", `The option scores is ${quote(text)}, but must be like keen=3,fine=1,never=x.`);
  return entries.map(([, word, score]) => [word.trim(), /x/i.test(score) ? "x" : Number(score)]);
}

export function validateOptions(options: ParseOptions): void {
  const code = "invalid_option";
  for (const [name, value] of Object.entries(readFields(options, "options", Object.keys(READING_OPTIONS), code))) {
    if (value === undefined) continue;
    const [place, { takes }] = [`The option ${name}`, READING_OPTIONS[name as OptionName]];
    if (takes === "scores") {
      for (const [, score, entry] of readEntries(readObject(value, place, code), place))
        if (score !== "x" && !Number.isFinite(score)) mismatch(entry, score, 'a number, or "x" to forbid', code);
    } else if (takes === "names") {
      for (const entry of readList(value, place, code))
        if (typeof entry !== "string") mismatch(`An entry of the option ${name}`, entry, "text", code);
    } else if (takes !== "text") readChoice(value, place, takes, code);
    else if (typeof value !== "string") mismatch(place, value, "text", code);
  }
}
