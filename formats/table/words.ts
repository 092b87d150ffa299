// Cells that give a value in words.

import type { Reading } from "../reading.js";
import type { Cell } from "./grid.js";
import { folded } from "./headings.js";
import { rankIn } from "./ordinals.js";

export interface Word {
  /** "x" forbids the pair. */
  score: number | "x";
  /** A "bid" is on a scale of ours, a "label" brings its own number, and a "given" score comes from the options. */
  kind: "conflict" | "bid" | "rank" | "label" | "minutes" | "given";
}

/** A time of day, or a duration in hours and minutes. */
export const CLOCK = /^(\d{1,4}):([0-5]\d)(?::([0-5]\d))?$/;
const CONFLICT = /^([x×✗✘❌]|coi|conflict(ed|s? of interests?)?( ?[-:(].*)?|forbidden|can'?t|cannot)$/u;
const BIDS: [RegExp, number][] = [
  [/^(yes|y|ja|oui|s[ií]|want to review)$/, 2],
  [/^(maybe|if need be|vielleicht|peut-être|quizás|misschien|can review)$/, 1],
  [/^(no|n|nein|non|nee|no bid|no response|no preference|not interested|not ranked|unranked|not entered)$/, 0],
  // Microsoft CMT.
  [/^eager$/, 3],
  [/^willing$/, 2],
  [/^in[ -]a[ -]pinch$/, 1],
  [/^not[ -]willing$/, -1],
];
/** OpenReview's. Outside bids these could as well be costs, and "low" need not be below nothing. */
const LEVELS = ["very low", "low", "neutral", "high", "very high"];

/** Returns a function that knows the built-in words and the caller's. It remembers, since a table has few words. */
export function wordReader({ options }: Reading, areBids = false): (cell: Cell) => Word | undefined {
  const given = new Map(Object.entries(options.scores ?? {}).map(([word, score]) => [folded(word), score]));
  const known = new Map<Cell, Word | undefined>();
  return (cell) => {
    if (known.has(cell)) return known.get(cell);
    const text = folded(cell);
    const score = given.get(text);
    const word = score === undefined ? builtIn(text, areBids) : { score, kind: "given" as const };
    if (known.size < 1_000) known.set(cell, word);
    return word;
  };
}

function builtIn(text: string, areBids: boolean): Word | undefined {
  const [, h, m, s = 0] = CLOCK.exec(text) ?? [];
  if (h) return { score: 60 * Number(h) + Number(m) + Number(s) / 60, kind: "minutes" };
  if (text.length > 120 || !/[\p{L}\p{So}×#]/u.test(text)) return undefined;
  if (CONFLICT.test(text)) return { score: "x", kind: "conflict" };
  const bid = BIDS.find(([pattern]) => pattern.test(text));
  if (bid) return { score: bid[1], kind: "bid" };
  if (areBids && LEVELS.includes(text)) return { score: LEVELS.indexOf(text) - 2, kind: "bid" };
  const rank = rankIn(text);
  if (rank) return { score: rank, kind: "rank" };
  const [, hours, minutes] = /^(?:(\d+(?:\.\d+)?) ?h(?:ours?|rs?)?)? ?(?:(\d+) ?min(?:ute)?s?\.?)?$/.exec(text) ?? [];
  if (hours ?? minutes)
    return { score: Math.round(6e4 * Number(hours ?? 0)) / 1e3 + Number(minutes ?? 0), kind: "minutes" };
  const [, before, after] =
    /^([-+]?\d{1,3})(?: ?[-–—=:] ?\p{L}|[.)] \p{L}| ?\(\p{L}| (?:stars?|points?|pts?)$)|^\p{L}[^(]*\(([-+]?\d{1,3})\)$/u.exec(
      text,
    ) ?? [];
  return (before ?? after) ? { score: Number(before ?? after) || 0, kind: "label" } : undefined;
}

export function isConflict(cell: Cell): boolean {
  return typeof cell === "string" && CONFLICT.test(folded(cell));
}
