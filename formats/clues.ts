// What a heading, a question or a title says about a file's numbers.

import type { Meaning } from "../solver/model/instance.js";
import { quote } from "../solver/model/wording.js";

/** Words in the file that may say what its numbers are. */
export interface Clue {
  text: string;
  /** Such as `the heading "Cost"`, to follow "because of". */
  label: string;
  /** What it says, where its reader knows already. */
  says?: Meaning;
  /** What it heads, where that is known. A title, over the whole sheet, speaks less surely of the numbers. */
  over?: "numbers" | "items" | "sheet";
  /** Whether no option may turn it into worth. */
  isFinal?: boolean;
}

/** These describe what is divided, and say nothing of the numbers. */
const THINGS =
  /\btime ?(slot|block|window|period)s?|\b(full|part)[- ]time|\b(office|opening|lab) hours|\b\d+[- ]?(hour|hr|minute|min)s?\b|\bcost cent(er|re)s?/g;
const DISLIKE =
  /\b(dislikes?|hate|dread|disutility|burden|unpleasant\w*|annoy\w*|pain(ful\w*)?|aversion|reluctance|ungern|you mind|you not (like|enjoy|want))\b/;
const CHORES = /\b(chores?|housework|corvées?)\b|\bin minutes\b/;
const COST =
  /\b(costs?|minutes|mins|hours|hrs|effort|difficulty|duration|how (long|much time)|kosten|aufwand|minuten|coûts?)\b|^time (\(|in |taken|needed|spent|per )|\(min\)/;
/** Costs only over the numbers themselves: a corner that says "Time" may stand over times of day. */
const MEASURE = /^(h|hr|hour|min|minute)\b|\b(time|distance|workload|penalty)\b/;
const WORK = /\b(tasks?|duty|duties|jobs?)\b/;
const LIKING =
  /\b(lik(e|es|ing)|enjoy\w*|willing\w*|happy|prefer\w*|pref|interest\w*|bids?|utility|worth|pay|skills?|availab\w*)\b/;
const RANK = /\b(rank(s|ed|ing|ings)?|rang|rangfolge|classement|classez)\b|^choices?$|order of (preference|choice)/;
const ORDER = /\b(choices?|order|position)\b/;
const BEST =
  /(?<![\d.])(\d+)(?:st)? ?(?:[-–=:(]|is|being|as|for|means) ?(?:your |the |my )?(?:(best|first|1st|top|favou?rite|most (?:prefer|want|interest|like|desir|favou?r)|highest (?:prefer|priorit|rank|choice))|worst|last|least (?:prefer|want|interest|like|desir|favou?r)|lowest (?:prefer|priorit|rank|choice))/;
/** Such as "lower is better". It has the first group for low, and the second for good. */
const DIRECTION =
  /\b(?:(low(?:er|est)?|less|smaller|fewer)|high(?:er|est)?|more|larger|bigger)(?: (?:number|score|value|point)s?)? ?(?:is|are|means?|=) ?(?:(better|best)|worse|worst)\b/;
/** Where a heading may hold a word beside the name of its item or agent. */
const BESIDE_A_NAME = [
  /\(([^()]+)\)$/,
  / (rank|ranking|costs?|minutes|hours|dislike|difficulty|effort)$/,
  /^(rank|cost|minutes|hours|dislike|difficulty|effort|chore)[ :]/,
];

/** Whether a legend such as "1 = first choice" or "5 - Best" puts the best at 1; undefined if there is none. */
export function isOneBest(text: string): boolean | undefined {
  const found = BEST.exec(text.toLowerCase());
  return found ? Number(found[1]) <= 1 === Boolean(found[2]) : undefined;
}

export function isLowBest(text: string): boolean | undefined {
  const found = DIRECTION.exec(wordsOf(text));
  return found ? Boolean(found[1]) === Boolean(found[2]) : undefined;
}

export function saidBy({ text, says, over }: Omit<Clue, "label">): Meaning | undefined {
  if (says) return says;
  const words = wordsOf(text);
  if (over === "items") return CHORES.test(words) ? "cost" : undefined;
  const lowIsBest = isLowBest(text);
  if (lowIsBest !== undefined) return !lowIsBest ? "worth" : RANK.test(words) ? "rank" : "cost";
  const oneIsBest = isOneBest(words);
  const isWork = namesCost({ text, over });
  if (oneIsBest !== undefined) return !oneIsBest ? "worth" : isWork && !RANK.test(words) ? "cost" : "rank";
  // Ranks by dislike could run either way.
  if (RANK.test(words)) return DISLIKE.test(words) ? "worth" : "rank";
  if (DISLIKE.test(words)) return "cost";
  if (LIKING.test(words)) return "worth";
  return CHORES.test(words) || isWork ? "cost" : undefined;
}

/** Headings such as "Dishes (minutes)" or "Ida's rank" say what the numbers are, if all of them do. */
export function sharedWords(headings: string[] = []): Clue[] {
  return BESIDE_A_NAME.flatMap((pattern) => {
    const wordOf = (heading: string) => pattern.exec(wordsOf(heading))?.[1];
    const text = headings.length > 1 ? wordOf(headings[0]) : undefined;
    if (!text || !headings.every((heading) => wordOf(heading) === text)) return [];
    const clue: Clue = { text, label: `headings such as ${quote(headings[0])}`, over: "numbers" };
    return saidBy(clue) ? [clue] : [];
  });
}

export function speaksOfOrder({ text }: Clue): boolean {
  return ORDER.test(wordsOf(text));
}

/** The clue that most suggests work to be done, if any does. */
export function hintOfWork(clues: Clue[]): Clue | undefined {
  return [CHORES, COST, WORK, MEASURE].flatMap((pattern) => clues.filter(({ text }) => pattern.test(wordsOf(text))))[0];
}

function wordsOf(text: string): string {
  return text.normalize("NFKC").toLowerCase().replace(/_/g, " ").replace(THINGS, "");
}

/** Whether it names a cost, and not only chores, whose numbers could run either way. */
export function namesCost({ text, over }: Omit<Clue, "label">): boolean {
  const words = wordsOf(text);
  if (over === "items") return false;
  return DISLIKE.test(words) || (over !== "sheet" && COST.test(words)) || (over === "numbers" && MEASURE.test(words));
}
