// Whether a file's numbers are worth, costs or ranks. What the file says is followed; what it only suggests is offered.

import type { Instance, Meaning } from "../solver/model/instance.js";
import { type Clue, hintOfWork, isLowBest, isOneBest, namesCost, saidBy, speaksOfOrder } from "./clues.js";
import { noteOffering, type Reading } from "./reading.js";

const HOUSEWORK =
  /dish|laundry|vacuum|hoover|\bbins?\b|trash|garbage|rubbish|recycling|\bmop|sweep|dusting|ironing|cooking|shopping|groceries|cleaning|\bclean\b|bathroom|toilet|\bmow|washing up/i;

/** The instance with the meaning that the options or the first telling clue give it. */
export function withMeaning(instance: Instance, clues: Clue[], reading: Reading): Instance {
  const meaning = reading.options.meaning ?? instance.meaning ?? meaningOf(instance, clues, reading);
  return meaning === "worth" && instance.meaning === undefined ? instance : { ...instance, meaning };
}

function meaningOf({ valuations, items }: Instance, clues: Clue[], reading: Reading): Meaning {
  if (!Array.isArray(valuations)) return "worth";
  const telling = clues.find((clue) => saidBy(clue));
  const said = telling && saidBy(telling);
  if (telling?.says === "worth") return "worth";
  const areRankings = looksRanked(valuations);
  const putsInOrder = (clue: Clue) => (!said && speaksOfOrder(clue)) || isLowBest(clue.text);
  const order = areRankings ? clues.find(putsInOrder) : undefined;

  if (order) return read("rank", order, reading);
  if (telling && said === "rank" && (areRankings || couldBeRanks(valuations, telling)))
    return read("rank", telling, reading);
  if (telling && said === "cost" && couldBeCosts(valuations, telling, reading)) return read("cost", telling, reading);

  if (areRankings) suggest("rank", "Each agent's numbers look like a ranking", reading);
  else if (telling && said === "rank") suggest("rank", `The numbers do not fit ${telling.label}`, reading);
  const work = hintOfWork(clues);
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
function couldBeCosts(rows: number[][], clue: Clue, { options }: Reading): boolean {
  const { positive, negative } = signs(rows);
  const isSaid = Boolean(clue.says) || namesCost(clue);
  // Somebody who scores "love" and "hate" for chores says what they are worth.
  const isScored = Object.values(options.scores ?? {}).some((score) => score !== "x" && score !== 0);
  return positive > negative && (isSaid || (negative === 0 && !isScored));
}

/** People say "rank each from 1 to 10" of ratings too, so only the bare heading is taken at its word. */
function couldBeRanks(rows: number[][], { text, says, over }: Clue): boolean {
  const isTitle = over === "sheet";
  const isSure = says || isOneBest(text) || isLowBest(text) || (!isTitle && !text.includes(" "));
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
