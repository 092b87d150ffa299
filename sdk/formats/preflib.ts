import { refuse } from "../model/errors.js";
import type { Instance } from "../model/instance.js";
import { counted, grouped, listed, quote } from "../model/wording.js";
import { type Ballot, type Election, readElection } from "./preflib-syntax.js";
import { type Reading, refuseOptions } from "./reading.js";

/** A ballot's value for each item, or null for a conflict of interest. */
type Scoring = (ballot: Ballot) => (number | null)[];

/** PrefLib's soc, soi, toc, toi and cat (Mattei and Walsh, 2013). They hold no values, so a notice states the scoring. */
export function readPreflib(text: string, reading: Reading): Instance {
  refuseOptions(["layout", "decimal", "totals"], "a PrefLib file", reading);
  if (reading.options.agentsIn === "columns") refuseOptions(["agentsIn"], "a PrefLib file", reading);
  const election = readElection(text, reading);
  const items = itemNames(election, reading);
  const score = election.type === "cat" ? categoryScoring(election, reading) : rankScoring(election, reading);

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
  if (pairs === 0) return { agents, items, valuations };
  reading.notices.push(
    `An item that a voter leaves out or marks as a conflict of interest is forbidden to them: ${counted(pairs, "such pair")}.`,
  );
  return { agents, items, valuations, forbidden };
}

function itemNames({ header, alternatives }: Election, { notices }: Reading): string[] {
  const names = Array.from(
    { length: alternatives },
    (_, item) => header.get(`ALTERNATIVE NAME ${item + 1}`) || `Alternative ${item + 1}`,
  );
  if (new Set(names).size === names.length) return names;
  notices.push("Some alternatives share a name, so each name was given its number.");
  return names.map((name, item) => `${name} (${item + 1})`);
}

/** Counting the items below makes a partial ranking score the same as its completion with a tie at the bottom. */
function rankScoring({ alternatives }: Election, { notices }: Reading): Scoring {
  notices.push(
    `Ranks were turned into values: an item is worth the number of items ranked below it, from ${grouped(alternatives - 1)} down to 0. Unranked items tie for last.`,
  );
  return ({ groups }) => {
    const scores = new Array<number>(alternatives).fill(0);
    let below = alternatives;
    for (const group of groups) {
      below -= group.length;
      for (const item of group) scores[item] = below;
    }
    return scores;
  };
}

function categoryScoring({ header, alternatives, ballots }: Election, { notices }: Reading): Scoring {
  const count = Number(header.get("NUMBER CATEGORIES") ?? ballots[0].groups.length);
  const odd = ballots.find(({ groups }) => groups.length !== count);
  if (odd)
    refuse(
      "invalid_file",
      `${odd.place} has ${counted(odd.groups.length, "group")}, but needs one for each of the ${count} categories. Write {} for an empty one.`,
    );
  const names = ballots[0].groups.map((_, at) => header.get(`CATEGORY NAME ${at + 1}`) || `Category ${at + 1}`);
  const isConflict = (name: string) => /^(conflicts?( of interest)?|coi)$/i.test(name);
  let next = Math.max(names.filter((name) => !isConflict(name)).length - 1, 1);
  const worth = names.map((name) => (isConflict(name) ? null : next--));
  const stated = names.flatMap((name, at) => (worth[at] === null ? [] : `${quote(name)} is ${worth[at]}`));
  notices.push(`Categories were turned into values: ${listed(stated)}.`);
  return ({ groups }) => {
    const scores = new Array<number | null>(alternatives).fill(null);
    for (const [category, group] of groups.entries()) for (const item of group) scores[item] = worth[category];
    return scores;
  };
}
