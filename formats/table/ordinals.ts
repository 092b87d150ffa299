// "2nd choice", "Pref2" and "Zweitwunsch", in a heading or in a cell.

import type { Cell } from "./grid.js";

const SPELT =
  /\b(?:(first|top|erst\w{0,2}|premi[eè]re?|primer[ao]?|eerste)|(second[eao]?|zweit\w{0,2}|deuxième|segund[ao]|tweede)|(third|dritt\w{0,2}|troisième|tercer[ao]?|derde)|(fourth|viert\w{0,2}|quatrième|cuart[ao]|vierde)|(fifth|fünft\w{0,2}|cinquième|quint[ao]|vijfde)|(sixth)|(seventh)|(eighth)|(ninth)|(tenth)|(eleventh)|(twelfth))\b/g;
const NOUN =
  /(choice|preference|preferred|pref|pick|wish|priority|ranking|rank|favou?rite|wahl|wunsch|priorität|choix|vœu|voeu|keuze|voorkeur|opci[oó]n|preferencia|scelta|preferenza|escolha|opção)s?(?!\p{L})/gu;

/** Writes every ordinal as "2°" and every word for a choice as "§", so that the patterns below need know only those. */
function sketch(cell: Cell): string {
  return String(cell)
    .toLowerCase()
    .replace(NOUN, " § ")
    .replace(/[_-]/g, " ")
    .replace(/(?<=\d)(st|nd|rd|th|er|re|ère|ème|e|ra|da|[ºª])(?!\p{L})|(?<=\d)\.(?= +§)/gu, "°")
    .replace(SPELT, (_, ...groups) => `${groups.findIndex(Boolean) + 1}°`)
    .replace(/\s+/g, " ")
    .trim();
}

function hasNoun(text: string): boolean {
  return text.toLowerCase().search(NOUN) >= 0;
}

/** Such as "item12": the commonest names by far, which can skip most of the work. */
function isNumbered(text: string): boolean {
  return /^[a-z]+[ _-]?\d+$/i.test(text);
}

/** The rank that a whole cell states, as "1st", "Second choice", "Rank 3" and "#4" do. */
export function rankIn(cell: string): number | undefined {
  if (isNumbered(cell) && !hasNoun(cell)) return undefined;
  const [, before, after] = /^(?:(\d{1,3})°(?: §| option| place)?|(?:§ #?|#)(\d{1,3}))$/.exec(sketch(cell)) ?? [];
  return Number(before ?? after) || undefined;
}

interface ChoiceHeading {
  rank: number;
  /** "1st choice" is sure. "Project 1" or "First" could as well be an item. */
  isSure: boolean;
  /** The heading without its rank, which the columns of one list mostly share. */
  stem: string;
}

/** The place in a list of choices that a heading stands for. */
export function choiceIn(heading: Cell): ChoiceHeading | undefined {
  const text = String(heading);
  if (text.length > 300) return undefined;
  if (!hasNoun(text) && isNumbered(text) && /\d{4}$/.test(text)) return undefined;
  // In a form's grid only the brackets tell the columns apart.
  const [, question = "", own = text] = /^(.*)\[([^[\]]*)\]$/s.exec(text) ?? [];
  const words = sketch(own);
  const sure =
    /(\d{1,3})°(?: \p{L}+){0,2} §|§ (?:(?:of )?(?:no|nr|number|option|project|topic|course|club|activity)\.? )?[#(.]? ?(\d{1,3})(?![\d=]| ?(?:=|to\b|is\b))/u.exec(
      words,
    );
  const found = sure ?? /^(\d{1,3})°(?: \p{L}+)?$|^(?:\p{L}+ ?){0,1}#?(\d{1,3})$/u.exec(words);
  if (!found) return undefined;
  const digits = found[1] ?? found[2];
  return { rank: Number(digits), isSure: sure !== null, stem: question + words.replace(digits, "") };
}

export function isSureChoice(heading: Cell): boolean {
  return hasNoun(String(heading)) && choiceIn(heading)?.isSure === true;
}
