// Messages name an option or a rule as the SDK spells it. Here they get the flag that sets it.

import { type Phrase, type Term, textOf } from "../sdk/internal.js";
import { flagFor, isFlag } from "./arguments.js";

/** The flags whose names are not those of their options. */
const FLAGS: Record<string, string> = {
  "loads.min": "min-load",
  "loads.max": "max-load",
  "seats.min": "min-seats",
  "seats.max": "max-seats",
  maxPayments: "max-payment",
};

export function withFlags(message: Phrase): string {
  return textOf(message, wordTerm);
}

function wordTerm({ kind, text, name = "", value, of }: Term): string {
  if (name === "where") return "leave out --endpoint";
  if (name === "quotas") return "quotas in a file for --rules";
  const flag = FLAGS[name] ?? flagFor(name);
  if (name === "maxPayments" && of !== undefined) return wordTerm({ kind, text, name, value: `${of}=${value}` });
  if (!isFlag(flag) || of !== undefined) return text;
  const typed =
    value === undefined || value === null || value === true ? `--${flag}` : `--${flag} ${forShell(String(value))}`;
  return kind === "advice" ? `${text} (${value === null ? "without " : ""}${typed})` : typed;
}

/** So that advice can be typed as it stands. */
function forShell(word: string): string {
  if (/^[\p{L}\p{M}\d_=.,:/@%+-]+$/u.test(word)) return word;
  return /["$`\\!]/.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : `"${word}"`;
}
