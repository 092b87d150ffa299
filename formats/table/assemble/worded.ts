// What the words among a table's values add up to: a scale, a meaning, or a refusal.

import { option, say } from "../../../solver/model/message.js";
import { listed, quote } from "../../../solver/model/wording.js";
import { type Clue, isOneBest } from "../../meaning.js";
import type { Remedies } from "../../reading.js";
import type { Table } from "../table.js";
import { CLOCK, type Word } from "../words.js";

/** The first cell that holds a word. `word` is undefined if nobody has said what it is worth. */
export type Sighting = { text: string; place: string; word: Word | undefined };

/** `numerals` counts the cells that are numbers, and `hasNumbers` says whether one of them is not 0. */
export function judgeWords(table: Table, sightings: Sighting[], numerals: number, hasNumbers: boolean): Clue[] {
  const of = (kind: Word["kind"] | undefined) => sightings.filter(({ word }) => word?.kind === kind);
  const [unknown, bids, ranks, labels, minutes] = [of(undefined), of("bid"), of("rank"), of("label"), of("minutes")];
  const { meaning } = table.options;
  const asChoices: Remedies = { "the cells name items, best first": { layout: "choices" } };
  refuseAny(table, unknown, "is not a number", hasNumbers || unknown.length < 2 ? {} : asChoices);
  // Among ranks, "no" is as good as unranked.
  const scale = bids.filter(({ word }) => ranks.length === 0 || word?.score !== 0);
  const clocks = minutes.filter(({ text }) => hasNumbers && CLOCK.test(text));
  const isMixed = hasNumbers || ranks.length + labels.length + minutes.length > 0;
  refuseAny(table, [...clocks, ...(isMixed ? scale : [])], "is not a number, as other values are");
  if (meaning && meaning !== "worth") refuseAny(table, scale, `is not a ${meaning}`);
  if (meaning === "worth") refuseAny(table, ranks, "is a rank, and says nothing of worth");
  // On a sign-up sheet an x is a tick, which is the opposite of a conflict.
  const [first] = sightings;
  if (first && numerals === 0 && sightings.every(({ text, word }) => word?.kind === "conflict" && text.length === 1))
    throw table.refusal("ambiguous_file", `Row ${first.place}: ${quote(first.text)} could be a tick or a conflict.`, {
      "an x is a tick": { scores: { [first.text]: 1 } },
      "an x is a conflict": { scores: { [first.text]: "x" } },
    });

  const tell = (some: Sighting[], what: string) => {
    const sorted = some.toSorted((a, b) => Number(b.word?.score) - Number(a.word?.score));
    const stated = listed(sorted.map(({ text, word }) => `${quote(text)} is ${word?.score}`));
    if (stated) table.note("words", say`${what}: ${stated}. To change that, set ${option("scores")}.`);
  };
  tell(scale, "Words were read as values");
  tell(labels, "Labels were read by their numbers");
  tell(minutes.slice(0, 3), "Times were read in minutes");
  const { text } =
    ranks[0] ?? minutes[0] ?? scale[0] ?? labels.find((some) => isOneBest(some.text) !== undefined) ?? {};
  const says = ranks[0] ? "rank" : minutes[0] ? "cost" : !scale[0] && isOneBest(text ?? "") ? "rank" : "worth";
  return text ? [{ text, label: `cells such as ${quote(text)}`, says, isFinal: ranks.length > 0 }] : [];
}

function refuseAny(table: Table, sightings: Sighting[], fault: string, remedies?: Remedies): void {
  if (sightings.length === 0) return;
  const [[{ place, text }], words] = [sightings, sightings.map((sighting) => sighting.text)];
  const all = words.length > 1 ? ` The words are ${listed(words.map(quote), 8)}.` : "";
  const remedy = text.startsWith("=")
    ? " Open the file in a spreadsheet program and save it, so that formulas have results."
    : say`${all} Type a number, or x if the agent must not get the item, or say what each word is worth in ${option("scores")}.`;
  const cause = say`Row ${place}: ${quote(text)} ${fault}.${remedy}`;
  throw Object.assign(table.refusal("invalid_value", cause, remedies), { words });
}
