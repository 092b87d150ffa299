// Messages name an option or a rule as the SDK spells it. Here they get the flag that sets it.

import { type Phrase, partsOf, type Term, textOf } from "../sdk/internal.js";
import { isFlag, kebabCase } from "./arguments.js";

/** The first that fits at a place is used. */
const SPELLINGS: [pattern: RegExp, flag: (...groups: string[]) => string][] = [
  [/(?<=\b[Tt]he option )([a-z]\w*)/, (name) => `--${kebabCase(name)}`],
  [/(?:\b[Tt]he )?\b([Mm]eaning):? "([a-z-]+)"/, (_, value) => `--meaning ${value}`],
];

/** What stands in quotes is the user's own text. */
const QUOTED = /"(?:[^"\\]|\\.)*"/;

const ANY = new RegExp([...SPELLINGS.map(([pattern]) => pattern), QUOTED].map(({ source }) => source).join("|"), "g");

/** The flags whose names are not those of their options. */
const FLAGS: Record<string, string> = {
  "loads.min": "min-load",
  "loads.max": "max-load",
  "seats.min": "min-seats",
  "seats.max": "max-seats",
  maxPayments: "max-payment",
};

export function withFlags(message: Phrase): string {
  return textOf(
    partsOf(message).map((part) => (typeof part === "string" ? inProse(part) : part)),
    wordTerm,
  );
}

function wordTerm({ kind, text, name = "", value, of }: Term): string {
  if (name === "where") return "leave out --endpoint";
  if (name === "quotas") return "quotas in a file for --rules";
  const flag = FLAGS[name] ?? kebabCase(name);
  if (name === "maxPayments" && of !== undefined) return wordTerm({ kind, text, name, value: `${of}=${value}` });
  if (!isFlag(flag) || of !== undefined) return text;
  const typed = value === undefined || value === null || value === true ? `--${flag}` : `--${flag} ${value}`;
  return kind === "advice" ? `${text} (${value === null ? "without " : ""}${typed})` : typed;
}

function inProse(message: string): string {
  return message.replace(ANY, (text: string, ...rest: unknown[]) => {
    for (const [{ source }, flag] of SPELLINGS) {
      const here = new RegExp(source, "y");
      here.lastIndex = rest.at(-2) as number;
      const match = here.exec(message);
      if (match) return flag(...match.slice(1));
    }
    return text;
  });
}
