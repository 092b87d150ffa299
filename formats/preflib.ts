import { refuse } from "../solver/model/errors.js";
import type { Instance } from "../solver/model/instance.js";
import { option, say } from "../solver/model/message.js";
import { counted, grouped, listed, quote } from "../solver/model/wording.js";
import { tableOptions } from "./options.js";
import { type Ballot, type Election, readElection } from "./preflib-syntax.js";
import { note, type Reading, refuseOptions } from "./reading.js";
import { means } from "./vocabulary.js";

/** A ballot's value for each item, or null for a conflict of interest. */
type Scoring = (ballot: Ballot) => (number | null)[];

/** PrefLib's soc, soi, toc, toi and cat (Mattei and Walsh, 2013). They hold no values, so a notice states the scoring. */
export function readPreflib(text: string, reading: Reading): Instance {
  refuseOptions(tableOptions(reading.options), "a PrefLib file", reading);
  if (reading.options.agentsIn === "columns") refuseOptions(["agentsIn"], "a PrefLib file", reading);
  if (reading.options.meaning === "cost")
    refuse("invalid_option", say`A PrefLib file holds preferences, not costs. Leave out ${option("meaning")}.`);
  const election = readElection(text, reading);
  const items = itemNames(election, reading);
  const score = election.type === "cat" ? categoryScoring(election, items, reading) : rankScoring(election, reading);

  const agents: string[] = [];
  const valuations: number[][] = [];
  const forbidden: Record<string, string[]> = {};
  for (const ballot of election.ballots) {
    const scores = score(ballot);
    const conflicts = items.filter((_, item) => scores[item] === null);
    for (let copy = 0; copy < ballot.count; copy++) {
      const agent = `Voter ${agents.length + 1}`;
      agents.push(agent);
      valuations.push(scores.map((value) => value ?? 0));
      if (conflicts.length > 0) forbidden[agent] = [...conflicts];
    }
  }
  const pairs = Object.values(forbidden).reduce((sum, conflicts) => sum + conflicts.length, 0);
  const instance: Instance = { agents, items, valuations, ...(wantsRanks(reading) && { meaning: "rank" }) };
  const cause = `An item that a voter leaves out or marks as a conflict of interest is forbidden to them: ${counted(pairs, "such pair")}.`;
  if (pairs > 0) note(reading, "conflicts", cause);
  return pairs > 0 ? { ...instance, forbidden } : instance;
}

/** Whether the start of a file says that it is one of PrefLib's rankings. */
export function isPreflibRanking(start: string): boolean {
  return /^[ \t\ufeff]*# *DATA TYPE *: *[st]o[ci]\b/im.test(start);
}

const wantsRanks = ({ options }: Reading): boolean => options.meaning === "rank";

function itemNames({ header, alternatives }: Election, reading: Reading): string[] {
  const nameOf = (number: number) => header.get(`ALTERNATIVE NAME ${number}`) || `Alternative ${number}`;
  const names = Array.from({ length: alternatives }, (_, item) => nameOf(item + 1));
  if (new Set(names).size === names.length) return names;
  note(reading, "preflib", "Some alternatives share a name, so each name was given its number.");
  return names.map((name, item) => `${name} (${item + 1})`);
}

/**
 * Ranks, which tied items share, or else the number of items below. That makes a partial ranking score the same as its
 * completion with a tie at the bottom.
 */
function rankScoring({ alternatives }: Election, reading: Reading): Scoring {
  const cause = `Ranks were turned into values: an item is worth the number of items ranked below it, from ${grouped(alternatives - 1)} down to 0. Unranked items tie for last.`;
  if (!wantsRanks(reading)) note(reading, "preflib", cause, { "they are to stay ranks": { meaning: "rank" } });
  return ({ groups }) => {
    const scores = new Array<number>(alternatives).fill(0);
    let below = alternatives;
    for (const [place, group] of groups.filter(({ length }) => length > 0).entries()) {
      below -= group.length;
      for (const item of group) scores[item] = wantsRanks(reading) ? place + 1 : below;
    }
    return scores;
  };
}

function categoryScoring({ header, ballots }: Election, items: string[], reading: Reading): Scoring {
  const count = Number(header.get("NUMBER CATEGORIES") ?? ballots[0].groups.length);
  const odd = ballots.find(({ groups }) => groups.length !== count);
  if (odd)
    refuse(
      "invalid_file",
      `${odd.place} has ${counted(odd.groups.length, "group")}, but needs one for each of the ${count} categories. Write {} for an empty one.`,
    );
  const names = ballots[0].groups.map((_, at) => header.get(`CATEGORY NAME ${at + 1}`) || `Category ${at + 1}`);
  const isConflict = (name: string) => means(name, "conflict");
  const top = Math.max(names.filter((name) => !isConflict(name)).length - 1, 1);
  const scoreAt = (place: number) => (wantsRanks(reading) ? place + 1 : top - place);
  let place = 0;
  const worth = names.map((name) => (isConflict(name) ? null : scoreAt(place++)));
  const stated = names.flatMap((name, at) => (worth[at] === null ? [] : `${quote(name)} is ${worth[at]}`));
  const into = wantsRanks(reading) ? "ranks" : "values";
  note(reading, "preflib", `Categories were turned into ${into}: ${listed(stated)}.`);
  const leftOut = leftOutScores(ballots, items, reading);
  return ({ groups }) => {
    const scores = [...leftOut];
    for (const [category, group] of groups.entries()) for (const item of group) scores[item] = worth[category];
    return scores;
  };
}

/** Leaving an item out marks a conflict, unless everybody does: then nobody was asked about it. */
function leftOutScores(ballots: Ballot[], items: string[], reading: Reading): (number | null)[] {
  const scores = new Array<number | null>(items.length).fill(0);
  for (const { groups } of ballots) for (const group of groups) for (const item of group) scores[item] = null;
  const unlisted = items.filter((_, item) => scores[item] === 0).map(quote);
  if (unlisted.length > 0)
    note(reading, "preflib", `No voter lists ${listed(unlisted)}. That counts as 0, and not as a conflict.`);
  return scores;
}
