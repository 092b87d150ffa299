import { refuse } from "../solver/model/errors.js";
import { mismatch, readChoice, readFields, readList, readObject } from "../solver/model/fields.js";
import type { Meaning } from "../solver/model/instance.js";
import { option, say, type Term } from "../solver/model/message.js";
import { quote } from "../solver/model/wording.js";
import { ROLES, type Role } from "./roles.js";

/** Each option is worked out from the file when absent. Where the file is ambiguous, the error names the one to set. */
export interface ParseOptions {
  format?: "csv" | "tsv" | "json" | "preflib";
  /** Overrules the guess for a row or column, which is named by its heading or name, as "column C" or as "row 7". */
  roles?: Record<string, Role>;
  /** A second table, with a row for each item and its limits. Of a workbook, it may be the name of another sheet. */
  items?: string | Uint8Array | ArrayBuffer;
  /** The same for the agents. */
  agents?: string | Uint8Array | ArrayBuffer;
  /** Reads only the rows that have this under that heading, such as `{ day: "mon" }`. */
  only?: Record<string, string>;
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

/** Those that can be typed. */
export type OptionName = Exclude<keyof ParseOptions, "items" | "agents">;

interface ReadingOption {
  /** The words that it may be; or any text, a list of names, a score for each word, or pairs such as A=B. */
  takes: readonly string[] | "text" | "names" | "scores" | "pairs";
  /** One line for a help page or a control. */
  summary: string;
}

/** Every option, for the doors that make flags, query parameters and controls of them. */
export const READING_OPTIONS: Record<OptionName, ReadingOption> = {
  roles: { takes: "pairs", summary: "What a row or column is, as in Shifts=load" },
  only: { takes: "pairs", summary: "The rows to read, as in day=mon" },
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
export function tableOptions({ items, agents }: ParseOptions): OptionName[] {
  const others = ["format", "meaning", "agentsIn", "encoding", "sheet", items || agents ? "roles" : ""];
  return (Object.keys(READING_OPTIONS) as OptionName[]).filter((name) => !others.includes(name));
}

/**
 * The options that were typed, as flags or in a query. `typed` gives an option's text, or its texts if it was repeated.
 * Names, scores and pairs add up; of any other option the last text counts.
 */
export function optionsFromText(typed: (name: OptionName) => string | string[] | undefined): ParseOptions {
  const options: Record<string, unknown> = {};
  for (const [name, { takes }] of Object.entries(READING_OPTIONS)) {
    const texts = [typed(name as OptionName) ?? []].flat();
    if (texts.length === 0) continue;
    if (takes === "scores") options[name] = Object.fromEntries(texts.flatMap(scoresIn));
    else if (takes === "pairs") options[name] = Object.fromEntries(texts.map((text) => pairIn(text, name)));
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
    refuse("invalid_option", say`${theOption("scores")} is ${quote(text)}, but must be like keen=3,fine=1,never=x.`);
  return entries.map(([, word, score]) => [word.trim(), /x/i.test(score) ? "x" : Number(score)]);
}

export const theOption = (name: string): Term => option(name, `The option ${name}`);

function pairIn(text: string, name: string): string[] {
  const [, key, value] = /^(.+)=(.*)$/s.exec(text) ?? [];
  if (!key) refuse("invalid_option", say`${quote(text)} in ${option(name)} must be a heading, "=" and a word.`);
  return [key.trim(), value.trim()];
}

export function validateOptions(options: ParseOptions): void {
  const code = "invalid_option";
  const known = [...Object.keys(READING_OPTIONS), "items", "agents"];
  const { items, agents, ...typed } = readFields(options, "options", known, code);
  for (const [name, value] of Object.entries(typed)) {
    if (value === undefined) continue;
    const [place, { takes }] = [theOption(name), READING_OPTIONS[name as OptionName]];
    if (takes === "scores" || takes === "pairs") {
      for (const [key, to] of Object.entries(readObject(value, place.text, code))) {
        const entry = say`${quote(key)} in ${option(name)}`;
        if (name === "roles") readChoice(to, entry, Object.keys(ROLES), code);
        else if (name === "only" ? typeof to !== "string" : to !== "x" && !Number.isFinite(to))
          mismatch(entry, to, name === "only" ? "text" : 'a number, or "x" to forbid', code);
      }
    } else if (takes === "names") {
      for (const entry of readList(value, place.text, code))
        if (typeof entry !== "string") mismatch(say`An entry of ${option(name)}`, entry, "text", code);
    } else if (takes !== "text") readChoice(value, place, takes, code);
    else if (typeof value !== "string") mismatch(place, value, "text", code);
  }
}
