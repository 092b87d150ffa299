import { refuse } from "../model/errors.js";
import { listed, quote } from "../model/wording.js";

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
  if (typeof options !== "object" || options === null)
    refuse("invalid_option", `The options must be an object, not ${quote(options)}.`);
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(CHOICES, name))
      refuse("unknown_field", `There is no option ${quote(name)}. The options are ${listed(Object.keys(CHOICES))}.`);
    const choices = CHOICES[name as keyof ParseOptions];
    if (value === undefined || (choices ? choices.includes(value) : typeof value === "string")) continue;
    const expected = choices ? `one of ${listed(choices.map(quote))}` : "text";
    refuse("invalid_option", `The option ${name} must be ${expected}, not ${quote(value)}.`);
  }
}
