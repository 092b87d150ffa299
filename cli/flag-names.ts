// Messages name an option or a rule as the SDK spells it. Here they get the flag that sets it.

import { type Phrase, partsOf, type Term, textOf } from "../sdk/internal.js";
import { isFlag, kebabCase } from "./arguments.js";

/** The first that fits at a place is used. */
const SPELLINGS: [pattern: RegExp, flag: (...groups: string[]) => string][] = [
  [/(?<=\b[Tt]he option )([a-z]\w*)/, (name) => `--${kebabCase(name)}`],
  [/use where: "worker"/, () => "leave out --endpoint"],
  [/(?:\b[Tt]he )?\b([Mm]ethod|[Gg]oal|[Mm]eaning):? "([a-z-]+)"/, (name, value) => `--${name.toLowerCase()} ${value}`],
  [/^(method|goal|engine|order|cash)(?= is | repeats | leaves out |: )/, (name) => `--${name}`],
  [
    /\b([Ll]eave|Turn) (goal|order|trace|cash) (?:out|off)\b/,
    (verb, name) => `${verb.replace("Turn", "Leave")} out --${name}`,
  ],
  [/\bthe (min|max) (load|seats)(?= to \d)/, (end, noun) => `--${end}-${noun}`],
  [/give them seats with a max of 1/, () => "add --max-seats 1"],
  [/(?<=share an item, )give it seats/, () => "add --max-seats"],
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
  const flag = FLAGS[name] ?? kebabCase(name);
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
