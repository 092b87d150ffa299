// What the words among a table's values add up to: a scale, a meaning, or a refusal.

import { EnvyGraphError } from "../../solver/model/errors.js";
import { listed, quote } from "../../solver/model/wording.js";
import { type Clue, isOneBest } from "../clues.js";
import { AS_CHOICES, type Choice, offersFor, refuseOffering } from "../offers.js";
import type { Reading } from "../reading.js";
import { CLOCK, type Word } from "./words.js";

/** The first cell that holds a word. `word` is undefined if nobody has said what it is worth. */
export interface Sighting {
  text: string;
  place: string;
  word: Word | undefined;
}

/** More different words than this are not a scale. */
export const MOST_WORDS = 50;

/** `hasNumbers` says whether some cell is a plain number other than 0. */
export function judgeWords(sightings: Sighting[], hasNumbers: boolean, reading: Reading): Clue[] {
  const of = (kind: Word["kind"] | undefined) => sightings.filter(({ word }) => word?.kind === kind);
  const [unknown, bids, ranks, labels, minutes] = [of(undefined), of("bid"), of("rank"), of("label"), of("minutes")];
  const { meaning } = reading.options;
  if (unknown.length > 0) refuseWords(unknown, "is not a number", hasNumbers ? [] : [AS_CHOICES]);
  const clocks = minutes.filter(({ text }) => CLOCK.test(text));
  if (clocks.length > 0 && hasNumbers) refuseWords(clocks, "is not a number, as other values are");
  // Among ranks, "no" is as good as unranked.
  const scale = bids.filter(({ word }) => ranks.length === 0 || word?.score !== 0);
  if (scale.length > 0 && (hasNumbers || ranks.length + labels.length + minutes.length > 0))
    refuseWords(scale, "is not a number, as other values are");
  if (scale.length > 0 && meaning && meaning !== "worth") refuseWords(scale, `is not a ${meaning}`);
  if (ranks.length > 0 && meaning === "worth") refuseWords(ranks, "is a rank, and says nothing of worth");

  const stated = (some: Sighting[]) => {
    const sorted = some.toSorted((a, b) => Number(b.word?.score) - Number(a.word?.score));
    return listed(sorted.map(({ text, word }) => `${quote(text)} is ${word?.score}`));
  };
  const change = "To change that, set the option scores.";
  if (scale.length > 0) reading.notices.push(`Words were read as values: ${stated(scale)}. ${change}`);
  if (labels.length > 0) reading.notices.push(`Labels were read by their numbers: ${stated(labels)}. ${change}`);
  if (minutes.length > 0) reading.notices.push(`Times were read in minutes: ${stated(minutes.slice(0, 3))}.`);

  const clue = ({ text }: Sighting, says: Clue["says"], isFinal = false) => [
    { text, label: `cells such as ${quote(text)}`, says, isFinal },
  ];
  if (ranks.length > 0) return clue(ranks[0], "rank", true);
  if (minutes.length > 0) return clue(minutes[0], "cost");
  if (scale.length > 0) return clue(scale[0], "worth");
  const legend = labels.find(({ text }) => isOneBest(text) !== undefined);
  return legend ? clue(legend, isOneBest(legend.text) ? "rank" : "worth") : [];
}

function refuseWords(sightings: Sighting[], cause: string, choices: Choice[] = []): never {
  const [{ place, text }] = sightings;
  const words = sightings.map((sighting) => sighting.text);
  const all = words.length > 1 && !text.startsWith("=") ? ` The words are ${listed(words.map(quote), 8)}.` : "";
  const orChoices = choices.length > 0 && words.length > 1;
  const remedy = text.startsWith("=")
    ? "Open the file in a spreadsheet program and save it, so that formulas have results."
    : `Type a number, or x if the agent must not get the item, or say what each word is worth in the option scores.${orChoices ? ' If the cells name items, best first, set the option layout to "choices".' : ""}`;
  const message = `Row ${place}: ${quote(text)} ${cause}.${all} ${remedy}`;
  const offers = offersFor(message, orChoices ? choices : []);
  throw Object.assign(new EnvyGraphError("invalid_value", message), { words, offers });
}

/** On a sign-up sheet an x is a tick, which is the opposite of a conflict. */
export function refuseTicks({ place, text }: Sighting, { options }: Reading): never {
  const scored = (score: number | "x") => ({ scores: { ...options.scores, [text]: score } });
  return refuseOffering(
    "ambiguous_file",
    `Row ${place}: ${quote(text)} could be a tick or a conflict, since the table has no other values. Set the option scores to ${text}=1 for a tick, or to ${text}=x for a conflict.`,
    ["An x is a tick: the agent wants the item", scored(1)],
    ["An x is a conflict", scored("x")],
  );
}
