// A form's grid has a column for each item, headed "Question [Item]".

import type { Cell } from "./grid.js";

const ASKS =
  /\?|\b(rank\w*|rate|ratings?|how|which|what|please|choose|choices?|select|scores?|bids?|points|values?|prefer\w*|order|distribute|allocate|interest\w*|costs?|minutes|dislike)\b/i;

export interface Question {
  text: string;
  /** Whether the text reads like a question, as "Chair" in "Chair [red]" does not. */
  asks: boolean;
  /** The item in each of its columns. */
  items: Map<number, string>;
}

export function splitQuestion(heading: string): { question: string; item: string } | undefined {
  if (!heading.endsWith("]")) return undefined;
  // The item may hold brackets of its own.
  for (let at = heading.length - 1, depth = 0; at >= 0; at--) {
    depth += heading[at] === "]" ? 1 : heading[at] === "[" ? -1 : 0;
    if (depth > 0) continue;
    const item = heading.slice(at + 1, -1).trim();
    return item === "" ? undefined : { question: heading.slice(0, at).trim(), item };
  }
  return undefined;
}

/** The questions that head two or more of the columns. Outside a form's export they must read like questions. */
export function questionsIn(columns: { at: number; heading: Cell }[], isForm: boolean): Question[] {
  const bracketed = new Map<string, Map<number, string>>();
  const dashed = new Map<string, Map<number, string>>();
  const add = (groups: typeof dashed, key: string, column: number, text: string) =>
    groups.set(key, (groups.get(key) ?? new Map()).set(column, text));
  for (const { at: column, heading } of columns) {
    if (typeof heading === "number") continue;
    const parts = splitQuestion(heading);
    const dash = heading.search(/ (-|>>) /);
    if (parts) add(bracketed, parts.question, column, parts.item);
    else if (dash > 0) add(dashed, heading.slice(0, dash), column, heading);
  }
  const several = (groups: typeof dashed) => [...groups].filter(([, items]) => items.size > 1);
  return [
    ...several(bracketed)
      .map(([text, items]) => ({ text, asks: text === "" || ASKS.test(text), items }))
      .filter(({ asks }) => asks || isForm),
    ...several(dashed)
      .map(([, whole]) => splitAtDash(whole))
      .filter(({ asks }) => asks),
  ];
}

/** Qualtrics and Jotform write "Question - Item". Both may hold dashes, so the question is all that the headings share. */
function splitAtDash(headings: Map<number, string>): Question {
  const [first, ...others] = headings.values();
  const ends = [...first.matchAll(/ (-|>>) /g)].map((dash) => dash.index + dash[0].length);
  const end = ends.findLast((at) => others.every((other) => other.startsWith(first.slice(0, at))));
  const text = first.slice(0, end).replace(/ (-|>>) $/, "");
  const items = new Map([...headings].map(([column, heading]) => [column, heading.slice(end)]));
  return { text, asks: end !== undefined && ASKS.test(text), items };
}
