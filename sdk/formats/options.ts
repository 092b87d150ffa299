import { mismatch, readChoice, readFields } from "../model/fields.js";

/** Each option is worked out from the file when absent. Where the file is ambiguous, the error names the one to set. */
export interface ParseOptions {
  format?: "csv" | "tsv" | "json" | "preflib";
  /** Default "rows", unless a table's corner cell says "item". */
  agentsIn?: "rows" | "columns";
  /**
   * "wide" has a header and a column of names, "no-header" and "no-names" lack one of them, and "matrix" lacks both.
   * "long" has a row for each agent, item and value.
   */
  layout?: "wide" | "no-header" | "no-names" | "matrix" | "long";
  /** The decimal mark. The other one separates thousands. */
  decimal?: "." | ",";
  /** What to do with a row or column that looks like a total. */
  totals?: "skip" | "keep";
  /** A label that `TextDecoder` knows, such as "gbk". A byte-order mark overrules it. */
  encoding?: string;
  /** The name of a workbook's sheet. */
  sheet?: string;
}

/** The values that each option may take; null where it takes any text. */
const CHOICES: Record<keyof ParseOptions, string[] | null> = {
  format: ["csv", "tsv", "json", "preflib"],
  agentsIn: ["rows", "columns"],
  layout: ["wide", "no-header", "no-names", "matrix", "long"],
  decimal: [".", ","],
  totals: ["skip", "keep"],
  encoding: null,
  sheet: null,
};

export function validateOptions(options: ParseOptions): void {
  for (const [name, value] of Object.entries(readFields(options, "options", Object.keys(CHOICES), "invalid_option"))) {
    if (value === undefined) continue;
    const choices = CHOICES[name as keyof ParseOptions];
    if (choices) readChoice(value, `The option ${name}`, choices, "invalid_option");
    else if (typeof value !== "string") mismatch(`The option ${name}`, value, "text", "invalid_option");
  }
}
