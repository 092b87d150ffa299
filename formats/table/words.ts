// Cells that give a value in words, and headings that hold a place in a list or a form's question.

import type { ParseOptions } from "../options.js";
import { BIDS, has, LEVELS, WORDS } from "../vocabulary.js";
import { folded } from "./grid.js";
import type { Cell } from "./numeral.js";

export interface Word {
  /** "x" forbids the pair. */
  score: number | "x";
  /** A "bid" is on a scale of ours, a "label" brings its own number, and a "given" score comes from the options. */
  kind: "conflict" | "bid" | "rank" | "label" | "minutes" | "given";
}

export type WordReader = (cell: Cell) => Word | undefined;

/** A time of day, or a duration in hours and minutes. */
export const CLOCK = /^(\d{1,4}):([0-5]\d)(?::([0-5]\d))?$/;

/** Returns a function that knows the built-in words and the caller's. It remembers, since a table has few words. */
export function wordReader(scores: ParseOptions["scores"], areBids: boolean): WordReader {
  const given = new Map(Object.entries(scores ?? {}).map(([word, score]) => [folded(word), score]));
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
  if (has(text, "conflict")) return { score: "x", kind: "conflict" };
  const bid = BIDS.find(([pattern]) => pattern.test(text));
  if (bid) return { score: bid[1], kind: "bid" };
  if (areBids && LEVELS.includes(text)) return { score: LEVELS.indexOf(text) - 2, kind: "bid" };
  const rank = rankIn(text);
  if (rank) return { score: rank, kind: "rank" };
  const [, hours = 0, minutes = 0] = WORDS.duration.exec(text) ?? [];
  if (hours || minutes) return { score: Math.round(6e4 * Number(hours)) / 1e3 + Number(minutes), kind: "minutes" };
  const [, before, after] = WORDS.label.exec(text) ?? [];
  return (before ?? after) ? { score: Number(before ?? after) || 0, kind: "label" } : undefined;
}

export const isConflict = (cell: Cell): boolean => typeof cell === "string" && has(folded(cell), "conflict");
const hasNoun = (cell: Cell): boolean => has(String(cell).toLowerCase(), "choice");
/** Such as "item12": the commonest names by far, which can skip most of the work. */
const isNumbered = (text: string): boolean => /^[a-z]+[ _-]?\d+$/i.test(text) && !hasNoun(text);

/** Writes every ordinal as "2°" and every word for a choice as "§". */
function sketch(text: string): string {
  return folded(text.replace(/[０-９]/g, (digit) => digit.normalize("NFKC")))
    .replace(WORDS.choice, " § ")
    .replace(/[_-]/g, " ")
    .replace(WORDS.ordinalEndings, "°")
    .replace(WORDS.ordinals, (_, ...groups) => `${groups.findIndex(Boolean) + 1}°`)
    .replace(/\s+/g, " ")
    .trim();
}

/** The rank that a whole cell states, as "1st", "Second choice", "Rank 3" and "#4" do. */
export function rankIn(cell: string): number | undefined {
  const [, before, after] = (!isNumbered(cell) && WORDS.rankCell.exec(sketch(cell))) || [];
  return Number(before ?? after) || undefined;
}

/**
 * The place in a list that a heading stands for, and the rest of it, which the columns of one list mostly share.
 * "1st choice" is sure. "Project 1" or "First" could as well be an item.
 */
export function choiceIn(heading: Cell): { rank: number; isSure: boolean; stem: string } | undefined {
  const text = String(heading);
  if (text.length > 300 || (isNumbered(text) && /\d{4}$/.test(text))) return undefined;
  // In a form's grid only the brackets tell the columns apart.
  const { question = "", item = text } = splitQuestion(text) ?? {};
  const words = sketch(item);
  const sure = WORDS.choiceHeading.exec(words);
  const found =
    sure ?? /^(\d{1,3})[°.](?: [\p{L}\p{M}]+)?$|^(?:[\p{L}\p{M}]+ ?)?#?(\d{1,3})[^\0-\u02ff]{0,4}$/u.exec(words);
  const digits = found?.[1] ?? found?.[2];
  return digits
    ? { rank: Number(digits), isSure: sure !== null, stem: question + words.replace(digits, "") }
    : undefined;
}

export function isSureChoice(heading: Cell): boolean {
  return hasNoun(heading) && choiceIn(heading)?.isSure === true;
}

/** Splits "Question [Item]". The item may hold brackets of its own. */
export function splitQuestion(heading: string): { question: string; item: string } | undefined {
  for (let at = heading.length - 1, depth = 0; at >= 0 && heading.endsWith("]"); at--) {
    depth += heading[at] === "]" ? 1 : heading[at] === "[" ? -1 : 0;
    if (depth > 0) continue;
    const item = heading.slice(at + 1, -1).trim();
    return item === "" ? undefined : { question: heading.slice(0, at).trim(), item };
  }
  return undefined;
}
