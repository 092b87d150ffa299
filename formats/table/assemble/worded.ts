// What the words among a table's values add up to: a scale, a meaning, or a refusal.

import { option, say } from "../../../solver/model/message.js";
import { listed, quote } from "../../../solver/model/wording.js";
import { isOneBest } from "../../meaning.js";
import { note, type Reading, type Remedy, refusal } from "../../reading.js";
import type { Clue } from "../grid.js";
import { CLOCK, type Word } from "../words.js";

/** The first cell that holds a word. `word` is undefined if nobody has said what it is worth. */
export interface Sighting {
  text: string;
  place: string;
  word: Word | undefined;
}

/** `numerals` counts the cells that are numbers, and `hasNumbers` says whether one of them is not 0. */
export function judgeWords(sightings: Sighting[], numerals: number, hasNumbers: boolean, reading: Reading): Clue[] {
  const of = (kind: Word["kind"] | undefined) => sightings.filter(({ word }) => word?.kind === kind);
  const [unknown, bids, ranks, labels, minutes] = [of(undefined), of("bid"), of("rank"), of("label"), of("minutes")];
  const { meaning } = reading.options;
  const refuseAny = (some: Sighting[], fault: string, ...remedies: Remedy[]) => {
    if (some.length === 0) return;
    const [[{ place, text }], words] = [some, some.map((sighting) => sighting.text)];
    const all = words.length > 1 ? ` The words are ${listed(words.map(quote), 8)}.` : "";
    const remedy = text.startsWith("=")
      ? " Open the file in a spreadsheet program and save it, so that formulas have results."
      : say`${all} Type a number, or x if the agent must not get the item, or say what each word is worth in ${option("scores")}.`;
    throw Object.assign(
      refusal(reading, "invalid_value", say`Row ${place}: ${quote(text)} ${fault}.${remedy}`, ...remedies),
      { words },
    );
  };
  const asChoices: Remedy = ["the cells name items, best first", { layout: "choices" }];
  refuseAny(unknown, "is not a number", ...(hasNumbers || unknown.length < 2 ? [] : [asChoices]));
  if (hasNumbers)
    refuseAny(
      minutes.filter(({ text }) => CLOCK.test(text)),
      "is not a number, as other values are",
    );
  // Among ranks, "no" is as good as unranked.
  const scale = bids.filter(({ word }) => ranks.length === 0 || word?.score !== 0);
  if (hasNumbers || ranks.length + labels.length + minutes.length > 0)
    refuseAny(scale, "is not a number, as other values are");
  if (meaning && meaning !== "worth") refuseAny(scale, `is not a ${meaning}`);
  if (meaning === "worth") refuseAny(ranks, "is a rank, and says nothing of worth");
  // On a sign-up sheet an x is a tick, which is the opposite of a conflict.
  if (
    numerals === 0 &&
    sightings.length > 0 &&
    sightings.every(({ text, word }) => word?.kind === "conflict" && text.length === 1)
  ) {
    const [{ place, text }] = sightings;
    const cause = `Row ${place}: ${quote(text)} could be a tick or a conflict, since the table has no other values.`;
    throw refusal(
      reading,
      "ambiguous_file",
      cause,
      ["an x is a tick", { scores: { [text]: 1 } }],
      ["an x is a conflict", { scores: { [text]: "x" } }],
    );
  }

  const tell = (some: Sighting[], what: string) => {
    const sorted = some.toSorted((a, b) => Number(b.word?.score) - Number(a.word?.score));
    const stated = listed(sorted.map(({ text, word }) => `${quote(text)} is ${word?.score}`));
    if (stated) note(reading, "words", say`${what}: ${stated}. To change that, set ${option("scores")}.`);
  };
  tell(scale, "Words were read as values");
  tell(labels, "Labels were read by their numbers");
  tell(minutes.slice(0, 3), "Times were read in minutes");
  const legend = labels.find(({ text }) => isOneBest(text) !== undefined);
  const { text } = ranks[0] ?? minutes[0] ?? scale[0] ?? legend ?? {};
  const says = ranks[0] ? "rank" : minutes[0] ? "cost" : !scale[0] && isOneBest(text ?? "") ? "rank" : "worth";
  return text ? [{ text, label: `cells such as ${quote(text)}`, says, isFinal: ranks.length > 0 }] : [];
}
