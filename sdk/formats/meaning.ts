// Whether a file's numbers are worth, costs or ranks. What the file says is followed; what it only suggests is offered.

import type { Instance, Meaning } from "../model/instance.js";
import { quote } from "../model/wording.js";
import { noteOffering, type Reading } from "./reading.js";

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
  /\b(dislikes?|hate|dread|disutility|burden|unpleasant\w*|annoy\w*|pain(ful\w*)?|aversion|reluctance|you mind|you not (like|enjoy|want))\b/;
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
/** Where a heading may hold a word beside the name of its item or agent. */
const BESIDE_A_NAME = [
  /\(([^()]+)\)$/,
  / (rank|ranking|costs?|minutes|hours|dislike|difficulty|effort)$/,
  /^(rank|cost|minutes|hours|dislike|difficulty|effort|chore)[ :]/,
];
const HOUSEWORK =
  /dish|laundry|vacuum|hoover|\bbins?\b|trash|garbage|rubbish|recycling|\bmop|sweep|dusting|ironing|cooking|shopping|groceries|cleaning|\bclean\b|bathroom|toilet|\bmow|washing up/i;

/** The instance with the meaning that the options or the first telling clue give it. */
export function withMeaning(instance: Instance, clues: Clue[], reading: Reading): Instance {
  const meaning = reading.options.meaning ?? instance.meaning ?? meaningOf(instance, clues, reading);
  return meaning === "worth" && instance.meaning === undefined ? instance : { ...instance, meaning };
}

/** Whether a legend such as "1 = first choice" or "5 - Best" puts the best at 1; undefined if there is none. */
export function isOneBest(text: string): boolean | undefined {
  const found = BEST.exec(text.toLowerCase());
  return found ? Number(found[1]) <= 1 === Boolean(found[2]) : undefined;
}

export function saidBy({ text, says, over }: Omit<Clue, "label">): Meaning | undefined {
  if (says) return says;
  const words = wordsOf(text);
  if (over === "items") return CHORES.test(words) ? "cost" : undefined;
  const oneIsBest = isOneBest(words);
  const isWork = namesCost(words, over);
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

function wordsOf(text: string): string {
  return text.toLowerCase().replace(/_/g, " ").replace(THINGS, "");
}

function namesCost(words: string, over: Clue["over"]): boolean {
  if (over === "items") return false;
  return DISLIKE.test(words) || (over !== "sheet" && COST.test(words)) || (over === "numbers" && MEASURE.test(words));
}

function meaningOf({ valuations, items }: Instance, clues: Clue[], reading: Reading): Meaning {
  if (!Array.isArray(valuations)) return "worth";
  const telling = clues.find((clue) => saidBy(clue));
  const said = telling && saidBy(telling);
  if (telling?.says === "worth") return "worth";
  const areRankings = looksRanked(valuations);
  const order = areRankings && !said ? clues.find(({ text }) => ORDER.test(text.toLowerCase())) : undefined;

  if (order) return read("rank", order, reading);
  if (telling && said === "rank" && (areRankings || couldBeRanks(valuations, telling)))
    return read("rank", telling, reading);
  if (telling && said === "cost" && couldBeCosts(valuations, telling, reading)) return read("cost", telling, reading);

  const mentions = (pattern: RegExp) => clues.find(({ text }) => pattern.test(wordsOf(text)));
  if (areRankings) suggest("rank", "Each agent's numbers look like a ranking", reading);
  else if (telling && said === "rank") suggest("rank", `The numbers do not fit ${telling.label}`, reading);
  const work = mentions(CHORES) ?? mentions(COST) ?? mentions(WORK) ?? mentions(MEASURE);
  const isHousework =
    items && items.length < 200 && items.filter((item) => HOUSEWORK.test(item)).length * 2 >= items.length;
  if ((work || isHousework) && signs(valuations).negative === 0)
    suggest("cost", work ? `There may be chores here, by ${work.label}` : "The items look like chores", reading);
  return "worth";
}

function read(meaning: "cost" | "rank", { label, isFinal }: Clue, reading: Reading): Meaning {
  const sense = meaning === "cost" ? "costs, where less is better" : "ranks, where 1 is best";
  const notice = `The numbers were read as ${sense}, because of ${label}.`;
  if (isFinal) reading.notices.push(notice);
  else
    noteOffering(reading, `${notice} If more is better, set the option meaning to "worth".`, [
      "Read the numbers as worth: more is better",
      { meaning: "worth" },
    ]);
  return meaning;
}

function suggest(meaning: "cost" | "rank", cause: string, reading: Reading): void {
  const condition = meaning === "cost" ? "they are costs" : "1 is best";
  noteOffering(
    reading,
    `${cause}, but a higher number was read as better. If ${condition.replace("they", "the numbers")}, set the option meaning to "${meaning}".`,
    [`Read the numbers as ${meaning}s`, { meaning }],
  );
}

/** Chores that are typed as negative numbers need no turning round. */
function couldBeCosts(rows: number[][], { text, says, over }: Clue, { options }: Reading): boolean {
  const { positive, negative } = signs(rows);
  const isSaid = Boolean(says) || namesCost(wordsOf(text), over);
  // Somebody who scores "love" and "hate" for chores says what they are worth.
  const isScored = Object.values(options.scores ?? {}).some((score) => score !== "x" && score !== 0);
  return positive > negative && (isSaid || (negative === 0 && !isScored));
}

/** People say "rank each from 1 to 10" of ratings too, so only the bare heading is taken at its word. */
function couldBeRanks(rows: number[][], { text, says, over }: Clue): boolean {
  const isTitle = over === "sheet";
  const isSure = says || isOneBest(text) || (!isTitle && !text.includes(" "));
  if (isTitle && !isSure) return false;
  const most = isSure ? Infinity : rows[0].length;
  return rows.every((row) => row.every((value) => value >= 0 && value <= most));
}

function signs(rows: number[][]): { positive: number; negative: number } {
  let [positive, negative] = [0, 0];
  for (const row of rows)
    for (const value of row) {
      if (value > 0) positive++;
      else if (value < 0) negative++;
    }
  return { positive, negative };
}

/** Whether the rows run 1, 2, 3… in some order, through all the items or at least three. One in five may slip. */
function looksRanked(rows: number[][]): boolean {
  const width = rows[0]?.length ?? 0;
  let [rankings, slips] = [0, 0];
  for (const row of rows) {
    const seen = new Set<number>();
    let [count, largest] = [0, 0];
    for (const value of row) {
      if (value === 0) continue;
      if (!Number.isInteger(value) || value < 0 || value > width) return false;
      largest = Math.max(largest, value);
      if (seen.add(value).size < ++count) break;
    }
    if (count !== seen.size || largest !== count) slips++;
    else if (count >= Math.min(3, Math.max(2, width))) rankings++;
    if (slips * 5 > rows.length) return false;
  }
  return rankings * 2 > rows.length;
}
