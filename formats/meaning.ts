// Whether a file's numbers are worth, costs or ranks. What the file says is followed; what it only suggests is offered.

import type { Instance, Meaning } from "../solver/model/instance.js";
import { quote } from "../solver/model/wording.js";
import { note, type Reading, type Remedies } from "./reading.js";
import { BESIDE_A_NAME, has, WORDS } from "./vocabulary.js";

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

const AS: Record<Meaning, Remedies> = {
  worth: { "more is better": { meaning: "worth", label: "Read the numbers as worth: more is better" } },
  cost: { "the numbers are costs": { meaning: "cost", label: "Read the numbers as costs" } },
  rank: { "1 is best": { meaning: "rank", label: "Read the numbers as ranks" } },
};

export function clueIn(text: string | undefined, kind = "heading", over?: Clue["over"]): Clue[] {
  return text ? [{ text, label: `the ${kind} ${quote(text)}`, over }] : [];
}

/** The instance with the meaning that the options or the first telling clue give it. */
export function withMeaning(instance: Instance, clues: Clue[], reading: Reading): Instance {
  const meaning = reading.options.meaning ?? instance.meaning ?? meaningOf(instance, clues, reading);
  return meaning === "worth" && instance.meaning === undefined ? instance : { ...instance, meaning };
}

function meaningOf({ valuations, items }: Instance, clues: Clue[], reading: Reading): Meaning {
  const telling = clues.find((clue) => saidBy(clue));
  if (!Array.isArray(valuations) || telling?.says === "worth") return "worth";
  const said = telling && saidBy(telling);
  const read = (meaning: Meaning, { label, isFinal }: Clue): Meaning => {
    const sense = meaning === "cost" ? "costs, where less is better" : "ranks, where 1 is best";
    note(reading, "meaning_read", `The numbers were read as ${sense}, because of ${label}.`, isFinal ? {} : AS.worth);
    return meaning;
  };
  const suggest = (meaning: Meaning, cause: string) =>
    note(reading, "meaning_doubted", `${cause}, but a higher number was read as better.`, AS[meaning]);

  const areRankings = looksRanked(valuations);
  const order = areRankings && clues.find(({ text }) => (!said && has(wordsOf(text), "order")) || isLowBest(text));
  if (order) return read("rank", order);
  if (telling && said === "rank" && (areRankings || couldBeRanks(valuations, telling))) return read("rank", telling);
  if (telling && said === "cost" && couldBeCosts(valuations, telling, reading)) return read("cost", telling);

  if (areRankings) suggest("rank", "Each agent's numbers look like a ranking");
  else if (telling && said === "rank") suggest("rank", `The numbers do not fit ${telling.label}`);
  const hints = ["chores", "cost", "work", "measure"] as const;
  const [work] = hints.flatMap((hint) => clues.filter(({ text }) => has(wordsOf(text), hint)));
  const isHousework =
    items && items.length < 200 && items.filter((item) => has(item, "housework")).length * 2 >= items.length;
  if ((work || isHousework) && count(valuations, -1) === 0)
    suggest("cost", work ? `There may be chores here, by ${work.label}` : "The items look like chores");
  return "worth";
}

export function saidBy({ text, says, over }: Omit<Clue, "label">): Meaning | undefined {
  if (says) return says;
  const words = wordsOf(text);
  if (over === "items") return has(words, "chores") ? "cost" : undefined;
  const [lowIsBest, oneIsBest, isWork] = [isLowBest(text), isOneBest(words), namesCost({ text, over })];
  if (lowIsBest !== undefined) return !lowIsBest ? "worth" : has(words, "rank") ? "rank" : "cost";
  if (oneIsBest !== undefined) return !oneIsBest ? "worth" : isWork && !has(words, "rank") ? "cost" : "rank";
  // Ranks by dislike could run either way.
  if (has(words, "rank")) return has(words, "dislike") ? "worth" : "rank";
  if (has(words, "dislike")) return "cost";
  if (has(words, "liking")) return "worth";
  return has(words, "chores") || isWork ? "cost" : undefined;
}

/** Whether a legend such as "1 = first choice" or "5 - Best" puts the best at 1; undefined if there is none. */
export function isOneBest(text: string): boolean | undefined {
  const found = WORDS.legend.exec(text.toLowerCase());
  return found ? Number(found[1]) <= 1 === Boolean(found[2]) : undefined;
}

function isLowBest(text: string): boolean | undefined {
  const found = WORDS.direction.exec(wordsOf(text));
  return found ? Boolean(found[1]) === Boolean(found[2]) : undefined;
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
  return text.normalize("NFKC").toLowerCase().replace(/_/g, " ").replace(WORDS.things, "");
}

/** Whether it names a cost, and not only chores, whose numbers could run either way. */
function namesCost({ text, over }: Omit<Clue, "label">): boolean {
  const says = (words: keyof typeof WORDS) => over !== "items" && has(wordsOf(text), words);
  return says("dislike") || (over !== "sheet" && says("cost")) || (over === "numbers" && says("measure"));
}

/** Chores that are typed as negative numbers need no turning round. */
function couldBeCosts(rows: number[][], clue: Clue, { options }: Reading): boolean {
  const negative = count(rows, -1);
  // Somebody who scores "love" and "hate" for chores says what they are worth.
  const isScored = Object.values(options.scores ?? {}).some((score) => score !== "x" && score !== 0);
  return count(rows, 1) > negative && (Boolean(clue.says) || namesCost(clue) || (negative === 0 && !isScored));
}

/** People say "rank each from 1 to 10" of ratings too, so only the bare heading is taken at its word. */
function couldBeRanks(rows: number[][], { text, says, over }: Clue): boolean {
  const isSure = says || isOneBest(text) || isLowBest(text) || (over !== "sheet" && !text.includes(" "));
  const most = isSure ? Infinity : over === "sheet" ? -1 : rows[0].length;
  return rows.every((row) => row.every((value) => value >= 0 && value <= most));
}

function count(rows: number[][], sign: 1 | -1): number {
  let found = 0;
  for (const row of rows) for (const value of row) if (value * sign > 0) found++;
  return found;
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
